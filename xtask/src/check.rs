//! The linters, the tests and the benchmark.

use crate::build::{self, Purpose};
use crate::serve;
use crate::setup::{self, Packages};
use crate::shell::{command, run, side_by_side, target_dir};
use crate::wasm_toolchain::{Profile, Simd, WasmToolchain};
use anyhow::Result;
use std::fs;
use std::path::{Path, PathBuf};

/// Tests that need other people's files: their module, the variable that names the folder, and
/// where it usually is.
const OUTSIDE_DATA: [(&str, &str, &str); 4] = [
    ("awkward_files::", "CUSPLAB_FILES", "../shared/files"),
    ("samples::", "CUSPLAB_SAMPLES", "../shared/samples"),
    ("shop_data::", "CUSPLAB_SHOP_DATA", "../shared/shop-data"),
    (
        "shop_data_programs::",
        "CUSPLAB_SHOP_DATA",
        "../shared/shop-data",
    ),
];

fn lint_rust(toolchain: WasmToolchain) -> Result<()> {
    let deny = ["--", "-D", "warnings"];
    run(&mut command("cargo fmt --all --check"))?;
    run(command("cargo clippy --locked --workspace --all-targets --all-features").args(deny))?;
    // Without `page`, the wasm holds the JavaScript API.
    for features in ["slow", "bench"] {
        let mut clippy = toolchain.cargo("clippy", Simd::On);
        run(clippy.args(["--features", features]).args(deny))?;
    }
    Ok(())
}

/// The page's wasm must be built first, since the type check reads its types.
fn lint_page() -> Result<()> {
    run(&mut command("npm exec -- biome ci --error-on-warnings"))?;
    run(&mut command("npm exec -- tsc"))?;
    run(&mut command("npm exec -- tsc --project www/service-worker"))
}

pub fn lint() -> Result<()> {
    let toolchain = build::set_up(Packages::ForTheTests)?;
    setup::linters()?;
    lint_rust(toolchain)?;
    build::site(toolchain, Purpose::Serving)?;
    lint_page()
}

fn test_rust() -> Result<()> {
    run(&mut command("cargo test --locked"))?;
    for (tests, variable, usual) in OUTSIDE_DATA {
        let folder = std::env::var(variable).unwrap_or(usual.into());
        match Path::new(&folder).is_dir() {
            true => run(command("cargo test --locked --test rust -- --ignored").arg(tests))?,
            false => eprintln!("The tests {tests}* stay skipped: there is no folder {folder}."),
        }
    }
    run(&mut command("cargo test --locked -p xtask --profile dev"))
}

/// This waits for the browsers, since only one apt can run at a time.
fn test_with_linuxcnc() -> Result<()> {
    match setup::linuxcnc() {
        Ok(usr) => run(
            command("cargo test --locked --test rust -- --ignored linuxcnc::")
                .env("CUSPLAB_LINUXCNC", usr),
        ),
        Err(cause) => {
            eprintln!("The tests linuxcnc::* stay skipped: {cause}");
            Ok(())
        }
    }
}

/// The page's tests come last and run alone, since other work would make them time out.
pub fn everything() -> Result<()> {
    let toolchain = build::set_up(Packages::ForTheTests)?;
    setup::linters()?;
    let rust = || lint_rust(toolchain).and_then(|()| test_rust());
    let wasm = || {
        let site_dir = build::all(toolchain, Purpose::Testing)?;
        lint_page()?;
        run(command("node --test").args(wasm_tests()?))?;
        Ok(site_dir)
    };
    let browsers = || Ok((setup::chromium()?, setup::firefox()?, setup::webkit()?));
    let ((chromium, firefox, webkit), ((), site_dir)) =
        side_by_side(browsers, || side_by_side(rust, wasm))?;
    test_with_linuxcnc()?;
    run(command("npm exec -- playwright test")
        .env("CHROMIUM", chromium)
        .env("FIREFOX", firefox)
        .env("WEBKIT", webkit)
        .env("SITE_URL", serve::in_background(&site_dir)?))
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

/// Makes the manual's pictures, by doing its first jobs on the page.
pub fn pictures() -> Result<()> {
    let toolchain = build::set_up(Packages::ForTheTests)?;
    let (chromium, site_dir) = (
        setup::chromium()?,
        build::site(toolchain, Purpose::Serving)?,
    );
    run(
        command("npm exec -- playwright test jobs.spec --grep at.1024")
            .env("CHROMIUM", chromium)
            .env("PICTURES", "docs/pictures")
            .env("SITE_URL", serve::in_background(&site_dir)?),
    )
}

pub fn bench() -> Result<()> {
    let toolchain = build::set_up(Packages::ForTheTests)?;
    let (chromium, site_dir) = (
        setup::chromium()?,
        build::site(toolchain, Purpose::Release)?,
    );
    let dir = target_dir().join("bench-pkg");
    build::wasm(toolchain, "bench", Profile::Release, Simd::On, &dir)?;
    let python = setup::python()?;
    let site = serve::in_background(&site_dir)?;
    // A goal that is missed should not hide the figures after it.
    let outcomes = [
        run(command("node bench/run.js").arg(&dir)),
        run(command("node bench/measured.js").arg(&dir).arg(python)),
        run(command("node bench/page.js").args([&site, &chromium])),
        run(command("node bench/servo.js").args([site, chromium])),
    ];
    outcomes.into_iter().collect()
}
