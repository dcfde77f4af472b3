//! Installs what the build and the tests need, when it is missing.

use crate::shell::{command, output, run, target_dir};
use anyhow::{Result, bail, ensure};
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// Installs Debian packages as root. Anyone else is told the command.
pub fn system_packages(packages: &str, purpose: &str) -> Result<()> {
    let install = format!("apt-get install -y --no-install-recommends {packages}");
    let root = output("id -u").as_deref() == Some("0");
    if !root || which::which("apt-get").is_err() {
        bail!(
            "{purpose} is missing. On Debian, run this and try again:\n  \
             sudo apt-get update && sudo {install}"
        );
    }
    run(&mut command("apt-get update"))?;
    run(command(&install).env("DEBIAN_FRONTEND", "noninteractive"))
}

/// Which of npm's packages are needed.
#[derive(Clone, Copy)]
pub enum Packages {
    ForTheSite,
    ForTheTests,
}

pub fn node_modules(packages: Packages) -> Result<()> {
    let version = output("node --version").unwrap_or_default();
    let parts = version.trim_start_matches('v').split('.');
    let version: Vec<u32> = parts.filter_map(|part| part.parse().ok()).collect();
    ensure!(
        version >= vec![20, 19],
        "Node.js 20.19 or later, with npm, is needed. Install it and try again."
    );
    // Each stamp holds the lock file that was installed. `npm ci` removes both.
    let stamps = [
        "node_modules/.installed-for-tests",
        "node_modules/.installed-for-site",
    ];
    let (install, stamps) = match packages {
        Packages::ForTheSite => ("npm ci --omit=dev", &stamps[1..]),
        Packages::ForTheTests => ("npm ci --include=dev", &stamps[..]),
    };
    let lock = fs::read("package-lock.json")?;
    if fs::read(stamps[0]).ok().as_ref() != Some(&lock) {
        run(&mut command(install))?;
        for stamp in stamps {
            fs::write(stamp, &lock)?;
        }
    }
    Ok(())
}

pub fn linters() -> Result<()> {
    if output("cargo fmt --version").is_none() || output("cargo clippy --version").is_none() {
        run(&mut command("rustup component add rustfmt clippy"))?;
    }
    Ok(())
}

/// A browser for the page's tests: the one in `variable`, or the first of `names` on PATH.
fn browser(variable: &str, names: &[&str]) -> Result<String> {
    if let Ok(path) = std::env::var(variable) {
        return Ok(path);
    }
    let find = || names.iter().find_map(|name| which::which(name).ok());
    if find().is_none() {
        system_packages(&format!("{} fonts-dejavu-core", names[0]), names[0])?;
    }
    match find() {
        Some(path) => Ok(path.display().to_string()),
        None => bail!(
            "{} is not on PATH. Set {variable} to its location.",
            names[0]
        ),
    }
}

pub fn chromium() -> Result<String> {
    browser(
        "CHROMIUM",
        &["chromium", "chromium-browser", "google-chrome"],
    )
}

pub fn firefox() -> Result<String> {
    browser("FIREFOX", &["firefox-esr", "firefox"])
}

/// WebKitGTK's driver. It is empty away from Linux, where its test shows as skipped.
pub fn webkit() -> Result<PathBuf> {
    if !cfg!(target_os = "linux") {
        return Ok(PathBuf::new());
    }
    if ["WebKitWebDriver", "xvfb-run", "xauth"]
        .iter()
        .any(|name| which::which(name).is_err())
    {
        system_packages("webkit2gtk-driver xvfb xauth", "WebKit's driver")?;
    }
    Ok(which::which("WebKitWebDriver")?)
}

/// Unpacks Debian's LinuxCNC without installing it, since that would bring a desktop and a firewall.
/// It gives the folder that holds `bin/rs274`, the interpreter.
pub fn linuxcnc() -> Result<PathBuf> {
    let dir = target_dir().join("linuxcnc");
    let (usr, ready) = (dir.join("usr"), dir.join("ready"));
    if !ready.exists() {
        let about = || output("apt-cache depends linuxcnc-uspace").unwrap_or_default();
        if !about().contains("libboost-python") {
            system_packages("apt", "Debian's list of packages")?;
        }
        let about = about();
        let wanted = ["libboost-python", "libedit", "libpython", "libtirpc"];
        let is_wanted = |name: &&str| wanted.iter().any(|start| name.starts_with(start));
        let libraries = Vec::from_iter(about.split_whitespace().filter(is_wanted));
        ensure!(!libraries.is_empty(), "apt has no linuxcnc-uspace");
        system_packages(&libraries.join(" "), "A library for LinuxCNC")?;
        fs::create_dir_all(&dir)?;
        run(command("apt-get download linuxcnc-uspace").current_dir(&dir))?;
        for entry in fs::read_dir(&dir)? {
            let path = entry?.path();
            if path.extension().is_some_and(|kind| kind == "deb") {
                run(command("dpkg-deb -x").arg(path).arg(&dir))?;
            }
        }
        fs::write(ready, "")?;
    }
    Ok(usr)
}

/// A Python with the programs that the benchmark compares against.
pub fn python() -> Result<PathBuf> {
    let dir = target_dir().join("python");
    let python = dir.join(if cfg!(windows) {
        "Scripts/python.exe"
    } else {
        "bin/python"
    });
    if output("python3 -m ensurepip --version").is_none() {
        system_packages("python3-venv", "Python 3 with venv")?;
    }
    if !python.exists() {
        run(command("python3 -m venv").arg(&dir))?;
    }
    run(Command::new(&python).args([
        "-m",
        "pip",
        "install",
        "-q",
        "surfalize==0.19.2",
        "x3pio==2.0.0",
    ]))?;
    Ok(python)
}
