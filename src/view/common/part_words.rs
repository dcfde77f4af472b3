//! What is said of a part, turned or milled: its shape, its sag table and the tool that it needs.

use super::{Group, Readout, Report, ReportTable, Topic, Working};
use crate::edge::fields::{NOSE, SWING};
use crate::error::Result;
use crate::formats::csv_out;
use crate::geometry::evenly;
use crate::input::{Edit, Field};
use crate::part::fields::{CORRECTION_KEYS, RECUT_KEY};
use crate::part::{Correction, Roughing, Sag, Stock, Survey, SurveyPoint};
use crate::process::{Fit, ToolInCut};
use crate::units::Unit::{Degree, Mm, Nm, S, Um};
use crate::units::{UnitSystem, duration, fixed, round_down, trimmed};
use nalgebra::Vector2;
use serde_json::Value;

const ON_A_CURVE: &str = "The result is for the part's roughest place. The curve of the surface changes the radius and the spacing of the marks there.";

/// Adds an assumption to a working if the part is curved. It says that the figures are those of a
/// flat which stands for the part's roughest place.
pub fn on(is_curved: bool, working: Working) -> Working {
    match is_curved {
        true => working.assuming(ON_A_CURVE),
        false => working,
    }
}

/// Returns what every step about the part shows while the case has none. Any other topic
/// is an error.
pub fn no_part(topic: Topic) -> Result<Report> {
    if !topic.is_of_the_part() {
        return Err(topic.unknown());
    }
    Ok(Report {
        headline: vec![Readout::words("Part", "none").note("type its diameter to add one")],
        ..Report::default()
    })
}

/// Makes the readout of a cutting time. Its working gives the `meaning` of the time in words, and
/// the `assumption` behind it.
pub fn time(seconds: f64, meaning: &str, assumption: &str, units: UnitSystem) -> Readout {
    let working = Working::new(units)
        .solved("Time", meaning, seconds, S)
        .assuming(assumption)
        .source("The geometry of the tool's path");
    Readout::words("Time", duration(seconds)).working(working)
}

/// Names the kind of shape, such as "Convex" or "Saddle", from the curvatures at the vertex or
/// beside the hole.
pub fn kind(sag: &Sag) -> &'static str {
    let bends = sag.at(sag.hole() * Vector2::x()).hessian;
    match bends.trace() {
        _ if sag.is_flat() => "Flat",
        _ if sag.is_freeform() && bends.determinant() < -1e-18 => "Saddle",
        0.0 => "Level in the middle",
        ..0.0 => "Convex",
        _ => "Concave",
    }
}

/// Writes a height, given in mm, to the nanometre or to a tenth of a microinch.
pub fn height(mm: f64, units: UnitSystem) -> String {
    fixed(
        mm / Mm.shown(units).1,
        if units == UnitSystem::Inch { 7 } else { 6 },
    )
}

/// Returns the readouts of the part's kind of shape, its sag at the rim and its steepest slope.
pub fn shape(survey: &Survey<impl SurveyPoint>, units: UnitSystem) -> Vec<Readout> {
    vec![
        Readout::words("Shape", kind(&survey.sag)).note("seen from the tool"),
        Readout {
            symbol: Mm.shown(units).0,
            ..Readout::words("Sag at the rim", height(survey.sag_at_edge, units))
        },
        Readout::new("Steepest slope", survey.steepest_deg(), Degree, units),
    ]
}

/// Returns a row of headings, and then the sag and the slope at each of `places`, which are in mm.
fn sag_rows(
    sag: &Sag,
    places: impl Iterator<Item = Vector2<f64>>,
    units: UnitSystem,
) -> Vec<Vec<String>> {
    let ((symbol, size), axes) = (
        Mm.shown(units),
        if sag.is_freeform() {
            &["X", "Y"][..]
        } else {
            &["Radius"]
        },
    );
    let heading = axes
        .iter()
        .chain(&["Sag"])
        .map(|name| format!("{name} ({symbol})"))
        .chain(["Slope (°)".into()]);
    let row = |at: Vector2<f64>| {
        let (spot, place) = (
            sag.at(at),
            at.iter().take(axes.len()).map(|mm| trimmed(mm / size, 8)),
        );
        place
            .chain([
                height(spot.z, units),
                fixed(spot.gradient.norm().atan().to_degrees(), 3),
            ])
            .collect()
    };
    [heading.collect()]
        .into_iter()
        .chain(places.map(row))
        .collect()
}

