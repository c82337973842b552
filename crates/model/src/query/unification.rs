//! `t`, `t1 & t2` and `solve`: a normal form and its degree.

use std::sync::OnceLock;

use fuzzy_osf_core::recent::Recent;
use fuzzy_osf_core::{
    Clash, Clause, Constraint, Degree, Feature, NodeId, Several, Sort, Tag, Term, Unfolding,
    Unifier,
};
use fuzzy_osf_syntax::limits::TRACED_CONSTRAINTS;
use rustc_hash::FxHashMap;

use super::terms::{Terms, numbered, shape};
use crate::derivation::{Derivation, Owed};
use crate::knowledge::Knowledge;
use crate::tags::{TagNames, WrittenTags};

pub enum Input {
    Terms(Vec<Term>),
    Clause(Clause),
}

impl Input {
    /// Each term's root and constraints, over the tags of the whole query. A clause is one part.
    /// The domains and ranges of its features count as written.
    pub fn parts(&self, knowledge: &Knowledge) -> Vec<(Tag, Vec<Constraint>)> {
        let parts = match self {
            Input::Terms(terms) => numbered(terms),
            Input::Clause(clause) => vec![(Tag::new(0), clause.constraints().to_vec())],
        };
        let typed = |(root, part)| (root, knowledge.signature.typing().completed(part));
        parts.into_iter().map(typed).collect()
    }

    /// The features that are written in it.
    pub fn features(&self) -> Vec<Feature> {
        let feature = |constraint: &Constraint| match *constraint {
            Constraint::Feature(_, feature, _) => Some(feature),
            _ => None,
        };
        self.conjunction()
            .constraints()
            .iter()
            .filter_map(feature)
            .collect()
    }

    /// All as one clause, in which the roots of terms are equal.
    fn conjunction(&self) -> Clause {
        match self {
            Input::Terms(terms) => Term::conjunction(terms),
            Input::Clause(clause) => clause.clone(),
        }
    }
}

/// A sort that is asked of a node of the result.
#[derive(Clone, Copy)]
pub struct Demand {
    pub node: NodeId,
    /// The node's final sort.
    pub sub: Sort,
    /// The sort that is asked for.
    pub sup: Sort,
    pub degree: Degree,
}

/// A sort that is written for a tag of one part of the input.
pub struct WrittenSort {
    pub part: usize,
    pub tag: Tag,
    pub demand: Demand,
}

/// A sort that definitions ask for.
pub struct DefinedSort {
    /// By position.
    pub definitions: Vec<usize>,
    pub demand: Demand,
}

pub struct Unification {
    pub input: Input,
    /// Of the written tags, and of those that definitions add.
    pub names: TagNames,
    pub outcome: Result<Unifier, Clash>,
    /// These and `defined` are empty for a clash. The least of their degrees is that of the result.
    pub written: Vec<WrittenSort>,
    pub defined: Vec<DefinedSort>,
    /// What the definitions added, in order.
    pub owed: Vec<Owed>,
    /// The arcs of the result that the query did not have.
    pub added: Vec<(NodeId, Feature)>,
    /// The node of each tag that the definitions added.
    new_nodes: Vec<NodeId>,
    /// False if the step limit stopped the definitions.
    pub is_complete: bool,
    /// A feature with several values that it has met, so that the outcome is no answer.
    pub several: Option<Several>,
    /// How many constraints the domains and ranges add.
    typed_count: usize,
    derivation: OnceLock<Box<Derivation>>,
}

impl Unification {
    pub(crate) fn of_terms(knowledge: &Knowledge, Terms { terms, tags }: Terms) -> Unification {
        let found = knowledge
            .theory
            .unify(&knowledge.signature, &terms, knowledge.settings.steps);
        Unification::new(knowledge, Input::Terms(terms), &tags, found)
    }

    pub(crate) fn of_clause(
        knowledge: &Knowledge,
        clause: Clause,
        tags: WrittenTags,
    ) -> Unification {
        let found = knowledge
            .theory
            .solve(&knowledge.signature, &clause, knowledge.settings.steps);
        Unification::new(knowledge, Input::Clause(clause), &[tags], found)
    }

