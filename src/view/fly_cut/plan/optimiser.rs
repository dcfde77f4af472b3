//! The optimiser's result in words, and as a chart of time against finish.

use crate::error::Result;
use crate::figure::{Axis, Chart, Figure, Ink, Pick, Series, Stroke};
use crate::fly_cut::plan::shift::shift_text;
use crate::fly_cut::plan::{Optimum, Plan};
use crate::fly_cut::{PreparedFlyCut, Strategy};
use crate::geometry::extent;
use crate::outlook::Assessment;
use crate::process::{Candidate, Process};
use crate::units::{Unit, UnitSystem, duration, significant};
use crate::view::common::{Basis, Group, Readout};

/// Lists the settings, the finish and the time of the quickest plan, with a button that applies it.
pub fn summary(
    case: &PreparedFlyCut,
    optimum: &Optimum,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Group> {
    let best = &optimum.best;
    let planned = case.edited(&best.edits)?.candidate();
    let requirements = assessment
        .requirements
        .as_ref()
        .filter(|requirements| requirements.forecast.is_some());
    let expected = requirements.map(|requirements| {
        let estimate = requirements.estimate(&planned.conditions(), &planned.ideal_finish());
        let doubt = if estimate.extrapolated {
            ". No trial is like this plan, so measure it first"
        } else {
            ""
        };
        Readout::new(
            format!("Expected {}", requirements.goal.parameter.name()),
            estimate.nm,
            Unit::Nm,
            units,
        )
        .basis(Basis::Measurement)
        .note(Unit::Nm.show_range(estimate.range, units) + doubt)
    });
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let name = |plan: &Plan| match plan.strategy {
        Strategy::Horizontal => "horizontal",
        Strategy::Vertical => "vertical",
    };
    let saved = match optimum.without_shift.as_ref().zip(optimum.time_saved_s) {
        None => {
            Readout::words("Saved by shift", "–").note("No plan meets the target without a shift")
        }
        Some((plain, saved)) => Readout::words("Saved by shift", duration(saved))
            .note(format!(
                "That is {} % of the {} that the best plan takes without a shift ({})",
                significant(100.0 * saved / plain.total_time_s, 2),
                duration(plain.total_time_s),
                name(plain)
            ))
            .action("Ignore shift", plain.edits.clone()),
    };
    let ramp = Unit::Ms.show(
        case.cautious_machine().ramp_tolerance_ms.unwrap_or(0.0),
        units,
    );
    let trust = match case
        .given
        .machine
        .spindle_tolerance_pct
        .or(case.given.machine.pass_jitter_ms)
    {
        Some(_) => format!(
            "The plan still works with this machine's errors, and with a ramp time that is {ramp} off"
        ),
        None => {
            format!(
                "The plan still works with a ramp time that is {ramp} off. Type the spindle's errors under Shift"
            )
        }
    };
    let rows = [
        Readout::words("Time", duration(best.total_time_s)).action("Apply", best.edits.clone()),
        Readout::words("Strategy", name(best)),
        Readout::setting("Spindle speed", best.spindle_rpm, Unit::Rpm, units),
        Readout::setting("Feed rate", best.feed_mm_min, Unit::MmMin, units),
        Readout::setting("Step", best.step_um, Unit::Um, units),
        Readout::setting("Entry", best.entry_mm, Unit::Mm, units)
            .note("Keep every digit, or the shift will change"),
        Readout::setting("Retreat", best.retreat_mm, Unit::Mm, units),
        Readout::words("Shift ratio", shift_text(best.shift_ratio, 3)).note(trust),
        row("Ideal Sa", best.sa_nm, Unit::Nm),
        row("Ideal Sz", best.sz_nm, Unit::Nm),
        row("Thickest chip", best.max_chip_thickness_um, Unit::Um).note(format!(
            "{} in the first pass",
            Unit::Um.show(planned.thickest_chip(None), units)
        )),
        saved,
    ];
    let mut group = Group::new("Quickest plan", rows);
    group.readouts.splice(1..1, expected);
    Ok(group)
}

/// Draws the least time in which each finish can be cut. A tap on a point applies its plan.
pub fn front(case: &PreparedFlyCut, optimum: &Optimum, units: UnitSystem) -> Result<Figure> {
    let parameter = case.terms.parameter();
    let point = |plan: &Plan| (plan.nm(parameter), plan.total_time_s);
    let start = (
        parameter.of(&case.areal()),
        case.needed_raster()?.total_time(),
    );
    let front = || optimum.front.iter().map(point);
    let series = vec![
        Series::new("", Ink::Exact, Stroke::Line, front()),
        Series::new("Quickest", Ink::Exact, Stroke::Rings, front()),
        Series::new(
            "No shift",
            Ink::Formula,
            Stroke::Dots,
            optimum.without_shift.iter().map(point),
        ),
        Series::new(
            "For target",
            Ink::Target,
            Stroke::Dots,
            [point(&optimum.best)],
        ),
        Series::new("At start", Ink::Present, Stroke::Dots, [start]),
    ];
    let range = |pick: fn(&(f64, f64)) -> f64| {
        let (low, high) = extent(series.iter().flat_map(|series| &series.points).map(pick));
        (low / 1.2, high * 1.2)
    };
    let (roughness, time) = (range(|point| point.0), range(|point| point.1));
    let x = Axis::new(parameter.name(), Unit::Nm, units, roughness).log(true);
    let y = Axis::new(
        "Time",
        if time.1 > 600.0 {
            Unit::SAsMin
        } else {
            Unit::S
        },
        units,
        time,
    )
    .log(true);
    let mut chart = Chart::new(x, y, series);
    let plans = optimum
        .front
        .iter()
        .chain([&optimum.best])
        .chain(&optimum.without_shift);
    chart.picks = plans
        .map(|plan| Pick::new(point(plan), &plan.edits))
        .collect();
    Ok(Figure::chart(
        chart,
        "A smoother finish takes longer. Tap a point to use its plan.",
    ))
}
