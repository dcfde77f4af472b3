//! The fly cuts that the models refuse.

use super::marks::Marks;
use super::setup::Setup;
use crate::error::{Result, require};
use crate::input::Field;
use crate::text::message;
use crate::units::Unit;

/// The chip's cost grows with the passes that reach each mark. Real cuts have under 100.
const MAX_PASSES_IN_REACH: f64 = 3000.0;
/// The limit is lower in a zig-zag, with jitter or with an edge that is not round, since there the
/// cost of everything else grows with the passes too.
const MAX_IRREGULAR_PASSES: f64 = 500.0;

impl Setup {
    /// Refuses too deep a cut or too fine a step, and blames the field given for each.
    pub fn check(&self, depth: &Field, step: &Field) -> Result<()> {
        self.edge().check_depth(depth, self.depth)?;
        require!(
            self.is_round() || self.depth < 0.5 * self.swing,
            depth.path,
            message!(
                "{} must be under half the swing radius, {}.",
                depth.label,
                Unit::Um.upper_limit(0.5 * self.swing)
            )
        );
        self.check_overlap(step)
    }

    /// Refuses a step so fine that too many passes reach each mark, which would be too slow to work
    /// out. The error blames `field`.
    pub fn check_overlap(&self, field: &Field) -> Result<()> {
        let limit = if self.pattern.is_lattice() && self.is_round() {
            MAX_PASSES_IN_REACH
        } else {
            MAX_IRREGULAR_PASSES
        };
        let passes = Marks::new(self).reach().1 / self.step;
        require!(
            passes <= limit,
            field.path,
            "The step is too fine for this feed. {passes:.0} passes would overlap each mark, and Cusplab can calculate only {limit}."
        );
        Ok(())
    }
}
