//! Cells such as `Drinks > Tea > Green tea`.

use rustc_hash::FxHashSet;

use super::values::iri;

/// What may stand between the steps, the least ambiguous first. A list in JSON has lines.
const MARKS: [&str; 10] = ["\n", " > ", "»", "→", "::", ">", "\\", " / ", "|", "/"];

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
        MARKS.into_iter().find_map(|mark| {
            let mut style = PathStyle {
                mark,
                id_mark,
                has_shared_roots: false,
            };
            let paths = cells.iter().map(|cell| style.path(cell));
            let is_path =
                |path: &&str| path.contains(mark) && iri(path).is_none() && !path.contains("->");
            let marked = paths.filter(is_path).count();
            let roots: FxHashSet<_> = cells.iter().map(|cell| style.steps(cell).next()).collect();
            let distinct = cells.iter().collect::<FxHashSet<_>>().len();
            style.has_shared_roots = 3 * roots.len() <= 2 * distinct;
            (marked > 0 && 4 * marked >= cells.len()).then_some(style)
        })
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
        self.id_mark
            .and_then(|mark| after_id(cell, mark))
            .unwrap_or(cell)
    }

    pub(super) fn steps<'a>(&self, cell: &'a str) -> impl Iterator<Item = &'a str> + use<'a> {
        let steps = self.path(cell).split(self.mark).map(str::trim);
        steps.filter(|step| !step.is_empty())
    }
}
