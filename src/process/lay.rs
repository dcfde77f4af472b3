//! The marks that a case should leave, for holding a measurement against it. Lengths are in µm.

use super::cutting::Feed;
use crate::input::Field;

#[derive(Debug, Clone, Copy)]
pub struct Lay {
    pub feed: Feed,
    pub shape: Shape,
    /// How fast the tool crosses the surface along the feed and across it, in µm/s.
    pub speeds: [Option<f64>; 2],
}

#[derive(Debug, Clone, Copy)]
pub enum Shape {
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

/// One for each revolution of each pass.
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

impl Lay {
    pub fn new(feed: Feed, shape: Shape, cutting_speed_m_s: Option<f64>) -> Self {
        Self {
            feed,
            shape,
            speeds: [
                Some(1e3 * feed.mm_min / 60.0),
                cutting_speed_m_s.map(|m_s| 1e6 * m_s),
            ],
        }
    }
}
