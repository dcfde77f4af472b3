//! A measured optic as the API gives it.

use super::acceptance::{self, Check, Outcome};
use super::form::FormFigures;
use super::measured_optic::Optic;
use super::options::{DesignInMap, OpticOptions};
use super::pattern::{Pattern, Rings, Spokes};
use crate::case::PreparedCase;
use crate::error::Warning;
use crate::geometry::zernike::ZernikeOrder;
use crate::input::is_default;
use serde::Serialize;
use tsify::Tsify;

/// The form, the ripple and the roughness of an optic, and whether it meets its tolerances.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct OpticResults {
    /// The x and the y of its centre, in mm from the first point that the crop keeps.
    pub centre_mm: (f64, f64),
    /// Whether the measured points end at a round edge.
    pub is_round: bool,
    /// The diameter of the clear aperture, in mm. The Zernike terms are normalised to half of it.
    pub clear_aperture_mm: f64,
    /// The diameter of its hole, in mm. It is zero if there is none.
    pub inner_aperture_mm: f64,
    /// How much of the design was taken off. It is absent for a flat, and without a part.
    #[serde(default, skip_serializing_if = "is_default")]
    pub design: Option<DesignInMap>,
    /// The figures of the form.
    pub form: FormFigures,
    /// The first 37 Zernike terms in the order that the options give, in nm. A term that the measured
    /// area cannot show is zero.
    pub zernike_nm: Vec<f64>,
    /// The RMS in the band of ripple, in nm. It is absent if the map shows none of that band.
    #[serde(default, skip_serializing_if = "is_default")]
    pub ripple_rms_nm: Option<f64>,
    /// The same in the band of roughness.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughness_rms_nm: Option<f64>,
    /// The power of the waves of all directions, in nm²·mm at even steps of frequency from zero. Its
    /// sum times the step is the square of `form.rms_nm`.
    pub spectrum_nm2_mm: Vec<f64>,
    /// That step, in cycles per mm.
    pub spectrum_step_per_mm: f64,
    /// The strongest rings, if any stand out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub rings: Option<Rings>,
    /// The strongest spokes, if any stand out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub spokes: Option<Spokes>,
    /// Each tolerance that was given, held against the measurement.
    pub checks: Vec<Check>,
    /// The worst outcome among them. It is absent without tolerances.
    #[serde(default, skip_serializing_if = "is_default")]
    pub outcome: Option<Outcome>,
    /// What the user should check before acting on the figures.
    pub warnings: Vec<Warning>,
}

impl Optic {
    /// Returns the figures that the API gives, without the maps.
    pub fn results(&self, options: &OpticOptions, case: Option<&PreparedCase>) -> OpticResults {
        let (power, pattern) = (self.power(), Pattern::of(self, case));
        let [ripple, roughness] =
            acceptance::bands(power, options).map(|ends| acceptance::rms_in(power, ends));
        let mut checks = acceptance::of_the_form(self, options);
        checks.extend(acceptance::of_the_waves(self, &pattern, options));
        let terms = self.zernike_nm(options.order.unwrap_or(ZernikeOrder::Fringe));
        OpticResults {
            centre_mm: (1e-3 * self.found.centre.x, 1e-3 * self.found.centre.y),
            is_round: self.found.is_round,
            clear_aperture_mm: 2e-3 * self.clear.radius,
            inner_aperture_mm: 2e-3 * self.clear.hole,
            design: self.design,
            form: self.form,
            zernike_nm: terms.into_iter().map(Option::unwrap_or_default).collect(),
            ripple_rms_nm: ripple,
            roughness_rms_nm: roughness,
            spectrum_nm2_mm: power.all.density.clone(),
            spectrum_step_per_mm: power.all.step,
            rings: pattern.rings,
            spokes: pattern.spokes,
            outcome: acceptance::outcome_of(&checks),
            checks,
            warnings: self.cautions.iter().map(Warning::from).collect(),
        }
    }
}
