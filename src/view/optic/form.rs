//! The form of an optic in words.

use super::words::Words;
use crate::geometry::zernike::{Zernike, ZernikeOrder};
use crate::optic::{DesignInMap, FormUnit, NamedTerm, Optic};
use crate::units::Unit::{Microradian, Mm, UmAsMm};
use crate::units::{fixed, significant, trimmed};
use crate::view::common::{Group, Readout, Report, ReportTable};

fn name_of(term: Zernike) -> String {
    let name = match (term.degree, term.waves) {
        (0, _) => "Height",
        (1, _) => "Tilt",
        (2, 0) => "Power",
        (_, 0) => "Spherical",
        (_, 1) => "Coma",
        (_, 2) => "Astigmatism",
        (_, 3) => "Trefoil",
        (_, 4) => "Four lobes",
        (_, 5) => "Five lobes",
        (_, 6) => "Six lobes",
        _ => "Seven lobes",
    };
    let wave = match (term.waves, term.is_sine) {
        (0, _) => "",
        (_, false) => ", cosine",
        (_, true) => ", sine",
    };
    format!("{name}, degree {}{wave}", term.degree)
}

fn zernike_table(optic: &Optic, words: Words) -> ReportTable {
    let order = words.options.order.unwrap_or(ZernikeOrder::Fringe);
    let heading = vec![
        "Term".into(),
        "Name".into(),
        format!("Size, {}", words.unit().0),
    ];
    let rows = (1..)
        .zip(optic.zernike_nm(order))
        .filter_map(|(number, nm)| {
            Some(vec![
                format!("Z{number}"),
                name_of(order.term(number)),
                words.number(nm?),
            ])
        });
    let scale = match order {
        ZernikeOrder::Fringe => "Each term reaches 1 at",
        ZernikeOrder::Noll => "Each term has an RMS of 1 within",
    };
    ReportTable {
        title: format!("Zernike terms, in {order:?} order"),
        rows: [heading].into_iter().chain(rows).collect(),
        note: format!(
            "{scale} a radius of {}. The terms are counted from 1, and angles run anticlockwise from the map's x. Any that the measured area cannot show are left out.",
            UmAsMm.show(optic.clear.radius, words.units)
        ),
    }
}

fn named_terms(optic: &Optic, words: Words) -> Group {
    let (form, removed) = (&optic.form, words.options.remove);
    let row = |(label, term, is_removed, way): (&str, Option<NamedTerm>, bool, [&str; 2])| {
        let Some(term) = term else {
            return Readout::words(label, "unknown").note("the measured area cannot show it");
        };
        let way = match term.angle_deg {
            Some(degrees) => format!(", highest at {}°", fixed(degrees, 0)),
            None => format!(", {}", way[usize::from(term.coefficient_nm < 0.0)]),
        };
        let way = if term.pv_nm < 0.05 { "" } else { &way };
        (words.readout(label, term.pv_nm)).note(format!(
            "PV{way}{}",
            if is_removed { ", removed" } else { "" }
        ))
    };
    let rows = [
        ("Power", form.power, removed.power, ["hollow", "domed"]),
        (
            "Astigmatism",
            form.astigmatism,
            removed.astigmatism,
            ["", ""],
        ),
        ("Coma", form.coma, removed.coma, ["", ""]),
        (
            "Spherical",
            form.spherical,
            removed.spherical,
            [
                "high at the centre and the rim",
                "low at the centre and the rim",
            ],
        ),
    ];
    Group::new("Named errors", rows.map(row))
}

fn iso(optic: &Optic, words: Words) -> Group {
    let (form, fringe) = (&optic.form, words.options.nm_in(FormUnit::Fringes));
    let [a, b, c] = [form.iso_power_nm, form.irregularity_nm, form.symmetric_nm]
        .map(|nm| fixed(nm / fringe, 2));
    let rows = [
        Readout::words("As a drawing writes it", format!("3/{a}({b}/{c})"))
            .note(format!("in fringes at {}", words.wavelength())),
        words
            .readout("Power A", form.iso_power_nm)
            .note("PV of the sphere that fits best"),
        words
            .readout("Irregularity B", form.irregularity_nm)
            .note("PV of what that sphere leaves"),
        words
            .readout("Symmetric irregularity C", form.symmetric_nm)
            .note("PV of the symmetric terms in B"),
        words.readout("RMSi", form.rmsi_nm).note("RMS of B"),
    ];
    Group::new("ISO 10110-5", rows)
}

