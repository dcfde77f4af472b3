//! The curve of roughness against one input, both for the ideal surface and as the trials lead us
//! to expect it.

use super::FigureRequest;
use crate::figure::{Axis, Band, Chart, GAP, Ink, Series, Stroke, nice_above, nice_below};
use crate::geometry::quadrature::bow;
use crate::geometry::{evenly, extent, sort_by};
use crate::input::value_at;
use crate::outlook::{Assessment, ChipLimit, TriedCut};
use crate::process::cutting::ANY_FEED;
use crate::process::{
    Candidate, Conditions, Estimate, IdealFinish, Limit, Parameter, Sweep, estimate,
};
use crate::units::{Unit, round_up};

/// The most points at which the band of the expected finish is worked out. The band is smooth, and
/// each of its points costs a thousand logarithms.
const MOST_BAND_POINTS: usize = 80;

/// What the legend calls the model's curve and the formula's.
#[derive(Clone, Copy)]
pub struct Names {
    /// The name of the curve that the exact model gives.
    pub exact: &'static str,
    /// The name of the curve that the simple formula gives.
    pub formula: &'static str,
    /// What the caption calls the formula in the middle of a sentence.
    pub formula_in_caption: &'static str,
}

/// The usual names, for an ideal curve beside the textbook's formula.
pub const TEXTBOOK: Names = Names {
    exact: "Ideal",
    formula: "Textbook",
    formula_in_caption: "the textbook formula",
};

/// Chooses the range of the x axis. Its ends are round numbers, so that the axis holds still
/// through small changes.
fn range(sweep: &Sweep, crossing: Option<f64>, trials: &[TrialPoint]) -> (f64, f64) {
    let (least, most) = sweep.allowed;
    let (first, last) = extent(trials.iter().map(|trial| trial.at.0).chain([sweep.present]));
    if !sweep.roughens {
        return (
            nice_below(first / 4.0).max(least),
            nice_above(last * 4.0).min(most),
        );
    }
    let far = crossing.map_or(0.0, |value| (1.15 * value).min(6.0 * sweep.present));
    let end = far.max(1.4 * sweep.present).max(1.1 * last);
    // Little is known past the trials, so they get most of the width.
    let end = if trials.is_empty() {
        nice_above(end)
    } else {
        round_up(end, 1)
    };
    (0.0, end.min(most))
}

struct TrialPoint {
    at: (f64, f64),
    /// Whether the trial differs from the present cut only in the input that the curve varies.
    is_on_the_curve: bool,
}

fn trial_points(sweep: &Sweep, assessment: &Assessment, parameter: Parameter) -> Vec<TrialPoint> {
    let Some(evidence) = &assessment.evidence else {
        return Vec::new();
    };
    let now = &assessment.conditions;
    let point = |trial: &TriedCut| {
        let value = match ANY_FEED.contains(&sweep.field.path) {
            true => trial.conditions.feed_um_rev * sweep.present / now.feed_um_rev,
            false => value_at(&trial.case.to_value(), sweep.field.path).as_f64()?,
        };
        let settings = |c: &Conditions| {
            [
                c.feed_um_rev,
                c.rpm,
                c.depth_um,
                c.nose_um,
                c.step_um.unwrap_or(1.0),
            ]
        };
        let there = (sweep.at)(value.clamp(sweep.allowed.0, sweep.allowed.1)).conditions();
        let mut pairs = settings(&there)
            .into_iter()
            .zip(settings(&trial.conditions));
        Some(TrialPoint {
            at: (value, trial.finish[parameter]?),
            is_on_the_curve: pairs.all(|(a, b)| (a / b - 1.0).abs() < 0.05),
        })
    };
    evidence.trials.iter().filter_map(point).collect()
}

