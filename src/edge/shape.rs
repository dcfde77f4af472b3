//! What an edge has besides its nose radius, and the edges that cannot be.

use super::Edge;
use super::fields::{FLAT, NOSE, SWING, TRAIL};
use crate::error::{Result, require};
use crate::input::Field;
use crate::text::message;
use crate::units::Unit::{Degree, Mm, Um};

/// An upright flank would have no height at each place. This one leans by 17 nm in a millimetre.
/// A flank that overhangs leaves the same surface as an upright one, and is taken as one.
const UPRIGHT_DEG: f64 = 89.999;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Flank {
    pub angle: f64,
    pub sin: f64,
    pub cos: f64,
    /// Otherwise the arc runs on until it is upright, and nothing is known above that.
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

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Shape {
    pub(super) half_flat: f64,
    /// The trailing one, and the leading one.
    pub(super) flanks: [Flank; 2],
}

impl Shape {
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

    /// As it cuts when it is fed the other way.
    pub fn mirrored(self) -> Self {
        Self {
            flanks: [self.flanks[1], self.flanks[0]],
            ..self
        }
    }

    pub fn round() -> Self {
        Self {
            half_flat: 0.0,
            flanks: [Flank::new(None); 2],
        }
    }

    pub fn has_flanks(&self) -> bool {
        self.flanks.iter().all(|flank| flank.is_given)
    }
}

impl Edge {
    /// `field` is the depth to blame.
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

    /// A curved part is touched by one point of the edge after another, which must all be on one arc.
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

    /// Refuses an edge that is larger than the arm or the head that swings it.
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
