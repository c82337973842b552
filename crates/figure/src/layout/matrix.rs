//! Attribute-value matrices: nested brackets, with boxed tags for shared values.

use super::marks::caption;
use super::plan::Plan;
use crate::drawing::Value;
use crate::geometry::{Point, Rect, point};
use crate::mark::{Mark, Role, Shape};
use crate::metrics::measure;
use crate::paint::{Ink, Paint};
use crate::scene::{MARGIN, Scene};
use crate::text::Text;

const INSET: f32 = 8.0;
const GUTTER: f32 = 12.0;

/// The same matrix with its rows ever closer.
pub(super) fn plans(values: &[Value]) -> Vec<Plan<'_>> {
    let plan = |(row, padding, merit)| {
        let scene = draw(values, row, padding);
        let size = scene.bounds.grown(-MARGIN).size();
        Plan {
            form: None,
            merit,
            size,
            draw: Box::new(|| scene.into()),
        }
    };
    [(22.0, 4.0, 1.0), (18.0, 3.0, 0.92), (15.0, 2.0, 0.8)]
        .into_iter()
        .map(plan)
        .collect()
}

#[derive(Clone, Copy, Default)]
struct Measures {
    /// The widest of the value's features.
    column: f32,
    /// The widest of its values, and their heights together.
    inner: Point,
    size: Point,
}

fn tag_size(value: &Value) -> Point {
    if value.tag.is_empty() {
        Point::default()
    } else {
        point(measure(&value.tag).x.max(7.0) + 7.0, 14.0)
    }
}

/// From a value's left edge to its sort or bracket.
fn indent(value: &Value) -> f32 {
    if value.tag.is_empty() {
        0.0
    } else {
        tag_size(value).x + 6.0
    }
}

/// Sizes are summed from the leaves up, then places are handed out from the root down.
fn draw(values: &[Value], row: f32, padding: f32) -> Scene {
    let mut all = vec![Measures::default(); values.len()];
    for (index, value) in values.iter().enumerate().rev() {
        let (Measures { column, inner, .. }, sort) = (all[index], measure(&value.sort).x);
        let size = match inner.y > 0.0 {
            true => point(
                indent(value) + sort.max(column + GUTTER + inner.x) + 2.0 * INSET,
                row + inner.y + 2.0 * padding,
            ),
            false => point(indent(value) + sort, row),
        };
        all[index].size = size;
        if let Some(parent) = value.parent.map(|parent| &mut all[parent]) {
            parent.column = parent.column.max(measure(&value.feature).x);
            parent.inner = point(parent.inner.x.max(size.x), parent.inner.y + size.y);
        }
    }
    let mut marks = Vec::new();
    let mut next_row = vec![Point::default(); values.len()];
    for (index, value) in values.iter().enumerate() {
        let Measures { inner, size, .. } = all[index];
        let mut write = |kind: &str, text: &Text, left: Point| {
            marks
                .extend((!text.is_empty()).then(|| caption(format!("{kind} {index}"), text, left)));
        };
        let mut corner = Point::default();
        if let Some(parent) = value.parent {
            write(
                "feature",
                &value.feature,
                next_row[parent] + point(0.0, size.y / 2.0),
            );
            corner = next_row[parent] + point(all[parent].column + GUTTER, 0.0);
            next_row[parent].y += size.y;
        }
        let body = corner + point(indent(value), 0.0);
        let first_row = if inner.y > 0.0 {
            body + point(INSET, padding)
        } else {
            body
        };
        write("sort", &value.sort, first_row + point(0.0, row / 2.0));
        next_row[index] = first_row + point(0.0, row);
        if inner.y > 0.0 {
            marks.push(brackets(
                index,
                Rect {
                    min: body + point(0.0, 1.5),
                    max: corner + size - point(0.0, 1.5),
                },
            ));
        }
        if !value.tag.is_empty() {
            let extent = Rect::around(
                corner + point(tag_size(value).x, size.y) * 0.5,
                tag_size(value),
            );
            let left = extent.centre() - point(measure(&value.tag).x / 2.0, 0.0);
            let mut mark = caption(format!("tag {index}"), &value.tag, left);
            mark.shapes.insert(
                0,
                Shape::Box(
                    Rect::around(Point::default(), extent.size()),
                    1.0,
                    Paint::solid(Ink::Tag, Ink::Paper, 1.1),
                ),
            );
            let (link, name) = (value.tag.pieces[0].link.clone(), value.tag.to_string());
            marks.push(Mark {
                role: Role::Node,
                link,
                name,
                extent,
                ..mark
            });
        }
    }
    Scene {
        matrix: values.to_vec(),
        ..Scene::new(marks)
    }
}

fn brackets(index: usize, extent: Rect) -> Mark {
    let side = |x: f32, serif: f32| {
        let corners = [
            (x + serif, extent.min.y),
            (x, extent.min.y),
            (x, extent.max.y),
            (x + serif, extent.max.y),
        ];
        Shape::Lines(
            corners.map(|(x, y)| point(x, y)).into(),
            Paint::solid(Ink::Text, Ink::None, 1.2),
        )
    };
    let shapes = vec![side(extent.min.x, 5.0), side(extent.max.x, -5.0)];
    Mark {
        id: format!("brackets {index}"),
        role: Role::Frame,
        extent,
        shapes,
        ..Mark::default()
    }
}
