//! A name that is typed in place, for a new sort or an old one.

use fuzzy_osf_document::view::Act;
use fuzzy_osf_figure::Point;

use super::{Loose, Naming, State, Way, whole};

impl State {
    /// Starts naming a new sort at the first free place to the side of a point.
    pub(super) fn name_new_sort(&mut self, wanted: Point, edge: Option<Loose>) {
        let is_free =
            |at: &Point| self.sort_marks().all(|mark| !mark.extent.grown(36.0).contains(*at));
        let mut sideways = (0..200).flat_map(|step| {
            [1.0, -1.0].map(|sign| wanted + Point { x: sign * 120.0 * step as f32, y: 0.0 })
        });
        self.canvas.naming =
            Some(Naming { at: sideways.find(is_free).unwrap_or(wanted), sort: None, edge });
        self.question.lens.matrix = false;
    }

    pub(super) fn name(&mut self, name: String) {
        let Some(Naming { at, sort, edge }) =
            self.canvas.naming.take().filter(|_| !name.trim().is_empty())
        else {
            return;
        };
        let neighbour = |is_above| {
            edge.as_ref()
                .filter(|loose| (loose.way == Way::Up) != is_above)
                .map(|loose| loose.anchor.clone())
        };
        match sort {
            Some(sort) => self.act(Act::Rename { sort, name }, Vec::new()),
            None => self.act(
                Act::AddSort {
                    name,
                    at: whole(at),
                    below: neighbour(true),
                    above: neighbour(false),
                },
                self.places(Point::default()),
            ),
        }
    }
}
