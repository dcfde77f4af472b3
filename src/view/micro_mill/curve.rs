//! The roughness curve of a milled floor, beside the curve that a formula gives.

use crate::figure::{Figure, nice_above};
use crate::micro_mill::PreparedMicroMill;
use crate::micro_mill::fields::RUNOUT;
use crate::outlook::Assessment;
use crate::process::Process;
use crate::view::common::FigureRequest;
use crate::view::common::curve::{self, Names, TEXTBOOK};

const NAMES: Names = Names {
    exact: "Ideal floor",
    formula: "Formula",
    formula_in_caption: "Shi's formula",
};

/// Draws the floor's roughness against the feed or the run-out. The formula beside it is Shi's for
/// a flat end mill whose forces are given, and otherwise the textbook's.
pub fn figure(
    case: &PreparedMicroMill,
    assessment: &Assessment,
    request: &FigureRequest,
) -> Figure {
    let (mill, sweep) = (case.mill, case.sweep(request.against.as_deref()));
    let mut request = request.clone();
    let is_runout = sweep.field.path == RUNOUT.path;
    // A run-out may be zero, so it cannot set the scale alone.
    if is_runout {
        let far = nice_above((1.4 * mill.runout).max(mill.feed_per_tooth()));
        request.range = request.range.or(Some((0.0, far.min(sweep.allowed.1))));
    }
    let is_shis = case.has_forces && !mill.is_rounded();
    let names = if is_shis { NAMES } else { TEXTBOOK };
    let (chart, mut caption) = curve::chart(&sweep, names, assessment, &request);
    if is_shis {
        caption += match is_runout {
            true => {
                " In Shi's cuts the run-out set most of Rz, so expect it to matter more than the ideal floor shows."
            }
            false => {
                " Shi measured a rougher floor at a faster feed, even where the ideal floor gets smoother."
            }
        };
    }
    Figure::chart(chart, caption)
}
