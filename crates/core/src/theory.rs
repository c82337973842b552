//! Sort definitions and their inheritance, after Aït-Kaci, Podelski and Goldstein, *Order-sorted
//! feature theory unification* (1997).

pub(crate) mod definition;
pub(crate) mod inheritance;
pub(crate) mod sharing;

use std::rc::Rc;
use std::sync::atomic::Ordering;

use rustc_hash::FxHashSet;

use self::inheritance::{Definitions, Inheritance};
use crate::unfolding::{self, faults};
use crate::unification::Input;
use crate::{
    Algebra, Clash, Clause, Definition, Denotation, FullDefinition, Interpretation, Join,
    NamedObjects, NodeId, Signature, Sort, SortId, Subsumption, TNorm, Term, Unfolding, comparison,
    denote, join,
};

/// An object that does not match a definition of one of its sorts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The position of the membership that makes the definition apply.
    pub membership: usize,
    /// The position of the definition.
    pub definition: usize,
    /// The denotation of its body at the object, which has degree 0.
    pub denotation: Denotation<NodeId>,
}

/// Definitions, with what has been worked out about them. Every call must be given the same
/// signature.
///
/// ```
/// use fuzzy_osf_core::{Definition, Feature, Signature, SortId, Taxonomy, Term, Theory};
///
/// let ([movie, director], made_by) = ([1, 2].map(SortId::new), Feature::new(0));
/// let signature = Signature::new(Taxonomy::new(3, &[]).0);
/// let made_by_some = |maker: SortId| {
///     let mut term = Term::of_sort(movie.into());
///     term.push(0, made_by, None, Some(maker.into()));
///     term
/// };
/// let theory = Theory::new(vec![Definition { sort: movie, body: made_by_some(director) }]);
///
/// let graph = theory.unify(&signature, &[made_by_some(SortId::TOP)], 1_000).outcome.unwrap().graph;
/// assert_eq!(graph.term(), made_by_some(director));
/// ```
#[derive(Debug, Default)]
pub struct Theory {
    definitions: Definitions,
}

impl Theory {
    /// A sort may have several definitions; all of them hold.
    pub fn new(definitions: Vec<Definition>) -> Theory {
        Theory {
            definitions: Definitions::new(definitions),
        }
    }

