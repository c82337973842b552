//! One entry of an outline or of a homomorphism's rows: an arc with its label, then a node or a
//! reference to it, then a note.

use super::marks::{HEAD_LENGTH, Pen};
use crate::drawing::{Arc, Node, Relation};
use crate::geometry::{Point, point};
use crate::mark::{Mark, Role, Shape};
use crate::metrics::{LINE_HEIGHT, Wrap};
use crate::text::Text;

/// How closely lines follow each other.
#[derive(Clone, Copy)]
pub(super) struct LineSpacing {
    pub(super) pitch: f32,
    pub(super) pen: Pen,
    /// Whether children hang from the label of any arc, which keeps a deep tree narrow.
    is_narrow: bool,
}

impl LineSpacing {
    /// From roomy to the closest that type allows, each with its merit.
    pub(super) fn all() -> [(LineSpacing, f32); 6] {
        [
            (30.0, 1.0),
            (26.0, 0.99),
            (22.0, 0.95),
            (19.0, 0.88),
            (16.0, 0.78),
            (14.0, 0.66),
        ]
        .map(|(pitch, merit): (f32, f32)| {
            let height = if pitch > 20.0 {
                (pitch - 4.0).min(22.0)
            } else {
                pitch - 1.5
            };
            (
                LineSpacing {
                    pitch,
                    pen: Pen {
                        height,
                        ..Pen::default()
                    },
                    is_narrow: false,
                },
                merit,
            )
        })
    }

    pub(super) fn wrapping(self, wrap: Wrap) -> LineSpacing {
        LineSpacing {
            pen: Pen { wrap, ..self.pen },
            ..self
        }
    }

    pub(super) fn narrow(self) -> LineSpacing {
        LineSpacing {
            is_narrow: true,
            ..self
        }
    }

    /// How far the children of a feature's line are set in.
    pub(super) fn indent(self) -> f32 {
        (self.pitch - 6.0).min(18.0)
    }

    /// The height of a line with a text of some height.
    pub(super) fn height(self, text: f32) -> f32 {
        self.pitch + (text - LINE_HEIGHT).max(0.0)
    }
}

/// Points count from the cell's start, which is on the left and at half its height.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    line_spacing: LineSpacing,
    pub(super) node: &'a Node,
    /// What stands beside the node.
    note: &'a Text,
    pub(super) arc: Option<&'a Arc>,
    is_reference: bool,
    /// A reference that repeats the node in full, because a degree is read against its sort.
    repeats_node: bool,
    /// Whether the arrowhead is at the parent's end.
    points_back: bool,
}

impl<'a> Cell<'a> {
    pub(super) fn new(
        line_spacing: LineSpacing,
        node: &'a Node,
        arc: Option<&'a Arc>,
        is_reference: bool,
        points_back: bool,
    ) -> Cell<'a> {
        Cell {
            line_spacing,
            node,
            note: &node.note,
            arc,
            is_reference,
            repeats_node: false,
            points_back,
        }
    }

    pub(super) fn showing_tag(self, shows_tag: bool) -> Cell<'a> {
        if shows_tag && self.note.is_empty() {
            Cell {
                note: &self.node.tag,
                ..self
            }
        } else {
            self
        }
    }

    pub(super) fn repeating_node(self, repeats_node: bool) -> Cell<'a> {
        Cell {
            repeats_node: repeats_node && self.is_reference,
            ..self
        }
    }

    fn label(&self) -> Point {
        self.arc
            .map(|arc| self.line_spacing.pen.label_size(arc))
            .unwrap_or_default()
    }

    /// The line before the label.
    fn lead(&self) -> f32 {
        if self.points_back {
            HEAD_LENGTH + 3.0
        } else {
            6.0
        }
    }

    /// Where the node starts.
    fn body_start(&self) -> f32 {
        let tail = if self.points_back {
            4.0
        } else {
            HEAD_LENGTH + 3.0
        };
        self.arc
            .map_or(0.0, |_| self.lead() + self.label().x + tail)
    }

    fn is_tag_only(&self) -> bool {
        self.is_reference && !self.repeats_node
    }

    fn body(&self) -> Point {
        let pen = self.line_spacing.pen;
        if self.is_tag_only() {
            pen.reference_size(self.node)
        } else {
            pen.node_size(self.node)
        }
    }

    fn note(&self) -> Point {
        if self.is_tag_only() {
            Point::default()
        } else {
            self.line_spacing.pen.wrap.measure(self.note)
        }
    }

    pub(super) fn size(&self) -> Point {
        let (note, wrap) = (self.note(), self.line_spacing.pen.wrap);
        let width =
            self.body_start() + self.body().x + if note.x > 0.0 { note.x + 4.0 } else { 0.0 };
        let text = wrap
            .measure(&self.node.label)
            .y
            .max(self.label().y - 1.0)
            .max(note.y);
        point(width, self.line_spacing.height(text).max(self.body().y))
    }

    /// Children hang from the feature that leads here, and else from the node.
    fn hangs_from_label(&self) -> bool {
        self.arc
            .is_some_and(|arc| arc.relation == Relation::Feature || self.line_spacing.is_narrow)
    }

    /// How far its children are set in.
    pub(super) fn hang(&self) -> f32 {
        if self.hangs_from_label() {
            self.line_spacing.indent()
        } else {
            self.body_start() + (self.body().y / 2.0).min(10.0)
        }
    }

    /// Where the arcs to its children start.
    pub(super) fn foot(&self, start: Point) -> Point {
        let above = if self.hangs_from_label() {
            self.label()
        } else {
            self.body()
        };
        start + point(self.hang(), above.y / 2.0)
    }

    /// Where its arc meets its node.
    pub(super) fn tip(&self, start: Point) -> Point {
        start + point(self.body_start(), 0.0)
    }

    /// The label for the mark of its arc.
    pub(super) fn label_mark(&self, line: &Mark, start: Point) -> Option<Mark> {
        let arc = self.arc.filter(|arc| !arc.label.is_empty())?;
        Some(self.line_spacing.pen.label(
            arc,
            line,
            start + point(self.lead() + self.label().x / 2.0, 0.0),
        ))
    }

    /// The node or the reference, and the note. `place` is unique to the cell.
    pub(super) fn node_marks(&self, scope: &str, place: &str, start: Point) -> Vec<Mark> {
        let pen = self.line_spacing.pen;
        let centre = self.tip(start) + point(self.body().x / 2.0, 0.0);
        if self.is_tag_only() {
            return vec![pen.reference(self.node, place, centre)];
        }
        let mut node = pen.node(self.node, scope, centre);
        let mut id = format!("{scope}{}", self.node.id);
        if self.is_reference {
            id = format!("reference {place}");
            (node.id, node.role) = (id.clone(), Role::Reference);
            for shape in &mut node.shapes {
                if let Shape::Box(.., paint) = shape {
                    paint.dashes = (2, 2);
                }
            }
        }
        let beside = centre + point((self.body().x + self.note().x) / 2.0 + 3.0, 0.0);
        let note = (!self.note.is_empty()).then(|| pen.note(&id, self.note, beside));
        [node].into_iter().chain(note).collect()
    }
}
