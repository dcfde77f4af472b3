//! Zygo's two text exports. They share a header whose values are known by their places, and a line
//! of `#` ends each part.

use super::binary::check_scale;
use super::light::Light;
use super::metropro::{MISSING_FROM, STEPS_PER_WAVE, step};
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use super::words::{check_count, number, numbers};
use crate::error::{Result, require};
use crate::formats::text::decode;

struct Header<'a>(&'a str);

impl Header<'_> {
    /// Reads one value of the header. Lines and places count from 1, as in Zygo's manual.
    fn value(&self, line: usize, place: usize, what: &str) -> Result<f64> {
        let line = self.0.lines().nth(line - 1).unwrap_or_default();
        number(line.split_whitespace().nth(place - 1), what)
    }

    fn size(&self) -> Result<(usize, usize)> {
        checked_size(
            self.value(4, 3, "the width")?,
            self.value(4, 4, "the height")?,
        )
    }

    /// Returns the height in metres that one whole wave of phase stands for.
    fn wave(&self) -> Result<f64> {
        Ok(self.value(8, 2, "the scale factor")?
            * self.value(8, 3, "the wavelength")?
            * self.value(8, 5, "the obliquity")?)
    }

    fn raw(&self, heights: Vec<f64>, z_unit_um: f64) -> Result<Raw> {
        let spacing = Spacing::new(self.value(8, 7, "the size of a pixel")?, Some(1e6));
        let light = Light::of(self.value(8, 3, "").ok().map(|m| 1e9 * m))
            .scaled_by(self.value(8, 2, "").ok())
            .described_as(self.0);
        Ok(
            Raw::new(self.size()?, [spacing; 2], heights, Some(z_unit_um))
                .top_row_first()
                .lit_by(light),
        )
    }
}

/// Returns the header, and the part that is number `wanted` after it.
fn parts(text: &str, wanted: usize) -> Result<(Header<'_>, &str)> {
    let mut parts = text.trim_start().split("\n#");
    match (parts.next(), parts.nth(wanted - 1)) {
        (Some(header), Some(part)) => Ok((Header(header), part)),
        _ => Err(fault(
            "The Zygo file is cut short: it ends before its heights.",
        )),
    }
}

/// Reads Zygo's ASCII export, which holds an intensity image and then counts of phase.
pub fn read_ascii(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let (header, phase) = parts(&text, 2)?;
    let (nx, ny) = header.size()?;
    let scale = step(
        header.wave()?,
        header.value(11, 1, "the phase resolution")?,
        header.value(11, 8, "the sign")?,
    )?;
    check_scale(scale)?;
    let mut heights = numbers(phase.split_whitespace(), nx * ny)?;
    for z in &mut heights {
        *z = if *z >= MISSING_FROM {
            f64::NAN
        } else {
            *z * scale
        };
    }
    header.raw(heights, 1e6)
}

/// Reads Zygo's XYZ export. It has a line for each pixel, with its column, its row, and its height
/// in µm. A gap is `No Data`, or the count that marks a gap, scaled as if it were a height.
pub fn read_xyz(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let text = decode(bytes)?;
    let (header, points) = parts(&text, 1)?;
    let (nx, ny) = header.size()?;
    let lines = points.lines().filter(|line| !line.trim().is_empty());
    check_count(lines.clone().count(), nx * ny)?;
    let (mut heights, mut origin) = (vec![f64::INFINITY; nx * ny], None);
    let wave_um = 1e6 * header.wave().unwrap_or(f64::NAN);
    let gaps_um = STEPS_PER_WAVE.map(|steps| MISSING_FROM * wave_um / steps);
    // The header rounds its wavelength, so the match cannot be exact.
    let is_gap = |z: f64| {
        gaps_um
            .iter()
            .any(|gap| ((z / gap).abs() - 1.0).abs() < 1e-4)
    };
    for line in lines {
        let mut words = line.split_whitespace();
        let (x, y) = (
            number(words.next(), "a column")?,
            number(words.next(), "a row")?,
        );
        // Pixels count from the camera's corner in some exports, and from the map's in others.
        let (x0, y0) = *origin.get_or_insert((x, y));
        let is_within =
            |place: f64, count: usize| place.fract() == 0.0 && (0.0..count as f64).contains(&place);
        require!(
            is_within(x - x0, nx) && is_within(y - y0, ny),
            "file",
            "The Zygo file has a point at {x}, {y}, which is not one of its {nx} × {ny} pixels."
        );
        let height = &mut heights[(y - y0) as usize * nx + (x - x0) as usize];
        require!(
            *height == f64::INFINITY,
            "file",
            "The Zygo file has the point {x}, {y} twice."
        );
        *height = match words.next() {
            Some("No" | "NoData") => f64::NAN,
            word => Some(number(word, "a height")?)
                .filter(|&z| !is_gap(z))
                .unwrap_or(f64::NAN),
        };
    }
    header.raw(heights, 1.0)
}
