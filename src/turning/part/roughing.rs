//! The passes that take a blank down to one finishing cut above the part. Lengths are in mm.
//!
//! Each follows the finishing path, raised along the spindle axis, where that meets the blank.

use super::TurnedPart;
use super::stock::{Stock, sphere};
use crate::error::Problem;
use crate::geometry::sag;
use crate::part::ProfilePoint;
use crate::process::{Limits, chip_between_arcs};
use crate::text::message;
use crate::turning::fields::{ROUGHING_DEPTH, ROUGHING_FEED};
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
                lift: self.depth + raised,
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

    /// Warnings about a roughing cut that is too fast, too heavy or too deep for the flank. They
    /// only warn: the limits hold for the finishing pass, which can take off what roughing has
    /// cracked.
    pub fn roughing_warnings(&self, limits: &Limits) -> Vec<Problem> {
        let Some(stock) = self.stock.as_ref().filter(|stock| stock.passes > 0) else {
            return Vec::new();
        };
        let (nose, stretch) = self.radius_and_stretch(self.nose, &self.tightest);
        let mm_min = stock.mm_min(self.feed.rpm);
        let chip = chip_between_arcs(
            1e3 * nose * stretch,
            stock.feed_um_rev * stretch,
            1e3 * stock.step.min(nose * stretch),
            None,
        );
        let messages = [
            (mm_min > self.max_feed).then(|| "The roughing feed is over the machine's limit.".into()),
            limits.max_chip_thickness_um.is_some_and(|most| chip > most).then(|| message!(
                "Roughing takes a chip of {}, which is over the limit. The finishing cut must be deeper than its cracks.",
                Um.about(chip)
            )),
        ];
        messages
            .into_iter()
            .flatten()
            .map(|message| Problem::new(ROUGHING_FEED.path, message))
            .chain(self.too_deep_for_the_flank(stock))
            .collect()
    }

    /// Where only roughing takes the cut past the leading flank, a shallower pass is the cure.
    fn too_deep_for_the_flank(&self, stock: &Stock) -> Option<Problem> {
        let (nose, spare_deg) = (self.nose, self.tool.lead_deg? - self.needs.touches_deg()[0]);
        let most = nose * (1.0 - spare_deg.max(0.0).to_radians().cos());
        (stock.step > most && self.depth + self.roughing_cusp(nose) <= most).then(|| {
            let message = message!(
                "The leading flank would clear the part with a roughing depth of at most {}.",
                Um.upper_limit(1e3 * most)
            );
            Problem::new(ROUGHING_DEPTH.path, message)
        })
    }
}
