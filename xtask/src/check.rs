//! The linters, the tests and the benchmark.

use crate::build::{self, Built};
use crate::shell::{command, run, target_dir};
use crate::{serve, setup};
use anyhow::Result;
use std::fs;
use std::path::PathBuf;

pub fn lint(built: &Built) -> Result<()> {
    let deny = ["--all-features", "--", "-D", "warnings"];
    setup::linters()?;
    run(&mut command("cargo fmt --all --check"))?;
    run(command("cargo clippy --locked --workspace --all-targets").args(deny))?;
    run(built.toolchain.cargo("clippy").args(deny))?;
    run(&mut command("npm exec -- biome ci --error-on-warnings"))?;
    run(&mut command("npm exec -- tsc"))?;
    run(&mut command("npm exec -- tsc --project www/service-worker"))
}

pub fn everything() -> Result<()> {
    let (chromium, firefox) = (setup::chromium()?, setup::firefox()?);
    let built = build::all()?;
    lint(&built)?;
    run(&mut command("cargo test --locked"))?;
    run(&mut command("cargo test --locked -p xtask --profile dev"))?;
    run(command("node --test").args(wasm_tests()?))?;
    run(command("npm exec -- playwright test")
        .env("CHROMIUM", chromium)
        .env("FIREFOX", firefox)
        .env("SITE_URL", serve::in_background(&built.site_dir)?))
}

/// Listed here because Node 20 takes no glob and Node 22 takes no folder.
fn wasm_tests() -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir("tests/wasm")? {
        files.push(entry?.path());
    }
    files.retain(|file| file.to_string_lossy().ends_with(".test.js"));
    files.sort();
    Ok(files)
}

pub fn bench() -> Result<()> {
    let (chromium, built) = (setup::chromium()?, build::all()?);
    let dir = target_dir().join("bench-pkg");
    build::package(built.toolchain, "bench", &dir)?;
    let python = setup::python()?;
    let site = serve::in_background(&built.site_dir)?;
    // A goal that is missed should not hide the figures after it.
    let outcomes = [
        run(command("node bench/run.js").arg(&dir)),
        run(command("node bench/measured.js").arg(&dir).arg(python)),
        run(command("node bench/page.js").args([site, chromium])),
    ];
    outcomes.into_iter().collect()
}
