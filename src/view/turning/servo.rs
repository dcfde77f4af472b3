//! The slow tool servo in words and pictures, and the two ways to turn an off-axis part.

use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::process::cutting::{FEED_PER_REV, FEED_RATE, SPINDLE};
use crate::process::{Limit, Process};
use crate::turning::fields::{ON_PARENT, SERVO, SPEED};
use crate::turning::part::TurnedPart;
use crate::turning::part::servo::ANGLES;
use crate::turning::{PreparedTurning, ServoResults};
use crate::units::Unit::{Degree, MS, MS2, Mm, MmS, Nm, PerS, Rpm, Um};
use crate::units::{UnitSystem, duration, round_down, round_to, round_up};
use crate::view::common::{Group, GroupKey, Readout, Report, ReportTable, part_words};
use serde_json::Value;

/// The edits that run the spindle at `rpm`, and keep the feed per revolution.
pub fn at_speed(rpm: f64, feed_um_rev: f64) -> Vec<Edit> {
    vec![
        Edit::new(&SPINDLE, round_down(rpm, 3).floor().max(1.0)),
        Edit::new(&SPEED, Value::Null),
        Edit::new(&FEED_PER_REV, round_to(feed_um_rev, 6)),
        Edit::new(&FEED_RATE, Value::Null),
    ]
}

fn motion(servo: &ServoResults, units: UnitSystem) -> [Readout; 4] {
    [
        Readout::new("Stroke of Z", servo.stroke_um, Um, units),
        Readout::new("Acceleration of Z", servo.acceleration_m_s2, MS2, units),
        Readout::new("Speed of Z", servo.speed_mm_s, MmS, units),
        Readout::new("Blocks", servo.blocks_per_s, PerS, units)
            .note(format!("{} points a turn", servo.points_per_rev)),
    ]
}

/// The servo's figures, for the whole answer of the cut.
pub fn group(servo: &ServoResults, units: UnitSystem) -> Group {
    Group::new("Slow tool servo", motion(servo, units)).key(GroupKey::Servo)
}

/// The fastest spindle speed that the servo can follow, and whose limits say so. There is none
/// without a servo.
fn fastest_spindle(case: &PreparedTurning, part: &TurnedPart) -> Option<(f64, &'static str)> {
    let own = case.part_results()?.servo?.max_spindle_rpm;
    match (
        own,
        part.fastest_rpm(&case.terms.limits.usual_for_a_servo()),
    ) {
        (Some(own), usual) if usual.is_none_or(|usual| own <= usual) => {
            Some((own, "by your limits"))
        }
        (_, usual) => Some((usual?, "on a usual machine")),
    }
}

/// The report of the step about the servo.
pub fn report(case: &PreparedTurning, part: &TurnedPart, units: UnitSystem) -> Report {
    let Some(servo) = case.part_results().and_then(|results| results.servo) else {
        let none =
            Readout::words("Servo", "not needed").note("the part is symmetric about the spindle");
        return Report {
            headline: vec![none.action("Use it anyway", vec![Edit::new(&SERVO, true)])],
            ..Report::default()
        };
    };
    let breaches = part.servo_breaches();
    let breaks = |limit: Limit| breaches.iter().any(|breach| breach.limit == limit);
    let mut limits = [
        Limit::Stroke,
        Limit::ZAcceleration,
        Limit::ZSpeed,
        Limit::Blocks,
    ]
    .into_iter();
    let [stroke, acceleration, speed, blocks] =
        motion(&servo, units).map(|readout| match limits.next().is_some_and(breaks) {
            true => readout.alarming_unless(false).note("over your limit"),
            false => readout,
        });
    let (rpm, note) = fastest_spindle(case, part).unwrap_or((case.feed.rpm, ""));
    let fastest =
        Readout::new("Fastest spindle", round_down(rpm, 3).floor(), Rpm, units).note(note);
    let fastest = match (case.feed.rpm / rpm - 0.99).abs() > 0.0101 {
        _ if breaks(Limit::Stroke) => {
            Readout::words("Fastest spindle", "none").note("no speed shortens the stroke")
        }
        true => fastest.action("Use", at_speed(rpm, case.feed.um_rev)),
        false => fastest,
    };
    let clearance = (part.fit().limits.min_clearance_deg).map(|degrees| {
        Readout::new(
            "Clearance needed",
            Degree.at_least(degrees, units),
            Degree,
            units,
        )
    });
    let slope = Readout::new(
        "Steepest slope along the cut",
        servo.slope_along_cut_deg,
        Degree,
        units,
    );
    let leaving = (case.given.cut.servo && !part.needs_a_servo()).then(|| {
        Readout::words("Servo", "by choice")
            .action("Turn it off", vec![Edit::new(&SERVO, Value::Null)])
    });
    let more = [speed, slope].into_iter().chain(clearance).chain(leaving);
    Report {
        headline: vec![stroke, acceleration, blocks, fastest],
        groups: vec![Group::new("More of the servo", more)],
        ..Report::default()
    }
}

