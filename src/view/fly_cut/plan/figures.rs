//! The tool path, the feed rate through a pass, and roughness against shift.

use crate::error::Result;
use crate::figure::{Axis, Band, Chart, Figure, GAP, Ink, Pick, Series, Stroke};
use crate::fly_cut::PreparedFlyCut;
use crate::fly_cut::finish::{areal_of, is_quick};
use crate::fly_cut::plan::shift::{self, folded, shifted};
use crate::fly_cut::plan::wang;
use crate::geometry::{evenly, extent};
use crate::nc::{Move, Pose, seconds_of};
use crate::units::{Unit, UnitSystem, duration};

const PASSES_DRAWN: usize = 6;

/// Draws the first few passes of the tool path from above or, with `from_side`, the first two from
/// the side. It is an error if the case has no path.
pub fn path(case: &PreparedFlyCut, from_side: bool, units: UnitSystem) -> Result<Figure> {
    let raster = case.needed_raster()?;
    let (path, passes) = (&raster.path, raster.passes() as usize);
    let drawn = passes.min(if from_side { 2 } else { PASSES_DRAWN });
    let moves: Vec<Move> = (0..drawn)
        .flat_map(|pass| raster.moves(pass, pass + 1 == passes))
        .collect();
    let [along, across, up] = *raster.strategy.axes();
    let point = move |pose: Pose| {
        (
            pose.on(along),
            1e3 * pose.on(if from_side { up } else { across }),
        )
    };
    let lines = |cuts: bool| {
        let chosen = moves.iter().filter(move |motion| motion.cuts() == cuts);
        chosen.flat_map(move |m| [point(m.from), point(m.to), GAP])
    };
    let padded = |(low, high): (f64, f64), share: f64| {
        (low - share * (high - low), high + share * (high - low))
    };
    let along = padded((-path.entry_mm, path.length_mm + path.retreat_mm), 0.03);
    let range = padded(
        extent(lines(true).chain(lines(false)).map(|point| point.1)),
        0.08,
    );
    let y = match from_side {
        true => Axis::new("Height", Unit::UmAsMm, units, range),
        false => Axis::new("Across", Unit::Um, units, range),
    };
    let series = vec![
        Series::new("Link", Ink::Present, Stroke::Dashed, lines(false)),
        Series::new("Cut", Ink::Exact, Stroke::Line, lines(true)),
    ];
    let mut chart = Chart::new(
        Axis::new("Along the feed", Unit::Mm, units, along),
        y,
        series,
    );
    chart.bands.push(Band {
        name: "Part".into(),
        ink: Ink::Formula,
        spans: vec![(0.0, path.length_mm)],
    });
    let caption = match from_side {
        true => "The first passes from the side. The uncut surface is at 0.".into(),
        false => format!(
            "The first {drawn} of {passes} passes, seen from above. The two axes have different scales."
        ),
    };
    Ok(Figure::chart(chart, caption))
}

/// Draws the rate of the slides against time, through one pass and its linking moves. It is an
/// error if the case has no path.
pub fn feed_profile(case: &PreparedFlyCut, units: UnitSystem) -> Result<Figure> {
    let raster = case.needed_raster()?;
    let (mut cut, mut links, mut clock, mut cutting) = (Vec::new(), Vec::new(), 0.0, 0.0);
    for motion in raster.moves(1, false) {
        let time = seconds_of(raster.path.ramp_ms, |sink| sink(motion));
        let ramp = (0.5e-3 * raster.path.ramp_ms).min(0.5 * time);
        let outline = [
            (0.0, 0.0),
            (ramp, motion.rate),
            (time - ramp, motion.rate),
            (time, 0.0),
        ];
        let series = if motion.cuts() { &mut cut } else { &mut links };
        series.extend(
            outline
                .map(|(t, rate)| (clock + t, rate))
                .into_iter()
                .chain([GAP]),
        );
        cutting += if motion.cuts() { time } else { 0.0 };
        clock += time;
    }
    let top = 1.1 * extent(cut.iter().chain(&links).map(|point| point.1)).1;
    let chart = Chart::new(
        Axis::new("Time", Unit::S, units, (0.0, clock)),
        Axis::new("Rate", Unit::MmMin, units, (0.0, top)),
        vec![
            Series::new("Link", Ink::Present, Stroke::Area, links),
            Series::new("Cut", Ink::Exact, Stroke::Area, cut),
        ],
    );
    Ok(Figure::chart(
        chart,
        format!(
            "One pass takes {}, of which {} is the cut.",
            duration(clock),
            duration(cutting)
        ),
    ))
}

/// Draws Sa and Sz against the shift ratio from 0 to 0.5, and marks the present shift and the best
/// one. A tap on the chart sets the shift.
pub fn against_shift(case: &PreparedFlyCut, units: UnitSystem) -> Figure {
    let setup = &case.flat.worn;
    let shifts = evenly(
        0.0,
        0.5,
        if is_quick(setup) || setup.pattern.is_lattice() {
            200
        } else {
            40
        },
    );
    let exact: Vec<_> = shifts
        .clone()
        .map(|shift| (shift, areal_of(&shifted(setup, shift), &case.memory)))
        .collect();
    let (low, high) = extent(
        exact
            .iter()
            .flat_map(|(_, areal)| [areal.sa_nm, areal.sz_nm]),
    );
    let range = (low / 1.8, 1.3 * high);
    let now = folded(setup.shift);
    let mut series = vec![
        Series::new(
            "Sa",
            Ink::Exact,
            Stroke::Line,
            exact.iter().map(|(shift, areal)| (*shift, areal.sa_nm)),
        ),
        Series::new(
            "Sz",
            Ink::Second,
            Stroke::Line,
            exact.iter().map(|(shift, areal)| (*shift, areal.sz_nm)),
        ),
    ];
    let caption = String::from(
        "Shifts of 0.3 and 0.7 give the same finish, and so does any such pair. Tap the curve to set the shift.",
    );
    if setup.pattern.is_lattice() {
        let estimate = shifts.map(|shift| {
            (
                shift,
                wang::eq14(setup, shift).map_or(f64::NAN, |um| 1e3 * um),
            )
        });
        series.push(Series::new(
            "Sz by formula",
            Ink::Second,
            Stroke::Dashed,
            estimate,
        ));
        series.extend(
            wang::is_the_papers_cut(setup)
                .then(|| Series::new("Measured Ra", Ink::Formula, Stroke::Dots, [wang::MEASURED])),
        );
    }
    series.push(Series::new(
        "Best",
        Ink::Target,
        Stroke::Rings,
        [shift::best(setup, &case.memory)],
    ));
    series.push(Series::new(
        "Now",
        Ink::Present,
        Stroke::Dots,
        [(now, areal_of(setup, &case.memory).sa_nm)],
    ));

    let x = Axis::new("Shift ratio", Unit::Ratio, units, (0.0, 0.5));
    let mut chart = Chart::new(
        x,
        Axis::new("Roughness", Unit::Nm, units, range).log(true),
        series,
    );
    let pick = |shift: f64| Pick::new((shift, f64::NAN), &[case.edit_for_shift(shift)]);
    chart.picks = evenly(0.0, 0.5, 100).map(pick).collect();
    if let Ok(raster) = case.needed_raster() {
        let wander = case.given.machine.wander(&raster, raster.revolutions());
        let band = Band {
            name: "May wander".into(),
            ink: Ink::Present,
            spans: vec![(now - wander, now + wander)],
        };
        chart.bands.extend((wander > 0.0).then_some(band));
    }
    Figure::chart(chart, caption)
}
