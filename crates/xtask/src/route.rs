//! What the server answers to a request's path.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use percent_encoding::percent_decode_str;

/// The path that the site is served under. It begins and ends with a slash.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Prefix(String);

#[derive(Debug, PartialEq)]
pub(crate) enum Route {
    /// A file that exists inside the site's folder.
    File(PathBuf),
    /// The site's address without its last slash, where relative links would break.
    Redirect(String),
    NotFound,
}

impl Prefix {
    pub(crate) fn new(path: &str) -> Result<Self> {
        let mut prefix = String::from("/");
        for part in path.split('/').filter(|part| !part.is_empty()) {
            let plain = part
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "-._~".contains(c));
            ensure!(
                plain && is_name(part),
                "--under takes a path of letters, digits and -._~ such as /course/playground/, \
                 not `{path}`"
            );
            prefix.extend([part, "/"]);
        }
        Ok(Self(prefix))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// Never gives a file outside `site`, even through a symbolic link.
    pub(crate) fn route(&self, site: &Path, url: &str) -> Route {
        let (path, query) = url.split_at(url.find('?').unwrap_or(url.len()));
        match path.strip_prefix(&self.0) {
            Some(rest) => file(site, rest).map_or(Route::NotFound, Route::File),
            None if path == "/" || self.0.strip_suffix('/') == Some(path) => {
                Route::Redirect(format!("{}{query}", self.0))
            }
            None => Route::NotFound,
        }
    }
}

fn is_name(part: &str) -> bool {
    !matches!(part, "" | "." | "..") && !part.contains(['\\', ':', '\0'])
}

fn file(site: &Path, encoded: &str) -> Option<PathBuf> {
    let mut path = percent_decode_str(encoded).decode_utf8().ok()?.into_owned();
    if path.is_empty() || path.ends_with('/') {
        path.push_str("index.html");
    }
    if !path.split('/').all(is_name) {
        return None;
    }
    let site = site.canonicalize().ok()?;
    site.join(path)
        .canonicalize()
        .ok()
        .filter(|file| file.starts_with(&site) && file.is_file())
}

pub(crate) fn media_type(file: &Path) -> &'static str {
    match file
        .extension()
        .and_then(|extension| extension.to_str())
        .unwrap_or_default()
    {
        "html" => "text/html; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "js" | "mjs" => "text/javascript; charset=utf-8",
        "txt" | "md" | "osf" => "text/plain; charset=utf-8",
        "wasm" => "application/wasm",
        "json" => "application/json",
        "webmanifest" => "application/manifest+json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "ico" => "image/x-icon",
        "woff2" => "font/woff2",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// A temporary site, with `outside.txt` beside it.
    struct Site(PathBuf);

    impl Site {
        fn new(name: &str) -> Self {
            let top = std::env::temp_dir().join(format!("xtask-{name}-{}", std::process::id()));
            fs::create_dir_all(top.join("dist/more")).unwrap();
            for file in ["outside.txt", "dist/index.html", "dist/more/ψ term.osf"] {
                fs::write(top.join(file), "").unwrap();
            }
            Self(top.canonicalize().unwrap())
        }

        fn route(&self, under: &str, url: &str) -> Route {
            Prefix::new(under).unwrap().route(&self.0.join("dist"), url)
        }

        fn file(&self, name: &str) -> Route {
            Route::File(self.0.join("dist").join(name))
        }
    }

    impl Drop for Site {
        fn drop(&mut self) {
            fs::remove_dir_all(&self.0).ok();
        }
    }

    #[test]
    fn finds_files_under_the_prefix() {
        let site = Site::new("finds");
        assert_eq!(site.route("/", "/"), site.file("index.html"));
        assert_eq!(site.route("a/b", "/a/b/?x=/y"), site.file("index.html"));
        assert_eq!(
            site.route("/a/", "/a/more/%CF%88%20term.osf"),
            site.file("more/ψ term.osf")
        );
        for url in [
            "/index.html",
            "/aindex.html",
            "/a/absent",
            "/a/more",
            "/a/more/",
            "/a/%FF",
        ] {
            assert_eq!(site.route("/a/", url), Route::NotFound, "{url}");
        }
    }

    #[test]
    fn redirects_to_the_prefix() {
        let site = Site::new("redirects");
        assert_eq!(site.route("/a/b/", "/"), Route::Redirect("/a/b/".into()));
        assert_eq!(
            site.route("/a/b/", "/a/b?x"),
            Route::Redirect("/a/b/?x".into())
        );
    }

    #[test]
    fn never_leaves_the_site() {
        let site = Site::new("leaves");
        let outside = site.0.join("outside.txt");
        #[cfg(unix)]
        std::os::unix::fs::symlink(&outside, site.0.join("dist/link.txt")).unwrap();
        for url in [
            "/../outside.txt",
            "/more/../../outside.txt",
            "/%2e%2e/outside.txt",
            "/..%2Foutside.txt",
            "/..%5Coutside.txt",
            "/index.html%00",
            "/link.txt",
            &format!("/{}", outside.display()),
        ] {
            assert_eq!(site.route("/", url), Route::NotFound, "{url}");
        }
    }

    #[test]
    fn wasm_has_the_type_that_streaming_compilation_needs() {
        assert_eq!(
            media_type(Path::new("page_bg-12ab.wasm")),
            "application/wasm"
        );
    }
}
