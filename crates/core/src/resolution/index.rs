//! Finds the clauses whose heads may fit a call, by the sort at one place of the heads.
//!
//! A clause is left out only if its sort there has no common subsort with that of the call.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::body::ProgramClause;
use crate::store::Store;
use crate::{Constraint, Feature, Signature, Sort, SortId, Tag};

/// So few clauses are tried without a look at the index.
pub(super) const FEW: usize = 8;
/// The arguments of a head that are indexed, and likewise the places inside them, and the keys.
const PLACES: usize = 32;
/// The features that may lead to such a place.
const DEPTH: usize = 4;

/// An argument, by position, and the features that lead on from it.
type Way = (usize, Vec<Feature>);

/// The clauses of a predicate by their sort at one place. They are numbered within the predicate.
#[derive(Clone, Debug)]
pub(super) struct Key {
    way: Way,
    by_sort: FxHashMap<Sort, Vec<u32>>,
    /// The clauses that have no sort there.
    open: Vec<u32>,
}

/// The places that tell the clauses apart, those with the most sorts first.
pub(super) fn keys<'a>(clauses: impl ExactSizeIterator<Item = &'a ProgramClause>) -> Vec<Key> {
    let count = clauses.len();
    let mut tables = FxHashMap::<Way, FxHashMap<Sort, Vec<u32>>>::default();
    for (number, clause) in (0..).zip(clauses) {
        for (way, sort) in sorted_places(clause) {
            let table = tables.entry(way).or_default();
            table.entry(sort).or_default().push(number);
        }
    }
    let mut tables: Vec<_> = tables.into_iter().collect();
    tiny_sort::stable::sort_by(&mut tables, |a, b| {
        (Reverse(a.1.len()), &a.0).cmp(&(Reverse(b.1.len()), &b.0))
    });
    let key = |(way, by_sort): (Way, FxHashMap<Sort, Vec<u32>>)| {
        let mut is_open = vec![true; count];
        for &number in by_sort.values().flatten() {
            is_open[number as usize] = false;
        }
        let open = (0..).zip(is_open).filter(|it| it.1).map(|it| it.0);
        Key {
            way,
            by_sort,
            open: open.collect(),
        }
    };
    tables.into_iter().take(PLACES).map(key).collect()
}

/// Some places of a head, each with the first sort that is written for it.
fn sorted_places(clause: &ProgramClause) -> impl Iterator<Item = (Way, Sort)> {
    let arguments = clause.head.arguments.iter().take(PLACES).enumerate();
    let mut places: Vec<(Tag, Way, Option<Sort>)> = arguments
        .map(|(position, &tag)| (tag, (position, Vec::new()), None))
        .collect();
    let most = places.len() + PLACES;
    for &constraint in clause.body.blocks[0].constraints.constraints() {
        match constraint {
            Constraint::Sort(tag, sort) if sort != Sort::TOP => {
                for place in places.iter_mut().filter(|place| place.0 == tag) {
                    place.2.get_or_insert(sort);
                }
            }
            Constraint::Feature(owner, feature, tag) if places.len() < most => {
                let is_owner = |place: &&(Tag, Way, _)| place.0 == owner && place.1.1.len() < DEPTH;
                if let Some((_, (argument, path), _)) = places.iter().find(is_owner) {
                    let way = (*argument, [&path[..], &[feature]].concat());
                    if places.iter().all(|place| place.1 != way) {
                        places.push((tag, way, None));
                    }
                }
            }
            _ => {}
        }
    }
    places.into_iter().filter_map(|it| Some((it.1, it.2?)))
}

/// What one search has looked up. Keys know no signature, so all that depends on one is here.
#[derive(Default)]
pub(super) struct Lookups {
    candidates: FxHashMap<(*const Key, Sort), Rc<[u32]>>,
    attached: FxHashMap<*const Key, Attached>,
    /// The sorts and clauses that have been looked at.
    pub(super) work: usize,
}

/// The leaves and disjunctions of a key, by the sorts through which a walk comes to them.
#[derive(Default)]
struct Attached {
    leaves_below: FxHashMap<SortId, Vec<Sort>>,
    disjunctions_with: FxHashMap<SortId, Vec<Sort>>,
}

