//! A diagnosis in words and pictures.

use super::{figures, preparation, working};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::{evenly, extent};
use crate::input::Edit;
use crate::measured::Diagnosis;
use crate::measured::estimates::{Estimate, ON_A_CURVE};
use crate::measured::split::hertz;
use crate::process::MarkShape;
use crate::process::cutting::NOSE;
use crate::surface::HeightMap;
use crate::surface::material::MaterialCurve;
use crate::units::{Unit, UnitSystem, fixed, round_to};
use crate::view::common::{Basis, Caution, Group, Readout, Report, Study};

/// The marks count as those of another cut when a spacing is off by more than this share.
const SAME_CUT: f64 = 0.02;
const MOST_WAVES: usize = 5;

fn sa_nm(map: &HeightMap) -> f64 {
    1e3 * map.heights().map(f64::abs).sum::<f64>() / map.heights().count() as f64
}

fn sq_nm(map: &HeightMap) -> f64 {
    1e3 * (map.heights().map(|z| z * z).sum::<f64>() / map.heights().count() as f64).sqrt()
}

/// How far the case's value lies from all that fit the marks, if any are known.
fn distance(estimate: &Estimate) -> Option<f64> {
    let (least, most) = (estimate.range).or(estimate.found.ok().map(|found| (found, found)))?;
    Some((least - estimate.case).max(estimate.case - most).max(0.0))
}

fn estimate_readout(estimate: &Estimate, label: &str, unit: Unit, units: UnitSystem) -> Readout {
    let show = |value: f64| match unit {
        Unit::Ratio => fixed(value, 2),
        Unit::Degree => fixed(value, 1) + "°",
        _ => unit.show(value, units),
    };
    let case = format!("case {}", show(estimate.case));
    let readout = match (estimate.found, unit) {
        (Err(ON_A_CURVE), _) => match estimate.range {
            Some(range) => Readout::words(label, unit.show_range(range, units))
                .note(format!("{case}; {ON_A_CURVE}")),
            None => Readout::words(label, "cannot tell").note(ON_A_CURVE),
        },
        (Err(reason), _) => Readout::words(label, "cannot tell").note(format!("{case}; {reason}")),
        (Ok(found), Unit::Degree) => {
            Readout::words(label, show(found)).note(format!("from x; {case} with the feed along x"))
        }
        (Ok(found), Unit::Ratio) => {
            let mirrored = show(1.0 - found);
            Readout::words(label, show(found)).note(format!("or {mirrored} if mirrored; {case}"))
        }
        (Ok(found), _) => {
            let percent = 100.0 * (found / estimate.case - 1.0);
            let side = if percent < 0.0 { "under" } else { "over" };
            let (percent, own) = (fixed(percent.abs(), 1), show(estimate.case));
            let range = estimate.range.map_or(String::new(), |range| {
                format!(
                    "; {}, depending on the place on the part",
                    unit.show_range(range, units)
                )
            });
            Readout::new(label, found, unit, units)
                .note(format!("{percent}\u{a0}% {side} the job's {own}{range}"))
        }
    };
    readout.basis(Basis::Measurement)
}

