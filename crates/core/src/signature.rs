//! The fuzzy sort lattice: degrees and meets over a taxonomy, completed by disjunctions.

use std::rc::Rc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::search::{self, Marks};
use crate::{Degree, Edge, SortId, Taxonomy};

const DISJUNCTION: u32 = 1 << 31;
/// The tables of known degrees and meets start afresh at this size.
const REMEMBERED: usize = 1 << 16;

/// A named sort, a disjunction of incomparable ones, or bottom.
///
/// Equal sorts of one [`Signature`] have equal handles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sort(u32);

impl Sort {
    /// The greatest sort.
    pub const TOP: Sort = Sort(0);
    /// The least sort, which has no instance.
    pub const BOT: Sort = Sort(u32::MAX);

    /// The sort's id, unless it is a disjunction or bottom.
    #[inline]
    pub fn named(self) -> Option<SortId> {
        (self.0 < DISJUNCTION).then_some(SortId::new(self.0 as usize))
    }
}

impl From<SortId> for Sort {
    #[inline]
    fn from(id: SortId) -> Sort {
        Sort(id.index() as u32)
    }
}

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
    /// The parent of each sort added after the taxonomy was built.
    leaves: Mutex<Vec<SortId>>,
    disjunctions: Mutex<Disjunctions>,
    degrees: Mutex<FxHashMap<(Sort, Sort), Degree>>,
    meets: Mutex<FxHashMap<(Sort, Sort), Sort>>,
    marks: Mutex<Marks>,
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
            taxonomy,
            leaves: Mutex::default(),
            disjunctions: Mutex::default(),
            degrees: Mutex::default(),
            meets: Mutex::default(),
            marks: Mutex::default(),
        }
    }

    /// The declared sorts and edges.
    pub fn taxonomy(&self) -> &Taxonomy {
        &self.taxonomy
    }

    /// Adds a sort, such as a constant, directly and fully below a sort of the taxonomy.
    /// It takes the next free id, and changes no existing degree or meet.
    pub fn add_leaf(&self, parent: SortId) -> SortId {
        let mut leaves = self.leaves.lock();
        leaves.push(parent);
        SortId::new(self.taxonomy.sort_count() + leaves.len() - 1)
    }

    /// The parent of a sort made by [`add_leaf`](Self::add_leaf).
    pub fn leaf_parent(&self, sort: SortId) -> Option<SortId> {
        let position = sort.index().checked_sub(self.taxonomy.sort_count())?;
        self.leaves.lock().get(position).copied()
    }

    /// The named sorts of a disjunction: one for a named sort, none for bottom.
    pub fn members(&self, sort: Sort) -> Rc<[SortId]> {
        match sort.named() {
            Some(id) => Rc::new([id]),
            None if sort == Sort::BOT => Rc::new([]),
            None => self.disjunctions.lock().members[(sort.0 - DISJUNCTION) as usize][..].into(),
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
        let is_covered = |leaf: SortId| {
            self.leaf_parent(leaf)
                .is_some_and(|p| self.is_below(p.into(), covered))
        };
        members.extend(leaves.into_iter().filter(|&leaf| !is_covered(leaf)));
        self.intern(members)
    }

    fn split(&self, sorts: &[SortId]) -> (Vec<SortId>, Vec<SortId>) {
        sorts
            .iter()
            .partition(|sort| sort.index() >= self.taxonomy.sort_count())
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
                    Sort(DISJUNCTION + all.len() as u32 - 1)
                })
            }
        }
    }

    /// The degree of `sub ≼ sup`: the weakest edge of the best path. For disjunctions, the
    /// minimum over the members of `sub` of the maximum over those of `sup`.
    ///
    /// The cost follows the number of sorts above `sub`.
    #[inline]
    pub fn degree(&self, sub: Sort, sup: Sort) -> Degree {
        if sub == sup || sup == Sort::TOP {
            return Degree::ONE;
        }
        remembered(&self.degrees, (sub, sup), || {
            let targets = self.members(sup);
            Degree::all(
                self.members(sub)
                    .iter()
                    .map(|&member| self.best(member, &targets)),
            )
        })
    }

    /// The greatest degree to which a sort lies below one of the sorted targets.
    fn best(&self, sub: SortId, targets: &[SortId]) -> Degree {
        let is_target = |sort| targets.binary_search(&sort).is_ok();
        if is_target(sub) {
            return Degree::ONE;
        }
        let declared = targets.partition_point(|sort| sort.index() < self.taxonomy.sort_count());
        let floor = match targets[..declared] {
            [] => return Degree::ZERO,
            [only] => self.taxonomy.depth(only),
            _ => 0,
        };
        let start = self.leaf_parent(sub).unwrap_or(sub);
        let mut found = Degree::ZERO;
        search::climb(
            &self.taxonomy,
            &mut self.marks.lock(),
            start,
            floor,
            |sort, degree| {
                if is_target(sort) {
                    found = degree;
                }
                !found.is_positive()
            },
        );
        found
    }

    /// Crisp subsumption: whether the degree is positive.
    pub fn is_below(&self, sub: Sort, sup: Sort) -> bool {
        self.degree(sub, sup).is_positive()
    }

    /// A shortest path among those that give the degree of `sub ≼ sup`, from `sub` upwards.
    /// It is empty where the degree is 0, and where it is 1 by definition (`s ≼ s`, `s ≼ ⊤`).
    pub fn path(&self, sub: SortId, sup: SortId) -> Vec<Edge> {
        let degree = self.degree(sub.into(), sup.into());
        if sub == sup || sup == SortId::TOP || !degree.is_positive() {
            return Vec::new();
        }
        let first = self.leaf_parent(sub).map(|sup| Edge {
            sub,
            sup,
            degree: Degree::ONE,
        });
        let start = first.map_or(sub, |edge| edge.sup);
        first
            .into_iter()
            .chain(search::path(&self.taxonomy, start, sup, degree))
            .collect()
    }

    /// The sort and all above it except top, each with its degree, best first.
    pub fn supersorts(&self, sort: SortId) -> Vec<(SortId, Degree)> {
        let parent = self.leaf_parent(sort);
        let mut found = Vec::from_iter(parent.map(|_| (sort, Degree::ONE)));
        let marks = &mut self.marks.lock();
        search::climb(
            &self.taxonomy,
            marks,
            parent.unwrap_or(sort),
            0,
            |above, degree| {
                found.extend((above != SortId::TOP).then_some((above, degree)));
                true
            },
        );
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
        let is_leaf = |sort: SortId| sort.index() >= self.taxonomy.sort_count();
        is_leaf(left) == is_leaf(right)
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

    /// Every sort of the taxonomy that lies at or below the given one, which is not top.
    pub fn subsorts(&self, sort: Sort) -> Vec<SortId> {
        let (_, declared) = self.split(&self.members(sort));
        let sides = [&declared[..], &declared[..]];
        search::lower_bounds(&self.taxonomy, &mut self.marks.lock(), sides, false)
    }
}
