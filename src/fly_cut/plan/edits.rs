//! Edits that set the shift ratio, or keep it. With a tool path, that takes a change of the entry.

use super::fields::ENTRY;
use crate::fly_cut::fields::SHIFT;
use crate::fly_cut::prepared::{PreparedFlyCut, fresh_cut};
use crate::input::Edit;
use crate::units::round_to;

impl PreparedFlyCut {
    /// The edit that gives `shift`: to the entry if there is a path, or else to the ratio itself.
    pub(crate) fn edit_for_shift(&self, shift: f64) -> Edit {
        match self.raster {
            Some(raster) => Edit::new(&ENTRY, raster.entry_for(shift, 0.0)),
            None => Edit::new(&SHIFT, round_to(shift, 4)),
        }
    }

    /// Adapts `edits` to this case. With a tool path, an edit of the shift ratio alone becomes an
    /// edit of the entry. Other edits get the change of entry that keeps the shift as it is.
    pub(crate) fn reaching_shift(&self, edits: Vec<Edit>) -> Vec<Edit> {
        match edits.as_slice() {
            [Edit { path, value }] if *path == SHIFT.path => {
                Vec::from_iter(value.as_f64().map(|shift| self.edit_for_shift(shift)))
            }
            _ => self.holding_shift(edits),
        }
    }

    /// Returns `edits`, followed by the change of entry that keeps the shift ratio as it is, if one
    /// is needed.
    pub(crate) fn holding_shift(&self, mut edits: Vec<Edit>) -> Vec<Edit> {
        if let Some(before) = self.raster
            && let Ok((.., Some(after))) =
                self.given.edited(&edits).and_then(|case| fresh_cut(&case))
            && before.revolutions() != after.revolutions()
        {
            edits.push(Edit::new(&ENTRY, after.entry_for(before.shift(), 0.0)));
        }
        edits
    }
}
