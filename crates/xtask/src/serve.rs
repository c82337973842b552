//! Serving the built site to this machine alone.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::thread;

use anyhow::{Result, anyhow, ensure};
use tiny_http::{Header, Method, Request, Response, ResponseBox, Server};

use crate::dist::{self, Profile};
use crate::reload::Builds;
use crate::route::{Prefix, Route, media_type};
use crate::shell::{root, say};
use crate::watch::Sources;

/// Builds the site if a profile is given, then serves until the process is stopped.
pub(crate) fn run(port: u16, prefix: &Prefix, build: Option<Profile>, watches: bool) -> Result<()> {
    // The port comes first, so that nobody waits for a build only to hear that it is taken.
    let listener = listen(port)?;
    let sources = watches.then(|| Sources::watch(&root())).transpose()?;
    let builds = watches.then(Builds::default);
    if let Some(profile) = build {
        dist::build(profile)?;
    }
    ensure!(
        dist::folder().join("index.html").is_file(),
        "there is no site in dist/; run `cargo xtask dist`, or leave out --no-build"
    );
    let address = format!("http://{}{}", listener.local_addr()?, prefix.as_str());
    let server = Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
    say(&format!(
        "Serving the playground at {address} (Ctrl+C stops it)"
    ));
    thread::scope(|scope| {
        if let (Some(sources), Some(builds)) = (sources, &builds) {
            scope.spawn(move || sources.keep_built(builds));
        }
        for request in server.incoming_requests() {
            scope.spawn(|| {
                let added = builds
                    .as_ref()
                    .and_then(|builds| answer_while_watching(&request, prefix, builds));
                let response = added.unwrap_or_else(|| answer(&request, prefix));
                // This fails only when the browser has stopped listening.
                request.respond(response).ok();
            });
        }
    });
    Ok(())
}

fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error: io::Error| match error.kind() {
        ErrorKind::AddrInUse => {
            anyhow!("port {port} is taken; stop what is using it, or choose another with --port N")
        }
        _ => anyhow!("cannot listen on port {port}: {error}; choose another with --port N"),
    })
}

fn answer(request: &Request, prefix: &Prefix) -> ResponseBox {
    let plain = |status, text| Response::from_string(text).with_status_code(status).boxed();
    if !matches!(request.method(), Method::Get | Method::Head) {
        return with(
            plain(405, "Only GET and HEAD are served.\n"),
            "Allow",
            "GET, HEAD",
        );
    }
    match prefix.route(&dist::folder(), request.url()) {
        Route::File(path) => match File::open(&path) {
            Ok(file) => as_file(Response::from_file(file).boxed(), &path),
            Err(_) => plain(500, "The file cannot be read.\n"),
        },
        Route::Redirect(location) => with(plain(302, ""), "Location", &location),
        Route::NotFound => plain(404, "Not found.\n"),
    }
}

/// None where the answer is the usual one.
fn answer_while_watching(
    request: &Request,
    prefix: &Prefix,
    builds: &Builds,
) -> Option<ResponseBox> {
    let (content, file) = match request.url().strip_prefix(prefix.as_str())? {
        "latest-build" => (builds.latest().into(), "build.txt".into()),
        "reload.js" => (
            fs::read(dist::assets().join("reload.js")).ok()?,
            "reload.js".into(),
        ),
        _ => match prefix.route(&dist::folder(), request.url()) {
            Route::File(path) => (builds.replacement(&path)?, path),
            Route::Redirect(_) | Route::NotFound => return None,
        },
    };
    Some(as_file(Response::from_data(content).boxed(), &file))
}

fn as_file(response: ResponseBox, file: &Path) -> ResponseBox {
    let response = with(response, "Cache-Control", "no-cache");
    with(response, "Content-Type", media_type(file))
}

fn with(response: ResponseBox, name: &str, value: &str) -> ResponseBox {
    match Header::from_bytes(name, value) {
        Ok(header) => response.with_header(header),
        Err(()) => response,
    }
}

#[cfg(test)]
mod tests {
    use super::listen;

    #[test]
    fn says_when_the_port_is_taken() {
        let first = listen(0).unwrap();
        let port = first.local_addr().unwrap().port();
        let message = listen(port).unwrap_err().to_string();
        assert!(
            message.starts_with(&format!("port {port} is taken")),
            "{message}"
        );
    }
}
