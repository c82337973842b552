//! Which columns name the sorts.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Guess;
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::Kin;
use crate::table::values::{iri, is_code};
use crate::table::words::Facet;

pub(super) fn add(body: &Body, sorts: usize, guess: &mut Guess) {
    let own = &body.meanings[sorts];
    let has_codes = body.share(sorts, is_code) > 0.5;
    let has_iris = body.share(sorts, |cell| iri(cell).is_some()) > 0.5;
    let is_called_id = own.kin == Kin::Own && own.facet == Facet::Id;
    let is_noun = own.facet == Facet::Plain && own.kin != Kin::Child;
    if !(own.facet == Facet::Id || has_iris || is_noun) {
        return;
    }
    let headed = |facet, is_vague| {
        let mut columns = guess.free(|column| {
            let it = &body.meanings[column];
            let is_own = matches!(it.kin, Kin::Own | Kin::Child) && !it.is_plural;
            is_own && it.facet == facet && it.is_vague == is_vague
        });
        let is_certain = is_called_id && facet == Facet::Name && !is_vague;
        columns.retain(|&it| is_certain && body.filled(it) > 0 || could_name(body, sorts, it));
        columns
    };
    let mut names = headed(Facet::Name, false);
    // The last tier is a better name than any column that is merely fit.
    let needs_names = guess.column(Role::Level).is_none() && (own.facet == Facet::Id || has_codes);
    if names.is_empty() && needs_names {
        names = [headed(Facet::Plain, false), headed(Facet::Name, true)].concat();
    }
    if names.is_empty()
        && needs_names
        && (is_called_id || !own.is_known())
        && has_codes
        && !has_iris
    {
        let has_words = |column| body.tells_rows_apart(column) && body.share(column, is_code) < 0.5;
        names = guess.free(|column| has_words(column) && could_name(body, sorts, column));
        if let Some(title) = names.first().map(|&column| body.title(column)) {
            guess.doubts.push(format!(
                "{title} is taken for the names, by its cells alone"
            ));
        }
    }
    give_in_all_languages(body, names, guess);
}

/// The column that names a row's own thing in words.
pub(super) fn by_heading(body: &Body, guess: &Guess) -> Option<usize> {
    let names = guess.free(|column| {
        let meaning = &body.meanings[column];
        meaning.kin == Kin::Own
            && meaning.facet != Facet::Id
            && meaning.level.is_none()
            && body.is_text(column)
    });
    names
        .into_iter()
        .min_by_key(|&column| body.meanings[column].is_vague)
}

/// The first free column of words that most rows have to themselves.
pub(super) fn by_cells(body: &Body, guess: &Guess) -> Option<usize> {
    let fitting = guess.free(|it| body.has_words(it) && 2 * body.distinct(it) > body.sample.len());
    fitting.first().copied()
}

/// The names for levels of codes, where each row ends in a code of its own. Tells whether there are any.
pub(super) fn add_to_codes(body: &Body, levels: &[usize], guess: &mut Guess) -> bool {
    let upwards: Vec<usize> = levels.iter().rev().copied().collect();
    let ends: FxHashSet<&str> = body
        .sample
        .iter()
        .map(|row| row.first_of(&upwards))
        .collect();
    if !levels.iter().all(|&it| body.has_codes(it)) || 10 * ends.len() < 9 * body.sample.len() {
        return false;
    }
    let headed = guess.free(|column| {
        let it = &body.meanings[column];
        it.kin == Kin::Own && it.facet == Facet::Name && body.has_words(column)
    });
    if headed.is_empty() {
        guess.give(by_cells(body, guess), Role::Name);
    }
    give_in_all_languages(body, headed, guess);
    guess.column(Role::Name).is_some()
}

/// The first of these columns, and the same in other languages.
fn give_in_all_languages(body: &Body, mut names: Vec<usize>, guess: &mut Guess) {
    let first = names.first().copied();
    names.retain(|&column| Some(column) == first || body.meanings[column].language.is_some());
    guess.give(names, Role::Name);
}

/// Whether most sorts have words of their own in a column. A `type` says what kind they are.
fn could_name(body: &Body, sorts: usize, column: usize) -> bool {
    let meaning = &body.meanings[column];
    let is_kind = meaning.facet != Facet::Name && meaning.level.is_some_and(|it| it.noun == "type");
    !is_kind && body.is_text(column) && 3 * body.distinct(column) > 2 * body.distinct(sorts)
}

/// Whether an identifier stands for several names, as where JSON numbers each list from 1.
pub(super) fn has_clashing_ids(body: &Body, sorts: usize, names: usize) -> bool {
    let mut known = FxHashMap::default();
    let pairs = body
        .sample
        .iter()
        .map(|row| (row.cell(sorts), row.cell(names)));
    let mut pairs = pairs.filter(|(id, name)| !id.is_empty() && !name.is_empty());
    pairs.any(|(id, name)| *known.entry(id).or_insert(name) != name)
}
