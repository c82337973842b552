//! The fuzzy sort lattice: degrees, meets and joins over a taxonomy, completed by disjunctions.

use std::cmp::Reverse;
use std::rc::Rc;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ancestry::Ancestry;
use crate::leaves::Leaves;
use crate::population::Population;
use crate::search::{self, Marks};
use crate::{Degree, Edge, Feature, NodeId, Object, Sort, SortId, TNorm, Taxonomy, Typing, object};

/// The tables of known degrees and meets start afresh at this size.
const REMEMBERED: usize = 1 << 16;

#[derive(Debug, Default)]
struct Disjunctions {
    members: Vec<Vec<SortId>>,
    handles: FxHashMap<Vec<SortId>, Sort>,
}

/// The paper's fuzzy OSF signature. Features need no declaration, so it holds sorts alone.
///
/// Definition 2.1, with the greatest lower bounds that the declared sorts lack added as
/// disjunctions.
///
/// Threads can share it. They share what it remembers, and take turns to search the taxonomy.
#[derive(Debug)]
pub struct Signature {
    taxonomy: Taxonomy,
    tnorm: TNorm,
    has_partial_features: bool,
    typing: Typing,
    pub(crate) leaves: Leaves,
    pub(crate) population: Population,
    disjunctions: Mutex<Disjunctions>,
    /// None where the one sort is not below the other.
    degrees: Mutex<FxHashMap<(Sort, Sort), Option<Degree>>>,
    meets: Mutex<FxHashMap<(Sort, Sort), Sort>>,
    marks: Mutex<Marks>,
    ancestry: Mutex<Ancestry>,
}

fn remembered<T: Copy>(
    table: &Mutex<FxHashMap<(Sort, Sort), T>>,
    key: (Sort, Sort),
    compute: impl FnOnce() -> T,
) -> T {
    if let Some(&known) = table.lock().get(&key) {
        return known;
    }
    let value = compute();
    let mut table = table.lock();
    if table.len() == REMEMBERED {
        table.clear();
    }
    table.insert(key, value);
    value
}

impl Signature {
    /// The signature whose subsumption relation is the max-min closure of the taxonomy.
    pub fn new(taxonomy: Taxonomy) -> Signature {
        Signature {
            leaves: Leaves::new(taxonomy.sort_count(), Arc::default(), []),
            taxonomy,
            tnorm: TNorm::Minimum,
            has_partial_features: false,
            typing: Typing::default(),
            population: Population::default(),
            disjunctions: Mutex::default(),
            degrees: Mutex::default(),
            meets: Mutex::default(),
            marks: Mutex::default(),
            ancestry: Mutex::default(),
        }
    }

    /// The same sorts with another t-norm. It changes degrees, and no meet.
    pub fn with_tnorm(self, tnorm: TNorm) -> Signature {
        Signature {
            tnorm,
            degrees: Mutex::default(),
            ancestry: Mutex::default(),
            ..self
        }
    }

    /// The same sorts with features that may have no value, or as in the paper always have one.
    pub fn with_partial_features(self, has_partial_features: bool) -> Signature {
        Signature {
            has_partial_features,
            ..self
        }
    }

    /// Gives partial features their domains and ranges.
    #[doc(hidden)]
    pub fn set_typing(&mut self, typing: Typing) {
        self.typing = typing;
    }

    /// The domains and ranges.
    #[doc(hidden)]
    #[inline]
    pub fn typing(&self) -> &Typing {
        &self.typing
    }

    /// How degrees compose.
    #[inline]
    pub fn tnorm(&self) -> TNorm {
        self.tnorm
    }

    /// Whether a feature may have no value. A term then demands one for each of its features, and
    /// [`NULL`](crate::Interpretation::NULL) is no object.
    #[inline]
    pub fn has_partial_features(&self) -> bool {
        self.has_partial_features
    }

    /// The declared sorts and edges.
    pub fn taxonomy(&self) -> &Taxonomy {
        &self.taxonomy
    }

    /// Adds a sort, such as a constant, directly and fully below a sort of the taxonomy.
    /// It takes the next free id, and changes no existing degree or meet.
    pub fn add_leaf(&self, parent: SortId) -> SortId {
        self.leaves.add(parent)
    }

    /// The parent of a sort made by [`add_leaf`](Self::add_leaf).
    pub fn leaf_parent(&self, sort: SortId) -> Option<SortId> {
        self.leaves.parent_of_added(sort)
    }

