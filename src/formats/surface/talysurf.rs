//! Taylor Hobson PRF and MOD: the axes, the settings and the values, each ended by `EOR`. A PRF
//! holds heights at a spacing, and a MOD all its distances and then all its heights.

use super::binary::check_scale;
use super::options::ReadOptions;
use super::profile;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::signature::head;
use super::words::{number, numbers, unit_um};
use crate::error::Result;
use crate::formats::text::decode;

/// Returns whether the file is a Taylor Hobson profile of this `kind`, which is `PRF` or `MOD`.
pub fn fits(bytes: &[u8], kind: &str) -> bool {
    let head = head(bytes);
    let mut lines = head.lines().skip(1);
    lines
        .next()
        .is_some_and(|line| line.split_whitespace().last() == Some(kind))
        && lines.next().is_some_and(|line| line.starts_with("CX "))
}

/// The words after `key` on the line that starts with it.
fn after<'a>(record: &'a str, key: &str) -> Vec<&'a str> {
    let rest = record.lines().find_map(|line| line.strip_prefix(key));
    rest.unwrap_or_default()
        .split_whitespace()
        .take(5)
        .collect()
}

/// An axis's count of points, its unit and its scale.
fn axis(record: &str, key: &str) -> Result<(f64, Option<f64>, f64)> {
    let [_, count, unit, scale, ..] = after(record, key)[..] else {
        return Err(fault(format!(
            "The Taylor Hobson file does not describe its axis {}.",
            key.trim()
        )));
    };
    let scale = number(Some(scale), "an axis's scale")?;
    check_scale(scale)?;
    Ok((
        number(Some(count), "the count of points")?,
        unit_um(unit)?,
        scale,
    ))
}

/// Reads a PRF or MOD profile. The number of values decides whether it lists its distances.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let [axes, settings, values, _] = text.splitn(4, "\nEOR").collect::<Vec<_>>()[..] else {
        return Err(fault(
            "The Taylor Hobson file is cut short: its heights have no end.",
        ));
    };
    let ((_, x_unit, x_scale), (count, z_unit, z_scale)) = (axis(axes, "CX ")?, axis(axes, "CZ ")?);
    let (count, _) = checked_size(count, 1.0)?;
    let words = values.split_whitespace();
    let distances = if words.clone().count() == 2 * count {
        count
    } else {
        0
    };
    let mut x = numbers(words, distances + count)?;
    let mut z = x.split_off(distances);
    x.iter_mut().for_each(|x| *x *= x_scale);
    z.iter_mut().for_each(|z| *z *= z_scale);
    if distances > 0 {
        return profile::of(x, z, [x_unit, z_unit], options);
    }
    let step = number(
        after(settings, "SPACING CX ").first().copied(),
        "the spacing",
    )?;
    Ok(Raw::new(
        (count, 1),
        [Spacing::new(step, x_unit), Spacing::Unknown],
        z,
        z_unit,
    ))
}
