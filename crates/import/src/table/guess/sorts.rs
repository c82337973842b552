//! Which column holds the sorts that a column of links refers to, and which their names.

use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Guess;
use crate::Role;
use crate::table::body::Body;
use crate::table::grid::LINE_BREAKS;
use crate::table::heading::Kin;
use crate::table::keys::{Keys, LIST_MARKS};
use crate::table::values::{Reference, iri, is_code, is_nothing};
use crate::table::words::Facet;

/// The columns that are compared with the links.
const CANDIDATES: usize = 8;

/// What the cells of a column refer to, with the members of what may be lists.
pub(super) fn referred<'a>(body: &Body<'a>, column: usize) -> FxHashSet<Reference<'a>> {
    let is_mark = |c| LINE_BREAKS.contains(&c) || LIST_MARKS.contains(&c) || c == ',';
    let members = body
        .sample
        .iter()
        .flat_map(|row| row.written(column).split(is_mark));
    let members = members.map(|it| it.trim_matches([' ', '[', ']', '\'', '"']));
    let all = body.values(column).chain(members);
    all.filter(|it| !it.is_empty() && !is_nothing(it))
        .map(Reference::of)
        .collect()
}

/// How many of those stand in another column, in a row that does not itself refer to them.
pub(super) fn matches(
    body: &Body,
    referred: &FxHashSet<Reference>,
    links: usize,
    column: usize,
) -> usize {
    let rows = body
        .rows()
        .filter(|row| row.cell(column) != row.cell(links));
    let cells = rows.map(|row| Reference::of(row.cell(column)));
    cells
        .filter(|cell| referred.contains(cell))
        .collect::<FxHashSet<_>>()
        .len()
}

/// The likeliest column by its heading, unless the links refer to another far more often.
pub(super) fn sort_column(body: &Body, links: usize, guess: &Guess) -> Option<usize> {
    let wants_ids = body.meanings[links].facet == Facet::Id || body.grid.is_json();
    let is_below = body.meanings[links].kin != Kin::Child;
    let rank = |column: usize| {
        let meaning = &body.meanings[column];
        let fits = usize::from((meaning.facet == Facet::Id) != wants_ids);
        let is_full = body.filled(column) == body.sample.len();
        Some(match (meaning.kin, meaning.is_vague) {
            (Kin::Child, false) if is_below && !meaning.is_plural && is_full => fits,
            (Kin::Own, false) if meaning.facet == Facet::Id && wants_ids => 2,
            (Kin::Child, _) if is_below && is_full => 3,
            (Kin::Own, false) if meaning.facet == Facet::Name => 4,
            (Kin::Own, false) if meaning.level.is_some_and(|it| it.is_numbered) => return None,
            (Kin::Own, false) if !meaning.is_plural => 5 + fits,
            (Kin::Child, _) if is_below && !meaning.is_plural => 7,
            (Kin::Own, true) => 8 + fits,
            (Kin::Unknown | Kin::Degree, _) if body.is_text(column) => 10,
            (Kin::Unknown, _) => 11,
            (Kin::Child, _) if is_below => 12,
            _ => return None,
        })
    };
    let mut candidates = guess.free(|column| body.filled(column) > 0 && rank(column).is_some());
    candidates.sort_by_key(|&column| rank(column));
    let first = *candidates.first()?;
    // A column that no heading recommends must at least be fit to be referred to.
    candidates.retain(|&it| {
        it == first || rank(it) < Some(8) || body.tells_rows_apart(it) && rank(first) > Some(1)
    });
    candidates.truncate(CANDIDATES);
    let referred = referred(body, links);
    let scores: Vec<usize> = candidates
        .iter()
        .map(|&it| matches(body, &referred, links, it))
        .collect();
    let best = scores.iter().copied().max()?;
    let likeliest = scores
        .iter()
        .position(|&score| 2 * score > best)
        .unwrap_or(0);
    // Where some links are names and some identifiers, the identifiers find both.
    let is_id = |&at: &usize| scores[at] > 0 && body.meanings[candidates[at]].facet == Facet::Id;
    let is_name = body.meanings[candidates[likeliest]].facet == Facet::Name;
    let ids = (0..scores.len()).find(is_id).filter(|_| is_name);
    Some(candidates[ids.unwrap_or(likeliest)])
}

