//! The NC program of a raster over a part, compensated for the swing and the nose.

use super::passes::Passes;
use crate::error::{Problem, Result, require};
use crate::fly_cut::FlyCut;
use crate::fly_cut::plan::fields::LENGTH;
use crate::fly_cut::raster::Move;
use crate::nc::{Job, NcOptions, Writer, check_moves, chords, decimals_for, write_passes};
use nalgebra::Vector3;

/// A curved pass has at least so many chords, so that none can span a ripple.
const PIECES: usize = 16;

pub fn program(case: &FlyCut, options: &NcOptions, is_preview: bool) -> Result<String> {
    let (part, cut) = (case.needed_part()?, case.fresh_setup()?);
    part.fit(&cut).check()?;
    let path = &case
        .path
        .ok_or_else(|| Problem::new("path", "This needs a tool path, and the case has none."))?;
    require!(
        part.boundary.is_covered(),
        LENGTH.path,
        "The path covers only some of the part, and the tool could hit the rest. Make its length and width those of the part. For a rectangular part, give its diagonal as the diameter."
    );
    let (mut passes, feed, tolerance) = (
        Passes::new(&part, case)?,
        case.cut.feed()?.at_whole_speed(),
        options.tolerance_mm(),
    );
    passes.feed_rate = feed.mm_min;
    let points = |pass: usize| {
        let (span, mut point) = passes.track(pass);
        chords(
            span,
            if part.sag().is_flat() { 1 } else { PIECES },
            tolerance,
            &mut point,
        )
    };
    check_moves(Passes::sum(passes.count, &|pass| {
        points(pass).len() as f64 + 6.0
    }))?;
    let ((name, axes), safe_z) = (cut.strategy.in_a_program(), passes.safe_z(path));
    let [x, y] = [0, 1].map(|axis| options.size(2.0 * part.boundary.half_sides[axis]));
    let outline = match part.boundary.is_rectangular() {
        true => format!("A RECTANGLE OF {x} IN X AND {y} IN Y"),
        false => format!("ROUND, OF DIAMETER {x}"),
    };
    let job = Job {
        title: format!("FLY CUT OF A PART, {name}, {} PASSES", passes.count),
        notes: vec![
            "X0 Y0 Z0 IS THE LOWEST POINT OF THE SWING AT THE VERTEX OF THE FINISHED PART. SPINDLE AXIS ALONG Y".into(),
            format!("THE PART IS {outline}, WITH NOTHING BEYOND IT"),
            format!("COMPENSATED FOR A SWING RADIUS OF {} AND A NOSE RADIUS OF {}", options.size(case.tool.swing_radius_mm), options.size(case.tool.nose_radius_mm)),
            format!("THE BLANK MUST ALREADY BE WITHIN {} OF THE PART", options.size(1e-3 * cut.depth)),
            format!("ENTRIES AND RETREATS RUN {} PAST ITS EDGE. KEEP CLAMPS AND FLANGES CLEAR OF THE WHOLE SWING THERE", options.size(path.entry_mm.max(path.retreat_mm))),
        ],
        is_lathe: false,
        rpm: feed.rpm,
        safe_z,
        decimals: decimals_for(0.1 * tolerance / options.mm_per_unit()),
        rate_error: 1e-5,
    };
    let mut writer = Writer::new(options, &job)?;
    let first = passes.corners(0, path)[0];
    writer.rapid(&[(axes[0], first.x), (axes[1], first.y)]);
    let mut here = Vector3::new(first.x, first.y, safe_z);
    write_passes(
        &mut writer,
        passes.count,
        is_preview,
        &mut |writer, pass| {
            let corners @ [.., end, retreat] = passes.corners(pass, path);
            passes
                .link(here, corners, path)
                .for_each(|motion| motion.write(writer, axes));
            let moves: Vec<_> = points(pass)
                .iter()
                .skip(1)
                .map(|(_, at)| ([(axes[0], at.x), ('Z', at.y)], feed.mm_min))
                .collect();
            writer.curve(&moves);
            if retreat != end {
                Move {
                    from: end,
                    to: retreat,
                    rate: feed.mm_min,
                    cuts: true,
                }
                .write(writer, axes);
            }
            here = retreat;
        },
    );
    writer.feed(
        &[('Z', safe_z.max(here.z + path.clearance_mm))],
        path.rapid_mm_min,
    );
    Ok(writer.finish())
}
