//! A term in the order written, with its lists in square brackets.

use fuzzy_osf_core::{Occurrence, Sort, Term};
use fuzzy_osf_figure::{Text, text};

use crate::words::Words;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// A cell whose arguments are an element and the rest, in that order.
    Cell,
    /// The empty list, without arguments.
    Nil,
    Other,
}

struct OpenBracket {
    /// In a list, the latest cell.
    owner: usize,
    /// The number of its arguments without a name.
    unnamed: usize,
    is_list: bool,
}

impl OpenBracket {
    fn closer(&self) -> &'static str {
        if self.is_list { "]" } else { ")" }
    }
}

/// The form of each occurrence.
fn forms(words: Words, term: &Term) -> Vec<Form> {
    let lists = words.knowledge.lists();
    let mut arcs = vec![Vec::new(); term.occurrences().len()];
    for (position, here) in term.occurrences().iter().enumerate() {
        if let Some((parent, feature)) = here.parent() {
            arcs[parent].push((feature, position));
        }
    }
    let form = |(here, arcs): (&Occurrence, Vec<_>)| {
        let sort = here.sort.unwrap_or(Sort::TOP);
        match lists.cell(sort, &arcs) {
            Some(cell) if cell == arcs[..] => Form::Cell,
            _ if lists.is_empty(sort, &arcs) => Form::Nil,
            _ => Form::Other,
        }
    };
    term.occurrences().iter().zip(arcs).map(form).collect()
}

/// `tag` takes a position, and is shown where a node is shared, has no sort or `is_named`. The text
/// stops after about so many pieces.
pub(crate) fn written_term(
    words: Words,
    term: &Term,
    tag: impl Fn(usize) -> Text,
    is_named: impl Fn(usize) -> bool,
    most: usize,
) -> Text {
    let forms = forms(words, term);
    let mut uses = vec![0usize; term.tag_count()];
    for here in term.occurrences() {
        uses[here.tag.index()] += 1;
    }
    let mut text = Text::default();
    let mut open = Vec::<OpenBracket>::new();
    for (position, here) in term.occurrences().iter().enumerate() {
        if text.pieces.len() > most {
            return text![text, " …"];
        }
        let (form, is_shared) = (
            forms[position],
            uses[here.tag.index()] > 1 || is_named(position),
        );
        if let Some((parent, feature)) = here.parent() {
            while let Some(bracket) = open.pop_if(|bracket| bracket.owner > parent) {
                text.push(bracket.closer());
            }
            let is_first = open.last().is_none_or(|bracket| bracket.owner != parent);
            if is_first {
                let is_list = forms[parent] == Form::Cell;
                text.push(if is_list { "[" } else { "(" });
                open.push(OpenBracket {
                    owner: parent,
                    unnamed: 0,
                    is_list,
                });
            }
            let bracket = open.last_mut().expect("the parent's bracket is open");
            if bracket.is_list && bracket.unnamed == 1 {
                match form {
                    Form::Cell if !is_shared => {
                        (bracket.owner, bracket.unnamed) = (position, 0);
                        continue;
                    }
                    Form::Nil if !is_shared => continue,
                    _ => text.push(" | "),
                }
            } else if !is_first {
                text.push(", ");
            }
            if words.knowledge.is_position(feature, bracket.unnamed + 1) {
                bracket.unnamed += 1;
            } else {
                text.push(text![words.feature(feature), " → "]);
            }
        }
        match here.sort {
            None => text.push(tag(position)),
            Some(_) if is_shared => text.push(text![tag(position), ":"]),
            Some(_) => {}
        }
        if let Some(sort) = here.sort.filter(|_| form != Form::Cell) {
            text.push(words.sort(sort));
        }
    }
    text![
        text,
        String::from_iter(open.iter().rev().map(OpenBracket::closer))
    ]
}