/// Gives the sorts their names, where their own column holds identifiers.
pub(super) fn add_names(body: &Body, sorts: usize, guess: &mut Guess) {
    let own = &body.meanings[sorts];
    let has_codes = body.share(sorts, is_code) > 0.5;
    let has_iris = body.share(sorts, |cell| iri(cell).is_some()) > 0.5;
    let has_ids =
        own.facet == Facet::Id || has_iris || own.facet == Facet::Plain && own.kin != Kin::Child;
    if !has_ids {
        return;
    }
    let headed = |facet, is_vague| {
        guess.free(|column| {
            let meaning = &body.meanings[column];
            matches!(meaning.kin, Kin::Own | Kin::Child)
                && (meaning.facet, meaning.is_vague, meaning.is_plural) == (facet, is_vague, false)
                && body.filled(column) > 0
                && (facet == Facet::Name
                    && !is_vague
                    && own.kin == Kin::Own
                    && own.facet == Facet::Id
                    || could_name(body, sorts, column))
        })
    };
    let mut names = headed(Facet::Name, false);
    if names.is_empty()
        && guess.column(Role::Level).is_none()
        && (own.facet == Facet::Id || has_codes)
    {
        names = [headed(Facet::Plain, false), headed(Facet::Name, true)].concat();
        if names.is_empty() && has_codes && !has_iris {
            names = guess.free(|it| {
                own.kin == Kin::Own
                    && own.facet == Facet::Id
                    && body.tells_rows_apart(it)
                    && could_name(body, sorts, it)
                    && body.share(it, is_code) < 0.5
            });
            let doubt = |&it: &usize| {
                format!(
                    "{} is taken for the names, by its cells alone",
                    body.title(it)
                )
            };
            guess.doubts.extend(names.first().map(doubt));
        }
    }
    // The first, and the same in other languages.
    let first = names.first().copied();
    names.retain(|&column| Some(column) == first || body.meanings[column].language.is_some());
    guess.give(names, Role::Name);
}

/// Whether most sorts have words of their own in a column. A `type` says what kind they are.
fn could_name(body: &Body, sorts: usize, column: usize) -> bool {
    body.is_text(column)
        && 3 * body.distinct(column) > 2 * body.distinct(sorts)
        && body.meanings[column]
            .level
            .is_none_or(|it| it.noun != "type" || body.meanings[column].facet == Facet::Name)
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

/// Whether a column of parents holds lists. A cell that may be one or a name is a doubt.
pub(super) fn holds_lists(body: &Body, parents: usize, sorts: usize, guess: &mut Guess) -> bool {
    let is_json = body.grid.is_json();
    let mut keys = Keys::default();
    for row in body.rows() {
        keys.add(row.cell(sorts), "");
        if !row
            .written(parents)
            .contains(|c| ",|;\n\u{2028}".contains(c))
            && !row.cell(parents).contains(' ')
        {
            keys.add(row.cell(parents), "");
        }
    }
    let is_expected = body.meanings[parents].is_plural || body.share(sorts, is_code) > 0.9;
    let mut unclear = None;
    for row in body.rows().filter(|row| !row.cell(parents).is_empty()) {
        let (cell, members) = (row.cell(parents), keys.members(row, parents, is_json));
        if members == [cell] {
            continue;
        }
        let known = members
            .iter()
            .filter(|it| keys.find(it).or(iri(it)).is_some())
            .count();
        let is_marked = cell.contains(LIST_MARKS);
        if is_json || is_expected || known == members.len() || is_marked && known > 0 {
            return true;
        } else if known > 0 || is_marked {
            unclear.get_or_insert(cell);
        }
    }
    let doubt = |cell| {
        format!(
            "`{}` is taken for one parent, and not for a list of parents",
            shortened(cell)
        )
    };
    guess.doubts.extend(unclear.map(doubt));
    false
}
