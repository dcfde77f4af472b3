//! The passes that take a blank down to the allowance for finishing. Lengths are in mm.
//!
//! Each follows the finishing path, raised along the spindle axis, where that meets the blank.

use super::TurnedPart;
use super::contact::Nose;
use crate::edge::NoseForm;
use crate::error::Problem;
use crate::geometry::{extent, sag};
use crate::part::fields::ROUGHING_DEPTH;
use crate::part::{ProfilePoint, Stock, allowance, sphere};
use crate::process::{Rotor, RoughCut, RoughingCracks, chip_between_arcs};
use crate::text::message;
use crate::units::Unit::Um;
use std::ops::Range;

/// One roughing pass.
pub struct RoughingPass {
    /// How far the pass runs above the finishing path, in mm.
    pub lift: f64,
    /// The rings of the part's track that it runs over.
    pub rings: Range<usize>,
}

impl TurnedPart {
    /// The roughing, if the blank needs any.
    pub fn rough_cut(&self) -> Option<RoughCut<'_>> {
        RoughCut::of(self.stock.as_ref(), self.depth, self.survey.cos_steepest)
    }

    /// The nose that roughs, where that of the finishing tool has this radius.
    pub(super) fn rougher(&self, nose: f64) -> Nose {
        match self.stock.as_ref().and_then(|stock| stock.nose) {
            Some(radius) => Nose {
                form: NoseForm::ROUND,
                radius,
            },
            None => Nose {
                form: self.form,
                radius: nose,
            },
        }
    }

    /// How many last passes come between roughing and the finishing pass.
    pub fn last_passes(&self) -> usize {
        self.stock.as_ref().map_or(0, |stock| stock.last_passes)
    }

    /// What roughing leaves for the last passes and the finishing pass, in mm along the spindle
    /// axis.
    pub fn allowance(&self) -> f64 {
        allowance(self.stock.as_ref(), self.depth)
    }

    /// The roughing passes, from the first to the last. Each starts and ends at an end of the track,
    /// or clear of the blank.
    pub fn roughing_passes(&self) -> Vec<RoughingPass> {
        let (Some(stock), nose, track) = (&self.stock, self.rougher(self.nose), &self.track) else {
            return Vec::new();
        };
        let resting = stock.resting(nose.radius);
        let buried = |at: &ProfilePoint| {
            let tip = nose.tip(at);
            stock.vertex + resting.map_or(0.0, |curvature| sphere(curvature, tip.x) - tip.y)
        };
        let deepest = |ring: usize| extent(track.ring(ring).iter().map(buried)).1;
        let (buried, first) = (
            Vec::from_iter(track.on_blank.clone().map(deepest)),
            track.on_blank.start,
        );
        let pass = |k: usize| {
            let (raised, end) = (k as f64 * stock.step, track.all().end);
            let inner = buried.iter().position(|&depth| depth > raised);
            let outer = buried.iter().rposition(|&depth| depth > raised);
            RoughingPass {
                lift: self.allowance() + raised,
                rings: inner.map_or(0, |k| (first + k).saturating_sub(1))
                    ..outer.map_or(end, |k| (first + k + 2).min(end)),
            }
        };
        (0..stock.passes).rev().map(pass).collect()
    }

    /// The radius of the roughing edge at the tightest place, and the stretch of its marks there.
    fn roughing_marks(&self, nose: f64) -> (f64, f64) {
        let (radius, stretch) = self.rougher(nose).radius_and_stretch(&self.tightest);
        (
            radius * stretch,
            stretch * self.along_the_slope(&self.tightest),
        )
    }

    /// How high the cusps of the last roughing pass stand at the worst place, in mm. The finishing
    /// pass cuts them too.
    pub fn roughing_cusp(&self, nose: f64) -> f64 {
        self.rough_cut().map_or(0.0, |RoughCut { stock, .. }| {
            let (radius, stretch) = self.roughing_marks(nose);
            sag(radius, (0.5e-3 * stock.feed_um_rev * stretch).min(radius)).min(stock.thickest)
        })
    }

    /// Finds whether roughing cracks the part, if a chip over `critical_um` does so.
    pub fn roughing_cracks(&self, critical_um: f64) -> Option<RoughingCracks> {
        let (rough, (radius, stretch)) = (self.rough_cut()?, self.roughing_marks(self.nose));
        let (feed, depth) = (
            rough.stock.feed_um_rev * stretch,
            rough.stock.step.min(radius),
        );
        rough.cracks(critical_um, self.limits.crack_depth_um, &|height| {
            chip_between_arcs(1e3 * radius, feed, 1e3 * depth, height)
        })
    }

    /// Warnings about a roughing cut that is too fast for the machine, or too deep for the flank.
    pub fn roughing_warnings(&self) -> Vec<Problem> {
        let Some(rough) = self.rough_cut() else {
            return Vec::new();
        };
        let mut warnings = rough.warnings(
            self.feed.rpm,
            Rotor::Part,
            2.0 * self.blank_edge,
            &self.limits,
        );
        warnings.extend(self.too_deep_for_the_flank());
        warnings
    }

    /// The depth of the roughing passes that the finishing tool makes, which is zero if it makes none.
    pub(super) fn own_roughing_depth(&self) -> f64 {
        self.stock
            .as_ref()
            .map_or(0.0, Stock::step_of_finishing_tool)
    }

    /// Where only roughing takes the cut past the leading flank, a shallower pass is the cure.
    fn too_deep_for_the_flank(&self) -> Option<Problem> {
        let (nose, spare_deg) = (self.nose, self.tool.lead_deg? - self.needs.touches_deg()[0]);
        let most = nose * (1.0 - spare_deg.max(0.0).to_radians().cos());
        (self.own_roughing_depth() > most && self.depth + self.beyond_the_depth(nose) <= most).then(
            || {
                let message = message!(
                    "The leading flank would clear the part with a roughing depth of at most {}.",
                    Um.upper_limit(1e3 * most)
                );
                Problem::new(ROUGHING_DEPTH.path, message)
            },
        )
    }
}
