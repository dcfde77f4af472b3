//! Finds a compiler for wasm: rustup's target, or else Debian's rustc, which builds `std` itself.

use crate::setup::system_packages;
use crate::shell::{command, output, target_dir};
use anyhow::{Result, bail};
use std::path::{Path, PathBuf};
use std::process::Command;

const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-clippy lld-22";

#[derive(Clone, Copy)]
pub enum WasmToolchain {
    Rustup,
    Debian,
}

/// WebKit miscompiled 128-bit SIMD until Safari 17.4 (its bug 258302).
#[derive(Clone, Copy, PartialEq)]
pub enum Simd {
    On,
    Off,
}

/// How hard the compiler works on a build.
#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    /// Compiles in a fraction of the time, but is larger and runs slower.
    Quick,
    /// Small and fast, as users get it.
    Release,
}

impl Profile {
    /// Its name in `Cargo.toml`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Quick => "quick",
            Self::Release => "release",
        }
    }
}

impl WasmToolchain {
    /// `CUSPLAB_WASM=debian` forces the fallback, so that it can be tested anywhere.
    pub fn set_up() -> Result<Self> {
        let forced = match std::env::var("CUSPLAB_WASM").as_deref() {
            Ok("debian") => true,
            Ok(other) => bail!("CUSPLAB_WASM can only be \"debian\", not {other:?}"),
            Err(_) => false,
        };
        if !forced && (has_target() || add_target()) {
            return Ok(Self::Rustup);
        }
        if !has_debian_packages() {
            system_packages(DEBIAN_PACKAGES, "A Rust compiler for wasm")?;
        }
        Ok(Self::Debian)
    }

    /// `cargo rustc` or `cargo clippy` for the library, aimed at wasm.
    pub fn cargo(self, subcommand: &str, simd: Simd) -> Command {
        let args = format!("{subcommand} --locked --package cusplab --target {TARGET}");
        let mut cargo = match self {
            Self::Rustup => command(&format!("cargo {args}")),
            Self::Debian => debian_cargo(subcommand, &args),
        };
        cargo.arg("--target-dir").arg(self.target_dir(simd));
        if simd == Simd::Off {
            cargo.env("CARGO_ENCODED_RUSTFLAGS", "");
        }
        cargo
    }

    /// Where a build leaves its wasm.
    pub fn compiled_wasm(self, profile: Profile, simd: Simd) -> PathBuf {
        let dir = self.target_dir(simd).join(TARGET);
        dir.join(profile.name()).join("cusplab.wasm")
    }

    /// Two compilers in one folder would rebuild each other's macros on every run. The build without
    /// SIMD has a folder too, so that it can run beside the other.
    fn target_dir(self, simd: Simd) -> PathBuf {
        let dir = match self {
            Self::Rustup => target_dir(),
            Self::Debian => target_dir().join("debian"),
        };
        if simd == Simd::On {
            dir
        } else {
            dir.join("no-simd")
        }
    }
}

fn has_target() -> bool {
    output(&format!("rustc --print target-libdir --target {TARGET}"))
        .is_some_and(|dir| Path::new(&dir).is_dir())
}

fn add_target() -> bool {
    eprintln!("$ rustup target add {TARGET}");
    output(&format!("rustup target add {TARGET}")).is_some() && has_target()
}

fn has_debian_packages() -> bool {
    output(&format!(
        "dpkg-query -Wf ${{db:Status-Status}}, {DEBIAN_PACKAGES}"
    ))
    .is_some_and(|states| states.split_terminator(',').all(|s| s == "installed"))
}

fn debian_cargo(subcommand: &str, args: &str) -> Command {
    // `cargo clippy` would find rustup's clippy first.
    let program = match subcommand {
        "clippy" => "/usr/bin/cargo-clippy",
        _ => "/usr/bin/cargo",
    };
    let mut cargo = command(&format!("{program} {args} -Zbuild-std=std,panic_abort"));
    cargo
        .env("CARGO", "/usr/bin/cargo")
        .env("RUSTC", "/usr/bin/rustc")
        // Only for building std: the crate itself is stable Rust.
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22")
        .env_remove("LD_LIBRARY_PATH")
        .env_remove("RUSTUP_TOOLCHAIN")
        .env_remove("RUSTUP_HOME");
    cargo
}
