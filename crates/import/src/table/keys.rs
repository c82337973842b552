//! Which row a cell refers to, and which rows a list does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grid::{LINE_BREAKS, Row};
use super::values::{Reference, iri, is_nothing, is_number, whole_number};

/// What parts the members of a list and hardly stands in a name.
pub(super) const LIST_MARKS: [char; 2] = ['|', ';'];

/// The most commas that a name within a list is expected to have.
const COMMAS_IN_A_NAME: usize = 3;

/// The sorts that have rows.
#[derive(Default)]
pub(super) struct Keys<'a> {
    own: FxHashSet<&'a str>,
    /// Other ways to refer to one: its number without zeros, and its name. None where two share it.
    aliases: FxHashMap<Reference<'a>, Option<&'a str>>,
    /// Among keys such as `1.1`, `1.0` is not `1`.
    is_dotted: bool,
}

impl<'a> Keys<'a> {
    pub(super) fn add(&mut self, key: &'a str, name: &'a str) {
        self.own.insert(key);
        self.is_dotted |= key.contains('.') && is_number(key) && whole_number(key).is_none();
        let aliases = [key, name].into_iter().filter(|alias| !alias.is_empty());
        for alias in aliases
            .map(Reference::of)
            .filter(|&alias| alias != Reference::Text(key))
        {
            let known = self.aliases.entry(alias).or_insert(Some(key));
            *known = known.filter(|&known| known == key);
        }
    }

    /// The key of the row that a cell refers to.
    pub(super) fn find(&self, cell: &'a str) -> Option<&'a str> {
        let own = |text| self.own.get(text).copied();
        let alias = || match Reference::of(cell) {
            Reference::Number(_) if self.is_dotted => None,
            reference => *self.aliases.get(&reference)?,
        };
        own(cell).or_else(|| own(iri(cell)?)).or_else(alias)
    }

    pub(super) fn is_root(&self, cell: &'a str) -> bool {
        cell.is_empty() || is_nothing(cell) && self.find(cell).is_none()
    }

    /// The members of a cell that may be a list. The name of a row is never taken apart.
    pub(super) fn members(&self, row: Row<'a>, column: usize, is_json: bool) -> Vec<&'a str> {
        let (cell, written) = (row.cell(column), row.written(column));
        if is_json {
            return written.split(LINE_BREAKS).collect();
        }
        if self.find(cell).is_some() || whole_number(cell).is_some() {
            return vec![cell];
        }
        let bracketed = written
            .strip_prefix(['[', '{'])
            .and_then(|it| it.strip_suffix([']', '}']));
        let list = bracketed.unwrap_or(written);
        let is_known = |part: &'a str| self.find(part).or(iri(part)).is_some();
        let is_mark = |c| LINE_BREAKS.contains(&c) || LIST_MARKS.contains(&c);
        let members: Vec<&str> = if list.contains(is_mark) {
            list.split(is_mark).collect()
        } else if list
            .split_whitespace()
            .all(|it| !it.contains(',') && is_known(it))
        {
            list.split_whitespace().collect()
        } else if iri(list).is_some() && list.matches("://").count() == 1 {
            vec![list]
        } else {
            self.between_commas(list)
        };
        let is_padding =
            |c: char| c.is_whitespace() || c == ',' || bracketed.is_some() && "'\"".contains(c);
        members
            .into_iter()
            .map(|it| it.trim_matches(is_padding))
            .collect()
    }

    fn between_commas(&self, mut list: &'a str) -> Vec<&'a str> {
        let mut members = Vec::new();
        while !list.is_empty() {
            let commas = list.match_indices(',').map(|(at, _)| at);
            let ends: Vec<usize> = commas
                .chain([list.len()])
                .take(1 + COMMAS_IN_A_NAME)
                .collect();
            let known = ends
                .iter()
                .rfind(|&&end| self.find(list[..end].trim()).is_some());
            let (member, rest) = list.split_at(*known.unwrap_or(&ends[0]));
            members.push(member);
            list = rest.strip_prefix(',').unwrap_or(rest);
        }
        members
    }
}
