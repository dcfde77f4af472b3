//! The true shape of a round nose, as the part sees it along the cut.
//!
//! A maker grinds the radius in the rake face, or on a cylinder that leans by the clearance angle.
//! Seen along the cut, either is an ellipse. It is as wide as the circle, but not as high.

use crate::error::{Problem, Result};
use crate::input::{Field, choice};
use crate::text::message;
use crate::units::Unit::Um;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The input that says what the nose radius describes.
pub const RADIUS_IN: Field = Field::choice(
    "tool.radius_in",
    "Kind of nose radius",
    &[
        choice("outline", "Outline"),
        choice("rake_face", "Rake face"),
        choice("cylinder", "Cylinder"),
    ],
)
.optional()
.help("A conical tool has its radius in the rake face. Until you choose, it is the outline seen along the cut.");

/// A form error under this many mm is not worth a question.
const NEGLIGIBLE: f64 = 1e-4;

/// What a tool's nose radius describes.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RadiusIn {
    /// The outline of the edge, as it is seen along the cut.
    Outline,
    /// The edge itself, which lies in the rake face.
    RakeFace,
    /// The flank, which is a cylinder that leans by the clearance angle.
    Cylinder,
}

/// A nose as the user states it.
#[derive(Debug, Clone, Copy)]
pub struct StatedNose {
    /// The nose radius, in mm.
    pub radius: f64,
    /// What that radius describes, if the user has said.
    pub radius_in: Option<RadiusIn>,
    /// The rake angle, in degrees.
    pub rake_deg: Option<f64>,
    /// The clearance angle, in degrees.
    pub clearance_deg: Option<f64>,
}

/// How a nose differs from a circle that stands square to the cut. It holds for any size of nose.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NoseForm {
    /// The half-height of the ellipse, divided by its half-width.
    pub aspect: f64,
    /// How far a point of the edge leaves centre height, for each mm that it lies above the tip.
    pub rake_slope: f64,
}

/// The point of a nose that touches a slope. Its lengths are in the unit of the nose's radius.
#[derive(Debug, Clone, Copy)]
pub struct Touch {
    /// How far it lies to the side of the tip.
    pub across: f64,
    /// How far it lies above the tip.
    pub rise: f64,
    /// The edge's radius of curvature there.
    pub radius: f64,
}

impl StatedNose {
    /// Works out the true form. It refuses a cylinder without a clearance angle.
    pub fn form(&self) -> Result<NoseForm> {
        let rake = self.rake_deg.unwrap_or(0.0).to_radians();
        let aspect = match self.radius_in {
            None | Some(RadiusIn::Outline) => return Ok(NoseForm::ROUND),
            Some(RadiusIn::RakeFace) => rake.cos(),
            Some(RadiusIn::Cylinder) => {
                let refuse = |why: &str| Problem::new(RADIUS_IN.path, why);
                let clearance = self.clearance_deg.ok_or_else(|| {
                    refuse("A cylindrical tool needs its clearance angle. Type that first.")
                })?;
                let lean = clearance.to_radians() + rake;
                if lean > 75f64.to_radians() {
                    return Err(refuse(
                        "The rake and the clearance of a cylindrical tool must add up to less than 75°.",
                    ));
                }
                rake.cos() / lean.cos()
            }
        };
        Ok(NoseForm {
            aspect,
            rake_slope: rake.tan(),
        })
    }

    /// Asks what the radius describes, if the user has not said and the answer would change the
    /// form of a part. `sin` is the sine of the steepest slope that the nose must follow.
    pub fn question(&self, sin: f64) -> Option<Problem> {
        let cos = (1.0 - sin * sin).sqrt();
        let height = |radius_in: RadiusIn| {
            let radius_in = Some(radius_in);
            let form = Self { radius_in, ..*self }.form().ok()?;
            let touch = form.touch(form.tip_radius(self.radius), sin, cos);
            Some(touch.across * sin / cos - touch.rise)
        };
        let as_outline = height(RadiusIn::Outline)?;
        let others = [RadiusIn::RakeFace, RadiusIn::Cylinder].map(height);
        let error = (others.into_iter().flatten())
            .fold(0.0, |most: f64, other| most.max((other - as_outline).abs()));
        (self.radius_in.is_none() && error > NEGLIGIBLE).then(|| {
            let message = message!(
                "Under Tool, choose the kind of nose radius. With this tool's angles, a wrong guess puts the form out by up to {}.",
                Um.about(1e3 * error)
            );
            Problem::new(RADIUS_IN.path, message)
        })
    }
}

impl NoseForm {
    /// A circle that stands square to the cut.
    pub const ROUND: Self = Self {
        aspect: 1.0,
        rake_slope: 0.0,
    };

    /// The radius of curvature at the tip, which shapes the marks on a flat.
    pub fn tip_radius(&self, stated_radius: f64) -> f64 {
        stated_radius / self.aspect
    }

    /// The nose radius that the user would type for this radius at the tip.
    pub fn stated_radius(&self, tip_radius: f64) -> f64 {
        tip_radius * self.aspect
    }

    /// Finds the point that touches a slope with this sine and cosine.
    pub fn touch(&self, tip_radius: f64, sin: f64, cos: f64) -> Touch {
        let square = self.aspect * self.aspect;
        let shrink = (1.0 + sin * sin * (square.recip() - 1.0)).sqrt().recip();
        Touch {
            across: tip_radius * sin * shrink,
            rise: tip_radius * square * (1.0 - cos * shrink),
            radius: tip_radius * shrink.powi(3),
        }
    }
}
