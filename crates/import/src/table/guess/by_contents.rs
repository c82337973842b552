//! Roles by the cells alone, where no heading is understood.

use super::by_paths::of_doubtful_paths;
use super::draft::Guess;
use super::{by_order, edge_list, names, sorts};
use crate::Role;
use crate::table::body::Body;
use crate::table::grid::{Grid, Row};
use crate::table::values::{is_code, is_nothing, is_number};
use crate::table::{header, levels};

/// The columns among which identifiers and parents are looked for.
const CANDIDATES: usize = 12;

/// The body of a table whose first row may be a header in unknown words, and its roles.
pub(in crate::table) fn headless(grid: &Grid, may_have_header: bool) -> (Body<'_>, Guess) {
    let all = Body::headless(grid, 0);
    let widest = all.sample.iter().map(|row| row.filled()).max().unwrap_or(0);
    let Some(&first) = all.sample.iter().find(|row| row.filled() >= widest.min(2)) else {
        let guess = Guess::new(&all);
        return (all, guess);
    };
    if edge_list::fits(&all) && by_order::of_codes(&all).is_none() {
        return edge_list::read(all, first, may_have_header);
    }
    let rest = Body::headless(grid, first.index + 1);
    if may_have_header
        && let Some(guess) = of_cells(&rest)
        && is_header(first, &rest, &guess)
    {
        let body = Body::new(grid, header::at(first));
        let mut guess = of_cells(&body).unwrap_or_else(|| Guess::new(&body));
        guess.doubts.push("this row is taken for a header".into());
        return (body, guess);
    }
    // Rows of one cell before the first of several are titles, unless they are roots.
    let is_root = |row: &Row| {
        let is_blank =
            first.cell(0).is_empty() && !row.cell(0).is_empty() && row.index + 1 == first.index;
        is_blank
            || rest
                .values(0)
                .chain([first.cell(0)])
                .any(|cell| cell == row.cell(0))
    };
    let first_root = all.sample[..first.index].iter().position(is_root);
    let body = Body::headless(grid, first_root.unwrap_or(first.index));
    match of_cells(&body) {
        Some(guess) => (body, guess),
        None if widest > 1 => edge_list::read(all, first, may_have_header),
        None => {
            let guess = of_doubtful_paths(&all).unwrap_or_else(|| Guess::new(&all));
            (all, guess)
        }
    }
}

pub(super) fn of_cells(body: &Body) -> Option<Guess> {
    of_paths(body)
        .or_else(|| of_references(body))
        .or_else(|| by_order::of_depths(body))
        .or_else(|| by_order::of_codes(body))
        .or_else(|| of_levels(body))
}

/// Whether a row is unlike those below it.
fn is_header(row: Row, rest: &Body, guess: &Guess) -> bool {
    let is_above_numbers = |column| {
        let cell = row.cell(column);
        !cell.is_empty()
            && !is_number(cell)
            && !is_nothing(cell)
            && rest.share(column, is_number) == 1.0
    };
    let recurs = |cell: &str| {
        rest.rows()
            .any(|other| other.cells().any(|it| it.starts_with(cell)))
    };
    let mut used = rest
        .columns()
        .filter(|&column| ![Role::Ignored, Role::Name].contains(&guess.roles[column]));
    let is_apart = used
        .all(|it| !row.cell(it).is_empty() && !is_nothing(row.cell(it)) && !recurs(row.cell(it)));
    let starts_anew = guess
        .column(Role::Level)
        .is_none_or(|it| !rest.sample[0].cell(it).is_empty());
    rest.columns().any(is_above_numbers)
        || is_apart && starts_anew && guess.column(Role::Path).is_none()
}

fn of_paths(body: &Body) -> Option<Guess> {
    let is_alone = body.columns().filter(|&it| body.filled(it) > 0).count() == 1;
    let has_paths = |&column: &usize| {
        body.path_style(column)
            .is_some_and(|it| it.has_shared_roots || is_alone)
    };
    let mut columns = body.columns().filter(has_paths);
    // Two such columns are more likely identifiers, such as `/m/01` and its parent.
    let column = columns.next().filter(|_| columns.next().is_none())?;
    let mut guess = Guess::new(body);
    guess.give([column], Role::Path);
    Some(guess)
}

/// A column whose values tell the rows apart, and another that refers to them.
fn of_references(body: &Body) -> Option<Guess> {
    let columns = || body.columns().take(CANDIDATES);
    let keys: Vec<usize> = columns()
        .filter(|&it| body.tells_rows_apart(it))
        .take(3)
        .collect();
    let mut best: Option<(usize, usize, usize)> = None;
    for parents in columns() {
        let referred = sorts::referred(body, parents);
        for &own in keys.iter().filter(|&&own| own != parents) {
            // The root's row may have been set aside as a header.
            let found = sorts::matches(body, &referred, parents, own);
            let is_tree = referred.len() < body.sample.len() && !is_count(body, parents);
            if found > 0
                && 4 * (found + 1) >= 3 * referred.len()
                && is_tree
                && best.is_none_or(|(most, ..)| found > most)
            {
                best = Some((found, own, parents));
            }
        }
    }
    let (_, own, parents) = best?;
    let mut guess = Guess::new(body);
    guess.give([own], Role::Sort);
    let is_list = sorts::holds_lists(body, parents, own, &mut guess);
    guess.give(
        [parents],
        if is_list { Role::Parents } else { Role::Parent },
    );
    if body.share(own, is_code) > 0.5 {
        guess.give(names::by_cells(body, &guess), Role::Name);
    }
    let degrees = guess.free(|it| body.has_fractions(it));
    guess.give(degrees.first().copied(), Role::Degree);
    let (parents, own) = (body.title(parents), body.title(own));
    guess.doubts.push(format!(
        "{parents} is taken for the parent, since it refers to {own}"
    ));
    Some(guess)
}

/// Whether a heading says that the numbers under it are no identifiers.
fn is_count(body: &Body, column: usize) -> bool {
    let heading = body.heading(column).to_lowercase();
    ["level", "depth", "rank", "order", "count"]
        .iter()
        .any(|word| heading.contains(word))
}

/// Neighbouring columns of words, each of which divides the one before it.
fn of_levels(body: &Body) -> Option<Guess> {
    let texts = body.columns().skip_while(|&it| {
        !body.is_text(it) || body.share(it, is_code) == 1.0 && body.tells_rows_apart(it)
    });
    let is_level = |&it: &usize| body.is_text(it) && !body.meanings[it].is_remark;
    let mut columns: Vec<usize> = texts.take_while(is_level).collect();
    // Words beside levels of codes name them.
    let codes = columns.iter().take_while(|&&it| body.has_codes(it)).count();
    let mut guess = Guess::new(body);
    if codes > 1 && names::add_to_codes(body, &columns[..codes], &mut guess) {
        columns.truncate(codes);
    }
    let columns = levels::from_the_root(body, columns);
    let is_staircase = body.sample.iter().all(|row| {
        columns
            .iter()
            .filter(|&&it| !row.cell(it).is_empty())
            .count()
            <= 1
    });
    let root = *columns.first()?;
    let has_ids = !columns.contains(&0) && body.tells_rows_apart(0);
    let fits = (columns.len() > 2 || columns.len() > 1 && (is_staircase || has_ids))
        && body.distinct(root) < body.sample.len()
        && columns
            .windows(2)
            .all(|pair| levels::divides(body, pair[1], pair[0]));
    if !fits {
        return None;
    }
    guess.doubt_levels(body, columns.iter().copied());
    guess.give(columns, Role::Level);
    Some(guess)
}
