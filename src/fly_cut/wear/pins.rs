//! Edits that tie a case's readings to the cut that they were taken in.

use super::case::WearReading;
use super::fields::{
    PROBE_DEPTH, PROBE_FEED, PROBE_SHIFT, PROBE_STEP, PROBE_STRATEGY, RIDGE_PITCH, WORN_DEPTH,
    WORN_PITCH,
};
use crate::error::Result;
use crate::fly_cut::PreparedFlyCut;
use crate::input::{Edit, is_default};

impl PreparedFlyCut {
    /// Edits that write down which cut the readings belong to. They change no result, and keep
    /// the tool as it is when the cut then changes.
    pub(crate) fn pin_wear(&self) -> Result<Vec<Edit>> {
        let (given, cut) = (&self.given, &self.flat.fresh);
        let mut pins = Vec::new();
        if !given.fractures.is_empty() {
            pins.push(Edit::new(&RIDGE_PITCH, given.ridge_pitch(cut)?));
        }
        let Some((_, reading)) = given.flank_wear.reading()? else {
            return Ok(pins);
        };
        let (depth, pitch) = given.worn_at(cut)?;
        pins.extend([Edit::new(&WORN_DEPTH, depth), Edit::new(&WORN_PITCH, pitch)]);
        if !matches!(reading, WearReading::Thickness(_) | WearReading::Land(_)) {
            let probe = given.probe(cut)?;
            pins.extend([
                Edit::new(&PROBE_DEPTH, probe.depth),
                Edit::new(&PROBE_FEED, probe.feed),
                Edit::new(&PROBE_STEP, probe.step),
                Edit::new(&PROBE_SHIFT, probe.shift),
                Edit::new(&PROBE_STRATEGY, serde_json::json!(probe.strategy)),
            ]);
        }
        Ok(pins)
    }

    /// Returns the edits which say that a reading was taken in the present cut. They apply to the
    /// ridges if `ridges` is true, and otherwise to the flank wear. The other reading keeps its own
    /// cut.
    pub fn same_as_present_cut(&self, ridges: bool) -> Result<Vec<Edit>> {
        let (given, cut) = (&self.given, &self.flat.fresh);
        // Without a pitch of their own, ridges take the probe's.
        let is_apart = !given.fractures.is_empty() && !is_default(&given.flank_wear.probe);
        if ridges {
            return Ok(vec![Edit::new(
                &RIDGE_PITCH,
                is_apart.then(|| cut.edge_pitch()),
            )]);
        }
        let mut edits = vec![Edit {
            path: "flank_wear.probe",
            value: serde_json::Value::Null,
        }];
        if is_apart {
            edits.push(Edit::new(&RIDGE_PITCH, given.ridge_pitch(cut)?));
        }
        Ok(edits)
    }
}
