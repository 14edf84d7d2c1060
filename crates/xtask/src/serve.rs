//! Serves `dist/` to this computer only.

use std::fs;
use std::net::Ipv4Addr;
use std::path::{Component, Path};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, ResponseBox, Server};

pub fn listen(port: u16) -> Result<Server> {
    Server::http((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| anyhow!("could not listen on port {port} ({error}): choose another with --port"))
}

pub fn answer(server: &Server) {
    println!("windtally is at http://{}/ (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let response = file(request.url()).unwrap_or_else(|| Response::empty(404).boxed());
        // A browser may hang up at any time.
        let _ = request.respond(response);
    }
}

fn file(url: &str) -> Option<ResponseBox> {
    let name = url.split('?').next()?.strip_prefix('/')?;
    let path = Path::new(if name.is_empty() { "index.html" } else { name });
    if !path.components().all(|part| matches!(part, Component::Normal(_))) {
        return None;
    }
    let content_type = match path.extension()?.to_str()? {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css",
        "js" => "text/javascript",
        "wasm" => "application/wasm",
        "webmanifest" => "application/manifest+json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        _ => "application/octet-stream",
    };
    let response = Response::from_data(fs::read(Path::new("dist").join(path)).ok()?);
    Some(response.with_header(Header::from_bytes("Content-Type", content_type).ok()?).boxed())
}
