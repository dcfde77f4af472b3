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

/// The descriptions of the keys of [`TextureOptions`].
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

/// Filtering a line with more points than this would not fit in a browser's memory.
const MAX_FILTERED_LINE: usize = 2_000_000;

/// The rectangle of a map that is kept. Its bounds are measured from the map's first point, and a
/// bound that is left out is the map's edge.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct Crop {
    /// The least x that is kept.
    #[serde(skip_serializing_if = "is_default")]
    pub x0_um: Option<f64>,
    /// The greatest x that is kept.
    #[serde(skip_serializing_if = "is_default")]
    pub x1_um: Option<f64>,
    /// The least y that is kept.
    #[serde(skip_serializing_if = "is_default")]
    pub y0_um: Option<f64>,
    /// The greatest y that is kept.
    #[serde(skip_serializing_if = "is_default")]
    pub y1_um: Option<f64>,
}

impl Crop {
    /// Returns the columns and the rows of `map` that the crop keeps.
    pub(crate) fn ranges(&self, map: &HeightMap) -> Result<[Range<usize>; 2]> {
        let range = |axis: char, from: Option<f64>, to: Option<f64>, spacing: f64, count: usize| {
            let first = (from.unwrap_or(0.0) / spacing - 1e-6).ceil() as usize;
            let last = ((to.unwrap_or(f64::MAX) / spacing + 1e-6) as usize).min(count - 1);
            require!(
                first < last || (first, count) == (0, 1),
                format!("crop.{axis}{}_um", u8::from(from.is_none())),
                message!(
                    "The crop keeps fewer than two points in {}. The surface runs from 0 to {}.",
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

/// What is done to a map before it is measured. The default only takes out the mean height.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct TextureOptions {
    /// The form that is taken out.
    pub level: Level,
    /// The degree of the polynomial form, from 1 to 6. It defaults to 2.
    #[serde(skip_serializing_if = "is_default")]
    pub degree: Option<usize>,
    /// The cut-off of the Gaussian L filter, which takes out longer waviness.
    #[serde(skip_serializing_if = "is_default")]
    pub highpass_um: Option<f64>,
    /// The cut-off of the Gaussian S filter, which takes out shorter noise.
    #[serde(skip_serializing_if = "is_default")]
    pub lowpass_um: Option<f64>,
    /// The part of the map that is measured.
    #[serde(skip_serializing_if = "is_default")]
    pub crop: Crop,
    /// Whether narrow spikes are left out, as if they had not been measured.
    #[serde(skip_serializing_if = "is_default")]
    pub remove_spikes: bool,
}

/// What was found while a map was prepared.
#[derive(Debug, Clone, Copy)]
pub struct Prepared {
    /// The radius of the sphere that was taken out, if one was. It is positive for a hollow.
    pub radius_um: Option<f64>,
    /// The number of points within the crop that were not measured.
    pub missing: usize,
    /// The number of spikes that were removed, if the options asked for that.
    pub spikes: Option<usize>,
}

impl TextureOptions {
    /// Reads options that are given as JSON.
    pub(crate) fn read(value: &serde_json::Value) -> Result<Self> {
        input::read("options", value, &FIELDS)
    }

    /// Refuses options that are out of range, and filters that do not suit this map.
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
                "The S filter must be shorter than the L filter ({}), or the two remove the whole surface.",
                Unit::Um.given(highpass)
            )
        );
        require!(
            highpass >= 2.0 * map.dx_um,
            HIGHPASS.path,
            message!(
                "The L filter must span at least two points ({}), or it removes the whole surface.",
                Unit::Um.given(2.0 * map.dx_um)
            )
        );
        Ok(())
    }

    /// Crops, levels and filters the map in place, and leaves its heights measured from their mean,
    /// or from the L filter's mean line if it is a profile.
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

    /// Turns spikes into gaps and returns their number, if the options ask for that.
    ///
    /// Spikes show only once the form is gone, so they are found in a levelled copy. They must
    /// leave the map itself before it is levelled and filtered, or a filter would spread them.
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

    /// Trims half an L cut-off from each edge, where the filter sees only one side and leaves some
    /// of the form in. It trims no more than a quarter at each end, and nothing from a side that is
    /// shorter than the cut-off.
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
            self.centre(map);
        }
    }

    /// Takes out the form, and applies both filters. If the form is a sphere, it returns the radius
    /// in µm.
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
        self.centre(map);
        radius
    }

    /// Takes out the mean height, except from a profile with an L filter. That one stays measured
    /// from the filter's mean line, as a stylus instrument measures it.
    fn centre(&self, map: &mut HeightMap) {
        if self.highpass_um.is_none() || map.is_areal() {
            form::remove_mean(map);
        }
    }
}
