//! How far each node of a term is known to be in a sort.
//!
//! A node is fully in its own sort. `s := t` puts an object in t at least as far as it is in s, so
//! a demand holds as far as the demanding node is known to be in the defined sort, and the t-norm
//! passes that on. The strongest are followed first, as in a search for the widest path.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::chase::{Chase, Scope};
use super::frames::{Stop, Unfolder};
use super::hidden::{on_trial, search};
use super::states::Colours;
use crate::store::Store;
use crate::{Degree, End, Feature, FullDefinition, NodeId, Signature, Sort, SortId, Tag};

/// Why a node is known to be in a sort.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// It is the node's sort in the normal form.
    Own,
    /// The definition at this position demands it.
    Definition(usize),
    /// It follows from the demands of every member of this disjunction.
    Members(Sort),
    /// It is a value of this object.
    Value(Sort),
    /// It is the domain or the range of this feature.
    Feature(Feature, End),
}

/// A sort that a node is known to be in.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ground {
    /// How far that is known.
    pub cap: Degree,
    /// The sort.
    pub sort: Sort,
    /// Why.
    pub source: Source,
    /// The subsort and the supersort that last lowered the cap, unless it is 1.
    pub link: Option<(Sort, Sort)>,
}

impl Ground {
    pub(crate) fn own(sort: Sort) -> Ground {
        Ground {
            cap: Degree::ONE,
            sort,
            source: Source::Own,
            link: None,
        }
    }

    /// How far it puts its node in a sort.
    pub fn degree(&self, signature: &Signature, sort: Sort) -> Degree {
        let degree = signature.degree(self.sort, sort);
        signature.tnorm().compose(self.cap, degree)
    }

    /// The same, with its cap passed on through `sub ≼ sup`.
    fn through(self, signature: &Signature, sub: Sort, sup: Sort) -> Ground {
        match signature
            .tnorm()
            .compose(self.cap, signature.degree(sub, sup))
        {
            cap if cap < self.cap => Ground {
                cap,
                link: Some((sub, sup)),
                ..self
            },
            _ => self,
        }
    }
}

/// The grounds of each of the tags `asked`, given the own sorts of some tags. It leaves features in
/// the store, since a demand may reach a node through ones that the term lacks.
pub(crate) fn grounds(
    unfolder: &mut Unfolder,
    own: &[(Tag, Sort)],
    asked: &[Tag],
) -> Vec<Vec<Ground>> {
    let mut chase = Chase::everywhere(unfolder, Scope::Reaching);
    let mut found = Known::new(unfolder, own);
    // Classes that are known to different degrees do not stand for each other.
    let searched = on_trial(unfolder, |unfolder| -> Result<(), Stop> {
        loop {
            let before = unfolder.steps.len();
            unfolder.spend(0, found.work)?;
            chase.colours = found.colours();
            search(unfolder, &chase)?;
            if unfolder.steps.len() == before {
                return Ok(());
            }
            found = Known::new(unfolder, own);
        }
    });
    if searched.is_err() {
        unfolder.is_uncertain = true;
        found = Known::new(unfolder, own);
    }
    let of_tag = |&tag| found.grounds[&unfolder.store.find(tag)].clone();
    asked.iter().map(of_tag).collect()
}

/// A node of a definition, and how far its demand holds.
type Placement = (*const FullDefinition, NodeId, Degree);

/// For a class and a sort, the best ground that puts the one in the other.
type Implied = BTreeMap<(Tag, Sort), Ground>;

fn weaker_of_both(first: Implied, second: &Implied) -> Implied {
    let weaker = |(key, ground): (_, Ground)| Some((key, ground.min(*second.get(&key)?)));
    first.into_iter().filter_map(weaker).collect()
}

