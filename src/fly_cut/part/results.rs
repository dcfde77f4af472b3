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

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct MilledPartResults {
    /// While the tool is on the part. Absent if it gouges, as are the next two.
    #[serde(default, skip_serializing_if = "is_default")]
    pub cutting_time_s: Option<f64>,
    /// With a path: with the moves between passes.
    #[serde(default, skip_serializing_if = "is_default")]
    pub total_time_s: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub passes: Option<usize>,
    /// The height on the rim that is furthest from the vertex's.
    pub sag_mm: f64,
    pub max_slope_deg: f64,
    /// In X and Y.
    pub roughest_at_mm: (f64, f64),
    pub tool: ToolFit,
}

impl MilledPartResults {
    /// `cut` is the case's cut of a flat, with a fresh tool.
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

    /// The time of the whole job or, without a tool path, the time in the cut.
    pub(crate) fn seconds(&self) -> Option<f64> {
        self.total_time_s.or(self.cutting_time_s)
    }
}
