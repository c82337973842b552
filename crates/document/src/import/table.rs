//! Lists of edges as spreadsheets save them.

mod columns;

use fuzzy_osf_core::{Degree, SortId};
use rustc_hash::FxHashMap;

use self::columns::Columns;
use super::harvest::{Harvest, Omission};
use super::naming::tidy;
use crate::text::shortened;
use crate::{Diagnostic, Span};

/// The rows from which the separator and the columns are guessed.
const SAMPLED_ROWS: usize = 1_000;
/// Cells further to the right are ignored.
const WIDEST: usize = 256;

/// A row with something in it.
struct Row {
    cells: Vec<String>,
    place: Span,
    /// A cell holds what look like further rows.
    has_open_quote: bool,
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let (mut reader, mut record) = (builder.from_reader(text.as_bytes()), csv::StringRecord::new());
    let all = std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        reader.read_record(&mut record).ok().filter(|&has_row| has_row)?;
        let written = text.get(start..reader.position().byte() as usize)?;
        let start = start + written.len() - written.trim_start_matches('\n').len();
        let place = Span::new(start, start + written.trim_matches('\n').len());
        let swallows = |cell: &str| {
            cell.split_once('\n').is_some_and(|(first, rest)| {
                [first, rest].iter().all(|line| line.contains(char::from(separator)))
                    || written.matches('"').count() % 2 == 1
            })
        };
        let cells = record.iter().take(WIDEST).map(cell).collect();
        Some(Row { cells, place, has_open_quote: record.iter().any(swallows) })
    });
    all.filter(|row| row.filled() > 1 || row.filled() == 1 && !row.cell(0).starts_with(['#', '`']))
}

/// The quotes of `a, "b"` reach this far, since they do not follow the comma at once.
fn cell(read: &str) -> String {
    let quoted = read.strip_prefix(" \"").and_then(|rest| rest.strip_suffix('"'));
    tidy(quoted.unwrap_or(read))
}

/// The separator that splits the most rows. Names often have commas, and never tabs.
fn separator(text: &str) -> u8 {
    if let [b's', b'e', b'p', b'=', named @ ..0x80, b'\n', ..] = text.as_bytes() {
        return *named;
    }
    let is_decimal_split = |row: &Row| row.cell(0).ends_with(";0") || row.cell(0).ends_with(";1");
    let splits = |&separator: &u8| {
        let sample = rows(text, separator).take(SAMPLED_ROWS);
        let split = sample.filter(|row| row.filled() > 1 && !is_decimal_split(row)).count();
        if separator == b'\t' { 2 * split } else { split }
    };
    // Of equals, the last is taken.
    b",|;\t".iter().copied().max_by_key(splits).unwrap_or(b',')
}

/// `0.5`, `0,5`, `5E-01` or `50%`.
fn number(cell: &str) -> Option<f64> {
    let plain = cell.replace(',', ".").replace(" %", "%").replace('%', "e-2");
    plain.parse().ok().filter(|value: &f64| value.is_finite())
}

pub(super) fn read(text: &str, harvest: &mut Harvest) {
    let separator = separator(text);
    let sample: Vec<Row> = rows(text, separator).take(SAMPLED_ROWS).collect();
    let Some(columns) = Columns::of(&sample, &mut harvest.diagnostics) else {
        if let Some(row) = sample.iter().find(|row| row.has_open_quote) {
            take(row, &Columns::default(), harvest);
        }
        return;
    };
    // The row in which each term first stands.
    let mut places = vec![Span::default()];
    for row in rows(text, separator).skip(columns.first_row) {
        if columns.header.as_ref() != Some(&row.cells) {
            take(&row, &columns, harvest);
            places.resize(harvest.terms.len(), row.place);
        }
    }
    warn_of_slips(&places, harvest);
    recognise_bounds(harvest);
}

fn take(row: &Row, columns: &Columns, harvest: &mut Harvest) {
    if row.has_open_quote {
        let hint = "The rows that it swallows are left out. Write a quote inside a name twice, and put the name in quotes.";
        return harvest.reject(row.place, "a quote in this row is not closed", hint);
    }
    let ends = [columns.sub, columns.sup].map(|column| row.cell(column));
    let [sub, _] = ends.map(|end| harvest.sort(end));
    if let Some(column) = columns.label {
        harvest.label(sub, 0, row.cell(column));
    }
    let written = columns.degree_in(row);
    if ends[0].is_empty() && !written.is_empty() {
        return harvest.reject(
            row.place,
            "this row has a degree but no subsort",
            "Fill the cell, or delete the row.",
        );
    }
    let degree =
        if written.is_empty() { Some(Degree::ONE) } else { number(&written).and_then(Degree::new) };
    match degree {
        _ if ends.contains(&"") => {}
        Some(Degree::ZERO) => {
            harvest.omit(Omission::ZeroDegree);
            let message = "this edge has degree 0, and is left out";
            let hint = "Degree 0 says that the sort is not below the other.";
            harvest.diagnostics.push(Diagnostic::warning(row.place, message, hint));
        }
        Some(degree) => harvest.edge(ends[0], ends[1], degree, row.place),
        None => harvest.reject(
            row.place,
            format!("`{}` is not a degree, so this edge is left out", shortened(&written)),
            "A degree is above 0 and at most 1, such as 0.5 or 50%. An empty cell means 1.",
        ),
    }
}

/// Tables are typed by hand: a name is spelt in two ways, or a total stands under the edges.
fn warn_of_slips(places: &[Span], harvest: &mut Harvest) {
    let (mut has_edge, mut known) = (vec![false; places.len()], FxHashMap::default());
    harvest
        .edges
        .iter()
        .flat_map(|edge| [edge.sub, edge.sup])
        .for_each(|end| has_edge[end.index()] = true);
    for (index, name) in harvest.ids.iter().enumerate().skip(1) {
        let first = *known.entry(name.trim_end_matches('.').to_lowercase()).or_insert(name);
        let (message, hint) = if first != name {
            (
                format!("`{}` and `{}` are two sorts", shortened(first), shortened(name)),
                "If they are meant as one, spell them alike.",
            )
        } else if !has_edge[index] && index + 1 == places.len() {
            (
                format!("`{}` is in no edge", shortened(name)),
                "It becomes a sort directly below `top`. If the row is a total or a note, delete it.",
            )
        } else {
            continue;
        };
        harvest.diagnostics.push(Diagnostic::warning(places[index], message, hint));
    }
}

/// `top` and `bot` are the bounds where the table uses them so. Elsewhere they are a garment and a
/// program, and get other names.
fn recognise_bounds(harvest: &mut Harvest) {
    let [top, bot] = ["top", "bot"].map(|name| harvest.ids.find(name).map(SortId::new));
    let edges = || harvest.edges.iter();
    let top = top
        .filter(|&top| edges().all(|e| e.sub != top && (e.sup != top || e.degree == Degree::ONE)));
    let bot = bot.filter(|&bot| {
        edges().all(|e| e.sup != bot && (e.sub != bot || e.degree == Degree::ONE))
            && (top.is_some() || edges().filter(|e| e.sub == bot).count() > 1)
    });
    for bound in top.into_iter().chain(bot) {
        harvest.terms[bound.index()].is_sort = false;
        let implicit = harvest.edges.iter_mut().filter(|e| e.sub == bound || e.sup == bound);
        implicit.for_each(|edge| edge.sup = SortId::TOP);
    }
}
