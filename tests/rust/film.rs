use crate::bad_input::wild_case;
use crate::figures::{TURNED, drawn};
use crate::support::*;
use cusplab::figure::{Body, Heatmap};
use cusplab::{Case, Grid, simulate};
use proptest::prelude::*;

fn marks(case: &Case, progress: f64) -> Heatmap {
    let still = case.still(progress, Default::default()).unwrap();
    let Body::Heatmap(map) = still.surface.body else {
        panic!("the marks are not a map")
    };
    map
}

#[test]
fn the_marks_only_deepen_and_end_as_the_simulated_surface() {
    for preset in Case::DESCRIPTIONS.iter().flat_map(|d| d.presets) {
        let case = Case::from_json(preset.json).unwrap();
        let stills = [0.0, 0.31, 0.52, 0.77, 1.0].map(|progress| marks(&case, progress));
        let last = &stills[4];
        let slack = 1e-4 * last.colour.span() as f32;
        for pair in stills.windows(2) {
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
        let (before, after) = (share(&stills[0]), share(last));
        // The passes after the film's last would finish the rest.
        assert!(
            after > 0.5 && after > before + 0.15,
            "{}: {before} to {after}",
            preset.label
        );
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn any_valid_case_has_a_film(case in wild_case(), progress in 0.0..=1.0) {
        let Ok(case) = Case::from_value(&case) else { return Ok(()) };
        let still = case.still(progress, Default::default()).unwrap();
        for figure in [still.cut, still.surface] {
            let text = drawn(&figure, TURNED).0 + &figure.caption;
            assert!(!text.contains("NaN") && !text.contains("inf"));
        }
    }
}
