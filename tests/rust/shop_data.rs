//! Other people's measurements and lenses, which stay outside the project. `cargo xtask test` runs
//! these where the tables are found, and elsewhere they show as ignored.

use crate::support::*;
use cusplab::outlook::{Assessment, table};
use cusplab::process::Parameter;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

/// From the folder that `CUSPLAB_SHOP_DATA` names, or else `../shared/shop-data`.
pub fn file(name: &str) -> Vec<u8> {
    let folder = std::env::var("CUSPLAB_SHOP_DATA").unwrap_or("../shared/shop-data".into());
    std::fs::read(std::path::Path::new(&folder).join(name)).expect(name)
}

fn trials(name: &str) -> Vec<Value> {
    let found = table::read(&file(name), &prepared(&base())).unwrap();
    found.trials.iter().map(|trial| json!(trial)).collect()
}

fn base() -> Value {
    with(
        crate::outlook::mirror(100.0),
        json!({ "cut.diameter_mm": 50 }),
    )
}

fn expected(trials: &[Value], cut: &Value) -> (f64, (f64, f64)) {
    let case = with(
        base(),
        json!({ "tool": cut["tool"], "cut": cut["cut"], "trials": trials }),
    );
    let estimate = Assessment::of(&prepared(&case))
        .unwrap()
        .expected(Parameter::Sa)
        .unwrap();
    (estimate.nm, estimate.range)
}

#[test]
#[ignore = "needs the shop data"]
fn five_random_trials_predict_the_other_cuts() {
    for (name, rows) in [("ra-51crv4.csv", 81), ("ra-inconel625.csv", 27)] {
        let (mut cuts, mut runner) = (trials(name), TestRunner::new(seeded(1)));
        assert_eq!(cuts.len(), rows);
        let (mut errors, mut held) = (Vec::new(), 0);
        for _ in 0..200 {
            cuts = Just(cuts)
                .prop_shuffle()
                .new_tree(&mut runner)
                .unwrap()
                .current();
            for cut in &cuts[5..] {
                let ((nm, range), measured) = (expected(&cuts[..5], cut), number(cut, "ra_nm"));
                errors.push((nm / measured - 1.0).abs());
                held += usize::from((range.0..=range.1).contains(&measured));
            }
        }
        errors.sort_by(f64::total_cmp);
        let (median, share) = (errors[errors.len() / 2], held as f64 / errors.len() as f64);
        println!("{name}: median error {median:.3}, and the range holds {share:.3}");
        assert!(
            median < 0.25 && (0.7..=0.9).contains(&share),
            "{name}: {median}, {share}"
        );
    }
}

#[test]
#[ignore = "needs the shop data"]
fn a_worked_example_of_the_model_is_reproduced() {
    let five: Vec<Value> = trials("ra-51crv4.csv")
        .into_iter()
        .step_by(16)
        .take(5)
        .collect();
    let cut = json!({ "tool": { "nose_radius_mm": 0.8 }, "cut": { "feed_um_rev": 150, "speed_m_s": 2.5, "diameter_mm": 50, "depth_um": 250 } });
    let (nm, (low, high)) = expected(&five, &cut);
    for (found, given) in [(nm, 489.0), (low, 340.0), (high, 703.0)] {
        assert_near(found, given, 0.01, "the worked example");
    }
}

#[test]
#[ignore = "needs the shop data"]
fn catalogue_lenses_have_the_sag_that_optiland_gives() {
    let lenses: Vec<Value> = serde_json::from_slice(&file("lenses.json")).unwrap();
    let imported = [("al1815-c.zmx", 0), ("354710-c.zmx", 2)]
        .map(|(name, k)| (crate::zemax::parts(&file(name)).remove(0), &lenses[k], -1.0));
    let typed = lenses.iter().map(|lens| {
        (
            with(
                lens.clone(),
                json!({ "name": null, "source": null, "sag_mm": null }),
            ),
            lens,
            1.0,
        )
    });
    for (part, lens, sign) in typed.chain(imported) {
        assert_eq!(part["diameter_mm"], lens["diameter_mm"]);
        for row in &lens["sag_mm"].as_array().unwrap()[1..] {
            let part = with(
                part.clone(),
                json!({ "diameter_mm": 2.0 * number(row, "0") }),
            );
            assert_near(
                number(&results(&crate::turned_parts::lens(part)), "part.sag_mm"),
                sign * number(row, "1"),
                1e-11,
                "sag",
            );
        }
    }
}

