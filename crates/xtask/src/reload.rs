//! What the server adds while it watches, so that an open page shows each new build.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::dist;

/// The builds that have succeeded since the server started.
#[derive(Default)]
pub(crate) struct Builds(AtomicUsize);

impl Builds {
    pub(crate) fn add(&self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }

    /// What stands for the latest build. It differs between two runs of the server too.
    pub(crate) fn latest(&self) -> String {
        format!("{}.{}", std::process::id(), self.0.load(Ordering::SeqCst))
    }

    /// The content to serve in place of a file of the site, if there is any. Assets are rebuilt
    /// without the site, so they are taken from where they are made.
    pub(crate) fn replacement(&self, file: &Path) -> Option<Vec<u8>> {
        let name = file.file_name()?.to_str()?;
        match name.split_once('-') {
            Some((stem @ ("bridge" | "documents" | "markdown" | "prose" | "style"), _)) => {
                fs::read(dist::assets().join(stem).with_extension(file.extension()?)).ok()
            }
            _ if name == "index.html" => {
                Some(self.with_script(&fs::read_to_string(file).ok()?).into())
            }
            _ => None,
        }
    }

    /// The script is `www/reload.ts`.
    fn with_script(&self, page: &str) -> String {
        let script = format!(
            r#"<script src="reload.js" data-build="{}"></script>"#,
            self.latest()
        );
        page.replacen("</body>", &format!("{script}</body>"), 1)
    }
}

#[test]
fn a_page_names_the_build_that_it_is_of() {
    let builds = Builds::default();
    let (first, page) = (builds.latest(), builds.with_script("<body></body>"));
    assert!(page.contains(&format!(r#"data-build="{first}"></script></body>"#)));
    builds.add();
    assert_ne!(builds.latest(), first);
}
