//! Calls the command as a shell would.
#![allow(dead_code, reason = "each test program uses a part")]

pub(crate) mod lines;

use std::io::{Cursor, Write};
use std::process::{Command, Stdio};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

const PROGRAM: &str = env!("CARGO_BIN_EXE_fuzzy-osf");

/// The exit status, standard output and standard error.
pub(crate) fn call(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    finish(Command::new(PROGRAM).args(arguments), input.as_ref())
}

/// The same with so much address space. A crash has the status -1.
pub(crate) fn call_capped(
    megabytes: usize,
    arguments: &[&str],
    input: impl AsRef<[u8]>,
) -> (i32, String, String) {
    let script = format!(
        "ulimit -c 0 && ulimit -v {} && exec \"$0\" \"$@\"",
        megabytes << 10
    );
    finish(
        Command::new("sh")
            .args(["-c", &script, PROGRAM])
            .args(arguments),
        input.as_ref(),
    )
}

fn finish(command: &mut Command, input: &[u8]) -> (i32, String, String) {
    let piped = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap();
    // A command that has given up reads no further.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap_or(-1), out, err)
}

/// The edges of an imported document as `Tea < Drinks (0.5)`, without quotes and in order.
pub(crate) fn edges(document: &str) -> Vec<String> {
    let mut edges = Vec::new();
    for line in document.lines().filter(|line| !line.starts_with('%')) {
        let mut parts = vec![String::new()];
        let mut is_quoted = false;
        let mut characters = line.trim_end_matches('.').chars().peekable();
        while let Some(character) = characters.next() {
            match character {
                '\'' if is_quoted && characters.next_if_eq(&'\'').is_some() => {
                    parts.last_mut().unwrap().push('\'');
                }
                '\'' => is_quoted = !is_quoted,
                '<' | ',' if !is_quoted => parts.push(String::new()),
                other => parts.last_mut().unwrap().push(other),
            }
        }
        let edge = |sup: &String| format!("{} < {}", parts[0].trim(), sup.trim());
        edges.extend(parts[1..].iter().map(edge));
    }
    edges.sort();
    edges
}

pub(crate) fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_level(Some(1));
    for (name, content) in files {
        zip.start_file(*name, options).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
