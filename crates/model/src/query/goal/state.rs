//! The state of a proof at a node of its tree, with names for its tags.

use fuzzy_osf_core::resolution::answers::{Factors, Link};
use fuzzy_osf_core::resolution::body::{Body, Place};
use fuzzy_osf_core::resolution::replay;
use fuzzy_osf_core::resolution::tree::Action;
use fuzzy_osf_core::{
    Atom, Clause, Constraint, Degree, Feature, Graph, NodeId, Several, Sort, Tag, Term, solve,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::Knowledge;
use crate::tags::{NamedTag, WrittenTags};

/// The sort and the features that a goal which is still to come has for a node.
#[derive(Clone, Default)]
pub struct Untold {
    pub sort: Option<Sort>,
    pub arcs: Vec<(Feature, NodeId)>,
}

/// A graph whose nodes have the names of the first tags that were written for them.
pub struct NamedGraph {
    pub graph: Graph,
    pub names: FxHashMap<NodeId, String>,
}

impl NamedGraph {
    /// A predicate with its arguments as a ψ-term, whose root has the predicate for its sort.
    fn term(
        &self,
        knowledge: &Knowledge,
        predicate: &str,
        arguments: impl Iterator<Item = NodeId>,
        untold: &FxHashMap<NodeId, Untold>,
    ) -> (Term, WrittenTags) {
        let mut term = Term::of_sort(knowledge.leaf(predicate).into());
        let (mut tags, mut known) = (WrittenTags::default(), FxHashMap::<NodeId, Tag>::default());
        let position =
            |(number, node): (usize, _)| (0, knowledge.feature(&number.to_string()), node);
        let mut open: Vec<_> = (1..).zip(arguments).map(position).collect();
        open.reverse();
        while let Some((parent, feature, node)) = open.pop() {
            if let Some(&tag) = known.get(&node) {
                term.push(parent, feature, Some(tag), None);
                continue;
            }
            let more = untold.get(&node).cloned().unwrap_or_default();
            let own = Some(self.graph.sort(node)).filter(|&it| it != Sort::TOP);
            let at = term.push(parent, feature, None, own.or(more.sort).or(Some(Sort::TOP)));
            let tag = term.occurrences()[at].tag;
            if own.is_some() && more.sort.is_some() {
                term.push(parent, feature, Some(tag), more.sort);
            }
            known.insert(node, tag);
            if let Some(name) = self.names.get(&node).cloned() {
                tags.names.push(NamedTag {
                    tag,
                    name,
                    typed: None,
                });
            }
            let arcs = self.graph.arcs(node).iter().chain(&more.arcs).rev();
            open.extend(arcs.map(|&(feature, target)| (at, feature, target)));
        }
        tags.count = term.tag_count();
        (term, tags)
    }
}

pub struct State {
    /// All that is known of every tag.
    pub graph: NamedGraph,
    /// The goals that are left, each with the offset of its tags.
    pub goals: Vec<(Place, usize)>,
    /// The feature for which a value is chosen before any of those.
    pub fork: Option<Several>,
    nodes: Vec<NodeId>,
    /// The node of each named tag of the query.
    pub values: Vec<NodeId>,
    /// The number of steps taken.
    pub(super) depth: usize,
    /// Whether this is a part of the search for the goal of a negation.
    pub is_supposed: bool,
    /// The degree that the proof would have if it ended here.
    pub degree: Degree,
    pub link: Option<Link>,
    pub factors: Factors,
    /// The weights' part of the degree.
    pub weight: Degree,
    /// Whether the branch goes no further, or its proof is no answer, for too low a degree.
    pub is_dropped: bool,
}

impl State {
    /// The state after these actions; none if one of them fails.
    pub(super) fn after(
        knowledge: &Knowledge,
        goal: &Body,
        tags: &WrittenTags,
        actions: &[Action],
    ) -> Option<State> {
        let state = replay(knowledge.question(goal), actions)?;
        let mut names = FxHashMap::default();
        let mut taken = FxHashSet::default();
        let of_clauses = actions.iter().map(|&action| match action {
            Action::Clause(clause) => &knowledge.rules.written[clause].body.tags.names[..],
            _ => &[],
        });
        let scopes = [&tags.names[..]].into_iter().chain(of_clauses);
        for (depth, (written, scope)) in scopes.zip(&state.scopes).enumerate() {
            for NamedTag { tag, name, .. } in written {
                let node = state.nodes[scope.start + tag.index()];
                names.entry(node).or_insert_with(|| {
                    let mut name = at_depth(name, depth);
                    while !taken.insert(name.clone()) {
                        name.push('\'');
                    }
                    name
                });
            }
        }
        let values = tags.names.iter().map(|it| state.nodes[it.tag.index()]);
        Some(State {
            values: values.collect(),
            graph: NamedGraph {
                graph: state.graph,
                names,
            },
            goals: state.goals,
            fork: state.fork,
            nodes: state.nodes,
            depth: actions.len(),
            is_supposed: state.is_supposed,
            degree: state.degree,
            link: state.link,
            factors: state.factors,
            weight: state.weight,
            is_dropped: state.is_dropped,
        })
    }

    /// The node of a tag of one of the goals.
    pub fn node(&self, offset: usize, tag: Tag) -> NodeId {
        self.nodes[offset + tag.index()]
    }

    /// What the constraints of one of the goals say of its nodes.
    pub fn untold(&self, constraints: &Clause, offset: usize) -> FxHashMap<NodeId, Untold> {
        let mut untold = FxHashMap::<NodeId, Untold>::default();
        let node = |tag| self.node(offset, tag);
        for &constraint in constraints.constraints() {
            match constraint {
                Constraint::Sort(tag, sort) => {
                    untold
                        .entry(node(tag))
                        .or_default()
                        .sort
                        .get_or_insert(sort);
                }
                Constraint::Feature(tag, feature, target) => {
                    let arcs = &mut untold.entry(node(tag)).or_default().arcs;
                    arcs.push((feature, node(target)));
                }
                Constraint::Equal(..) => {}
            }
        }
        untold
    }

    pub(super) fn call(
        &self,
        knowledge: &Knowledge,
        atom: &Atom,
        offset: usize,
    ) -> (Term, WrittenTags) {
        let arguments = atom.arguments.iter().map(|&tag| self.node(offset, tag));
        let name = knowledge.rules.name(atom.predicate);
        self.graph
            .term(knowledge, &name, arguments, &FxHashMap::default())
    }

    /// `A = B`, and the fact `X = X` that it is resolved with.
    pub(super) fn equation(
        &self,
        knowledge: &Knowledge,
        sides: [Tag; 2],
        constraints: &Clause,
        offset: usize,
    ) -> [(Term, WrittenTags); 2] {
        const EQUALS: &str = "'='";
        let sides = sides.into_iter().map(|tag| self.node(offset, tag));
        let untold = self.untold(constraints, offset);
        let mut fact = Term::of_sort(knowledge.leaf(EQUALS).into());
        fact.push(0, knowledge.feature("1"), None, None);
        fact.push(0, knowledge.feature("2"), Some(Tag::new(1)), None);
        let tags = WrittenTags {
            count: fact.tag_count(),
            ..WrittenTags::default()
        };
        [
            self.graph.term(knowledge, EQUALS, sides, &untold),
            (fact, tags),
        ]
    }
}

/// The head of a clause as a term, with its tags named for a depth of the tree. It has the predicate
/// of the call, to which its own may only be similar.
pub(super) fn head(
    knowledge: &Knowledge,
    call: &Atom,
    position: usize,
    depth: usize,
) -> (Term, WrittenTags) {
    let clause = &knowledge.rules.program.clauses()[position];
    let mut constraints = clause.body.blocks[0].constraints.clone();
    // One more tag, so that those without a constraint have nodes too.
    constraints.push(Constraint::Sort(Tag::new(clause.body.tag_count), Sort::TOP));
    let Ok(solved) = solve(&knowledge.signature, &constraints) else {
        return (
            Term::of_sort(Sort::BOT),
            WrittenTags {
                count: 1,
                ..WrittenTags::default()
            },
        );
    };
    let node = |tag: &Tag| solved.witnesses[0].image[tag.index()];
    let written = knowledge.rules.written[position]
        .body
        .tags
        .names
        .iter()
        .rev();
    let names = written
        .map(|it| (node(&it.tag), at_depth(&it.name, depth)))
        .collect();
    let arguments = clause.head.arguments.iter().map(node);
    let graph = NamedGraph {
        graph: solved.graph.clone(),
        names,
    };
    let name = knowledge.rules.name(call.predicate);
    graph.term(knowledge, &name, arguments, &FxHashMap::default())
}

/// A clause's tag at a depth of the tree: `M₂`. The query's own are at depth 0.
fn at_depth(name: &str, depth: usize) -> String {
    if depth == 0 {
        return name.into();
    }
    let stem = name.trim_end_matches('\'');
    let gap = if stem.ends_with(|c: char| c.is_ascii_digit()) {
        "_"
    } else {
        ""
    };
    format!("{stem}{gap}{depth}{}", &name[stem.len()..])
}
