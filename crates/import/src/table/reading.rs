//! The course of reading one table.

use fuzzy_osf_syntax::Diagnostic;

use super::body::{Body, Header, SAMPLED_ROWS};
use super::grid::Grid;
use super::guess::{self, Guess};
use super::layout::Layout;
use super::start::{FIRST_ROWS, show};
use super::{chains, choices, delimited, header, links, separator, slips};
use crate::findings::Findings;
use crate::options::Setting;
use crate::{FileOptions, NO_SEPARATOR, Role, TableStart};

/// Whether the headings of a sheet's text tell of a taxonomy.
pub(crate) fn has_header(text: &str) -> bool {
    let grid = delimited::rows(text, b'\t', SAMPLED_ROWS, &mut |_| {}).grid;
    header::find(&grid)
        .is_some_and(|it| header::tells_edges(it.headings.iter().map(String::as_str)))
}

pub(crate) fn read_text(
    text: &str,
    options: &FileOptions,
    start: &mut Option<TableStart>,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let separator = options.separator.unwrap_or_else(|| separator::of(text));
    findings.progress.step(0.35);
    let mut reached = |offset| findings.progress.reach(offset, text.len());
    let rows = delimited::rows(text, separator, usize::MAX, &mut reached);
    for place in rows.open_quotes {
        let hint = "The rows that it swallows are left out. Write a quote inside a \
                    name twice, and put the name in quotes.";
        findings.reject(place, "a quote in this row is not closed", hint);
    }
    (0..rows.comments).for_each(|_| findings.pass_over("comment", " with a separator"));
    let grid = &rows.grid;
    let header = header_of(grid, options);
    let (body, guess) = guessed(grid, header, options.header.is_none());
    let header_row = body
        .header
        .first_row
        .checked_sub(1)
        .filter(|_| !body.header.headings.is_empty());
    let titles = grid
        .rows_from(0)
        .take(header_row.unwrap_or(body.header.first_row));
    for _ in titles {
        findings.pass_over("row", " above the table");
    }
    if separator == NO_SEPARATOR
        && options.separator.is_none()
        && text.contains(',')
        && guess.roles.contains(&Role::Path)
    {
        let control = findings.options.control(Setting::Separator);
        findings.note(format!(
            "Commas are taken for parts of names. If they part cells, say so {control}."
        ));
    }
    let start = start.insert(TableStart {
        separator: Some(separator),
        header: Some(header_row.map_or(0, |row| grid.row(row).line)),
        first_lines: grid
            .rows_from(0)
            .take(FIRST_ROWS)
            .map(|row| row.line)
            .collect(),
        ..TableStart::default()
    });
    read(body, guess, options, start, findings)
}

/// The objects of JSON as rows, under their keys. Lists of lists have no keys.
pub(crate) fn read_records(
    grid: &Grid,
    keys: Vec<String>,
    options: &FileOptions,
    start: &mut Option<TableStart>,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let keyed = (!keys.is_empty()).then_some(Header {
        headings: keys,
        first_row: 0,
    });
    let (body, guess) = guessed(grid, keyed.or_else(|| header::find(grid)), true);
    let start = start.insert(TableStart::default());
    read(body, guess, options, start, findings)
}

fn guessed(grid: &Grid, header: Option<Header>, may_have_header: bool) -> (Body<'_>, Guess) {
    let Some(header) = header else {
        return guess::headless(grid, may_have_header);
    };
    let body = Body::new(grid, header);
    let mut guess = guess::headed(&body);
    if may_have_header && header::is_doubtful(&body.header, grid) {
        let doubt = "this row is taken for a header, although a heading is also a sort's name";
        guess.doubts.push(doubt.into());
    }
    (body, guess)
}

/// The header on the line that the user gives; else one that is understood; else the row with a
/// heading that the user names.
fn header_of(grid: &Grid, options: &FileOptions) -> Option<Header> {
    let mut rows = grid.rows_from(0);
    let is_named = |cell: &str| {
        let mut names = options.roles.iter().map(|(name, _)| name);
        names.any(|name| {
            name.parse::<usize>().is_err() && name.to_lowercase() == cell.to_lowercase()
        })
    };
    match options.header {
        Some(0) => None,
        Some(line) => rows.find(|row| row.line >= line).map(header::at),
        None => header::find(grid).or_else(|| {
            let named = rows.take(FIRST_ROWS).find(|row| row.cells().any(is_named));
            named.map(header::at)
        }),
    }
}

fn read(
    body: Body,
    Guess { mut roles, doubts }: Guess,
    options: &FileOptions,
    start: &mut TableStart,
    findings: &mut Findings,
) -> Result<(), Diagnostic> {
    let chosen = choices::apply(&options.roles, &body, &mut roles);
    show(&body, &roles, start);
    chosen?;
    if body.sample.is_empty() {
        return Ok(());
    }
    let [roles_control, header_control] =
        [Setting::Roles, Setting::Header].map(|it| findings.options.control(it));
    let has_links = roles.iter().any(|role| role.relates_sort());
    let has_sorts = roles.iter().any(|role| role.gives_sort());
    if !roles.iter().any(|role| role.gives_edges()) || has_links && !has_sorts {
        let message =
            "no sorts were found: it is not clear which columns give them and their parents";
        let hint = format!(
            "Give a `sort` and a `parent` or a `depth`, several `level`s, a `path` or a `code` \
             {roles_control}."
        );
        return Err(Diagnostic::error(body.place(), message, hint));
    }
    let hint = match start.header {
        Some(_) => format!(
            "If that is wrong, choose the roles {roles_control}, or the header {header_control}."
        ),
        None => format!("If that is wrong, choose the roles {roles_control}."),
    };
    for doubt in doubts.into_iter().filter(|_| options.roles.is_empty()) {
        findings.warn(body.place(), doubt, &hint);
    }
    if let Some(total) = body.total {
        let hint = "If it is a sort, move it up by a row.";
        findings.warn(
            total.place,
            "this row is taken for a total, and is left out",
            hint,
        );
    }
    let layout = Layout::new(body, roles);
    slips::warn_of_relations(&layout, findings);
    slips::warn_of_depths(&layout, findings);
    slips::note_unread_children(&layout, findings);
    slips::warn_of_long_rows(&layout, findings);
    // The guessing has taken its share.
    findings.progress.step(0.3);
    findings.progress.step(1.0);
    if has_links {
        links::read(&layout, findings)
    } else {
        chains::read(&layout, findings)
    }
}
