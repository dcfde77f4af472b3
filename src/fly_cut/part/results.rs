//! What `calculate` gives for a raster-milled part.

use super::MilledPart;
use super::passes::Passes;
use crate::fly_cut::raster::{Linking, PartRaster, ToolPath, cutting_time, sampled_sum};
use crate::fly_cut::setup::Setup;
use crate::input::is_default;
use crate::part::{Stock, ToolFit};
use crate::process::cutting::Feed;
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;

/// Roughing is timed from so many of its layers.
const TIMED_LAYERS: usize = 6;

/// The results that only a fly cut with a part has: its times, its shape and the fit of the tool.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MilledPartResults {
    /// The time that the finishing raster spends on the part, in seconds. It is absent if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_time_s: Option<f64>,
    /// The time of the whole job with roughing and the moves between passes, in seconds. It is absent without a
    /// tool path, or if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_time_s: Option<f64>,
    /// The number of passes over the part. It is absent if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub passes: Option<usize>,
    /// How many layers of roughing come before the finishing raster. Each is a raster of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughing_layers: usize,
    /// How many last passes over the whole part come between roughing and the finishing raster.
    #[serde(default, skip_serializing_if = "is_default")]
    pub last_passes: usize,
    /// The time that roughing and any last passes spend in the cut, in seconds.
    #[serde(default, skip_serializing_if = "is_default")]
    pub roughing_time_s: f64,
    /// The radius of a blank that is a sphere, in mm. It is negative for a convex blank, and absent
    /// for any other kind.
    #[serde(default, skip_serializing_if = "is_default")]
    pub blank_radius_mm: Option<f64>,
    /// The sag at the edge of the area that is cut, in mm: of all heights on that edge, the one
    /// furthest from that of the vertex. It is positive where the edge stands above the vertex.
    pub sag_mm: f64,
    /// The steepest slope of the area that is cut, in degrees.
    pub max_slope_deg: f64,
    /// Where the finish is roughest, in the machine's X and Y, in mm from the vertex.
    pub roughest_at_mm: (f64, f64),
    /// The sizes and angles that a tool needs for this part, and whether the case's tool has them.
    pub tool: ToolFit,
}

impl MilledPartResults {
    /// Works out the results for a part. `cut` is the case's cut of a flat, with a fresh tool.
    pub(crate) fn of(
        part: &Rc<MilledPart>,
        cut: &Setup,
        feed: Feed,
        path: Option<ToolPath>,
    ) -> Self {
        let (fit, roughest) = (part.fit(cut), part.roughest(cut).at);
        let mut results = Self {
            cutting_time_s: None,
            total_time_s: None,
            passes: None,
            roughing_layers: part.stock.as_ref().map_or(0, |stock| stock.passes),
            last_passes: part.last_passes(),
            roughing_time_s: 0.0,
            blank_radius_mm: part.stock.as_ref().and_then(Stock::radius),
            sag_mm: part.survey.sag_at_edge,
            max_slope_deg: part.survey.steepest_deg(),
            roughest_at_mm: (roughest.x, roughest.y),
            tool: fit.limits,
        };
        if fit.gouges() {
            return results;
        }
        let linking = path.map_or(Linking::OneWay, |path| path.linking);
        let passes = Passes::new(part, part.cutter, 1e-3 * cut.step, linking);
        let (cutting, last) = (
            cutting_time(&passes, feed.mm_min),
            part.last_passes() as f64,
        );
        (results.passes, results.cutting_time_s) = (Some(passes.count), Some(cutting));
        let roughing = part
            .rough_cut()
            .zip(part.rougher())
            .map(|((rough, cut), cutter)| {
                (
                    Passes::new(part, cutter, 1e-3 * cut.step, linking),
                    rough.stock,
                    cut,
                )
            });
        let all_layers = |time: &dyn Fn(Passes, &Setup, f64) -> f64| {
            roughing.as_ref().map_or(0.0, |(passes, stock, cut)| {
                sampled_sum(stock.passes, TIMED_LAYERS, &|layer| {
                    time(
                        passes.in_layer(part.rough_layer(layer)),
                        cut,
                        stock.mm_min(),
                    )
                })
            })
        };
        results.roughing_time_s =
            last * cutting + all_layers(&|passes, _, rate| cutting_time(&passes, rate));
        results.total_time_s = path.map(|path| {
            let whole =
                |passes, cut: &Setup, rate| PartRaster::new(passes, path, cut, rate).seconds();
            (last + 1.0) * whole(passes, cut, feed.mm_min) + all_layers(&whole)
        });
        results
    }

    /// Returns the time of the whole job or, without a tool path, the time in the cut, in seconds.
    pub(crate) fn seconds(&self) -> Option<f64> {
        (self.total_time_s).or(self
            .cutting_time_s
            .map(|seconds| seconds + self.roughing_time_s))
    }
}
