//! Running other programs.

use anyhow::{Context, Result, ensure};
use std::path::{Path, PathBuf};
use std::process::Command;

/// The checkout. Cargo sets the variable at run time, so a moved checkout still works.
pub fn root() -> PathBuf {
    let xtask = std::env::var("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&xtask).parent().unwrap_or(Path::new(".")).into()
}

pub fn target_dir() -> PathBuf {
    root().join(std::env::var("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// A command from words that hold no spaces of their own.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let program = words.next().unwrap_or_default();
    // On Windows npm is a .cmd file, which only a PATH search finds.
    let mut command = Command::new(which::which(program).unwrap_or(program.into()));
    command.args(words);
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    let line: Vec<_> = words.map(|word| word.to_string_lossy()).collect();
    let line = line.join(" ");
    eprintln!("$ {line}");
    let status = command.status();
    let status = status.with_context(|| format!("could not start `{line}`"))?;
    ensure!(status.success(), "`{line}` failed");
    Ok(())
}

/// What a command prints, if it runs and succeeds.
pub fn output(line: &str) -> Option<String> {
    let output = command(line).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    output.status.success().then_some(text)
}

/// Says what the next commands are for.
pub fn announce(step: &str) {
    eprintln!("\n== {step}");
}

/// Runs two jobs at once, since each has long stretches that use only one core.
pub fn side_by_side<A: Send, B>(
    first: impl FnOnce() -> Result<A> + Send,
    second: impl FnOnce() -> Result<B>,
) -> Result<(A, B)> {
    std::thread::scope(|scope| {
        let first = scope.spawn(first);
        let second = second();
        Ok((first.join().expect("the job panicked")?, second?))
    })
}
