//! What `calculate` gives for a raster-milled part.

use super::MilledPart;
use super::passes::Passes;
use crate::fly_cut::raster::{Linking, PartRaster, ToolPath, cutting_time};
use crate::fly_cut::setup::Setup;
use crate::input::is_default;
use crate::part::ToolFit;
use crate::process::cutting::Feed;
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;

/// The results that only a fly cut with a part has: its times, its shape and the fit of the tool.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MilledPartResults {
    /// The time that the tool spends on the part, in seconds. It is absent if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_time_s: Option<f64>,
    /// The time of the whole job with the moves between passes, in seconds. It is absent without a
    /// tool path, or if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_time_s: Option<f64>,
    /// The number of passes over the part. It is absent if the tool gouges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub passes: Option<usize>,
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
            sag_mm: part.survey.sag_at_edge,
            max_slope_deg: part.survey.steepest_deg(),
            roughest_at_mm: (roughest.x, roughest.y),
            tool: fit.limits,
        };
        if !fit.gouges() {
            let passes = Passes::new(
                part,
                1e-3 * cut.step,
                path.map_or(Linking::OneWay, |path| path.linking),
            );
            let cutting = cutting_time(&passes, feed.mm_min);
            (results.passes, results.cutting_time_s) = (Some(passes.count), Some(cutting));
            results.total_time_s = path.map(|path| {
                cutting + PartRaster::new(passes, path, cut, feed.mm_min).linking_time()
            });
        }
        results
    }

    /// Returns the time of the whole job or, without a tool path, the time in the cut, in seconds.
    pub(crate) fn seconds(&self) -> Option<f64> {
        self.total_time_s.or(self.cutting_time_s)
    }
}
