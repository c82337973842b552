//! Roles where a column holds paths.

use super::draft::Guess;
use super::names;
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::Kin;
use crate::table::paths::PathStyle;
use crate::table::words::Facet;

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
            names::by_heading(body, &guess).filter(|&it| !ends_with(it)),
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
