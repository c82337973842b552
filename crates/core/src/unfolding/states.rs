//! The state of an added class: all by which it could unfold otherwise than another.
//!
//! That is its sort, its features and its claims, and for each claim the classes that the
//! definition ties it to. A class that was there before the search counts as itself. Any other
//! counts by its sort and its claims, so there are only finitely many states.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::frames::{Claim, Unfolder};
use crate::{Feature, FullDefinition, NodeId, Sort, Tag};

/// A node of a full definition.
pub(super) type Place = (*const FullDefinition, NodeId);

/// A number for some of the classes, by which a caller tells more states apart.
pub(crate) type Colours = FxHashMap<Tag, usize>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Look {
    /// A class that was there before.
    Present(Tag),
    /// The number of an added class's sort, claims and colour.
    Added(usize),
}

/// What leads from a class to a neighbour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Way {
    Itself,
    Feature(Feature),
    /// A claim, and a node that its definition ties it to.
    Tie(Place, NodeId),
}

/// Each neighbour comes with the position of the first that is the same class.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct State(Vec<(Way, Look, usize)>);

/// Works out the states in one pass over the added classes.
#[derive(Default)]
pub(super) struct States {
    numbers: FxHashMap<(Sort, Vec<Place>, Option<usize>), usize>,
    /// As they were when first asked for. The last pass changes nothing, so there they are exact.
    looks: FxHashMap<Tag, Look>,
    pub(super) work: usize,
}

impl States {
    pub(super) fn of(
        &mut self,
        unfolder: &Unfolder,
        class: Tag,
        is_present: impl Fn(Tag) -> bool,
        colours: &Colours,
    ) -> State {
        let seen = |(way, neighbour)| match is_present(neighbour) {
            true => (way, Look::Present(neighbour), neighbour),
            false => (way, self.look(unfolder, neighbour, colours), neighbour),
        };
        let mut neighbours: Vec<_> = neighbours(unfolder, class).into_iter().map(seen).collect();
        self.work += neighbours.len();
        tiny_sort::stable::sort_by_key(&mut neighbours, |&(way, look, _)| (way, look));
        neighbours.dedup_by_key(|&mut (way, look, _)| (way, look));
        let mut firsts = FxHashMap::default();
        let numbered = neighbours
            .into_iter()
            .enumerate()
            .map(|(position, (way, look, tag))| {
                (way, look, *firsts.entry(tag).or_insert(position))
            });
        State(numbered.collect())
    }

    fn look(&mut self, unfolder: &Unfolder, class: Tag, colours: &Colours) -> Look {
        *self.looks.entry(class).or_insert_with(|| {
            let places = places(unfolder, class);
            self.work += places.len();
            let next = self.numbers.len();
            let key = (
                unfolder.store.sort(class),
                places,
                colours.get(&class).copied(),
            );
            Look::Added(*self.numbers.entry(key).or_insert(next))
        })
    }
}

/// The nodes that claim a class.
pub(super) fn places(unfolder: &Unfolder, class: Tag) -> Vec<Place> {
    let claims = unfolder.claims_on(class).into_iter();
    let mut places: Vec<Place> = claims.map(|claim| place(unfolder, claim)).collect();
    places.sort_unstable();
    places.dedup();
    places
}

fn place(unfolder: &Unfolder, claim: Claim) -> Place {
    (Arc::as_ptr(unfolder.full(claim)), claim.node)
}

/// The class itself, and those that its features and its ties lead to.
pub(super) fn neighbours(unfolder: &Unfolder, class: Tag) -> Vec<(Way, Tag)> {
    let mut arcs = Vec::new();
    unfolder.store.describe(class, &mut arcs);
    let mut all = vec![(Way::Itself, class)];
    all.extend(
        arcs.iter()
            .map(|&(feature, to)| (Way::Feature(feature), to)),
    );
    for claim in unfolder.claims_on(class) {
        for &node in unfolder.full(claim).ties(claim.node) {
            let tied = unfolder.place(Claim { node, ..claim });
            all.extend(tied.map(|tied| (Way::Tie(place(unfolder, claim), node), tied)));
        }
    }
    all
}