/// The places of so many even steps from the centre or the hole to the rim, and the flange's edge.
fn along_the_profile(sag: &Sag, steps: usize) -> Vec<Vector2<f64>> {
    let flange = Some(sag.edge()).filter(|&edge| edge > sag.rim);
    Vec::from_iter((evenly(sag.hole(), sag.rim, steps).chain(flange)).map(|r| r * Vector2::x()))
}

/// Returns the readout of the roughing of a `stock`, which takes so many `seconds` with its last
/// passes. `pass` names what it is counted in, and `cure` adds last passes that remove its cracks.
pub fn roughing(
    stock: &Stock,
    seconds: f64,
    [pass, passes]: [&str; 2],
    cure: Option<&Edit>,
    units: UnitSystem,
) -> Readout {
    let then = match stock.last_passes {
        0 => String::new(),
        1 => ", and 1 last pass follows".into(),
        count => format!(", and {count} last passes follow"),
    };
    let removed = Mm.show(stock.thickest, units);
    let taken = match stock.passes {
        1 => format!("1 {pass} removes"),
        count => format!("{count} {passes} remove"),
    };
    let roughing =
        Readout::words("Roughing", duration(seconds)).note(format!("{taken} {removed}{then}"));
    match cure {
        Some(cure) => roughing.action("Add last passes", vec![cure.clone()]),
        None => roughing,
    }
}

/// Lists the radius of a spherical blank, and the height in mm of the cusps that roughing leaves.
pub fn blank(stock: Option<&Stock>, cusp: f64, units: UnitSystem) -> Option<Group> {
    let radius = stock.and_then(Stock::radius).map(|mm| {
        let side = if mm > 0.0 { "concave" } else { "convex" };
        Readout::setting("Radius of the blank", mm.abs(), Mm, units).note(side)
    });
    let cusps = (cusp > 0.0).then(|| {
        Readout::new("Cusps after roughing", 1e3 * cusp, Um, units)
            .note("the finishing pass must remove these too")
    });
    Some(Group::new("Blank", radius.into_iter().chain(cusps)))
        .filter(|group| !group.readouts.is_empty())
}

/// Makes a short table of sag and slope to check against a drawing. It runs from the centre to the
/// rim or, on a freeform, along X and along Y.
pub fn sag_table(sag: &Sag, units: UnitSystem) -> ReportTable {
    let half = sag.outline.half_sides;
    let places: Vec<Vector2<f64>> = match sag.is_freeform() {
        true => (0..2)
            .flat_map(|axis| {
                evenly(-half[axis], half[axis], 4).map(move |mm| Vector2::ith(axis, mm))
            })
            .filter(|&at| sag.outline.holds(at, -1e-9))
            .collect(),
        false => along_the_profile(sag, 10),
    };
    ReportTable {
        title: "Sag table".into(),
        rows: sag_rows(sag, places.into_iter(), units),
        note: "Heights are positive out of the material, so they are negative on a convex part. Your drawing may use the opposite sign.".into(),
    }
}

/// Writes a fine table of sag and slope as CSV. It has 201 radii or, on a freeform, those points of
/// a 41 × 41 grid that lie within the rim.
pub fn sag_csv(sag: &Sag, units: UnitSystem) -> String {
    let across = |count: usize| evenly(-sag.rim, sag.rim, count);
    let places: Vec<Vector2<f64>> = match sag.is_freeform() {
        true => across(40)
            .flat_map(|y| across(40).map(move |x| Vector2::new(x, y)))
            .filter(|&at| sag.outline.holds(at, -1e-9 * sag.rim))
            .collect(),
        false => along_the_profile(sag, 200),
    };
    csv_out::write(sag_rows(sag, places.into_iter(), units))
}

