//! The command line.

use anyhow::{Context, Result, bail};

use crate::dist::Profile;
use crate::route::Prefix;
use crate::{fuzz, serve};

pub(crate) const USAGE: &str = "\
Usage: cargo xtask <task> [options]

  serve    Build the site and serve it on 127.0.0.1
             --port N            the port (default 8080; 0 takes any free one)
             --quick             build as `dist --quick` does
             --no-build          serve dist/ as it is
             --under /sub/path/  serve the site below this path
  dist     Build the static site into dist/
             --quick             a faster build of a larger site
  test     Check formatting, lints and types, then run the native and browser tests
  bench    Measure the speed goals beside their peers
             GROUP…              only these: trees, degrees, load, terms, wasm, keys
  fuzz     Fuzz a reader: `fuzz document`, `fuzz import` or `fuzz permalink`
             --minutes N         for so long (default 10)

Each task installs the tools that it needs. Set CHROMIUM to choose the tests' browser.";

#[derive(Debug, PartialEq)]
pub(crate) enum Task {
    Help,
    Bench(Vec<String>),
    Fuzz { target: String, minutes: u32 },
    Dist(Profile),
    Serve(serve::Options),
    Test,
}

impl Task {
    pub(crate) fn parse(mut words: impl Iterator<Item = String>) -> Result<Self> {
        let name = words.next().unwrap_or_else(|| "help".into());
        let mut task = match name.as_str() {
            "help" | "--help" | "-h" => return Ok(Self::Help),
            "dist" => Self::Dist(Profile::Site),
            "serve" => Self::Serve(serve::Options::default()),
            "test" => Self::Test,
            "bench" => Self::Bench(Vec::new()),
            "fuzz" => match words.next().filter(|target| fuzz::TARGETS.contains(&&target[..])) {
                Some(target) => Self::Fuzz { target, minutes: 10 },
                None => bail!("`fuzz` takes one of {}", fuzz::TARGETS.join(", ")),
            },
            _ => bail!("there is no task `{name}`\n\n{USAGE}"),
        };
        while let Some(option) = words.next() {
            let mut value = || words.next().with_context(|| format!("{option} needs a value"));
            match (&mut task, option.as_str()) {
                (_, "--help" | "-h") => return Ok(Self::Help),
                (Self::Bench(groups), group) if !group.starts_with('-') => {
                    groups.push(group.into())
                }
                (Self::Fuzz { minutes, .. }, "--minutes") => {
                    *minutes = value()?.parse().context("--minutes takes a whole number")?;
                }
                (Self::Dist(profile), "--quick") => *profile = Profile::Quick,
                (Self::Serve(serve), "--quick") => serve.profile = Profile::Quick,
                (Self::Serve(serve), "--no-build") => serve.build = false,
                (Self::Serve(serve), "--under") => serve.prefix = Prefix::new(&value()?)?,
                (Self::Serve(serve), "--port") => {
                    let port = value()?;
                    serve.port = port.parse().ok().with_context(|| {
                        format!("--port takes a number from 0 to 65535, not `{port}`")
                    })?;
                }
                _ => bail!("`{name}` has no option `{option}`\n\n{USAGE}"),
            }
        }
        Ok(task)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Task> {
        Task::parse(line.split_whitespace().map(String::from))
    }

    #[test]
    fn reads_every_option() {
        assert_eq!(parse("dist").unwrap(), Task::Dist(Profile::Site));
        assert_eq!(parse("dist --quick").unwrap(), Task::Dist(Profile::Quick));
        assert_eq!(
            parse("serve --port 9 --quick --no-build --under a/b").unwrap(),
            Task::Serve(serve::Options {
                port: 9,
                profile: Profile::Quick,
                build: false,
                prefix: Prefix::new("/a/b/").unwrap(),
            })
        );
    }

    #[test]
    fn names_the_mistake() {
        for (line, message) in [
            ("srve", "there is no task `srve`"),
            ("test --quick", "`test` has no option `--quick`"),
            ("fuzz links", "`fuzz` takes one of document"),
            ("serve --port", "--port needs a value"),
            ("serve --port 70000", "--port takes a number"),
            ("serve --under /a/../", "--under takes a path"),
        ] {
            assert!(parse(line).unwrap_err().to_string().starts_with(message), "{line}");
        }
    }
}
