//! Each public item of `fuzzy-osf-core`, with the types that it had in release 1.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::rc::Rc;

use fuzzy_osf_core::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

implements!(Feature: Clone, Copy, Debug, Eq, Ord, Hash, Send, Sync);
const _: usize = Feature::new(1).index();
implements!(NodeId: Clone, Copy, Debug, Eq, Ord, Hash, Send, Sync);
const _: usize = NodeId::new(1).index();
implements!(Predicate: Clone, Copy, Debug, Eq, Ord, Hash, Send, Sync);
const _: usize = Predicate::new(1).index();
implements!(SortId: Clone, Copy, Debug, Eq, Ord, Hash, Send, Sync);
const _: usize = SortId::new(1).index();
implements!(Tag: Clone, Copy, Debug, Eq, Ord, Hash, Send, Sync);
const _: usize = Tag::new(1).index();
implements!(GraphAlgebra<'static>: Algebra<Element = Subgraph>);
implements!(Answer: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Atom<NodeId>: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Branch: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Clash: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Clause: Clone, Debug, Default, PartialEq, Eq, FromIterator<Constraint>, Send, Sync);
implements!(Constraint: Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Send, Sync);
implements!(Cycle: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Definition: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Degree: Clone, Copy, Debug, PartialEq, Eq, Ord, Display, Serialize, DeserializeOwned, Send, Sync);
implements!(Demand: Clone, Debug);
implements!(Denotation<NodeId>: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Edge: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Ending: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(FullDefinition: Debug);
implements!(Goal: Clone, Debug, Default, PartialEq, Eq, Send, Sync);
implements!(Graph: Clone, Debug, Default, PartialEq, Eq, Hash, Send, Sync);
implements!(GraphAlgebra<'static>: Debug);
implements!(HornClause: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Illegal: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Instance: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned, Send, Sync);
implements!(Interpretation<'static>: Clone, Copy, Debug, Algebra<Element = NodeId>);
implements!(LatticeCheck: Debug, Default, Send, Sync);
implements!(Limit: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(MissingMeet: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Morphism: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Object: Clone, Debug, Default, Send, Sync);
implements!(Occurrence: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Owed: Clone, Debug, Send, Sync);
implements!(Pair: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Program: Clone, Debug, Default, Send, Sync);
implements!(Resolution: Clone, Debug, Default, PartialEq, Eq, Send, Sync);
implements!(Resolvent: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Rule: Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, DeserializeOwned, Send, Sync);
implements!(Signature: Debug);
implements!(Sort: Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, From<SortId>, Send, Sync);
implements!(Step: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Subgraph: Clone, Copy, Debug, PartialEq, Eq, Hash, Send, Sync);
implements!(Taxonomy: Debug, Send, Sync);
implements!(Term: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Theory: Debug, Default);
implements!(Unfolding: Clone, Debug);
implements!(Unifier: Clone, Debug, PartialEq, Eq, Send, Sync);
implements!(Weakest: Clone, Copy, Debug, PartialEq, Eq, Send, Sync);
implements!(Witness: Clone, Debug, PartialEq, Eq, Send, Sync);

fn answer_fields(this: Answer) {
    let Answer {
        values,
        aliases,
        degree,
        weakest,
        branch,
        ..
    } = this;
    let _: Vec<Graph> = values;
    let _: Vec<usize> = aliases;
    let _: Degree = degree;
    let _: Option<Weakest> = weakest;
    let _: Option<usize> = branch;
}

fn atom_fields<T>(this: Atom<T>) {
    let Atom {
        predicate,
        arguments,
    } = this;
    let _: Predicate = predicate;
    let _: Vec<T> = arguments;
}

fn branch_fields(this: Branch) {
    let Branch {
        parent,
        clause,
        ending,
        ..
    } = this;
    let _: Option<usize> = parent;
    let _: usize = clause;
    let _: Ending = ending;
}

fn clash_fields(this: Clash) {
    let Clash {
        sorts, from, path, ..
    } = this;
    let _: [Sort; 2] = sorts;
    let _: Tag = from;
    let _: Vec<Feature> = path;
}

fn clause_constraints(this: &Clause) -> &[Constraint] {
    Clause::constraints(this)
}

fn clause_push(this: &mut Clause, constraint: Constraint) {
    Clause::push(this, constraint)
}

fn clause_tag_count(this: &Clause) -> usize {
    Clause::tag_count(this)
}

fn clause_instances(this: &Clause) -> Vec<Instance> {
    Clause::instances(this)
}

fn clause_next_instance(this: &Clause) -> Option<Instance> {
    Clause::next_instance(this)
}

fn clause_apply(
    this: &mut Clause,
    signature: &Signature,
    instance: Instance,
) -> Result<Step, Illegal> {
    Clause::apply(this, signature, instance)
}

fn clause_normalize(this: &mut Clause, signature: &Signature) -> Vec<Step> {
    Clause::normalize(this, signature)
}

fn constraint_variants(this: Constraint) {
    match this {
        Constraint::Sort(a, b) => {
            let _: Tag = a;
            let _: Sort = b;
        }
        Constraint::Feature(a, b, c) => {
            let _: Tag = a;
            let _: Feature = b;
            let _: Tag = c;
        }
        Constraint::Equal(a, b) => {
            let _: Tag = a;
            let _: Tag = b;
        }
    }
}

fn constraint_tags(this: Constraint) -> impl Iterator<Item = Tag> {
    Constraint::tags(this)
}

fn constraint_rename(this: Constraint, new: impl Fn(Tag) -> Tag) -> Constraint {
    Constraint::rename(this, new)
}

fn cycle_fields(this: Cycle) {
    let Cycle { edge, path, .. } = this;
    let _: usize = edge;
    let _: Vec<SortId> = path;
}

fn definition_fields(this: Definition) {
    let Definition { sort, body } = this;
    let _: SortId = sort;
    let _: Term = body;
}

fn degree_new(value: f64) -> Option<Degree> {
    Degree::new(value)
}

fn degree_value(this: Degree) -> f64 {
    Degree::value(this)
}

fn degree_is_positive(this: Degree) -> bool {
    Degree::is_positive(this)
}

fn degree_all(degrees: impl IntoIterator<Item = Degree>) -> Degree {
    Degree::all(degrees)
}

fn degree_any(degrees: impl IntoIterator<Item = Degree>) -> Degree {
    Degree::any(degrees)
}

const _: Degree = Degree::ZERO;

const _: Degree = Degree::ONE;

fn demand_fields(this: Demand) {
    let Demand {
        node,
        sort,
        place,
        degree,
        ..
    } = this;
    let _: NodeId = node;
    let _: Sort = sort;
    let _: (Rc<FullDefinition>, NodeId) = place;
    let _: Degree = degree;
}

fn denotation_fields<E>(this: Denotation<E>) {
    let Denotation {
        reached,
        first,
        broken,
        degree,
        ..
    } = this;
    let _: Vec<(E, Degree)> = reached;
    let _: Vec<usize> = first;
    let _: Vec<usize> = broken;
    let _: Degree = degree;
}

fn edge_fields(this: Edge) {
    let Edge { sub, sup, degree } = this;
    let _: SortId = sub;
    let _: SortId = sup;
    let _: Degree = degree;
}

fn ending_variants(this: Ending) {
    match this {
        Ending::Clash => {}
        Ending::Goals => {}
        Ending::Proof(a) => {
            let _: Degree = a;
        }
    }
}

fn full_definition_fields(this: FullDefinition) {
    let FullDefinition { graph, origins, .. } = this;
    let _: Graph = graph;
    let _: Vec<Vec<(usize, Sort)>> = origins;
}

fn full_definition_sources(this: &FullDefinition, node: NodeId, sorting: bool) -> Vec<usize> {
    FullDefinition::sources(this, node, sorting)
}

fn goal_fields(this: Goal) {
    let Goal {
        atoms,
        constraints,
        tag_count,
    } = this;
    let _: Vec<Atom> = atoms;
    let _: Clause = constraints;
    let _: usize = tag_count;
}

fn graph_root(this: &Graph) -> NodeId {
    Graph::root(this)
}

fn graph_nodes(this: &Graph) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
    Graph::nodes(this)
}

fn graph_sort(this: &Graph, node: NodeId) -> Sort {
    Graph::sort(this, node)
}

fn graph_arcs(this: &Graph, node: NodeId) -> &[(Feature, NodeId)] {
    Graph::arcs(this, node)
}

fn graph_follow(this: &Graph, node: NodeId, feature: Feature) -> Option<NodeId> {
    Graph::follow(this, node, feature)
}

fn graph_rooted_at(this: &Graph, node: NodeId) -> (Graph, Vec<NodeId>) {
    Graph::rooted_at(this, node)
}

fn graph_term(this: &Graph) -> Term {
    Graph::term(this)
}

fn graph_clause(this: &Graph) -> Clause {
    Graph::clause(this)
}

fn graph_algebra_new<'a>(signature: &'a Signature, graph: &'a Graph) -> GraphAlgebra<'a> {
    GraphAlgebra::new(signature, graph)
}

fn graph_algebra_sort<'a>(this: &GraphAlgebra<'a>, element: Subgraph) -> Sort {
    GraphAlgebra::sort(this, element)
}

fn horn_clause_fields(this: HornClause) {
    let HornClause { head, body, weight } = this;
    let _: Atom = head;
    let _: Goal = body;
    let _: Degree = weight;
}

fn illegal_variants(this: Illegal) {
    match this {
        Illegal::Count => {}
        Illegal::Kind(a) => {
            let _: Constraint = a;
        }
        Illegal::DifferentTags(a, b) => {
            let _: Tag = a;
            let _: Tag = b;
        }
        Illegal::DifferentFeatures(a, b) => {
            let _: Feature = a;
            let _: Feature = b;
        }
        Illegal::AlreadyEliminated(a) => {
            let _: Tag = a;
        }
        Illegal::NotBottom(a) => {
            let _: Sort = a;
        }
        Illegal::AlreadyInconsistent => {}
    }
}

fn instance_fields(this: Instance) {
    let Instance { rule, premises } = this;
    let _: Rule = rule;
    let _: Vec<usize> = premises;
}

fn interpretation_fields<'a>(this: Interpretation<'a>) {
    let Interpretation { signature, objects } = this;
    let _: &'a Signature = signature;
    let _: &'a [Object] = objects;
}

fn interpretation_support(this: &Interpretation<'_>, object: NodeId) -> Vec<SortId> {
    Interpretation::support(this, object)
}

fn interpretation_breach(this: &Interpretation<'_>, object: NodeId) -> Option<[SortId; 2]> {
    Interpretation::breach(this, object)
}

const _: NodeId = Interpretation::NULL;

fn interpretation_approximation(
    this: &Interpretation<'_>,
    features: &[Feature],
    source: NodeId,
    target: NodeId,
) -> Morphism {
    Interpretation::approximation(this, features, source, target)
}

fn interpretation_description(
    this: &Interpretation<'_>,
    object: NodeId,
) -> Result<(Graph, Morphism), NodeId> {
    Interpretation::description(this, object)
}

fn lattice_check_advance(
    this: &mut LatticeCheck,
    signature: &Signature,
    work: usize,
) -> Option<Result<(), MissingMeet>> {
    LatticeCheck::advance(this, signature, work)
}

fn limit_fields(this: Limit) {
    let Limit {
        sort,
        before,
        after,
    } = this;
    let _: SortId = sort;
    let _: Degree = before;
    let _: Degree = after;
}

fn missing_meet_fields(this: MissingMeet) {
    let MissingMeet { pair, below, above } = this;
    let _: [SortId; 2] = pair;
    let _: Vec<SortId> = below;
    let _: Vec<(SortId, Degree)> = above;
}

fn morphism_fields(this: Morphism) {
    let Morphism { pairs, conflict } = this;
    let _: Vec<Pair> = pairs;
    let _: Option<usize> = conflict;
}

fn morphism_degree(this: &Morphism) -> Degree {
    Morphism::degree(this)
}

fn morphism_path(this: &Morphism, pair: usize) -> Vec<Feature> {
    Morphism::path(this, pair)
}

fn object_fields(this: Object) {
    let Object { sorts, values } = this;
    let _: Vec<(SortId, Degree)> = sorts;
    let _: Vec<(Feature, NodeId)> = values;
}

fn occurrence_fields(this: Occurrence) {
    let Occurrence { tag, sort, .. } = this;
    let _: Tag = tag;
    let _: Option<Sort> = sort;
}

fn occurrence_parent(this: &Occurrence) -> Option<(usize, Feature)> {
    Occurrence::parent(this)
}

fn owed_fields(this: Owed) {
    let Owed {
        constraint,
        sort,
        sources,
    } = this;
    let _: Constraint = constraint;
    let _: Sort = sort;
    let _: Vec<usize> = sources;
}

fn pair_fields(this: Pair) {
    let Pair {
        source,
        image,
        via,
        limit,
    } = this;
    let _: NodeId = source;
    let _: NodeId = image;
    let _: Option<(usize, Feature)> = via;
    let _: Option<Limit> = limit;
}

fn pair_degree(this: &Pair) -> Degree {
    Pair::degree(this)
}

fn program_new(clauses: Vec<HornClause>) -> Program {
    Program::new(clauses)
}

fn program_clauses(this: &Program) -> &[HornClause] {
    Program::clauses(this)
}

fn program_clauses_of(this: &Program, predicate: Predicate) -> &[usize] {
    Program::clauses_of(this, predicate)
}

fn program_resolve(
    this: &Program,
    signature: &Signature,
    theory: &Theory,
    goal: &Goal,
    wanted: &[Tag],
    limit: usize,
    branches: usize,
) -> Resolution {
    Program::resolve(this, signature, theory, goal, wanted, limit, branches)
}

fn program_resolvent(
    this: &Program,
    signature: &Signature,
    theory: &Theory,
    goal: &Goal,
    used: &[usize],
    limit: usize,
) -> Option<Resolvent> {
    Program::resolvent(this, signature, theory, goal, used, limit)
}

fn resolution_fields(this: Resolution) {
    let Resolution {
        answers,
        tree,
        attempts,
        is_complete,
        ..
    } = this;
    let _: Vec<Answer> = answers;
    let _: Vec<Branch> = tree;
    let _: usize = attempts;
    let _: bool = is_complete;
}

fn resolvent_fields(this: Resolvent) {
    let Resolvent {
        graph,
        atoms,
        tags,
        degree,
        weakest,
        ..
    } = this;
    let _: Graph = graph;
    let _: Vec<Atom<NodeId>> = atoms;
    let _: Vec<Vec<NodeId>> = tags;
    let _: Degree = degree;
    let _: Option<Weakest> = weakest;
}

fn rule_variants(this: Rule) {
    match this {
        Rule::SortIntersection => {}
        Rule::FeatureFunctionality => {}
        Rule::TagElimination => {}
        Rule::InconsistentSort => {}
    }
}

fn rule_arity(this: Rule) -> usize {
    Rule::arity(this)
}

fn signature_new(taxonomy: Taxonomy) -> Signature {
    Signature::new(taxonomy)
}

fn signature_taxonomy(this: &Signature) -> &Taxonomy {
    Signature::taxonomy(this)
}

fn signature_add_leaf(this: &Signature, parent: SortId) -> SortId {
    Signature::add_leaf(this, parent)
}

fn signature_leaf_parent(this: &Signature, sort: SortId) -> Option<SortId> {
    Signature::leaf_parent(this, sort)
}

fn signature_members(this: &Signature, sort: Sort) -> Rc<[SortId]> {
    Signature::members(this, sort)
}

fn signature_disjunction(this: &Signature, sorts: &[SortId]) -> Sort {
    Signature::disjunction(this, sorts)
}

fn signature_degree(this: &Signature, sub: Sort, sup: Sort) -> Degree {
    Signature::degree(this, sub, sup)
}

fn signature_is_below(this: &Signature, sub: Sort, sup: Sort) -> bool {
    Signature::is_below(this, sub, sup)
}

fn signature_path(this: &Signature, sub: SortId, sup: SortId) -> Vec<Edge> {
    Signature::path(this, sub, sup)
}

fn signature_supersorts(this: &Signature, sort: SortId) -> Vec<(SortId, Degree)> {
    Signature::supersorts(this, sort)
}

fn signature_meet(this: &Signature, left: Sort, right: Sort) -> Sort {
    Signature::meet(this, left, right)
}

fn signature_subsorts(this: &Signature, sort: Sort) -> Vec<SortId> {
    Signature::subsorts(this, sort)
}

fn sort_named(this: Sort) -> Option<SortId> {
    Sort::named(this)
}

const _: Sort = Sort::TOP;

const _: Sort = Sort::BOT;

const _: SortId = SortId::TOP;

fn step_fields(this: Step) {
    let Step {
        instance,
        premises,
        conclusion,
    } = this;
    let _: Instance = instance;
    let _: Vec<Constraint> = premises;
    let _: Vec<Constraint> = conclusion;
}

fn subgraph_variants(this: Subgraph) {
    match this {
        Subgraph::At(a) => {
            let _: NodeId = a;
        }
        Subgraph::Trivial(a) => {
            let _: u32 = a;
        }
    }
}

fn taxonomy_new(count: usize, edges: &[Edge]) -> (Taxonomy, Vec<Cycle>) {
    Taxonomy::new(count, edges)
}

fn taxonomy_sort_count(this: &Taxonomy) -> usize {
    Taxonomy::sort_count(this)
}

fn taxonomy_edge_count(this: &Taxonomy) -> usize {
    Taxonomy::edge_count(this)
}

fn taxonomy_sorts(this: &Taxonomy) -> impl Iterator<Item = SortId> + Clone + use<> {
    Taxonomy::sorts(this)
}

fn taxonomy_parents(this: &Taxonomy, sort: SortId) -> &[(SortId, Degree)] {
    Taxonomy::parents(this, sort)
}

fn taxonomy_children(this: &Taxonomy, sort: SortId) -> &[SortId] {
    Taxonomy::children(this, sort)
}

fn term_new(sort: Option<Sort>) -> Term {
    Term::new(sort)
}

fn term_of_sort(sort: Sort) -> Term {
    Term::of_sort(sort)
}

fn term_push(
    this: &mut Term,
    parent: usize,
    feature: Feature,
    tag: Option<Tag>,
    sort: Option<Sort>,
) -> usize {
    Term::push(this, parent, feature, tag, sort)
}

fn term_occurrences(this: &Term) -> &[Occurrence] {
    Term::occurrences(this)
}

fn term_tag_count(this: &Term) -> usize {
    Term::tag_count(this)
}

fn term_path(this: &Term, position: usize) -> Vec<Feature> {
    Term::path(this, position)
}

fn term_clause(this: &Term) -> Clause {
    Term::clause(this)
}

fn term_conjunction(terms: &[Term]) -> Clause {
    Term::conjunction(terms)
}

fn theory_new(definitions: Vec<Definition>) -> Theory {
    Theory::new(definitions)
}

fn theory_definitions(this: &Theory) -> &[Definition] {
    Theory::definitions(this)
}

fn theory_inherited(this: &Theory, signature: &Signature, sort: SortId) -> Vec<usize> {
    Theory::inherited(this, signature, sort)
}

fn theory_full(
    this: &Theory,
    signature: &Signature,
    sort: Sort,
) -> Result<Option<Rc<FullDefinition>>, Rc<Clash>> {
    Theory::full(this, signature, sort)
}

fn theory_work(this: &Theory) -> usize {
    Theory::work(this)
}

fn theory_unify(this: &Theory, signature: &Signature, terms: &[Term], limit: usize) -> Unfolding {
    Theory::unify(this, signature, terms, limit)
}

fn theory_solve(this: &Theory, signature: &Signature, clause: &Clause, limit: usize) -> Unfolding {
    Theory::solve(this, signature, clause, limit)
}

fn theory_fault(this: &Theory, signature: &Signature, sort: Sort) -> Option<Rc<Clash>> {
    Theory::fault(this, signature, sort)
}

fn unfolding_fields(this: Unfolding) {
    let Unfolding {
        outcome,
        steps,
        demands,
        added,
        nodes,
        is_complete,
        ..
    } = this;
    let _: Result<Unifier, Clash> = outcome;
    let _: Vec<Owed> = steps;
    let _: Vec<Demand> = demands;
    let _: Vec<(NodeId, Feature)> = added;
    let _: Vec<NodeId> = nodes;
    let _: bool = is_complete;
}

fn unifier_fields(this: Unifier) {
    let Unifier { graph, witnesses } = this;
    let _: Graph = graph;
    let _: Vec<Witness> = witnesses;
}

fn unifier_degree(this: &Unifier) -> Degree {
    Unifier::degree(this)
}

fn weakest_variants(this: Weakest) {
    match this {
        Weakest::Weight(a) => {
            let _: usize = a;
        }
        Weakest::Sorts(a, b) => {
            let _: Sort = a;
            let _: Sort = b;
        }
    }
}

fn witness_fields(this: Witness) {
    let Witness { image, degree, .. } = this;
    let _: Vec<NodeId> = image;
    let _: Degree = degree;
}

fn call_denote<A: Algebra>(algebra: &A, term: &Term, at: A::Element) -> Denotation<A::Element> {
    denote(algebra, term, at)
}

fn call_subsumption(signature: &Signature, sub: &Graph, sup: &Term) -> Denotation<Subgraph> {
    subsumption(signature, sub, sup)
}

fn call_equivalent(signature: &Signature, left: &Graph, right: &Graph) -> bool {
    equivalent(signature, left, right)
}

fn call_unify(signature: &Signature, terms: &[Term]) -> Result<Unifier, Clash> {
    unify(signature, terms)
}

fn call_solve(signature: &Signature, clause: &Clause) -> Result<Unifier, Clash> {
    solve(signature, clause)
}

fn atom_of_tags(this: Atom) -> Vec<Tag> {
    this.arguments
}

/// An algebra of a user's own, with the items that the trait required.
struct Point;

impl Algebra for Point {
    type Element = ();

    fn member(&self, _: (), _: Sort) -> Degree {
        Degree::ONE
    }

    fn apply(&self, _: (), _: Feature) {}
}
