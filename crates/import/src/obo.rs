//! The `[Term]` stanzas of an OBO file.

use fuzzy_osf_syntax::Degree;

use crate::findings::tidy;
use crate::findings::{Findings, Omission};
use fuzzy_osf_syntax::Span;

#[derive(Default)]
struct Stanza {
    place: Span,
    id: String,
    name: String,
    parents: Vec<(String, Span)>,
    is_obsolete: bool,
}

pub(crate) fn read(text: &str, findings: &mut Findings) {
    let mut open = None::<Stanza>;
    let mut obsolete = Vec::new();
    for (line, place) in crate::lines::lines(text).chain([("[", Span::default())]) {
        let line = line.trim();
        if line.starts_with('[') {
            obsolete.extend(open.take().and_then(|stanza| stanza.close(findings)));
            open = line.starts_with("[Term]").then(|| Stanza {
                place,
                ..Stanza::default()
            });
        } else if let (Some(stanza), Some((tag, rest))) = (&mut open, line.split_once(':')) {
            match tag.trim_end() {
                "id" => stanza.id = identifier(rest),
                "name" if stanza.name.is_empty() => stanza.name = value(rest),
                "is_a" => stanza.parents.push((identifier(rest), place)),
                "is_obsolete" => stanza.is_obsolete = value(rest) == "true",
                _ => {}
            }
        }
    }
    for id in obsolete {
        let term = findings.term(&id);
        if !findings.terms[term].is_sort {
            findings.omit(Omission::Obsolete);
        }
    }
}

impl Stanza {
    /// Returns the id of an obsolete term, which is a sort only if an edge names it.
    fn close(self, findings: &mut Findings) -> Option<String> {
        if self.id.is_empty() {
            findings.reject(
                self.place,
                "this term has no id",
                "Give it a line such as `id: GO:0008150`.",
            );
            return None;
        }
        let term = if self.is_obsolete {
            findings.term(&self.id)
        } else {
            findings.sort(&self.id)
        };
        findings.label(term, 0, &self.name);
        for (parent, place) in self.parents {
            match &parent[..] {
                "" => findings.reject(
                    place,
                    "this is_a names no term",
                    "Write the parent's id after it.",
                ),
                parent => findings.edge(&self.id, parent, Degree::ONE, place),
            }
        }
        self.is_obsolete.then_some(self.id)
    }
}

fn identifier(rest: &str) -> String {
    let end = rest
        .trim_start()
        .find(|c: char| c.is_whitespace() || matches!(c, '{' | '!'));
    value(end.map_or(rest, |end| &rest.trim_start()[..end]))
}

/// A value without its escapes, its trailing `{key="value"}` qualifiers and its `! comment`.
fn value(rest: &str) -> String {
    let mut plain = String::new();
    let mut chars = rest.chars();
    while let Some(character) = chars.next() {
        let follows_space = plain.is_empty() || plain.ends_with(char::is_whitespace);
        match character {
            '\\' => plain.extend(
                chars
                    .next()
                    .map(|c| if matches!(c, 'n' | 't' | 'W') { ' ' } else { c }),
            ),
            '!' if follows_space => break,
            '{' if follows_space && starts_qualifier(chars.as_str()) => break,
            other => plain.push(other),
        }
    }
    tidy(&plain)
}

/// Chemical names have braces too.
fn starts_qualifier(inside: &str) -> bool {
    let is_key = |c: char| c.is_alphanumeric() || "_:/#.- ".contains(c);
    inside.trim_start_matches(is_key).starts_with('=')
}
