//! The measures of a band's rows and columns, and its marks.

use super::band::Band;
use crate::drawing::{Arc, Node, Relation, Tone};
use crate::geometry::{Path, Point, Rect, point};
use crate::layout::cells::{Cell, LineSpacing};
use crate::layout::mapping::title;
use crate::layout::marks::{self, Arrows, HEAD_LENGTH};
use crate::mark::{Mark, Role, Shape};
use crate::metrics::{LINE_HEIGHT, measure};
use crate::paint::{Ink, Paint};

/// The heading of the column of shared features, and what stands in it beside the roots.
const PATHS: &str = "Path";
const ROOT: &str = "root";

/// A label on a band of colour has that colour behind it, in place of the paper's.
fn blend_in(mark: &mut Mark, band: &Mark) {
    if let ([Shape::Box(.., own), ..], [Shape::Box(.., paint)]) =
        (&mut mark.shapes[..], &band.shapes[..])
        && (mark.role, own.fill) == (Role::Label, Ink::Paper)
        && band.extent.contains(mark.origin)
    {
        own.fill = paint.fill;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) line_spacing: LineSpacing,
    /// The paths are written once, on the left, and each column has only its nodes.
    pub(super) shares_features: bool,
}

/// A band with its measures.
pub(super) struct Grid<'a> {
    band: &'a Band<'a>,
    style: Style,
    /// For each column, how far the cell of each row is set in.
    indents: Vec<Vec<f32>>,
    /// Where each column starts and ends.
    edges: Vec<[f32; 2]>,
    /// Where each row starts, and last where they end.
    tops: Vec<f32>,
}

