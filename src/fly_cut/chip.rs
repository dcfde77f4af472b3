//! The chip: what one revolution removes from the surface that all earlier ones left.
//!
//! A point of the edge is named by the swing angle `θ`, zero at the bottom of the mark, and by `v`.
//! It swings at the radius `ρ(v) = L − e(v)`, where `e` is the edge's height. Thickness is measured
//! from it towards the spindle axis, to the nearest place where the material ends:
//!
//! - The uncut plane lies `L − a` below the axis, so it is `ρ − (L − a)/cos θ` away.
//! - An earlier revolution, with its axis moved by `(m, n)`, cleared a circle of radius
//!   `ρ′ = ρ(v − n)` in this plane. The ray at `θ` leaves that circle at
//!   `m·sin θ + √(ρ′² − m²·cos²θ)` from our axis, so it is `ρ` less that away.
//!
//! The earlier revolutions that count are the last one of this pass, and the nearest of each
//! earlier pass. Each bounds a half-plane or a disc in the paraboloid limit, so the chip is convex
//! and its thickness has one peak, which a golden-section search finds. Another edge is scanned
//! first.

use super::Strategy;
use crate::edge::{Edge, Shape};
use crate::process::chip_between_arcs;

use super::marks::Marks;
use super::setup::Setup;
use crate::edge::{Outline, highest, piecewise};
use crate::geometry::solve::{boundary, last_positive, peak};
use crate::geometry::{evenly, extent, half_chord, sag, smaller};
use serde::Serialize;
use std::f64::consts::PI;
use tsify::Tsify;

const SECTIONS: usize = 80;
const POINTS_PER_SECTION: usize = 48;

/// The size of the undeformed chip, which is the material that one revolution removes.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FlyCutChip {
    /// The greatest thickness of the chip once the cut is steady, in µm.
    pub max_thickness_um: f64,
    /// The greatest thickness of the chip in the first pass, which no earlier pass has thinned, in
    /// µm.
    pub first_pass_thickness_um: f64,
    /// The chip's length along the swing, before cutting compresses it, in µm.
    pub length_um: f64,
    /// The width of the chip's widest section, along the spindle axis, in µm.
    pub width_um: f64,
    /// The volume of the chip, in µm³.
    pub volume_um3: f64,
    /// Sections of the chip in order, from the tool's entry to its exit.
    pub sections: Vec<ChipSection>,
}

/// The size of the chip at one place along its length.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct ChipSection {
    /// How far the section lies along the swing from where the tool enters, in µm.
    pub position_um: f64,
    /// The greatest thickness in this section, in µm.
    pub thickness_um: f64,
    /// The width of this section along the spindle axis, in µm.
    pub width_um: f64,
}

/// The chip in one plane through the spindle axis.
#[derive(Debug, Clone, Copy)]
pub struct Slice {
    /// The swing angle of the plane, in radians from the bottom of the mark.
    pub angle: f64,
    /// The `v` at which the chip begins along the edge, in µm.
    pub from: f64,
    /// The `v` at which the chip ends along the edge, in µm.
    pub to: f64,
    /// The greatest thickness of the chip in this plane, in µm.
    pub thickness: f64,
}

impl Slice {
    /// Returns the width of the chip along the spindle axis, in µm.
    pub fn width(&self) -> f64 {
        self.to - self.from
    }
}

/// The chip of one cut, which can be measured at any point. Swing angles are in radians from the
/// bottom of the mark, and lengths are in µm.
pub struct Chip {
    setup: Setup,
    is_round: bool,
    /// How far behind the mark, in `v`, the chip can lie.
    behind: f64,
    /// The swing angle at which the tool enters the material.
    pub entry: f64,
    /// The swing angle at which the chip is thickest.
    pub thickest: f64,
    /// The swing angle at which the tool leaves the material.
    pub exit: f64,
    /// The numbers of slices, and of points across each, are divided by this. It is 1 for full
    /// detail, and more for a quick picture.
    pub thinning: usize,
}