/// Draws Z through one revolution, at the start of the pass and half way in.
pub fn figure(part: &TurnedPart, units: UnitSystem) -> Figure {
    let ((from, to), mut edge) = (part.spiral_ends(), part.resting_edge());
    let circles = [
        ("At the rim", Ink::Exact, from),
        ("Half way in", Ink::Second, 0.5 * (from + to)),
    ];
    let series = circles.map(|(name, ink, x)| {
        let z = edge.round(x);
        let (lowest, highest) = extent(z.iter().copied());
        let um = z
            .iter()
            .cycle()
            .map(|z| 1e3 * (z - 0.5 * (lowest + highest)));
        Series::new(name, ink, Stroke::Line, evenly(0.0, 360.0, ANGLES).zip(um))
    });
    let most = extent(
        series
            .iter()
            .flat_map(|series| &series.points)
            .map(|point| point.1),
    )
    .1;
    let most = round_up(1.05 * most.max(0.1), 1);
    let chart = Chart::new(
        Axis::new("Angle on the part", Degree, units, (0.0, 360.0)),
        Axis::new("Z", Um, units, (-most, most)),
        series.into(),
    );
    let caption = match part.needs_a_servo() {
        true => "This is how Z moves in and out while the part makes one turn.",
        false => "The part is symmetric, so Z need not move in and out as it turns.",
    };
    Figure::chart(chart, caption)
}

/// Sets the two ways to turn an off-axis part side by side, at the case's own speed and feed. Any
/// other part has no such table.
pub fn two_ways(case: &PreparedTurning, units: UnitSystem) -> Option<ReportTable> {
    case.given
        .part
        .as_ref()?
        .off_axis_mm
        .filter(|&mm| mm != 0.0)?;
    let parameter = case.terms.parameter();
    let column = |on_parent: bool| {
        let mut given = case.given.clone();
        given.cut.on_parent = on_parent;
        if on_parent != case.given.is_on_parent() {
            // The other way needs a blank of another size.
            given.roughing = Default::default();
        }
        let way = PreparedTurning::new(&given, &case.memory).ok()?;
        let (part, finish) = (way.part_results()?, parameter.of(&way.areal()));
        let rim = way.feed.rates(Some(part.swing_diameter_mm)).speed_m_s?;
        let fastest = way
            .part
            .as_ref()
            .and_then(|part| fastest_spindle(&way, part));
        let of_servo =
            |show: &dyn Fn(ServoResults) -> String| part.servo.map_or("none".into(), show);
        Some([
            format!("Ø\u{a0}{}", Mm.show(part.swing_diameter_mm, units)),
            duration(part.cutting_time_s),
            Nm.show(finish, units),
            MS.show(rim, units),
            of_servo(&|servo| Um.show(servo.stroke_um, units)),
            of_servo(&|servo| MS2.show(servo.acceleration_m_s2, units)),
            fastest.map_or("any speed".into(), |(rpm, _)| {
                Rpm.quote(round_down(rpm, 3).floor(), units)
            }),
            part_words::fits(&way.part.as_ref()?.fit()).value,
        ])
    };
    let (columns, finish) = (
        [false, true].map(column),
        format!("Ideal {}", parameter.name()),
    );
    let names = [
        "Swing",
        "Finishing time",
        &finish,
        "Speed at the rim",
        "Stroke of Z",
        "Acceleration of Z",
        "The servo allows",
        "This tool",
    ];
    let row = |(k, name): (usize, &str)| {
        let cells = columns
            .iter()
            .map(|column| column.as_ref().map_or("–".into(), |cells| cells[k].clone()));
        [name.into()].into_iter().chain(cells).collect()
    };
    let heading = ["Way", "Centred, with a servo", "In its place on the parent"].map(String::from);
    Some(ReportTable {
        title: "Two ways to turn it".into(),
        rows: [heading.into()]
            .into_iter()
            .chain(names.into_iter().enumerate().map(row))
            .collect(),
        note: format!(
            "Both are at this job's {} and feed. On the parent the spindle can usually run faster, but the cut is interrupted, and the fixture must be balanced. Choose with “{}”.",
            Rpm.quote(case.feed.rpm.round(), units),
            ON_PARENT.label
        ),
    })
}
