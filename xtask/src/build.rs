//! Builds the npm package and the site.

use crate::setup;
use crate::shell::{command, run, target_dir};
use crate::wasm_toolchain::WasmToolchain;
use anyhow::Result;
use serde::Deserialize;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

/// `wasm-pack.toml`.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    package_dir: PathBuf,
    site_dir: PathBuf,
    wasm_opt: Vec<String>,
    late_exports: Vec<String>,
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

pub fn all() -> Result<Built> {
    let settings = Settings::read()?;
    setup::node_modules()?;
    let toolchain = WasmToolchain::set_up()?;
    package(toolchain, "", &settings.package_dir)?;
    core(&settings)?;
    let site_dir = std::path::absolute(settings.site_dir)?;
    run(command("npm exec -- vite build --emptyOutDir --outDir").arg(&site_dir))?;
    crate::site::finish(&site_dir)?;
    Ok(Built {
        site_dir,
        toolchain,
    })
}

/// Compiles the crate with `features` and writes an npm package to `dir`.
pub fn package(toolchain: WasmToolchain, features: &str, dir: &Path) -> Result<()> {
    run((toolchain.cargo("build")).args(["--release", "--features", features]))?;
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(toolchain.release_wasm())
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(dir)?;
    // The classes' types use Symbol.dispose, which TypeScript's default library lacks.
    let types = dir.join("cusplab.d.ts");
    let library = "/// <reference lib=\"esnext.disposable\" />\n".to_string();
    fs::write(&types, library + &fs::read_to_string(&types)?)?;
    let wasm = dir.join("cusplab_bg.wasm");
    run(command("npm exec -- wasm-opt")
        .args(Settings::read()?.wasm_opt)
        .arg(&wasm)
        .arg("-o")
        .arg(&wasm))?;
    for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(file, dir.join(file))?;
    }
    Ok(fs::write(dir.join("package.json"), manifest()?)?)
}

/// The package's wasm without what the first answer does not need. Both work with one script.
fn core(settings: &Settings) -> Result<()> {
    let dir = &settings.package_dir;
    let types = fs::read_to_string(dir.join("cusplab_bg.wasm.d.ts"))?;
    let exports = types
        .lines()
        .filter_map(|line| line.strip_prefix("export const ")?.split(':').next());
    let is_late = |name: &&str| {
        settings
            .late_exports
            .iter()
            .any(|start| name.starts_with(start))
    };
    let root = |name: &str| serde_json::json!({ "name": name, "export": name, "root": true });
    let graph: Vec<_> = exports.filter(|name| !is_late(name)).map(root).collect();
    let graph_file = target_dir().join("core-exports.json");
    fs::write(&graph_file, serde_json::to_string(&graph)?)?;
    run(command("npm exec -- wasm-metadce --quiet")
        .args(
            settings
                .wasm_opt
                .iter()
                .filter(|flag| flag.starts_with("--enable")),
        )
        .arg(dir.join("cusplab_bg.wasm"))
        .args([
            Path::new("-f"),
            &graph_file,
            Path::new("-o"),
            &dir.join("core.wasm"),
        ])
        .stdout(Stdio::null()))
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