#[derive(Default)]
struct Known {
    /// For each class, the strongest first.
    grounds: FxHashMap<Tag, Vec<Ground>>,
    placements: FxHashMap<Tag, Vec<Placement>>,
    /// Of equal caps, own sorts come first.
    due: BinaryHeap<(Degree, Reverse<Source>, Tag, Ground)>,
    /// How far each definition has been applied to each class.
    applied: FxHashMap<(Tag, usize), Degree>,
    work: usize,
}

impl Known {
    fn new(unfolder: &Unfolder, own: &[(Tag, Sort)]) -> Known {
        let store = &unfolder.store;
        let mut known = Known::default();
        let all = (0..store.len()).map(|tag| (Tag::new(tag), Sort::TOP));
        for (tag, sort) in all.chain(own.iter().copied()) {
            known.push(store.find(tag), Ground::own(sort));
        }
        known.apply_typing(store);
        let mut seen = FxHashSet::default();
        while let Some((.., class, ground)) = known.due.pop() {
            let ground = known.narrowed(store, class, ground);
            if seen.insert((class, ground.sort)) {
                known.grounds.entry(class).or_default().push(ground);
                known.apply_definitions(unfolder, class, ground);
                known.apply_members(unfolder, class, ground);
                known.apply_object(unfolder, class, ground);
            }
        }
        known
    }

    fn push(&mut self, class: Tag, ground: Ground) {
        self.work += 1;
        if ground.cap.is_positive() {
            self.due
                .push((ground.cap, Reverse(ground.source), class, ground));
        }
    }

    /// What has a feature is fully in its domain, and the value in its range.
    fn apply_typing(&mut self, store: &Store) {
        let typing = store.signature.typing();
        let tags = (0..store.len()).map(Tag::new);
        for class in tags.filter(|&tag| !typing.is_empty() && store.find(tag) == tag) {
            let mut arcs = Vec::new();
            store.describe(class, &mut arcs);
            for (feature, value) in arcs {
                for (class, end, sort) in typing.sorts(class, feature, value) {
                    let source = Source::Feature(feature, end);
                    self.push(
                        class,
                        Ground {
                            source,
                            ..Ground::own(sort)
                        },
                    );
                }
            }
        }
    }

    /// A ground without the members of its disjunction that the class cannot have.
    fn narrowed(&mut self, store: &Store, class: Tag, ground: Ground) -> Ground {
        if ground.sort.named().is_some() {
            return ground;
        }
        let signature = store.signature;
        let mut members = signature.members(ground.sort).to_vec();
        self.work += members.len();
        members.retain(|&it| signature.meet(it.into(), store.sort(class)) != Sort::BOT);
        let sort = signature.disjunction(&members);
        Ground { sort, ..ground }
    }

    /// Each written definition of a sort above the ground's.
    fn apply_definitions(&mut self, unfolder: &Unfolder, class: Tag, ground: Ground) {
        let theory = unfolder.theory;
        let members = theory.signature.members(ground.sort);
        for part in members.first().map_or(Vec::new(), |&it| theory.binding(it)) {
            let defined = theory.definitions.list[part].sort.into();
            let capped = ground.through(theory.signature, ground.sort, defined);
            let applied = self.applied.entry((class, part)).or_insert(Degree::ZERO);
            if capped.cap <= *applied {
                continue;
            }
            *applied = capped.cap;
            let Ok(Some(body)) = theory.unified(vec![part]) else {
                continue;
            };
            for (target, _, sort) in self.demands(unfolder, &body, class, capped.cap) {
                let source = Source::Definition(part);
                self.push(
                    target,
                    Ground {
                        sort,
                        source,
                        ..capped
                    },
                );
            }
        }
    }

