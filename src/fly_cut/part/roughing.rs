//! The roughing of a raster-milled part. Each layer is a coarse raster, raised along Z, that is cut
//! only where it meets the blank. Lengths are in mm.

use super::contact::Cutter;
use super::{MilledPart, cutter_of, seen_from_the_surface};
use crate::error::Problem;
use crate::fly_cut::chip::first_pass_chip;
use crate::fly_cut::setup::Setup;
use crate::part::allowance;
use crate::process::{Limits, Rotor, RoughCut, RoughingCracks};

/// One whole raster over the part.
#[derive(Debug, Clone, Copy, Default)]
pub struct Layer {
    /// How far it runs above the finished surface.
    pub lift: f64,
    /// For a layer of roughing, how far it runs above the last such layer.
    pub raised: Option<f64>,
}

impl MilledPart {
    /// The roughing with its cut of a flat, if the blank needs any.
    pub fn rough_cut(&self) -> Option<(RoughCut<'_>, &Setup)> {
        RoughCut::of(self.stock.as_ref(), self.depth, self.survey.cos_steepest)
            .zip(self.roughing.as_ref())
    }

    /// The cutter that roughs, if the blank needs one.
    pub fn rougher(&self) -> Option<Cutter> {
        self.roughing.as_ref().map(cutter_of)
    }

    /// How many last passes come between roughing and the finishing raster.
    pub fn last_passes(&self) -> usize {
        self.stock.as_ref().map_or(0, |stock| stock.last_passes)
    }

    /// What roughing leaves for the last passes and for finishing.
    pub fn allowance(&self) -> f64 {
        allowance(self.stock.as_ref(), self.depth)
    }

    /// A layer of roughing, counted from 0 for the last one, which is the lowest.
    pub fn rough_layer(&self, count: usize) -> Layer {
        let raised = count as f64 * self.stock.as_ref().map_or(0.0, |stock| stock.step);
        Layer {
            lift: self.allowance() + raised,
            raised: Some(raised),
        }
    }

    /// How high the cusps of the last layer stand at the worst place. Finishing cuts them too.
    pub(super) fn highest_roughing_cusp(&self) -> f64 {
        self.rough_cut().map_or(0.0, |(rough, cut)| {
            let [worst] = self.worst(cut, [|[along, across]| along + across]);
            let [along, across] =
                (worst.marks(cutter_of(cut))).cusps([1e-3 * cut.feed, 1e-3 * cut.step]);
            (along + across).min(rough.stock.thickest)
        })
    }

    /// Finds whether roughing cracks the part, if a chip over `critical_um` does so.
    pub fn roughing_cracks(&self, critical_um: f64, limits: &Limits) -> Option<RoughingCracks> {
        let (rough, cut) = self.rough_cut()?;
        let [thickest] = self.worst(cut, [|[along, _]| along]);
        let local = seen_from_the_surface(cut, thickest.marks(cutter_of(cut)));
        rough.cracks(critical_um, limits.crack_depth_um, &|height| {
            first_pass_chip(&local, height)
        })
    }

    /// Warnings about roughing that is too fast for the machine. `rpm` is the speed of finishing.
    pub fn roughing_warnings(&self, rpm: f64, limits: &Limits) -> Vec<Problem> {
        self.rough_cut().map_or(Vec::new(), |(rough, _)| {
            rough.warnings(rpm, Rotor::FlyCutter, 2.0 * self.cutter.swing, limits)
        })
    }
}