    /// The definitions, in the order given.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions.list
    }

    /// A sort's full definition; none if no definition applies. That of a disjunction is what the
    /// full definitions of its members share.
    pub fn full(
        &self,
        signature: &Signature,
        sort: Sort,
    ) -> Result<Option<Rc<FullDefinition>>, Rc<Clash>> {
        match self.inheritance(signature).full(sort) {
            Ok(full) => Ok(full.map(|full| full.copy())),
            Err(clash) => Err(Rc::new(Clash::clone(&clash))),
        }
    }

    /// Whether any definition applies to a sort, be it one that nothing can satisfy.
    #[doc(hidden)]
    pub fn applies(&self, signature: &Signature, sort: Sort) -> bool {
        !matches!(self.inheritance(signature).full(sort), Ok(None))
    }

    /// [`unify`](crate::unify), with every node obeying the full definition of its sort.
    /// A step applies one node of a definition or adds one feature; at most `limit` are taken.
    pub fn unify(&self, signature: &Signature, terms: &[Term], limit: usize) -> Unfolding {
        unfolding::unfold(&self.inheritance(signature), Input::Terms(terms), limit)
    }

    /// [`solve`](crate::solve), likewise.
    pub fn solve(&self, signature: &Signature, clause: &Clause, limit: usize) -> Unfolding {
        unfolding::unfold(&self.inheritance(signature), Input::Clause(clause), limit)
    }

    /// [`subsumption`](crate::subsumption), with `sub` normalized and obeying the definitions.
    /// Each sort that is written in `sup` counts as far as its node is known to be in it, by the
    /// node's own sort or by a definition.
    pub fn subsume(
        &self,
        signature: &Signature,
        sub: &Term,
        sup: &Term,
        limit: usize,
    ) -> Subsumption {
        comparison::subsume(&self.inheritance(signature), sub, sup, limit)
    }

    /// What the normal forms of two terms have in common; none if that has more than `most` nodes
    /// and arcs. The cost follows its size, which for cyclic terms can be the product of theirs.
    pub fn join(
        &self,
        signature: &Signature,
        terms: [&Term; 2],
        limit: usize,
        most: usize,
    ) -> Option<Join> {
        join::join(&self.inheritance(signature), terms, limit, most)
    }

    /// The clash in every instance of a sort, if one is found. Its path starts at that instance.
    /// The question is undecidable in general, so the search is bounded.
    pub fn fault(&self, signature: &Signature, sort: Sort) -> Option<Rc<Clash>> {
        faults::clash_of(&self.inheritance(signature), sort).map(Rc::new)
    }

    /// The positions of the definitions whose sorts have a [`fault`](Self::fault), each with that.
    /// The search ends after about `work` visits of a sort or a node.
    pub fn faults(&self, signature: &Signature, work: usize) -> Vec<(usize, Clash)> {
        let inheritance = self.inheritance(signature);
        let is_sound = faults::sound_from_below(&inheritance, work / 2);
        let definitions = self.definitions().iter().enumerate();
        definitions
            .filter(|(_, definition)| is_sound.get(definition.sort.index()) != Some(&true))
            .filter(|(_, definition)| {
                inheritance.work() <= work || faults::is_known(&inheritance, definition.sort.into())
            })
            .filter_map(|(position, definition)| {
                Some((
                    position,
                    faults::clash_of(&inheritance, definition.sort.into())?,
                ))
            })
            .collect()
    }

    /// The definitions that objects break, once for each object and definition.
    /// The search ends after about `work` visits of a sort or a node.
    pub fn violations(
        &self,
        interpretation: &Interpretation,
        memberships: impl IntoIterator<Item = (NodeId, SortId)>,
        work: usize,
    ) -> Vec<Violation> {
        let mut violations = Vec::new();
        if self.definitions().is_empty() {
            return violations;
        }
        let inheritance = self.inheritance(interpretation.signature);
        let mut checked = FxHashSet::default();
        for (membership, (object, sort)) in memberships.into_iter().enumerate() {
            for definition in inheritance.inherited(sort) {
                let Definition { sort, body } = &self.definitions()[definition];
                inheritance.spend(body.occurrences().len());
                if inheritance.work() > work {
                    return violations;
                }
                if !checked.insert((object, definition)) {
                    continue;
                }
                let denotation = match interpretation.signature.has_objects() {
                    true => denote(&NamedObjects(interpretation.signature), body, object),
                    false => denote(interpretation, body, object),
                };
                // Another t-norm can leave the object outside a supersort.
                let is_member = || {
                    interpretation.signature.tnorm() == TNorm::Minimum
                        || interpretation.member(object, (*sort).into()).is_positive()
                };
                if !denotation.degree.is_positive() && is_member() {
                    violations.push(Violation {
                        membership,
                        definition,
                        denotation,
                    });
                }
            }
        }
        violations
    }

    /// The positions of the definitions that a sort inherits, its own among them, in ascending
    /// order.
    // Only programs written for release 1 call this and `work`.
    #[doc(hidden)]
    pub fn inherited(&self, signature: &Signature, sort: SortId) -> Vec<usize> {
        self.inheritance(signature).inherited(sort)
    }

    /// How many sorts and nodes have been visited so far.
    #[doc(hidden)]
    pub fn work(&self) -> usize {
        self.definitions.work.load(Ordering::Relaxed)
    }

    pub(crate) fn inheritance<'a>(&'a self, signature: &'a Signature) -> Inheritance<'a> {
        Inheritance::new(&self.definitions, signature)
    }
}
