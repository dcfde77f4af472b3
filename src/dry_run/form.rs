//! Looks at the swept surface all over the part, for its form and for what is left on it. Lengths
//! are in mm.

use super::contact::{Contact, Feeler};
use super::cutter::Kind;
use super::finding::{Finding, Hazard};
use super::gouge::place_in_words;
use super::set_up::{Flank, SetUp};
use super::stroke::Stroke;
use super::swept::{Mark, Swept};
use super::workpiece::Area;
use crate::geometry::extent;
use crate::nc::Spindle;
use crate::text::message;
use crate::turning::FormError;
use crate::units::Unit::Um;
use nalgebra::Vector2;
use std::f64::consts::TAU;

/// A turned part is looked at in so many steps from its centre to its rim.
const RADII: usize = 500;
/// With a C axis the program need not be symmetric, so it is looked at along so many spokes.
const SPOKES: usize = 8;
/// Any other part is looked at on a square grid with so many points each way.
const GRID: usize = 80;

/// What the program leaves at one place.
#[derive(Debug, Clone, Copy)]
pub struct Sample {
    /// The place.
    pub at: Vector2<f64>,
    /// The revolution that comes lowest there, if any reaches it.
    pub mark: Option<Mark>,
    /// The height that is left. It is NaN off the part, and where nothing is known.
    pub z: f64,
    /// How far that lies above the part, cusps included.
    pub left: f64,
    /// How far the bottom of the mark lies above the part, or all of `left` where that is no cusp.
    /// It is NaN where neither is known.
    pub form: f64,
    /// Whether the blank is untouched there.
    pub is_uncut: bool,
}

/// The whole swept surface, in samples.
pub struct Inspection {
    /// The number of samples in each spoke of a turned part, or in each row of any other.
    pub columns: usize,
    /// The samples, spoke by spoke or row by row.
    pub samples: Vec<Sample>,
    /// What is left above the part counts as cusps up to this height.
    cusps: f64,
}

/// The height that a program leaves at a place, and the revolution that comes lowest there.
pub fn height_at(swept: &Swept, set_up: &SetUp, at: Vector2<f64>) -> (f64, Option<Mark>) {
    match &set_up.workpiece {
        Some(piece) if !piece.area.holds(at, -1e-9) => (f64::NAN, None),
        workpiece => {
            let (mark, blank) = (
                swept.mark(at),
                workpiece.as_ref().map(|piece| piece.blank.at(at).z),
            );
            // The lower of two heights is the one that is known, if the other is NaN.
            (
                mark.map_or(f64::NAN, |mark| mark.z)
                    .min(blank.unwrap_or(f64::NAN)),
                mark,
            )
        }
    }
}

/// A share from 0 to 1 that never repeats. Evenly spaced samples could all miss the cusps.
fn jitter(k: usize) -> f64 {
    (0.618_033_988_75 * k as f64).fract()
}

