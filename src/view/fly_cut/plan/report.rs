//! The path and its shift in words.

use super::working;
use crate::fly_cut::chip::Chip;

use crate::error::Result;
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::fields::SHIFT;
use crate::fly_cut::finish::areal_of;
use crate::fly_cut::plan::fields::ENTRY;
use crate::fly_cut::plan::shift::{folded, shift_text};
use crate::fly_cut::plan::{Interference, ShiftResults, ShiftTolerance};
use crate::fly_cut::raster::{FlatRaster, Linking, ToolPath};
use crate::fly_cut::setup::Setup;
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::units::{Unit, UnitSystem, duration, fixed, round_up};
use crate::view::common::{Basis, Group, Readout, Report, Topic, in_units};
use crate::view::fly_cut::report::finishes;

/// Returns the report of a flat's plan. The topic `Plan` gives the headline alone, and `Path`
/// or `Shift` adds the groups of that step.
pub fn report(
    case: &PreparedFlyCut,
    topic: Topic,
    assessment: &Assessment,
    units: UnitSystem,
) -> Result<Report> {
    let (results, setup) = (case.essentials(Chip::thickness_only)?, &case.flat.worn);
    let raster = case.raster;
    let mut headline = Vec::from(finishes(case, assessment, units));
    let source = if raster.is_some() {
        "from the path"
    } else {
        "as typed"
    };
    headline.push(
        Readout::words("Shift ratio", shift_text(setup.shift, 3))
            .note(source)
            .working(raster.map(|raster| working::shift(&raster, units))),
    );
    let mut groups = Vec::new();
    match raster {
        None => headline.insert(
            1,
            Readout::words("Time", "–")
                .note("no tool path")
                .action("Add a path", starter(case, setup)),
        ),
        Some(raster) => {
            headline.push(
                Readout::new("Pass time", raster.pass_time(), Unit::S, units)
                    .basis(Basis::Formula)
                    .working(working::pass(&raster, units)),
            );
            headline.insert(
                1,
                Readout::words("Total time", duration(raster.total_time()))
                    .basis(Basis::Formula)
                    .working(working::total(&raster, units)),
            );
            groups.extend((topic == Topic::Path).then(|| path(&raster, units)));
        }
    }
    if topic == Topic::Shift {
        groups.push(shift(case, setup, raster.as_ref(), units));
        if let Some(found) = &results.tolerance {
            groups.push(tolerance(
                found,
                areal_of(&case.with_machine_errors()?, &case.memory).sa_nm,
                units,
            ));
        }
    }
    Ok(Report {
        headline,
        groups,
        warnings: in_units(&results.cautions, units),
        ..Report::default()
    })
}

/// Returns the edits that give a case its first tool path. The path covers a small flat, with an
/// entry that clears the part and keeps the case's shift.
fn starter(case: &PreparedFlyCut, setup: &Setup) -> Vec<Edit> {
    let path = ToolPath {
        linking: Linking::OneWay,
        length_mm: 10.0,
        width_mm: 2.0,
        entry_mm: 0.0,
        retreat_mm: 0.0,
        clearance_mm: 1.5,
        rapid_mm_min: 1000.0,
        ramp_ms: 10.0,
    };
    let mut raster = FlatRaster::new(path, case.given.cut.spindle_rpm, setup);
    let room = round_up(
        (1.2 * raster.clearing).max(raster.least_retreat()).max(0.8),
        2,
    );
    (raster.path.entry_mm, raster.path.retreat_mm) = (room, room);
    raster.path.entry_mm = raster.entry_for(setup.shift, 0.0);
    let path = Edit {
        path: "path",
        value: serde_json::json!(raster.path),
    };
    vec![path, Edit::new(&SHIFT, serde_json::Value::Null)]
}

