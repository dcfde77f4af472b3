//! What the user says about a measured optic, and what its drawing allows.

use super::fields::{self, WAVELENGTH};
use crate::error::{Result, require};
use crate::geometry::extent;
use crate::geometry::zernike::ZernikeOrder;
use crate::input;
use crate::surface::{Crop, preparation};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

/// How a map of an optic is measured, and against what. Every key has a default.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct OpticOptions {
    /// The part of the map that is used.
    pub crop: Crop,
    /// Whether the map holds a wavefront that the surface reflected, which is twice its heights. A
    /// file that says that it holds a wavefront is refused until this is given.
    pub is_wavefront: Option<bool>,
    /// The true size across the measured area, in mm, for a map whose spacing is not calibrated.
    pub measured_diameter_mm: Option<f64>,
    /// The diameter within which the optic is judged, in mm. The default is all that was measured
    /// on the part.
    pub clear_aperture_mm: Option<f64>,
    /// The diameter inside which it is not judged, in mm. The default is any hole that is found.
    pub inner_aperture_mm: Option<f64>,
    /// The x of the optic's centre, in mm from the first point that the crop keeps.
    pub centre_x_mm: Option<f64>,
    /// The y of that centre, in mm.
    pub centre_y_mm: Option<f64>,
    /// The angle from the map's x to the drawing's x, anticlockwise, in degrees.
    pub turned_deg: Option<f64>,
    /// Whether the map is a mirror image of the part as the tool sees it.
    pub is_mirrored: bool,
    /// How much of the part's design the map holds. By default that is found from the map.
    pub design: Option<DesignInMap>,
    /// Whether narrow spikes are left out, as if they had not been measured.
    pub remove_spikes: bool,
    /// The terms that are taken off before PV, PVr, RMS and the slopes are measured.
    pub remove: RemovedTerms,
    /// Further terms that a correction leaves in the part. Unlike the removed ones, which it leaves
    /// too, they still count in every figure.
    pub leave: RemovedTerms,
    /// The list in which the Zernike terms are given. The default is Fringe.
    pub order: Option<ZernikeOrder>,
    /// The unit in which the page shows the form. The results of the API are always in nm.
    pub unit: Option<FormUnit>,
    /// The wavelength of a wave or a fringe, in nm. The default is 546.07.
    pub wavelength_nm: Option<f64>,
    /// The length over which each slope is measured, in mm. The default is a fiftieth of the clear
    /// aperture.
    pub slope_length_mm: Option<f64>,
    /// The waves that count as ripple. The default runs from a fiftieth to a fifth of the measured
    /// size.
    pub ripple: Band,
    /// The waves that count as roughness. The default is all that are shorter than the ripple.
    pub roughness: Band,
    /// What the drawing allows.
    pub tolerances: Tolerances,
}

/// How much of a part's design a map holds.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DesignInMap {
    /// The map holds the part's whole shape.
    Whole,
    /// The map holds the design's departure from its best sphere, as in a test against a sphere.
    Departure,
    /// The map holds only the error.
    None,
}

/// A unit of form error. All three are heights of the surface.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FormUnit {
    /// Nanometres.
    Nm,
    /// Whole wavelengths.
    Waves,
    /// Half wavelengths, since the light goes to the surface and back.
    Fringes,
}

/// The units of the limit line of a spectrum.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SpectrumUnit {
    /// The power density is in µm³, and the frequency in cycles per µm.
    Um3,
    /// The power density is in nm²·mm, and the frequency in cycles per mm.
    Nm2Mm,
}

/// The terms that are taken off a map, besides its height and its tilt.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct RemovedTerms {
    /// Whether power is taken off.
    pub power: bool,
    /// Whether astigmatism is taken off.
    pub astigmatism: bool,
    /// Whether coma is taken off.
    pub coma: bool,
    /// Whether the spherical term is taken off.
    pub spherical: bool,
}

/// A band of waves, by their lengths.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Band {
    /// The length of the shortest wave, in mm.
    pub shortest_mm: Option<f64>,
    /// The length of the longest wave, in mm.
    pub longest_mm: Option<f64>,
}