impl Inspection {
    /// Samples the surface. `cusps` is the most that the marks themselves may leave standing, and
    /// `pitch` is the distance between them.
    pub fn of(swept: &Swept, set_up: &SetUp, area: &Area, cusps: f64, pitch: f64) -> Self {
        let (half, cutter) = (area.half_sides(), set_up.cutter());
        let (columns, places): (_, Vec<Vector2<f64>>) = if cutter.is_lathe() {
            let has_c = cutter.heading.is_some()
                || (swept.blocks.iter()).any(|block| block.spindle == Spindle::Positioned);
            let hole = area.boundary.hole;
            // At round angles, the spokes would meet only the program's points and none of its chords.
            let spokes = (0..if has_c { SPOKES } else { 1 })
                .map(|k| (TAU * (k as f64 + 0.1 * jitter(k)) / SPOKES as f64).sin_cos());
            let along = |(sin, cos): (f64, f64)| {
                let share = |k: usize| ((k as f64 + jitter(k)) / RADII as f64).min(1.0);
                (0..=RADII)
                    .map(move |k| (hole + share(k) * (half.x - hole)) * Vector2::new(cos, sin))
            };
            (RADII + 1, spokes.flat_map(along).collect())
        } else {
            let share = |cell: usize, k: usize| 2.0 * (cell as f64 + jitter(k)) / GRID as f64 - 1.0;
            let place = |k: usize| {
                area.centre
                    + half.component_mul(&Vector2::new(
                        share(k % GRID, k + 1),
                        share(k / GRID, 2 * k + 1),
                    ))
            };
            (GRID, (0..GRID * GRID).map(place).collect())
        };
        let part = (set_up.workpiece.as_ref())
            .map(|piece| (piece, Feeler::new(cutter, piece.area, &piece.part)));
        let sample = |at: Vector2<f64>| {
            let (z, mark) = height_at(swept, set_up, at);
            let left = part
                .as_ref()
                .map_or(f64::NAN, |(piece, _)| z - piece.part.at(at).z);
            let is_uncut = !z.is_nan() && mark.is_none_or(|mark| mark.z > z);
            let form = match (mark.filter(|_| !is_uncut || left <= cusps), &part) {
                (Some(mark), _) if matches!(cutter.kind, Kind::Head { .. }) => {
                    left + mark.z - z - cutter.edge.height(cutter.edge_point(&mark.tool, at).0)
                }
                (Some(mark), Some((piece, feeler))) if mark.block >= set_up.tools.change => {
                    match feeler.contact(&mark.tool) {
                        // The bottom of this mark lies beyond the part's edge.
                        nearest if !piece.area.holds(nearest.at, 1e-6) => f64::NAN,
                        nearest => (-nearest.depth).min(left),
                    }
                }
                _ => left,
            };
            let form = match form {
                // Where a pass starts, its first mark may lie a whole feed inside the edge.
                _ if left > cusps && !is_uncut && !area.holds(at, pitch) => f64::NAN,
                // The side of a gouge, or of a step, is no cusp.
                form if left - form > cusps => left,
                form => form,
            };
            Sample {
                at,
                mark,
                z,
                left,
                form,
                is_uncut,
            }
        };
        Self {
            columns,
            samples: places.into_iter().map(sample).collect(),
            cusps,
        }
    }

    fn on_the_part(&self) -> impl Iterator<Item = &Sample> + Clone {
        self.samples.iter().filter(|sample| !sample.left.is_nan())
    }

    /// How far the bottoms of the marks lie above the part, at the sample that is nearest to a place in
    /// `area`. It is zero where that is not known.
    pub fn form_near(&self, at: Vector2<f64>, area: &Area, is_lathe: bool) -> f64 {
        let (half, rows) = (area.half_sides(), self.samples.len() / self.columns);
        let (column, row) = if is_lathe {
            let (hole, turn) = (area.boundary.hole, at.y.atan2(at.x) / TAU + 1.0);
            let column = RADII as f64 * (at.norm() - hole) / (half.x - hole);
            (
                column as usize,
                (turn * rows as f64).round() as usize % rows,
            )
        } else {
            let cell = (at - area.centre + half).component_div(&half) * (0.5 * GRID as f64);
            (cell.x as usize, (cell.y as usize).min(rows - 1))
        };
        let form = self.samples[row * self.columns + column.min(self.columns - 1)].form;
        if form.is_nan() { 0.0 } else { form }
    }

    /// The cuts below the part that the samples show, each with the index of its block.
    pub fn gouges(&self) -> impl Iterator<Item = (Contact, usize)> {
        self.on_the_part().filter_map(|sample| {
            let Mark {
                at, tool, block, ..
            } = sample.mark?;
            Some((
                Contact {
                    depth: -sample.left,
                    at,
                    tool,
                },
                block,
            ))
        })
    }

    /// The sample at which most is left above the part.
    pub fn highest(&self) -> Option<&Sample> {
        self.on_the_part().max_by(|a, b| a.left.total_cmp(&b.left))
    }

    /// The share of the part's area on which the blank is untouched.
    pub fn uncut_fraction(&self, is_lathe: bool) -> f64 {
        let weight = |sample: &Sample| if is_lathe { sample.at.norm() } else { 1.0 };
        let uncut = self
            .on_the_part()
            .filter(|sample| sample.is_uncut)
            .map(weight);
        uncut.fold(0.0, |sum, weight| sum + weight) / self.on_the_part().map(weight).sum::<f64>()
    }

