//! Which column holds the sorts that a column of links refers to, and whether those are lists.

use fuzzy_osf_syntax::prose::shortened;
use rustc_hash::FxHashSet;

use super::draft::Guess;
use crate::table::body::Body;
use crate::table::grid::LINE_BREAKS;
use crate::table::heading::Kin;
use crate::table::keys::{Keys, LIST_MARKS};
use crate::table::values::{Reference, iri, is_nothing};
use crate::table::words::Facet;

/// The columns that are compared with the links.
const CANDIDATES: usize = 8;

fn may_part_members(c: char) -> bool {
    LINE_BREAKS.contains(&c) || LIST_MARKS.contains(&c) || c == ','
}

/// What the cells of a column refer to, with the members of what may be lists.
pub(super) fn referred<'a>(body: &Body<'a>, column: usize) -> FxHashSet<Reference<'a>> {
    let members = body
        .sample
        .iter()
        .flat_map(|row| row.written(column).split(may_part_members));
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

/// How well a heading recommends its column for the sorts, the best first. Where there is a flag,
/// it says that the column gives names and the links identifiers, or the reverse.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fitness {
    /// `child`, with something in every row.
    Child(bool),
    Identifier,
    /// `source` or `children`, likewise.
    VagueChild,
    Name,
    /// `term`, or an `id` where the links give names.
    Noun(bool),
    SparseChild,
    /// `animal_id`.
    PartlyKnown(bool),
    Words,
    Numbers,
    SparseChildren,
}

fn fitness(body: &Body, links: usize, column: usize) -> Option<Fitness> {
    let meaning = &body.meanings[column];
    let wants_ids = body.meanings[links].facet == Facet::Id || body.grid.is_json();
    let differs = (meaning.facet == Facet::Id) != wants_ids;
    let is_full = body.filled(column) == body.sample.len();
    Some(match (meaning.kin, meaning.is_vague) {
        (Kin::Child, _) if body.meanings[links].kin == Kin::Child => return None,
        (Kin::Child, false) if is_full && !meaning.is_plural => Fitness::Child(differs),
        (Kin::Child, _) if is_full => Fitness::VagueChild,
        (Kin::Child, _) if meaning.is_plural => Fitness::SparseChildren,
        (Kin::Child, _) => Fitness::SparseChild,
        (Kin::Own, false) if meaning.facet == Facet::Id && wants_ids => Fitness::Identifier,
        (Kin::Own, false) if meaning.facet == Facet::Name => Fitness::Name,
        (Kin::Own, false) if meaning.level.is_some_and(|it| it.is_numbered) => return None,
        (Kin::Own, false) if !meaning.is_plural => Fitness::Noun(differs),
        (Kin::Own, true) => Fitness::PartlyKnown(differs),
        (Kin::Unknown | Kin::Degree, _) if body.is_text(column) => Fitness::Words,
        (Kin::Unknown, _) => Fitness::Numbers,
        _ => return None,
    })
}

/// The likeliest column by its heading, unless the links refer to another far more often.
pub(super) fn sort_column(body: &Body, links: usize, guess: &Guess) -> Option<usize> {
    let filled = guess.free(|column| body.filled(column) > 0).into_iter();
    let mut ranked: Vec<_> = filled
        .filter_map(|it| Some((fitness(body, links, it)?, it)))
        .collect();
    ranked.sort_unstable();
    let (best, first) = *ranked.first()?;
    // A column that no heading recommends must at least be fit to be referred to.
    ranked.retain(|&(own, column)| {
        let may_rival = !matches!(best, Fitness::Child(_)) && body.tells_rows_apart(column);
        column == first || own <= Fitness::SparseChild || may_rival
    });
    let mut candidates: Vec<usize> = ranked.into_iter().map(|(_, column)| column).collect();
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

/// Whether a column of parents holds lists. A cell that may be one or a name is a doubt.
pub(super) fn holds_lists(body: &Body, parents: usize, sorts: usize, guess: &mut Guess) -> bool {
    let is_json = body.grid.is_json();
    let mut keys = Keys::default();
    for row in body.rows() {
        keys.add(row.cell(sorts), "");
        if !row.written(parents).contains(may_part_members) && !row.cell(parents).contains(' ') {
            keys.add(row.cell(parents), "");
        }
    }
    let is_expected = body.meanings[parents].is_plural || body.has_codes(sorts);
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
