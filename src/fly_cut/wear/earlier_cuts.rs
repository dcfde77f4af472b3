//! The cuts that a case's readings belong to: the one that wore the tool, and the ones that made
//! the chips.

use super::fields::{PROBE_DEPTH, PROBE_STEP, WORN_DEPTH};
use crate::error::{Result, require};
use crate::fly_cut::FlyCut;
use crate::fly_cut::setup::Setup;

impl FlyCut {
    /// Returns the probing cut, which made the chips. It is `cut` with any values that the user
    /// gave for the probe.
    pub(crate) fn probe(&self, cut: &Setup) -> Result<Setup> {
        let given = &self.flank_wear.probe;
        let probe = Setup {
            strategy: given.strategy.unwrap_or(cut.strategy),
            feed: given.feed_um_rev.unwrap_or(cut.feed),
            step: given.step_um.unwrap_or(cut.step),
            depth: given.depth_um.unwrap_or(cut.depth),
            shift: given.shift_ratio.unwrap_or(cut.shift),
            ..cut.clone()
        };
        probe.check(&PROBE_DEPTH, &PROBE_STEP).map(|()| probe)
    }

    /// Returns the spacing of the marks along the edge, in µm, for the cut whose chips showed the
    /// ridges.
    pub(super) fn ridge_pitch(&self, cut: &Setup) -> Result<f64> {
        match self.ridge_pitch_um {
            Some(pitch) => Ok(pitch),
            None if self.fractures.is_empty() => Ok(cut.edge_pitch()),
            None => Ok(self.probe(cut)?.edge_pitch()),
        }
    }

    /// Returns the depth of the cut that wore the tool, and the spacing of its marks along the
    /// edge, both in µm.
    pub(super) fn worn_at(&self, cut: &Setup) -> Result<(f64, f64)> {
        let given = &self.flank_wear.worn_at;
        let depth = given.depth_um.unwrap_or(cut.depth);
        cut.edge().check_depth(&WORN_DEPTH, depth)?;

        require!(
            cut.edge().is_round_to(depth) || !self.is_damaged(),
            WORN_DEPTH.path,
            "At this depth the flanks cut too, and Cusplab can read wear only on a round nose."
        );
        Ok((depth, given.pitch_um.unwrap_or(cut.edge_pitch())))
    }
}
