//! Zygo MetroPro DAT: a big-endian header, an intensity image, and then the phase.

use super::binary::{Binary, Number};
use super::light::Light;
use super::options::ReadOptions;
use super::raw::{Raw, Spacing, checked_size, fault};
use crate::error::{Result, require};

/// A count of phase from this value up marks a point that was not measured.
pub const MISSING_FROM: f64 = 2_147_483_640.0;
/// The counts of phase in one wave, for each of the header's codes of resolution.
pub const STEPS_PER_WAVE: [f64; 3] = [4096.0, 32768.0, 131_072.0];
const COMMENT_AT: usize = 80;
const COMMENT_BYTES: usize = 82;

/// Reads the phase of a MetroPro DAT file as heights.
pub fn read(bytes: &[u8], _: &ReadOptions) -> Result<Raw> {
    let file = Binary {
        bytes,
        big_endian: true,
    };
    let (header, intensity) = (file.count(Number::U32, 6)?, file.count(Number::U32, 60)?);
    let phase_bytes = file.count(Number::U32, 72)?;
    require!(
        phase_bytes > 0,
        "file",
        "The MetroPro file holds an image but no heights."
    );
    let (nx, ny) = checked_size(file.number(Number::U16, 68)?, file.number(Number::U16, 70)?)?;
    require!(
        [834, 4096].contains(&header) && phase_bytes == 4 * nx * ny,
        "file",
        "The header is wrong: it gives {header} bytes to itself, and {phase_bytes} to {nx} × {ny} points."
    );
    let float = |at: usize| file.number(Number::F32, at);
    // These three are the interferometer's scale factor, the wavelength and the obliquity.
    let wave = float(164)? * float(168)? * float(176)?;
    let scale = step(
        wave,
        file.number(Number::U16, 218)?,
        file.number(Number::U16, 232)?,
    )?;
    let at = header.saturating_add(intensity);
    let heights = file.heights(Number::I32, at, nx * ny, scale, &|z| z >= MISSING_FROM)?;
    let spacing = [Spacing::new(float(184)?, Some(1e6)); 2];
    let light = Light::of(Some(1e9 * float(168)?))
        .scaled_by(Some(float(164)?))
        .described_as(&file.text(COMMENT_AT, COMMENT_BYTES)?);
    Ok(Raw::new((nx, ny), spacing, heights, Some(1e6))
        .top_row_first()
        .lit_by(light))
}

/// Returns the height of one count of phase, in the unit of `wave`. `resolution` is the header's
/// code for the counts per wave. If the sign flag is set, the phase is inverted.
pub fn step(wave: f64, resolution: f64, sign_flag: f64) -> Result<f64> {
    let steps_per_wave = match resolution {
        0.0 | 1.0 | 2.0 => STEPS_PER_WAVE[resolution as usize],
        other => {
            return Err(fault(format!(
                "The MetroPro file has the unknown phase resolution {other}."
            )));
        }
    };
    Ok(if sign_flag == 0.0 { wave } else { -wave } / steps_per_wave)
}
