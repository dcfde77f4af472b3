//! A measured profile beside the one that its program sweeps.

use crate::dry_run::{MOST_POINTS, ProfileMatch, Run};
use crate::error::Result;
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke};
use crate::geometry::extent;
use crate::surface::HeightMap;
use crate::units::Unit::{Degree, Percent, Um, UmAsNm};
use crate::units::{UnitSystem, significant};
use crate::view::common::{Caution, Readout, Report, Study, height_axis};

/// A program that explains less than this share was probably not the one that cut the part.
const UNLIKE: f64 = 0.3;
/// Measured marks may be so many times as high as the swept ones, and still be from the same nose.
const ALIKE: std::ops::Range<f64> = 0.75..1.33;

/// Holds a profile against a dry run. The pictures are the two profiles, and their difference.
pub fn study(
    run: &Run,
    profile: &HeightMap,
    units: UnitSystem,
    progress: &mut dyn FnMut(f64),
) -> Result<Study> {
    let found = ProfileMatch::of(run, profile, progress)?;
    let line = |of: fn(&[f64; 3]) -> f64| {
        Vec::from_iter(found.points.iter().map(|point| (point[0], of(point))))
    };
    let (measured, swept, rest) = (
        line(|point| point[1]),
        line(|point| point[2]),
        line(|point| point[1] - point[2]),
    );
    let rms = |line: &[(f64, f64)]| {
        (line.iter().map(|point| point.1 * point.1).sum::<f64>() / line.len() as f64).sqrt()
    };
    let mut headline = vec![
        Readout::new(
            "The program explains",
            100.0 * found.explained.max(0.0),
            Percent,
            units,
        )
        .note("of the measured variance"),
        Readout::new("Not explained", rms(&rest), UmAsNm, units).note(format!(
            "RMS, of {} measured",
            UmAsNm.show(rms(&measured), units)
        )),
    ];
    let mut warnings = Vec::new();
    if found.explained < UNLIKE {
        warnings.push(Caution::new("file", "The profile does not follow this program's marks. Check the nose radius and the profile's units, and that it crosses the centre. Otherwise the marks are lost under vibration or the material's own roughness."));
    } else {
        headline.push(
            Readout::new("Centre", found.centre, Um, units).note(format!(
                "from the start of the profile. Its end points to C {}",
                Degree.show(found.angle_deg, units)
            )),
        );
    }
    let products: f64 = found.points.iter().map(|point| point[1] * point[2]).sum();
    let gain = products / (swept.len() as f64 * rms(&swept).powi(2));
    if found.explained >= UNLIKE && !ALIKE.contains(&gain) {
        let message = format!(
            "The measured marks are {} times as high as the program's. Check the nose radius, and the unit of the heights.",
            significant(gain, 2)
        );
        warnings.push(Caution::new("file", message));
    }
    if profile.nx > MOST_POINTS {
        warnings.push(Caution::new(
            "file",
            format!("Only the middle {MOST_POINTS} points of the profile are used."),
        ));
    }
    let chart = |series: Vec<Series>, caption: &str| {
        let points = series.iter().flat_map(|series| &series.points);
        let x = Axis::new(
            "From the centre",
            Um,
            units,
            extent(points.clone().map(|point| point.0)),
        );
        let y = height_axis(extent(points.map(|point| 1.1 * point.1)), units);
        Figure::chart(
            Chart::new(
                x,
                y,
                series
                    .into_iter()
                    .map(|series| series.thinned(|x| x))
                    .collect(),
            ),
            caption,
        )
    };
    let both = vec![
        Series::new("Measured", Ink::Present, Stroke::Thin, measured),
        Series::new("Swept", Ink::Exact, Stroke::Thin, swept),
    ];
    let figures = vec![
        chart(
            both,
            "The overall shape is taken off both, so that the marks show.",
        ),
        chart(
            vec![Series::new("", Ink::Second, Stroke::Thin, rest)],
            "This is what the machine, the tool and the material added to the program's marks.",
        ),
    ];
    Ok(Study {
        report: Report {
            headline,
            warnings,
            ..Report::default()
        }
        .measured(),
        figures,
        finish: None,
    })
}
