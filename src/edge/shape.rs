//! The flat and the flanks of an edge.

use super::NoseForm;
use super::fields::TRAIL;
use crate::error::{Result, require};
use crate::text::message;
use crate::units::Unit::Degree;

/// The steepest flank that is modelled. An exactly upright flank would have no single height at its
/// `v`, and this one leans by only 17 nm in a millimetre. A flank that overhangs leaves the same
/// surface as an upright one, so it gets this angle too.
const UPRIGHT_DEG: f64 = 89.999;

/// A straight side of the edge, which leaves the nose along its tangent.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Flank {
    /// The angle up from the surface, in radians.
    pub angle: f64,
    /// The sine of that angle.
    pub sin: f64,
    /// The cosine of that angle.
    pub cos: f64,
    /// Whether the user gave the angle. If not, the arc runs on until it is upright, and nothing is
    /// known of the edge above that.
    pub is_given: bool,
}

impl Flank {
    fn new(degrees: Option<f64>) -> Self {
        let angle = degrees.unwrap_or(UPRIGHT_DEG).min(UPRIGHT_DEG).to_radians();
        let (sin, cos) = angle.sin_cos();
        Self {
            angle,
            sin,
            cos,
            is_given: degrees.is_some(),
        }
    }
}

/// What an edge has besides its nose radius: a flat, two flanks and the form of its nose.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shape {
    /// Half of the width of the flat, in µm.
    pub(super) half_flat: f64,
    /// The trailing flank, and then the leading flank.
    pub(super) flanks: [Flank; 2],
    /// How the nose differs from a circle. The marks on a flat are those of the circle that fits
    /// its tip, so only a curved part needs this.
    pub form: NoseForm,
}

impl Shape {
    /// Builds a shape from a tool's keys, any of which may be left out. Fails if the flanks cross.
    pub fn new(
        flat_um: Option<f64>,
        lead_deg: Option<f64>,
        trail_deg: Option<f64>,
    ) -> Result<Self> {
        let together = lead_deg.unwrap_or(0.0) + trail_deg.unwrap_or(0.0);
        require!(
            together < 180.0,
            TRAIL.path,
            message!(
                "The flanks cross: their angles add up to {}, and must stay under 180°.",
                Degree.given(together)
            )
        );
        Ok(Self {
            half_flat: 0.5 * flat_um.unwrap_or(0.0),
            flanks: [trail_deg, lead_deg].map(Flank::new),
            form: NoseForm::ROUND,
        })
    }

    /// Gives the nose another form.
    pub fn with_form(self, form: NoseForm) -> Self {
        Self { form, ..self }
    }

    /// What a working calls the radius that shapes the marks on a flat.
    pub fn radius_name(&self) -> &'static str {
        match self.form.aspect == 1.0 {
            true => "nose radius",
            false => "radius of the edge at its tip, as seen along the cut",
        }
    }

    /// Swaps the flanks, which gives the shape that cuts when the tool is fed the other way.
    pub fn mirrored(self) -> Self {
        Self {
            flanks: [self.flanks[1], self.flanks[0]],
            ..self
        }
    }

    /// Returns the shape of a plain round nose, with no flat and no flanks.
    pub fn round() -> Self {
        Self {
            half_flat: 0.0,
            flanks: [Flank::new(None); 2],
            form: NoseForm::ROUND,
        }
    }

    /// Returns whether the user gave the angles of both flanks.
    pub fn has_flanks(&self) -> bool {
        self.flanks.iter().all(|flank| flank.is_given)
    }
}
