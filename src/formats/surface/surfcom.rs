//! Surfcom's TX1 and TX2: the length in mm, the count of points, and the heights in µm, each on a
//! line of its own.

use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size};
use super::signature::head;
use super::words::{number, numbers};
use crate::error::Result;
use crate::formats::text::decode;

/// In a shorter list, the second number could be the count by chance.
const LEAST_POINTS: u32 = 16;
const HEIGHTS_TRIED: usize = 8;

/// Returns whether the file looks like a Surfcom profile. The format has no signature, so only the
/// count on its second line tells it from a plain list of heights.
pub fn fits(bytes: &[u8]) -> bool {
    let head = head(bytes);
    let lines: Vec<&str> = head
        .lines()
        .map(str::trim)
        .take(2 + HEIGHTS_TRIED)
        .collect();
    let [length, count, ref heights @ ..] = lines[..] else {
        return false;
    };
    let value = |word: &str| number(Some(word), "").unwrap_or(f64::NAN);
    let count: u32 = count.parse().unwrap_or(0);
    if count < LEAST_POINTS
        || !(value(length) > 0.0 && heights.iter().all(|z| value(z).is_finite()))
    {
        return false;
    }
    // A count that is far larger than the heights is accepted even if it is wrong. A file that was
    // cut short is then refused, and not read as a plain list.
    let is_small = |z: &&str| z.contains(['.', ',']) && 10.0 * value(z).abs() < f64::from(count);
    (heights.len() == HEIGHTS_TRIED && heights.iter().all(is_small))
        || decode(bytes).is_ok_and(|text| text.split_whitespace().skip(2).count() == count as usize)
}

/// Reads a Surfcom profile, with a note of how its first two lines were understood.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let mut words = text.split_whitespace();
    let length_mm = number(words.next(), "the length")?;
    let size = checked_size(number(words.next(), "the count of points")?, 1.0)?;
    let spacing = [
        Spacing::new(length_mm / size.0 as f64, Some(1e3)),
        Spacing::Unknown,
    ];
    Ok(Raw::new(size, spacing, numbers(words, size.0)?, Some(1.0)).noting(
        true,
        "The first two lines are taken as the length in mm and the count of points, and the heights as µm.",
    ))
}
