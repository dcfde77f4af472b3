//! The checks that refuse an edge which cannot make a cut.

use super::Edge;
use super::fields::{FLAT, NOSE, SWING};
use crate::error::{Result, require};
use crate::input::Field;
use crate::text::message;
use crate::units::Unit::{Mm, Um};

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