    /// The form error, if there is a part to compare with, and the program cuts it.
    pub fn form_error(&self) -> Option<FormError> {
        let nm = self
            .on_the_part()
            .map(|sample| 1e6 * sample.form)
            .filter(|nm| !nm.is_nan());
        let (count, (lowest, highest)) = (nm.clone().count() as f64, extent(nm.clone()));
        let mean = nm.clone().sum::<f64>() / count;
        let rms_nm = (nm.map(|nm| (nm - mean).powi(2)).sum::<f64>() / count).sqrt();
        (count > 0.0 && self.on_the_part().any(|sample| !sample.is_uncut)).then_some(FormError {
            pv_nm: highest - lowest,
            rms_nm,
        })
    }

    /// Says so if more than cusps is left on the part.
    pub fn left_over(&self, swept: &Swept, set_up: &SetUp) -> Option<Finding> {
        let standing = self
            .on_the_part()
            .filter(|sample| sample.left > self.cusps + set_up.hollow && !sample.form.is_nan());
        let highest = standing.max_by(|a, b| a.left.total_cmp(&b.left))?;
        if self.on_the_part().all(|sample| sample.is_uncut) {
            let message = "The tool never touches the blank. Check the program's zero, and any shift such as G52.";
            return Some(Finding::new(Hazard::LeftOver, None, message));
        }
        let line = highest.mark.map(|mark| swept.blocks[mark.block].line);
        let message = message!(
            "The program leaves {} standing on the part, {}. That is more than its cusps. Check that it covers the whole part, and is for this tool.",
            Um.about(1e3 * highest.left),
            place_in_words(highest.at, set_up)
        );
        Some(Finding::new(Hazard::LeftOver, line, message))
    }

    /// Finds where a lathe tool's flank goes deepest into the surface that the edge has just left.
    pub fn rubbing(&self, swept: &Swept, set_up: &SetUp, area: &Area) -> Option<Finding> {
        let Flank {
            clearance,
            height,
            is_cylinder,
        } = set_up.flank?;
        let depth = |sample: &Sample, down: f64| {
            let mark = sample.mark.filter(|_| !sample.is_uncut)?;
            let stroke = Stroke::of(&swept.blocks, mark.block)?;
            let cutter = Some(set_up.cutter()).filter(|_| mark.block >= set_up.tools.change)?;
            let slope = (cutter.edge)
                .slope_and_bend(cutter.edge_point(&mark.tool, mark.at).0)
                .0;
            let inwards = Vector2::new(if is_cylinder { 0.0 } else { -slope }, 1.0).normalize()
                * down
                * clearance.sin();
            // The surface that has been cut lies at the angles that the spindle has passed.
            let behind = (down * clearance.cos()).copysign(stroke.from.c - stroke.to.c);
            let outwards = sample.at.try_normalize(0.0)?;
            let heel = (mark.at.x + inwards.x) * mark.at.x.signum() * outwards
                + behind * Vector2::new(-outwards.y, outwards.x);
            let surface = area
                .holds(heel, 0.0)
                .then(|| height_at(swept, set_up, heel).0)?;
            Some((surface - mark.z - inwards.y, mark.block, sample.at))
        };
        // A step in the cut is not the finished surface, and a flank beside it is meant to be there.
        let is_finished = |sample: &&Sample| sample.left.is_nan() || sample.left <= self.cusps;
        let tried = self.samples.iter().step_by(5).filter(is_finished);
        let depths =
            tried.flat_map(|sample| [1.0, 0.25, 0.0625].map(|share| depth(sample, share * height)));
        let rubs = depths.flatten().filter(|(depth, ..)| *depth > self.cusps);
        let (depth, block, at) = rubs.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let line = swept.blocks[block].line;
        let message = message!(
            "At line {} the flank below the edge goes {} into the surface, {}. Use a tool with more clearance, or a shorter flank.",
            line.to_string(),
            Um.about(1e3 * depth),
            place_in_words(at, set_up)
        );
        Some(Finding::new(Hazard::FlankRubs, Some(line), message))
    }
}
