//! The passes that take a blank down to the allowance for finishing. Lengths are in mm.
//!
//! Each follows the finishing path, raised along the spindle axis, where that meets the blank.

use super::TurnedPart;
use crate::error::Problem;
use crate::geometry::sag;
use crate::input::Edit;
use crate::part::ProfilePoint;
use crate::part::stock::{Stock, sphere};
use crate::process::limits::CRACK_DEPTH;
use crate::process::{RoughingCracks, chip_between_arcs};
use crate::text::message;
use crate::turning::fields::{LAST_PASSES, ROUGHING_DEPTH, ROUGHING_FEED};
use crate::units::Unit::Um;

/// One roughing pass, which runs inwards between two of the places in the part's survey.
#[derive(Clone, Copy)]
pub struct RoughingPass {
    /// How far the pass runs above the finishing path, in mm.
    pub lift: f64,
    /// The index of the place at which the pass starts, nearer the rim.
    pub outer: usize,
    /// The index of the place at which the pass ends, nearer the centre.
    pub inner: usize,
}

impl TurnedPart {
    /// How many last passes come between roughing and the finishing pass.
    pub fn last_passes(&self) -> usize {
        self.stock.as_ref().map_or(0, |stock| stock.last_passes)
    }

    /// What roughing leaves for the last passes and the finishing pass, in mm along the spindle
    /// axis.
    pub fn allowance(&self) -> f64 {
        (self.last_passes() + 1) as f64 * self.depth
    }

    /// How far the chords of a roughing pass may stray from their curve, in mm. On a steep slope,
    /// the passes lie much closer to the part than their lift says.
    pub(super) fn roughing_chord_error(&self) -> f64 {
        self.depth * (0.5 * self.survey.cos_steepest).min(0.05)
    }

    /// The roughing passes, from the first to the last. Each starts and ends at the rim, at the
    /// centre or clear of the blank.
    pub fn roughing_passes(&self) -> Vec<RoughingPass> {
        let (Some(stock), nose) = (&self.stock, self.nose) else {
            return Vec::new();
        };
        // A nose that rests on a sphere has its centre on another.
        let resting = stock.curvature / (1.0 - nose * stock.curvature).max(1e-3);
        let buried = |at: &ProfilePoint| {
            let point = self.tool_point(at);
            stock.vertex + sphere(resting, point.x) - point.y
        };
        let (buried, last): (Vec<f64>, _) = (
            self.survey.places.iter().map(buried).collect(),
            self.survey.places.len() - 1,
        );
        let pass = |k: usize| {
            let raised = k as f64 * stock.step;
            RoughingPass {
                lift: self.allowance() + raised,
                outer: buried
                    .iter()
                    .rposition(|&depth| depth > raised)
                    .map_or(last, |k| (k + 1).min(last)),
                inner: buried
                    .iter()
                    .position(|&depth| depth > raised)
                    .map_or(0, |k| k.saturating_sub(1)),
            }
        };
        (0..stock.passes).rev().map(pass).collect()
    }

    /// How high the cusps of the last roughing pass stand at the worst place, in mm. The finishing
    /// pass cuts them too.
    pub fn roughing_cusp(&self, nose: f64) -> f64 {
        let (nose, stretch) = self.radius_and_stretch(nose, &self.tightest);
        self.stock
            .as_ref()
            .filter(|stock| stock.passes > 0)
            .map_or(0.0, |stock| {
                let half_feed = (0.5e-3 * stock.feed_um_rev).min(nose);
                (stretch * sag(nose, half_feed)).min(stock.thickest)
            })
    }

    /// Finds whether roughing cracks the part, if a chip over `critical_um` does so and its cracks
    /// go `crack_depth_um` deep. The passes that follow remove least where the part is steepest.
    pub fn roughing_cracks(
        &self,
        critical_um: f64,
        crack_depth_um: Option<f64>,
    ) -> Option<RoughingCracks> {
        let stock = self.stock.as_ref().filter(|stock| stock.passes > 0)?;
        let (nose, stretch) = self.radius_and_stretch(self.nose, &self.tightest);
        let (per_pass, strays) = (
            1e3 * self.depth * self.survey.cos_steepest,
            1e3 * self.roughing_chord_error(),
        );
        let removed = (stock.last_passes + 1) as f64 * per_pass - strays;
        // Only a crack that starts this close to the roughed surface outlasts the later passes.
        let left = crack_depth_um.map(|depth| depth - removed);
        let chip = chip_between_arcs(
            1e3 * nose * stretch,
            stock.feed_um_rev * stretch,
            1e3 * stock.step.min(nose * stretch),
            left.map(|height| height.max(0.0)),
        );
        if chip <= critical_um || left.is_some_and(|height| height <= 0.0) {
            return None;
        }
        let Some(depth) = crack_depth_um else {
            let message = message!(
                "Roughing takes a chip of {}, which is over the limit of {}, so it may leave cracks. Type the crack depth, to see whether finishing removes them, or rough at a slower feed.",
                Um.lower_limit(chip),
                Um.upper_limit(critical_um)
            );
            return Some(RoughingCracks {
                warning: Problem::new(CRACK_DEPTH.path, message),
                remain: false,
                cure: None,
            });
        };
        let needed = ((depth + strays) / per_pass + 1e-9).ceil() - 1.0;
        let is_possible = LAST_PASSES.check(needed).is_ok();
        let message = message!(
            "Roughing leaves cracks {} deep, and finishing removes only {}. {}",
            Um.given(depth),
            Um.upper_limit(removed),
            match is_possible {
                true => format!("Set the last passes to {needed} to remove them."),
                false => "Finish with a deeper cut, or rough at a slower feed.".into(),
            }
        );
        Some(RoughingCracks {
            warning: Problem::new(LAST_PASSES.path, message),
            remain: true,
            cure: is_possible.then(|| Edit::new(&LAST_PASSES, needed as u32)),
        })
    }

    /// Warnings about a roughing cut that is too fast for the machine, or too deep for the flank.
    pub fn roughing_warnings(&self) -> Vec<Problem> {
        let Some(stock) = self.stock.as_ref().filter(|stock| stock.passes > 0) else {
            return Vec::new();
        };
        let too_fast = (stock.mm_min(self.feed.rpm) > self.max_feed).then(|| {
            Problem::new(
                ROUGHING_FEED.path,
                "The roughing feed is over the machine's limit.",
            )
        });
        (too_fast.into_iter())
            .chain(self.too_deep_for_the_flank(stock))
            .collect()
    }

    /// Where only roughing takes the cut past the leading flank, a shallower pass is the cure.
    fn too_deep_for_the_flank(&self, stock: &Stock) -> Option<Problem> {
        let (nose, spare_deg) = (self.nose, self.tool.lead_deg? - self.needs.touches_deg()[0]);
        let most = nose * (1.0 - spare_deg.max(0.0).to_radians().cos());
        (stock.step > most && self.depth + self.beyond_the_depth(nose) <= most).then(|| {
            let message = message!(
                "The leading flank would clear the part with a roughing depth of at most {}.",
                Um.upper_limit(1e3 * most)
            );
            Problem::new(ROUGHING_DEPTH.path, message)
        })
    }
}
