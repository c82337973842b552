//! Cells such as `Drinks > Tea > Green tea`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::values::iri;

/// What may stand between the steps, the least ambiguous first. A list in JSON has lines.
const MARKS: [&str; 11] = ["\n", " > ", "»", "›", "→", "::", ">", "\\", " / ", "|", "/"];

/// These stand in names and lists too.
const COMMON_MARKS: [&str; 7] = [" -> ", ";", " - ", " – ", ":", ".", ","];

/// What may stand between an identifier and its path, as in `12 - Drinks > Tea`.
const ID_MARKS: [&str; 2] = [" - ", " : "];

#[derive(Clone, Copy)]
pub(super) struct PathStyle {
    mark: &'static str,
    id_mark: Option<&'static str>,
    /// Whether paths start alike, which names that merely have a slash in them do not.
    pub(super) has_shared_roots: bool,
}

fn after_id<'a>(cell: &'a str, mark: &str) -> Option<&'a str> {
    cell.split_once(mark)
        .filter(|(id, _)| !id.contains(' '))
        .map(|(_, path)| path)
}

impl PathStyle {
    /// None unless a good part of the cells have one of the marks.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Option<PathStyle> {
        let cells: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        // A title may lack an identifier.
        let id_mark = ID_MARKS.into_iter().find(|mark| {
            let ids = cells.iter().filter(|cell| after_id(cell, mark).is_some());
            let ids: FxHashSet<_> = ids.filter_map(|cell| cell.split(' ').next()).collect();
            ids.len() > 1 && 4 * ids.len() >= 3 * cells.len()
        });
        let styles = MARKS.map(|mark| PathStyle {
            mark,
            id_mark,
            has_shared_roots: false,
        });
        let mut style = styles.into_iter().find(|style| {
            let paths = cells.iter().map(|cell| style.path(cell));
            let is_path = |path: &&str| {
                path.contains(style.mark) && iri(path).is_none() && !path.contains("->")
            };
            let marked = paths.filter(is_path).count();
            marked > 0 && 4 * marked >= cells.len()
        })?;
        let roots: FxHashSet<_> = cells.iter().map(|cell| style.steps(cell).next()).collect();
        let distinct = cells.iter().collect::<FxHashSet<_>>().len();
        style.has_shared_roots = 3 * roots.len() <= 2 * distinct;
        Some(style)
    }

    /// With a mark that is common elsewhere, most cells must show that they are paths: by
    /// continuing another cell, or by sharing two steps or more with one.
    pub(super) fn with_common_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<PathStyle> {
        let cells: FxHashSet<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        PathStyle::common().find(|style| {
            let paths: FxHashSet<&str> = cells.iter().map(|cell| style.path(cell)).collect();
            let mut continuations: FxHashMap<&str, usize> = FxHashMap::default();
            for (start, end) in paths.iter().filter_map(|it| it.rsplit_once(style.mark)) {
                // The steps of `1.2.3` are no names.
                if end.contains(char::is_alphabetic) && !start.contains("://") {
                    *continuations.entry(start).or_default() += 1;
                }
            }
            let shown = continuations.into_iter().filter(|&(start, count)| {
                paths.contains(start) || count > 1 && start.contains(style.mark)
            });
            let shown: usize = shown.map(|(_, count)| count).sum();
            shown > 1 && 2 * shown >= paths.len()
        })
    }

    /// Where a heading or the user says that they are paths, it is enough that they start alike.
    pub(super) fn with_any_mark<'a>(cells: impl Iterator<Item = &'a str>) -> Option<PathStyle> {
        let cells: FxHashSet<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        let start_alike = |style: &PathStyle| {
            let is_path = |cell: &&&str| {
                let second = style.steps(cell).nth(1);
                second.is_some_and(|it| it.contains(char::is_alphabetic)) && iri(cell).is_none()
            };
            let paths = || cells.iter().filter(is_path);
            let roots: FxHashSet<_> = paths().map(|cell| style.steps(cell).next()).collect();
            2 * paths().count() >= cells.len() && roots.len() < paths().count()
        };
        PathStyle::with_common_mark(cells.iter().copied())
            .or_else(|| PathStyle::common().find(start_alike))
    }

    fn common() -> impl Iterator<Item = PathStyle> {
        COMMON_MARKS.into_iter().map(|mark| PathStyle {
            mark,
            id_mark: None,
            has_shared_roots: true,
        })
    }

    pub(super) fn mark(&self) -> &'static str {
        self.mark.trim()
    }

    /// For a column that is said to hold paths, although few cells show it.
    pub(super) fn usual() -> PathStyle {
        PathStyle {
            mark: ">",
            id_mark: None,
            has_shared_roots: false,
        }
    }

    fn path<'a>(&self, cell: &'a str) -> &'a str {
        let bracketed = cell.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        let after_id = self.id_mark.and_then(|mark| after_id(cell, mark));
        (bracketed.filter(|_| self.mark == ",").or(after_id)).unwrap_or(cell)
    }

    pub(super) fn steps<'a>(&self, cell: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let (mark, mut rest) = (self.mark, Some(self.path(cell)));
        let steps = std::iter::from_fn(move || {
            let text = rest?;
            let quoted = split_quoted(text).filter(|_| mark == ",");
            let (step, after) = quoted.or(text.split_once(mark)).unzip();
            rest = after;
            Some(step.unwrap_or(text).trim())
        });
        steps.filter(|step| !step.is_empty())
    }
}

/// The first member of a list as Python writes it, and what follows its comma.
fn split_quoted(list: &str) -> Option<(&str, &str)> {
    let list = list.trim_start();
    let quote = list.chars().next().filter(|c| ['\'', '"'].contains(c))?;
    let (member, rest) = list[1..].split_once(quote)?;
    Some((member, rest.trim_start_matches(',')))
}