/// Draws the expected finish as a line and its range as a band. Both are fainter where they go
/// beyond the trials.
fn band(expected: &[(f64, Estimate)]) -> [Series; 4] {
    let outline = |run: &[(f64, Estimate)]| -> Vec<(f64, f64)> {
        let lower = run
            .iter()
            .map(|(value, estimate)| (*value, estimate.range.0));
        let upper = run
            .iter()
            .rev()
            .map(|(value, estimate)| (*value, estimate.range.1));
        lower.chain(upper).chain([GAP]).collect()
    };
    let tried = || {
        expected
            .split(|point| point.1.extrapolated)
            .filter(|run| !run.is_empty())
    };
    let middle = |run: &[(f64, Estimate)]| -> Vec<(f64, f64)> {
        run.iter()
            .map(|(value, estimate)| (*value, estimate.nm))
            .chain([GAP])
            .collect()
    };
    [
        Series::new("", Ink::Second, Stroke::Wash, outline(expected)),
        Series::new("", Ink::Second, Stroke::Wash, tried().flat_map(outline)),
        Series::new(
            "Extrapolated",
            Ink::Second,
            Stroke::Dashed,
            middle(expected),
        ),
        Series::new(
            "Expected",
            Ink::Second,
            Stroke::Line,
            tried().flat_map(middle),
        ),
    ]
}

/// Picks points along a curve, in no order: a few where it runs straight, and up to `most` where it
/// bends. `see` takes a place on the axis, from 0 to 1, and gives the input and the finish there.
fn where_it_bends(
    most: usize,
    parameter: Parameter,
    see: &dyn Fn(f64) -> (f64, IdealFinish),
) -> Vec<(f64, IdealFinish)> {
    // A bend of this share of the height is under a pixel.
    const BOW: f64 = 0.003;
    let panels = most.div_ceil(8).clamp(6, 30);
    let mut points: Vec<(f64, IdealFinish)> = evenly(0.0, 1.0, panels).map(see).collect();
    let top = extent(points.iter().map(|(_, seen)| seen.range(parameter).1)).1;
    let mut open: Vec<_> = (0..panels)
        .map(|k| {
            (
                (k as f64 + 0.5) / panels as f64,
                0.5 / panels as f64,
                [points[k].1, points[k + 1].1],
            )
        })
        .collect();
    while let Some((share, half, [left, right])) = open.pop() {
        let (value, middle) = see(share);
        points.push((value, middle));
        let [a, b, c] = [left, middle, right].map(|seen| parameter.of(&seen.usual));
        // The two halves bow a quarter as much. Low values count for more, since the axis may be
        // logarithmic.
        let is_straight = bow(a, b, c) < 4.0 * BOW * top.min(10.0 * b)
            && (left.usual.uncut_fraction > 0.0) == (right.usual.uncut_fraction > 0.0);
        if !is_straight && half * most as f64 > 1.4 {
            open.extend([
                (share - 0.5 * half, 0.5 * half, [left, middle]),
                (share + 0.5 * half, 0.5 * half, [middle, right]),
            ]);
        }
    }
    points
}

