//! The command line.

use clap::{Args, Parser, Subcommand};

use crate::dist::Profile;
use crate::fuzz;
use crate::route::Prefix;

/// Builds, serves and tests the playground.
#[derive(Parser)]
#[command(
    bin_name = "cargo xtask",
    args_override_self = true,
    after_help = "Each task installs the tools that it needs. Set \
                  CHROMIUM to choose the tests' browser."
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) task: Option<Task>,
}

#[derive(Debug, PartialEq, Subcommand)]
pub(crate) enum Task {
    /// Build the site and serve it on 127.0.0.1
    Serve {
        /// The port; 0 takes any free one
        #[arg(long, value_name = "N", default_value_t = 8080)]
        port: u16,
        #[command(flatten)]
        build: Build,
        /// Serve dist/ as it is
        #[arg(long)]
        no_build: bool,
        /// Build quickly, and again whenever a source changes; an open page then reloads
        #[arg(long, conflicts_with = "no_build")]
        watch: bool,
        /// Serve the site below this path
        #[arg(long, value_name = "/sub/path/", default_value = "/", value_parser = Prefix::new)]
        under: Prefix,
    },
    /// Build the static site into dist/
    Dist(Build),
    /// Check formatting, lints and types, then run the native, Python and browser tests
    Test,
    /// Check and test the Python package alone
    Python,
    /// Measure the speed goals beside their peers
    Bench {
        /// Only these: release-1, trees, degrees, load, terms, programs, imports, university,
        /// university-page, wasm, keys
        groups: Vec<String>,
    },
    /// Fuzz a reader
    Fuzz {
        /// The reader
        #[arg(value_parser = fuzz::TARGETS)]
        target: String,
        /// Of the importer's readers, only this one
        #[arg(long, value_parser = fuzz::READERS)]
        reader: Option<String>,
        /// For so long
        #[arg(long, value_name = "N", default_value_t = 10)]
        minutes: u32,
    },
}

#[derive(Debug, PartialEq, Args)]
pub(crate) struct Build {
    /// A faster build of a larger site
    #[arg(long)]
    quick: bool,
}

impl Build {
    pub(crate) fn profile(&self) -> Profile {
        if self.quick {
            Profile::Quick
        } else {
            Profile::Site
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Task, clap::Error> {
        let words = ["xtask"].into_iter().chain(line.split_whitespace());
        Ok(Arguments::try_parse_from(words)?.task.unwrap())
    }

    #[test]
    fn reads_every_option() {
        for (line, profile) in [("dist", Profile::Site), ("dist --quick", Profile::Quick)] {
            assert!(matches!(parse(line), Ok(Task::Dist(build)) if build.profile() == profile));
        }
        assert_eq!(
            parse("serve --port 9 --quick --no-build --under a/b").unwrap(),
            Task::Serve {
                port: 9,
                build: Build { quick: true },
                no_build: true,
                watch: false,
                under: Prefix::new("/a/b/").unwrap(),
            }
        );
        assert_eq!(
            parse("bench trees wasm").unwrap(),
            Task::Bench {
                groups: vec!["trees".into(), "wasm".into()]
            }
        );
        assert_eq!(
            parse("fuzz import --minutes 2").unwrap(),
            Task::Fuzz {
                target: "import".into(),
                reader: None,
                minutes: 2
            }
        );
    }

    #[test]
    fn names_the_mistake() {
        for (line, message) in [
            ("srve", "unrecognized subcommand 'srve'"),
            ("test --quick", "unexpected argument '--quick'"),
            ("fuzz links", "possible values: document"),
            ("serve --watch --no-build", "cannot be used with"),
            ("serve --port", "a value is required for '--port <N>'"),
            ("serve --port 70000", "70000 is not in 0..=65535"),
            ("serve --under /a/../", "--under takes a path"),
        ] {
            let error = parse(line).unwrap_err().to_string();
            assert!(error.contains(message), "{line}: {error}");
        }
    }
}
