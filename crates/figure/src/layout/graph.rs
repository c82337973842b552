//! One graph in layers, and a clause on the skeleton of its trace.

use super::builder::SceneBuilder;
use super::layers::{Flow, Gaps, Layers, Placement, Problem};
use super::marks::Pen;
use super::outline::{self, Growth};
use super::plan::{self, Drawn, Plan};
use crate::drawing::{Diagram, Node, Relation, Tone};
use crate::geometry::{Point, Rect, point};
use crate::mark::Role;
use crate::metrics::{Wrap, measure};
use crate::room::{Form, Options};
use crate::scene::{MARGIN, Scene};
use crate::text::Text;

/// One way to set a graph in layers.
#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub(super) flow: Flow,
    gaps: Gaps,
    wrap: Wrap,
    has_whole_labels: bool,
    pub(super) merit: f32,
}

const fn spacing(flow: Flow, across: f32, along: [f32; 2], wrap: Wrap, merit: f32) -> Spacing {
    Spacing {
        flow,
        gaps: Gaps { across, along },
        wrap,
        has_whole_labels: false,
        merit,
    }
}

const RIGHTWARDS: [Spacing; 6] = [
    spacing(Flow::Right, 22.0, [46.0, 30.0], Wrap::NEVER, 1.0),
    spacing(Flow::Right, 10.0, [34.0, 22.0], Wrap::NEVER, 0.97),
    spacing(Flow::Right, 18.0, [26.0, 16.0], Wrap::NEVER, 0.95),
    spacing(Flow::Right, 5.0, [22.0, 16.0], Wrap::NEVER, 0.9),
    spacing(Flow::Right, 5.0, [22.0, 16.0], Wrap(100.0), 0.8),
    spacing(Flow::Right, 5.0, [20.0, 15.0], Wrap(64.0), 0.72),
];
pub(super) const DOWNWARDS: [Spacing; 2] = [
    spacing(Flow::Down, 22.0, [26.0, 28.0], Wrap::NEVER, 0.88),
    spacing(Flow::Down, 8.0, [16.0, 18.0], Wrap(100.0), 0.8),
];

impl Spacing {
    pub(super) fn pen(self) -> Pen {
        Pen {
            has_whole_labels: self.has_whole_labels,
            ..Pen::wrapping(self.wrap)
        }
    }

    /// The room that a node takes with its note and its loops.
    fn footprint(self, diagram: &Diagram, index: usize) -> Point {
        let (node, pen) = (&diagram.nodes[index], self.pen());
        let (size, note) = (pen.node_size(node), pen.wrap.measure(&node.note));
        let loops = diagram
            .arcs
            .iter()
            .filter(|arc| arc.from == index && arc.to == index);
        let widest = loops.map(|arc| pen.label_size(arc).x).reduce(f32::max);
        match (self.flow, widest) {
            (Flow::Right, None) => point(size.x.max(note.x), size.y + note.y),
            (Flow::Right, Some(label)) => point(size.x.max(note.x).max(label), size.y + 68.0),
            (Flow::Down, None) => point(size.x + note.x, size.y),
            (Flow::Down, Some(label)) => point(size.x + 2.0 * (label + 20.0).max(note.x), size.y),
        }
    }

    /// The placement of the nodes that have not merged. Equalities take no part in it.
    pub(super) fn place(self, layers: &mut Layers, diagram: &Diagram) -> Placement {
        let count = diagram
            .nodes
            .iter()
            .filter(|node| node.tone != Tone::Merged)
            .count();
        let arcs = diagram.arcs.iter().map(|arc| match arc.relation {
            Relation::Symmetric => (arc.from, arc.from, Point::default()),
            _ => (
                arc.from,
                arc.to,
                self.pen().label_size(arc) + point(4.0, 0.0),
            ),
        });
        layers.place(Problem {
            flow: self.flow,
            gaps: self.gaps,
            sizes: (0..count)
                .map(|index| self.footprint(diagram, index))
                .collect(),
            arcs: arcs.collect(),
        })
    }

    /// Adds a placed diagram to a builder.
    pub(super) fn add<'a>(
        self,
        builder: &mut SceneBuilder<'a>,
        diagram: &'a Diagram,
        scope: &str,
        placement: Placement,
    ) -> Vec<usize> {
        let nodes = diagram.nodes.iter().zip(&placement.nodes);
        let numbers: Vec<usize> = nodes
            .map(|(node, room)| builder.add_node(node, scope, room.centre()))
            .collect();
        for (arc, lanes) in diagram.arcs.iter().zip(placement.lanes) {
            builder.add_arc(arc, [numbers[arc.from], numbers[arc.to]], lanes);
        }
        numbers
    }

    pub(super) fn draw(self, diagram: &Diagram, placement: Placement) -> Drawn {
        let mut builder = SceneBuilder::new(self.pen(), self.flow);
        self.add(&mut builder, diagram, "", placement);
        builder.finish(&diagram.omitted, diagram.arcs.len())
    }

    fn plan<'a>(self, layers: &mut Layers, diagram: &'a Diagram) -> Plan<'a> {
        let placement = self.place(layers, diagram);
        let size = placement.extent().size();
        let draw = Box::new(move || self.draw(diagram, placement));
        Plan {
            form: Some(Form::Graphs),
            merit: self.merit,
            size,
            draw,
        }
    }
}