/// Says which area was measured, and what was done to its heights.
pub fn what_was_measured(optic: &Optic, words: Words) -> Group {
    let (options, units, found, clear) = (words.options, words.units, optic.found, optic.clear);
    let across = |label: &str, radius: f64| Readout::new(label, 2.0 * radius, UmAsMm, units);
    let shape = match (found.is_round, found.hole > 0.0) {
        _ if optic.is_a_trace() => "The trace is".into(),
        (false, _) => "No round edge was found. A circle holds all the points if it is".into(),
        (true, false) => "The round area that was found is".into(),
        (true, true) => format!(
            "The area that was found has a hole of {}, and is",
            UmAsMm.show(2.0 * found.hole, units)
        ),
    };
    let design = optic.design.map(|held| match held {
        DesignInMap::Whole => {
            Readout::words("Design", "taken off").note("the map held the part's whole shape")
        }
        DesignInMap::Departure => {
            Readout::words("Design", "taken off").note("the map held its departure from a sphere")
        }
        DesignInMap::None => {
            Readout::words("Design", "not in the map").note("the map holds only the error")
        }
    });
    let heights = match options.is_wavefront == Some(true) {
        true => {
            Readout::words("Heights", "halved").note("you said that the file holds a wavefront")
        }
        false => Readout::words("Heights", "of the surface")
            .note("a reflected wavefront would be twice as high"),
    };
    let scale = (options.measured_diameter_mm)
        .map(|mm| Readout::new("Scaled to", mm, Mm, units).note("as you typed"));
    let turn = (options.turned_deg.is_some() || options.is_mirrored).then(|| {
        let degrees = format!("{}°", trimmed(options.turned_deg.unwrap_or(0.0), 6));
        Readout::words("Part's x lies at", degrees).note(if options.is_mirrored {
            "the map is a mirror image"
        } else {
            ""
        })
    });
    let covered = format!(
        "{}\u{a0}%",
        significant(100.0 * clear.covered_by(&optic.error), 3)
    );
    let rows = [
        Some(across("Clear aperture", clear.radius).note(format!(
            "{shape} {} across",
            UmAsMm.show(2.0 * found.radius, units)
        ))),
        (clear.hole > 0.0).then(|| across("Inner aperture", clear.hole)),
        Some(Readout::words("Measured", covered).note("of the clear aperture")),
        design,
        Some(heights),
        scale,
        turn,
    ];
    Group::new("What was measured", rows.into_iter().flatten())
}

/// Reports the figures that drawings limit, the errors that have names, and the Zernike terms.
pub fn report(optic: &Optic, words: Words) -> Report {
    let (form, units) = (&optic.form, words.units);
    let at = match words.options.unit {
        None | Some(FormUnit::Nm) => String::new(),
        Some(_) => format!(", at {}", words.wavelength()),
    };
    let length = Mm.show(form.slope_length_mm, units);
    Report {
        headline: vec![
            words
                .readout("PV", form.pv_nm)
                .note(format!("without {}", words.removed())),
            words
                .readout("PVr", form.pvr_nm)
                .note("less moved by noise than PV"),
            words
                .readout("RMS", form.rms_nm)
                .note(format!("of the surface{at}")),
            Readout::new("Slope error", form.slope_rms_urad, Microradian, units).note(format!(
                "RMS over {length}, peak {}",
                Microradian.show(form.slope_max_urad, units)
            )),
        ],
        groups: vec![
            named_terms(optic, words),
            iso(optic, words),
            what_was_measured(optic, words),
        ],
        tables: vec![zernike_table(optic, words)],
        ..Report::default()
    }
}
