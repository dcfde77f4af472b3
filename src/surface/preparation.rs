//! What is done to a map before it is measured: crop, form and filters, in that order.

use super::form::{self, Level, MAX_DEGREE};
use super::{HeightMap, filter};
use crate::Result;
use crate::error::require;
use crate::input::{self, Field, choice, is_default};
use crate::units::{Unit, UnitSystem};
use serde::{Deserialize, Serialize};
use std::ops::Range;
use tsify::Tsify;

const fn cutoff(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Um, [1e-3, 1e7]).optional()
}

const fn bound(path: &'static str, label: &'static str) -> Field {
    Field::number(path, label, Unit::Um, [0.0, 1e9])
        .usual(0.0, 2000.0)
        .default_is("edge")
}

const LEVEL: Field = Field::choice(
    "level",
    "level",
    &[
        choice("mean", "Mean"),
        choice("plane", "Plane"),
        choice("sphere", "Sphere"),
        choice("polynomial", "Polynomial"),
    ],
);
const DEGREE: Field = Field::count("degree", "Degree", [1.0, MAX_DEGREE as f64]).default_is("2");
const HIGHPASS: Field = cutoff("highpass_um", "L filter")
    .usual(8.0, 2500.0)
    .help("Takes out waviness longer than this.");
const LOWPASS: Field = cutoff("lowpass_um", "S filter")
    .usual(0.25, 25.0)
    .help("Takes out noise shorter than this.");

pub const FIELDS: [Field; 8] = [
    LEVEL,
    DEGREE,
    HIGHPASS,
    LOWPASS,
    bound("crop.x0_um", "From x"),
    bound("crop.x1_um", "To x"),
    bound("crop.y0_um", "From y"),
    bound("crop.y1_um", "To y"),
];

/// A filter longer than this along one line would not fit in a browser's memory.
const MAX_FILTERED_LINE: usize = 2_000_000;

/// Measured from the first point. A bound that is left out is the map's edge.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct Crop {
    #[serde(skip_serializing_if = "is_default")]
    pub x0_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub x1_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub y0_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub y1_um: Option<f64>,
}

impl Crop {
    /// The columns and the rows that it keeps.
    pub(crate) fn ranges(&self, map: &HeightMap) -> Result<[Range<usize>; 2]> {
        let range = |axis: char, from: Option<f64>, to: Option<f64>, spacing: f64, count: usize| {
            let first = (from.unwrap_or(0.0) / spacing - 1e-6).ceil() as usize;
            let last = ((to.unwrap_or(f64::MAX) / spacing + 1e-6) as usize).min(count - 1);
            require!(
                first < last || (first, count) == (0, 1),
                format!("crop.{axis}{}_um", u8::from(from.is_none())),
                "The crop keeps under two points in {axis}, which runs from 0 to {}.",
                Unit::Um.quote((count - 1) as f64 * spacing)
            );
            Ok(first..last + 1)
        };
        Ok([
            range('x', self.x0_um, self.x1_um, map.dx_um, map.nx)?,
            range('y', self.y0_um, self.y1_um, map.dy_um, map.ny)?,
        ])
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct TextureOptions {
    pub level: Level,
    /// Of the polynomial. It defaults to 2.
    #[serde(skip_serializing_if = "is_default")]
    pub degree: Option<usize>,
    /// Takes out waviness longer than this cut-off (the L filter).
    #[serde(skip_serializing_if = "is_default")]
    pub highpass_um: Option<f64>,
    /// Takes out noise shorter than this cut-off (the S filter).
    #[serde(skip_serializing_if = "is_default")]
    pub lowpass_um: Option<f64>,
    #[serde(skip_serializing_if = "is_default")]
    pub crop: Crop,
}

impl TextureOptions {
    pub fn from_value(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &FIELDS)
    }

    pub(crate) fn check(&self, map: &HeightMap) -> Result<()> {
        input::check_document("options", &serde_json::json!(self), &FIELDS)?;
        for (field, cutoff) in [(HIGHPASS, self.highpass_um), (LOWPASS, self.lowpass_um)] {
            require!(
                cutoff.is_none() || map.nx.max(map.ny) <= MAX_FILTERED_LINE,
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
            "The S filter must be shorter than the L filter ({}), or nothing is left.",
            Unit::Um.quote(highpass)
        );
        require!(
            highpass >= 2.0 * map.dx_um,
            HIGHPASS.path,
            "The L filter must span two points ({}), or nothing is left.",
            Unit::Um.quote(2.0 * map.dx_um)
        );
        Ok(())
    }

    /// Leaves heights measured from their mean. Returns the radius of a sphere that was removed.
    pub(crate) fn prepare(
        &self,
        map: &mut HeightMap,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<f64>> {
        map.check()?;
        self.check(map)?;
        if !is_default(&self.crop) {
            *map = map.part(self.crop.ranges(map)?, 1);
            require!(
                map.heights().next().is_some(),
                "crop",
                "The crop holds no measured point."
            );
        }
        Ok(self.level_and_filter(map, progress))
    }

    pub(crate) fn level_and_filter(
        &self,
        map: &mut HeightMap,
        progress: &mut dyn FnMut(f64),
    ) -> Option<f64> {
        let mut radius = None;
        match self.level {
            Level::Mean => form::remove_mean(map),
            Level::Plane => form::remove_polynomial(map, 1),
            Level::Polynomial => form::remove_polynomial(map, self.degree.unwrap_or(2)),
            Level::Sphere => {
                radius = Some(form::remove_sphere(map)).filter(|radius| radius.is_finite())
            }
        }
        progress(0.2);
        if let Some(cutoff) = self.lowpass_um {
            map.z_um = filter::smoothed(map, cutoff);
        }
        progress(0.6);
        if let Some(cutoff) = self.highpass_um {
            let waviness = filter::smoothed(map, cutoff);
            (map.z_um.iter_mut().zip(waviness)).for_each(|(z, wave)| *z -= wave);
        }
        form::remove_mean(map);
        radius
    }

    /// The levelling and filters, as a sentence.
    pub(crate) fn describe(&self, units: UnitSystem) -> String {
        let form = match self.level {
            Level::Mean => "Mean".into(),
            Level::Plane => "Plane".into(),
            Level::Sphere => "Sphere".into(),
            Level::Polynomial => format!("Polynomial of degree {}", self.degree.unwrap_or(2)),
        };
        let [short, long] =
            [("S", self.lowpass_um), ("L", self.highpass_um)].map(|(name, cutoff)| match cutoff {
                Some(um) => format!("Gaussian {name} filter {}", Unit::Um.quote_in(um, units)),
                None => format!("no {name} filter"),
            });
        format!(
            "{form} removed{}; {short}; {long}.",
            if is_default(&self.crop) {
                ""
            } else {
                " after the crop"
            }
        )
    }
}