    /// Gives each object a sort of its own, which lies below the sorts that the object is in, and
    /// fully below the one that `implied` has for it. No leaf may have been added yet.
    ///
    /// It changes no meet of other sorts. A [`Theory`](crate::Theory) lets the features of such a
    /// sort lead to the object's values.
    #[doc(hidden)]
    pub fn name_objects(&mut self, objects: Arc<[Object]>, implied: Vec<(NodeId, SortId)>) {
        let leaves = Leaves::new(self.taxonomy.sort_count(), objects, implied);
        self.population = Population::new(&leaves.objects, |it| leaves.starts(leaves.sort_of(it)));
        self.leaves = leaves;
    }

    /// Whether one of the named objects has several values for a feature.
    #[doc(hidden)]
    pub fn has_several(&self, feature: Feature) -> bool {
        self.population.has_several(feature)
    }

    /// The features that lead to one of the named objects, each with its owner.
    #[doc(hidden)]
    pub fn incoming(&self, object: NodeId) -> &[(Feature, NodeId)] {
        self.population.incoming(object)
    }

    /// The sort of one of the named objects.
    #[doc(hidden)]
    pub fn sort_of(&self, object: NodeId) -> SortId {
        self.leaves.sort_of(object)
    }

    /// The object that a sort stands for.
    #[doc(hidden)]
    #[inline]
    pub fn object(&self, sort: Sort) -> Option<NodeId> {
        self.leaves.object(sort.named()?)
    }

    /// Whether there is a named object besides null.
    pub(crate) fn has_objects(&self) -> bool {
        self.leaves.objects.len() > 1
    }

    /// Whether a sort is an object, or a disjunction with one.
    #[doc(hidden)]
    pub fn names_object(&self, sort: Sort) -> bool {
        let is_object = |&member: &SortId| self.leaves.object(member).is_some();
        self.has_objects() && self.members(sort).iter().any(is_object)
    }

    /// Whether what a feature of an object leads to is an object.
    #[inline]
    pub(crate) fn is_value(&self, object: NodeId) -> bool {
        object != object::NULL || !self.has_partial_features
    }

    /// The sort of the object that a feature leads to from another: bottom if it has no value, and
    /// a disjunction if it has several.
    pub(crate) fn value(&self, object: NodeId, feature: Feature) -> Sort {
        let owner = &self.leaves.objects[object.index()];
        match (owner.values_of(feature), owner.value(feature)) {
            (several @ [_, _, ..], _) => {
                self.intern(several.iter().map(|it| self.sort_of(it.1)).collect())
            }
            (_, value) if self.is_value(value) => self.sort_of(value).into(),
            _ => Sort::BOT,
        }
    }

    /// Whether only bottom lies below a sort.
    #[inline]
    pub(crate) fn is_lowest(&self, sort: Sort) -> bool {
        sort.named().is_some_and(|id| {
            self.leaves.contains(id)
                || id != SortId::TOP && self.taxonomy.children(id).is_empty() && !self.has_objects()
        })
    }

    /// The named sorts of a disjunction: one for a named sort, none for bottom.
    pub fn members(&self, sort: Sort) -> Rc<[SortId]> {
        match sort.named() {
            Some(id) => Rc::new([id]),
            None if sort == Sort::BOT => Rc::new([]),
            None => self.disjunctions.lock().members[sort.position()][..].into(),
        }
    }

    /// The disjunction of the sorts, reduced to its maximal members.
    pub fn disjunction(&self, sorts: &[SortId]) -> Sort {
        if sorts.contains(&SortId::TOP) {
            return Sort::TOP;
        }
        let (leaves, declared) = self.split(sorts);
        let mut members = search::maximal(&self.taxonomy, &mut self.marks.lock(), &declared);
        let covered = self.intern(members.clone());
        let is_covered = |leaf: SortId| self.is_below(leaf.into(), covered);
        members.extend(leaves.into_iter().filter(|&leaf| !is_covered(leaf)));
        self.intern(members)
    }

    fn split(&self, sorts: &[SortId]) -> (Vec<SortId>, Vec<SortId>) {
        sorts.iter().partition(|&&sort| self.leaves.contains(sort))
    }

    fn intern(&self, mut members: Vec<SortId>) -> Sort {
        members.sort_unstable();
        members.dedup();
        match members[..] {
            [] => Sort::BOT,
            [only] => only.into(),
            _ => {
                let Disjunctions {
                    members: all,
                    handles,
                } = &mut *self.disjunctions.lock();
                *handles.entry(members).or_insert_with_key(|members| {
                    all.push(members.clone());
                    Sort::of_disjunction(all.len() - 1)
                })
            }
        }
    }