/// The tolerances of a drawing. One that is left out is not checked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Tolerances {
    /// The unit of `power`, `irregularity` and `symmetric`. The default is fringes.
    pub iso_unit: Option<FormUnit>,
    /// A of ISO 10110-5's 3/A(B/C).
    pub power: Option<f64>,
    /// B of that.
    pub irregularity: Option<f64>,
    /// C of that.
    pub symmetric: Option<f64>,
    /// The unit of `pv`, `pvr`, `rms` and `rmsi`. The default is nm.
    pub unit: Option<FormUnit>,
    /// The most PV.
    pub pv: Option<f64>,
    /// The most PVr.
    pub pvr: Option<f64>,
    /// The most RMS.
    pub rms: Option<f64>,
    /// The most RMS of the irregularity.
    pub rmsi: Option<f64>,
    /// The most RMS slope error, in µrad.
    pub slope_rms_urad: Option<f64>,
    /// The steepest slope error, in µrad.
    pub slope_max_urad: Option<f64>,
    /// The most RMS in the band of ripple, in nm.
    pub ripple_rms_nm: Option<f64>,
    /// The most RMS in the band of roughness, in nm.
    pub roughness_rms_nm: Option<f64>,
    /// A of ISO 10110-8's limit line, `A/f^B`.
    pub psd_a: Option<f64>,
    /// B of that line.
    pub psd_b: Option<f64>,
    /// The units of that line. The default is µm³.
    pub psd_unit: Option<SpectrumUnit>,
    /// The waves for which that line holds. They are C and D on a drawing.
    pub psd_band: Band,
}

impl RemovedTerms {
    /// The terms that are in either of two sets.
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            power: self.power || other.power,
            astigmatism: self.astigmatism || other.astigmatism,
            coma: self.coma || other.coma,
            spherical: self.spherical || other.spherical,
        }
    }
}

impl Band {
    /// The shorter and the longer of its ends, if both are given. Drawings give them in either order.
    pub(crate) fn ends(&self) -> Option<(f64, f64)> {
        let (one, other) = self.shortest_mm.zip(self.longest_mm)?;
        Some((one.min(other), one.max(other)))
    }
}

/// The value without its nulls, which is how a caller in JavaScript gives it.
fn without_nulls(value: Value) -> Value {
    match value {
        Value::Object(entries) => (entries.into_iter())
            .filter(|entry| !entry.1.is_null())
            .map(|(key, value)| (key, without_nulls(value)))
            .collect(),
        other => other,
    }
}

impl OpticOptions {
    /// Reads options that are given as JSON.
    pub(crate) fn read(value: &Value) -> Result<Self> {
        let crop = (preparation::FIELDS.iter()).filter(|field| field.path.starts_with("crop."));
        let all = (fields::NUMBERS.iter().chain(&fields::CHOICES)).chain(crop);
        input::read("options", value, &Vec::from_iter(all.copied()))
    }

    /// Checks the options again, since Rust callers can change them after they are read.
    pub(crate) fn validate(&self) -> Result<()> {
        Self::read(&without_nulls(serde_json::json!(self))).map(drop)
    }

    /// The same options without those that only say how the results are shown and judged.
    pub(crate) fn of_the_map_alone(&self) -> Self {
        Self {
            leave: RemovedTerms::default(),
            order: None,
            unit: None,
            wavelength_nm: None,
            ripple: Band::default(),
            roughness: Band::default(),
            tolerances: Tolerances::default(),
            ..*self
        }
    }

    /// Crops and scales the points of a trace as these options say. They are distances from its
    /// start and heights, in µm.
    pub(crate) fn applied_to(&self, mut points: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
        let kept = self.crop.x0_um.unwrap_or(f64::MIN)..=self.crop.x1_um.unwrap_or(f64::MAX);
        points.retain(|(x, z)| kept.contains(x) && !z.is_nan());
        let (from, to) = extent(points.iter().map(|point| point.0));
        let along = self
            .measured_diameter_mm
            .map_or(1.0, |mm| 1e3 * mm / (to - from));
        let up = if self.is_wavefront == Some(true) {
            0.5
        } else {
            1.0
        };
        points
            .into_iter()
            .map(|(x, z)| (along * x, up * z))
            .collect()
    }

    /// Refuses a file that says that it holds a wavefront, until the user has said what it holds.
    pub(crate) fn check_heights(&self, is_said_to_be_a_wavefront: bool) -> Result<()> {
        require!(
            !is_said_to_be_a_wavefront || self.is_wavefront.is_some(),
            "is_wavefront",
            "This file seems to hold a wavefront, and not a surface. Under “The file”, say which it is. A wavefront that went through a lens cannot give the form of either face."
        );
        Ok(())
    }

    /// The wavelength of a wave or a fringe, in nm.
    pub(crate) fn wavelength(&self) -> f64 {
        WAVELENGTH.or_default(self.wavelength_nm)
    }

    /// The height of one unit, in nm.
    pub(crate) fn nm_in(&self, unit: FormUnit) -> f64 {
        match unit {
            FormUnit::Nm => 1.0,
            FormUnit::Waves => self.wavelength(),
            FormUnit::Fringes => 0.5 * self.wavelength(),
        }
    }
}
