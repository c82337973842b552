//! Fuzzy OSF algebras, the denotation of a term in one, and subsumption as denotation in the
//! algebra of graphs.

use std::{cell::RefCell, hash::Hash};

use rustc_hash::FxHashMap;

use crate::{Degree, Feature, Graph, NodeId, Signature, Sort, Term};

/// A domain on which sorts are fuzzy sets and features are functions.
///
/// Definition 3.1. Whoever implements it answers for the conditions on memberships.
pub trait Algebra {
    /// A member of the domain.
    type Element: Copy + Eq + Hash;

    /// The degree to which an element belongs to a sort.
    fn member(&self, element: Self::Element, sort: Sort) -> Degree;

    /// The value of a feature.
    fn apply(&self, element: Self::Element, feature: Feature) -> Self::Element;

    /// False for what [`apply`](Self::apply) gives where a partial feature has no value. No term
    /// denotes that. In the paper features are total, so it is always true.
    fn is_value(&self, _element: Self::Element) -> bool {
        true
    }
}

/// How far one element belongs to a term, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Denotation<E> {
    /// For each occurrence of the term: the element that its path reaches, and that element's
    /// degree in the sort written there. That is 0 where a partial feature has no value.
    pub reached: Vec<(E, Degree)>,
    /// Each tag's first occurrence. The elements reached there are the paper's assignment α.
    pub first: Vec<usize>,
    /// The later occurrences that reach another element than their tag's first.
    pub broken: Vec<usize>,
    /// 0 if a coreference is broken, else the minimum of the degrees.
    pub degree: Degree,
}

/// The denotation of a term, as written, at an element.
///
/// Definition 3.7 takes the best of all assignments. Features are functions, so at most one has a
/// positive degree, and one pass over the term finds it. By Proposition 3.11 this is also how far
/// the clause of the term is satisfied.
pub fn denote<A: Algebra>(algebra: &A, term: &Term, at: A::Element) -> Denotation<A::Element> {
    let mut reached: Vec<(A::Element, Degree)> = Vec::with_capacity(term.occurrences().len());
    let mut first = Vec::with_capacity(term.tag_count());
    let mut broken = Vec::new();
    for (position, here) in term.occurrences().iter().enumerate() {
        let element = here
            .parent()
            .map_or(at, |(parent, f)| algebra.apply(reached[parent].0, f));
        let degree = match here.sort {
            _ if !algebra.is_value(element) => Degree::ZERO,
            Some(sort) => algebra.member(element, sort),
            None => Degree::ONE,
        };
        reached.push((element, degree));
        match first.get(here.tag.index()) {
            None => first.push(position),
            Some(&earlier) if reached[earlier].0 != element => broken.push(position),
            Some(_) => {}
        }
    }
    let sorts = Degree::all(reached.iter().map(|&(_, degree)| degree));
    let degree = if broken.is_empty() {
        sorts
    } else {
        Degree::ZERO
    };
    Denotation {
        reached,
        first,
        broken,
        degree,
    }
}

/// The objects that a signature has named. Each is in its own sort, and in all above that.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct NamedObjects<'a>(pub &'a Signature);

impl Algebra for NamedObjects<'_> {
    type Element = NodeId;

    fn member(&self, object: NodeId, sort: Sort) -> Degree {
        let signature = self.0;
        let own = signature.sort_of(object);
        if sort == Sort::TOP || signature.members(sort).contains(&own) {
            return Degree::ONE;
        }
        // By way of its sorts, whose degrees are remembered for all of their objects.
        let through = |membership| signature.passed_up(membership, sort);
        Degree::any(signature.leaves.starts(own).map(through))
    }

    fn apply(&self, object: NodeId, feature: Feature) -> NodeId {
        self.0.leaves.objects[object.index()].value(feature)
    }

    fn is_value(&self, object: NodeId) -> bool {
        self.0.is_value(object)
    }
}

/// An element of the graph algebra that one graph generates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subgraph {
    /// The subgraph rooted at a node.
    At(NodeId),
    /// A lone top node. Each element and feature that it lacks lead to one of their own. Under
    /// partial features it stands for no value.
    Trivial(u32),
}

/// The paper's fuzzy OSF graph algebra, as far as one graph generates it.
///
/// Definitions 3.16 and 3.19. It is an interpretation by Proposition 3.18.
#[derive(Debug)]
pub struct GraphAlgebra<'a> {
    signature: &'a Signature,
    graph: &'a Graph,
    trivial: RefCell<FxHashMap<(Subgraph, Feature), u32>>,
    /// The element and the feature that lead to each trivial graph.
    origins: RefCell<Vec<(Subgraph, Feature)>>,
}

impl<'a> GraphAlgebra<'a> {
    /// The subalgebra that the graph generates.
    pub fn new(signature: &'a Signature, graph: &'a Graph) -> Self {
        GraphAlgebra {
            signature,
            graph,
            trivial: RefCell::default(),
            origins: RefCell::default(),
        }
    }

    /// The sort of an element's root.
    pub fn sort(&self, element: Subgraph) -> Sort {
        match element {
            Subgraph::At(node) => self.graph.sort(node),
            Subgraph::Trivial(_) => Sort::TOP,
        }
    }

    /// The elements from which a feature leads to one.
    pub(crate) fn owners(&self, element: Subgraph, feature: Feature) -> Vec<Subgraph> {
        match element {
            Subgraph::At(node) => {
                let leads_there = |&it: &NodeId| self.graph.follow(it, feature) == Some(node);
                self.graph
                    .nodes()
                    .filter(leads_there)
                    .map(Subgraph::At)
                    .collect()
            }
            Subgraph::Trivial(number) => {
                let (owner, own) = self.origins.borrow()[number as usize];
                Vec::from_iter((own == feature).then_some(owner))
            }
        }
    }
}

impl Algebra for GraphAlgebra<'_> {
    type Element = Subgraph;

    fn member(&self, element: Subgraph, sort: Sort) -> Degree {
        self.signature.degree(self.sort(element), sort)
    }

    fn apply(&self, element: Subgraph, feature: Feature) -> Subgraph {
        if let Subgraph::At(node) = element
            && let Some(target) = self.graph.follow(node, feature)
        {
            return Subgraph::At(target);
        }
        let mut trivial = self.trivial.borrow_mut();
        Subgraph::Trivial(*trivial.entry((element, feature)).or_insert_with(|| {
            let mut origins = self.origins.borrow_mut();
            origins.push((element, feature));
            origins.len() as u32 - 1
        }))
    }

    fn is_value(&self, element: Subgraph) -> bool {
        matches!(element, Subgraph::At(_)) || !self.signature.has_partial_features()
    }
}

/// The degree of `sub ≼ sup`, with its map or its obstacle. Features that lead to top do not count,
/// unless they are partial.
///
/// Definition 5.9 speaks of all interpretations. By Theorem 5.12 the one of graphs decides, and by
/// Theorem 4.9 the best morphism there has the degree of this denotation.
pub fn subsumption(signature: &Signature, sub: &Graph, sup: &Term) -> Denotation<Subgraph> {
    denote(
        &GraphAlgebra::new(signature, sub),
        sup,
        Subgraph::At(sub.root()),
    )
}

/// Whether two graphs are the same up to tags, and up to total features that lead to top.
///
/// Definition 5.4. By Theorem 5.6 these are the graphs that are below each other.
pub fn equivalent(signature: &Signature, left: &Graph, right: &Graph) -> bool {
    let below = |sub, sup: &Graph| subsumption(signature, sub, &sup.term()).degree == Degree::ONE;
    below(left, right) && below(right, left)
}
