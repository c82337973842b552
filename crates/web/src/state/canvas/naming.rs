//! A name that is typed in place, for a new sort or an old one.

use fuzzy_osf_document::view::Act;
use fuzzy_osf_figure::{Point, Rect};

use super::{Loose, Naming, Way, whole};
use crate::state::{State, Wanted};

/// Between the places that are tried for a new sort.
const STEP: f32 = 10.0;
/// The most steps that a new neighbour moves further up or down.
const FURTHEST_ON: u16 = 12;

impl State {
    pub(super) fn start_naming(&mut self, naming: Naming) {
        (self.canvas.naming, self.canvas.complaint) = (Some(naming), None);
        (self.wanted, self.question.lens.matrix) = (Some(Wanted::Name), false);
    }

    /// Starts naming a new sort at a point.
    pub(super) fn name_sort_at(&mut self, at: Point, edge: Option<Loose>) {
        self.start_naming(Naming { at, sort: None, edge, text: String::new() });
    }

    /// Starts naming a new sort at the nearest free place to a point.
    pub(super) fn name_new_sort(&mut self, wanted: Point, edge: Option<Loose>) {
        let is_free = |at: &Point| {
            let field = Rect::around(*at, Point { x: 80.0, y: 40.0 });
            self.sort_marks().all(|mark| !mark.extent.overlaps(field))
        };
        // A neighbour may move on in its direction, which keeps it out of other families.
        let onwards = match edge.as_ref().map(|loose| loose.way) {
            Some(Way::Up) => -STEP,
            Some(Way::Down) => STEP,
            _ => 0.0,
        };
        let ring = |distance: u16| {
            (0..=distance.min(FURTHEST_ON)).flat_map(move |on| {
                let (aside, y) = (STEP * f32::from(distance - on), onwards * f32::from(on));
                [aside, -aside].map(|x| wanted + Point { x, y })
            })
        };
        let is_reached = |at: &Point| {
            at.y == wanted.y || edge.as_ref().is_some_and(|it| self.is_way_clear(&it.anchor, *at))
        };
        let place = (0..2_000).flat_map(ring).find(|at| is_free(at) && is_reached(at));
        self.name_sort_at(place.unwrap_or(wanted), edge);
    }

    /// Whether a straight edge from a sort to a point would pass no other sort.
    fn is_way_clear(&self, sort: &str, to: Point) -> bool {
        let Some(from) = self.place(sort) else { return false };
        let mut others = self.sort_marks().filter(|mark| mark.origin != from);
        !others.any(|mark| mark.extent.grown(4.0).is_cut_by(from, to))
    }

    pub(super) fn name(&mut self, name: String, is_entered: bool) {
        let Some(naming) = self.canvas.naming.take().filter(|_| !name.trim().is_empty()) else {
            return;
        };
        self.canvas.sent = is_entered.then(|| Naming { text: name.clone(), ..naming.clone() });
        let Naming { at, sort, edge, .. } = naming;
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
                    at: (!self.is_outline()).then(|| whole(at)),
                    below: neighbour(true),
                    above: neighbour(false),
                },
                self.places(Point::default()),
            ),
        }
    }
}