/// Draws roughness against the input of `sweep`, with the target and any trials. The chart and its
/// caption come back apart, so that a process can add to them.
pub fn chart(
    sweep: &Sweep,
    names: Names,
    assessment: &Assessment,
    request: &FigureRequest,
) -> (Chart, String) {
    let (units, unit, goal) = (request.units, sweep.field.range().unit, assessment.goal());
    let parameter = assessment.parameter;
    let (forecast, trials) = (
        assessment.forecast(parameter),
        trial_points(sweep, assessment, parameter),
    );
    let crossing = sweep
        .roughens
        .then(|| assessment.fastest(sweep)?.value)
        .flatten();
    let (from, to) = request
        .range
        .unwrap_or_else(|| range(sweep, crossing, &trials));
    let count = sweep.points.min(if forecast.is_some() {
        MOST_BAND_POINTS
    } else {
        usize::MAX
    }) / request.thinning();
    let place = |share: f64| match sweep.roughens {
        true => from + share * (to - from),
        false => from * (to / from).powf(share),
    };
    let cut_at = |value: f64| (sweep.at)(value.clamp(sweep.allowed.0, sweep.allowed.1));
    let see = |value: f64| {
        (
            value.clamp(sweep.allowed.0, sweep.allowed.1),
            cut_at(value).ideal_finish(),
        )
    };
    let mut ideal = where_it_bends(count, parameter, &|share| see(place(share)));
    // The tried stretch ends at the trials, and may be too short for the even steps to find.
    let (first, last) = extent(trials.iter().map(|trial| trial.at.0));
    ideal.extend(
        [0.96 * first, first, last, 1.04 * last]
            .into_iter()
            .filter(|value| (from..to).contains(value))
            .map(see),
    );
    sort_by(&mut ideal, |point| point.0);
    let cuts: Vec<(f64, Box<dyn Candidate>)> = ideal
        .iter()
        .map(|&(value, _)| (value, cut_at(value)))
        .collect();
    let line = |height: &dyn Fn(&IdealFinish) -> Option<f64>| -> Vec<(f64, f64)> {
        ideal
            .iter()
            .map(|(value, seen)| (*value, height(seen).unwrap_or(f64::NAN)))
            .collect()
    };
    let where_cut = |is_cut: bool| {
        line(&|seen| {
            ((seen.usual.uncut_fraction == 0.0) == is_cut).then(|| parameter.of(&seen.usual))
        })
    };
    let judged = |value: f64| {
        let cut = (sweep.at)(value);
        estimate(
            forecast.as_deref(),
            parameter,
            &cut.conditions(),
            &cut.ideal_finish(),
        )
    };
    let now = judged(sweep.present);
    let floor = assessment.material_floor(parameter);
    let with_material = |nm: f64| floor.map_or(nm, |floor| nm.hypot(floor));
    let here = (sweep.present, with_material(now.nm));

    let mut series = vec![Series::new(
        names.exact,
        Ink::Exact,
        Stroke::Line,
        where_cut(true),
    )];
    let mut heights: Vec<f64> = ideal
        .iter()
        .map(|(_, seen)| with_material(seen.range(parameter).1))
        .chain(goal.map(|goal| goal.nm))
        .collect();
    let ideal_here = Unit::Nm.show(parameter.of(&assessment.ideal.usual), units);
    let (name, at, formula_top, caption);
    (name, at) = (parameter.name(), unit.show(sweep.present, units));
    if let Some(forecast) = &forecast {
        // Towards a feed of nothing the range grows without end, and says nothing.
        let points = cuts
            .iter()
            .zip(&ideal)
            .filter(|(cut, _)| cut.0 >= 0.2 * first.min(sweep.present));
        let expected: Vec<_> = points
            .map(|((value, cut), (_, seen))| {
                (
                    *value,
                    estimate(Some(forecast.as_ref()), parameter, &cut.conditions(), seen),
                )
            })
            .collect();
        series.splice(0..0, band(&expected));
        for (label, is_on, stroke) in [
            ("Trials", true, Stroke::Dots),
            ("Other trials", false, Stroke::Rings),
        ] {
            let points: Vec<_> = trials
                .iter()
                .filter(|trial| trial.is_on_the_curve == is_on)
                .map(|trial| trial.at)
                .collect();
            let stroke = if points.len() > 20 {
                Stroke::Specks
            } else {
                stroke
            };
            series.extend(
                (!points.is_empty()).then(|| Series::new(label, Ink::Pinned, stroke, points)),
            );
        }
        heights.extend(
            trials
                .iter()
                .map(|trial| 1.1 * trial.at.1)
                .chain([1.1 * now.range.1]),
        );
        formula_top = 0.0;
        caption = format!(
            "Expect {} at {at}. Four cuts in five should fall inside the band.",
            Unit::Nm.show(here.1, units)
        );
    } else if floor.is_some() {
        let usual = line(&|seen| Some(with_material(parameter.of(&seen.usual))));
        series.push(Series::new("Usual", Ink::Second, Stroke::Line, usual));
        formula_top = 0.0;
        caption = format!(
            "At {at} the marks alone give {ideal_here}, and {} usually gives {}.",
            assessment.materials.name(),
            Unit::Nm.show(here.1, units)
        );
    } else if sweep.present_cut().formula(parameter).is_nan() {
        formula_top = 0.0;
        caption = format!(
            "{name} is {ideal_here} at {at}. The textbook formula is not drawn, since it needs a round nose."
        );
    } else {
        let formula: Vec<(f64, f64)> = cuts
            .iter()
            .map(|(value, cut)| (*value, cut.formula(parameter)))
            .collect();
        formula_top = extent(formula.iter().map(|point| point.1)).1;
        series.push(Series::new(
            names.formula,
            Ink::Formula,
            Stroke::Dashed,
            formula,
        ));
        let by_formula = Unit::Nm.show(sweep.present_cut().formula(parameter), units);
        caption = format!(
            "{name} is {ideal_here} at {at}, and {} gives {by_formula}.",
            names.formula_in_caption
        );
    }
    if ideal.iter().any(|(_, seen)| seen.varies(parameter)) {
        series.push(Series::new(
            "At worst",
            Ink::Exact,
            Stroke::Thin,
            line(&|seen| Some(seen.range(parameter).1)),
        ));
    }
    if ideal
        .iter()
        .any(|(_, seen)| seen.usual.uncut_fraction > 0.0)
    {
        series.push(Series::new(
            "Not fully cut",
            Ink::Present,
            Stroke::Line,
            where_cut(false),
        ));
    }
    if let Some(goal) = goal {
        series.push(Series::new(
            "Target",
            Ink::Target,
            Stroke::Dashed,
            [(from, goal.nm), (to, goal.nm)],
        ));
        series.push(Series::new(
            "",
            Ink::Target,
            Stroke::Rings,
            crossing.map(|value| (value, with_material(judged(value).range.1))),
        ));
    }
    // While a slider moves, the page draws this point itself, ahead of the picture.
    series.push(Series::new(
        "Now",
        Ink::Present,
        Stroke::Dots,
        [if request.coarse { GAP } else { here }],
    ));

    let lowest = extent(
        ideal
            .iter()
            .map(|(_, seen)| parameter.of(&seen.usual))
            .chain(heights.iter().copied()),
    )
    .0;
    // A flat that is longer than every feed in view leaves no roughness at all.
    let highest = extent(heights).1.max(1e-6);
    // With a shift the formula can be ten times too high; only a log axis shows both then.
    let log = (!sweep.roughens && here.1 > 0.0) || formula_top > 3.0 * highest;
    let bottom = goal.map_or(here.1, |goal| goal.nm.min(here.1)) / 8.0;
    let range = match log {
        true => (
            bottom.max(0.8 * lowest).max(1e-9 * highest),
            1.2 * highest.max(formula_top.min(50.0 * highest)),
        ),
        false => (0.0, 1.05 * highest.max(formula_top.min(1.5 * highest))),
    };
    let x = Axis::new(sweep.field.label, unit, units, (from, to)).log(!sweep.roughens);
    let mut chart = Chart::new(x, Axis::new(name, Unit::Nm, units, range).log(log), series);
    let (ceiling, limit) = assessment.limits.ceiling(sweep);
    if sweep.roughens && limit != Limit::Range {
        chart.bands.push(Band {
            name: match (limit, assessment.chip_limit()) {
                (Limit::MaxChip, Some(ChipLimit::Critical(_) | ChipLimit::Tried(_))) => "May crack",
                _ => "Over a limit",
            }
            .into(),
            ink: Ink::Formula,
            spans: vec![(ceiling, f64::MAX)],
        });
    }
    (chart, caption)
}
