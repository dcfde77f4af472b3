//! What is done to a map before it is measured: crop, spikes, form and filters, in that order.

use super::form::{self, Level, MAX_DEGREE};
use super::material::MaterialCurve;
use super::{HeightMap, filter, spikes};
use crate::error::{Result, require};
use crate::input::{self, Field, choice, is_default};
use crate::text::message;
use crate::units::Unit;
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
        choice("rows", "Rows"),
    ],
);
const DEGREE: Field = Field::count("degree", "Degree", [1.0, MAX_DEGREE as f64]).default_is("2");
const HIGHPASS: Field = cutoff("highpass_um", "L filter")
    .usual(8.0, 2500.0)
    .help("Takes out waviness longer than this.");
const LOWPASS: Field = cutoff("lowpass_um", "S filter")
    .usual(0.25, 25.0)
    .help("Takes out noise shorter than this.");

pub const FIELDS: [Field; 9] = [
    LEVEL,
    DEGREE,
    HIGHPASS,
    LOWPASS,
    Field::flag("remove_spikes", "remove_spikes"),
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
                message!(
                    "The crop keeps under two points in {}, which runs from 0 to {}.",
                    axis.to_string(),
                    Unit::Um.given((count - 1) as f64 * spacing)
                )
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
    /// The degree of the polynomial. It defaults to 2.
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
    /// Leaves out narrow spikes, as if they had not been measured.
    #[serde(skip_serializing_if = "is_default")]
    pub remove_spikes: bool,
}

/// What preparing a map found.
#[derive(Debug, Clone, Copy)]
pub struct Prepared {
    /// Of a sphere that was removed.
    pub radius_um: Option<f64>,
    /// Within the crop.
    pub missing: usize,
    /// How many were removed, if that was asked for.
    pub spikes: Option<usize>,
}

impl TextureOptions {
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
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
            message!(
                "The S filter must be shorter than the L filter ({}), or nothing is left.",
                Unit::Um.given(highpass)
            )
        );
        require!(
            highpass >= 2.0 * map.dx_um,
            HIGHPASS.path,
            message!(
                "The L filter must span two points ({}), or nothing is left.",
                Unit::Um.given(2.0 * map.dx_um)
            )
        );
        Ok(())
    }

    /// Leaves heights measured from their mean.
    pub(crate) fn prepare(
        &self,
        map: &mut HeightMap,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Prepared> {
        map.validate()?;
        self.check(map)?;
        if !is_default(&self.crop) {
            *map = map.part(self.crop.ranges(map)?, 1);
            require!(
                map.heights().next().is_some(),
                "crop",
                "The crop holds no measured point."
            );
        }
        let (missing, spikes) = (
            map.z_um.len() - map.heights().count(),
            self.blank_out_spikes(map),
        );
        let radius_um = self.level_and_filter(map, progress);
        self.leave_out_ends(map);
        Ok(Prepared {
            radius_um,
            missing,
            spikes,
        })
    }

    /// Says how many there were, if they are to be removed. They show only once the form is gone, but
    /// must go before it is fitted, or a filter would spread them.
    pub(crate) fn blank_out_spikes(&self, map: &mut HeightMap) -> Option<usize> {
        let mut trial = self.remove_spikes.then(|| map.clone())?;
        Self {
            lowpass_um: None,
            ..*self
        }
        .level_and_filter(&mut trial, &mut |_| ());
        let found = spikes::find(&trial, &MaterialCurve::of(&trial));
        found.iter().for_each(|&k| map.z_um[k] = f64::NAN);
        Some(found.len())
    }

    /// Within half a cut-off of an edge the L filter sees only one side, and leaves some of the form in.
    /// That much goes, but no more than a quarter at each end, and nothing from a side shorter than the cut-off.
    pub(crate) fn leave_out_ends(&self, map: &mut HeightMap) {
        let Some(cutoff) = self.highpass_um else {
            return;
        };
        let kept = |count: usize, spacing: f64| {
            let points = cutoff / spacing;
            let end = if points > count as f64 {
                0
            } else {
                ((0.5 * points).round() as usize).min(count / 4)
            };
            end..count - end
        };
        let inner = map.part([kept(map.nx, map.dx_um), kept(map.ny, map.dy_um)], 1);
        if inner.heights().next().is_some() {
            *map = inner;
            form::remove_mean(map);
        }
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
            Level::Rows => form::remove_row_lines(map),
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
}
