//! What a slow tool servo asks of the Z slide and of the control, held against their limits.

use super::breach::{Breach, Limit};
use super::limits::{Limits, MAX_BLOCKS, MAX_STROKE, MAX_Z_ACCELERATION, MAX_Z_SPEED};

/// Without the machine's own figures, these are taken as the most that is usual. The blocks are
/// those of public Moore Nanotech programs, and the others are rules of thumb.
const USUAL_SPEED_MM_S: f64 = 25.0;
const USUAL_ACCELERATION_M_S2: f64 = 0.5;
const USUAL_BLOCKS_PER_S: f64 = 1000.0;

/// The hardest that a servo works at one spindle speed.
#[derive(Debug, Clone, Copy, Default)]
pub struct ServoLoad {
    /// The most that Z moves in and out in one revolution, in µm.
    pub stroke_um: f64,
    /// The highest speed of Z, in mm/s.
    pub speed_mm_s: f64,
    /// The highest acceleration of Z, in m/s².
    pub acceleration_m_s2: f64,
    /// The lines of the program that are run in each second.
    pub blocks_per_s: f64,
}

impl ServoLoad {
    /// The limits that this load breaks.
    pub fn breaches(&self, limits: &Limits) -> Vec<Breach> {
        let over =
            |limit, field, found, most: Option<f64>| Breach::over(limit, field, found, most?);
        let all = [
            over(
                Limit::Stroke,
                &MAX_STROKE,
                self.stroke_um,
                limits.max_stroke_um,
            ),
            over(
                Limit::ZAcceleration,
                &MAX_Z_ACCELERATION,
                self.acceleration_m_s2,
                limits.max_z_acceleration_m_s2,
            ),
            over(
                Limit::ZSpeed,
                &MAX_Z_SPEED,
                self.speed_mm_s,
                limits.max_z_speed_mm_s,
            ),
            over(
                Limit::Blocks,
                &MAX_BLOCKS,
                self.blocks_per_s,
                limits.max_blocks_per_s,
            ),
        ];
        all.into_iter().flatten().collect()
    }
}

impl Limits {
    /// The usual limits of a servo, for each one that the user has not given.
    pub(crate) fn usual_for_a_servo(&self) -> Self {
        let unless = |given: Option<f64>, usual: f64| given.is_none().then_some(usual);
        Self {
            max_z_speed_mm_s: unless(self.max_z_speed_mm_s, USUAL_SPEED_MM_S),
            max_z_acceleration_m_s2: unless(self.max_z_acceleration_m_s2, USUAL_ACCELERATION_M_S2),
            max_blocks_per_s: unless(self.max_blocks_per_s, USUAL_BLOCKS_PER_S),
            ..Self::default()
        }
    }
}

/// The breach that slows the spindle most, and the share of its speed that is then left.
pub fn slowest(breaches: &[Breach]) -> Option<(&Breach, f64)> {
    let shares = (breaches.iter()).filter_map(|breach| Some((breach, breach.spindle_share()?)));
    shares.reduce(|least, next| if next.1 < least.1 { next } else { least })
}
