//! Runs a line of the manual without a shell, which Windows lacks. It knows the few things that those
//! lines use: quotes, `|`, `>`, `>>`, `"$(…)"`, `*.ending` and `echo`.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::Path;
use std::process::Command;

use super::{PROGRAM, finish};

/// What the line prints. It must succeed.
pub(crate) fn run(line: &str, folder: &Path) -> String {
    let words = shlex::split(line).unwrap();
    let mut piped = String::new();
    for stage in words.split(|word| word == "|") {
        let (words, redirection) = match stage {
            [words @ .., sign, file] if sign.starts_with('>') => (words, Some((sign, file))),
            _ => (stage, None),
        };
        let arguments: Vec<_> = (words[1..].iter())
            .flat_map(|word| expanded(word, folder))
            .collect();
        piped = if words[0] == "echo" {
            arguments.join(" ") + "\n"
        } else {
            assert_eq!(words[0], "fuzzy-osf");
            let mut command = Command::new(PROGRAM);
            let command = command.args(arguments).current_dir(folder);
            let (status, out, err) = finish(command, piped.as_bytes());
            assert_eq!(status, 0, "{line}\n{err}");
            out
        };
        if let Some((sign, file)) = redirection {
            let mut options = OpenOptions::new();
            options.create(true).write(true);
            options.append(sign == ">>").truncate(sign == ">");
            let mut file = options.open(folder.join(file)).unwrap();
            file.write_all(std::mem::take(&mut piped).as_bytes())
                .unwrap();
        }
    }
    piped
}

fn expanded(word: &str, folder: &Path) -> Vec<String> {
    if let Some(inner) = word.strip_prefix("$(").and_then(|it| it.strip_suffix(')')) {
        return vec![run(inner, folder).trim_end().into()];
    }
    let Some(ending) = word.strip_prefix('*') else {
        return vec![word.into()];
    };
    let names = fs::read_dir(folder).unwrap();
    let names = names.map(|it| it.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(ending)).collect()
}