pub(super) fn plans<'a>(
    layers: &mut Layers,
    diagram: &'a Diagram,
    options: &Options,
) -> Vec<Plan<'a>> {
    let mut plans = outline::plans(diagram, Growth::AlongArcs, options);
    if options.allows(Form::Graphs) {
        let spacings = RIGHTWARDS.into_iter().chain(DOWNWARDS);
        plans.extend(spacings.map(|spacing| spacing.plan(layers, diagram)));
    }
    plans
}

/// Where the whole skeleton of a trace fits, every node keeps its place from step to step.
/// Otherwise each step is laid out on its own.
pub(super) fn step(
    layers: &mut Layers,
    skeleton: &Diagram,
    diagram: &Diagram,
    places: &[usize],
    options: &Options,
) -> Scene {
    let spacings = skeleton_spacings(skeleton).filter(|_| options.allows(Form::Graphs));
    let placements: Vec<(Spacing, Placement)> = spacings
        .map(|it| (it, it.place(layers, skeleton)))
        .collect();
    // The choice goes by the skeleton alone, so that it is the same at every step.
    let scores = placements.iter().map(|(spacing, placement)| {
        plan::score(
            placement.extent().grown(MARGIN + LEEWAY).size(),
            spacing.merit,
            options.room,
        )
    });
    let fixed = scores
        .zip(&placements)
        .filter(|(score, _)| *score >= 1.0)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    let fixed = fixed.map(|(_, (spacing, placement))| {
        on_skeleton(*spacing, skeleton, placement, diagram, places)
    });
    let is_sound =
        |drawn: &Drawn| drawn.flaws <= 1 && options.room.fit(drawn.scene.bounds.size()) >= 1.0;
    let mut scene = match fixed.filter(is_sound) {
        Some(drawn) => Scene {
            form: Some(Form::Graphs),
            ..drawn.scene
        },
        None => plan::best(plans(layers, diagram, options), options.room),
    };
    for (ghost, place) in diagram
        .nodes
        .iter()
        .zip(places)
        .filter(|it| it.0.tone == Tone::Merged)
    {
        let survivor = scene
            .node(&skeleton.nodes[*place].id)
            .map(|mark| mark.origin);
        scene
            .marks
            .extend(survivor.map(|at| Pen::default().node(ghost, "", at)));
    }
    // In one order at every step, or the page would move the elements and cut their slides short.
    tiny_sort::stable::sort_by_key(&mut scene.marks, |mark| {
        let layer = mark.role.layer();
        (layer, (layer == Role::Node).then(|| mark.id.clone()))
    });
    scene
}

/// On a skeleton no name is broken, but the several sorts of one node may stand on several lines.
fn skeleton_spacings(skeleton: &Diagram) -> impl Iterator<Item = Spacing> + use<> {
    let widest_name = |label: &Text| {
        label
            .to_string()
            .split_inclusive(',')
            .map(|name| measure(&name.into()).x)
            .fold(0.0, f32::max)
    };
    let wrap = Wrap(
        skeleton
            .nodes
            .iter()
            .map(|node| widest_name(&node.label))
            .fold(0.0, f32::max)
            + 4.0,
    );
    let whole = RIGHTWARDS
        .into_iter()
        .chain(DOWNWARDS)
        .filter(|it| it.wrap == Wrap::NEVER);
    whole.flat_map(move |it| {
        [
            it,
            Spacing {
                wrap,
                has_whole_labels: true,
                merit: 0.85 * it.merit,
                ..it
            },
        ]
    })
}

/// The room around a skeleton for the notes and arcs that later steps put at its edge.
const LEEWAY: f32 = 7.0;

fn on_skeleton(
    spacing: Spacing,
    skeleton: &Diagram,
    placement: &Placement,
    diagram: &Diagram,
    places: &[usize],
) -> Drawn {
    let room = |(node, &place): (&Node, &usize)| {
        let (room, size) = (placement.nodes[place], spacing.pen().node_size(node));
        match spacing.flow {
            Flow::Right => Rect::starting(point(room.min.x, room.centre().y), size),
            Flow::Down => room,
        }
    };
    let present = diagram
        .nodes
        .iter()
        .zip(places)
        .filter(|it| it.0.tone != Tone::Merged);
    // An arc keeps its lanes for as long as it keeps its end, and its start stays in one layer.
    let layer = |place: usize| match spacing.flow {
        Flow::Right => placement.nodes[place].min.x,
        Flow::Down => placement.nodes[place].centre().y.round(),
    };
    let mut unused: Vec<_> = skeleton.arcs.iter().zip(&placement.lanes).collect();
    let lanes = diagram.arcs.iter().map(|arc| {
        let (from, to) = (places[arc.from], places[arc.to]);
        let kept = unused.iter().position(|(old, _)| {
            old.to == to && layer(old.from) == layer(from) && old.label == arc.label
        });
        kept.map(|at| unused.remove(at).1.clone())
            .unwrap_or_default()
    });
    let mut drawn = spacing.draw(
        diagram,
        Placement {
            nodes: present.map(room).collect(),
            lanes: lanes.collect(),
        },
    );
    drawn.scene.bounds = Rect::hull([
        drawn.scene.bounds,
        placement.extent().grown(MARGIN + LEEWAY),
    ]);
    drawn
}
