//! Zygo MetroPro DAT: a big-endian header, an intensity image, and then the phase.

use super::binary::{Binary, Number};
use super::{Raw, Spacing, checked_size, fault};
use crate::Result;
use crate::error::require;

const MISSING_FROM: f64 = 2_147_483_640.0;

pub fn read(bytes: &[u8]) -> Result<Raw> {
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
    let steps_per_wave = match file.count(Number::U16, 218)? {
        0 => 4096.0,
        1 => 32768.0,
        2 => 131_072.0,
        other => {
            return Err(fault(format!(
                "The MetroPro file has the unknown phase resolution {other}."
            )));
        }
    };
    let float = |at: usize| file.number(Number::F32, at);
    // The interferometer's scale factor, the wavelength and the obliquity.
    let scale = float(164)? * float(168)? * float(176)? / steps_per_wave;
    Ok(Raw {
        format: "Zygo MetroPro DAT",
        size: (nx, ny),
        spacing: [Spacing::new(float(184)?, Some(1e6)); 2],
        heights: file.heights(
            Number::I32,
            header.saturating_add(intensity),
            nx * ny,
            scale,
            &|z| z >= MISSING_FROM,
        )?,
        z_unit_um: Some(1e6),
        notes: Vec::new(),
    })
}