    /// The degree of `sub ≼ sup`: the weakest edge of the best path, or what another t-norm makes
    /// of a path's edges. For disjunctions, the minimum over the members of `sub` of the maximum
    /// over those of `sup`.
    ///
    /// The cost follows the number of sorts above `sub`.
    #[inline]
    pub fn degree(&self, sub: Sort, sup: Sort) -> Degree {
        self.degree_if_below(sub, sup).unwrap_or(Degree::ZERO)
    }

    /// The degree in `sup` that follows from a degree in another sort, by condition 3.
    #[inline]
    pub(crate) fn passed_up(&self, (sort, degree): (SortId, Degree), sup: Sort) -> Degree {
        self.tnorm.compose(degree, self.degree(sort.into(), sup))
    }

    #[inline]
    fn degree_if_below(&self, sub: Sort, sup: Sort) -> Option<Degree> {
        if sub == sup || sup == Sort::TOP {
            return Some(Degree::ONE);
        }
        remembered(&self.degrees, (sub, sup), || {
            let targets = self.members(sup);
            let weaker = |least: Degree, &member| Some(least.min(self.best(member, &targets)?));
            self.members(sub).iter().try_fold(Degree::ONE, weaker)
        })
    }

    /// The greatest degree to which a sort lies below one of the sorted targets, if it does.
    fn best(&self, sub: SortId, targets: &[SortId]) -> Option<Degree> {
        let is_target = |sort| targets.binary_search(&sort).is_ok();
        if is_target(sub) {
            return Some(Degree::ONE);
        }
        let declared = targets.partition_point(|sort| sort.index() < self.taxonomy.sort_count());
        let floor = match targets[..declared] {
            [] => return None,
            [only] => self.taxonomy.depth(only),
            _ => 0,
        };
        let from = |(start, first): (SortId, Degree)| {
            let mut ancestry = self.ancestry.lock();
            if let Some(degrees) = ancestry.of(start) {
                let found = targets[..declared]
                    .iter()
                    .filter_map(|it| degrees[it.index()]);
                return Some(self.tnorm.compose(first, found.max()?));
            }
            let (mut found, mut visits) = (None, 0);
            self.climb(start, floor, |sort, degree| {
                visits += 1;
                found = is_target(sort).then_some(degree);
                found.is_none()
            });
            if let Some(degrees) = ancestry.note(start, visits, self.taxonomy.sort_count()) {
                self.climb(start, 0, |sort, degree| {
                    degrees[sort.index()] = Some(degree);
                    true
                });
            }
            Some(self.tnorm.compose(first, found?))
        };
        self.leaves.starts(sub).filter_map(from).max()
    }

    fn climb(&self, start: SortId, floor: u32, visit: impl FnMut(SortId, Degree) -> bool) {
        let marks = &mut self.marks.lock();
        search::climb(&self.taxonomy, self.tnorm, marks, start, floor, visit);
    }

    /// Crisp subsumption: whether a path leads up from the one sort to the other. Under the
    /// minimum, that is where the degree is positive.
    pub fn is_below(&self, sub: Sort, sup: Sort) -> bool {
        self.degree_if_below(sub, sup).is_some()
    }

    /// A shortest path among those that give the degree of `sub ≼ sup`, from `sub` upwards. It is
    /// empty where there is none, and where the degree is 1 by definition (`s ≼ s`, `s ≼ ⊤`).
    pub fn path(&self, sub: SortId, sup: SortId) -> Vec<Edge> {
        let found = self.degree_if_below(sub.into(), sup.into());
        let Some(degree) = found.filter(|_| sub != sup && sup != SortId::TOP) else {
            return Vec::new();
        };
        let gives_degree = |&(start, first): &(SortId, Degree)| {
            let rest = self.degree_if_below(start.into(), sup.into());
            rest.is_some_and(|rest| self.tnorm.compose(first, rest) == degree)
        };
        let through = |(start, first): (SortId, Degree)| {
            let out_of_leaf = (start != sub).then_some(Edge {
                sub,
                sup: start,
                degree: first,
            });
            let rest = match self.tnorm {
                TNorm::Minimum => search::path(&self.taxonomy, start, sup, degree),
                other => search::strongest_path(&self.taxonomy, other, start, sup),
            };
            out_of_leaf.into_iter().chain(rest).collect()
        };
        let paths = self.leaves.starts(sub).filter(gives_degree).map(through);
        paths.min_by_key(Vec::len).unwrap_or_default()
    }

