//! Rebuilding the site when one of its sources changes.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use anyhow::Result;
use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use crate::dist::{self, Profile};
use crate::reload::Builds;
use crate::shell::say;

/// An editor saves a file in several writes. They are over once there is none for this long.
const QUIET: Duration = Duration::from_millis(100);

/// What a change outdates. Each includes the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outdated {
    /// The script, the prose and the style sheet.
    Assets,
    Site,
}

pub(crate) struct Sources {
    root: PathBuf,
    events: Receiver<notify::Result<Event>>,
    /// Events arrive for as long as it lives.
    _watcher: RecommendedWatcher,
}

impl Sources {
    /// Changes count from this call on.
    pub(crate) fn watch(root: &Path) -> Result<Sources> {
        let root = root.canonicalize()?;
        let (sender, events) = mpsc::channel();
        let mut watcher = notify::recommended_watcher(sender)?;
        watcher.watch(&root, RecursiveMode::NonRecursive)?;
        for folder in ["crates", "www"] {
            watcher.watch(&root.join(folder), RecursiveMode::Recursive)?;
        }
        Ok(Sources {
            root,
            events,
            _watcher: watcher,
        })
    }

    /// Rebuilds after each change. A build that fails leaves the last good site, and is tried
    /// again at the next change.
    pub(crate) fn keep_built(&self, builds: &Builds) {
        let mut unbuilt = None;
        while let Some(changed) = self.next_change() {
            let outdated = changed.max(unbuilt.unwrap_or(changed));
            let start = Instant::now();
            let built = match outdated {
                Outdated::Assets => dist::build_assets(),
                Outdated::Site => dist::build(Profile::Quick),
            };
            unbuilt = built.is_err().then_some(outdated);
            match built {
                Ok(()) => {
                    say(&format!("Rebuilt in {:.1?}", start.elapsed()));
                    builds.add();
                }
                Err(error) => eprintln!("error: {error:#}"),
            }
        }
    }

    /// Waits for a change, and for the end of those that follow it at once.
    fn next_change(&self) -> Option<Outdated> {
        let mut outdated = self
            .events
            .iter()
            .find_map(|event| self.outdated_by(event.ok()?))?;
        while let Ok(event) = self.events.recv_timeout(QUIET) {
            let more = event.ok().and_then(|event| self.outdated_by(event));
            outdated = more.map_or(outdated, |more| more.max(outdated));
        }
        Some(outdated)
    }

    /// A build reads the sources, which is an event too.
    fn outdated_by(&self, event: Event) -> Option<Outdated> {
        let changed = event.paths.iter().filter(|_| !event.kind.is_access());
        changed
            .filter_map(|path| outdated(path.strip_prefix(&self.root).ok()?))
            .max()
    }
}

/// `path` starts at the top of the checkout.
fn outdated(path: &Path) -> Option<Outdated> {
    let parts: Vec<&str> = path.iter().filter_map(|part| part.to_str()).collect();
    match (&parts[..], path.extension()?.to_str()?) {
        (["www", "generated", ..], _) => None,
        (["www", ..], "css" | "json" | "md" | "osf" | "ts") => Some(Outdated::Assets),
        (["crates", "bench" | "cli" | "xtask", ..], _) => None,
        (["crates", _, "src", ..], "rs")
        | (["crates", _, "Cargo.toml"] | ["Cargo.toml" | "Trunk.toml" | "index.html"], _) => {
            Some(Outdated::Site)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn only_sources_of_the_site_outdate_it() {
        for (path, expected) in [
            ("www/lessons/01-sorts.md", Some(Outdated::Assets)),
            ("www/style/theme.css", Some(Outdated::Assets)),
            ("crates/explain/src/trace/wording.rs", Some(Outdated::Site)),
            ("index.html", Some(Outdated::Site)),
            ("www/generated/style.css", None),
            ("www/style/.theme.css.swp", None),
            ("crates/core/tests/laws/main.rs", None),
            ("crates/cli/src/main.rs", None),
            ("dist", None),
        ] {
            assert_eq!(outdated(Path::new(path)), expected, "{path}");
        }
    }

    #[test]
    fn a_written_file_is_a_change_and_a_read_one_is_not() {
        let root = std::env::temp_dir().join(format!("fuzzy-osf-watch-{}", std::process::id()));
        let (style, code) = (
            root.join("www/main.css"),
            root.join("crates/web/src/main.rs"),
        );
        for file in [&style, &code] {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        let sources = Sources::watch(&root).unwrap();
        fs::read(&code).unwrap();
        fs::write(&style, "p {}").unwrap();
        assert_eq!(sources.next_change(), Some(Outdated::Assets));
        fs::write(&code, "fn main() {}").unwrap();
        assert_eq!(sources.next_change(), Some(Outdated::Site));
        fs::remove_dir_all(root).unwrap();
    }
}
