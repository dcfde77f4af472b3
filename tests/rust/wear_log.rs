use crate::support::*;
use cusplab::fly_cut::wear::log::{Trend, WearLog, from_csv, to_csv};
use cusplab::formats::table::Table;
use proptest::prelude::*;
use serde_json::json;

const CLEAN: &str =
    "tool,distance_m,land_um,measured_um\nA,1000,0.25,0.3\nA,2000,0.35,\nA,3000,0.45,0.54\n";

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn the_trend_corrects_chip_readings_and_brackets_the_distance_left() {
    let mut tool = from_csv(CLEAN.as_bytes(), "").unwrap().tools.remove(0);
    tool.limit_um = Some(0.9);
    let trend = Trend::new(tool.clone());
    assert_near(trend.correction.unwrap(), 1.2, 1e-9, "correction");
    // The corrected land is 0.18 µm and 0.12 µm per 1000 m.
    let [soon, likely, late] = trend.distance_left().unwrap().map(Option::unwrap);
    assert_near(likely, 3000.0, 1e-6, "distance");
    assert!(soon < 2800.0 && late > 3200.0);
    tool.limit_um = Some(0.4);
    assert_eq!(Trend::new(tool).distance_left().unwrap()[1], Some(0.0));
}

#[test]
fn a_log_as_people_save_it_reads_as_the_clean_one() {
    let european = "Wear log 2026\r\n\r\nTool;Distance (km);Land [µm];Measured (nm)\r\nA;1;0,25;300\r\n;;;\r\nA;2;0,35;\r\nA;3;0,45;540\r\n";
    let latin1: Vec<u8> = european.chars().map(|c| c as u8).collect();
    let grouped = CLEAN.replace("1000", "\"1,000\"") + "Total,6000,1.05,0.84";
    for bytes in [
        latin1,
        utf16(european),
        utf16(&format!("\u{feff}{}", CLEAN.replace(',', "\t"))),
        grouped.into(),
    ] {
        assert_eq!(from_csv(&bytes, ""), from_csv(CLEAN.as_bytes(), ""));
    }
}

#[test]
fn a_bad_log_names_the_cause() {
    for (text, words) in [
        (
            "distance_m;land_um\n1,000;1\n2,000;2",
            "Line 2: 1,000 could have",
        ),
        (
            "distance_m,land_um\n1,0.2\n\n\n2,wide\n3,0.4",
            "Line 5: “wide”",
        ),
        ("distance_m,land_um\n1,-0.2", "Line 2: From chips must be"),
        (
            "distance_m,land_um\nabout 1,0.2\n2,0.3",
            "Line 2: “about 1”",
        ),
        ("distance,land\n1,0.2", "“distance” has no unit"),
        ("1,0.2\n2,0.3", "needs a header"),
        ("PK\u{3}\u{4}\0\0zip", "not text"),
        ("", "no rows"),
    ] {
        let message = from_csv(text.as_bytes(), "A")
            .unwrap_err()
            .message
            .render(Default::default());
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn text_stays_text_through_export_and_import() {
    let reading = json!({ "distance_m": 1.5, "land_um": 0.125, "note": "'@sum, \"so\"\nµ" });
    let log = json!({ "version": 1, "tools": [{ "name": "=1+1", "limit_um": 1, "readings": [reading] }, { "name": "B", "readings": [] }] });
    let log = WearLog::from_value(&log).unwrap();
    let csv = to_csv(&log);
    assert!(csv.contains("\n'=1+1,"));
    assert_eq!(from_csv(csv.as_bytes(), "").unwrap(), log);
    assert_eq!(log.clone().merged(log.clone()).unwrap(), log);
}

#[test]
fn a_stored_log_opens_whole() {
    let stored = serde_json::from_str(include_str!("../fixtures/stored/wear-log-v1.json")).unwrap();
    assert_eq!(json!(WearLog::from_value(&stored).unwrap()), stored);
}

#[test]
fn profiles_read_in_any_usual_form() {
    for text in [
        "0 0.5\n1.5 2\n3 1",
        "0,0 0,5\n1,5 2\n3 1",
        "# scan 12\n#  x (mm)  z (nm)\n0  500\n0.0015  2000\n0.003  1000",
        "x\tz\nµm\tnm\n0\t500\n1,5\t2000\n2\tNaN\n3\t1000",
        "n,height_um,x_um\n1,0.5,0\n2,2,1.5\n3,1,3\n",
    ] {
        let points = Table::read(text.as_bytes(), 1000).and_then(|table| table.profile(Some(1.0)));
        assert_eq!(
            points,
            Ok(vec![(0.0, 0.5), (1.5, 2.0), (3.0, 1.0)]),
            "{text}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_text_panics_the_readers(text in "(distance_m|land_um|x|µ|−|[0-9]{1,4}|[-,;.\t\"# e]|\n|\r){0,60}") {
        if let Ok(log) = from_csv(text.as_bytes(), "A") {
            assert!(all_finite(&json!(log)));
        }
        if let Ok(points) = Table::read(text.as_bytes(), 10_000).and_then(|table| table.profile(Some(1.0))) {
            assert!(all_finite(&json!(points)));
        }
    }
}