    /// The sort and all above it except top, each with its degree, best first.
    pub fn supersorts(&self, sort: SortId) -> Vec<(SortId, Degree)> {
        let mut found = Vec::from_iter(self.leaves.contains(sort).then_some((sort, Degree::ONE)));
        for (start, first) in self.leaves.starts(sort) {
            self.climb(start, 0, |above, degree| {
                let degree = self.tnorm.compose(first, degree);
                found.extend((above != SortId::TOP).then_some((above, degree)));
                true
            });
        }
        if self.leaves.object(sort).is_some() {
            let mut seen = FxHashSet::default();
            tiny_sort::stable::sort_by_key(&mut found, |above| Reverse(above.1));
            found.retain(|above| seen.insert(above.0));
        }
        found
    }

    /// The greatest lower bound: the disjunction of the maximal common subsorts.
    #[inline]
    pub fn meet(&self, left: Sort, right: Sort) -> Sort {
        if left == right || right == Sort::TOP {
            return left;
        }
        if left == Sort::TOP {
            return right;
        }
        if self.are_apart(left, right) {
            return Sort::BOT;
        }
        remembered(&self.meets, (left.min(right), left.max(right)), || {
            self.find_meet(left, right)
        })
    }

    /// Whether two different sorts are both leaves, or both lowest in the taxonomy. A program
    /// compares such sorts by the million.
    #[inline]
    fn are_apart(&self, left: Sort, right: Sort) -> bool {
        let (Some(left), Some(right)) = (left.named(), right.named()) else {
            return false;
        };
        self.leaves.contains(left) == self.leaves.contains(right)
            && [left, right]
                .iter()
                .all(|&sort| self.taxonomy.children(sort).is_empty())
    }

    fn find_meet(&self, left: Sort, right: Sort) -> Sort {
        if self.is_below(left, right) {
            return left;
        }
        if self.is_below(right, left) {
            return right;
        }
        let (left_leaves, left_declared) = self.split(&self.members(left));
        let (right_leaves, right_declared) = self.split(&self.members(right));
        let sides = [&left_declared[..], &right_declared[..]];
        let mut members = match sides {
            // Beside leaves, the declared members may be comparable.
            [&[a], &[b]] if self.is_below(a.into(), b.into()) => vec![a],
            [&[a], &[b]] if self.is_below(b.into(), a.into()) => vec![b],
            _ => search::lower_bounds(&self.taxonomy, &mut self.marks.lock(), sides, true),
        };
        for (leaves, other) in [(left_leaves, right), (right_leaves, left)] {
            members.extend(
                leaves
                    .into_iter()
                    .filter(|&leaf| self.is_below(leaf.into(), other)),
            );
        }
        self.intern(members)
    }

    /// The meet of all common supersorts, which in a lattice is the least of them. It is above both
    /// sorts, and a disjunction where no common supersort is the least.
    ///
    /// The cost follows the number of sorts above the two.
    pub fn join(&self, left: Sort, right: Sort) -> Sort {
        if left == right && left.named().is_some() {
            return left;
        }
        let mut members = [self.members(left), self.members(right)].concat();
        let above = |&member: &SortId| -> FxHashSet<SortId> {
            self.supersorts(member).iter().map(|it| it.0).collect()
        };
        let both = |common, next| &common & &next;
        let Some(common) = members.iter().map(above).reduce(both) else {
            return Sort::BOT;
        };
        let parents = common.iter().flat_map(|&it| self.taxonomy.parents(it));
        let higher: FxHashSet<SortId> = parents.map(|edge| edge.0).collect();
        let least = common.difference(&higher);
        let met = least.fold(Sort::TOP, |met, &sort| self.meet(met, sort.into()));
        // A meet holds no objects, so one that is in none of its members is added.
        members.extend(self.members(met).iter());
        self.disjunction(&members)
    }

    /// Every sort of the taxonomy that lies at or below the given one, which is not top.
    pub fn subsorts(&self, sort: Sort) -> Vec<SortId> {
        let (_, declared) = self.split(&self.members(sort));
        let sides = [&declared[..], &declared[..]];
        search::lower_bounds(&self.taxonomy, &mut self.marks.lock(), sides, false)
    }
}
