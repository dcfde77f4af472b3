//! A profile whose file gives each point's distance.

use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size};
use super::reading::TAKEN_AS_EVEN;
use crate::error::{Result, require};
use crate::geometry::resample::{evenly_spaced, is_even};

/// Makes a profile from distances that rise or fall, and their heights. `units_um` holds the size
/// of the distances' unit and of the heights' unit, where the file gives them.
pub fn of(
    distances: Vec<f64>,
    heights: Vec<f64>,
    units_um: [Option<f64>; 2],
    options: &ReadOptions,
) -> Result<Raw> {
    let mut points: Vec<_> = distances.into_iter().zip(heights).collect();
    // A point that was not measured may lack its distance too.
    let all = points.len();
    points.retain(|point| point.0.is_finite());
    let left_out = all - points.len();
    if points.first().map(|point| point.0) > points.last().map(|point| point.0) {
        points.reverse();
    }
    let length = match points[..] {
        [(from, _), .., (to, _)] => to - from,
        _ => 0.0,
    };
    require!(
        length.is_normal() && points.is_sorted_by(|a, b| a.0 <= b.0),
        "file",
        "The distances of the profile do not rise or fall from point to point."
    );
    Ok(of_sorted(points, units_um, options)?.noting(
        left_out > 0,
        format!("Points with no distance are left out: {left_out}."),
    ))
}

/// Makes a profile from at least two points with rising distances. Uneven points are resampled if
/// the options say so, and get a note either way.
pub fn of_sorted(
    points: Vec<(f64, f64)>,
    units_um: [Option<f64>; 2],
    options: &ReadOptions,
) -> Result<Raw> {
    let size = checked_size(points.len() as f64, 1.0)?;
    let length = points[size.0 - 1].0 - points[0].0;
    let (spacing, even) = (
        Spacing::new(length / (size.0 - 1) as f64, units_um[0]),
        is_even(&points),
    );
    // On a steep part, even a small share of a step shows in the form.
    let steps = |point: &(f64, f64)| (point.0 - points[0].0) / length * (size.0 - 1) as f64;
    let is_off =
        (points.iter().enumerate()).any(|(k, point)| (steps(point) - k as f64).abs() > 1e-6);
    let is_kept = is_off && (even || !options.resample);
    let places = points.iter().filter(|_| is_kept).map(steps).collect();
    let (heights, note) = match options.resample {
        true => (
            evenly_spaced(points).1,
            "The points are unevenly spaced, and have been resampled.",
        ),
        false => (points.iter().map(|point| point.1).collect(), TAKEN_AS_EVEN),
    };
    Ok(Raw {
        is_uneven: !even && !options.resample,
        places,
        ..Raw::new(size, [spacing, Spacing::Unknown], heights, units_um[1]).noting(!even, note)
    })
}
