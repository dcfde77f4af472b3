//! The height parameters of ISO 25178-2.

use super::{HeightMap, Level, filter, form};
use crate::Result;
use crate::error::require;
use crate::geometry::extent;
use crate::input::{self, Field, choice};
use crate::units::Unit;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const LEVEL: Field = Field::choice(
    "level",
    "level",
    &[choice("mean", "Mean"), choice("plane", "Plane")],
);
const HIGHPASS: Field = Field::number("highpass_um", "highpass_um", Unit::Um, [1e-3, 1e7]);
const LOWPASS: Field = Field::number("lowpass_um", "lowpass_um", Unit::Um, [1e-3, 1e7]);

/// A filter longer than this along one line would not fit in a browser's memory.
const MAX_FILTERED_LINE: usize = 2_000_000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct TextureOptions {
    #[serde(default)]
    pub level: Level,
    /// Takes out waviness longer than this cut-off (the L filter).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub highpass_um: Option<f64>,
    /// Takes out noise shorter than this cut-off (the S filter).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lowpass_um: Option<f64>,
}

impl TextureOptions {
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &[LEVEL, HIGHPASS, LOWPASS])
    }

    fn check(&self, map: &HeightMap) -> Result<()> {
        for (field, cutoff) in [(HIGHPASS, self.highpass_um), (LOWPASS, self.lowpass_um)] {
            let Some(cutoff) = cutoff else { continue };
            field.check(cutoff)?;
            require!(
                map.nx.max(map.ny) <= MAX_FILTERED_LINE,
                field.path,
                "A filter takes lines of up to {MAX_FILTERED_LINE} points."
            );
        }
        let Some(highpass) = self.highpass_um else {
            return Ok(());
        };
        require!(
            self.lowpass_um.is_none_or(|lowpass| lowpass < highpass),
            LOWPASS.path,
            "lowpass_um must be shorter than highpass_um ({highpass}), or nothing is left."
        );
        require!(
            highpass >= 2.0 * map.dx_um,
            HIGHPASS.path,
            "highpass_um must span two points ({}), or nothing is left.",
            Unit::Um.quote(2.0 * map.dx_um)
        );
        Ok(())
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Texture {
    pub sa_nm: f64,
    pub sq_nm: f64,
    pub sp_nm: f64,
    pub sv_nm: f64,
    pub sz_nm: f64,
    /// Skewness. A perfectly flat map has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ssk: Option<f64>,
    /// Kurtosis. A perfectly flat map has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sku: Option<f64>,
    /// How many points were not measured.
    pub missing: usize,
    /// The levelling and filters behind these figures.
    pub options: TextureOptions,
}

/// Levels and filters the map, then measures its heights from their mean.
pub fn texture(mut map: HeightMap, options: &TextureOptions) -> Result<Texture> {
    map.check()?;
    options.check(&map)?;
    form::remove(&mut map, options.level);
    if let Some(cutoff) = options.lowpass_um {
        map.z_um = filter::smoothed(&map, cutoff);
    }
    if let Some(cutoff) = options.highpass_um {
        let waviness = filter::smoothed(&map, cutoff);
        (map.z_um.iter_mut().zip(waviness)).for_each(|(z, wave)| *z -= wave);
    }
    form::remove(&mut map, Level::Mean);

    let count = map.heights().count();
    let mean_nm =
        |power: fn(f64) -> f64| map.heights().map(|z| power(1e3 * z)).sum::<f64>() / count as f64;
    let sq_nm = mean_nm(|z| z * z).sqrt();
    let (lowest, highest) = extent(map.heights());
    let has_shape = sq_nm > 1e-9;
    Ok(Texture {
        sa_nm: mean_nm(f64::abs),
        sq_nm,
        sp_nm: 1e3 * highest,
        sv_nm: 1e3 * lowest.abs(),
        sz_nm: 1e3 * (highest - lowest),
        ssk: has_shape.then(|| mean_nm(|z| z.powi(3)) / sq_nm.powi(3)),
        sku: has_shape.then(|| mean_nm(|z| z.powi(4)) / sq_nm.powi(4)),
        missing: map.z_um.len() - count,
        options: *options,
    })
}
