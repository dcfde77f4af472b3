//! The marks that a case should leave, for holding a measurement against it. Lengths are in µm.

use super::cutting::Feed;
use crate::input::Field;

#[derive(Debug, Clone, Copy)]
pub struct MarkPattern {
    pub feed: Feed,
    pub shape: MarkShape,
    /// How fast the tool crosses the surface along the feed and across it, in µm/s.
    pub speeds: [Option<f64>; 2],
    /// False where a flat or a flank shapes the marks. The nose's radius is then only that of an arc as deep.
    pub is_of_arcs: bool,
}

#[derive(Debug, Clone, Copy)]
pub enum MarkShape {
    /// Straight, and one feed apart.
    Grooves {
        nose: f64,
    },
    Dimples(Dimples),
    /// They repeat every `period` along the feed, and every `strip` across it.
    Arcs {
        period: f64,
        strip: f64,
    },
}

/// The hollows that a fly cut leaves, one for each revolution of each pass.
#[derive(Debug, Clone, Copy)]
pub struct Dimples {
    pub step: f64,
    pub shift: f64,
    /// Along the feed and across it.
    pub radii: [f64; 2],
    /// Which of the radii is the nose's. The other is the swing.
    pub nose_axis: usize,
    /// Whether every pass lags the last by the same shift.
    pub is_steady: bool,
    pub step_field: &'static Field,
    pub shift_field: &'static Field,
    /// Whether flank wear has changed the nose from the radius that the case gives.
    pub is_worn: bool,
}

impl MarkPattern {
    pub fn new(feed: Feed, shape: MarkShape, cutting_speed_m_s: Option<f64>) -> Self {
        Self {
            feed,
            shape,
            is_of_arcs: true,
            speeds: [
                Some(1e3 * feed.mm_min / 60.0),
                cutting_speed_m_s.map(|m_s| 1e6 * m_s),
            ],
        }
    }
}
