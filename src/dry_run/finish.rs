//! The finish that a program leaves, from small patches of its swept surface. Lengths are in mm.

use super::cutter::{Kind, place};
use super::set_up::SetUp;
use super::stroke::Stroke;
use super::swept::{Mark, Swept};
use super::workpiece::Area;
use crate::geometry::extent;
use crate::geometry::least_squares::Normal;
use nalgebra::{Rotation2, Vector2};
use serde::Serialize;
use tsify::Tsify;

/// The marks along a line, and its points. No count of points divides by a count of marks, so that
/// the points fall on every part of a mark.
const LINE: (f64, usize) = (16.0, 499);
/// The same for each side of a raster's patch.
const SIDE: (f64, usize) = (8.0, 59);

/// The roughness that a program leaves at its roughest place, square to the surface. Without a
/// part, it is that of a typical place.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct SweptFinish {
    /// The mean deviation, in nm.
    pub sa_nm: f64,
    /// The root mean square deviation, in nm.
    pub sq_nm: f64,
    /// The height from the lowest valley to the highest peak, in nm.
    pub sz_nm: f64,
    /// Where it was taken, in the program's X and Y, in mm.
    pub at_mm: (f64, f64),
}

/// A few marks, with the form taken off.
pub struct Patch {
    /// Their roughness.
    pub finish: SweptFinish,
    /// The sides of the patch along X and Y. A line has no side along Y.
    pub sides: Vector2<f64>,
    /// The distance from one mark to the next, along X or along Y, whichever is the greater.
    pub pitch: f64,
    /// The number of points in each row.
    pub columns: usize,
    /// The heights in nm, row by row.
    pub heights_nm: Vec<f64>,
    /// Whether the blank shows anywhere in it.
    pub shows_blank: bool,
}

/// The swept surface, with axes that are turned so that a lathe's profile lies along the first.
struct Turned<'a>(&'a Swept, Rotation2<f64>);

impl Turned<'_> {
    fn mark(&self, at: Vector2<f64>) -> Option<Mark> {
        self.0.mark(self.1 * at)
    }
}

/// How far apart the marks lie along an axis, as the tool's places are spaced.
fn tool_pitch(swept: &Turned, at: Vector2<f64>, axis: usize, size: f64) -> Option<f64> {
    let mark = swept.mark(at)?;
    let stroke = Stroke::of(&swept.0.blocks, mark.block).filter(|stroke| stroke.leaves_marks)?;
    let run = stroke.sideways().abs();
    if run[axis] > run[1 - axis] && stroke.to.c != stroke.from.c {
        return Some(360.0 * run[axis] / (stroke.to.c - stroke.from.c).abs());
    }
    // The step between passes shows only in the distance to the next one.
    let distances =
        std::iter::successors(Some(1e-6), |mm| Some(2.0 * mm)).take_while(|&mm| mm < size);
    distances.flat_map(|mm| [mm, -mm]).find_map(|mm| {
        let other = swept.mark(at + Vector2::ith(axis, mm))?;
        Some((place(&other.tool) - place(&mark.tool))[axis].abs()).filter(|&pitch| pitch > 1e-7)
    })
}

/// The length of surface that holds `count` marks along an axis. In a hollow they lie further apart
/// than the tool's places do.
fn side(swept: &Turned, area: &Area, at: Vector2<f64>, axis: usize, count: f64) -> Option<f64> {
    let size = 0.8 * area.half_sides()[axis];
    let wanted = count * tool_pitch(swept, at, axis, 5.0 * size)?;
    let mut side = wanted.min(size);
    for _ in 0..4 {
        // This looks inwards, so that it stays on the part.
        let far = at + Vector2::ith(axis, side.copysign(area.centre[axis] - at[axis]));
        let [near, far] = [at, far].map(|at| swept.mark(at).map(|mark| place(&mark.tool)[axis]));
        match near.zip(far).map(|(near, far)| wanted / (far - near).abs()) {
            Some(ratio) if !(0.8..1.25).contains(&ratio) => {
                side = (side * ratio.clamp(0.25, 4.0)).min(size)
            }
            _ => break,
        }
    }
    Some(side)
}

