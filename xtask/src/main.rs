//! Sets up, builds, serves and tests Cusplab on a machine that has only Rust and Node.

mod build;
mod check;
mod serve;
mod setup;
mod shell;
mod site;
mod wasm_toolchain;

use anyhow::{Context, Result, bail};
use build::Purpose;
use setup::Packages;
use std::process::ExitCode;

const USAGE: &str = "usage: cargo xtask COMMAND
  serve [PORT]  build the site quickly and serve it on loopback (default port 8080)
  build         write the site to dist/ and the npm package to pkg/
  test          run the linters, the type check and every test
  lint          run the linters and the type check alone
  pictures      make the manual's pictures
  bench         measure the wasm build";

fn main() -> ExitCode {
    let Err(error) = run() else {
        return ExitCode::SUCCESS;
    };
    eprintln!("error: {error:#}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    std::env::set_current_dir(shell::root())?;
    let args: Vec<String> = std::env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    match args.as_slice() {
        ["build"] => build::all(build::set_up(Packages::ForTheSite)?, Purpose::Release).map(drop),
        ["serve", rest @ ..] if rest.len() < 2 => {
            let port = rest.first().unwrap_or(&"8080");
            let port = port.parse().context("the port must be 0 to 65535")?;
            let toolchain = build::set_up(Packages::ForTheSite)?;
            serve::forever(&build::site(toolchain, Purpose::Serving)?, port)
        }
        ["test"] => check::everything(),
        ["lint"] => check::lint(),
        ["pictures"] => check::pictures(),
        ["bench"] => check::bench(),
        _ => bail!("{USAGE}"),
    }
}
