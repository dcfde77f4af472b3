//! Builds the npm package and the site.

use crate::setup::{self, Packages};
use crate::shell::{announce, command, run, target_dir};
use crate::wasm_toolchain::{Simd, WasmToolchain};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::fs;
use std::path::{Path, PathBuf};

/// `wasm-pack.toml`.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    package_dir: PathBuf,
    page_package_dir: PathBuf,
    site_dir: PathBuf,
    wasm_opt: Vec<String>,
}

impl Settings {
    fn read() -> Result<Self> {
        Ok(toml::from_str(&fs::read_to_string("wasm-pack.toml")?)?)
    }
}

pub struct Built {
    pub site_dir: PathBuf,
    pub toolchain: WasmToolchain,
}

/// The site and the npm package.
pub fn all() -> Result<Built> {
    let (built, dir) = (site()?, Settings::read()?.package_dir);
    announce("Building the npm package");
    wasm(built.toolchain, "", Simd::On, &dir)?;
    for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(file, dir.join(file))?;
    }
    fs::write(dir.join("package.json"), manifest()?)?;
    Ok(built)
}

pub fn site() -> Result<Built> {
    let settings = Settings::read()?;
    announce("Checking the build tools. The first build takes a few minutes");
    setup::node_modules(Packages::ForTheSite)?;
    let toolchain = WasmToolchain::set_up()?;
    announce("Compiling the page's WebAssembly");
    page_wasm(toolchain, &settings.page_package_dir)?;
    announce("Bundling the site");
    let site_dir = std::path::absolute(settings.site_dir)?;
    run(command("npm exec -- vite build --emptyOutDir --outDir").arg(&site_dir))?;
    crate::site::finish(&site_dir)?;
    Ok(Built {
        site_dir,
        toolchain,
    })
}

/// Compiles the crate with `features` and writes its wasm, script and types to `dir`.
pub fn wasm(toolchain: WasmToolchain, features: &str, simd: Simd, dir: &Path) -> Result<()> {
    run((toolchain.cargo("build", simd)).args(["--release", "--features", features]))?;
    // What an earlier build left must not go into this one.
    if dir.exists() {
        fs::remove_dir_all(dir)?;
    }
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(toolchain.release_wasm(simd))
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(dir)?;

    let wasm = dir.join("cusplab_bg.wasm");
    run(command("npm exec -- wasm-opt")
        .args(Settings::read()?.wasm_opt)
        // With SIMD disabled, wasm-opt refuses a module that has any.
        .arg(if simd == Simd::On {
            "--enable-simd"
        } else {
            "--disable-simd"
        })
        .arg(&wasm)
        .arg("-o")
        .arg(&wasm))
}

/// The whole of the page's wasm and its core, which lacks the class `Slow`. Both work with one script.
fn page_wasm(toolchain: WasmToolchain, dir: &Path) -> Result<()> {
    let core_dir = target_dir().join("core-pkg");
    std::thread::scope(|scope| {
        let core = scope.spawn(|| wasm(toolchain, "page", Simd::On, &core_dir));
        wasm(toolchain, "slow", Simd::Off, dir)?;
        core.join().expect("the core's build ended")
    })?;
    let [own, shared] = [&core_dir, dir].map(|dir| fs::read_to_string(dir.join("cusplab.js")));
    let core = with_imports_of(&shared?, &own?, fs::read(core_dir.join("cusplab_bg.wasm"))?)?;
    Ok(fs::write(dir.join("core.wasm"), core)?)
}

/// wasm-bindgen numbers its casts afresh in each build, so the core's take the shared script's numbers.
fn with_imports_of(shared: &str, own: &str, mut wasm: Vec<u8>) -> Result<Vec<u8>> {
    fn casts(script: &str) -> impl Iterator<Item = (&str, &str)> {
        let pairs = script.lines().zip(script.lines().skip(1));
        pairs
            .filter_map(|(line, says)| Some((line.trim().split_once(": function")?.0, says)))
            .filter(|(name, _)| name.starts_with("__wbindgen_generic_"))
    }
    let mut renames = Vec::new();
    for (name, says) in casts(own) {
        let at = wasm
            .windows(name.len())
            .position(|bytes| bytes == name.as_bytes());
        let same = casts(shared).find(|(other, also)| *also == says && other.len() == name.len());
        renames.push((
            at,
            same.with_context(|| format!("the page's script lacks{says}"))?
                .0,
        ));
    }
    for (at, name) in renames {
        if let Some(at) = at {
            wasm[at..][..name.len()].copy_from_slice(name.as_bytes());
        }
    }
    Ok(wasm)
}

fn manifest() -> Result<String> {
    let cargo: toml::Table = toml::from_str(&fs::read_to_string("Cargo.toml")?)?;
    let package = &cargo["package"];
    Ok(serde_json::to_string_pretty(&serde_json::json!({
        "name": package["name"],
        "version": package["version"],
        "description": package["description"],
        "license": package["license"],
        "type": "module",
        "main": "cusplab.js",
        "types": "cusplab.d.ts",
        "files": ["cusplab*", "LICENSE-*"],
    }))?)
}
