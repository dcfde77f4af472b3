//! A static file server on loopback.

use anyhow::{Result, anyhow};
use std::fs::File;
use std::path::{Component, Path};
use tiny_http::{Header, Request, Response, Server};

fn listen(port: u16) -> Result<(Server, String)> {
    let server = Server::http(("127.0.0.1", port)).map_err(|cause| {
        anyhow!("cannot listen on port {port} ({cause}); choose another: cargo xtask serve PORT")
    })?;
    let address = format!("http://{}", server.server_addr());
    Ok((server, address))
}

pub fn forever(site: &Path, port: u16) -> Result<()> {
    let (server, address) = listen(port)?;
    println!("Cusplab is at {address}/ (Ctrl-C stops it)");
    answer_all(&server, site, "/");
    Ok(())
}

/// Serves under a sub-path, as a shared host would, until this process ends. Returns the URL.
pub fn in_background(site: &Path) -> Result<String> {
    const PREFIX: &str = "/some/folder/";
    let (server, address) = listen(0)?;
    let site = site.to_owned();
    std::thread::spawn(move || answer_all(&server, &site, PREFIX));
    Ok(format!("{address}{PREFIX}"))
}

fn answer_all(server: &Server, site: &Path, prefix: &str) {
    for request in server.incoming_requests() {
        // A browser that hangs up is no reason to stop serving.
        let _ = answer(request, site, prefix);
    }
}

fn answer(request: Request, site: &Path, prefix: &str) -> std::io::Result<()> {
    let found = file_name(request.url(), prefix).and_then(|name| {
        let path = site.join(name);
        let file = File::open(&path).ok().filter(|_| path.is_file())?;
        let kind = Header::from_bytes("Content-Type", media_type(name)).ok()?;
        Some(Response::from_file(file).with_header(kind))
    });
    match found {
        Some(response) => request.respond(response),
        None => request.respond(Response::from_string("Not found").with_status_code(404)),
    }
}

fn file_name<'a>(url: &'a str, prefix: &str) -> Option<&'a str> {
    let name = url.split('?').next()?.strip_prefix(prefix)?;
    let inside = (Path::new(name).components()).all(|part| matches!(part, Component::Normal(_)));
    inside.then_some(if name.is_empty() { "index.html" } else { name })
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("wasm") => "application/wasm",
        Some("png") => "image/png",
        Some("webmanifest") => "application/manifest+json",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::file_name;

    #[test]
    fn serves_only_files_inside_the_site() {
        assert_eq!(file_name("/a/?x=1", "/a/"), Some("index.html"));
        assert_eq!(file_name("/a/assets/b.js", "/a/"), Some("assets/b.js"));
        assert_eq!(file_name("/a/../Cargo.toml", "/a/"), None);
        assert_eq!(file_name("//Cargo.toml", "/"), None);
        assert_eq!(file_name("/b.js", "/a/"), None);
    }
}
