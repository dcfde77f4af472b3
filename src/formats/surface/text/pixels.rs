//! Columns of x or y that count pixels, and so say nothing of the spacing.

use super::super::options::ReadOptions;
use super::super::raw::{Raw, Spacing};
use super::cells::Cells;
use crate::formats::column_names::names_a_count;

/// Takes the spacing from the header, or leaves it to be asked for, if the columns at `places` count
/// pixels. They do if their names say so, or if they have no unit and go up in whole steps of one.
pub fn respace(mut raw: Raw, cells: &Cells, places: &[usize], options: &ReadOptions) -> Raw {
    let axes = if raw.size.1 > 1 { 2 } else { 1 };
    let is_whole = |&place: &usize| cells.column(place).all(|x| x.is_nan() || x.fract() == 0.0);
    let steps_by_one = |spacing: &Spacing| matches!(spacing, Spacing::Unitless(1.0));
    let is_named = places.iter().all(|&place| names_a_count(cells.name(place)));
    if !(is_named || raw.spacing[..axes].iter().all(steps_by_one)) || !places.iter().all(is_whole) {
        return raw;
    }
    let stated = cells.stated.spacing;
    let has_unit = options.xy_unit.is_some() || options.unit.is_some();
    if !is_named && has_unit && options.dx_um.is_none() && stated[0].is_none() {
        return raw.noting(
            true,
            "The distances go up in steps of 1, and are taken as lengths. If they count pixels, give the spacing.",
        );
    }
    for (spacing, pixel_um) in raw.spacing.iter_mut().zip(stated) {
        if let Spacing::Unitless(step) = *spacing {
            *spacing = pixel_um.map_or(Spacing::Unknown, |um| Spacing::new(step, Some(um)));
        }
    }
    raw
}
