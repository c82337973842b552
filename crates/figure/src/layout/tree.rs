//! A tree from the top down, after Reingold and Tilford. Arcs need no routing: each drops to a rail
//! under its parent, runs along that, and drops through its label onto its child.

use super::marks::{self, Arrows, HEAD_LENGTH, Pen};
use super::outline;
use super::plan::Plan;
use crate::drawing::{Arc, Diagram, Tone};
use crate::geometry::{Path, Point, Rect, point};
use crate::metrics::Wrap;
use crate::room::{Form, Options};
use crate::scene::Scene;

/// One way to set a tree.
#[derive(Clone, Copy)]
struct Spacing {
    /// Between neighbours in a level.
    across: f32,
    /// From a level down to its rails, and from those to the labels.
    drop: f32,
    wrap: Wrap,
    merit: f32,
}

const SPACINGS: [Spacing; 2] = [
    Spacing {
        across: 18.0,
        drop: 8.0,
        wrap: Wrap(240.0),
        merit: 1.0,
    },
    Spacing {
        across: 10.0,
        drop: 5.0,
        wrap: Wrap(170.0),
        merit: 0.92,
    },
];

pub(super) fn plans<'a>(diagram: &'a Diagram, options: &Options) -> Vec<Plan<'a>> {
    let mut plans = outline::plain_plans(diagram, options);
    for spacing in SPACINGS
        .into_iter()
        .filter(|_| options.allows(Form::Graphs))
    {
        let scene = Tree::new(diagram, spacing).draw();
        let size = Rect::hull(scene.marks.iter().map(|mark| mark.extent)).size();
        let draw = Box::new(move || scene.into());
        plans.push(Plan {
            form: Some(Form::Graphs),
            merit: spacing.merit,
            size,
            draw,
        });
    }
    plans
}

/// How far a subtree reaches to the left and to the right of its root, in each of its levels.
type Contour = Vec<[f32; 2]>;

/// The heights at which the things of one depth stand.
#[derive(Clone, Copy)]
struct Level {
    rail: f32,
    labels: f32,
    nodes: f32,
}

struct Tree<'a> {
    diagram: &'a Diagram,
    spacing: Spacing,
    pen: Pen,
    /// The arc that enters each node.
    entering: Vec<Option<&'a Arc>>,
}

impl<'a> Tree<'a> {
    fn new(diagram: &'a Diagram, spacing: Spacing) -> Tree<'a> {
        let mut entering = vec![None; diagram.nodes.len()];
        diagram
            .arcs
            .iter()
            .for_each(|arc| entering[arc.to] = Some(arc));
        Tree {
            diagram,
            spacing,
            pen: Pen::wrapping(spacing.wrap),
            entering,
        }
    }

    fn node_size(&self, node: usize) -> Point {
        self.pen.node_size(&self.diagram.nodes[node])
    }

    fn label_size(&self, node: usize) -> Point {
        self.entering[node]
            .map(|arc| self.pen.label_size(arc))
            .unwrap_or_default()
    }

    /// How far each node is to the right of its parent. Subtrees stand as close as their contours
    /// allow, and a parent midway between its first child and its last.
    fn offsets(&self) -> Vec<f32> {
        let count = self.diagram.nodes.len();
        let mut offsets = vec![0.0; count];
        let mut contours = vec![Contour::new(); count];
        for node in (0..count).rev() {
            let leaving = self.diagram.arcs.iter().filter(|arc| arc.from == node);
            let children: Vec<usize> = leaving.map(|arc| arc.to).collect();
            let mut below = Contour::new();
            for &child in &children {
                offsets[child] = self.append(&mut below, &contours[child]);
            }
            let middle = children
                .last()
                .map_or(0.0, |&last| (offsets[last] / 2.0).round());
            children.iter().for_each(|&child| offsets[child] -= middle);
            let reach = self.node_size(node).x.max(self.label_size(node).x) / 2.0;
            contours[node].push([-reach, reach]);
            contours[node].extend(below.iter().map(|level| level.map(|edge| edge - middle)));
        }
        offsets
    }

    /// Puts a subtree to the right of its siblings, and returns how far it is from the first.
    fn append(&self, siblings: &mut Contour, subtree: &Contour) -> f32 {
        let needs = siblings
            .iter()
            .zip(subtree)
            .map(|(left, right)| left[1] - right[0]);
        let offset = needs
            .reduce(f32::max)
            .map_or(0.0, |it| (it + self.spacing.across).ceil());
        for (depth, level) in subtree.iter().enumerate() {
            let [left, right] = level.map(|edge| edge + offset);
            match siblings.get_mut(depth) {
                Some(shared) => shared[1] = right,
                None => siblings.push([left, right]),
            }
        }
        offset
    }

    fn levels(&self, depths: &[usize]) -> Vec<Level> {
        let mut levels = Vec::new();
        let mut top = 0.0;
        for depth in 0..=depths.iter().copied().max().unwrap_or(0) {
            let members = (0..depths.len()).filter(|&node| depths[node] == depth);
            let label = members
                .clone()
                .map(|it| self.label_size(it).y)
                .fold(0.0, f32::max);
            let node = members.map(|it| self.node_size(it).y).fold(0.0, f32::max);
            let rail = top + self.spacing.drop;
            let labels = rail + self.spacing.drop + label / 2.0;
            let nodes = labels + label / 2.0 + HEAD_LENGTH + 4.0 + node / 2.0;
            levels.push(Level {
                rail,
                labels,
                nodes,
            });
            top = nodes + node / 2.0;
        }
        levels
    }

    fn draw(&self) -> Scene {
        let Diagram {
            nodes,
            arcs,
            omitted,
            ..
        } = self.diagram;
        let mut columns = self.offsets();
        let mut depths = vec![0; nodes.len()];
        for arc in self.entering.iter().flatten() {
            columns[arc.to] += columns[arc.from];
            depths[arc.to] = depths[arc.from] + 1;
        }
        let levels = self.levels(&depths);
        let centre = |node: usize| point(columns[node], levels[depths[node]].nodes);
        let half_height = |node: usize| point(0.0, self.node_size(node).y / 2.0);
        let mut marks: Vec<_> = nodes
            .iter()
            .enumerate()
            .map(|(at, node)| self.pen.node(node, "", centre(at)))
            .collect();

        // Siblings share their rail, so an arc that stands out is drawn over the others.
        let (plain, marked): (Vec<&Arc>, Vec<&Arc>) =
            arcs.iter().partition(|arc| arc.tone == Tone::Normal);
        let mut arrows = Arrows::default();
        for arc in plain.into_iter().chain(marked) {
            let level = levels[depths[arc.to]];
            let foot = centre(arc.from) + half_height(arc.from);
            let tip = centre(arc.to) - half_height(arc.to);
            let [turn, drop] = [foot.x, tip.x].map(|x| point(x, level.rail));
            let path = match turn == drop {
                true => Path::new(foot),
                false => Path::new(foot).round(turn, drop).round(drop, tip),
            };
            let ends = [arc.from, arc.to].map(|end| ("", &nodes[end]));
            let line = arrows.draw(arc, ends, path.line_to(tip));
            if !arc.label.is_empty() {
                marks.push(self.pen.label(arc, &line, point(tip.x, level.labels)));
            }
            marks.push(line);
        }
        marks::scene(marks, omitted)
    }
}
