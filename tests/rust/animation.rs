use crate::bad_input::for_wild_cases;
use crate::figures::{TURNED, drawn};
use cusplab::figure::{Body, Heatmap};
use cusplab::{Case, Grid, simulate, view};

fn marks(case: &Case, progress: f64) -> Heatmap {
    let frame = view::frame(&case.prepare().unwrap(), progress, Default::default()).unwrap();
    let Body::Heatmap(map) = frame.surface.body else {
        panic!("the marks are not a map")
    };
    map
}

#[test]
fn the_marks_only_deepen_and_end_as_the_simulated_surface() {
    for preset in view::DESCRIPTIONS.iter().flat_map(|d| d.presets) {
        let case = Case::from_json(preset.json).unwrap();
        let frames = [0.0, 0.31, 0.52, 0.77, 1.0].map(|progress| marks(&case, progress));
        let last = &frames[4];
        // The animation of a face cut takes its marks as straight.
        let slack = if matches!(case, Case::FaceCut(_)) {
            0.03
        } else {
            1e-4
        } * last.colour.span() as f32;
        for pair in frames.windows(2) {
            let heights = || pair[0].values.iter().zip(&pair[1].values);
            // NaN stands for material that is still far too high.
            let deepens = |(a, b): (&f32, &f32)| a.is_nan() || *b <= a + slack;
            assert!(heights().all(deepens), "{}", preset.label);
        }
        let (nx, ny) = (last.columns, last.values.len() / last.columns);
        let (dx, dy) = (last.x.span() / nx as f64, last.y.span() / ny as f64);
        let grid = Grid {
            x0_um: last.x.min + 0.5 * dx,
            y0_um: last.y.min + 0.5 * dy,
            ..Grid::new(nx, ny, dx, dy)
        };
        let finished = simulate(&case, &grid).unwrap().z_um;
        let share = |map: &Heatmap| {
            let pairs = map.values.iter().zip(&finished);
            pairs
                .filter(|(a, b)| (*a - **b as f32).abs() <= slack)
                .count() as f64
                / finished.len() as f64
        };
        let (before, after) = (share(&frames[0]), share(last));
        // The passes after the animation's last would finish the rest.
        assert!(
            after > 0.5 && after > before + 0.15,
            "{}: {before} to {after}",
            preset.label
        );
    }
}

#[test]
fn any_valid_case_has_an_animation() {
    let moment = std::cell::Cell::new(0f64);
    for_wild_cases(40, |case| {
        let progress = moment.replace((moment.get() + 0.382).fract());
        let frame = view::frame(&case.prepare().unwrap(), progress, Default::default()).unwrap();
        let machine = view::machine(
            &case.prepare().unwrap(),
            progress,
            (7.0 * progress).fract(),
            Default::default(),
        )
        .unwrap();
        for figure in [frame.cut, frame.surface, machine] {
            let text = drawn(&figure, TURNED).0 + &figure.caption;
            assert!(!text.contains("NaN") && !text.contains("inf"));
        }
    });
}

#[test]
fn the_zoom_goes_from_the_machine_to_the_marks_of_the_model() {
    for preset in view::DESCRIPTIONS.iter().map(|process| &process.presets[0]) {
        let case = Case::from_json(preset.json).unwrap();
        let [far, near] = [0.0, 1.0].map(|zoom| {
            match view::machine(&case.prepare().unwrap(), 0.9, zoom, Default::default())
                .unwrap()
                .body
            {
                Body::Model(model) => model,
                _ => panic!("the machine is not in 3D"),
            }
        });
        assert!(
            far.colour.is_none() && far.scale.ends_with("mm"),
            "{}",
            preset.label
        );
        let marks = near
            .skins
            .iter()
            .flat_map(|skin| &skin.vertices)
            .map(|vertex| 1e3 * f64::from(vertex.value));
        let mut nm: Vec<f64> = marks.filter(|nm| !nm.is_nan()).collect();
        let finish = case.prepare().unwrap().process().areal();
        let mean = nm.iter().sum::<f64>() / nm.len() as f64;
        nm.iter_mut().for_each(|nm| *nm = (*nm - mean).abs());
        // The wall of the last mark adds a little.
        crate::support::assert_near(
            nm.iter().sum::<f64>() / nm.len() as f64,
            finish.sa_nm,
            0.3,
            preset.label,
        );
    }
}