impl Chip {
    /// A chip whose `entry` and `exit` are only bounds, as far out as they could be.
    fn unsolved(setup: &Setup) -> Self {
        // Further back, the previous revolution or an earlier pass has cut deeper.
        let (behind_u, behind) =
            setup.swap_if_vertical((0.5 * setup.feed, Marks::new(setup).reach().1));
        // The cusp of an edge with unlike sides may lie up to a whole feed behind.
        let behind = if setup.is_round() {
            behind
        } else {
            behind.max(setup.edge_pitch())
        };
        let footprint = half_chord(setup.swing, setup.depth);
        let angle_at = |u: f64| u.atan2(setup.swing - setup.depth);
        Self {
            setup: setup.clone(),
            is_round: setup.is_round(),
            behind,
            entry: -angle_at(behind_u.min(footprint)),
            thickest: 0.0,
            thinning: 1,
            exit: angle_at(footprint),
        }
    }

    /// Finds the angles at which the chip of a cut begins, is thickest and ends.
    pub fn new(setup: &Setup) -> Self {
        let mut chip = Self::unsolved(setup);
        // The bottom of the mark is always in the chip.
        [chip.entry, chip.exit] =
            [chip.entry, chip.exit].map(|end| last_positive(0.0, end, |angle| chip.crest(angle).1));
        let thickness = |angle: f64| chip.crest(angle).1;
        chip.thickest = match chip.is_round {
            true => peak(chip.entry, chip.exit, thickness).0,
            false => highest(&piecewise((chip.entry, chip.exit), &[], 16), &thickness).0,
        };
        chip
    }

