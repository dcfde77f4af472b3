//! Finishes the built site for use offline: the service worker's list, and the page in one file.

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::read::GzEncoder;
use sha2::{Digest, Sha256};
use std::fs;
use std::path::Path;

/// Gzipped, for all that the page fetches before its first answer.
const FIRST_DOWNLOAD_KB: u64 = 700;

fn digest(bytes: impl AsRef<[u8]>) -> String {
    BASE64_STANDARD.encode(Sha256::digest(bytes))
}

/// Paths from `site`, in order.
fn files_in(site: &Path, folder: &str) -> Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(site.join(folder))? {
        let entry = entry?;
        if entry.path().is_file() {
            files.push(format!("{folder}{}", entry.file_name().to_string_lossy()));
        }
    }
    files.sort();
    Ok(files)
}

fn named<'a>(assets: &'a [String], start: &str, end: &str) -> Result<&'a str> {
    let start = format!("assets/{start}");
    let found = assets
        .iter()
        .find(|file| file.starts_with(&start) && file.ends_with(end));
    found
        .map(String::as_str)
        .with_context(|| format!("the site has no {start}*{end}"))
}

/// Writes the service worker's list of files, and the page in one file.
pub fn finish(site: &Path) -> Result<()> {
    let assets = files_in(site, "assets/")?;

    list_for_service_worker(site, &assets)?;
    Ok(fs::write(
        site.join("cusplab.html"),
        in_one_file(site, &assets)?,
    )?)
}

/// Fails if the first answer needs too large a download. A new asset counts until it is known to come later.
pub fn check_first_download(site: &Path) -> Result<()> {
    let assets = &files_in(site, "assets/")?;
    let later = [
        named(assets, "cusplab_bg", ".wasm")?,
        named(assets, "tiff-worker", ".js")?,
    ];
    let first = assets
        .iter()
        .map(String::as_str)
        .filter(|file| !later.contains(file));
    let mut bytes = 0;
    for file in first.chain(["index.html", "icon.svg", "manifest.webmanifest"]) {
        let mut packed = GzEncoder::new(fs::File::open(site.join(file))?, Compression::default());
        bytes += std::io::copy(&mut packed, &mut std::io::sink())?;
    }
    let size = format!(
        "the first answer needs {} kB gzipped, of {FIRST_DOWNLOAD_KB} allowed",
        bytes.div_ceil(1000)
    );
    ensure!(bytes <= 1000 * FIRST_DOWNLOAD_KB, size);
    eprintln!("{size}");
    Ok(())
}

/// Browsers take any change in the worker's bytes for a new version, so they name the release.
fn list_for_service_worker(site: &Path, assets: &[String]) -> Result<()> {
    let mut files = [&files_in(site, "")?, assets].concat();
    let mut digests = String::new();
    for file in &files {
        digests += &digest(fs::read(site.join(file))?);
    }
    files.retain(|file| !["sw.js", "index.html"].contains(&file.as_str()));
    let release = serde_json::json!({ "id": digest(digests), "files": files, "script": named(assets, "index", ".js")? });
    let script = fs::read_to_string(site.join("sw.js"))?;
    Ok(fs::write(
        site.join("sw.js"),
        format!("const RELEASE = {release};\n{script}"),
    )?)
}

/// `assets.ts` finds the wasm and the workers here, each in base64 under its file's name.
fn in_one_file(site: &Path, assets: &[String]) -> Result<String> {
    let read = |file: &str| fs::read_to_string(site.join(file));
    let [script, style, core] = [("index", ".js"), ("index", ".css"), ("core", ".wasm")]
        .map(|(start, end)| named(assets, start, end));
    let inline = [script?, style?, core?];
    let (script, style) = (
        read(inline[0])?.replace("</script", "<\\/script"),
        read(inline[1])?,
    );
    let mut carried = String::new();
    for file in assets
        .iter()
        .filter(|file| !inline.contains(&file.as_str()))
    {
        let (id, data) = (
            &file["assets/".len()..],
            BASE64_STANDARD.encode(fs::read(site.join(file))?),
        );
        carried += &format!("<script type=\"text/plain\" id=\"{id}\">{data}</script>\n");
    }
    let page = read("index.html")?;
    let body = page
        .split_once("<body>")
        .and_then(|(_, rest)| rest.split_once("</body>"));
    let (body, icon) = (
        body.context("index.html has no body")?.0,
        BASE64_STANDARD.encode(read("icon.svg")?),
    );
    let policy = format!(
        "default-src 'none'; script-src 'sha256-{}' 'wasm-unsafe-eval'; style-src 'sha256-{}'; \
         img-src data: blob:; connect-src blob:; worker-src blob:; base-uri 'none'; form-action 'none'",
        digest(&script),
        digest(&style)
    );
    Ok(format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Cusplab</title>
<link rel="icon" href="data:image/svg+xml;base64,{icon}">
<style>{style}</style>
</head>
<body>{body}
{carried}<script type="module">{script}</script>
</body>
</html>
"#
    ))
}
