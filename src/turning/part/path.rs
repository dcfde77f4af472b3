//! The NC program of a turned part, compensated for the nose. Lengths are in mm.

use super::form_left::correction_at;
use super::{TurnedPart, tool_point};
use crate::error::Result;
use crate::geometry::extent;
use crate::nc::{Job, NcOptions, Writer, check_moves, chords, decimals_for, write_passes};
use crate::part::ProfilePoint;
use crate::process::chip_between_arcs;
use crate::turning::Turning;
use nalgebra::Vector2;

/// Above the highest point of the blank.
const SAFE_HEIGHT: f64 = 1.0;
/// The tool comes down at `APPROACH_RATE` until it is this far from the material.
const APPROACH_GAP: f64 = 0.1;
const APPROACH_RATE: f64 = 100.0;
/// A curved pass has at least so many chords, so that none can span a ripple or a change of feed.
const PIECES: usize = 200;

fn notes(part: &TurnedPart, is_corrected: bool, options: &NcOptions) -> Vec<String> {
    let mut notes = vec![
        format!(
            "X IS A {}, FROM THE SPINDLE AXIS. Z0 IS THE VERTEX OF THE FINISHED PART",
            if options.x_is_diameter {
                "DIAMETER"
            } else {
                "RADIUS"
            }
        ),
        format!(
            "COMPENSATED FOR A NOSE RADIUS OF {}. TOUCH OFF THE TIP IN Z AND THE CENTRE OF THE NOSE IN X",
            options.size(part.tool.nose_radius_mm)
        ),
        format!(
            "PART DIAMETER {}, SAG {}. THE BLANK MUST BE NO WIDER: THE TOOL COMES DOWN AT THE RIM",
            options.size(2.0 * part.sag().rim),
            options.size(part.sag().profile_at(part.sag().rim).z)
        ),
        match &part.stock {
            None => format!(
                "ONE PASS. THE BLANK MUST ALREADY BE WITHIN {} OF THE PART",
                options.size(part.depth)
            ),
            Some(stock) => format!(
                "{} ROUGHING PASSES FROM A {} THAT CROSSES THE AXIS AT Z {}",
                stock.passes,
                stock.radius().map_or("FLAT".into(), |mm| format!(
                    "SPHERE OF RADIUS {}",
                    options.size(mm)
                )),
                options.size(stock.height(0.0) + part.depth)
            ),
        },
    ];
    notes.extend(is_corrected.then(|| "THE FINISHING PASS TAKES OUT A MEASURED FORM ERROR".into()));
    notes
}

/// The points of one pass, each with the feed rate of the move that ends there.
type Points = Vec<([(char, f64); 2], f64)>;

/// `depth` is how far the tool sinks into the material at the start, which it does at `plunge_rate`.
fn write_pass(
    writer: &mut Writer,
    points: &Points,
    (depth, plunge_rate): (f64, f64),
    (safe_z, approach_rate): (f64, f64),
) {
    let ([x, (_, z)], rate) = points[0];
    writer.rapid(&[x]);
    writer.feed(&[('Z', z + depth + APPROACH_GAP)], approach_rate);
    writer.feed(&[('Z', z + depth)], rate);
    writer.feed(&[('Z', z)], plunge_rate);
    writer.curve(&points[1..]);
    let [_, (_, z)] = points[points.len() - 1].0;
    writer.feed(&[('Z', z + depth + APPROACH_GAP)], approach_rate);
    writer.rapid(&[('Z', safe_z)]);
}

pub fn program(case: &Turning, options: &NcOptions, is_preview: bool) -> Result<String> {
    let part = case.needed_part()?;
    let (sag, nose, feed) = (
        part.sag(),
        part.tool.nose_radius_mm,
        part.feed.at_whole_speed(),
    );
    part.fit().check()?;
    let correction = case
        .part
        .as_ref()
        .map_or(&[][..], |part| &part.correction_nm);
    let blank = |at: &ProfilePoint| part.stock.as_ref().map_or(at.z, |stock| stock.height(at.r));
    let cusp = part.roughing_cusp(nose);
    let deepest = part.depth + part.stock.as_ref().map_or(0.0, |stock| stock.step);
    let (tolerance, rim) = (options.tolerance_mm(), sag.profile_at(sag.rim));
    let mut notes = notes(&part, !correction.is_empty(), options);
    if !part.roughing_warnings(&case.limits).is_empty() {
        notes.push("WARNING: ROUGHING BREAKS THE LIMIT ON THE FEED OR THE CHIP".into());
    }
    let job = Job {
        title: "TURNING, FROM RIM TO CENTRE".into(),
        notes,
        is_lathe: true,
        rpm: feed.rpm,
        safe_z: extent(part.survey.places.iter().map(blank)).1 + deepest / rim.cos + SAFE_HEIGHT,
        decimals: decimals_for(0.1 * tolerance / options.mm_per_unit()),
        rate_error: 1e-5,
    };
    let mut writer = Writer::new(options, &job)?;
    let approach = (job.safe_z, APPROACH_RATE.min(part.max_feed));
    let words = |point: Vector2<f64>, lift: f64| [('X', point.x), ('Z', point.y + lift)];

    if let Some(stock) = &part.stock {
        let (passes, rate) = (part.roughing_passes(), 1e-3 * stock.feed_um_rev * feed.rpm);
        let chip = chip_between_arcs(1e3 * nose, stock.feed_um_rev, 1e3 * stock.step, None);
        let plunge_rate = rate * (chip / stock.feed_um_rev).min(1.0);
        let path = |from: f64, to: f64| {
            chords((from, to), 16, tolerance.max(0.05 * part.depth), &mut |r| {
                tool_point(nose, &sag.profile_at(r))
            })
        };
        check_moves((passes.len() * path(sag.rim, 0.0).len()) as f64)?;
        write_passes(&mut writer, passes.len(), is_preview, &mut |writer, k| {
            let points = path(
                part.survey.places[passes[k].outer].r,
                part.survey.places[passes[k].inner].r,
            )
            .into_iter();
            let points = points
                .map(|(_, point)| (words(point, passes[k].lift), rate))
                .collect();
            write_pass(writer, &points, (stock.step + cusp, plunge_rate), approach);
        });
        writer.line("(FINISHING PASS)");
    }

    let pieces = if sag.is_flat() && correction.is_empty() {
        1
    } else {
        PIECES
    };
    let path = chords((sag.rim, 0.0), pieces, tolerance, &mut |r| {
        tool_point(nose, &sag.profile_at(r))
            - Vector2::new(0.0, 1e-6 * correction_at(correction, r / sag.rim))
    });
    check_moves(path.len() as f64)?;
    // A chord runs at the slower of the feeds of its ends, so that no cusp is higher than promised.
    let ratio = |k: usize| part.feed_ratio(nose, &sag.profile_at(path[k].0));
    let points = (0..path.len())
        .map(|k| {
            (
                words(path[k].1, 0.0),
                feed.mm_min * ratio(k).min(ratio(k.saturating_sub(1))),
            )
        })
        .collect();
    // Sinking by the chip's thickness in each revolution takes no thicker chip than the pass does.
    let chip = part
        .grooves_at(&case.grooves()?, &rim)
        .thickest_chip(None)
        .min(feed.um_rev);
    write_pass(
        &mut writer,
        &points,
        ((part.depth + cusp) / rim.cos, 1e-3 * chip * feed.rpm),
        approach,
    );
    Ok(writer.finish())
}
