//! The marks that a case should leave, to compare with a measurement. Lengths are in µm.

use super::cutting::Feed;
use crate::edge::NoseForm;
use crate::input::Field;

/// The shape and spacing of the marks that a cut should leave.
#[derive(Debug, Clone, Copy)]
pub struct MarkPattern {
    /// The feed that spaces the marks.
    pub feed: Feed,
    /// The kind of mark, with its sizes.
    pub shape: MarkShape,
    /// How fast the tool crosses the surface along the feed and across it, in µm/s.
    pub speeds: [Option<f64>; 2],
    /// Whether the round nose alone shapes the marks. It is false where a flat or a flank shapes
    /// them. The nose radius in `shape` is then only that of an arc that would cut as deep.
    pub is_of_arcs: bool,
    /// How the nose differs from a circle. The marks show the radius at its tip.
    pub nose_form: NoseForm,
}

/// The kinds of mark that the processes leave.
#[derive(Debug, Clone, Copy)]
pub enum MarkShape {
    /// The marks are straight grooves, one feed apart.
    Grooves {
        /// The radius of a groove's cross-section, in µm.
        nose: f64,
    },
    /// The marks are the rows of hollows that a fly cut leaves.
    Dimples(Dimples),
    /// The marks are the arcs that an end mill leaves on the floor.
    Arcs {
        /// The distance along the feed after which the arcs repeat, in µm.
        period: f64,
        /// The distance across the feed after which the arcs repeat, in µm.
        strip: f64,
    },
}

/// The hollows that a fly cut leaves, one for each revolution of each pass.
#[derive(Debug, Clone, Copy)]
pub struct Dimples {
    /// The distance from one pass to the next, in µm.
    pub step: f64,
    /// How far the marks of a pass are shifted against those of the last, as a share of the feed
    /// per revolution.
    pub shift: f64,
    /// The radii of a hollow along the feed and across it, in µm.
    pub radii: [f64; 2],
    /// The place in `radii` of the nose radius. The other is the swing radius.
    pub nose_axis: usize,
    /// Whether every pass lags the last by the same shift.
    pub is_steady: bool,
    /// The input that sets the step.
    pub step_field: &'static Field,
    /// The input that sets the shift.
    pub shift_field: &'static Field,
    /// Whether flank wear has changed the nose from the radius that the case gives.
    pub is_worn: bool,
}

impl MarkPattern {
    /// A pattern of marks that are shaped by arcs. The cutting speed, if it is known, is taken as
    /// the tool's speed across the feed.
    pub fn new(feed: Feed, shape: MarkShape, cutting_speed_m_s: Option<f64>) -> Self {
        Self {
            feed,
            shape,
            is_of_arcs: true,
            nose_form: NoseForm::ROUND,
            speeds: [
                Some(1e3 * feed.mm_min / 60.0),
                cutting_speed_m_s.map(|m_s| 1e6 * m_s),
            ],
        }
    }
}
