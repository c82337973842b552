//! Rows that give the whole way down to a sort, in levels or in a path. A name is a sort, so one
//! that stands under two others has two supersorts.

use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Degree, Diagnostic};
use rustc_hash::FxHashMap;

use super::body::Body;
use super::degrees::Degrees;
use super::fillers::Fillers;
use super::grid::Row;
use super::layout::Layout;
use super::levels;
use super::paths::PathStyle;
use super::slips;
use crate::Role;
use crate::findings::Findings;

struct Levels<'a> {
    columns: Vec<usize>,
    are_ranks: bool,
    fillers: Fillers,
    /// The levels of the row above.
    above: Vec<&'a str>,
}

impl<'a> Levels<'a> {
    /// Where the levels have codes beside their names, words without a code describe the row above.
    fn is_remark(&self, body: &Body, row: Row) -> bool {
        let filled = || self.columns.iter().filter(|&&it| !row.cell(it).is_empty());
        filled().count() > 0
            && filled().all(|&it| body.is_spanned(it) && row.cell(it - 1).is_empty())
    }

    /// The empty cells with which a row starts are filled from above.
    fn chain(&mut self, row: Row<'a>, own: &str, findings: &mut Findings) -> Vec<&'a str> {
        let mut cells: Vec<&str> = self
            .columns
            .iter()
            .map(|&column| row.cell(column))
            .collect();
        let blanks = cells.iter().take_while(|cell| cell.is_empty()).count();
        if !self.are_ranks {
            if blanks == cells.len() && own.is_empty() {
                return Vec::new();
            }
            let written = &cells[blanks..];
            let mut after_gap = written.iter().skip_while(|cell| !cell.is_empty());
            if let Some(name) = after_gap.find(|cell| self.fillers.is_name(cell)) {
                let message = format!("a level is missing before `{}`", shortened(name));
                findings.warn(
                    row.place,
                    message,
                    "It is put below the level on its left. Fill the gap.",
                );
            }
            cells[..blanks].copy_from_slice(&self.above[..blanks]);
            self.above.clone_from(&cells);
        }
        cells.retain(|cell| self.fillers.is_name(cell));
        cells
    }
}

/// The edges so far, each with its position and whether a row has ended with it.
type Known = FxHashMap<(usize, usize), (usize, bool)>;

pub(super) fn read(layout: &Layout, findings: &mut Findings) -> Result<(), Diagnostic> {
    let body = &layout.body;
    let columns = levels::from_the_root(body, layout.columns(Role::Level));
    let mut levels = Levels {
        are_ranks: levels::are_ranks(body, &columns),
        fillers: Fillers::of(body, &columns),
        above: vec![""; columns.len()],
        columns,
    };
    levels.fillers.note(findings);
    let style = |column| {
        let doubtful = || PathStyle::with_any_mark(body.values(column));
        (body.path_style(column).or_else(doubtful)).unwrap_or(PathStyle::usual())
    };
    let paths: Vec<_> = layout
        .columns(Role::Path)
        .into_iter()
        .map(|it| (it, style(it)))
        .collect();
    let (degrees, names) = (Degrees::of(layout), layout.ranked_names(findings));
    let sort_columns = layout.columns(Role::Sort);
    let mut known = Known::default();
    let (first_term, mut places) = (findings.terms.len(), Vec::new());
    for row in body.rows() {
        findings.progress.reach(row.index, body.grid.len());
        if levels.is_remark(body, row) {
            findings.pass_over("row", " with a name but no code");
            continue;
        }
        let own = row.first_of(&sort_columns);
        let mut chains: Vec<Vec<&str>> = (paths.iter())
            .map(|(column, style)| style.steps(row.path(*column)).collect())
            .collect();
        if !levels.columns.is_empty() {
            chains.push(levels.chain(row, own, findings));
        }
        for mut chain in chains {
            if !own.is_empty() && !chain.contains(&own) {
                chain.push(own);
            }
            findings.spell(chain.iter().map(|name| name.len()).sum(), row.place)?;
            let sorts: Vec<usize> = chain.iter().map(|name| findings.sort(name)).collect();
            link(&sorts, row, &degrees, &mut known, findings);
            let named = (chain.iter().position(|&step| step == own)).or(chain.len().checked_sub(1));
            if let Some(position) = named {
                for &(column, rank) in &names {
                    findings.label(sorts[position], rank, row.cell(column));
                }
            }
        }
        places.resize(findings.terms.len() - first_term, row.place);
    }
    slips::warn_of_spellings(first_term, &places, findings);
    Ok(())
}

/// A row's degree is that of its last edge. The others have degree 1 unless rows of their own say.
fn link(sorts: &[usize], row: Row, degrees: &Degrees, known: &mut Known, findings: &mut Findings) {
    let mut sorts = sorts.to_vec();
    let written = sorts.len();
    sorts.dedup();
    (sorts.len()..written).for_each(|_| findings.pass_over("name", " repeated on the next level"));
    for (position, pair) in sorts.windows(2).enumerate() {
        let (sup, sub, is_last) = (pair[0], pair[1], position + 2 == sorts.len());
        let degree = if is_last {
            degrees.of_row(row, findings)
        } else {
            Some(Degree::ONE)
        };
        let Some(degree) = degree else { continue };
        let next = findings.edges.len();
        let (edge, was_last) = known.entry((sub, sup)).or_insert((next, is_last));
        if *edge == next {
            findings.link(sub, sup, degree, findings.place(row.place));
        } else if is_last {
            let kept = &mut findings.edges[*edge].degree;
            *kept = if *was_last { degree.max(*kept) } else { degree };
            *was_last = true;
        }
    }
}
