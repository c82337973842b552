//! The `[Term]` stanzas of an OBO file.

use fuzzy_osf_syntax::Span;

use super::statements::note_imports;
use crate::findings::{Findings, Omission, tidy};

#[derive(Default)]
struct Stanza {
    place: Span,
    id: String,
    name: String,
    parents: Vec<(String, Span)>,
    is_obsolete: bool,
}

pub(crate) fn read_obo(text: &str, findings: &mut Findings) {
    let mut open = None::<Stanza>;
    let (mut obsolete, mut imported) = (Vec::new(), Vec::new());
    for (line, place) in crate::lines::lines(text).chain([("[", Span::default())]) {
        findings.progress.reach(place.end as usize, text.len());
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
                "is_a" => stanza.add_parent(rest, place, findings),
                "relationship" if identifier(rest) == "is_a" => {
                    stanza.add_parent(after_identifier(rest), place, findings);
                }
                // The genus is the one member without a relation.
                "intersection_of" if identifier(after_identifier(rest)).is_empty() => {
                    stanza.add_parent(rest, place, findings);
                }
                "is_obsolete" => stanza.is_obsolete = value(rest) == "true",
                "relationship" => findings.pass_over("relationship", " other than is_a"),
                _ => {}
            }
        } else if let Some(address) = line.strip_prefix("import:") {
            imported.push(address.trim());
        }
    }
    note_imports(imported.into_iter(), findings);
    for id in obsolete {
        let term = findings.term(&id);
        if !findings.terms[term].is_sort {
            findings.omit(Omission::Obsolete);
        }
    }
}

impl Stanza {
    /// `{gci_relation=…}` says that only some of the term's things are below the parent.
    fn add_parent(&mut self, rest: &str, place: Span, findings: &mut Findings) {
        let tail = after_identifier(rest).trim_start();
        if tail.starts_with('{') && (tail.contains("gci_relation") || tail.contains("gci_filler")) {
            findings.omit(Omission::Conditional);
        } else {
            self.parents.push((identifier(rest), place));
        }
    }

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
                parent => findings.edge(&self.id, parent, place),
            }
        }
        self.is_obsolete.then_some(self.id)
    }
}

fn after_identifier(rest: &str) -> &str {
    (rest.trim_start()).trim_start_matches(|c: char| !c.is_whitespace() && !matches!(c, '{' | '!'))
}

fn identifier(rest: &str) -> String {
    value(&rest[..rest.len() - after_identifier(rest).len()])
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
