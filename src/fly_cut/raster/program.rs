//! The path of a raster cut for a program, with what its operator must know. Lengths are in mm.

use super::flat::FlatRaster;
use super::over_part::{PartRaster, sampled_sum};
use super::planner::{Raster, whole};
use super::tool_path::{ToolPath, no_path};
use crate::error::{Result, require};
use crate::fly_cut::Strategy;
use crate::fly_cut::part::MilledPart;
use crate::fly_cut::part::passes::Passes;
use crate::fly_cut::part::roughing::Layer;
use crate::fly_cut::plan::fields::{LENGTH, WIDTH};
use crate::fly_cut::plan::shift::shift_text;
use crate::fly_cut::setup::Setup;
use crate::nc::{CutterPath, Note, Operation, check_moves};
use crate::process::cutting::Feed;
use crate::process::{Limits, ToolOnPart, blank_note, correction_note};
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
        roughing: None,
        spiral_points: 0.0,
        safe_z: raster.safe_z(),
        length_error: SHIFT_ERROR / shift_per_mm,
        rate_error: SHIFT_ERROR / raster.revolutions(),
        operations: vec![Operation {
            heading: None,
            moves: Box::new(move |sink| whole(&raster, passes as usize, sink)),
        }],
    })
}

/// The path over a part, compensated for the swing and the nose, whose chords keep within
/// `tolerance`.
pub fn over_a_part(
    part: &Rc<MilledPart>,
    path: Option<ToolPath>,
    cut: &Setup,
    feed: Feed,
    limits: &Limits,
    tolerance: f64,
) -> Result<CutterPath> {
    part.fit(cut).check()?;
    let (path, feed, boundary) = (path.ok_or_else(no_path)?, feed.at_whole_speed(), part.blank);
    require!(
        part.is_covered,
        LENGTH.path,
        "The path covers only some of the part, and the tool could hit the rest. Make its length and width those of the part, with any flange."
    );
    let passes = Passes::new(part, part.cutter, 1e-3 * cut.step, path.linking);
    let (count, rough) = (passes.count, part.rough_cut().zip(part.rougher()));
    let layer = |passes: Passes, cut: &Setup, rate: f64, tolerance: f64| {
        let mut raster = PartRaster::new(passes, path, cut, rate);
        raster.tolerance = tolerance;
        raster
    };
    let roughing = rough.map_or(Vec::new(), |((rough, cut), cutter)| {
        let passes = Passes::new(part, cutter, 1e-3 * cut.step, path.linking);
        let each = (0..rough.stock.passes)
            .rev()
            .map(|count| part.rough_layer(count));
        let raster = |one: Layer| {
            let error = rough
                .chord_error_at(one.raised.unwrap_or(0.0))
                .max(tolerance);
            layer(passes.in_layer(one), cut, rough.program_rate(), error)
        };
        each.map(raster).collect()
    });
    let finishing = |above: usize| {
        let lift = above as f64 * part.depth;
        layer(
            passes.in_layer(Layer { lift, raised: None }),
            cut,
            feed.mm_min,
            tolerance,
        )
    };
    let groups = [
        (None, roughing),
        (
            Some("LAST PASSES"),
            (1..=part.last_passes()).rev().map(finishing).collect(),
        ),
        (part.stock.as_ref().map(|_| "FINISHING"), vec![finishing(0)]),
    ];
    let groups = Vec::from_iter(groups.into_iter().filter(|group| !group.1.is_empty()));
    let moves = |layers: &[PartRaster]| sampled_sum(layers.len(), 4, &|k| layers[k].moves());
    check_moves(groups.iter().map(|group| moves(&group.1)).sum())?;
    let safe_z = groups[0].1[0].safe_z();
    let operation = |(heading, layers): (_, Vec<PartRaster>)| Operation {
        heading,
        moves: Box::new(move |sink| {
            (layers.iter()).for_each(|layer| whole(layer, layer.passes.count, sink))
        }),
    };
    let outline = match boundary.has_sides() {
        true if boundary.is_rectangular() => "A RECTANGLE OF {} IN X AND {} IN Y",
        true => "ROUND WITH FLATS, {} IN X AND {} IN Y",
        false => "ROUND, OF DIAMETER {}",
    };
    let whose = if boundary.rim > part.sag().edge() {
        "BLANK"
    } else {
        "PART"
    };
    let zeroed_on = match part.correction.is_a_recut() {
        true => "PART AS IT IS NOW",
        false => "FINISHED PART",
    };
    let hole = (boundary.hole > 0.0).then(|| {
        Note::fact(
            "THE BLANK MUST HAVE A HOLE OF DIAMETER {} OR MORE",
            &[2.0 * boundary.hole],
        )
    });
    let too_fast = (!part.roughing_warnings(feed.rpm, limits).is_empty())
        .then(|| Note::warning("ROUGHING IS TOO FAST FOR THE MACHINE"));
    Ok(CutterPath {
        title: format!("FLY CUT OF A PART, {}, {count} PASSES", name(cut.strategy)),
        zero: Note::fact(
            format!("X0 Y0 Z0 IS THE LOWEST POINT OF THE SWING AT THE VERTEX OF THE {zeroed_on}. SPINDLE AXIS ALONG Y"),
            &[],
        ),
        notes: [
            Note::fact(
                format!("THE {whose} IS {outline}, WITH NOTHING BEYOND IT"),
                (2.0 * boundary.half_sides).as_slice(),
            ),
            Note::fact(
                "COMPENSATED FOR A SWING RADIUS OF {} AND A NOSE RADIUS OF {}",
                &[part.cutter.swing, part.tool_in(cut).nose],
            ),
            blank_note(part.stock.as_ref(), &part.correction, part.depth, "LAYERS"),
            Note::fact(
                "ENTRIES AND RETREATS RUN {} PAST ITS EDGE. KEEP CLAMPS AND FLANGES CLEAR OF THE WHOLE SWING THERE",
                &[path.entry_mm.max(path.retreat_mm)],
            ),
        ].into_iter().chain(hole).chain(correction_note(&part.correction)).chain(too_fast).chain(part.tool_on_part(cut).iter().flat_map(ToolOnPart::notes)).collect(),
        axes: cut.strategy.axes(),
        is_lathe: false,
        follows_curves: part.is_curved(),
        rpm: feed.rpm,
        roughing: rough.map(|((rough, _), _)| rough.set_up()),
        spiral_points: 0.0,
        safe_z,
        length_error: 0.1 * tolerance,
        rate_error: 1e-5,
        operations: groups.into_iter().map(operation).collect(),
    })
}
