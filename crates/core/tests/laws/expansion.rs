//! Random definitions, and their slow and obvious expansion.

use std::collections::HashSet;

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;

/// An expansion is given up at this size, and a search of choices after so many expansions.
const TAGS: usize = 400;
const EXPANSIONS: usize = 300;

/// A term, and for some of its occurrences further sorts, with which it has a disjunction there.
#[derive(Clone, Debug)]
pub(crate) struct Draft(Term, Vec<Option<Vec<usize>>>);

impl Draft {
    pub(crate) fn term(&self, signature: &Signature) -> Term {
        resorted(&self.0, |position, sort| {
            match (sort?.named()?, &self.1[position]) {
                (id, Some(others)) if id != SortId::TOP => {
                    let members = others.iter().map(|&it| SortId::new(it)).chain([id]);
                    Some(signature.disjunction(&members.collect::<Vec<_>>()))
                }
                _ => sort,
            }
        })
    }
}

pub(crate) fn draft() -> impl Strategy<Value = Draft> {
    let further = vec(proptest::option::weighted(0.25, vec(1..SORTS, 1..3)), 5);
    (term(), further).prop_map(|(term, further)| Draft(term, further))
}

/// The same term with other sorts, given each position and its sort.
pub(crate) fn resorted(term: &Term, sort: impl Fn(usize, Option<Sort>) -> Option<Sort>) -> Term {
    let mut copy = Term::new(sort(0, term.occurrences()[0].sort));
    for (position, here) in term.occurrences().iter().enumerate() {
        if let Some((parent, feature)) = here.parent() {
            let known = (here.tag.index() < copy.tag_count()).then_some(here.tag);
            copy.push(parent, feature, known, sort(position, here.sort));
        }
    }
    copy
}

/// Defined sorts with their bodies.
pub(crate) type Drafts = Vec<(usize, Draft)>;

pub(crate) fn drafts() -> impl Strategy<Value = Drafts> {
    vec((1..SORTS, draft()), 1..5)
}

/// The roots of the bodies have no sort, or most would clash with the defined one.
pub(crate) fn definitions(signature: &Signature, drafts: &[(usize, Draft)]) -> Vec<Definition> {
    let definition = |(sort, draft): &(usize, Draft)| Definition {
        sort: SortId::new(*sort),
        body: resorted(&draft.term(signature), |at, sort| sort.filter(|_| at > 0)),
    };
    drafts.iter().map(definition).collect()
}

/// The expansion has become too large to tell anything.
#[derive(Debug)]
pub(crate) struct TooLarge;

/// A query's clause with copies of definitions.
#[derive(Clone)]
pub(crate) struct Expansion<'a> {
    signature: &'a Signature,
    theory: &'a Theory,
    clause: Clause,
    /// For each tag, the copies that lie between it and the query.
    levels: Vec<usize>,
    /// Tags beyond this level get no copies.
    depth: usize,
    served: HashSet<(usize, Sort)>,
}

impl<'a> Expansion<'a> {
    pub(crate) fn new(
        signature: &'a Signature,
        theory: &'a Theory,
        query: &Term,
        depth: usize,
    ) -> Self {
        Expansion {
            signature,
            theory,
            clause: query.clause(),
            levels: vec![0; query.tag_count()],
            depth,
            served: HashSet::new(),
        }
    }

    /// Copies each definition, whole, onto every node that has its sort. None for a clash.
    pub(crate) fn expand(&mut self) -> Result<Option<Unifier>, TooLarge> {
        loop {
            let Ok(solved) = solve(self.signature, &self.clause) else {
                return Ok(None);
            };
            let (image, before) = (&solved.witnesses[0].image, self.served.len());
            let on_nodes = self.served.iter().map(|&(tag, sort)| (image[tag], sort));
            let mut served: HashSet<(NodeId, Sort)> = on_nodes.collect();
            for (tag, &node) in image.iter().enumerate() {
                let sort = solved.graph.sort(node);
                if self.levels[tag] <= self.depth && served.insert((node, sort)) {
                    self.served.insert((tag, sort));
                    self.bodies(sort)
                        .iter()
                        .for_each(|body| self.copy(body, tag));
                }
            }
            if self.served.len() == before {
                return Ok(Some(solved));
            } else if self.levels.len() > TAGS {
                return Err(TooLarge);
            }
        }
    }

    fn bodies(&self, sort: Sort) -> Vec<Term> {
        if sort.named().is_none() {
            return match self.theory.full(self.signature, sort) {
                Ok(shared) => Vec::from_iter(shared.map(|full| full.graph.term())),
                Err(_) => vec![Term::of_sort(Sort::BOT)],
            };
        }
        let all = self.theory.definitions().iter();
        let above = all.filter(|it| self.signature.is_below(sort, it.sort.into()));
        above.map(|it| it.body.clone()).collect()
    }

    fn copy(&mut self, body: &Term, onto: usize) {
        let first = self.levels.len();
        self.levels
            .resize(first + body.tag_count(), self.levels[onto] + 1);
        for constraint in body.clause().constraints() {
            self.clause
                .push(constraint.rename(|it| Tag::new(first + it.index())));
        }
        self.clause
            .push(Constraint::Equal(Tag::new(onto), Tag::new(first)));
    }

    /// Expands, and drops from each disjunction the members with which every choice of the others
    /// clashes, until none is left to drop.
    pub(crate) fn close(&mut self) -> Result<Option<Unifier>, TooLarge> {
        let mut budget = EXPANSIONS;
        'again: loop {
            let Some(solved) = self.expand()? else {
                return Ok(None);
            };
            for (tag, sort) in self.disjunctions(&solved) {
                let mut kept = Vec::new();
                for &member in self.signature.members(sort).iter() {
                    if self
                        .with(tag, member.into())
                        .can_be_satisfied(&mut budget)?
                    {
                        kept.push(member);
                    }
                }
                if self.signature.disjunction(&kept) != sort {
                    *self = self.with(tag, self.signature.disjunction(&kept));
                    continue 'again;
                }
            }
            return Ok(Some(solved));
        }
    }

    fn can_be_satisfied(mut self, budget: &mut usize) -> Result<bool, TooLarge> {
        *budget = budget.checked_sub(1).ok_or(TooLarge)?;
        let Some(solved) = self.expand()? else {
            return Ok(false);
        };
        let Some(&(tag, sort)) = self.disjunctions(&solved).first() else {
            return Ok(true);
        };
        for &member in self.signature.members(sort).iter() {
            if self.with(tag, member.into()).can_be_satisfied(budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// One tag of each node that has a disjunction with a defined member.
    fn disjunctions(&self, solved: &Unifier) -> Vec<(Tag, Sort)> {
        let mut seen = HashSet::new();
        let image = solved.witnesses[0].image.iter().enumerate();
        let near = image.filter(|&(tag, node)| self.levels[tag] <= self.depth && seen.insert(node));
        let is_defined = |member: &SortId| !self.bodies((*member).into()).is_empty();
        near.map(|(tag, &node)| (Tag::new(tag), solved.graph.sort(node)))
            .filter(|it| {
                it.1.named().is_none() && self.signature.members(it.1).iter().any(is_defined)
            })
            .collect()
    }

    fn with(&self, tag: Tag, sort: Sort) -> Self {
        let mut narrowed = self.clone();
        narrowed.clause.push(Constraint::Sort(tag, sort));
        narrowed
    }
}
