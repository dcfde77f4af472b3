//! A face cut's results in words.

use crate::error::Result;
use crate::face_cut::fields::TILT;
use crate::face_cut::head::Head;
use crate::face_cut::{FaceCutResults, PreparedFaceCut};
use crate::input::Edit;
use crate::outlook::Assessment;
use crate::units::Unit::{self, Microradian, Mm, Nm, Um, UmAsMm};
use crate::units::{UnitSystem, duration, round_to};
use crate::view::common::{
    Group, Readout, ReadoutKey, Report, Working, answer, edge_words, groove_words, in_units,
};

const SOURCE: &str = "The geometry of a tilted circle";

fn geometry(head: &Head, units: UnitSystem) -> Working {
    Working::new(units)
        .given("L", "swing radius", head.swing, UmAsMm)
        .given("w", "part width", head.width, UmAsMm)
        .source(SOURCE)
}

fn time(head: &Head, results: &FaceCutResults, units: UnitSystem) -> Readout {
    let part = &results.part;
    let overrun = match results.tilt.back_cuts {
        true => "the head's whole circle, since its back cuts too",
        false => "how far a mark lags at the part's sides, and the width of the tip",
    };
    let working = geometry(head, units)
        .solved("Overrun", overrun, part.overrun_mm, Mm)
        .solved(
            "Time",
            "the part's length plus the overrun, divided by the feed rate",
            part.cutting_time_s,
            Unit::S,
        )
        .assuming("It is one pass, from the tool's first touch to its last.");
    Readout::words("Time", duration(part.cutting_time_s))
        .note(format!(
            "with {} of overrun",
            Mm.show(part.overrun_mm, units)
        ))
        .working(working)
}

fn hollow(head: &Head, results: &FaceCutResults, units: UnitSystem) -> Readout {
    let nm = results.part.form_error_nm;
    let working = geometry(head, units)
        .given("τ", "head tilt", head.tilt, Unit::Ratio)
        .step("Hollow", "{τ} × ({L} − √({L}² − {w}²/4))", nm, Nm)
        .assuming("The slide is straight, and the part lies under the middle of the head.");
    Readout::new("Hollow", nm, Nm, units).working(working)
}

fn window(results: &FaceCutResults, units: UnitSystem) -> Readout {
    let (least, most) = (results.tilt.least_urad, results.tilt.most_urad);
    if least >= most {
        return Readout::words("Allowed tilt", "none").note("feed slower, or allow more hollow");
    }
    // The middle by ratio leaves room on both sides, however wide the window is.
    let middle = round_to(
        (least.max(1e-2 * most) * most).sqrt().min(TILT.range().max),
        2,
    );
    let window = Readout::words("Allowed tilt", Microradian.show_range((least, most), units))
        .note("the back of the head clears, and the part stays flat enough");
    match (least..most).contains(&middle) {
        true => window.action("Use", vec![Edit::new(&TILT, middle)]),
        false => window,
    }
}

fn sides(results: &FaceCutResults, units: UnitSystem) -> Group {
    let part = &results.part;
    let rows = [
        ("Sa", part.side_sa_nm, Nm),
        ("Sz", part.side_sz_nm, Nm),
        ("Thickest chip", part.side_chip_um, Um),
    ];
    Group::new(
        "At the part's sides",
        rows.map(|(label, value, unit)| Readout::new(label, value, unit, units)),
    )
}

/// Reports on the head: the hollow, the window of tilt, the time, and the cut at the part's sides.
pub fn head(case: &PreparedFaceCut, units: UnitSystem) -> Result<Report> {
    let (results, head) = (case.calculate()?, case.head);
    Ok(Report {
        headline: vec![
            hollow(&head, &results, units),
            window(&results, units),
            time(&head, &results, units),
        ],
        groups: vec![sides(&results, units)],
        warnings: in_units(&results.cautions, units),
        ..Report::default()
    })
}

fn on_the_centre_line(case: &PreparedFaceCut) -> groove_words::GrooveCut {
    groove_words::GrooveCut {
        feed: case.feed,
        flat: case.head.grooves,
        local: case.head.grooves,
    }
}

/// Returns the working of the marks that the tool leaves.
pub fn marks(case: &PreparedFaceCut, units: UnitSystem) -> Working {
    groove_words::marks(&on_the_centre_line(case), units)
        .assuming("The finish is taken on the centre line, which is the roughest place.")
}

/// Returns the whole answer of the first screen for a face cut.
pub fn cut(case: &PreparedFaceCut, assessment: &Assessment, units: UnitSystem) -> Result<Report> {
    let (results, head) = (case.calculate()?, case.head);
    let (grooves, chip) = (&head.grooves, &results.chip);
    let row = |label: &str, value: f64, unit: Unit| Readout::new(label, value, unit, units);
    let workings = groove_words::finish(&marks(case, units), grooves, &assessment.ideal.usual);
    let thickest = row("Thickest chip", chip.max_thickness_um, Um)
        .key(ReadoutKey::ThickestChip)
        .working(groove_words::chip(
            &on_the_centre_line(case),
            chip.max_thickness_um,
            units,
        ));
    let finishes = answer::finishes(assessment, workings, units);
    let mut groups = vec![
        Group::finish(&assessment.in_field(case), units),
        sides(&results, units),
        Group::new(
            "Head",
            [hollow(&head, &results, units), window(&results, units)],
        ),
        Group::new(
            "Chip",
            [
                row("Greatest thickness", chip.max_thickness_um, Um),
                row("Width", chip.width_um, Um),
                row("Area", chip.area_um2, Unit::Um2),
            ],
        ),
        Group::rates(&results.cut, units),
        groove_words::textbook(grooves, units),
    ];
    groups.extend(
        results
            .grooves
            .map(|grooves| edge_words::v_grooves(&grooves, units).1),
    );
    Ok(Report {
        groups,
        warnings: in_units(&results.cautions, units),
        ..answer::of_a_cut(finishes, Some(time(&head, &results, units)), thickest, None)
    })
}