    /// Returns the greatest thickness of a cut's chip, in µm. For a round nose this is quicker than
    /// building the whole chip.
    pub fn thickest_of(setup: &Setup) -> f64 {
        if setup.is_round() {
            // With one peak there is no need to find the ends first.
            let chip = Self::unsolved(setup);
            return peak(chip.entry, chip.exit, |angle| chip.crest(angle).1)
                .1
                .max(0.0);
        }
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

    /// Returns the radius at which the point `v` of the edge swings about the spindle axis, in µm.
    pub fn radius(&self, v: f64) -> f64 {
        match self.is_round {
            true => self.setup.swing - sag(self.setup.nose, v),
            false => (self.setup.swing - self.setup.edge().height(v)).max(0.0),
        }
    }

    /// Returns the thickness at the point `v` of the edge, in µm, at the swing angle whose sine and
    /// cosine are given. It is negative outside the chip.
    pub fn thickness(&self, (sin, cos): (f64, f64), v: f64) -> f64 {
        let setup = &self.setup;
        let outer = self.radius(v);
        // From the edge inwards to the space that the revolution at `(u, mark_v)` cleared.
        let gap = |u: f64, mark_v: f64| {
            let half_chord = (self.radius(v - mark_v).powi(2) - (u * cos).powi(2)).sqrt();
            let is_on_the_edge = match self.is_round {
                true => (v - mark_v).abs() < setup.nose,
                false => half_chord > 0.0,
            };
            match is_on_the_edge && u * sin - half_chord < outer {
                true => outer - u * sin - half_chord,
                false => f64::INFINITY,
            }
        };
        let (u, mark_v) = setup.swap_if_vertical((-setup.feed, 0.0));
        let mut least = smaller(gap(u, mark_v), outer - (setup.swing - setup.depth) / cos);
        for pass in (i64::MIN..0).rev() {
            let y = pass as f64 * setup.step;
            // `bound` is the gap to this pass with its scallops smoothed away.
            let (past, bound, nearest) = match setup.strategy {
                Strategy::Horizontal => {
                    let x = self.radius(v - y) * sin / cos;
                    let offset = setup.past_nearest_mark(pass, x);
                    let other = offset - setup.feed.copysign(offset);
                    (
                        y < v,
                        gap(x, y),
                        smaller(gap(x - offset, y), gap(x - other, y)),
                    )
                }
                Strategy::Vertical => {
                    let offset = setup.past_nearest_mark(pass, v);
                    let other = match self.is_round {
                        true => f64::INFINITY,
                        false => gap(y, v - offset + setup.feed.copysign(offset)),
                    };
                    (
                        y < outer * sin,
                        gap(y, v),
                        smaller(gap(y, v - offset), other),
                    )
                }
            };
            if past && bound >= least {
                break;
            }
            least = smaller(nearest, least);
        }
        least
    }

    /// The stretch of the edge that can be in the chip at `angle`.
    fn engaged(&self, angle: f64) -> (f64, f64) {
        let setup = &self.setup;
        let depth = setup.swing - (setup.swing - setup.depth) / angle.cos();
        let (behind, ahead) = setup.edge().span(depth);
        (behind.max(-self.behind), ahead)
    }

    /// Where the section at `angle` is thickest, and how thick.
    fn crest(&self, angle: f64) -> (f64, f64) {
        let (from, to) = self.engaged(angle);
        let direction = angle.sin_cos();
        let thickness = |v: f64| self.thickness(direction, v);
        match self.is_round {
            true => peak(from, to, thickness),
            false => highest(
                &piecewise((from, to), &self.setup.edge().corners(), 10),
                &thickness,
            ),
        }
    }

    /// Returns the greatest thickness of the section at `angle`, in µm. It is 0 outside the chip.
    pub fn greatest_thickness(&self, angle: f64) -> f64 {
        self.crest(angle).1.max(0.0)
    }

    /// The angle of the widest section, and its width.
    pub fn widest(&self) -> (f64, f64) {
        peak(self.entry, self.exit, |angle| self.slice(angle).width())
    }

    /// Returns the section of the chip at one swing angle.
    pub fn slice(&self, angle: f64) -> Slice {
        let ((from, to), (crest, thickness)) = (self.engaged(angle), self.crest(angle));
        let direction = angle.sin_cos();
        // Where a flat only skims what it has cut before, rounding alone would pass for a chip.
        let least = if self.is_round { 0.0 } else { 1e-8 };
        let cuts = |v: f64| self.thickness(direction, v) > least;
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

    /// Returns points across a slice, each as its `v` and the thickness there, in µm.
    pub fn across(&self, slice: &Slice) -> impl Iterator<Item = (f64, f64)> {
        let direction = slice.angle.sin_cos();
        crowded(slice.from, slice.to, POINTS_PER_SECTION / self.thinning)
            .map(move |v| (v, self.thickness(direction, v).max(0.0)))
    }

    /// Returns the distance along the swing from the chip's entry to `angle`, in µm.
    pub fn position(&self, angle: f64) -> f64 {
        self.setup.swing * (angle - self.entry)
    }

    /// Works out only the two thicknesses of [`Self::summary`]. The other figures, which are far
    /// slower, are left at zero.
    pub fn thickness_only(&self) -> FlyCutChip {
        FlyCutChip {
            max_thickness_um: self.greatest_thickness(self.thickest),
            first_pass_thickness_um: first_pass_chip(&self.setup, None),
            length_um: 0.0,
            width_um: 0.0,
            volume_um3: 0.0,
            sections: Vec::new(),
        }
    }

    /// Works out the chip's thickness, length, width, volume and sections for the results.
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
            first_pass_thickness_um: first_pass_chip(&self.setup, None),
            length_um: self.position(self.exit),
            width_um: self.widest().1,
            volume_um3: trapezoid(slices.iter().map(volume_per_radian)),
            sections: slices.iter().map(section).collect(),
        }
    }
}

/// Returns the greatest chip thickness of the first pass, which no earlier pass has thinned, in µm.
/// With a crack depth, only the edge under that height counts.
pub fn first_pass_chip(cut: &Setup, crack_depth: Option<f64>) -> f64 {
    match cut.strategy {
        Strategy::Horizontal => chip_between_arcs(cut.swing, cut.feed, cut.depth, crack_depth),
        // At the bottom of the swing, thickness is straight up from the edge to the last
        // revolution.
        Strategy::Vertical => {
            let thickest = |shape: Shape| {
                let edge = Edge {
                    shape,
                    ..cut.edge()
                };
                let corner = (edge.span(cut.depth).1 - cut.feed).max(0.0);
                let v = crack_depth.map_or(corner, |height| corner.min(edge.span(height).1));
                edge.height(v + cut.feed).min(cut.depth) - edge.height(v)
            };
            // On the way back of a zig-zag, the trailing flank leads.
            let back = cut
                .pattern
                .turnaround
                .map_or(0.0, |_| thickest(cut.shape.mirrored()));
            thickest(cut.shape).max(back)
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
