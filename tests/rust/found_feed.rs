//! The diagnosis finds the feed from the part, whatever feed the case has.

use crate::faulty_cuts::{FAULTS, Fault, FaultyCut, Random, faulty_cut};
use crate::real_parts::diagnosed;
use crate::support::*;
use crate::texture::map;
use cusplab::{Grid, HeightMap, diagnose, simulate};
use serde_json::json;

/// The case's feed, as a multiple of the true one.
const CASE_FEEDS: [f64; 7] = [0.2, 1.0 / 3.0, 0.5, 1.0, 2.0, 3.0, 5.0];

/// How often the feed was right, was not told, and was wrong.
#[derive(Debug, Default)]
pub struct Score {
    pub right: usize,
    pub untold: usize,
    pub wrong: usize,
    /// The surfaces whose answer changed with the case's feed.
    pub swayed: usize,
}

impl Score {
    /// Diagnoses a surface with each of the cases. `right` is the range of true feeds.
    pub fn add(&mut self, map: &HeightMap, nose_mm: f64, feed: f64, right: (f64, f64)) {
        let found = CASE_FEEDS.map(|times| diagnosed(map, nose_mm, times * feed).feed_um_rev);
        for found in found {
            match found {
                None => self.untold += 1,
                Some(feed) if (right.0..right.1).contains(&feed) => self.right += 1,
                Some(_) => self.wrong += 1,
            }
        }
        self.swayed += usize::from(found.iter().any(|other| *other != found[0]));
    }

    fn add_cut(&mut self, map: &HeightMap, cut: &FaultyCut, fault: Fault) {
        let right = match fault {
            Fault::NoMarks | Fault::OnlyAWave => (0.0, 0.0),
            _ => (0.97 * cut.feed, 1.03 * cut.feed),
        };
        self.add(map, 1e-3 * cut.nose, cut.feed, right);
    }
}

fn spaced(map: HeightMap, spacing: f64) -> HeightMap {
    HeightMap {
        dx_um: spacing,
        dy_um: spacing,
        ..map
    }
}

#[test]
fn no_faulty_profile_gives_a_wrong_feed() {
    let seeds = std::env::var("CUSPLAB_SEEDS").map_or(3, |count| count.parse().unwrap());
    let scores = FAULTS.map(|fault| {
        let mut score = Score::default();
        for cut in (0..seeds).map(|seed| faulty_cut(fault, seed)) {
            let profile = map(cut.heights.len(), 1, |i, _| cut.heights[i as usize]);
            score.add_cut(&spaced(profile, cut.spacing), &cut, fault);
        }
        println!("{fault:?}: {score:?}");
        (fault, score)
    });
    for (fault, score) in &scores {
        assert_eq!((score.wrong, score.swayed), (0, 0), "{fault:?}");
        if matches!(fault, Fault::Clean | Fault::Drift) {
            assert_eq!(score.untold, 0, "{fault:?}");
        }
    }
    // Two of the twelve kinds have no feed to find.
    let right: usize = scores.iter().map(|(_, score)| score.right).sum();
    assert!(right >= 6 * seeds as usize * CASE_FEEDS.len(), "{right}");
}

#[test]
fn no_faulty_map_gives_a_wrong_feed() {
    let mut score = Score::default();
    for (k, fault) in FAULTS.into_iter().enumerate() {
        let (cut, random) = (faulty_cut(fault, 50), &mut Random(k as u64));
        let (sin, cos) = random.between(0.0, 0.5).sin_cos();
        // Every second map has marks that curve round a centre beside it.
        let radius = [1e7, 900.0][k % 2];
        let stride = (cut.feed / cut.spacing / 12.0).floor();
        let nx = ((cut.heights.len() as f64 / stride - 30.0) as usize).clamp(20, 240);
        let heights = map(nx, 48, |i, j| {
            let at = stride * ((i + radius * cos).hypot(j + radius * sin) - radius);
            let z = |k: usize| cut.heights.get(k).copied().unwrap_or(f64::NAN);
            z(at as usize) * (1.0 - at.fract()) + z(at as usize + 1) * at.fract()
        });
        score.add_cut(&spaced(heights, stride * cut.spacing), &cut, fault);
    }
    println!("Maps: {score:?}");
    assert_eq!((score.wrong, score.swayed), (0, 0));
    assert!(score.right >= 4 * CASE_FEEDS.len(), "{score:?}");
}

#[test]
fn a_fly_cut_gives_no_harmonic_as_its_feed_or_step() {
    for (real, spacing, feed, step) in [(zhang(), 1.5, 44.44, 25.0), (wang(), 6.0, 150.0, 40.0)] {
        let surface = simulate(&open(&real), &Grid::new(256, 160, spacing, spacing)).unwrap();
        for times in CASE_FEEDS {
            let changes = json!({ "cut.feed_mm_min": null, "cut.feed_um_rev": times * feed });
            let found = diagnose(
                &surface,
                &open(&with(real.clone(), changes)),
                &Default::default(),
            )
            .unwrap();
            assert!(times != 1.0 || found.feed_um_rev.is_some());
            assert_near(found.feed_um_rev.unwrap_or(feed), feed, 0.01, "feed");
            assert_near(found.step_um.unwrap_or(step), step, 0.01, "step");
        }
    }
}
