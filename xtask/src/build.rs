//! Builds the npm package and the site.

use crate::setup::{self, Packages};
use crate::shell::{announce, command, run, side_by_side, target_dir};
use crate::wasm_toolchain::{Profile, Simd, WasmToolchain};
use anyhow::{Context, Result};
use serde::Deserialize;
use std::fs;
use std::path::{Path, PathBuf};

/// The features of the core, which is all that the first answer downloads.
const CORE: &str = "page";

/// Less inlining and no unrolling of loops take about 50 kB off the first download. Unlike
/// `opt-level = "s"`, they leave the loops vectorised.
const SMALLER_CORE: [&str; 3] = [
    "-Cllvm-args=-inline-threshold=75",
    "-Cllvm-args=-unroll-threshold=0",
    "-Cllvm-args=-unroll-runtime=false",
];

/// What `wasm-pack.toml` holds.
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

/// What a build is for. That decides which wasm is worth optimising.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// One quick build stands in for both the core and the whole.
    Serving,
    /// The core is built as users get it, since its size and its SIMD are tested. The rest is quick.
    Testing,
    /// Everything is built as users get it.
    Release,
}

/// Installs what any build needs.
pub fn set_up(packages: Packages) -> Result<WasmToolchain> {
    announce("Checking the build tools. The first build takes a few minutes");
    Ok(side_by_side(|| setup::node_modules(packages), WasmToolchain::set_up)?.1)
}

/// Builds the site and the npm package, and returns the site's folder.
pub fn all(toolchain: WasmToolchain, purpose: Purpose) -> Result<PathBuf> {
    let (site_dir, dir) = (site(toolchain, purpose)?, Settings::read()?.package_dir);
    announce("Building the npm package");
    // Each choice shares its compiled dependencies with one of the site's builds.
    match purpose {
        Purpose::Release => wasm(toolchain, "", Profile::Release, Simd::On, &dir)?,
        _ => wasm(toolchain, "", Profile::Quick, Simd::Off, &dir)?,
    }
    for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
        fs::copy(file, dir.join(file))?;
    }
    fs::write(dir.join("package.json"), manifest()?)?;
    Ok(site_dir)
}

/// Builds the site, and returns its folder. Only a release goes where a host would copy it from.
pub fn site(toolchain: WasmToolchain, purpose: Purpose) -> Result<PathBuf> {
    let settings = Settings::read()?;
    announce("Compiling the page's WebAssembly");
    page_wasm(toolchain, purpose, &settings.page_package_dir)?;
    announce("Bundling the site");
    let site_dir = match purpose {
        Purpose::Release => std::path::absolute(settings.site_dir)?,
        _ => target_dir().join("site"),
    };
    run(command("npm exec -- vite build --emptyOutDir --outDir").arg(&site_dir))?;
    if purpose != Purpose::Serving {
        crate::site::check_first_download(&site_dir)?;
    }
    crate::site::finish(&site_dir)?;
    Ok(site_dir)
}

/// Compiles the crate with `features` and writes its wasm, script and types to `dir`.
pub fn wasm(
    toolchain: WasmToolchain,
    features: &str,
    profile: Profile,
    simd: Simd,
    dir: &Path,
) -> Result<()> {
    // Without the rlib, the compiler can drop at once whatever the exports never reach.
    let mut cargo = toolchain.cargo("rustc", simd);
    cargo.args(["--lib", "--crate-type", "cdylib"]);
    if features == CORE {
        // The core opens no files, so optimising their readers would be minutes lost.
        for reader in ["calamine", "hdf5-pure"] {
            cargo.arg(format!(
                "--config=profile.release.package.{reader}.opt-level=0"
            ));
        }
    }
    cargo.args(["--profile", profile.name(), "--features", features]);
    if features == CORE {
        cargo.arg("--").args(SMALLER_CORE);
    }
    run(&mut cargo)?;
    // What an earlier build left must not go into this one.
    if dir.exists() {
        fs::remove_dir_all(dir)?;
    }
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(toolchain.compiled_wasm(profile, simd))
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(dir)?;
    if profile == Profile::Quick {
        return Ok(());
    }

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

/// Builds the whole of the page's wasm, and its core, which lacks the class `Slow`. Both work with one script.
fn page_wasm(toolchain: WasmToolchain, purpose: Purpose, dir: &Path) -> Result<()> {
    let profile = match purpose {
        Purpose::Release => Profile::Release,
        _ => Profile::Quick,
    };
    let whole = || wasm(toolchain, "slow", profile, Simd::Off, dir);
    let core = if purpose == Purpose::Serving {
        whole()?;
        // Vite would merge two equal files, so the copy gets an empty custom section named "core".
        let section = b"\0\x05\x04core";
        [&fs::read(dir.join("cusplab_bg.wasm"))?, &section[..]].concat()
    } else {
        let core_dir = target_dir().join("core-pkg");
        let core = || wasm(toolchain, CORE, Profile::Release, Simd::On, &core_dir);
        side_by_side(core, whole)?;
        let [own, shared] = [&core_dir, dir].map(|dir| fs::read_to_string(dir.join("cusplab.js")));
        with_imports_of(&shared?, &own?, fs::read(core_dir.join("cusplab_bg.wasm"))?)?
    };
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
