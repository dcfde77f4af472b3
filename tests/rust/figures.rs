use crate::bad_input::wild_case;
use crate::support::*;
use cusplab::Case;
use cusplab::figure::{Body, Figure};
use cusplab::plot::{self, Camera, Raster, Sheet, Theme};
use cusplab::process::FigureRequest;
use plotters::prelude::*;
use proptest::prelude::*;
use std::collections::HashSet;

pub fn figure(case: &Case, name: &str) -> Figure {
    let request = FigureRequest {
        name: name.into(),
        samples: Some((60, 40)),
        ..Default::default()
    };
    case.process().figure(&request).unwrap()
}

/// The SVG, and how many colours the largest raster has.
pub fn drawn(figure: &Figure, camera: Camera) -> (String, usize) {
    let (mut svg, mut largest) = (String::new(), (0, 0));
    let mut blit = |_, raster: &Raster| {
        let colours = raster.pixels.iter().collect::<HashSet<_>>().len();
        largest = largest.max((raster.pixels.len(), colours));
    };
    let mut sheet = Sheet {
        area: SVGBackend::with_string(&mut svg, (360, 240)).into_drawing_area(),
        theme: Theme {
            scale: 1.0,
            dark: false,
        },
        blit: &mut blit,
    };
    plot::draw(figure, camera, &mut sheet).unwrap();
    drop(sheet);
    (svg, largest.1)
}

pub const TURNED: Camera = Camera::Turned {
    yaw: -0.5,
    pitch: 0.6,
};

fn names(case: &Case) -> Vec<&'static str> {
    let own: &[&str] = match case {
        Case::FlyCut(_) => &["chip", "thickness"],
        Case::Turning(_) => &["section", "thickness", "rake"],
        _ => &[
            "teeth",
            "paths",
            "edges",
            "deflection",
            "response",
            "stack",
            "tools",
        ],
    };
    [own, &["map", "relief", "profile", "curve"]].concat()
}

#[test]
fn every_preset_draws_every_picture() {
    for preset in Case::DESCRIPTIONS.iter().flat_map(|d| d.presets) {
        let case = Case::from_json(preset.json).unwrap();
        for name in names(&case) {
            let figure = figure(&case, name);
            let cameras = [TURNED, Camera::Top, Camera::Side, Camera::Back];
            for camera in cameras.into_iter().take(if name == "chip" { 4 } else { 1 }) {
                let (svg, colours) = drawn(&figure, camera);
                assert!(
                    svg.contains("µm") || svg.contains("nm"),
                    "{} {name}",
                    preset.label
                );
                assert!(
                    matches!(figure.body, Body::Chart(_)) || colours > 10,
                    "{} {name}",
                    preset.label
                );
            }
        }
    }
}

#[test]
fn the_3d_chip_states_its_exaggeration() {
    let (svg, _) = drawn(&figure(&open(&zhang()), "chip"), TURNED);
    assert!(svg.contains("Height ×5, thickness ×50"));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_valid_case_draws_without_nan(case in wild_case()) {
        let Ok(case) = Case::from_value(&case) else { return Ok(()) };
        for name in names(&case) {
            let figure = figure(&case, name);
            let text = drawn(&figure, TURNED).0 + &figure.caption;
            assert!(!text.contains("NaN") && !text.contains("inf"), "{name}");
        }
    }
}

#[test]
fn a_name_stays_text_in_a_saved_plot() {
    let mut figure = figure(&open(&zhang()), "curve");
    let Body::Chart(chart) = &mut figure.body else {
        panic!("the curve is not a chart")
    };
    chart.series[0].name = "=<b>&,".into();
    figure.caption = "</desc><b>".into();
    assert!(figure.csv().contains("\n\"'=<b>&,\","));
    let theme = Theme {
        scale: 1.0,
        dark: false,
    };
    let svg = plot::svg(&figure, "<b>", TURNED, (600, 400), theme).unwrap();
    assert!(svg.contains("=&lt;b&gt;&amp;,") && !svg.contains("<b>"));
}