impl Lookups {
    /// The numbers of the clauses that may fit, in ascending order; none if no key helps.
    pub(super) fn candidates(
        &mut self,
        keys: &[Key],
        store: &Store,
        argument: impl Fn(usize) -> Tag,
    ) -> Option<Rc<[u32]>> {
        let mut fewest: Option<Rc<[u32]>> = None;
        for key in keys {
            let follow = |tag, &feature| store.follow(store.find(tag), feature);
            let reached = key.way.1.iter().try_fold(argument(key.way.0), follow);
            let sort = reached.map_or(Sort::TOP, |tag| store.sort(tag));
            let best = fewest.as_ref().map_or(usize::MAX, |it| it.len());
            if sort == Sort::TOP || key.open.len() >= best {
                continue;
            }
            let found = self.of_key(store.signature, key, sort);
            if found.len() <= 1 {
                return Some(found);
            }
            fewest = Some(found).filter(|it| it.len() < best).or(fewest);
        }
        fewest
    }

    fn of_key(&mut self, signature: &Signature, key: &Key, sort: Sort) -> Rc<[u32]> {
        if let Some(known) = self.candidates.get(&(key, sort)) {
            return known.clone();
        }
        let attached = self.attached.entry(key);
        let attached = attached.or_insert_with(|| attach(signature, key));
        let fitting = walk(signature, attached, sort, key.by_sort.len()).unwrap_or_else(|| {
            self.work += key.by_sort.len();
            let sorts = key.by_sort.keys().copied();
            sorts
                .filter(|&it| signature.meet(sort, it) != Sort::BOT)
                .collect()
        });
        let lists = fitting.iter().filter_map(|sort| key.by_sort.get(sort));
        let mut found: Vec<u32> = lists.flatten().chain(&key.open).copied().collect();
        self.work += fitting.len() + found.len();
        found.sort_unstable();
        found.dedup();
        let found = Rc::<[u32]>::from(found);
        self.candidates.insert((key, sort), found.clone());
        found
    }
}

fn attach(signature: &Signature, key: &Key) -> Attached {
    let mut attached = Attached::default();
    for &sort in key.by_sort.keys() {
        for &member in signature.members(sort).iter() {
            if sort.named().is_none() {
                let with = attached.disjunctions_with.entry(member);
                with.or_default().push(sort);
            }
            let starts = signature.leaves.starts(member);
            for (parent, _) in starts.filter(|it| it.0 != member && it.0 != SortId::TOP) {
                attached.leaves_below.entry(parent).or_default().push(sort);
            }
        }
    }
    attached
}

/// Sorts among which are all of a key's that meet the given one: those above its subsorts, and the
/// leaves below these subsorts. None where that takes more than `most` sorts of the taxonomy.
fn walk(signature: &Signature, attached: &Attached, sort: Sort, most: usize) -> Option<Vec<Sort>> {
    let taxonomy = signature.taxonomy();
    let mut reached = signature.members(sort).to_vec();
    let mut seen: FxHashSet<SortId> = reached.iter().copied().collect();
    let mut fitting = Vec::new();
    for is_descending in [true, false] {
        let mut done = 0;
        while let Some(&next) = reached.get(done) {
            done += 1;
            let neighbours: &mut dyn Iterator<Item = SortId> = if is_descending {
                fitting.extend(attached.leaves_below.get(&next).into_iter().flatten());
                &mut taxonomy.children(next).iter().copied()
            } else if signature.leaves.contains(next) {
                &mut signature.leaves.starts(next).map(|it| it.0)
            } else {
                &mut taxonomy.parents(next).iter().map(|it| it.0)
            };
            for neighbour in neighbours.filter(|&it| seen.insert(it)) {
                if reached.len() > most {
                    return None;
                }
                reached.push(neighbour);
            }
        }
    }
    for id in reached {
        fitting.push(id.into());
        fitting.extend(attached.disjunctions_with.get(&id).into_iter().flatten());
    }
    Some(fitting)
}
