//! Edge sections, force records and profile spectra.

use crate::support::*;
use crate::turning::yu;
use cusplab::turning::forces::{ForceRequest, Record};
use cusplab::view;
use cusplab::view::common::Report;
use cusplab::view::turning::edge_study::{self, EdgeRequest, Section};
use cusplab::view::turning::{examples, profile_spectrum};
use proptest::prelude::*;
use serde_json::json;
use std::f64::consts::TAU;

pub fn shown(report: &Report, label: &str) -> f64 {
    let mut readouts = report
        .headline
        .iter()
        .chain(report.groups.iter().flat_map(|g| &g.readouts));
    let readout = readouts
        .find(|readout| readout.label == label)
        .unwrap_or_else(|| panic!("no {label}"));
    readout.value.parse().unwrap()
}

/// Walks down one flank, round the edge and up the other, then turns the whole.
fn edge(radius: f64, wedge: f64, tilt: f64, flanks: (f64, f64), noise: &[f64]) -> Vec<(f64, f64)> {
    let half_arc = (90.0 - 0.5 * wedge).to_radians();
    let (from, to) = (-radius * half_arc - flanks.0, radius * half_arc + flanks.1);
    let point = |(k, noise): (usize, &f64)| {
        let along = from + (to - from) * k as f64 / 399.0;
        let angle = (along / radius).clamp(-half_arc, half_arc);
        let (beyond, (sin, cos)) = (
            along - angle * radius,
            (angle + tilt.to_radians()).sin_cos(),
        );
        (
            100.0 + (radius + noise) * sin + beyond * cos,
            7.0 + (radius + noise) * cos - beyond * sin,
        )
    };
    noise.iter().enumerate().map(point).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_circle_fit_recovers_the_radius(
        wedge in 55.0..90.0f64, tilt in -180.0..180.0f64, flanks in (3.0..12.0f64, 3.0..12.0f64),
        noise in prop::collection::vec(-0.03..0.03f64, 400)
    ) {
        let circle = Section::new(&edge(1.84, wedge, tilt, flanks, &noise), None).unwrap().circle.unwrap();
        assert_near(circle.radius, 1.84, 0.04, "radius");
        prop_assert!((circle.radius - 1.84).abs() < 4.5 * circle.uncertainty);
        assert_near(circle.scatter, 0.03 / 3f64.sqrt(), 0.3, "scatter");
    }

    #[test]
    fn any_points_give_a_fit_or_a_reason(points in prop::collection::vec((-3..3, -3..3), 12..40)) {
        let text: String = points.iter().map(|(x, z)| format!("{x};{z}\n")).collect();
        let request = EdgeRequest { unit_um: Some(1.0), ..Default::default() };
        let study = edge_study::study(&[text.into()], &request).unwrap();
        prop_assert!(!json!(study.report).to_string().contains("NaN"));
    }
}

#[test]
fn sections_are_averaged_and_their_ends_can_be_moved() {
    let files = [examples::edge().into_bytes()];
    let report = edge_study::study(&files, &EdgeRequest::default())
        .unwrap()
        .report;
    assert_near(shown(&report, "Edge radius"), 1.84, 0.01, "mean");
    assert_near(shown(&report, "Section 4"), 1.9, 0.02, "one");
    let wide = EdgeRequest {
        ends: vec![Some([(-3.0, -3.0), (3.0, -3.0)])],
        ..Default::default()
    };
    assert!(
        shown(
            &edge_study::study(&files, &wide).unwrap().report,
            "Section 1"
        ) > 2.3
    );
    let flat: String = (0..40).map(|k| format!("{k} {}\n", 2 * k)).collect();
    let report = edge_study::study(
        &[format!("x_um z_um\n{flat}").into()],
        &EdgeRequest::default(),
    )
    .unwrap()
    .report;
    assert!(report.headline.is_empty() && report.warnings[0].message.contains("No edge"));
}

fn record(header: &str, row: impl Fn(f64) -> String) -> Vec<u8> {
    format!(
        "{header}\n{}",
        (0..30_000)
            .map(|k| row(f64::from(k) / 5e3) + "\n")
            .collect::<String>()
    )
    .into()
}

#[test]
fn a_force_record_gives_its_resultant_and_its_peaks() {
    let bytes = record("Kistler\nTime;Fx;Fy;Fz\nms;mN;mN;mN", |t| {
        let ripple = 20.0 * (TAU * 400.0 * t).sin() + 5.0 * (TAU * 50.0 * t).sin();
        format!("{:.1};9;-400;{:.4}", 1e3 * t, 300.0 + ripple).replace('.', ",")
    });
    let report = Record::read(&bytes)
        .unwrap()
        .forces(&ForceRequest::default())
        .map(|found| view::turning::forces::study(&found, Default::default()))
        .unwrap()
        .report;
    for (label, value) in [
        ("Resultant", 0.5),
        ("Angle of the force", 53.1),
        ("Tangential − thrust", -0.1),
        ("Nyquist limit", 2500.0),
    ] {
        assert_eq!(shown(&report, label), value);
    }
    let peaks: Vec<_> = report.groups[1]
        .readouts
        .iter()
        .map(|peak| format!("{} {}", peak.value, peak.note))
        .collect();
    assert_eq!(
        peaks,
        [
            "400 amplitude 0.0200\u{a0}N",
            "50.0 amplitude 0.00500\u{a0}N"
        ]
    );
}

#[test]
fn what_a_force_record_lacks_is_asked_for() {
    let bytes = record("a,b", |t| format!("{},4", if t < 3.0 { 0 } else { 3 }));
    let (record, mut request) = (Record::read(&bytes).unwrap(), ForceRequest::default());
    let fault = |request: &ForceRequest| {
        record
            .forces(request)
            .map(|found| view::turning::forces::study(&found, Default::default()))
            .err()
            .unwrap()
            .message
            .render(Default::default())
    };
    assert!(fault(&request).contains("Choose the column"));
    (request.tangential, request.thrust) = (Some(0), Some(1));
    assert!(fault(&request).contains("no unit"));
    request.unit_n = Some(1.0);
    assert!(fault(&request).contains("sampling rate"));
    (request.sampling_rate_hz, request.span) = (Some(5e3), Some((0.6, 1.0)));
    assert_eq!(
        shown(
            &record
                .forces(&request)
                .map(|found| view::turning::forces::study(&found, Default::default()))
                .unwrap()
                .report,
            "Resultant"
        ),
        5.0
    );
}

#[test]
fn a_profile_gives_cycles_per_length_and_hertz() {
    let rates = prepared(&with(yu(), json!({ "cut.diameter_mm": 10 })))
        .process()
        .rates();
    let study =
        profile_spectrum::study(examples::profile().as_bytes(), &rates, &Default::default())
            .unwrap();
    assert_eq!(shown(&study.report, "Strongest wave"), 14.0);
    assert_near(shown(&study.report, "In time"), 14e3, 0.002, "Hz");
    assert_near(shown(&study.report, "Amplitude"), 12.0, 0.03, "amplitude");
    assert_eq!(study.report.groups[0].readouts.len(), 1, "noise is no peak");
}
