//! The path of a raster cut for a program, with what its operator must know. Lengths are in mm.

use super::flat::FlatRaster;
use super::over_part::PartRaster;
use super::planner::{Raster, operation};
use super::tool_path::{ToolPath, no_path};
use crate::error::{Result, require};
use crate::fly_cut::Strategy;
use crate::fly_cut::part::MilledPart;
use crate::fly_cut::part::passes::Passes;
use crate::fly_cut::plan::fields::{LENGTH, WIDTH};
use crate::fly_cut::plan::shift::shift_text;
use crate::fly_cut::setup::Setup;
use crate::nc::{CutterPath, Note, check_moves};
use crate::process::ToolOnPart;
use crate::process::cutting::Feed;
use crate::units::trimmed;
use std::rc::Rc;

/// The most passes that a program over a flat may have. So many make about 40 MB of text.
const MAX_PASSES: f64 = 500_000.0;
/// Rounding one number of the program may move the shift ratio by this much.
const SHIFT_ERROR: f64 = 1e-4;

fn name(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Horizontal => "HORIZONTAL",
        Strategy::Vertical => "VERTICAL",
    }
}

/// The path over a flat. Its numbers keep enough digits to hold the shift ratio.
pub fn over_a_flat(raster: FlatRaster) -> Result<CutterPath> {
    let (path, passes, axes) = (raster.path, raster.passes(), raster.strategy.axes());
    require!(
        passes <= MAX_PASSES,
        WIDTH.path,
        "The program would have {passes} passes; the limit is {MAX_PASSES}."
    );
    let [along, across, _] = axes;
    let (shift, ramp) = (shift_text(raster.shift(), 4), trimmed(path.ramp_ms, 6));
    let mut notes = vec![
        Note::fact(
            format!("FLAT FROM 0 TO {{}} IN {along:?} AND 0 TO {{}} IN {across:?}"),
            &[path.length_mm, path.width_mm],
        ),
        Note::fact(
            format!("SHIFT RATIO {shift} WITH A RAMP OF {ramp} MS AND OVERRIDES AT 100"),
            &[],
        ),
    ];
    if path.entry_mm < raster.clearing {
        notes.push(Note::warning(
            "THE ENTRY IS TOO SHORT. THE TOOL PLUNGES INTO THE PART",
        ));
    }
    if raster.steps_over_in_the_part() {
        notes.push(Note::warning("THE ZIG-ZAG STEPS OVER INSIDE THE PART"));
    }
    let shift_per_mm = 2.0 * raster.rpm / raster.feed_rate.min(path.rapid_mm_min);
    Ok(CutterPath {
        title: format!("FLY CUT, {}, {passes} PASSES", name(raster.strategy)),
        zero: Note::fact(
            "Z0 IS THE TIP TOUCHING THE UNCUT SURFACE. SPINDLE AXIS ALONG Y",
            &[],
        ),
        notes,
        axes,
        is_lathe: false,
        follows_curves: false,
        rpm: raster.rpm,
        safe_z: raster.safe_z(),
        length_error: SHIFT_ERROR / shift_per_mm,
        rate_error: SHIFT_ERROR / raster.revolutions(),
        operations: vec![operation(raster, passes as usize)],
    })
}

/// The path over a part, compensated for the swing and the nose, whose chords keep within
/// `tolerance`.
pub fn over_a_part(
    part: &Rc<MilledPart>,
    path: Option<ToolPath>,
    cut: &Setup,
    feed: Feed,
    tolerance: f64,
) -> Result<CutterPath> {
    part.fit(cut).check()?;
    let (path, feed, boundary) = (
        path.ok_or_else(no_path)?,
        feed.at_whole_speed(),
        part.boundary,
    );
    require!(
        boundary.is_covered(),
        LENGTH.path,
        "The path covers only some of the part, and the tool could hit the rest. Make its length and width those of the part. For a rectangular part, give its diagonal as the diameter."
    );
    let passes = Passes::new(part, 1e-3 * cut.step, path.linking);
    let (count, mut raster) = (
        passes.count,
        PartRaster::new(passes, path, cut, feed.mm_min),
    );
    raster.tolerance = tolerance;
    check_moves(raster.moves())?;
    let outline = match boundary.is_rectangular() {
        true => "A RECTANGLE OF {} IN X AND {} IN Y",
        false => "ROUND, OF DIAMETER {}",
    };
    Ok(CutterPath {
        title: format!("FLY CUT OF A PART, {}, {count} PASSES", name(cut.strategy)),
        zero: Note::fact(
            "X0 Y0 Z0 IS THE LOWEST POINT OF THE SWING AT THE VERTEX OF THE FINISHED PART. SPINDLE AXIS ALONG Y",
            &[],
        ),
        notes: [
            Note::fact(
                format!("THE PART IS {outline}, WITH NOTHING BEYOND IT"),
                (2.0 * boundary.half_sides).as_slice(),
            ),
            Note::fact(
                "COMPENSATED FOR A SWING RADIUS OF {} AND A NOSE RADIUS OF {}",
                &[part.cutter.swing, part.tool_in(cut).nose],
            ),
            Note::fact(
                "THE BLANK MUST ALREADY BE WITHIN {} OF THE PART",
                &[1e-3 * cut.depth],
            ),
            Note::fact(
                "ENTRIES AND RETREATS RUN {} PAST ITS EDGE. KEEP CLAMPS AND FLANGES CLEAR OF THE WHOLE SWING THERE",
                &[path.entry_mm.max(path.retreat_mm)],
            ),
        ].into_iter().chain(part.tool_on_part(cut).iter().flat_map(ToolOnPart::notes)).collect(),
        axes: cut.strategy.axes(),
        is_lathe: false,
        follows_curves: !part.sag().is_flat(),
        rpm: feed.rpm,
        safe_z: raster.safe_z(),
        length_error: 0.1 * tolerance,
        rate_error: 1e-5,
        operations: vec![operation(raster, count)],
    })
}