fn path(raster: &FlatRaster, units: UnitSystem) -> Group {
    let results = raster.results();
    let clearing = Unit::Mm.at_least(raster.clearing, units);
    let mut least = Readout::new("Entry that clears the part", clearing, Unit::Mm, units);
    if raster.path.entry_mm < raster.clearing {
        least = least.action("Use", vec![Edit::new(&ENTRY, clearing)]);
    }
    let timed = |label: &str, value: String| Readout::words(label, value).basis(Basis::Formula);
    let rows = [
        Readout::words("Passes", results.passes.to_string()),
        Readout::new(
            "Cutting distance",
            results.cutting_distance_m,
            Unit::M,
            units,
        ),
        timed("Pass time", format!("{} s", fixed(results.pass_time_s, 4))),
        timed(
            "Revolutions per pass",
            fixed(results.revolutions_per_pass, 3),
        )
        .note("The part after the decimal point is the shift ratio"),
        least,
    ];
    Group::new("Path", rows)
}

fn shift(
    case: &PreparedFlyCut,
    setup: &Setup,
    raster: Option<&FlatRaster>,
    units: UnitSystem,
) -> Group {
    let (best, results) = ShiftResults::of(setup, case.raster, &case.memory);
    let mut note = format!("Sa {}", Unit::Nm.show(results.best_sa_nm, units));
    if let Some((raster, entry)) = raster.zip(results.best_entry_mm) {
        note += &match 1e3 * (entry - raster.path.entry_mm) {
            _ if (folded(setup.shift) - best).abs() < 5e-4 => ", as now".into(),
            um if um < 0.0 => format!(", with {} less entry", Unit::Um.show(-um, units)),
            um => format!(", with {} more entry", Unit::Um.show(um, units)),
        };
    }
    let mut rows = vec![
        Readout::words("Best shift", fixed(best, 3))
            .note(note)
            .action("Use", vec![case.edit_for_shift(best)]),
    ];
    if !setup.pattern.is_lattice() {
        rows.push(Readout::words("Zig-zag", "").note("In a zig-zag the marks shift one way going out and the other way coming back, so some always line up. The formulas for shift do not apply."));
        return Group::new("Shift", rows);
    }
    let (regime, meaning) = match results.interference {
        Interference::NoShift => ("no shift", "The marks of all passes line up"),
        Interference::None => ("none", "Each pass keeps its own cusps"),
        Interference::AlongFeed => (
            "along the feed",
            "Later passes cut down the cusps along the feed",
        ),
        Interference::Both => (
            "both ways",
            "Later passes cut down the cusps along and across the feed",
        ),
    };
    rows.push(
        Readout::words("Interference", regime)
            .note(meaning)
            .basis(Basis::Formula),
    );
    rows.extend(results.eq17_ratio.map(|ratio| {
        Readout::words("Best by formula", fixed(ratio, 3))
            .working(working::best_by_formula(ratio, units))
            .basis(Basis::Formula)
    }));
    rows.extend(results.eq14_sz_nm.map(|nm| {
        Readout::new("Sz by formula", nm, Unit::Nm, units)
            .working(working::sz_by_formula(setup, nm, units))
            .basis(Basis::Formula)
    }));
    Group::new("Shift", rows)
}

fn tolerance(found: &ShiftTolerance, seeded_sa_nm: f64, units: UnitSystem) -> Group {
    let wander = format!(
        "±{} from the spindle and the ramp, and {} from pass to pass",
        fixed(found.shift_drift, 3),
        fixed(found.shift_jitter, 3)
    );
    let verdict = Readout::words(
        "The shift",
        if found.holds {
            "holds"
        } else {
            "cannot be held"
        },
    )
    .note(wander);
    let tolerant = match found.is_lost() {
        true => Readout::words("Most tolerant shift", "none").note("Plan for the worst Sa above"),
        false => Readout::words("Most tolerant shift", fixed(found.tolerant_shift_ratio, 3))
            .note(format!(
                "Sa at most {}",
                Unit::Nm.show(found.tolerant_worst_sa_nm, units)
            ))
            .action("Use", vec![Edit::new(&ENTRY, found.tolerant_entry_mm)]),
    };
    let rows = [
        verdict.alarming_unless(found.holds),
        Readout::words("Sa may be", Unit::Nm.show_range(found.sa_nm, units)),
        tolerant,
        Readout::new("Sa of one such surface", seeded_sa_nm, Unit::Nm, units),
    ];
    Group::new("On this machine", rows)
}
