//! The marks of nodes, arcs, labels and notes, for every form of picture.

use std::collections::BTreeMap;

use crate::drawing::{Arc, Border, Node, Relation, Tone};
use crate::geometry::{Body, Path, Point, Rect, point};
use crate::mark::{Mark, Role, Shape};
use crate::metrics::{LINE_HEIGHT, Wrap, measure};
use crate::paint::{Ink, Paint};
use crate::scene::Scene;
use crate::text;
use crate::text::Text;

pub(super) const HEAD_LENGTH: f32 = 7.0;
/// Between the two lines of a root.
const ROOT_GAP: f32 = 2.5;

/// How tightly nodes and labels are set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub(super) wrap: Wrap,
    /// Whether the labels of arcs are exempt from that.
    pub(super) has_whole_labels: bool,
    /// The height of a node with one line of text.
    pub(super) height: f32,
}

impl Default for Pen {
    fn default() -> Pen {
        Pen {
            wrap: Wrap::NEVER,
            has_whole_labels: false,
            height: 22.0,
        }
    }
}

impl Pen {
    pub(super) fn wrapping(wrap: Wrap) -> Pen {
        Pen {
            wrap,
            ..Pen::default()
        }
    }

    pub(super) fn node_size(self, node: &Node) -> Point {
        let text = self.wrap.measure(&node.label);
        let padding = point((0.72 * self.height).round(), self.height - LINE_HEIGHT);
        let size = point(
            (text.x + padding.x).max(1.5 * self.height),
            text.y + padding.y,
        );
        match node.border {
            Border::Root if padding.y >= 4.0 => size + point(2.0 * ROOT_GAP, 4.0),
            Border::Root => size + point(2.0 * ROOT_GAP, 0.0),
            Border::Round | Border::Box => size,
        }
    }

    pub(super) fn body(self, node: &Node, centre: Point) -> Body {
        let size = self.node_size(node);
        let radius = if node.border == Border::Box {
            5.0
        } else {
            (size.y / 2.0).min(13.0)
        };
        Body {
            rect: Rect::around(centre, size),
            radius,
        }
    }

    fn for_labels(self) -> Pen {
        if self.has_whole_labels {
            Pen {
                wrap: Wrap::NEVER,
                ..self
            }
        } else {
            self
        }
    }

    pub(super) fn label_size(self, arc: &Arc) -> Point {
        let text = self.for_labels().wrap.measure(&arc.label);
        match arc.relation {
            _ if arc.label.is_empty() => text,
            Relation::Feature => text + point(4.0, 0.0),
            _ => text + point(8.0, (self.height - LINE_HEIGHT).clamp(0.0, 1.0)),
        }
    }

    /// A reference says the node's tag, or else its label.
    pub(super) fn reference_size(self, node: &Node) -> Point {
        self.wrap.measure(&reference_text(node)) + point(4.0, 0.0)
    }

    /// Lines of text about the origin.
    pub(super) fn lines(self, text: &Text) -> impl Iterator<Item = Shape> + use<> {
        let lines = self.wrap.lines(text);
        let top = -LINE_HEIGHT * (lines.len() as f32 - 1.0) / 2.0;
        let place = move |index: usize| point(0.0, top + LINE_HEIGHT * index as f32);
        lines
            .into_iter()
            .enumerate()
            .map(move |(index, line)| Shape::Text(place(index), line))
    }

    /// `scope` tells the nodes of several diagrams apart.
    pub(super) fn node(self, node: &Node, scope: &str, centre: Point) -> Mark {
        let Body { rect, radius } = self.body(node, Point::default());
        let paint = Paint::node(node.border, node.tone);
        let mut shapes = vec![Shape::Box(rect, radius, paint)];
        if node.border == Border::Root {
            let inner = Paint {
                width: 1.0,
                ..paint
            };
            let is_low = rect.size().y < LINE_HEIGHT + 2.0 * ROOT_GAP;
            let inset = point(ROOT_GAP, if is_low { 0.0 } else { ROOT_GAP });
            let rect = Rect {
                min: rect.min + inset,
                max: rect.max - inset,
            };
            shapes.push(Shape::Box(rect, radius - inset.y, inner));
        }
        shapes.extend(self.lines(&node.label));
        Mark {
            id: format!("node {scope}{}", node.id),
            role: if node.tone == Tone::Merged {
                Role::Ghost
            } else {
                Role::Node
            },
            tone: node.tone,
            link: node.link.clone(),
            name: node.label.to_string(),
            nodes: vec![node.id.clone()],
            origin: centre,
            extent: rect.shifted(centre),
            shapes,
        }
    }

    /// `place` makes the id unique.
    pub(super) fn reference(self, node: &Node, place: &str, centre: Point) -> Mark {
        let rect = Rect::around(Point::default(), self.reference_size(node));
        let backing = Shape::Box(rect, 4.0, Paint::solid(Ink::None, Ink::None, 0.0));
        Mark {
            id: format!("reference {place}"),
            role: Role::Reference,
            link: node.link.clone(),
            nodes: vec![node.id.clone()],
            origin: centre,
            extent: rect.shifted(centre),
            shapes: [backing]
                .into_iter()
                .chain(self.lines(&reference_text(node)))
                .collect(),
            ..Mark::default()
        }
    }