    /// A sort that follows from the demands of every member of a disjunction holds as far as it
    /// does for the weakest.
    fn apply_members(&mut self, unfolder: &Unfolder, class: Tag, ground: Ground) {
        let (theory, signature) = (unfolder.theory, unfolder.store.signature);
        let (None, Ok(Some(_))) = (ground.sort.named(), theory.full(ground.sort)) else {
            return;
        };
        let source = Source::Members(ground.sort);
        let mut common: Option<Implied> = None;
        for &member in signature.members(ground.sort).iter() {
            let Ok(Some(full)) = theory.full(member.into()) else {
                continue;
            };
            let own = self.implied(unfolder, member, &full, class, Ground { source, ..ground });
            common = Some(match common {
                Some(common) => weaker_of_both(common, &own),
                None => own,
            });
        }
        for ((target, sort), ground) in common.into_iter().flatten() {
            // Members may reach a class by different paths, and then it has not gained the sort.
            if signature.is_below(unfolder.store.sort(target), sort) {
                self.push(target, ground);
            }
        }
    }

    /// The sorts that one member of a ground's sort demands, and the named ones above them.
    fn implied(
        &mut self,
        unfolder: &Unfolder,
        member: SortId,
        full: &Arc<FullDefinition>,
        class: Tag,
        ground: Ground,
    ) -> Implied {
        let (theory, signature) = (unfolder.theory, unfolder.store.signature);
        let mut implied = Implied::new();
        for (target, part, demanded) in self.demands(unfolder, full, class, ground.cap) {
            let defined = theory.definitions.list[part].sort.into();
            let capped = ground.through(signature, member.into(), defined);
            let above = signature
                .members(demanded)
                .first()
                .map(|&it| signature.supersorts(it));
            let above = above.into_iter().flatten().map(|it| Sort::from(it.0));
            for sort in above.filter(|&it| it != Sort::TOP).chain([demanded]) {
                self.work += 1;
                let found = Ground {
                    sort,
                    ..capped.through(signature, demanded, sort)
                };
                let best = implied.entry((target, sort)).or_insert(found);
                *best = found.max(*best);
            }
        }
        implied
    }

    fn apply_object(&mut self, unfolder: &Unfolder, class: Tag, ground: Ground) {
        let signature = unfolder.store.signature;
        let Some(object) = signature.object(ground.sort) else {
            return;
        };
        let mut arcs = Vec::new();
        unfolder.store.describe(class, &mut arcs);
        for (feature, target) in arcs {
            let (sort, source) = (signature.value(object, feature), Source::Value(ground.sort));
            self.push(
                target,
                Ground {
                    sort,
                    source,
                    ..ground
                },
            );
        }
    }

    /// Lays a definition over a class, along the features that are there. Returns each class that
    /// it reaches with a sort, the written definition that has the sort, and the sort.
    fn demands(
        &mut self,
        unfolder: &Unfolder,
        full: &Arc<FullDefinition>,
        class: Tag,
        cap: Degree,
    ) -> Vec<(Tag, usize, Sort)> {
        let store = &unfolder.store;
        let mut demands = Vec::new();
        let mut seen = FxHashSet::default();
        let mut open = vec![(full.graph.root(), class)];
        while let Some((node, class)) = open.pop() {
            if !seen.insert(node) {
                continue;
            }
            let placement = (Arc::as_ptr(full), node, cap);
            self.placements.entry(class).or_default().push(placement);
            let written = full.origins[node.index()].iter();
            let sorted = written.filter(|origin| origin.1 != Sort::TOP);
            demands.extend(sorted.map(|&(part, sort)| (class, part, sort)));
            for &(feature, next) in full.graph.arcs(node) {
                open.extend(
                    store
                        .follow(class, feature)
                        .map(|to| (next, store.find(to))),
                );
            }
        }
        self.work += seen.len();
        demands
    }

    /// A number for each class, which is the same where the same demands hold equally far.
    fn colours(&self) -> Colours {
        let mut numbers = BTreeMap::new();
        let colour = |(&class, placements): (&Tag, &Vec<Placement>)| {
            let mut placements = placements.clone();
            placements.sort_unstable();
            placements.dedup();
            let next = numbers.len();
            (class, *numbers.entry(placements).or_insert(next))
        };
        self.placements.iter().map(colour).collect()
    }
}
