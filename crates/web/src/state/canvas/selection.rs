//! What is selected in the lattice.

use super::{Edge, Loose, Target};
use crate::state::{State, Wanted};

impl State {
    pub(super) fn select(&mut self, sorts: Vec<String>, edge: Option<Edge>) {
        self.canvas.is_gathering &= !sorts.is_empty();
        if sorts != self.selected() {
            self.question.lens.turns = 0;
        }
        (self.question.lens.selected, self.canvas.edge, self.canvas.draft, self.canvas.complaint) =
            (sorts, edge, None, None);
    }

    pub(super) fn choose(&mut self, target: Target, extends: bool) {
        match (target, self.canvas.loose.is_some()) {
            (Target::Sort(sort) | Target::Handle(Loose { anchor: sort, .. }), true) => {
                self.attach(&sort)
            }
            (_, true) => self.cancel(),
            (Target::Sort(sort), _) if extends || self.canvas.is_gathering => {
                let (same, mut others): (Vec<_>, Vec<_>) =
                    self.selected().iter().cloned().partition(|other| *other == sort);
                others.extend(same.is_empty().then_some(sort));
                self.select(others, None);
            }
            (Target::Sort(sort), _) => self.select(vec![sort], None),
            (Target::Handle(loose), _) => self.loosen(Some(loose)),
            (Target::Edge(edge), _) => self.select(Vec::new(), Some(edge)),
            (Target::Degree(edge), _) => {
                self.select(Vec::new(), Some(edge.clone()));
                self.wanted =
                    Some(if self.is_edge_added() { Wanted::Edge(edge) } else { Wanted::Degree });
            }
            (Target::Nothing, _) => self.select(Vec::new(), None),
        }
    }

    /// Ends what is under way, or else clears the selection.
    pub(super) fn cancel(&mut self) {
        let canvas = &mut self.canvas;
        let was_busy = canvas.naming.take().is_some()
            | canvas.loose.take().is_some()
            | canvas.drag.take().is_some()
            | canvas.draft.take().is_some();
        let first = self.question.lens.selected.first().cloned();
        self.wanted = Some(canvas.edge.clone().map_or(Wanted::Sort(first), Wanted::Edge));
        canvas.complaint = None;
        (self.question.lens.probe, self.question.moved) = (None, Vec::new());
        if !was_busy {
            self.select(Vec::new(), None);
        }
    }

    /// Drops from the selection what the picture no longer has. The picture must be current.
    pub(in crate::state) fn prune_selection(&mut self) {
        let kept: Vec<String> =
            self.selected().iter().filter(|sort| self.place(sort).is_some()).cloned().collect();
        self.question.lens.selected = kept;
        self.canvas.edge = self.canvas.edge.take().filter(|edge| self.drawn(edge).is_some());
    }
}
