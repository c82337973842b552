//! Turns nodes that have their places, and the arcs between them, into marks.

use std::collections::BTreeMap;

use fuzzy_osf_document::view::{Arc, Node, Outline, Relation, Text, Tone};

use crate::geometry::{Body, Curve, Point, Rect, point};
use crate::labels::{self, Floor};
use crate::metrics::{LABEL_SIZE, NODE_SIZE, measure};
use crate::route::{Router, Track};
use crate::{Ink, Mark, Paint, Role, Scene, Shape};

const HEAD_LENGTH: f32 = 8.5;

pub(crate) fn node_size(node: &Node) -> Point {
    let width = measure(&node.label, NODE_SIZE).x;
    match node.outline {
        Outline::Box => point(width.max(20.0) + 20.0, 30.0),
        Outline::Ellipse => point((width * 1.12 + 22.0).max(48.0), 32.0),
        Outline::Root => point((width * 1.12 + 22.0).max(48.0) + 8.0, 40.0),
    }
}

pub(crate) fn label_size(arc: &Arc) -> Point {
    if has_pill(arc) && !arc.label.is_empty() {
        pill_size(arc)
    } else {
        measure(&arc.label, LABEL_SIZE)
    }
}

fn pill_size(arc: &Arc) -> Point {
    measure(&arc.label, LABEL_SIZE) + point(14.0, 5.0)
}

fn pair([from, to]: [usize; 2]) -> (usize, usize) {
    (from.min(to), from.max(to))
}

/// A degree sits on its arc; a feature stands beside it.
fn has_pill(arc: &Arc) -> bool {
    arc.relation != Relation::Feature
}

pub(crate) fn text_mark(id: String, text: &Text, extent: Rect, size: f32) -> Mark {
    let shapes = vec![Shape::Text(Point::default(), size, text.clone())];
    Mark { id, origin: extent.centre(), extent, shapes, ..Mark::default() }
}