#[test]
#[ignore = "needs the shop data"]
fn our_path_lies_on_the_one_that_diffsys_wrote() {
    let case = with(
        crate::turned_parts::lens(json!({ "diameter_mm": 1.84, "radius_mm": 10.98901 })),
        json!({ "tool.nose_radius_mm": 0.18641 }),
    );
    let program = cusplab::nc_program(&open(&case), &Default::default()).unwrap();
    let pair = |line: &str| {
        let mut numbers = line.split([',', ' ']).map(|word| {
            word.trim_start_matches(['X', 'Z'])
                .trim()
                .parse::<f64>()
                .ok()
        });
        numbers.next()?.zip(numbers.next()?)
    };
    let ours: Vec<_> = program
        .lines()
        .filter_map(|line| pair(line.strip_prefix("G01 ")?))
        .collect();
    let theirs: Vec<_> = String::from_utf8(file("diffsys-points.csv"))
        .unwrap()
        .lines()
        .filter_map(pair)
        .collect();
    assert_eq!(theirs.len(), 916);
    let off = |&(x, z): &(f64, f64)| {
        let [a, b] = *ours.windows(2).find(|pair| pair[1].0 <= x).unwrap() else {
            unreachable!()
        };
        1e6 * (a.1 + (b.1 - a.1) * (x - a.0) / (b.0 - a.0) - z).abs()
    };
    let worst = theirs.iter().map(off).fold(0.0, f64::max);
    println!("{worst:.1} nm from DIFFSYS");
    assert!(worst < 10.0, "{worst}");
}

#[test]
#[ignore = "needs the shop data"]
fn a_real_outline_gives_the_laboratorys_radius() {
    use cusplab::view::turning::edge_study::{EdgeRequest, study};
    let request = EdgeRequest {
        unit_um: Some(1e3),
        is_nose: true,
        ..Default::default()
    };
    let report = study(&[file("nose-outline.txt")], &request).unwrap().report;
    let radius = report.headline[0].action.as_ref().unwrap().edits[0]
        .value
        .as_f64()
        .unwrap();
    println!(
        "{radius} mm, {} degrees, {} nm",
        report.headline[1].value, report.headline[2].value
    );
    assert_near(radius, 0.1901, 0.01, "the nose radius");
}

#[test]
#[ignore = "needs the shop data"]
fn a_real_profile_through_the_centre_is_put_down_to_the_tool() {
    let given = cusplab::ReadOptions::from_value(&json!({ "unit": "um" })).unwrap();
    let profile = cusplab::read_surface(&file("turned-profile.csv"), &given).unwrap();
    let found = crate::real_parts::diagnosed(&profile.map, 0.191, 39.0);
    println!("The real profile: {found:?}");
    assert!(
        found.shares.kinematics > 0.85 && found.shares.waves < 0.1,
        "{found:?}"
    );
    assert_near(found.nose_radius_mm.unwrap(), 0.191, 0.1, "nose");
}

#[test]
#[ignore = "needs the shop data"]
fn a_real_profile_and_its_pieces_give_their_feed_whatever_the_case() {
    let given = cusplab::ReadOptions::from_value(&json!({ "unit": "um" })).unwrap();
    let whole = (cusplab::read_surface(&file("turned-profile.csv"), &given).unwrap()).map;
    let scores = [1, 2, 3, 4, 8].map(|parts| {
        let (mut score, nx) = (crate::found_feed::Score::default(), whole.nx / parts);
        for piece in whole.z_um.windows(nx).step_by(nx / 2) {
            let piece = cusplab::HeightMap {
                nx,
                z_um: piece.to_vec(),
                ..whole
            };
            score.add(&piece, 0.191, 39.0, (36.0, 43.0));
        }
        println!("Pieces of 1/{parts}: {score:?}");
        score
    });
    assert!(scores.iter().all(|score| score.wrong + score.swayed == 0));
    assert_eq!(scores[0].untold, 0);
}

#[test]
#[ignore = "needs the shop data"]
fn a_real_trace_that_runs_far_past_the_part_is_trimmed_at_its_rim() {
    use crate::recuts::{corrected_from, headline};
    let bytes = file("turned-contour.dat");
    let case = lathe(0.191, json!({ "diameter_mm": 2, "even": [0.0455] }));
    let report = corrected_from(&bytes, &case, json!({})).unwrap();
    println!("{:#?} {:#?}", report.headline, report.warnings);
    // The part lies from −1.02 to 0.98 mm of a trace from −6 to 6, and its cusps are 1 µm high.
    let mut notes = report
        .warnings
        .iter()
        .map(|warning| warning.message.replace('\u{a0}', " "));
    assert!(notes.any(|note| note.contains("4.98 mm at its start and 5.02 mm at its end")));
    assert!(headline(&report, "Form error") < 1000.0);
}