/// Returns the readout of whether the tool fits, as far as the case describes it.
pub fn fits(fit: &Fit) -> Readout {
    match (fit.limits.fits, fit.is_described) {
        (false, _) => Readout::words("This tool", "does not fit").alarming_unless(false),
        (true, true) => Readout::words("This tool", "fits"),
        (true, false) => Readout::words("This tool", "may fit").note("type its angles to be sure"),
    }
}

/// Reports whether the tool fits the part, and which radii and angles the part needs of it.
pub fn tool(tool: &ToolInCut, fit: &Fit, units: UnitSystem) -> Report {
    let (nose, swing, verdict, fit) = (tool.nose, tool.swing, fits(fit), &fit.limits);
    let largest = |label: &str, field: &Field, most: Option<f64>, given: f64| match most {
        None => Readout::words(label, "any").note(if swing.is_some() {
            "the part is not concave in this direction"
        } else {
            "the part is nowhere concave"
        }),
        Some(most) if given <= most => Readout::new(label, Mm.at_most(most, units), Mm, units),
        // A tool that only just fits leaves very high cusps.
        Some(most) => {
            let roomy = round_down(0.8 * most, 2);
            Readout::new(label, Mm.at_most(most, units), Mm, units)
                .alarming_unless(false)
                .note(format!("try {}", Mm.show(roomy, units)))
                .action("Use", vec![Edit::new(field, roomy)])
        }
    };
    let least = |label: &str, degrees: f64| {
        Readout::new(label, Degree.at_least(degrees, units), Degree, units)
    };
    let mut headline = vec![
        verdict,
        largest("Largest nose", &NOSE, fit.max_nose_radius_mm, nose),
    ];
    headline.extend(
        swing.map(|swing| largest("Largest swing", &SWING, fit.max_swing_radius_mm, swing)),
    );
    headline.push(least("Arc needed", fit.min_window_deg).note("if the tool is turned to suit"));
    headline.extend(
        fit.min_clearance_deg
            .map(|degrees| least("Clearance needed", degrees)),
    );
    let arc = [
        least("On the leading side", fit.min_lead_deg),
        least("On the trailing side", fit.min_trail_deg),
        least(
            "Whole arc, if the tool is set square",
            2.0 * fit.min_lead_deg.max(fit.min_trail_deg),
        ),
    ];
    Report {
        headline,
        groups: vec![Group::new("Arc that the nose needs", arc)],
        ..Report::default()
    }
}

/// Gives the size of the correction in the program, if there is one, and offers to take it out.
pub fn correction(correction: &Correction, units: UnitSystem) -> Option<Readout> {
    let removal = CORRECTION_KEYS.map(|path| Edit {
        path,
        value: Value::Null,
    });
    let nm = 1e6 * (correction.range.1 - correction.range.0);
    (correction.is_given() || correction.is_a_recut()).then(|| {
        Readout::new("Correction", nm, Nm, units)
            .note("in the program")
            .action("Remove", removal.into())
    })
}

/// Says how a measured part is cut again, at this `depth` in mm. If the case has a blank to rough,
/// it offers the program for a new one.
pub fn recut(
    correction: &Correction,
    depth: f64,
    roughing: &Roughing,
    units: UnitSystem,
) -> Option<Group> {
    let um = |label: &str, mm: f64| Readout::new(label, 1e3 * mm, Um, units);
    let new_blank = Edit {
        path: RECUT_KEY,
        value: Value::Null,
    };
    let rows = [
        um("The program feeds in by", correction.feed_in)
            .note("Set Z0 at the vertex of the part as it is now, and do not feed in yourself"),
        um("Deepest cut", depth + correction.deepest()).note("where the measured part is highest"),
    ];
    let other = roughing.is_asked_for().then(|| {
        Readout::words("Roughing", "left out")
            .note("the measured part is formed already")
            .action("Cut a new blank", vec![new_blank])
    });
    (correction.is_a_recut())
        .then(|| Group::new("Recut of the measured part", rows.into_iter().chain(other)))
}
