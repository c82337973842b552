//! The `[Term]` stanzas of an OBO file.

use fuzzy_osf_core::Degree;

use super::harvest::{Harvest, Omission};
use super::naming::tidy;
use crate::Span;

#[derive(Default)]
struct Stanza {
    place: Span,
    id: String,
    name: String,
    parents: Vec<(String, Span)>,
    is_obsolete: bool,
}

pub(super) fn read(text: &str, harvest: &mut Harvest) {
    let (mut open, mut obsolete) = (None::<Stanza>, Vec::new());
    for (line, place) in super::lines(text).chain([("[", Span::default())]) {
        let line = line.trim();
        if line.starts_with('[') {
            obsolete.extend(open.take().and_then(|stanza| stanza.close(harvest)));
            open = line.starts_with("[Term]").then(|| Stanza { place, ..Stanza::default() });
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
        let term = harvest.term(&id);
        if !harvest.terms[term.index()].is_sort {
            harvest.omit(Omission::Obsolete);
        }
    }
}

impl Stanza {
    /// Returns the id of an obsolete term, which is a sort only if an edge names it.
    fn close(self, harvest: &mut Harvest) -> Option<String> {
        if self.id.is_empty() {
            harvest.reject(
                self.place,
                "this term has no id",
                "Give it a line such as `id: GO:0008150`.",
            );
            return None;
        }
        let term = if self.is_obsolete { harvest.term(&self.id) } else { harvest.sort(&self.id) };
        harvest.label(term, 0, &self.name);
        for (parent, place) in self.parents {
            match &parent[..] {
                "" => harvest.reject(
                    place,
                    "this is_a names no term",
                    "Write the parent's id after it.",
                ),
                parent => harvest.edge(&self.id, parent, Degree::ONE, place),
            }
        }
        self.is_obsolete.then_some(self.id)
    }
}

fn identifier(rest: &str) -> String {
    let end = rest.trim_start().find(|c: char| c.is_whitespace() || matches!(c, '{' | '!'));
    value(end.map_or(rest, |end| &rest.trim_start()[..end]))
}

/// A value without its escapes, its trailing `{key="value"}` qualifiers and its `! comment`.
fn value(rest: &str) -> String {
    let (mut plain, mut chars) = (String::new(), rest.chars());
    while let Some(character) = chars.next() {
        let follows_space = plain.is_empty() || plain.ends_with(char::is_whitespace);
        match character {
            '\\' => plain
                .extend(chars.next().map(|c| if matches!(c, 'n' | 't' | 'W') { ' ' } else { c })),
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