/// Returns each cause with its share of Sq², from 0 to 1.
fn causes(diagnosis: &Diagnosis) -> [(&'static str, f64); 4] {
    let split = &diagnosis.split;
    [
        ("Kinematics", split.kinematics),
        ("Edge defect", split.edge),
        ("Other waves", split.periodic),
        ("Unexplained", split.rest),
    ]
    .map(|(name, part)| (name, part / split.total().max(1e-300)))
}

/// Whether the marks show more than one feed. On a curved part one feed leaves a pitch that drifts.
fn feed_drifts(diagnosis: &Diagnosis) -> bool {
    diagnosis
        .traced
        .is_some_and(|traced| traced.drift.is_some())
        && !diagnosis.case.is_curved()
}

fn of_the_marks(diagnosis: &Diagnosis, units: UnitSystem) -> Group {
    let (found, feed) = (&diagnosis.estimates, &diagnosis.pattern.feed);
    let dimples = match diagnosis.pattern.shape {
        MarkShape::Dimples(dimples) => Some(dimples),
        _ => None,
    };
    let step_field = dimples.map(|dimples| dimples.step_field);
    let shift_field = dimples.map(|dimples| dimples.shift_field);
    // A worn radius put into the case would have the wear added again.
    let (nose, nose_field) = match dimples.is_some_and(|dimples| dimples.is_worn) {
        true => ("Worn nose radius", None),
        false => ("Nose radius", Some(&NOSE)),
    };
    // Without a fit, the strongest wave may be anything.
    let [direction, pitch] = match diagnosis.pose {
        Some(_) if found.doubt.is_some() => [
            "Direction of the marks",
            "Pitch of the wave nearest to the job's marks",
        ],
        Some(_) => ["Direction of the marks", "Pitch of the marks"],
        None => [
            "Direction of the strongest wave",
            "Pitch of the strongest wave",
        ],
    };
    // Each with the field that takes it, and what turns it into that field's terms.
    let rows = [
        (direction, Some(found.direction), Unit::Degree, None, 1.0),
        (pitch, Some(found.pitch), Unit::Um, None, 1.0),
        (
            "Feed per rev",
            Some(found.feed),
            Unit::UmRev,
            Some(feed.field).filter(|_| !feed_drifts(diagnosis)),
            feed.in_terms(1.0),
        ),
        ("Step", found.step, Unit::Um, step_field, 1.0),
        ("Shift ratio", found.shift, Unit::Ratio, shift_field, 1.0),
        (
            nose,
            found.nose,
            Unit::UmAsMm,
            nose_field,
            diagnosis.pattern.nose_form.stated_radius(1e-3),
        ),
    ];
    let readouts = rows
        .into_iter()
        .filter_map(|(label, estimate, unit, field, size)| {
            let (estimate, readout) = (estimate?, estimate_readout(&estimate?, label, unit, units));
            let least = if unit == Unit::Ratio {
                0.01
            } else {
                0.005 * estimate.case
            };
            let differing = estimate
                .found
                .ok()
                .filter(|_| distance(&estimate) > Some(least));
            Some(match field.zip(differing) {
                Some((field, found)) => {
                    let edit = Edit::new(field, round_to(found * size, 4));
                    readout.action("Use", diagnosis.case.process().complete_edits(vec![edit]))
                }
                None => readout,
            })
        });
    Group::new("From the marks", readouts)
}

/// Lists what had to be allowed for, where the grooves were found one by one.
fn of_the_tracing(diagnosis: &Diagnosis, units: UnitSystem) -> Option<Group> {
    let (traced, map) = (diagnosis.traced?, &diagnosis.measured);
    let length = |um: f64| if um > 4e3 { Unit::UmAsMm } else { Unit::Um };
    let radius = traced
        .rings
        .map(|rings| rings.centre.norm())
        .filter(|&um| um < 100.0 * map.nx as f64 * map.dx_um);
    let readouts = [
        traced.drift.map(|range| {
            Readout::words("The pitch drifts", Unit::Um.show_range(range, units)).note(
                match feed_drifts(diagnosis) {
                    true => "so no single feed can be given",
                    false => "as it does on a curved part",
                },
            )
        }),
        traced.centre.map(|um| {
            Readout::new("The marks mirror at", um, length(um), units).note("the part's centre")
        }),
        radius.map(|um| {
            Readout::new("The marks curve round a centre", um, length(um), units)
                .note("from the middle of the map")
        }),
        (traced.blur > 0.0).then(|| {
            Readout::new("The cusps are blurred by", traced.blur, Unit::Um, units)
                .note("one standard deviation: the instrument, or the material")
        }),
    ];
    let readouts = readouts
        .into_iter()
        .flatten()
        .map(|readout| readout.basis(Basis::Measurement));
    Some(Group::new("Each groove in its own place", readouts))
        .filter(|group| !group.readouts.is_empty())
}

fn of_the_causes(diagnosis: &Diagnosis, units: UnitSystem) -> Group {
    let notes = [
        "ideal marks of this tool, at the spacing found",
        "the same fault in the shape of every mark",
        match diagnosis.pose {
            Some(_) => "vibration, or an uneven slide",
            None => "the marks of another cut, or vibration",
        },
        "the material, dirt, waviness and the instrument's noise",
    ];
    let readouts = causes(diagnosis)
        .into_iter()
        .zip(notes)
        .map(|((name, share), note)| {
            let sq = Unit::UmAsNm.show((share * diagnosis.split.total()).sqrt(), units);
            let readout = Readout {
                symbol: "%",
                ..Readout::words(name, fixed(100.0 * share, 0))
            };
            readout
                .note(format!("Sq {sq} alone: {note}"))
                .basis(Basis::Measurement)
        });
    let title = match diagnosis.options.highpass_um {
        Some(_) => "Shares of Sq², with the filter's ends included",
        None => "Shares of Sq²",
    };
    Group::new(title, readouts)
}

fn of_the_waves(diagnosis: &Diagnosis, units: UnitSystem) -> Option<Group> {
    let map = &diagnosis.measured;
    let size = (map.nx as f64 * map.dx_um).min(if map.is_areal() {
        map.ny as f64 * map.dy_um
    } else {
        f64::MAX
    });
    let notable = diagnosis
        .split
        .waves
        .iter()
        .filter(|wave| wave.power > 0.005 * diagnosis.split.total());
    let readouts = notable.take(MOST_WAVES).map(|wave| {
        let in_time = diagnosis
            .pose
            .and_then(|pose| hertz(pose.turn * wave.frequency, diagnosis.pattern.speeds, size));
        let label = format!("{} long", Unit::Um.show(1.0 / wave.frequency.norm(), units));
        let amplitude = format!(
            "amplitude {}",
            Unit::UmAsNm.show((2.0 * wave.power).sqrt(), units)
        );
        match in_time {
            Some((hz, by_feed)) => {
                let through = if by_feed {
                    "feed rate, so a faster one may show as this"
                } else {
                    "cutting speed"
                };
                Readout::new(label, hz, Unit::Hz, units)
                    .note(format!("{amplitude}; through the {through}"))
            }
            None => Readout::words(label, "–")
                .note(format!("{amplitude}; no speed is known in its direction")),
        }
        .basis(Basis::Measurement)
    });
    Some(Group::new("Other waves", readouts)).filter(|group| !group.readouts.is_empty())
}

fn warnings(diagnosis: &Diagnosis, units: UnitSystem) -> Vec<Caution> {
    let (found, mut warnings) = (&diagnosis.estimates, Vec::new());
    let is_off = |estimate: &Estimate| distance(estimate) > Some(SAME_CUT * estimate.case);
    // On a curved part the pitch differs from the prediction's even when the feed is the job's.
    let pitch = Some(found.pitch).filter(|_| !diagnosis.case.is_curved());
    let is_another_cut = [pitch, Some(found.feed), found.step]
        .iter()
        .flatten()
        .any(is_off);
    let shift = found
        .shift
        .and_then(|shift| Some(shift.found.ok()? - shift.case));
    if let (None, Err(reason)) = (diagnosis.pose, found.feed.found) {
        let line = if diagnosis.measured.is_areal() {
            ""
        } else {
            " The prediction is for a line along the feed."
        };
        let message = format!(
            "The prediction could not be lined up with the measurement, because {reason}.{line} Was the part cut with this job's tool and feed?"
        );
        warnings.push(Caution::new("case", message));
    } else if let Some(reason) = found.doubt {
        let message = format!(
            "The measurement does not show the feed, because {reason}. The shares of the causes are right only if the part was cut as this job says."
        );
        warnings.push(Caution::new("case", message));
    } else if is_another_cut || shift.is_some_and(|apart| apart.abs() > SAME_CUT) {
        let drift = diagnosis.traced.and_then(|traced| traced.drift);
        let has_a_value = found.feed.range.is_none() || found.feed.found.is_ok();
        let message = "The spacing of the measured marks does not match this job.";
        if has_a_value && !feed_drifts(diagnosis) {
            warnings.push(Caution::new(
                "case",
                format!("{message} Tap Use beside a measured value to put it into the job."),
            ));
        } else if drift.is_none_or(|(least, most)| !(least..=most).contains(&found.pitch.case)) {
            warnings.push(Caution::new("case", message));
        }
    } else if is_off(&found.pitch) {
        warnings.push(Caution::new("case", "The prediction is for the part's roughest place, and the measured marks have another spacing."));
    }
    let pitch = found
        .pitch
        .found
        .ok()
        .filter(|_| diagnosis.pose.is_some())
        .unwrap_or(found.pitch.case);
    if diagnosis
        .options
        .highpass_um
        .is_some_and(|um| um < 2.0 * pitch)
        || diagnosis
            .options
            .lowpass_um
            .is_some_and(|um| um > 0.25 * pitch)
    {
        let pitch = Unit::Um.show(pitch, units);
        warnings.push(Caution::new(
            "options",
            format!("The filters remove some of the tool marks, which are {pitch} apart. They do so in the prediction too."),
        ));
    }
    warnings
}

fn mean_groove(diagnosis: &Diagnosis, units: UnitSystem) -> Option<Figure> {
    let groove = diagnosis
        .estimates
        .nose
        .and(Some(&diagnosis.split.groove))?;
    // On a curved part the grooves have another radius than the nose.
    let nose = match diagnosis.pattern.shape {
        MarkShape::Grooves { nose } => nose,
        MarkShape::Dimples(dimples) => dimples.radii[dimples.nose_axis],
        MarkShape::Arcs { .. } => return None,
    };
    let arc = |x: f64| 0.5 * x * x / nose;
    let (from, to) = extent(
        groove
            .get(1..)?
            .iter()
            .chain(groove.first())
            .map(|point| point.0),
    );
    let ideal = Series::new(
        "Ideal arc",
        Ink::Formula,
        Stroke::Dashed,
        evenly(from, to, 100).map(|x| (x, arc(x))),
    );
    let measured = Series::new(
        "Measured",
        Ink::Exact,
        Stroke::Line,
        groove.iter().map(|&(x, z)| (x, arc(x) + z)),
    );
    let (low, high) = extent(
        ideal
            .points
            .iter()
            .chain(&measured.points)
            .map(|point| point.1),
    );
    let (least, most) = extent(groove.iter().map(|point| point.1));
    let chart = Chart::new(
        Axis::new("Along the edge", Unit::Um, units, (from, to)),
        Axis::new(
            "Height",
            Unit::UmAsNm,
            units,
            (low - 0.05 * (high - low), high),
        ),
        vec![ideal, measured],
    );
    let apart = Unit::UmAsNm.show(most - least, units);
    Some(Figure::chart(
        chart,
        format!(
            "The average mark differs from the ideal arc by {apart}, peak to valley. A bump here means a notch in the edge."
        ),
    ))
}

/// Puts a diagnosis into words and pictures. The pictures are the measured surface, the predicted
/// one, the shares of the causes and, where the marks show it, the mean groove.
pub fn diagnosis(diagnosis: &Diagnosis, units: UnitSystem) -> Study {
    let (measured, predicted) = (&diagnosis.measured, &diagnosis.predicted);
    let letter = if measured.ny == 1 { 'R' } else { 'S' };
    let largest = causes(diagnosis)
        .into_iter()
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or_default();
    // These are the figures that Analyse gives. The marks are fitted to the whole, ends and all.
    let evaluated = [measured, predicted].map(|map| {
        let mut map = map.clone();
        diagnosis.options.leave_out_ends(&mut map);
        map
    });
    let pair = |name: char, of: fn(&HeightMap) -> f64| {
        let [measured, predicted] = evaluated.each_ref();
        let working = working::pair(
            name,
            [measured, predicted].map(of),
            &diagnosis.options,
            units,
        );
        let readout = Readout::new(
            format!("Measured {letter}{name}"),
            of(measured),
            Unit::Nm,
            units,
        )
        .note(format!("predicted {}", Unit::Nm.show(of(predicted), units)));
        Readout {
            working: Some(working),
            ..readout
        }
    };
    let mut headline = vec![pair('a', sa_nm), pair('q', sq_nm)];
    if diagnosis.pose.is_none() {
        headline.push(
            Readout::words("Largest cause", "cannot tell").note("this job's marks were not found"),
        );
    } else if diagnosis.split.total() > 1e-20 {
        let share = format!("{}\u{a0}% of {letter}q²", fixed(100.0 * largest.1, 0));
        let working = Some(working::cause(
            largest.1,
            sq_nm(measured),
            &diagnosis.options,
            units,
        ));
        headline.push(Readout {
            working,
            ..Readout::words("Largest cause", largest.0).note(share)
        });
    }
    let groups = [
        Some(of_the_marks(diagnosis, units)),
        of_the_tracing(diagnosis, units),
        Some(of_the_causes(diagnosis, units)),
        of_the_waves(diagnosis, units),
    ];
    let ends = [measured, predicted].map(|map| MaterialCurve::of(map).usual_range());
    let range = (ends[0].0.min(ends[1].0), ends[0].1.max(ends[1].1));
    let part = match diagnosis.is_whole {
        true => String::new(),
        false => format!("{} × {} of its points. ", measured.nx, measured.ny),
    };
    let aligned = if diagnosis.pose.is_some() {
        "Aligned"
    } else {
        "Not aligned"
    };
    let mut figures = vec![
        figures::surface(
            measured,
            range,
            units,
            part + &preparation(&diagnosis.options, units),
        ),
        figures::surface(
            predicted,
            range,
            units,
            format!("{aligned}, with the same scale, sampling, gaps and filters."),
        ),
        figures::shares(&causes(diagnosis), diagnosis.pose.is_some()),
    ];
    figures.extend(mean_groove(diagnosis, units));
    let report = Report {
        headline,
        groups: groups.into_iter().flatten().collect(),
        warnings: warnings(diagnosis, units),
        ..Report::default()
    };
    Study {
        report,
        figures,
        finish: None,
    }
}
