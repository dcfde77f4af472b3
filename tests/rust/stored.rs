//! What users stored with a release must open whole. Add fixtures here; never change one.

use crate::support::*;
use serde_json::Value;

#[test]
fn stored_cases_open_whole() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/stored");
    let files = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let cases: Vec<_> = files
        .filter(|path| path.to_string_lossy().contains("case-v"))
        .collect();
    assert!(!cases.is_empty());
    for path in cases {
        let stored: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
        assert_eq!(open(&stored).to_value(), stored);
        assert!(all_finite(&results(&stored)));
    }
}
