use crate::bad_input::for_wild_cases;
use crate::support::*;
use cusplab::figure::{Body, Figure};
use cusplab::plot::{self, Bitmap, Camera, Sheet, Theme};
use cusplab::view::common::FigureRequest;
use cusplab::{Case, view};
use plotters::prelude::*;
use std::collections::HashSet;

pub fn figure(case: &Case, name: &str) -> Figure {
    let request = FigureRequest {
        name: named(name),
        samples: Some((60, 40)),
        ..Default::default()
    };
    view::figure(&case.prepare().unwrap(), &request).unwrap()
}

/// The SVG, and how many colours the largest bitmap has.
pub fn drawn(figure: &Figure, camera: Camera) -> (String, usize) {
    let (mut svg, mut largest) = (String::new(), (0, 0));
    let mut blit = |_, bitmap: &Bitmap| {
        let colours = bitmap.pixels.iter().collect::<HashSet<_>>().len();
        largest = largest.max((bitmap.pixels.len(), colours));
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
        Case::FlyCut(_) => &["chip", "thickness", "outline"],
        Case::FaceCut(_) => &[
            "section",
            "thickness",
            "outline",
            "marks_across",
            "finish_across",
            "hollow",
        ],
        Case::Turning(cut) if cut.tool.edge_radius_um.is_none() => {
            &["section", "thickness", "outline"]
        }
        Case::Turning(_) => &["section", "thickness", "rake", "outline"],
        Case::MicroMill(mill) if mill.force == Default::default() => {
            &["crescents", "teeth", "paths", "edges", "tools"]
        }
        _ => &[
            "crescents",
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
    for preset in view::DESCRIPTIONS.iter().flat_map(|d| d.presets) {
        let case = Case::from_json(preset.json).unwrap();
        for name in names(&case) {
            let figure = figure(&case, name);
            let cameras = [TURNED, Camera::Top, Camera::Side, Camera::Back];
            for camera in cameras.into_iter().take(if name == "chip" { 4 } else { 1 }) {
                let (svg, colours) = drawn(&figure, camera);
                assert!(
                    ["mm", "µm", "nm"].iter().any(|unit| svg.contains(unit)),
                    "{} {name}",
                    preset.label
                );
                // At this size a mark is only a few points wide, and a grating's the fewest.
                assert!(
                    matches!(figure.body, Body::Chart(_))
                        || colours
                            > if preset.label == "Nickel grating" {
                                1
                            } else {
                                3
                            },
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
    assert!(svg.contains("Height ×2, thickness ×20"));
}

#[test]
fn any_valid_case_draws_without_nan() {
    for_wild_cases(70, |case| {
        for name in names(case) {
            let figure = figure(case, name);
            let text = drawn(&figure, TURNED).0 + &figure.caption;
            assert!(!text.contains("NaN") && !text.contains("inf"), "{name}");
        }
    });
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

#[test]
fn a_map_has_the_heights_of_its_points_taken_one_by_one() {
    let (points, off) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    let check = |case: &Case| {
        let surface = case.prepare().unwrap().process().topography();
        let (along, across) = surface.pitch();
        let grid = cusplab::Grid {
            x0_um: -3.3 * along,
            ..cusplab::Grid::new(500, 12, 0.0371 * along, 0.413 * across)
        };
        let (map, (lowest, highest)) = (surface.map(&grid), surface.height_range());
        for (k, z) in map.z_um.iter().enumerate() {
            let alone = surface.height(grid.x(k % grid.nx), grid.y(k / grid.nx));
            let is_off = (z - alone).abs() > 1e-6 + 2e-6 * (highest - lowest);
            // A mill may leave a sliver of another pass between two points of one.
            assert!(
                !is_off || matches!(case, Case::MicroMill(_)),
                "{z} against {alone}: {}",
                case.to_value()
            );
            points.set(points.get() + 1);
            off.set(off.get() + usize::from(is_off));
        }
    };
    view::DESCRIPTIONS
        .iter()
        .flat_map(|d| d.presets)
        .for_each(|preset| check(&Case::from_json(preset.json).unwrap()));
    for_wild_cases(30, check);
    println!("{} of {} points are off", off.get(), points.get());
    assert!(2000 * off.get() < points.get());
}
