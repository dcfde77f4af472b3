//! The kinds of cutting edge that the user can choose by picture.

use super::{DraftEdit, number};
use crate::edge::fields::{FLAT, LEAD, NOSE, TRAIL};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use tsify::Tsify;

/// A tip whose radius in mm is below this counts as the point of a V.
const SHARP_MM: f64 = 0.005;
const USUAL_POINT_MM: f64 = 0.0001;
const USUAL_NOSE_MM: f64 = 0.8;

/// A kind of cutting edge. A case does not store it, since the tool's numbers tell it.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "snake_case")]
pub enum EdgeKind {
    /// The nose is one arc, perhaps between two equal flanks.
    Round,
    /// The tip has a straight piece.
    Flat,
    /// Straight flanks meet in a sharp point.
    V,
    /// The nose lies between two unequal flanks, as on an indexable insert.
    Insert,
}

impl EdgeKind {
    /// Tells which kind of edge a draft's tool has.
    pub fn of(draft: &Value) -> Self {
        let (lead, trail) = (number(draft, &LEAD), number(draft, &TRAIL));
        let is_sharp = number(draft, &NOSE).is_some_and(|mm| mm < SHARP_MM);
        if number(draft, &FLAT).is_some_and(|um| um != 0.0) {
            Self::Flat
        } else if is_sharp && lead.or(trail).is_some() {
            Self::V
        } else if lead == trail {
            Self::Round
        } else {
            Self::Insert
        }
    }

    /// The edits that give a draft a usual tool of this kind. The nose radius stays if it suits the kind.
    pub fn usual_tool(self, draft: &Value) -> Vec<DraftEdit> {
        let (flat_um, flanks_deg) = match self {
            Self::Round => (None, None),
            Self::Flat => (Some(200.0), Some((45.0, 45.0))),
            Self::V => (None, Some((45.0, 45.0))),
            Self::Insert => (None, Some((93.0, 32.0))),
        };
        let (lead_deg, trail_deg) = flanks_deg.unzip();
        let lacks_nose = number(draft, &NOSE).is_none_or(|mm| mm < SHARP_MM);
        let nose_mm = match self {
            Self::V => Some(USUAL_POINT_MM),
            Self::Flat => None,
            Self::Round | Self::Insert => lacks_nose.then_some(USUAL_NOSE_MM),
        };
        let mut edits = vec![
            DraftEdit::new(FLAT.path, flat_um),
            DraftEdit::new(LEAD.path, lead_deg),
            DraftEdit::new(TRAIL.path, trail_deg),
        ];
        edits.extend(nose_mm.map(|mm| DraftEdit::new(NOSE.path, mm)));
        edits
    }
}
