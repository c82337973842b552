//! Attribute-value matrices: nested brackets, with boxed tags for shared values.

use fuzzy_osf_document::view::{Text, Value};

use crate::board::text_mark;
use crate::geometry::{Point, Rect, point};
use crate::metrics::{LABEL_SIZE, NODE_SIZE, measure};
use crate::{Ink, Mark, Paint, Role, Scene, Shape};

const ROW: f32 = 26.0;
const INSET: f32 = 10.0;
const GUTTER: f32 = 14.0;
const PADDING: f32 = 5.0;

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
        point(measure(&value.tag, LABEL_SIZE).x.max(9.0) + 9.0, 18.0)
    }
}

/// From a value's left edge to its sort or bracket.
fn indent(value: &Value) -> f32 {
    if value.tag.is_empty() { 0.0 } else { tag_size(value).x + 6.0 }
}

/// Sizes are summed from the leaves up, then places are handed out from the root down.
pub(crate) fn draw(values: &[Value]) -> Scene {
    let mut all = vec![Measures::default(); values.len()];
    for (index, value) in values.iter().enumerate().rev() {
        let (Measures { column, inner, .. }, sort) =
            (all[index], measure(&value.sort, NODE_SIZE).x);
        let size = match inner.y > 0.0 {
            true => point(
                indent(value) + sort.max(column + GUTTER + inner.x) + 2.0 * INSET,
                ROW + inner.y + 2.0 * PADDING,
            ),
            false => point(indent(value) + sort, ROW),
        };
        all[index].size = size;
        if let Some(parent) = value.parent.map(|parent| &mut all[parent]) {
            parent.column = parent.column.max(measure(&value.feature, NODE_SIZE).x);
            parent.inner = point(parent.inner.x.max(size.x), parent.inner.y + size.y);
        }
    }
    let (mut marks, mut next_row) = (Vec::new(), vec![Point::default(); values.len()]);
    for (index, value) in values.iter().enumerate() {
        let Measures { inner, size, .. } = all[index];
        let mut write = |kind: &str, text: &Text, left: Point| {
            let extent = measure(text, NODE_SIZE);
            let extent = Rect::around(left + point(extent.x / 2.0, 0.0), extent);
            marks.extend(
                (!text.is_empty())
                    .then(|| text_mark(format!("{kind} {index}"), text, extent, NODE_SIZE)),
            );
        };
        let mut corner = Point::default();
        if let Some(parent) = value.parent {
            write("feature", &value.feature, next_row[parent] + point(0.0, size.y / 2.0));
            corner = next_row[parent] + point(all[parent].column + GUTTER, 0.0);
            next_row[parent].y += size.y;
        }
        let body = corner + point(indent(value), 0.0);
        let first_row = if inner.y > 0.0 { body + point(INSET, PADDING) } else { body };
        write("sort", &value.sort, first_row + point(0.0, ROW / 2.0));
        next_row[index] = first_row + point(0.0, ROW);
        if inner.y > 0.0 {
            marks.push(brackets(
                index,
                Rect { min: body + point(0.0, 3.0), max: corner + size - point(0.0, 3.0) },
            ));
        }
        if !value.tag.is_empty() {
            let extent =
                Rect::around(corner + point(tag_size(value).x, size.y) * 0.5, tag_size(value));
            let mut mark = text_mark(format!("tag {index}"), &value.tag, extent, LABEL_SIZE);
            mark.shapes.insert(
                0,
                Shape::Box(
                    Rect::around(Point::default(), extent.size()),
                    1.0,
                    Paint::solid(Ink::Tag, Ink::Paper, 1.1),
                ),
            );
            marks.push(Mark { role: Role::Node, link: value.tag.pieces[0].link.clone(), ..mark });
        }
    }
    Scene { matrix: values.to_vec(), ..Scene::new(marks) }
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
    Mark { id: format!("brackets {index}"), role: Role::Frame, extent, shapes, ..Mark::default() }
}
