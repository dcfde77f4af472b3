//! The chip: what one revolution removes from the surface that all earlier ones left.
//!
//! A point of the edge is named by the swing angle, zero at the bottom of the mark, and by `v`.
//! Thickness is measured from it towards the spindle axis, to the nearest of the uncut plane,
//! the previous revolution and the earlier passes. Each of those is a half-plane or a disc in
//! the paraboloid limit, so the chip is convex and its thickness has one peak.

use super::Strategy;
use super::marks::Marks;
use super::setup::Setup;
use crate::geometry::solve::{boundary, peak};
use crate::geometry::{evenly, extent, half_chord, sag};
use serde::Serialize;
use std::f64::consts::PI;
use tsify::Tsify;

const SECTIONS: usize = 80;
const POINTS_PER_SECTION: usize = 48;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutChip {
    pub max_thickness_um: f64,
    /// Along the swing, before the chip is compressed.
    pub length_um: f64,
    /// The widest section, along the spindle axis.
    pub width_um: f64,
    pub volume_um3: f64,
    /// From entry to exit.
    pub sections: Vec<ChipSection>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ChipSection {
    /// Along the swing, from the entry.
    pub position_um: f64,
    /// The greatest in this section.
    pub thickness_um: f64,
    pub width_um: f64,
}

/// The chip in one plane through the spindle axis.
#[derive(Debug, Clone, Copy)]
pub struct Slice {
    pub angle: f64,
    pub from: f64,
    pub to: f64,
    pub thickness: f64,
}

impl Slice {
    pub fn width(&self) -> f64 {
        self.to - self.from
    }
}

pub struct Chip {
    setup: Setup,
    /// How far behind the mark, in `v`, the chip can lie.
    behind: f64,
    pub entry: f64,
    pub thickest: f64,
    pub exit: f64,
    /// How many times fewer slices, and points across each, a quick picture takes.
    pub thinning: usize,
}

impl Chip {
    /// With `entry` and `exit` as far out as they could be.
    fn unsolved(setup: &Setup) -> Self {
        // Further back, the previous revolution or an earlier pass has cut deeper.
        let (behind_u, behind) = setup.turned((0.5 * setup.feed, Marks::new(setup).reach().1));
        let footprint = half_chord(setup.swing, setup.depth);
        let angle_at = |u: f64| u.atan2(setup.swing - setup.depth);
        Self {
            setup: setup.clone(),
            behind,
            entry: -angle_at(behind_u.min(footprint)),
            thickest: 0.0,
            thinning: 1,
            exit: angle_at(footprint),
        }
    }

    pub fn new(setup: &Setup) -> Self {
        let mut chip = Self::unsolved(setup);
        // The bottom of the mark is always in the chip.
        let cuts = |angle: f64| chip.crest(angle).1 > 0.0;
        [chip.entry, chip.exit] = [chip.entry, chip.exit].map(|end| boundary(0.0, end, cuts));
        chip.thickest = peak(chip.entry, chip.exit, |angle| chip.crest(angle).1).0;
        chip
    }

    pub fn thickest_of(setup: &Setup) -> f64 {
        let chip = Self::new(setup);
        chip.greatest_thickness(chip.thickest)
    }

    /// Whether the chip is anywhere thicker than `limit`. It looks first at `hint`, an angle and a
    /// `v`, and leaves it at the thickest point found, which suits a search through similar cuts.
    pub fn exceeds(setup: &Setup, limit: f64, hint: &mut (f64, f64)) -> bool {
        let chip = Self::unsolved(setup);
        let is_near = (chip.entry..chip.exit).contains(&hint.0) && hint.1 > -chip.behind;
        if is_near
            && (chip.thickness(hint.0.sin_cos(), hint.1) > limit || chip.crest(hint.0).1 > limit)
        {
            return true;
        }
        let (angle, thickness) = peak(chip.entry, chip.exit, |angle| chip.crest(angle).1);
        *hint = (angle, chip.crest(angle).0);
        thickness > limit
    }

    /// The radius at which the edge swings.
    pub fn radius(&self, v: f64) -> f64 {
        self.setup.swing - sag(self.setup.nose, v)
    }

    /// Negative outside the chip.
    pub fn thickness(&self, (sin, cos): (f64, f64), v: f64) -> f64 {
        let setup = &self.setup;
        let outer = self.radius(v);
        // From the edge inwards to the space that the revolution at `(u, mark_v)` cleared.
        let gap = |u: f64, mark_v: f64| {
            let half_chord = (self.radius(v - mark_v).powi(2) - (u * cos).powi(2)).sqrt();
            match (v - mark_v).abs() < setup.nose && u * sin - half_chord < outer {
                true => outer - u * sin - half_chord,
                false => f64::INFINITY,
            }
        };
        let (u, mark_v) = setup.turned((-setup.feed, 0.0));
        let mut least = gap(u, mark_v).min(outer - (setup.swing - setup.depth) / cos);
        for pass in (i64::MIN..0).rev() {
            let y = pass as f64 * setup.step;
            // `bound` is the gap to this pass with its scallops smoothed away.
            let (past, bound, nearest) = match setup.strategy {
                Strategy::Horizontal => {
                    let x = self.radius(v - y) * sin / cos;
                    let offset = setup.past_nearest_mark(pass, x);
                    let other = offset - setup.feed.copysign(offset);
                    (y < v, gap(x, y), gap(x - offset, y).min(gap(x - other, y)))
                }
                Strategy::Vertical => {
                    let offset = setup.past_nearest_mark(pass, v);
                    (y < outer * sin, gap(y, v), gap(y, v - offset))
                }
            };
            if past && bound >= least {
                break;
            }
            least = least.min(nearest);
        }
        least
    }

    /// The stretch of the edge that can be in the chip at `angle`.
    fn engaged(&self, angle: f64) -> (f64, f64) {
        let setup = &self.setup;
        let depth = setup.swing - (setup.swing - setup.depth) / angle.cos();
        let half = half_chord(setup.nose, depth);
        (-half.min(self.behind), half)
    }

    /// Where the section at `angle` is thickest, and how thick.
    fn crest(&self, angle: f64) -> (f64, f64) {
        let (from, to) = self.engaged(angle);
        let direction = angle.sin_cos();
        peak(from, to, |v| self.thickness(direction, v))
    }

    pub fn greatest_thickness(&self, angle: f64) -> f64 {
        self.crest(angle).1.max(0.0)
    }

    /// The angle of the widest section, and its width.
    pub fn widest(&self) -> (f64, f64) {
        peak(self.entry, self.exit, |angle| self.slice(angle).width())
    }

    pub fn slice(&self, angle: f64) -> Slice {
        let ((from, to), (crest, thickness)) = (self.engaged(angle), self.crest(angle));
        let direction = angle.sin_cos();
        let cuts = |v: f64| self.thickness(direction, v) > 0.0;
        Slice {
            angle,
            from: boundary(crest, from, cuts),
            to: boundary(crest, to, cuts),
            thickness: thickness.max(0.0),
        }
    }

    /// Slices between two angles, closer together near the ends and round the thickest.
    pub fn slices(&self, from: f64, to: f64) -> Vec<Slice> {
        let rising = crowded(from, self.thickest, SECTIONS * 2 / 3 / self.thinning);
        let falling = crowded(self.thickest, to, SECTIONS / 3 / self.thinning).skip(1);
        rising.chain(falling).map(|a| self.slice(a)).collect()
    }

    /// `v` and the thickness there, across a slice.
    pub fn across(&self, slice: &Slice) -> impl Iterator<Item = (f64, f64)> {
        let direction = slice.angle.sin_cos();
        crowded(slice.from, slice.to, POINTS_PER_SECTION / self.thinning)
            .map(move |v| (v, self.thickness(direction, v).max(0.0)))
    }

    pub fn position(&self, angle: f64) -> f64 {
        self.setup.swing * (angle - self.entry)
    }

    /// The summary's thickness alone. The rest, which is far slower, is left at zero.
    pub fn thickness_only(&self) -> FlyCutChip {
        FlyCutChip {
            max_thickness_um: self.greatest_thickness(self.thickest),
            length_um: 0.0,
            width_um: 0.0,
            volume_um3: 0.0,
            sections: Vec::new(),
        }
    }

    pub fn summary(&self) -> FlyCutChip {
        let slices = self.slices(self.entry, self.exit);
        let volume_per_radian = |slice: &Slice| {
            let swept = |(v, t): (f64, f64)| (v, t * (self.radius(v) - 0.5 * t));
            (slice.angle, trapezoid(self.across(slice).map(swept)))
        };
        let section = |slice: &Slice| ChipSection {
            position_um: self.position(slice.angle),
            thickness_um: slice.thickness,
            width_um: slice.width(),
        };
        FlyCutChip {
            max_thickness_um: extent(slices.iter().map(|slice| slice.thickness)).1,
            length_um: self.position(self.exit),
            width_um: self.widest().1,
            volume_um3: trapezoid(slices.iter().map(volume_per_radian)),
            sections: slices.iter().map(section).collect(),
        }
    }
}

/// `count` steps that shorten towards both ends, where a chip changes fastest.
fn crowded(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> {
    evenly(0.0, PI, count).map(move |t| from + (to - from) * 0.5 * (1.0 - t.cos()))
}

fn trapezoid(points: impl Iterator<Item = (f64, f64)>) -> f64 {
    let points: Vec<_> = points.collect();
    let strip = |pair: &[(f64, f64)]| 0.5 * (pair[1].0 - pair[0].0) * (pair[0].1 + pair[1].1);
    points.windows(2).map(strip).sum()
}
