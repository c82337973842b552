//! Unification and its degree (the paper's section 6), on the union-find engine.

use crate::overlay::overlay;
use crate::recent::Recent;
use crate::store::{Conflict, Store};
use crate::{Clash, Clause, Constraint, Degree, Graph, NodeId, Signature, Tag, Term};

/// The homomorphism from one input into the result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The node of the result for each tag of the input: the paper's map h.
    pub image: Vec<NodeId>,
    /// The minimum, over the sorts written in the input, of *final sort ≼ written sort*.
    pub degree: Degree,
}

/// A consistent result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unifier {
    /// The normal form.
    pub graph: Graph,
    /// One witness for each input.
    pub witnesses: Vec<Witness>,
}

impl Unifier {
    /// The unification degree: the minimum over the inputs.
    pub fn degree(&self) -> Degree {
        Degree::all(self.witnesses.iter().map(|witness| witness.degree))
    }
}

/// What is to be normalized.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Terms(&'a [Term]),
    Clause(&'a Clause),
}

impl Input<'_> {
    /// The tags from which a clash is located: the terms' roots, or every tag of a clause.
    pub(crate) fn roots(self) -> Vec<Tag> {
        match self {
            Input::Clause(clause) => (0..clause.tag_count()).map(Tag::new).collect(),
            Input::Terms(terms) => {
                let firsts = terms.iter().scan(0, |next, term| {
                    Some(std::mem::replace(next, *next + term.tag_count()))
                });
                firsts.map(Tag::new).collect()
            }
        }
    }

    /// Whether a sort that is written in it stands for an object.
    pub(crate) fn names_object(self, signature: &Signature) -> bool {
        match self {
            Input::Terms(terms) => {
                let occurrences = terms.iter().flat_map(Term::occurrences);
                let mut sorts = occurrences.filter_map(|here| here.sort);
                sorts.any(|sort| signature.names_object(sort))
            }
            Input::Clause(clause) => clause
                .constraints()
                .iter()
                .any(|it| matches!(*it, Constraint::Sort(_, sort) if signature.names_object(sort))),
        }
    }

    /// The domains and ranges of its features, which count as written: for each term, or for the
    /// clause, the tags and their sorts.
    pub(crate) fn typed(self, signature: &Signature) -> Vec<Vec<Constraint>> {
        let typing = signature.typing();
        let implied = |clause: &Clause| {
            let constraints = clause.constraints().iter();
            constraints.flat_map(|&it| typing.implied(it)).collect()
        };
        match self {
            _ if typing.is_empty() => Vec::new(),
            Input::Clause(clause) => vec![implied(clause)],
            Input::Terms(terms) => terms.iter().map(|term| implied(&term.clause())).collect(),
        }
    }

    /// Fills an empty store.
    pub(crate) fn tell(self, store: &mut Store) -> Result<(), Conflict> {
        self.tell_written(store)?;
        let typed = self.typed(store.signature);
        if typed.is_empty() {
            return Ok(());
        }
        for (constraints, root) in typed.iter().zip(self.roots()) {
            for constraint in constraints {
                store.tell(constraint.rename(|tag| Tag::new(root.index() + tag.index())))?;
            }
        }
        Ok(())
    }

    fn tell_written(self, store: &mut Store) -> Result<(), Conflict> {
        match self {
            Input::Clause(clause) => {
                store.grow(clause.tag_count());
                // Structure first, so that a clash is found with the path that leads to it.
                let is_sort = |c: &&Constraint| matches!(c, Constraint::Sort(..));
                let all = clause.constraints().iter();
                let mut ordered = all
                    .clone()
                    .filter(|c| !is_sort(c))
                    .chain(all.filter(is_sort));
                ordered.try_for_each(|&constraint| store.tell(constraint))
            }
            Input::Terms(terms) => {
                store.grow(terms.iter().map(Term::tag_count).sum::<usize>().max(1));
                terms.iter().zip(self.roots()).try_for_each(|(term, root)| {
                    store.tell_term(term, root)?;
                    store.tell(Constraint::Equal(Tag::new(0), root))
                })
            }
        }
    }

    /// Reads the witnesses off the final sorts, given each tag's node.
    pub(crate) fn witnesses(
        self,
        signature: &Signature,
        graph: &Graph,
        nodes: &[NodeId],
    ) -> Vec<Witness> {
        let degree = |image: &[NodeId], tag: Tag, written| {
            signature.degree(graph.sort(image[tag.index()]), written)
        };
        let least = |image: &[NodeId], constraints: &[Constraint]| {
            Degree::all(constraints.iter().filter_map(|&c| match c {
                Constraint::Sort(tag, written) => Some(degree(image, tag, written)),
                _ => None,
            }))
        };
        let mut witnesses: Vec<Witness> = match self {
            Input::Clause(clause) => vec![Witness {
                image: nodes[..clause.tag_count()].to_vec(),
                degree: least(nodes, clause.constraints()),
            }],
            Input::Terms(terms) => {
                let witness = |(term, root): (&Term, Tag)| {
                    let image = &nodes[root.index()..][..term.tag_count()];
                    let mut recent = Recent::new(Degree::ONE);
                    let degrees = term.occurrences().iter().filter_map(|here| {
                        let (sub, sup) = (graph.sort(image[here.tag.index()]), here.sort?);
                        Some(recent.of(sub, sup, || signature.degree(sub, sup)))
                    });
                    Witness {
                        image: image.to_vec(),
                        degree: Degree::all(degrees),
                    }
                };
                terms.iter().zip(self.roots()).map(witness).collect()
            }
        };
        for (witness, typed) in witnesses.iter_mut().zip(self.typed(signature)) {
            witness.degree = witness.degree.min(least(&witness.image, &typed));
        }
        witnesses
    }

    /// The normal form, and each tag's node.
    pub(crate) fn graph(self, signature: &Signature) -> Result<(Graph, Vec<NodeId>), Clash> {
        if let Input::Terms(terms) = self
            && signature.typing().is_empty()
            && let Some(found) = overlay(signature, terms)
        {
            return Ok(found);
        }
        let mut store = Store::new(signature);
        self.tell(&mut store)
            .map_err(|conflict| store.clash(conflict, self.roots()))?;
        Ok(store.graph())
    }

    pub(crate) fn normalize(self, signature: &Signature) -> Result<Unifier, Clash> {
        let (graph, nodes) = self.graph(signature)?;
        Ok(Unifier {
            witnesses: self.witnesses(signature, &graph, &nodes),
            graph,
        })
    }
}

/// The greatest lower bound of the terms, each of which has tags of its own, in O(n log n) meets
/// and steps. One term gives its normal form.
///
/// Definition 6.1 and Algorithm 1, which Theorems 6.2 and 6.3 show to be right. Classes of tags
/// take the place of the rules, whose order does not matter (Theorem 2.11).
pub fn unify(signature: &Signature, terms: &[Term]) -> Result<Unifier, Clash> {
    Input::Terms(terms).normalize(signature)
}

/// The normal form of a clause, as a graph rooted at tag 0, with one witness.
pub fn solve(signature: &Signature, clause: &Clause) -> Result<Unifier, Clash> {
    Input::Clause(clause).normalize(signature)
}