/// Measures the marks round a place, if there are any.
fn patch(swept: &Swept, set_up: &SetUp, area: &Area, at: Vector2<f64>) -> Option<Patch> {
    let is_lathe = set_up.cutter().is_lathe();
    let turn = Rotation2::new(if is_lathe { at.y.atan2(at.x) } else { 0.0 });
    let (swept, at) = (&Turned(swept, turn), turn.inverse() * at);
    let is_raster = matches!(set_up.cutter().kind, Kind::Fly { .. });
    let (count, columns) = if is_raster { SIDE } else { LINE };
    let along = side(swept, area, at, 0, count);
    let across = is_raster.then(|| side(swept, area, at, 1, count)).flatten();
    // One pass may win all across a narrow raster, and the patch then takes what room there is.
    let along = along.or(across.map(|_| area.half_sides().x))?;
    let sides = Vector2::new(along, across.unwrap_or(0.0));
    // The patch moves clear of the part's edge, where a pass starts or ends, and of a lathe's axis.
    let room = (1.0 - (0.65 * sides).component_div(&area.half_sides()).norm()).max(0.01);
    let mut middle = area.centre + room * area.boundary.nearest((at - area.centre) / room);
    middle =
        area.centre + (area.boundary).out_of_the_hole(middle - area.centre, 0.65 * sides.norm());
    if is_lathe {
        middle.x = middle.x.max(0.52 * sides.x);
    }
    let workpiece = set_up.workpiece.as_ref();
    let (rows, mut shows_blank) = (if across.is_some() { columns } else { 1 }, false);
    let share = |k: usize, count: usize| (k as f64 + 0.5) / count as f64 - 0.5;
    let points: Vec<([f64; 8], Option<f64>)> = (0..rows * columns)
        .map(|k| {
            let (u, v) = (share(k % columns, columns), share(k / columns, rows));
            let at = middle + sides.component_mul(&Vector2::new(u, v));
            let (cut, at) = (swept.mark(at).map(|mark| mark.z), turn * at);
            let height = workpiece.map_or(cut, |piece| {
                let blank = piece.blank.at(at).z;
                shows_blank |= cut.is_none_or(|z| z >= blank);
                Some(cut.map_or(blank, |z| z.min(blank)) - piece.part.at(at).z)
            });
            (
                [1.0, u, u * u, v, u * v, v * v, u.powi(3), u.powi(4)],
                height,
            )
        })
        .collect();
    // The part's own shape is already off, so only a tilt is left. Without a part, so is a curve.
    let terms: &[usize] = match (workpiece, rows) {
        (Some(_), 1) => &[0, 1],
        (Some(_), _) => &[0, 1, 3],
        (None, 1) => &[0, 1, 2, 6, 7],
        (None, _) => &[0, 1, 3, 2, 4, 5],
    };
    let chosen = |all: &[f64; 8]| Vec::from_iter(terms.iter().map(|&term| all[term]));
    let mut normal = Normal::new(terms.len());
    for (all, height) in &points {
        normal.add(&chosen(all), (*height)?, 1.0);
    }
    let form = normal.solve().values;
    let tilt = Vector2::new(form[1] / sides.x, across.map_or(0.0, |side| form[2] / side));
    let slope = tilt
        + workpiece.map_or(Vector2::zeros(), |piece| {
            turn.inverse() * piece.part.gradient(turn * middle)
        });
    let middle = turn * middle;
    let nm_per_mm = 1e6 / slope.norm().hypot(1.0);
    let left = |(all, height): &([f64; 8], Option<f64>)| {
        let fitted: f64 = chosen(all)
            .iter()
            .zip(&form)
            .map(|(term, size)| term * size)
            .sum();
        nm_per_mm * (height.unwrap_or(fitted) - fitted)
    };
    let heights_nm: Vec<f64> = points.iter().map(left).collect();
    let mean = |of: fn(f64) -> f64| {
        heights_nm.iter().map(|&nm| of(nm)).sum::<f64>() / heights_nm.len() as f64
    };
    let (lowest, highest) = extent(heights_nm.iter().copied());
    let finish = SweptFinish {
        sa_nm: mean(f64::abs),
        sq_nm: mean(|nm| nm * nm).sqrt(),
        sz_nm: highest - lowest,
        at_mm: (middle.x, middle.y),
    };
    finish.sa_nm.is_finite().then_some(Patch {
        finish,
        pitch: sides.max() / count,
        sides,
        columns,
        heights_nm,
        shows_blank,
    })
}

/// Measures patches all over the area, and gives the roughest. One that runs off the end of the cut
/// would be all step, so it counts only if every patch shows the blank, as a grating's do.
pub fn roughest(swept: &Swept, set_up: &SetUp, area: &Area) -> Option<Patch> {
    let shares: Vec<(f64, f64)> = match set_up.cutter().kind {
        Kind::Lathe { .. } => (1..10).map(|k| (0.1 * f64::from(k), 0.0)).collect(),
        _ => vec![(0.0, 0.0), (0.7, 0.0), (-0.7, 0.0), (0.0, 0.7), (0.0, -0.7)],
    };
    let places = shares
        .into_iter()
        .map(|(x, y)| area.half_sides().component_mul(&Vector2::new(x, y)))
        .map(|at| area.centre + area.boundary.out_of_the_hole(at, 0.0));
    let predicted =
        (set_up.workpiece.iter()).map(|piece| area.centre + 0.98 * (piece.roughest - area.centre));
    let places = places.chain(predicted);
    let mut patches = Vec::from_iter(places.filter_map(|at| patch(swept, set_up, area, at)));
    let all_show_blank = patches.iter().map(|patch| patch.shows_blank).min()?;
    patches.retain(|patch| patch.shows_blank == all_show_blank);
    patches.sort_by(|a, b| a.finish.sa_nm.total_cmp(&b.finish.sa_nm));
    // Without a part, a step in the shape would pass for roughness, so the middle patch is taken.
    let chosen = if set_up.workpiece.is_some() {
        patches.len() - 1
    } else {
        patches.len() / 2
    };
    Some(patches.swap_remove(chosen))
}