    /// `found` is what the core made of the input.
    pub(crate) fn new(
        knowledge: &Knowledge,
        input: Input,
        tags: &[WrittenTags],
        found: Unfolding,
    ) -> Unification {
        let mut names = TagNames::new(tags);
        let new_tags = found.steps.iter().filter_map(|step| match step.constraint {
            Constraint::Feature(.., new) => Some(new.index()),
            _ => None,
        });
        names.insert(new_tags.clone().min().unwrap_or(0), new_tags.count());
        let (written, defined) = match &found.outcome {
            Ok(unifier) => (
                written_sorts(knowledge, &input, unifier),
                defined_sorts(&found, unifier),
            ),
            Err(_) => (Vec::new(), Vec::new()),
        };
        let owed = |(step, cause): (fuzzy_osf_core::Owed, _)| Owed {
            constraint: step.constraint,
            sort: step.sort,
            sources: step.sources,
            cause,
        };
        let typing = knowledge.signature.typing();
        let typed_count = match typing.is_empty() {
            true => 0,
            false => {
                let written = input.conjunction();
                typing.completed(written.constraints().into()).len() - written.constraints().len()
            }
        };
        Unification {
            several: found.several,
            typed_count,
            input,
            names,
            outcome: found.outcome,
            written,
            defined,
            owed: found
                .steps
                .into_iter()
                .zip(found.causes)
                .map(owed)
                .collect(),
            added: found.added,
            new_nodes: found.nodes,
            is_complete: found.is_complete,
            derivation: OnceLock::new(),
        }
    }

    /// Bottom is fully below every term, so a clash has degree 1.
    pub fn degree(&self) -> Degree {
        self.outcome.as_ref().map_or(Degree::ONE, Unifier::degree)
    }

    /// The degree against each term; none for a clause.
    pub fn degrees(&self) -> Vec<Degree> {
        match (&self.input, &self.outcome) {
            (Input::Clause(_), _) => Vec::new(),
            (Input::Terms(terms), Err(_)) => vec![Degree::ONE; terms.len()],
            (Input::Terms(_), Ok(unifier)) => unifier
                .witnesses
                .iter()
                .map(|witness| witness.degree)
                .collect(),
        }
    }

    /// Whether the input is a single term.
    pub fn is_normalization(&self) -> bool {
        matches!(&self.input, Input::Terms(terms) if terms.len() == 1)
    }

    /// The first demand that gives a degree below 1, and the definitions that make it.
    pub fn weakest_link(&self) -> Option<(Demand, &[usize])> {
        let least = Some(self.degree()).filter(|&degree| degree < Degree::ONE)?;
        let written = self.written.iter().map(|sort| (sort.demand, &[][..]));
        let defined = self
            .defined
            .iter()
            .map(|sort| (sort.demand, &sort.definitions[..]));
        written
            .chain(defined)
            .find(|(demand, _)| demand.degree == least)
    }

    pub(super) fn sorts(&self) -> Vec<Sort> {
        if let Err(clash) = &self.outcome {
            return clash.sorts.to_vec();
        }
        let mut written: Vec<Demand> = self.written.iter().map(|sort| sort.demand).collect();
        tiny_sort::stable::sort_by_key(&mut written, |demand| demand.degree);
        let weakest = self.weakest_link().map(|(demand, _)| demand);
        weakest
            .into_iter()
            .chain(written)
            .flat_map(|demand| [demand.sub, demand.sup])
            .collect()
    }

    /// For a clause, the first tag of each node of the result.
    pub fn representatives(&self, unifier: &Unifier) -> Vec<Tag> {
        let mut tags = vec![Tag::new(0); unifier.graph.nodes().len()];
        let image = [&unifier.witnesses[0].image[..], &self.new_nodes].concat();
        for (tag, node) in image.iter().enumerate().rev() {
            tags[node.index()] = Tag::new(tag);
        }
        tags
    }

    /// A clause's normal form over the tags that were written: the solved part, then the
    /// equalities.
    pub fn solved_clause(&self) -> Clause {
        let unifier = match &self.outcome {
            Ok(unifier) => unifier,
            Err(clash) => {
                let tag = end_of_path(&self.input.conjunction(), clash).unwrap_or(clash.from);
                return Clause::from_iter([Constraint::Sort(tag, Sort::BOT)]);
            }
        };
        let tags = self.representatives(unifier);
        let mut is_sorted = vec![false; tags.len()];
        for sort in &self.written {
            is_sorted[sort.demand.node.index()] = true;
        }
        let says_something = |constraint: &&Constraint| match constraint {
            Constraint::Sort(node, Sort::TOP) => is_sorted[node.index()],
            _ => true,
        };
        let of_nodes = unifier.graph.clause();
        let solved = of_nodes.constraints().iter().filter(says_something);
        let solved = solved.map(|constraint| constraint.rename(|node| tags[node.index()]));
        let image = unifier.witnesses[0].image.iter().enumerate();
        let equalities =
            image.map(|(tag, node)| Constraint::Equal(tags[node.index()], Tag::new(tag)));
        solved.chain(equalities).collect()
    }

