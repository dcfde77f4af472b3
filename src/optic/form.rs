//! The form of an optic: its Zernike terms, and the figures that drawings limit.

use super::aperture::Aperture;
use super::options::RemovedTerms;
use super::slope::Slopes;
use crate::error::Result;
use crate::geometry::extent;
use crate::geometry::zernike::ZernikeOrder;
use crate::input::is_default;
use crate::surface::HeightMap;
use crate::surface::moments::{Moments, Polynomial, UnitFrame};
use serde::Serialize;
use tsify::Tsify;

/// So many terms of either list are fitted.
pub const TERMS: u32 = 37;
/// The highest degree among them, which is that of Fringe Z37.
pub const DEGREE: usize = 12;
/// The Fringe numbers of the symmetric terms after power.
const SYMMETRIC: [u32; 5] = [9, 16, 25, 36, 37];

/// One of the form errors that have a name.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct NamedTerm {
    /// Its Fringe coefficient in nm or, for a pair of terms, the root of their squares. Positive power
    /// is hollow.
    pub coefficient_nm: f64,
    /// Its height from peak to valley over the whole circle, in nm.
    pub pv_nm: f64,
    /// For a pair of terms, the angle from the map's x at which the rim is highest, in degrees.
    #[serde(default, skip_serializing_if = "is_default")]
    pub angle_deg: Option<f64>,
}

/// The form error of a surface, within its clear aperture. Every height is of the surface, and not of
/// a wavefront. A named term is absent if the measured area cannot show it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct FormFigures {
    /// The height from the lowest point to the highest, in nm, without the terms that are removed.
    pub pv_nm: f64,
    /// The PV of the fit of 37 Fringe terms, plus three times the RMS of what that leaves, in nm.
    pub pvr_nm: f64,
    /// The root mean square of the error, in nm.
    pub rms_nm: f64,
    /// The root mean square of its slope, in µrad.
    pub slope_rms_urad: f64,
    /// Its steepest slope, in µrad.
    pub slope_max_urad: f64,
    /// The length over which each slope is measured, in mm.
    pub slope_length_mm: f64,
    /// A of ISO 10110-5, which is the PV of the sphere that fits best, in nm. This and the next three
    /// are the same whatever is removed.
    pub iso_power_nm: f64,
    /// B, which is the PV of what that sphere leaves, in nm.
    pub irregularity_nm: f64,
    /// C, which is the PV of the symmetric terms of the irregularity, in nm.
    pub symmetric_nm: f64,
    /// The RMS of the irregularity, in nm.
    pub rmsi_nm: f64,
    /// Fringe Z4.
    #[serde(default, skip_serializing_if = "is_default")]
    pub power: Option<NamedTerm>,
    /// Fringe Z5 and Z6.
    #[serde(default, skip_serializing_if = "is_default")]
    pub astigmatism: Option<NamedTerm>,
    /// Fringe Z7 and Z8.
    #[serde(default, skip_serializing_if = "is_default")]
    pub coma: Option<NamedTerm>,
    /// Fringe Z9.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spherical: Option<NamedTerm>,
}

/// The polynomials with these numbers in a list.
pub fn polynomials(order: ZernikeOrder, numbers: impl IntoIterator<Item = u32>) -> Vec<Polynomial> {
    (numbers.into_iter().map(|number| order.term(number).into())).collect()
}

/// The height of a map from its lowest point to its highest, in nm.
pub fn pv_nm(map: &HeightMap) -> f64 {
    let (lowest, highest) = extent(map.heights());
    1e3 * (highest - lowest)
}

/// A map within its aperture, ready for any fit of Zernike terms.
pub struct ZernikeFit<'a> {
    map: &'a HeightMap,
    frame: UnitFrame,
    moments: &'a Moments,
}

impl<'a> ZernikeFit<'a> {
    /// `moments` must be those of this map, in the frame of this aperture.
    pub fn new(map: &'a HeightMap, aperture: &Aperture, moments: &'a Moments) -> Self {
        let frame = aperture.frame();
        Self {
            map,
            frame,
            moments,
        }
    }

    /// The size of each term of a list, in nm. A term that the area cannot show has none.
    pub fn terms_nm(&self, order: ZernikeOrder) -> Vec<Option<f64>> {
        let sizes = self.moments.fit(&polynomials(order, 1..=TERMS));
        sizes.into_iter().map(|um| Some(1e3 * um?)).collect()
    }

    /// The map less its best fit of the Fringe terms with these numbers.
    fn less(&self, numbers: impl IntoIterator<Item = u32>) -> HeightMap {
        let terms = polynomials(ZernikeOrder::Fringe, numbers);
        self.moments.residual(self.map, self.frame, &terms)
    }

    /// The map without its height, its tilt and the terms that are to be removed.
    pub fn without(&self, removed: RemovedTerms) -> HeightMap {
        // Along one line, astigmatism would stand in for power.
        let astigmatism = removed.astigmatism && self.map.ny > 1;
        self.less((1..=9).filter(|number| match number {
            4 => removed.power,
            5 | 6 => astigmatism,
            7 | 8 => removed.coma,
            9 => removed.spherical,
            _ => true,
        }))
    }

    /// Measures the form. `shown` is the map without the removed terms.
    pub fn figures(&self, shown: &HeightMap, slope_length_um: f64) -> Result<FormFigures> {
        let (terms, slopes) = (
            self.terms_nm(ZernikeOrder::Fringe),
            Slopes::of(shown, slope_length_um)?,
        );
        let difference =
            |one: &HeightMap, other: &HeightMap| one.with_heights(&|k| one.z_um[k] - other.z_um[k]);
        let (unfitted, irregularity) = (self.less(1..=TERMS), self.less(1..=4));
        let sphere = self.moments.fit(&polynomials(ZernikeOrder::Fringe, 1..=4))[3].unwrap_or(0.0);
        let level = self.map.with_heights(&|_| 0.0);
        let sphere =
            (self.frame).subtract(&level, &polynomials(ZernikeOrder::Fringe, [4]), &[sphere]);
        let single = |number: usize, pv: f64| {
            terms[number - 1].map(|nm| NamedTerm {
                coefficient_nm: nm,
                pv_nm: pv * nm.abs(),
                angle_deg: None,
            })
        };
        let pair = |number: usize, waves: f64| {
            let (cos, sin) = (terms[number - 1]?, terms[number].unwrap_or(0.0));
            Some(NamedTerm {
                coefficient_nm: cos.hypot(sin),
                pv_nm: 2.0 * cos.hypot(sin),
                angle_deg: Some((sin.atan2(cos).to_degrees() + 360.0) % 360.0 / waves),
            })
        };
        Ok(FormFigures {
            pv_nm: pv_nm(shown),
            pvr_nm: pv_nm(&difference(shown, &unfitted)) + 3e3 * unfitted.deviation(),
            rms_nm: 1e3 * shown.deviation(),
            slope_rms_urad: slopes.rms_urad,
            slope_max_urad: slopes.max_urad,
            slope_length_mm: slopes.length_mm,
            iso_power_nm: pv_nm(&sphere),
            irregularity_nm: pv_nm(&irregularity),
            symmetric_nm: pv_nm(&difference(
                &irregularity,
                &self.less((1..=4).chain(SYMMETRIC)),
            )),
            rmsi_nm: 1e3 * irregularity.deviation(),
            power: single(4, 2.0),
            astigmatism: pair(5, 2.0),
            coma: pair(7, 1.0),
            spherical: single(9, 1.5),
        })
    }
}
