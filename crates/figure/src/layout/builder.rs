//! Turns nodes that have their places, and the arcs between them, into a scene.

use super::layers::Flow;
use super::marks::{self, Arrows, Pen};
use super::notes;
use super::plan::Drawn;
use super::route::{Connection, Router, rings};
use crate::drawing::{Arc, Node, Relation, Tone};
use crate::geometry::{Body, Point, Rect, point};
use crate::mark::{Mark, Role};

/// A picture in the making.
pub(super) struct SceneBuilder<'a> {
    pen: Pen,
    flow: Flow,
    /// Each node with the scope that makes its id unique in the scene.
    nodes: Vec<(String, &'a Node)>,
    bodies: Vec<Body>,
    arcs: Vec<&'a Arc>,
    connections: Vec<Connection>,
    captions: Vec<Rect>,
    marks: Vec<Mark>,
}

impl<'a> SceneBuilder<'a> {
    pub(super) fn new(pen: Pen, flow: Flow) -> SceneBuilder<'a> {
        SceneBuilder {
            pen,
            flow,
            nodes: Vec::new(),
            bodies: Vec::new(),
            arcs: Vec::new(),
            connections: Vec::new(),
            captions: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Puts a node at a place, or next to it if another is there. Returns its number.
    pub(super) fn add_node(&mut self, node: &'a Node, scope: &str, wanted: Point) -> usize {
        if node.tone == Tone::Merged {
            self.marks.push(self.pen.node(node, scope, wanted));
            return self.nodes.len();
        }
        let size = self.pen.node_size(node) + point(3.0, 3.0);
        let is_free = |&centre: &Point| {
            !self
                .bodies
                .iter()
                .any(|body| body.rect.overlaps(Rect::around(centre, size)))
        };
        let centre = rings(wanted).find(is_free).unwrap_or(wanted);
        self.marks.push(self.pen.node(node, scope, centre));
        self.bodies.push(self.pen.body(node, centre));
        self.nodes.push((scope.into(), node));
        self.nodes.len() - 1
    }

    /// The ends are numbers from `add_node`. `lanes` is the room that was kept for the arc, if any.
    pub(super) fn add_arc(&mut self, arc: &'a Arc, ends: [usize; 2], lanes: Vec<Rect>) {
        let follows_flow = matches!(arc.relation, Relation::Feature | Relation::Order);
        self.connections.push(Connection {
            ends,
            label: self.pen.label_size(arc),
            lanes,
            follows_flow,
            is_map: arc.relation == Relation::Map,
        });
        self.arcs.push(arc);
    }

    /// A frame, or a caption, which arcs and labels keep off.
    pub(super) fn add_mark(&mut self, mark: Mark) {
        self.captions
            .extend((mark.role != Role::Frame).then_some(mark.extent));
        self.marks.push(mark);
    }

    /// Routes the arcs, and places all labels and notes. `omitted` goes underneath. Each crossing
    /// of arcs beyond the tolerated ones counts as half a flaw.
    pub(super) fn finish(mut self, omitted: &str, tolerated_crossings: usize) -> Drawn {
        let router = Router::run(&self.bodies, &self.captions, &self.connections, self.flow);
        let mut arrows = Arrows::default();
        for (index, &arc) in self
            .arcs
            .iter()
            .enumerate()
            .filter(|it| it.1.tone != Tone::Hidden)
        {
            let ends = self.connections[index]
                .ends
                .map(|end| (&*self.nodes[end].0, self.nodes[end].1));
            let line = arrows.draw(arc, ends, router.path(index));
            self.marks
                .extend(router.labels[index].map(|at| self.pen.label(arc, &line, at.centre())));
            self.marks.push(line);
        }
        let mut taken: Vec<Rect> = self.bodies.iter().map(|body| body.rect).collect();
        taken.extend(router.labels.iter().flatten().chain(&self.captions));
        for ((scope, node), body) in self.nodes.iter().zip(&self.bodies) {
            if !node.note.is_empty() {
                let size = self.pen.wrap.measure(&node.note);
                let area = notes::area(body.rect, size, &self.bodies, &taken, &router);
                self.marks.push(self.pen.note(
                    &format!("{scope}{}", node.id),
                    &node.note,
                    area.centre(),
                ));
                taken.push(area);
            }
        }
        let flaws = router.flaws() + router.crossings().saturating_sub(tolerated_crossings) / 2;
        let features = self
            .arcs
            .iter()
            .enumerate()
            .filter(|(_, arc)| arc.relation == Relation::Feature && arc.from != arc.to);
        let meanders = features
            .filter(|&(index, _)| router.polyline(index).meanders())
            .count();
        Drawn {
            scene: marks::scene(self.marks, omitted),
            flaws,
            meanders,
        }
    }
}
