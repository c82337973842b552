//! The plainest table: a subsort, a supersort and perhaps a degree in each row.

use rustc_hash::FxHashMap;

use super::draft::Guess;
use crate::Role;
use crate::table::body::Body;
use crate::table::grid::Row;
use crate::table::header;
use crate::table::values::{is_degree, is_number, whole_number};
use crate::table::words::Facet;

/// The column in which the rows of several cells start.
fn first_column(body: &Body) -> Option<usize> {
    let wide = body.sample.iter().filter(|row| row.filled() > 1);
    wide.filter_map(|row| row.cells().position(|cell| !cell.is_empty()))
        .min()
}

/// Whether a table without a header can be nothing else.
pub(super) fn fits(body: &Body) -> bool {
    let Some(sub) = first_column(body) else {
        return false;
    };
    let has_ids = body.share(sub, is_number) > 0.5 && body.is_text(sub + 1);
    let has_paths = |column| {
        body.path_style(column)
            .is_some_and(|it| it.has_shared_roots)
    };
    if body
        .columns()
        .all(|column| column < sub + 2 || body.filled(column) == 0)
    {
        return has_paths(sub) == has_paths(sub + 1) || !has_ids && body.is_text(sub + 1);
    }
    let is_whole = body.share(sub + 2, |cell| {
        whole_number(cell).is_some() || !is_number(cell)
    }) == 1.0;
    body.share(sub + 2, is_degree) > 0.0 && !(has_ids && is_whole && body.tells_rows_apart(sub + 1))
}

/// `first` is the first row of several cells.
pub(super) fn read<'a>(all: Body<'a>, first: Row<'a>, may_have_header: bool) -> (Body<'a>, Guess) {
    let sub = first_column(&all).unwrap_or(0);
    let rest = Body::headless(all.grid, first.index + 1);
    let is_word =
        |column| !first.cell(column).is_empty() && !first.cell(column).contains(char::is_numeric);
    let is_above_numbers = is_word(sub + 2) && rest.share(sub + 2, is_number) > 0.0
        || [sub, sub + 1]
            .iter()
            .all(|&it| is_word(it) && rest.share(it, is_number) == 1.0);
    let recurs =
        |cell: &str| !cell.is_empty() && rest.rows().any(|row| row.cells().any(|it| it == cell));
    let is_apart = !recurs(first.cell(sub)) && !recurs(first.cell(sub + 1));
    let has_header = may_have_header && is_above_numbers && is_apart;
    let body = if has_header {
        Body::new(all.grid, header::at(first))
    } else {
        Body::headless(all.grid, first.index)
    };
    let mut guess = Guess::new(&body);
    guess
        .roles
        .resize(guess.roles.len().max(sub + 2), Role::Ignored);
    guess.give([sub], Role::Sort);
    guess.give([sub + 1], Role::Parent);
    if body.share(sub + 2, is_number) > 0.0 {
        guess.give([sub + 2], Role::Degree);
    } else if body.filled(sub + 2) > 0 {
        guess.doubts.push(
            "the first two columns are taken for a sort and its parent, and the rest is ignored"
                .into(),
        );
    }
    let joined = joined_rows(&body, sub);
    let has_paths = |column| body.doubtful_path_style(column).is_some();
    if has_header {
        guess
            .doubts
            .push("this row is taken for a header, above a sort, its parent and a degree".into());
    } else if (body.share(sub, is_number) - body.share(sub + 1, is_number)).abs() > 0.7 {
        guess.doubts.push("the columns are taken for a sort and its parent, although only one of them has numbers".into());
    } else if has_paths(sub + 1) && !has_paths(sub) {
        guess
            .doubts
            .push("the second column is taken for parents, although it looks like paths".into());
    } else if joined == 0 && body.sample.len() > 4 {
        guess.doubts.push(
            "each row is taken for a sort and its parent, although no name comes twice".into(),
        );
    } else if may_have_header && is_apart && 3 * joined >= 2 * body.sample.len() {
        guess
            .doubts
            .push("this row is taken for an edge, although it may be a header".into());
    }
    guess.doubts.extend(seems_reversed(&body, sub, sub + 1));
    (body, guess)
}

/// The rows that share a name with another.
fn joined_rows(body: &Body, sub: usize) -> usize {
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for name in body.values(sub).chain(body.values(sub + 1)) {
        *uses.entry(name).or_default() += 1;
    }
    let is_shared = |name| uses.get(name).is_some_and(|&count| count > 1);
    let rows = body.sample.iter();
    rows.filter(|row| is_shared(row.cell(sub)) || is_shared(row.cell(sub + 1)))
        .count()
}

/// Most taxonomies have more subsorts than supersorts.
pub(super) fn seems_reversed(body: &Body, sub: usize, sup: usize) -> Option<String> {
    (body.filled(sup) > 2 && body.distinct(sup) > body.distinct(sub)).then(|| {
        let (sub, sup) = (body.title(sub), body.title(sup));
        format!("{sup} is taken for the parent of {sub}, although it looks like the reverse")
    })
}

/// Under a header that names no parent, two columns are edges only if names come twice.
pub(super) fn of_two_columns(body: &Body) -> Option<Guess> {
    let guess = Guess::new(body);
    let [sub, sup] = guess.free(|it| body.filled(it) > 0 && body.share(it, is_degree) < 1.0)[..]
    else {
        return None;
    };
    let has_names = body.meanings[sup].facet == Facet::Name || body.meanings[sup].is_remark;
    if sup != sub + 1
        || has_names
        || !body.is_text(sup)
        || 2 * joined_rows(body, sub) <= body.sample.len()
    {
        return None;
    }
    Some(doubtful(body, sub, sup))
}

/// A sort and its parent, of which no heading says so.
pub(super) fn doubtful(body: &Body, sub: usize, sup: usize) -> Guess {
    let mut guess = Guess::new(body);
    guess.give([sub], Role::Sort);
    guess.give([sup], Role::Parent);
    let (child, parent) = (body.title(sub), body.title(sup));
    let doubt = seems_reversed(body, sub, sup);
    guess
        .doubts
        .push(doubt.unwrap_or(format!("{parent} is taken for the parent of {child}")));
    guess
}
