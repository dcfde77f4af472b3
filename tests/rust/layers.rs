//! Holds the source to the order of `docs/architecture.md`.

use std::path::{Path, PathBuf};

/// A module may use those in earlier groups, and no other in its own.
const ORDER: &[&[&str]] = &[
    &["units", "geometry"],
    &["text"],
    &["error"],
    &["input"],
    &["surface"],
    &["formats", "edge", "material", "nc"],
    &["part"],
    &["process"],
    &["fly_cut", "face_cut", "turning", "micro_mill"],
    &["case"],
    &["draft", "library", "measured", "optic", "outlook"],
    &["dry_run"],
    &["recipe"],
    &["api", "figure"],
    &["plot"],
    &["view"],
    &["web"],
];

fn rank(module: &str) -> Option<usize> {
    ORDER.iter().position(|group| group.contains(&module))
}

/// What is wrong with one file. `path` is from `src/`.
fn faults(path: &str, source: &str) -> Vec<String> {
    let modules: Vec<&str> = path
        .trim_end_matches(".rs")
        .split('/')
        .filter(|name| *name != "mod")
        .collect();
    let Some(own) = rank(modules[0]) else {
        return vec![format!("{path} is in no layer")];
    };
    let mut faults = Vec::new();
    let code = source.lines().take_while(|line| *line != "#[cfg(test)]");
    for line in code.filter(|line| !line.trim_start().starts_with("//")) {
        for after in line.split("crate::").skip(1) {
            let used = after
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .next()
                .unwrap();
            // A name from the crate's root would hide which module it comes from.
            if used != modules[0] && rank(used).is_none_or(|other| other >= own) {
                faults.push(format!("{path} may not use crate::{used}"));
            }
        }
        if line.contains(&"super::".repeat(modules.len())) {
            faults.push(format!("{path} reaches the crate's root by super"));
        }
        let is_model = (rank("input")..rank("figure")).contains(&Some(own));
        if is_model && line.contains("UnitSystem") {
            faults.push(format!("{path} is a model, and may not take a UnitSystem"));
        }
    }
    faults
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| {
            if path.is_dir() {
                files_in(&path)
            } else {
                vec![path]
            }
        })
        .collect()
}

/// Every source file but `lib.rs`, under its path from `src/`.
pub fn sources() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let sources: Vec<_> = files_in(&root)
        .into_iter()
        .filter(|file| file.extension().is_some_and(|end| end == "rs") && !file.ends_with("lib.rs"))
        .map(|file| {
            let path = file.strip_prefix(&root).unwrap().to_string_lossy();
            (
                path.replace('\\', "/"),
                std::fs::read_to_string(&file).unwrap(),
            )
        })
        .collect();
    assert!(sources.len() > 100);
    sources
}

#[test]
fn each_layer_uses_only_those_above_it() {
    let found: Vec<String> = sources()
        .iter()
        .flat_map(|(path, source)| faults(path, source))
        .collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn only_the_engine_keeps_anything_between_calls() {
    let keeps = |source: &str| source.contains("thread_local!") || source.contains("static mut ");
    let keepers = sources().into_iter().filter(|(_, source)| keeps(source));
    assert_eq!(
        keepers.map(|(path, _)| path).collect::<Vec<_>>(),
        ["web/engine.rs"]
    );
}

#[test]
fn an_import_against_the_order_is_found() {
    for (path, line) in [
        ("fly_cut/plan/nc.rs", "use crate::view::common::Report;"),
        ("turning/mod.rs", "let mill = crate::micro_mill::SCHEMA;"),
        ("turning/mod.rs", "use super::case::Case;"),
        ("surface/map.rs", "use crate::{Case, Grid};"),
        ("process/sweep.rs", "fn rounded(units: UnitSystem) {}"),
        ("elsewhere.rs", ""),
    ] {
        assert_eq!(faults(path, line).len(), 1, "{line}");
    }
    assert!(faults("view/mod.rs", "use crate::case::Case;").is_empty());
}