impl<'a> Grid<'a> {
    pub(super) fn new(band: &'a Band<'a>, style: Style, stretch: f32) -> Grid<'a> {
        let (rows, line_spacing) = (0..band.rows.len(), style.line_spacing);
        let mut grid = Grid {
            band,
            style,
            indents: Vec::new(),
            edges: Vec::new(),
            tops: Vec::new(),
        };
        let paths = rows
            .clone()
            .filter_map(|row| Some(grid.path_start(row) + grid.feature_size(row)?.x + 14.0));
        let heading = if style.shares_features {
            measure(&PATHS.into()).x + 14.0
        } else {
            0.0
        };
        let mut left = paths.fold(heading, f32::max);
        for (column, own) in band.columns.iter().enumerate() {
            let mut indents: Vec<f32> = Vec::new();
            for row in &band.rows {
                let parent = row.parent.filter(|_| !style.shares_features);
                indents.push(
                    parent
                        .and_then(|it| Some(indents[it] + grid.cell(column, it)?.hang()))
                        .unwrap_or(0.0),
                );
            }
            let widths = rows
                .clone()
                .filter_map(|row| Some(indents[row] + grid.cell(column, row)?.size().x));
            let captions = measure(&title(own.panel))
                .x
                .max(measure(&own.panel.diagram.omitted.as_str().into()).x);
            let right = left + widths.fold(captions, f32::max);
            grid.edges.push([left, right]);
            grid.indents.push(indents);
            left = right + grid.gap_after(column) + stretch;
        }
        grid.tops.push(line_spacing.pitch.max(LINE_HEIGHT + 2.0));
        for row in rows {
            let cells =
                (0..band.columns.len()).filter_map(|column| Some(grid.cell(column, row)?.size().y));
            let labels = band.columns.iter().filter_map(|column| {
                Some(line_spacing.pen.wrap.measure(&column.arrows[row]?.label))
            });
            let texts = labels
                .chain(grid.feature_size(row))
                .map(|size| line_spacing.height(size.y));
            grid.tops
                .push(grid.tops[row] + cells.chain(texts).fold(0.0, f32::max));
        }
        grid
    }

    pub(super) fn size(&self) -> Point {
        let has_footer = self
            .band
            .columns
            .iter()
            .any(|column| !column.panel.diagram.omitted.is_empty());
        let footer = if has_footer { LINE_HEIGHT + 3.0 } else { 0.0 };
        point(
            self.edges[self.edges.len() - 1][1],
            self.tops[self.tops.len() - 1] + footer,
        )
    }

    fn level(&self, row: usize) -> f32 {
        (self.tops[row] + self.tops[row + 1]) / 2.0
    }

    fn cell(&self, column: usize, row: usize) -> Option<Cell<'a>> {
        let own = &self.band.columns[column];
        let mention = self.band.rows[row].mentions[column]?;
        let arc = mention
            .arc
            .filter(|_| !self.style.shares_features)
            .map(|arc| &own.panel.diagram.arcs[arc]);
        let cell = Cell::new(
            self.style.line_spacing,
            &own.nodes[mention.node],
            arc,
            mention.is_reference,
            false,
        );
        Some(cell.repeating_node(self.band.has_arrow(column, row)))
    }

    fn start(&self, column: usize, row: usize) -> Point {
        point(
            self.edges[column][0] + self.indents[column][row],
            self.level(row),
        )
    }

    /// The feature that leads to a row, with its column, if features are written once. One that
    /// stands out goes first, and then the hub's.
    fn feature(&self, row: usize) -> Option<(usize, &'a Arc)> {
        let columns = self
            .band
            .columns
            .iter()
            .enumerate()
            .filter(|_| self.style.shares_features);
        let arcs = columns.filter_map(|(column, own)| {
            Some((
                column,
                &own.panel.diagram.arcs[self.band.rows[row].mentions[column]?.arc?],
            ))
        });
        arcs.min_by_key(|(column, arc)| (arc.tone != Tone::Bad, Some(*column) != self.band.hub))
    }

    fn feature_size(&self, row: usize) -> Option<Point> {
        Some(self.style.line_spacing.pen.label_size(self.feature(row)?.1))
    }

    /// Where the line of a shared feature leaves its trunk.
    fn path_start(&self, row: usize) -> f32 {
        let depth = std::iter::successors(Some(row), |&row| self.band.rows[row].parent).count() - 1;
        (depth as f32 - 1.0).max(0.0) * self.style.line_spacing.indent().min(12.0)
    }

    /// The column whose arrows cross the gap after a column.
    fn side_after(&self, column: usize) -> Option<usize> {
        let hub = self
            .band
            .hub
            .filter(|_| column + 1 < self.band.columns.len())?;
        Some(if column < hub { column } else { column + 1 })
    }

    fn gap_after(&self, column: usize) -> f32 {
        let Some(side) = self.side_after(column).map(|side| &self.band.columns[side]) else {
            return 20.0;
        };
        let labels = side
            .arrows
            .iter()
            .flatten()
            .map(|arrow| self.style.line_spacing.pen.label_size(arrow).x);
        // The map's degree stands in the heading, and may reach back over the column.
        let heading = measure(&title(self.band.columns[column].panel)).x
            + measure(&side.panel.degree).x
            + 20.0;
        let [left, right] = self.edges[column];
        (labels.fold(0.0, f32::max) + 2.0 * (HEAD_LENGTH + 3.0)).max(heading - (right - left))
    }

    /// The hub is drawn again in each band, so later bands have scopes of their own.
    fn scope(&self, column: usize, band: usize) -> String {
        let again = if Some(column) == self.band.hub {
            "′".repeat(band)
        } else {
            String::new()
        };
        format!("{}{again} ", self.band.columns[column].index)
    }

    pub(super) fn draw(&self, band: usize, arrows: &mut Arrows) -> Vec<Mark> {
        let mut marks = Vec::new();
        for (column, own) in self.band.columns.iter().enumerate() {
            let (scope, [left, right]) = (self.scope(column, band), self.edges[column]);
            marks.push(marks::caption(
                format!("title {scope}"),
                &title(own.panel),
                point(left, LINE_HEIGHT / 2.0),
            ));
            let all = Rect {
                min: point(left, 0.0),
                max: point(right, self.tops[self.band.rows.len()]),
            };
            marks.extend(marks::omission(&scope, &own.panel.diagram.omitted, all));
            for row in 0..self.band.rows.len() {
                self.draw_cell(column, row, &scope, arrows, &mut marks);
            }
            if let Some(side) = self.side_after(column) {
                self.draw_gap(column, side, band, arrows, &mut marks);
            }
        }
        if self.style.shares_features {
            marks.extend(self.path_captions(band));
        }
        for row in 0..self.band.rows.len() {
            self.draw_feature(row, band, arrows, &mut marks);
            if let Some(highlight) = self.highlight(row, band) {
                marks.iter_mut().for_each(|mark| blend_in(mark, &highlight));
                marks.push(highlight);
            }
        }
        marks
    }

    fn ends<'b>(&'b self, column: usize, scope: &'b str, arc: &Arc) -> [(&'b str, &'b Node); 2] {
        [arc.from, arc.to].map(|end| (scope, &self.band.columns[column].nodes[end]))
    }

    fn draw_cell(
        &self,
        column: usize,
        row: usize,
        scope: &str,
        arrows: &mut Arrows,
        marks: &mut Vec<Mark>,
    ) {
        let (Some(cell), start) = (self.cell(column, row), self.start(column, row)) else {
            return;
        };
        marks.extend(cell.node_marks(scope, &format!("{scope}{row}"), start));
        let parent = self.band.rows[row].parent;
        let foot = parent.and_then(|it| Some(self.cell(column, it)?.foot(self.start(column, it))));
        if let (Some(arc), Some(foot)) = (cell.arc, foot) {
            let path = Path::new(foot)
                .round(start, cell.tip(start))
                .line_to(cell.tip(start));
            let line = arrows.draw(arc, self.ends(column, scope, arc), path);
            marks.extend(cell.label_mark(&line, start));
            marks.push(line);
        }
    }

    /// A shared feature hangs from the one above it. It belongs to no one column, so its line has
    /// no head and reaches none.
    fn draw_feature(&self, row: usize, band: usize, arrows: &mut Arrows, marks: &mut Vec<Mark>) {
        let (Some((column, arc)), Some(parent)) = (self.feature(row), self.band.rows[row].parent)
        else {
            return;
        };
        let pen = self.style.line_spacing.pen;
        let start = point(self.path_start(row) + 3.0, self.level(row));
        let centre = start + point(5.0 + pen.label_size(arc).x / 2.0, 0.0);
        let above = self
            .feature_size(parent)
            .map_or(LINE_HEIGHT, |label| label.y);
        let foot = point(start.x, self.level(parent) + above / 2.0);
        let path = Path::new(foot)
            .round(start, centre)
            .line_to(centre + point(HEAD_LENGTH, 0.0));
        let scope = self.scope(column, band);
        let mut line = arrows.draw(arc, self.ends(column, &scope, arc), path);
        line.shapes.truncate(1);
        marks.push(pen.label(arc, &line, centre));
        marks.push(line);
    }

    /// The words that make the shared features a column of their own.
    fn path_captions(&self, band: usize) -> Vec<Mark> {
        let caption = |id: String, words: &str, level: f32| Mark {
            tone: Tone::Faint,
            ..marks::caption(id, &words.into(), point(0.0, level))
        };
        let roots = (0..self.band.rows.len()).filter(|&row| self.band.rows[row].parent.is_none());
        let roots = roots.map(|row| caption(format!("root {band} {row}"), ROOT, self.level(row)));
        roots
            .chain([caption(format!("paths {band}"), PATHS, LINE_HEIGHT / 2.0)])
            .collect()
    }

    /// The arrows that cross the gap after a column, under the degree of their map.
    fn draw_gap(
        &self,
        column: usize,
        side: usize,
        band: usize,
        arrows: &mut Arrows,
        marks: &mut Vec<Mark>,
    ) {
        let own = &self.band.columns[side];
        let middle = (self.edges[column][1] + self.edges[column + 1][0]) / 2.0;
        // Over the degrees, but clear of the title after it as far as the one before allows.
        let width = measure(&own.panel.degree).x;
        let earliest =
            self.edges[column][0] + measure(&title(self.band.columns[column].panel)).x + 10.0;
        let latest = self.edges[column + 1][0] - width - 16.0;
        let left = point(
            (middle - width / 2.0).min(latest).max(earliest),
            LINE_HEIGHT / 2.0,
        );
        if !own.panel.degree.is_empty() {
            marks.push(marks::caption(
                format!("degree {}", own.index),
                &own.panel.degree,
                left,
            ));
        }
        let points_right = (side == column) != self.band.is_outward;
        let ends = if points_right {
            [column, column + 1]
        } else {
            [column + 1, column]
        };
        let scopes = ends.map(|end| self.scope(end, band));
        for (row, arrow) in own.arrows.iter().enumerate() {
            let (Some(arrow), Some(before), Some(after)) =
                (arrow, self.cell(column, row), self.cell(column + 1, row))
            else {
                continue;
            };
            let from = self.start(column, row) + point(before.size().x + 3.0, 0.0);
            let path = Path::new(from).line_to(point(self.edges[column + 1][0] - 2.0, from.y));
            let (path, [from, to]) = if points_right {
                (path, [before, after])
            } else {
                (path.reversed(), [after, before])
            };
            let line = arrows.draw(
                arrow,
                [(&scopes[0], from.node), (&scopes[1], to.node)],
                path,
            );
            if !arrow.label.is_empty() {
                marks.push(self.style.line_spacing.pen.label(
                    arrow,
                    &line,
                    point(middle, self.level(row)),
                ));
            }
            marks.push(line);
        }
    }

    /// A band of colour behind a row that decides the degree.
    fn highlight(&self, row: usize, band: usize) -> Option<Mark> {
        let arrows = self
            .band
            .columns
            .iter()
            .filter_map(|column| column.arrows[row]);
        let ink = arrows
            .filter(|arrow| arrow.relation == Relation::Map)
            .find_map(|arrow| match arrow.tone {
                Tone::Weakest => Some(Ink::DegreeTint),
                Tone::Bad => Some(Ink::BadTint),
                _ => None,
            })?;
        let extent = Rect {
            min: point(0.0, self.tops[row]),
            max: point(self.size().x, self.tops[row + 1]),
        };
        let shapes = vec![Shape::Box(extent, 4.0, Paint::solid(Ink::None, ink, 0.0))];
        Some(Mark {
            id: format!("row {band} {row}"),
            role: Role::Frame,
            extent,
            shapes,
            ..Mark::default()
        })
    }
}
