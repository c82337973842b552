//! The state of a proof at a node of its tree, with names for its tags.

use fuzzy_osf_core::{
    Atom, Constraint, Degree, Goal, Graph, NodeId, Sort, Tag, Term, Weakest, solve,
};
use fuzzy_osf_syntax::limits::STEPS;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::knowledge::Knowledge;
use crate::tags::WrittenTags;

/// A graph whose nodes have the names of the first tags that were written for them.
pub struct NamedGraph {
    pub graph: Graph,
    pub names: FxHashMap<NodeId, String>,
}

impl NamedGraph {
    /// An atom as a ψ-term, whose root has the predicate for its sort.
    pub(super) fn term(&self, knowledge: &Knowledge, atom: &Atom<NodeId>) -> (Term, WrittenTags) {
        let mut term = Term::of_sort(knowledge.leaf(&knowledge.rules.name(atom.predicate)).into());
        let (mut tags, mut known) = (WrittenTags::default(), FxHashMap::<NodeId, Tag>::default());
        let position = |(index, &node): (usize, &NodeId)| {
            (0, knowledge.feature(&(index + 1).to_string()), node)
        };
        let mut open: Vec<_> = atom
            .arguments
            .iter()
            .enumerate()
            .map(position)
            .rev()
            .collect();
        while let Some((parent, feature, node)) = open.pop() {
            let tag = known.get(&node).copied();
            let at = term.push(
                parent,
                feature,
                tag,
                Some(self.graph.sort(node)).filter(|_| tag.is_none()),
            );
            if tag.is_none() {
                let tag = term.occurrences()[at].tag;
                known.insert(node, tag);
                tags.names
                    .extend(self.names.get(&node).map(|name| (tag, name.clone())));
                open.extend(
                    self.graph
                        .arcs(node)
                        .iter()
                        .rev()
                        .map(|&(feature, target)| (at, feature, target)),
                );
            }
        }
        tags.count = term.tag_count();
        (term, tags)
    }
}

pub struct State {
    /// All that is known of every tag.
    pub graph: NamedGraph,
    /// The goals that are left.
    pub atoms: Vec<Atom<NodeId>>,
    /// The node of each named tag of the query.
    pub values: Vec<NodeId>,
    /// The number of steps taken.
    pub(super) depth: usize,
    /// The degree that the proof would have if it ended here.
    pub degree: Degree,
    pub weakest: Option<Weakest>,
}

impl State {
    /// The state after using these clauses in turn; none if one of them does not fit.
    pub(super) fn after(
        knowledge: &Knowledge,
        goal: &Goal,
        tags: &WrittenTags,
        used: &[usize],
    ) -> Option<State> {
        let Knowledge {
            signature,
            theory,
            rules,
            ..
        } = knowledge;
        let resolvent = rules
            .program
            .resolvent(signature, theory, goal, used, STEPS)?;
        let mut names = FxHashMap::default();
        let mut taken = FxHashSet::default();
        let of_clauses = used.iter().map(|&clause| &rules.written[clause].tags);
        let scopes = [tags].into_iter().chain(of_clauses).zip(&resolvent.tags);
        for (depth, (written, nodes)) in scopes.enumerate() {
            for (tag, name) in &written.names {
                names.entry(nodes[tag.index()]).or_insert_with(|| {
                    let mut name = at_depth(name, depth);
                    while !taken.insert(name.clone()) {
                        name.push('\'');
                    }
                    name
                });
            }
        }
        let values = tags
            .names
            .iter()
            .map(|(tag, _)| resolvent.tags[0][tag.index()]);
        Some(State {
            values: values.collect(),
            graph: NamedGraph {
                graph: resolvent.graph,
                names,
            },
            atoms: resolvent.atoms,
            depth: used.len(),
            degree: resolvent.degree,
            weakest: resolvent.weakest,
        })
    }

    /// The first goal, if no fact or rule has its predicate.
    pub fn unanswerable(&self, knowledge: &Knowledge) -> Option<&Atom<NodeId>> {
        let program = &knowledge.rules.program;
        self.atoms
            .first()
            .filter(|atom| program.clauses_of(atom.predicate).is_empty())
    }
}

/// The head of a clause as a term, with its tags named for a depth of the tree.
pub(super) fn head(knowledge: &Knowledge, position: usize, depth: usize) -> (Term, WrittenTags) {
    let clause = &knowledge.rules.program.clauses()[position];
    let mut constraints = clause.body.constraints.clone();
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
    let written = knowledge.rules.written[position].tags.names.iter().rev();
    let names = written
        .map(|(tag, name)| (node(tag), at_depth(name, depth)))
        .collect();
    let atom = Atom {
        predicate: clause.head.predicate,
        arguments: clause.head.arguments.iter().map(node).collect(),
    };
    NamedGraph {
        graph: solved.graph,
        names,
    }
    .term(knowledge, &atom)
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