    /// The tags that become the node of the clash. Through a shared tag, some are not on its path.
    /// None if only a definition brings that node in.
    pub fn clashing_tags(&self, clash: &Clash) -> Option<Vec<Tag>> {
        let merged = shape(&self.input.conjunction())?;
        let image = &merged.witnesses[0].image;
        let start = *image.get(clash.from.index())?;
        let node = clash
            .path
            .iter()
            .try_fold(start, |at, &step| merged.graph.follow(at, step))?;
        Some(
            (0..image.len())
                .filter(|&tag| image[tag] == node)
                .map(Tag::new)
                .collect(),
        )
    }

    /// Whether a trace would have a step and be within the limit. No rule is applied to find out.
    pub(super) fn has_steps(&self) -> bool {
        let has_more = !self.owed.is_empty() || self.typed_count > 0;
        self.start()
            .is_ok_and(|start| has_more || start.next_instance().is_some())
    }

    /// The same result by the paper's rules, worked out at the first call.
    /// The error is the number of constraints, where that is past the limit.
    pub fn derivation(&self, knowledge: &Knowledge) -> Result<&Derivation, usize> {
        let start = self.start()?;
        Ok(self.derivation.get_or_init(|| {
            let roots = match &self.input {
                Input::Terms(terms) => numbered(terms).iter().map(|part| part.0).collect(),
                Input::Clause(_) => Vec::new(),
            };
            let typing = knowledge.signature.typing();
            Box::new(Derivation::automatic(
                &knowledge.signature,
                typing
                    .completed(start.constraints().into())
                    .into_iter()
                    .collect(),
                roots,
                &self.owed,
            ))
        }))
    }

    fn start(&self) -> Result<Clause, usize> {
        let start = self.input.conjunction();
        let size = start.constraints().len() + self.typed_count + self.owed.len();
        if size > TRACED_CONSTRAINTS {
            Err(size)
        } else {
            Ok(start)
        }
    }
}

fn written_sorts(knowledge: &Knowledge, input: &Input, unifier: &Unifier) -> Vec<WrittenSort> {
    let mut sorts = Vec::new();
    let mut recent = Recent::new(Degree::ONE);
    // The tag is counted from the first of its part.
    let mut add = |part: usize, first: usize, tag: usize, sup: Sort| {
        let node = unifier.witnesses[part].image[tag];
        let sub = unifier.graph.sort(node);
        let degree = recent.of(sub, sup, || knowledge.signature.degree(sub, sup));
        sorts.push(WrittenSort {
            part,
            tag: Tag::new(first + tag),
            demand: Demand {
                node,
                sub,
                sup,
                degree,
            },
        });
    };
    match input {
        // Large terms are not worth turning into clauses.
        Input::Terms(terms) if knowledge.signature.typing().is_empty() => {
            let mut first = 0;
            for (part, term) in terms.iter().enumerate() {
                (term.sorts()).for_each(|(tag, sup)| add(part, first, tag.index(), sup));
                first += term.tag_count();
            }
        }
        _ => {
            for (part, (first, constraints)) in input.parts(knowledge).into_iter().enumerate() {
                for constraint in constraints {
                    if let Constraint::Sort(tag, sup) = constraint {
                        add(part, first.index(), tag.index() - first.index(), sup);
                    }
                }
            }
        }
    }
    sorts
}

fn defined_sorts(found: &Unfolding, unifier: &Unifier) -> Vec<DefinedSort> {
    let defined = |demand: &fuzzy_osf_core::Demand| {
        let (full, own) = &demand.place;
        DefinedSort {
            definitions: full.sources(*own, true),
            demand: Demand {
                node: demand.node,
                sub: unifier.graph.sort(demand.node),
                sup: demand.sort,
                degree: demand.degree,
            },
        }
    };
    found.demands.iter().map(defined).collect()
}

/// Where the path of a clash leads by the constraints as they are written, if anywhere.
fn end_of_path(clause: &Clause, clash: &Clash) -> Option<Tag> {
    let mut arcs = FxHashMap::default();
    for &constraint in clause.constraints() {
        if let Constraint::Feature(x, feature, y) = constraint {
            arcs.entry((x, feature)).or_insert(y);
        }
    }
    clash.path.iter().try_fold(clash.from, |tag, &feature| {
        arcs.get(&(tag, feature)).copied()
    })
}
