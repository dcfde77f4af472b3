//! A table of one profile, or of several one after another.

use super::super::options::ReadOptions;
use super::super::profile::of_sorted;
use super::super::raw::{Raw, Spacing, checked_size};
use super::cells::Cells;
use crate::error::{Problem, Result, require};
use crate::geometry::extent;
use crate::geometry::resample::is_even;

/// A curve has at least this many points. Shorter runs mean that the distances are out of order.
const SHORTEST_CURVE: usize = 8;
const FORMAT: &str = "Text, profile";

/// Makes a profile from the column `z` of a table that has no distances.
pub fn of_heights(cells: &Cells, z: usize) -> Result<Raw> {
    let spacing = cells.stated.spacing[0].or(cells
        .stated
        .spans
        .map(|spans| spans[0] / cells.rows() as f64));
    let spacing = spacing.map_or(Spacing::Unknown, |um| Spacing::new(um, Some(1.0)));
    let heights: Vec<f64> = cells.column(z).collect();
    let size = checked_size(heights.len() as f64, 1.0)?;
    Ok(Raw {
        format: FORMAT,
        ..Raw::new(
            size,
            [spacing, Spacing::Unknown],
            heights,
            cells.units_um[z],
        )
    })
}

/// Splits a table into curves with rising distances. A new curve starts where the distance jumps
/// back.
fn curves(cells: &Cells, x: usize, z: usize) -> Option<Vec<Vec<(f64, f64)>>> {
    let points: Vec<_> = cells
        .column(x)
        .zip(cells.column(z))
        .filter(|point| !point.0.is_nan())
        .collect();
    let (from, to) = extent(points.iter().map(|point| point.0));
    let rises = points
        .windows(2)
        .map(|pair| f64::from(pair[1].0 > pair[0].0) - f64::from(pair[1].0 < pair[0].0))
        .sum::<f64>()
        >= 0.0;
    let goes_on = |a: &(f64, f64), b: &(f64, f64)| {
        (if rises { a.0 - b.0 } else { b.0 - a.0 }) < 0.3 * (to - from)
    };
    let mut curves: Vec<Vec<_>> = points.chunk_by(goes_on).map(Vec::from).collect();
    curves
        .iter_mut()
        .filter(|_| !rises)
        .for_each(|curve| curve.reverse());
    let shortest = if curves.len() > 1 { SHORTEST_CURVE } else { 2 };
    let is_sound = |curve: &Vec<(f64, f64)>| {
        curve.len() >= shortest
            && curve.is_sorted_by(|a, b| a.0 <= b.0)
            && curve[0].0 < curve[curve.len() - 1].0
    };
    (to > from && curves.iter().all(is_sound)).then_some(curves)
}

/// Returns whether a column could be the distance along one or more profiles, in even steps.
pub fn is_distance(cells: &Cells, place: usize) -> bool {
    curves(cells, place, place).is_some_and(|curves| curves.iter().all(|curve| is_even(curve)))
}

/// Makes a profile from the columns `x` and `z`. If several profiles follow each other, the options
/// must say which one to read.
pub fn read(cells: &Cells, x: usize, z: usize, options: &ReadOptions) -> Result<Raw> {
    let disorder = "The distances of a profile must rise or fall from row to row. If this is not a profile, say what it is.";
    let mut curves = curves(cells, x, z).ok_or(Problem::new("layout", disorder))?;
    let (count, chosen) = (curves.len(), options.curve.unwrap_or(1));
    require!(
        count == 1 || options.curve.is_some(),
        "curve",
        "The file holds {count} profiles, one after another. Say which to read."
    );
    require!(
        chosen <= count,
        "curve",
        "The file has no profile {chosen}: it holds {count}."
    );
    let points = curves.swap_remove(chosen - 1);
    let units_um = [cells.units_um[x], cells.units_um[z]];
    Ok(Raw {
        format: FORMAT,
        ..of_sorted(points, units_um, options)?
    })
}
