//! The flat and the flanks of an edge, and the checks that refuse an impossible edge.

use super::Edge;
use super::fields::{FLAT, NOSE, SWING, TRAIL};
use crate::error::{Result, require};
use crate::input::Field;
use crate::text::message;
use crate::units::Unit::{Degree, Mm, Um};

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

/// What an edge has besides its nose radius: a flat and two flanks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shape {
    /// Half of the width of the flat, in µm.
    pub(super) half_flat: f64,
    /// The trailing flank, and then the leading flank.
    pub(super) flanks: [Flank; 2],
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
        })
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
        }
    }

    /// Returns whether the user gave the angles of both flanks.
    pub fn has_flanks(&self) -> bool {
        self.flanks.iter().all(|flank| flank.is_given)
    }
}

impl Edge {
    /// Refuses a cut as deep as the nose radius, unless both flanks are given. `depth` is in µm,
    /// and the error blames `field`.
    pub fn check_depth(&self, field: &Field, depth: f64) -> Result<()> {
        let missing = match self.shape.flanks.map(|flank| flank.is_given) {
            [false, true] => "trailing flank's angle",
            [true, false] => "leading flank's angle",
            _ => "angles of the leading and trailing flanks",
        };
        require!(
            depth < self.nose || self.shape.has_flanks(),
            field.path,
            message!(
                "{} ({}) must be less than the nose radius ({}). To cut deeper, give the {} under Edge shape.",
                field.label,
                Um.given(depth),
                Um.given(self.nose),
                missing
            )
        );
        Ok(())
    }

    /// Refuses an edge that cannot cut a curved part. Such a part touches one point of the edge
    /// after another, and all of those points must lie on one arc.
    pub fn check_for_curves(&self, field: &Field, depth: f64) -> Result<()> {
        require!(
            self.shape.half_flat == 0.0,
            FLAT.path,
            "A curved part needs a round nose. Take the flat off the tool, or make the part flat."
        );
        require!(
            depth < self.nose,
            field.path,
            message!(
                "On a curved part, {} ({}) must be less than the nose radius ({}).",
                field.label.to_lowercase(),
                Um.given(depth),
                Um.given(self.nose)
            )
        );
        Ok(())
    }

    /// Refuses a nose or a flat that is larger than the swing radius, which is in µm.
    pub fn check_swing(&self, swing: f64) -> Result<()> {
        for (field, size) in [(&NOSE, self.nose), (&FLAT, 2.0 * self.shape.half_flat)] {
            require!(
                size <= swing,
                field.path,
                message!(
                    "{} ({}) cannot be larger than the {} ({}).",
                    field.label,
                    Mm.given(1e-3 * size),
                    SWING.label.to_lowercase(),
                    Mm.given(1e-3 * swing)
                )
            );
        }
        Ok(())
    }
}
