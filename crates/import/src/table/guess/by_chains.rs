//! Roles where the headings speak of levels or of a path.

use super::draft::Guess;
use super::{edge_list, names};
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::Kin;
use crate::table::levels;
use crate::table::paths::PathStyle;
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
        add_qualified_levels(body, &mut columns);
    }
    let finest = *columns.last()?;
    let mut guess = Guess::new(body);
    guess.give(columns.clone(), Role::Level);
    guess.doubt_levels(body, columns.iter().copied().filter(|&it| !is_sure(it)));
    for column in guess.free(|it| all.contains(&it) && body.is_text(it)) {
        guess
            .doubts
            .push(format!("{} is not taken for a level", body.title(column)));
    }
    let is_end = |&column: &usize| {
        let repeats = body.sample.iter().filter(|row| {
            columns
                .iter()
                .any(|&it| row.cell(it) == row.cell(column) && !row.cell(it).is_empty())
        });
        are_ranks
            || 2 * repeats.count() < body.sample.len() && levels::divides(body, column, finest)
    };
    guess.give(name_column(body, &guess).filter(is_end), Role::Sort);
    Some(guess)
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

/// `Intermediate region` is a level if its cells fit between those of its neighbours.
fn add_qualified_levels(body: &Body, columns: &mut Vec<usize>) {
    if !columns.is_sorted() {
        return;
    }
    let refines =
        |fine, coarse| levels::divides(body, fine, coarse) && !levels::divides(body, coarse, fine);
    for column in body.headed(|it| it.qualified.is_some() && it.facet != Facet::Id) {
        let Err(position) = columns.binary_search(&column) else {
            continue;
        };
        let above = position.checked_sub(1).map(|it| columns[it]);
        let fits = above.is_none_or(|above| refines(column, above))
            && (columns.get(position)).is_none_or(|&below| refines(below, column));
        if fits && body.is_text(column) && body.distinct(column) > 1 {
            columns.insert(position, column);
        }
    }
}

/// The column that names a row's own thing in words.
fn name_column(body: &Body, guess: &Guess) -> Option<usize> {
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

pub(super) fn of_paths(body: &Body) -> Option<Guess> {
    let styled = body
        .columns()
        .filter_map(|column| Some((column, body.path_style(column)?)));
    let is_headed = |column: usize| body.meanings[column].kin == Kin::Path;
    let styled = styled.filter(|(column, style)| {
        is_headed(*column) || style.has_shared_roots && body.meanings[*column].facet != Facet::Id
    });
    let (path, style) = styled.min_by_key(|(column, _)| !is_headed(*column))?;
    let mut guess = Guess::new(body);
    guess.give([path], Role::Path);
    let ends_with = |column: usize| {
        let rows = body
            .sample
            .iter()
            .filter(|row| style.steps(row.path(path)).last() == Some(row.cell(column)));
        2 * rows.count() > body.sample.len()
    };
    if let Some(&ids) = guess
        .free(|it| body.meanings[it].facet == Facet::Id && ends_with(it))
        .first()
    {
        guess.give([ids], Role::Sort);
        names::add(body, ids, &mut guess);
    } else if body.distinct(path) < body.sample.len() {
        // Rows that share a path lie below its end.
        guess.give(
            name_column(body, &guess).filter(|&it| !ends_with(it)),
            Role::Sort,
        );
    }
    Some(guess)
}

/// `Drinks - Tea` below the heading `path`.
pub(super) fn of_headed_paths(body: &Body) -> Option<Guess> {
    let styled = |column| Some((column, PathStyle::with_any_mark(body.values(column))?));
    let headed = body.headed(|it| it.kin == Kin::Path);
    let (column, style) = headed.into_iter().find_map(styled)?;
    Some(with_doubted_mark(body, column, style))
}

/// `Bacteria; Bacillota; Bacilli`, where nothing else tells of edges.
pub(super) fn of_doubtful_paths(body: &Body) -> Option<Guess> {
    let styled = |column| Some((column, body.doubtful_path_style(column)?));
    let (column, style) = body.columns().find_map(styled)?;
    Some(with_doubted_mark(body, column, style))
}

fn with_doubted_mark(body: &Body, column: usize, style: PathStyle) -> Guess {
    let mut guess = Guess::new(body);
    guess.give([column], Role::Path);
    let (title, mark) = (body.title(column), style.mark());
    guess.doubts.push(format!(
        "{title} is taken for paths, with `{mark}` between their steps"
    ));
    guess
}

/// `name,category`.
pub(super) fn of_categories(body: &Body) -> Option<Guess> {
    let own = name_column(body, &Guess::new(body))?;
    let parents = *level_columns(body)
        .iter()
        .find(|&&column| body.is_text(column))?;
    Some(edge_list::doubtful(body, own, parents))
}
