//! One placement of the sorts, and its drawing with or without ⊤ and ⊥.

use crate::drawing::Diagram;
use crate::geometry::{Rect, point};
use crate::layout::builder::SceneBuilder;
use crate::layout::layers::{Flow, Placement};
use crate::layout::marks::Pen;
use crate::layout::plan::{Drawn, Plan};
use crate::room::Form;

/// From the highest sort up to ⊤, and from the lowest down to ⊥.
const TO_BOUND: f32 = 30.0;

/// The sorts of a lattice in their places, without ⊤ and ⊥.
pub(super) struct Arrangement {
    pub(super) pen: Pen,
    pub(super) placement: Placement,
    pub(super) merit: f32,
    /// Whether ⊤ can stand above it and ⊥ below, with a way to each sort.
    pub(super) admits_bounds: bool,
}

impl Arrangement {
    pub(super) fn plan<'a>(
        &'a self,
        diagram: &'a Diagram,
        kept: &'a [usize],
        with_bounds: bool,
    ) -> Plan<'a> {
        let bounds = if with_bounds {
            2.0 * (TO_BOUND + self.pen.height)
        } else {
            0.0
        };
        Plan {
            form: Some(Form::Graphs),
            merit: self.merit * if with_bounds { 1.0 } else { 0.97 },
            size: self.placement.extent().size() + point(0.0, bounds),
            draw: Box::new(move || self.draw(diagram, kept, with_bounds)),
        }
    }

    fn draw(&self, diagram: &Diagram, kept: &[usize], with_bounds: bool) -> Drawn {
        let mut builder = SceneBuilder::new(self.pen, Flow::Down);
        let all = Rect::hull(self.placement.nodes.iter().copied());
        let beyond = point(0.0, all.size().y / 2.0 + TO_BOUND + self.pen.height / 2.0);
        let mut numbers = Vec::new();
        for (index, node) in diagram.nodes.iter().enumerate() {
            let place = match kept.binary_search(&index) {
                Ok(position) => Some(self.placement.nodes[position].centre()),
                Err(_) if !with_bounds => None,
                Err(_) if node.id == "top" => Some(all.centre() - beyond),
                Err(_) => Some(all.centre() + beyond),
            };
            numbers.push(place.map(|place| builder.add_node(node, "", place)));
        }
        let mut lanes = self.placement.lanes.iter();
        for arc in &diagram.arcs {
            let is_proper = [arc.from, arc.to]
                .iter()
                .all(|end| kept.binary_search(end).is_ok());
            let own = if is_proper {
                lanes.next().cloned()
            } else {
                None
            };
            if let (Some(from), Some(to)) = (numbers[arc.from], numbers[arc.to]) {
                builder.add_arc(arc, [from, to], own.unwrap_or_default());
            }
        }
        builder.finish(&diagram.omitted, diagram.arcs.len())
    }
}