    /// The label of the arc that a mark draws.
    pub(super) fn label(self, arc: &Arc, line: &Mark, centre: Point) -> Mark {
        let rect = Rect::around(Point::default(), self.label_size(arc));
        let backing = Shape::Box(
            rect,
            LINE_HEIGHT / 2.0,
            Paint::label(arc.relation, arc.tone),
        );
        Mark {
            id: line.label_id(),
            role: Role::Label,
            tone: arc.tone,
            link: arc.link.clone(),
            name: arc.full_label().to_string(),
            nodes: line.nodes.clone(),
            origin: centre,
            extent: rect.shifted(centre),
            shapes: [backing]
                .into_iter()
                .chain(self.for_labels().lines(&arc.label))
                .collect(),
        }
    }

    /// What stands beside a node.
    pub(super) fn note(self, id: &str, text: &Text, centre: Point) -> Mark {
        let link = match &text.pieces[..] {
            [only] => only.link.clone(),
            _ => Default::default(),
        };
        let extent = Rect::around(centre, self.wrap.measure(text));
        let shapes = self.lines(text).collect();
        Mark {
            id: format!("note {id}"),
            link,
            origin: centre,
            extent,
            shapes,
            ..Mark::default()
        }
    }
}

fn reference_text(node: &Node) -> Text {
    text![
        "↩\u{A0}",
        *if node.tag.is_empty() {
            &node.label
        } else {
            &node.tag
        }
    ]
}

/// One line of text that starts at a point.
pub(super) fn caption(id: String, text: &Text, left: Point) -> Mark {
    let extent = Rect::starting(left, measure(text));
    let shapes = vec![Shape::Text(Point::default(), text.clone())];
    Mark {
        id,
        origin: extent.centre(),
        extent,
        shapes,
        ..Mark::default()
    }
}

/// The count of what a diagram leaves out, under a box.
pub(super) fn omission(scope: &str, omitted: &str, above: Rect) -> Option<Mark> {
    let left = point(above.min.x, above.max.y + LINE_HEIGHT / 2.0 + 3.0);
    let mark = caption(format!("omitted {scope}"), &omitted.into(), left);
    (!omitted.is_empty()).then_some(Mark {
        tone: Tone::Faint,
        ..mark
    })
}

/// The scene of one diagram's marks, with the count of what it leaves out under them.
pub(super) fn scene(mut marks: Vec<Mark>, omitted: &str) -> Scene {
    let all = Rect::hull(marks.iter().map(|mark| mark.extent));
    marks.extend(omission("", omitted, all));
    Scene::new(marks)
}

/// Draws arcs, and gives those between the same two nodes different ids.
#[derive(Default)]
pub(super) struct Arrows {
    counts: BTreeMap<String, usize>,
}

impl Arrows {
    /// A line that stops at the base of a head whose tip ends the path. Each end is a node with
    /// its scope.
    pub(super) fn draw(&mut self, arc: &Arc, ends: [(&str, &Node); 2], path: Path) -> Mark {
        let [(left, from), (right, to)] = ends;
        let pair = format!("{left}{} → {right}{}", from.id, to.id);
        let count = self
            .counts
            .entry(pair.clone())
            .and_modify(|count| *count += 1)
            .or_insert(0);
        Mark {
            id: format!("arc {count} {pair}"),
            role: Role::Arc,
            tone: arc.tone,
            link: arc.link.clone(),
            nodes: vec![from.id.clone(), to.id.clone()],
            extent: Rect::spanning(&path.flattened()).grown(2.0),
            shapes: arrow(arc, path),
            ..Mark::default()
        }
    }
}

fn arrow(arc: &Arc, Path(mut points): Path) -> Vec<Shape> {
    let paint = Paint::arc(arc.relation, arc.tone);
    let (Some(last), false) = (points.last_chunk_mut(), arc.relation == Relation::Symmetric) else {
        return vec![Shape::Curves(points, paint)];
    };
    let tip = last[3];
    *last = shortened(*last, HEAD_LENGTH - 1.0);
    let back = (last[3] - tip).unit();
    let base = tip + back * HEAD_LENGTH;
    let wing = back.normal() * (2.2 + 0.6 * paint.width);
    let head = vec![tip, base + wing, base - wing, tip];
    vec![
        Shape::Curves(points, paint),
        Shape::Lines(head, Paint::solid(Ink::None, paint.stroke, 0.0)),
    ]
}

/// The part of a curve that ends at a distance from its end, by de Casteljau's construction.
fn shortened([a, b, c, d]: [Point; 4], distance: f32) -> [Point; 4] {
    let up_to = |share: f32| {
        let between = |from: Point, to: Point| from + (to - from) * share;
        let ab = between(a, b);
        let bc = between(b, c);
        let cd = between(c, d);
        let abc = between(ab, bc);
        [a, ab, abc, between(abc, between(bc, cd))]
    };
    let mut far = 0.0;
    let mut near = 1.0;
    for _ in 0..12 {
        let share = (far + near) / 2.0;
        if (up_to(share)[3] - d).length() < distance {
            near = share
        } else {
            far = share
        }
    }
    up_to(far)
}