/// A picture in the making.
#[derive(Default)]
pub(crate) struct Board<'a> {
    /// Each node with an id that is unique on the board.
    nodes: Vec<(&'a Node, String)>,
    bodies: Vec<Body>,
    arcs: Vec<(&'a Arc, [usize; 2])>,
    floor: Floor,
    marks: Vec<Mark>,
}

impl<'a> Board<'a> {
    /// Puts a node at a place, or next to it if something is there.
    pub(crate) fn add_node(&mut self, node: &'a Node, scope: &str, wanted: Point) {
        let (id, size, is_ghost) =
            (format!("{scope}{}", node.id), node_size(node), node.tone == Tone::Merged);
        let extent =
            if is_ghost { Rect::around(wanted, size) } else { self.floor.nearest(wanted, size) };
        let (outline, paint) =
            (Rect::around(Point::default(), size), Paint::node(node.outline, node.tone));
        let mut shapes = match node.outline {
            Outline::Box => vec![Shape::Box(outline, 6.0, paint)],
            Outline::Ellipse => vec![Shape::Ellipse(outline, paint)],
            Outline::Root => vec![
                Shape::Ellipse(outline, paint),
                Shape::Ellipse(outline.grown(-4.0), Paint { width: 1.2, ..paint }),
            ],
        };
        shapes.push(Shape::Text(Point::default(), NODE_SIZE, node.label.clone()));
        let role = if is_ghost { Role::Ghost } else { Role::Node };
        let (tone, link, nodes) = (node.tone, node.link.clone(), vec![node.id.clone()]);
        self.marks.push(Mark {
            id: format!("node {id}"),
            role,
            tone,
            link,
            nodes,
            origin: extent.centre(),
            extent,
            shapes,
        });
        if !is_ghost {
            self.floor.taken.push(extent);
            self.bodies.push(Body { rect: extent, is_round: node.outline != Outline::Box });
            self.nodes.push((node, id));
        }
    }

    /// Adds arcs whose ends count the board's nodes from `offset`. Merged nodes do not count.
    pub(crate) fn add_arcs(&mut self, arcs: &'a [Arc], offset: usize) {
        self.arcs.extend(arcs.iter().map(|arc| (arc, [arc.from + offset, arc.to + offset])));
    }

    /// A frame with a title in its top margin.
    pub(crate) fn add_frame(&mut self, index: usize, extent: Rect, title: &Text) {
        let shapes = vec![Shape::Box(extent, 10.0, Paint::solid(Ink::Rule, Ink::Shade, 1.0))];
        self.marks.push(Mark {
            id: format!("frame {index}"),
            role: Role::Frame,
            extent,
            shapes,
            ..Mark::default()
        });
        self.floor.frames.push(extent);
        self.add_caption(
            format!("title {index}"),
            title,
            point(extent.centre().x, extent.min.y + 16.0),
        );
    }

    pub(crate) fn add_caption(&mut self, id: String, text: &Text, wanted: Point) {
        if !text.is_empty() {
            let extent = self.floor.nearest(wanted, measure(text, LABEL_SIZE));
            self.floor.taken.push(extent);
            self.marks.push(Mark { tone: Tone::Faint, ..text_mark(id, text, extent, LABEL_SIZE) });
        }
    }

    /// Routes the arcs and places all labels. `omitted` goes underneath.
    pub(crate) fn finish(mut self, omitted: &str) -> Scene {
        let tracks = self.route();
        for (&(node, ref id), &body) in
            self.nodes.iter().zip(&self.bodies).filter(|(node, _)| !node.0.note.is_empty())
        {
            let size = measure(&node.note, LABEL_SIZE);
            let extent = self.floor.claim(&labels::around(body, size), size, &tracks, None);
            self.marks.push(text_mark(format!("note {id}"), &node.note, extent, LABEL_SIZE));
        }
        let mut counts = BTreeMap::new();
        for (index, (&(arc, ends), track)) in self.arcs.iter().zip(&tracks).enumerate() {
            if arc.tone == Tone::Hidden {
                continue;
            }
            let count = counts.entry(ends).and_modify(|count| *count += 1).or_insert(0);
            let id = format!("{count} {} → {}", self.nodes[ends[0]].1, self.nodes[ends[1]].1);
            let nodes = ends.map(|end| self.nodes[end].0.id.clone()).into();
            let common = Mark { tone: arc.tone, link: arc.link.clone(), nodes, ..Mark::default() };
            if !arc.label.is_empty() {
                // Between three arcs of one pair of nodes, a label beside its arc could be another's.
                let is_on_line = has_pill(arc)
                    || self
                        .arcs
                        .iter()
                        .filter(|other| pair(other.1) == pair(ends) && ends[0] != ends[1])
                        .count()
                        > 2;
                let size = if is_on_line { pill_size(arc) } else { label_size(arc) };
                let candidates = labels::along(track.curve, size, is_on_line);
                let extent =
                    self.floor.claim(&candidates, size, &tracks, is_on_line.then_some(index));
                let pill = is_on_line.then(|| {
                    Shape::Box(
                        Rect::around(Point::default(), size),
                        size.y / 2.0,
                        Paint::pill(arc.tone),
                    )
                });
                let shapes = pill
                    .into_iter()
                    .chain([Shape::Text(Point::default(), LABEL_SIZE, arc.label.clone())])
                    .collect();
                self.marks.push(Mark {
                    id: format!("label {id}"),
                    role: Role::Label,
                    origin: extent.centre(),
                    extent,
                    shapes,
                    ..common.clone()
                });
            }
            self.marks.push(Mark {
                id: format!("arc {id}"),
                role: Role::Arc,
                extent: track.extent,
                shapes: arrow(arc, track.curve),
                ..common
            });
        }
        let all = Rect::hull(self.marks.iter().map(|mark| mark.extent));
        self.add_caption(
            "omitted".into(),
            &omitted.into(),
            point(all.centre().x, all.max.y + 16.0),
        );
        Scene::new(self.marks)
    }

    /// One track for each arc. Loops come last, to find the side that the others leave free.
    fn route(&self) -> Vec<Track> {
        let mut order: Vec<usize> = (0..self.arcs.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, |&index| {
            self.arcs[index].1[0] == self.arcs[index].1[1]
        });
        let mut tracks = Vec::new();
        for &index in &order {
            let (ends, router) =
                (self.arcs[index].1, Router { bodies: &self.bodies, tracks: &tracks });
            let rivals = |arcs: &[(&Arc, [usize; 2])]| {
                arcs.iter().filter(|other| pair(other.1) == pair(ends)).count() as f32
            };
            let lane = (rivals(&self.arcs) - 1.0) / 2.0 - rivals(&self.arcs[..index]);
            let track = if ends[0] == ends[1] {
                router.ring(ends[0])
            } else {
                router.join(ends, if ends[0] < ends[1] { lane } else { -lane })
            };
            tracks.push(track);
        }
        let mut routed: Vec<(usize, Track)> = order.into_iter().zip(tracks).collect();
        tiny_sort::stable::sort_by_key(&mut routed, |pair| pair.0);
        routed.into_iter().map(|pair| pair.1).collect()
    }
}

/// A line that stops at the base of a head whose tip is on the outline.
fn arrow(arc: &Arc, curve: Curve) -> Vec<Shape> {
    let (paint, [start, first, second, tip]) = (Paint::arc(arc.relation, arc.tone), curve.0);
    if arc.relation == Relation::Symmetric {
        return vec![Shape::Curve(curve.0, paint)];
    }
    let back = (second - tip).unit() * HEAD_LENGTH.min((second - tip).length());
    let (base, wing) = (tip + back, back.unit().normal() * (2.6 + paint.width * 0.7));
    let head = Shape::Lines(
        vec![tip, base + wing, base - wing, tip],
        Paint::solid(Ink::None, paint.stroke, 0.0),
    );
    vec![Shape::Curve([start, first, second, base], paint), head]
}
