//! Roles where the headings speak of levels.

use super::draft::Guess;
use super::{edge_list, names};
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::Kin;
use crate::table::levels;
use crate::table::words::Facet;

/// One column for each level: that of its names, where another has its codes.
pub(super) fn level_columns(body: &Body) -> Vec<usize> {
    let ranks = levels::rank_columns(body);
    if ranks.len() > 1 && levels::are_ranks(body, &ranks) {
        return ranks;
    }
    let mut all = body.headed(|it| it.level.is_some());
    all.retain(|&column| body.filled(column) > 0);
    let best = |column: usize| {
        let alike = all
            .iter()
            .filter(|&&it| body.meanings[it].level == body.meanings[column].level);
        alike.min_by_key(|&&it| match body.meanings[it].facet {
            Facet::Name => 0,
            Facet::Plain if body.is_text(it) => 1,
            _ => 2,
        })
    };
    all.iter()
        .copied()
        .filter(|column| best(*column) == Some(column))
        .collect()
}

pub(super) fn of_levels(body: &Body) -> Option<Guess> {
    let all = levels::from_the_root(body, level_columns(body));
    let level = |column: usize| body.meanings[column].level;
    let are_ranks = levels::are_ranks(body, &all);
    // `Category` beside `Subcategory` is a level. `Type` beside `Country` need not be.
    let is_sure = |column: usize| {
        let is_kin = |&other: &usize| {
            other != column
                && level(other).is_some()
                && level(other).map(|it| it.noun) == level(column).map(|it| it.noun)
        };
        are_ranks || level(column).is_some_and(|it| it.is_numbered) || all.iter().any(is_kin)
    };
    let fits = |position: usize| {
        let column = all[position];
        let is_finer = position > 0 && levels::divides(body, column, all[position - 1]);
        let is_coarser = position == 0
            && all
                .get(1)
                .is_some_and(|&next| levels::divides(body, next, column));
        is_sure(column) || body.is_text(column) && (is_finer || is_coarser)
    };
    let fitting = (0..all.len()).filter(|&it| fits(it)).map(|it| all[it]);
    let mut columns: Vec<usize> = fitting.collect();
    // A column that does not fit may have turned the others round.
    columns.sort_unstable();
    columns = levels::from_the_root(body, columns);
    let first = *columns.first()?;
    if level(first).is_some_and(|it| !it.is_numbered && it.step > 0)
        || !all.iter().all(|it| columns.contains(it))
    {
        add_levels_before(body, &mut columns);
    }
    if columns.len() < 2 {
        return None;
    }
    if !are_ranks {
        add_fitting_levels(body, &mut columns);
    }
    let finest = *columns.last()?;
    let mut guess = Guess::new(body);
    guess.give(columns.clone(), Role::Level);
    guess.doubt_levels(body, columns.iter().copied().filter(|&it| !is_sure(it)));
    let has_names = names::add_to_codes(body, &columns, &mut guess);
    let is_end = |&column: &usize| {
        let repeats = body.sample.iter().filter(|row| {
            columns
                .iter()
                .any(|&it| row.cell(it) == row.cell(column) && !row.cell(it).is_empty())
        });
        are_ranks
            || 2 * repeats.count() < body.sample.len()
                && levels::divides(body, column, finest)
                && !(columns[0]..finest).contains(&column)
    };
    if !has_names {
        guess.give(names::by_heading(body, &guess).filter(is_end), Role::Sort);
    }
    let is_alike = |column| body.is_text(column) || !body.is_text(finest);
    let may_be_level = |column| {
        all.contains(&column) && is_alike(column)
            || !are_ranks && continues_levels(body, column, &columns)
    };
    for column in guess.free(may_be_level) {
        let doubt = format!("{} is not taken for a level", body.title(column));
        guess.doubts.push(doubt);
    }
    Some(guess)
}

/// Whether a column's heading leaves open that its words are a level.
fn is_open(body: &Body, column: usize) -> bool {
    let meaning = &body.meanings[column];
    meaning.facet != Facet::Id && !meaning.is_remark && body.has_words(column)
}

fn refines(body: &Body, fine: usize, coarse: usize) -> bool {
    levels::divides(body, fine, coarse) && !levels::divides(body, coarse, fine)
}

/// Whether a column would fit among the levels, or right above the first or below the last.
fn continues_levels(body: &Body, column: usize, levels: &[usize]) -> bool {
    let (first, last) = (levels[0], levels[levels.len() - 1]);
    let is_among = (first..last).contains(&column)
        && body.meanings[column].level.is_none()
        && levels::divides(body, column, first);
    let is_next = column + 1 == first && body.distinct(column) > 1 && refines(body, first, column)
        || column == last + 1 && refines(body, column, last);
    (is_among || is_next && body.meanings[column].kin == Kin::Unknown) && is_open(body, column)
}

/// `Sub-Type` is below something, whatever that is headed: the words on its left that many rows share.
fn add_levels_before(body: &Body, columns: &mut Vec<usize>) {
    while let Some(before) = columns[0].checked_sub(1)
        && !columns.contains(&before)
        && body.is_text(before)
        && body.meanings[before].facet == Facet::Plain
        && body.distinct(before) < body.filled(before)
        && body.filled(before) >= body.filled(columns[0])
    {
        columns.insert(0, before);
    }
}

/// `Intermediate region`, or any column between two levels, is one if its cells fit between theirs.
fn add_fitting_levels(body: &Body, columns: &mut Vec<usize>) {
    if !columns.is_sorted() {
        return;
    }
    let between = columns[0]..columns[columns.len() - 1];
    let is_candidate = |&column: &usize| {
        (body.meanings[column].qualified.is_some() || between.contains(&column))
            && is_open(body, column)
    };
    for column in body.columns().filter(is_candidate) {
        let Err(position) = columns.binary_search(&column) else {
            continue;
        };
        let above = position.checked_sub(1).map(|it| columns[it]);
        let fits = above.is_none_or(|above| refines(body, column, above))
            && (columns.get(position)).is_none_or(|&below| refines(body, below, column));
        if fits && body.distinct(column) > 1 {
            columns.insert(position, column);
        }
    }
}

/// `name,category`.
pub(super) fn of_categories(body: &Body) -> Option<Guess> {
    let own = names::by_heading(body, &Guess::new(body))?;
    let parents = *level_columns(body)
        .iter()
        .find(|&&column| body.is_text(column))?;
    Some(edge_list::doubtful(body, own, parents))
}
