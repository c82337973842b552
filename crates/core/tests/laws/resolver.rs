//! Goals with built-ins against a resolver that solves the whole clause afresh at every step.

use std::cell::Cell;
use std::sync::Arc;

use fuzzy_osf_core::resolution::arithmetic::NoNumbers;
use fuzzy_osf_core::resolution::body::{Block, Body, Condition, ProgramClause, Relation, Test};
use fuzzy_osf_core::resolution::database::Database;
use fuzzy_osf_core::resolution::{Found, Question, search};
use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::expansion::{Draft, draft, resorted};
use crate::generate::*;
use crate::objects::{objects, recipes};

const PREDICATES: usize = 3;
/// A rare program has millions of branches. The naive resolver gives up after so many.
const BRANCHES: usize = 10_000;

/// The kind of a condition, a predicate, and two tags.
type Sketch = (usize, usize, [usize; 2]);

/// An answer as the graph under a root whose features lead to the goal's tags, and its degree.
type Whole = (Graph, Degree);

fn sketches(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Sketch>> {
    vec((0..10usize, 0..PREDICATES, [0..8usize, 0..8usize]), count)
}

fn atom(predicate: usize, tags: [usize; 2], term: &Term) -> Atom {
    Atom {
        predicate: Predicate::new(predicate),
        arguments: tags.map(|tag| Tag::new(tag % term.tag_count())).into(),
    }
}

/// Conditions on the tags of a term, which call only the predicates from `first` on.
fn body(term: &Term, sketches: &[Sketch], first: usize) -> Body {
    let mut blocks = vec![Block {
        constraints: term.clause(),
        conditions: Vec::new(),
    }];
    for &(kind, predicate, tags) in sketches {
        let call = atom(predicate.max(first), tags, term);
        let sides = [call.arguments[0], call.arguments[1]];
        let sorted = Clause::from_iter([Constraint::Sort(sides[0], SortId::new(tags[1]).into())]);
        let test = |relation| {
            let constraints = sorted.clone();
            Condition::Test(Box::new(Test {
                constraints,
                relation,
            }))
        };
        let mut block = |condition| {
            let constraints = if kind % 2 == 0 {
                sorted.clone()
            } else {
                Clause::default()
            };
            blocks.push(Block {
                constraints,
                conditions: vec![condition],
            });
            blocks.len() - 1
        };
        let condition = match kind {
            0 => test(Relation::Equal(sides)),
            1 => test(Relation::Differ(sides)),
            _ if first == PREDICATES => continue,
            2 | 3 => Condition::Not(block(Condition::Call(call))),
            4 | 5 => Condition::Or(vec![
                block(Condition::Call(call)),
                block(test(Relation::Equal(sides))),
            ]),
            _ => Condition::Call(call),
        };
        blocks[0].conditions.push(condition);
    }
    Body {
        blocks,
        tag_count: term.tag_count(),
    }
}

struct Resolver<'a> {
    signature: &'a Signature,
    clauses: &'a [ProgramClause],
    /// Proofs of more steps are not looked for.
    length: usize,
    branches: Cell<usize>,
}

/// All that a branch has been told, from which on its degree counts, and its least weight.
#[derive(Clone)]
struct Branch {
    constraints: Vec<Constraint>,
    tag_count: usize,
    own: usize,
    weight: Degree,
    steps: usize,
}

impl Branch {
    fn with(&self, constraints: &Clause, offset: usize) -> Branch {
        let mut next = self.clone();
        let shifted = |it: &Constraint| it.rename(|tag| Tag::new(offset + tag.index()));
        next.constraints
            .extend(constraints.constraints().iter().map(shifted));
        next
    }

    fn supposed(&self) -> Branch {
        Branch {
            own: self.constraints.len(),
            weight: Degree::ONE,
            ..self.clone()
        }
    }
}

/// A condition, its body, and the offset of its tags.
type Open<'a> = (&'a Condition, &'a Body, usize);

fn opened(body: &Body, block: usize, offset: usize) -> Vec<Open<'_>> {
    let conditions = body.blocks[block].conditions.iter();
    conditions.map(|it| (it, body, offset)).collect()
}

impl<'a> Resolver<'a> {
    fn new(signature: &'a Signature, clauses: &'a [ProgramClause], length: usize) -> Self {
        Resolver {
            signature,
            clauses,
            length,
            branches: Cell::new(0),
        }
    }

    fn has_given_up(&self) -> bool {
        self.branches.get() > BRANCHES
    }

    fn solved(&self, branch: &Branch) -> Option<Unifier> {
        let all = Constraint::Sort(Tag::new(branch.tag_count), Sort::TOP);
        let clause = branch.constraints.iter().copied().chain([all]).collect();
        Theory::default()
            .solve(self.signature, &clause, usize::MAX)
            .outcome
            .ok()
    }

    fn degree(&self, branch: &Branch) -> Degree {
        let Some(Unifier { graph, witnesses }) = self.solved(branch) else {
            return Degree::ZERO;
        };
        let of_sort = |constraint: &Constraint| match *constraint {
            Constraint::Sort(tag, sort) => self
                .signature
                .degree(graph.sort(witnesses[0].image[tag.index()]), sort),
            _ => Degree::ONE,
        };
        let fit = Degree::all(branch.constraints[branch.own..].iter().map(of_sort));
        self.signature.tnorm().compose(branch.weight, fit)
    }

    /// The branches that prove the goals, in the order of a depth-first search.
    fn proofs(&self, branch: Branch, goals: &[Open<'a>]) -> Vec<Branch> {
        self.branches.set(self.branches.get() + 1);
        let is_dead = !branch.weight.is_positive() || self.solved(&branch).is_none();
        if self.has_given_up() || branch.steps > self.length || is_dead {
            return Vec::new();
        }
        let Some((&(condition, body, offset), rest)) = goals.split_first() else {
            return Vec::from_iter(self.degree(&branch).is_positive().then_some(branch));
        };
        let branch = Branch {
            steps: branch.steps + 1,
            ..branch
        };
        let enter = |from: &Branch, block: usize, rest: &[Open<'a>]| {
            let goals = [&opened(body, block, offset), rest].concat();
            self.proofs(from.with(&body.blocks[block].constraints, offset), &goals)
        };
        let negate = |proofs: Vec<Branch>| {
            let best = Degree::any(proofs.iter().map(|it| self.degree(it))).value();
            let rest_of_one = Degree::new((1e12 - best * 1e12).round() / 1e12).unwrap();
            self.proofs(
                Branch {
                    weight: self.signature.tnorm().compose(branch.weight, rest_of_one),
                    ..branch.clone()
                },
                rest,
            )
        };
        match condition {
            Condition::Or(blocks) => blocks
                .iter()
                .flat_map(|&it| enter(&branch, it, rest))
                .collect(),
            Condition::Not(block) => negate(enter(&branch.supposed(), *block, &[])),
            Condition::Test(test) => {
                let equated = |from: &Branch, [left, right]: [Tag; 2]| {
                    let equal = Clause::from_iter([Constraint::Equal(left, right)]);
                    from.with(&test.constraints, offset).with(&equal, offset)
                };
                match test.relation {
                    Relation::Equal(sides) => self.proofs(equated(&branch, sides), rest),
                    Relation::Differ(sides) => negate(vec![equated(&branch.supposed(), sides)]),
                    _ => unreachable!("no other is generated"),
                }
            }
            Condition::Call(atom) => {
                let clauses = self
                    .clauses
                    .iter()
                    .filter(|it| it.head.predicate == atom.predicate);
                let resolve = |clause: &'a ProgramClause| {
                    let first = branch.tag_count;
                    let mut next = branch.with(&clause.body.blocks[0].constraints, first);
                    for (given, own) in atom.arguments.iter().zip(&clause.head.arguments) {
                        let [given, own] =
                            [offset + given.index(), first + own.index()].map(Tag::new);
                        next.constraints.push(Constraint::Equal(given, own));
                    }
                    next.tag_count += clause.body.tag_count;
                    next.weight = self.signature.tnorm().compose(next.weight, clause.weight);
                    self.proofs(next, &[&opened(&clause.body, 0, first), rest].concat())
                };
                clauses.flat_map(resolve).collect()
            }
        }
    }

    /// Best first, and ties in the order found.
    fn answers(&self, goal: &'a Body) -> Vec<Whole> {
        let start = Branch {
            constraints: goal.blocks[0].constraints.constraints().to_vec(),
            tag_count: goal.tag_count,
            own: 0,
            weight: Degree::ONE,
            steps: 0,
        };
        let mut answers: Vec<Whole> = Vec::new();
        for proof in self.proofs(start, &opened(goal, 0, 0)) {
            let Unifier { graph, witnesses } = self.solved(&proof).unwrap();
            let graph = whole(
                self.signature,
                &graph,
                &witnesses[0].image[..goal.tag_count],
            );
            match answers.iter_mut().find(|known| known.0 == graph) {
                Some(known) => known.1 = known.1.max(self.degree(&proof)),
                None => answers.push((graph, self.degree(&proof))),
            }
        }
        answers.sort_by_key(|answer| std::cmp::Reverse(answer.1));
        answers
    }
}

/// What some nodes reach, under a new root with a feature for each.
fn whole(signature: &Signature, graph: &Graph, roots: &[NodeId]) -> Graph {
    let (mut clause, root) = (graph.clause(), Tag::new(graph.nodes().len()));
    for (position, node) in roots.iter().enumerate() {
        clause.push(Constraint::Feature(
            root,
            Feature::new(position),
            Tag::new(node.index()),
        ));
    }
    let solved = solve(signature, &clause).unwrap();
    solved
        .graph
        .rooted_at(solved.witnesses[0].image[root.index()])
        .0
}

fn found(signature: &Signature, clauses: &[ProgramClause], goal: &Body, limit: usize) -> Found {
    found_above(Degree::ZERO, signature, clauses, goal, limit)
}

fn found_above(
    threshold: Degree,
    signature: &Signature,
    clauses: &[ProgramClause],
    goal: &Body,
    limit: usize,
) -> Found {
    let question = Question {
        signature,
        theory: &Theory::default(),
        database: &Database::new(clauses.to_vec()),
        numbers: &NoNumbers,
        goal,
        limit,
        threshold,
    };
    let wanted: Vec<Tag> = (0..goal.tag_count).map(Tag::new).collect();
    let [found, treeless] = [usize::MAX, 0].map(|recorded| search(question, &wanted, recorded));
    // A search that keeps no tree also gives up its choices early.
    assert_eq!(wholes(signature, &found), wholes(signature, &treeless));
    found
}

fn wholes(signature: &Signature, found: &Found) -> Vec<Whole> {
    let solutions = found.solutions.iter();
    solutions
        .map(|it| (whole(signature, &it.graph, &it.roots), it.degree))
        .collect()
}

/// A predicate, a term, the tags of the head, the conditions and a weight.
type ClauseSketch = (usize, Term, [usize; 2], Vec<Sketch>, Degree);

fn clause_sketches() -> impl Strategy<Value = Vec<ClauseSketch>> {
    vec(
        (
            0..PREDICATES,
            term(),
            [0..8usize, 0..8usize],
            sketches(0..3),
            degree(),
        ),
        4..10,
    )
}

/// `first_called` gives the first predicate that the clauses of one may call.
fn program(sketches: &[ClauseSketch], first_called: fn(usize) -> usize) -> Vec<ProgramClause> {
    let clause = |(head, term, tags, conditions, weight): &ClauseSketch| ProgramClause {
        head: atom(*head, *tags, term),
        body: body(term, conditions, first_called(*head)),
        weight: *weight,
    };
    sketches.iter().map(clause).collect()
}

/// A term in which some sorts are leaves or objects.
fn with_leaves(signature: &Signature, draft: &Draft, leaves: &[SortId], picks: &[usize]) -> Term {
    resorted(&draft.term(signature), |position, sort| {
        let leaf = leaves
            .get(picks[position])
            .map(|&leaf| match sort.and_then(Sort::named) {
                Some(id) if picks[position].is_multiple_of(3) => signature.disjunction(&[leaf, id]),
                _ => leaf.into(),
            });
        leaf.or(sort)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, ..config() })]

    #[test]
    fn a_goal_has_the_answers_of_a_naive_resolver_on_whole_graphs(
        edges in edges(), clauses in clause_sketches(), query in term(), goals in sketches(1..3),
        tnorm in tnorm(),
    ) {
        let (signature, goal) = (signature(&edges).with_tnorm(tnorm), body(&query, &goals, 0));
        // A clause calls only later predicates, so every search ends.
        let clauses = program(&clauses, |head| head + 1);
        let resolver = Resolver::new(&signature, &clauses, usize::MAX);
        let expected = resolver.answers(&goal);
        prop_assume!(!resolver.has_given_up());
        let found = found(&signature, &clauses, &goal, 100_000);
        prop_assert!(found.is_complete && !found.is_fair);
        prop_assert_eq!(wholes(&signature, &found), expected);
        for solution in found.solutions.iter().filter(|_| tnorm != TNorm::Minimum) {
            let listed = solution.factors.listed.iter().map(|it| it.0);
            let factors = listed.chain(solution.factors.unlisted.map(|it| it.1));
            let composed = factors.fold(Degree::ONE, |all, it| tnorm.compose(all, it));
            prop_assert!(reaches(composed, solution.degree) && reaches(solution.degree, composed));
        }
    }

    #[test]
    fn a_threshold_only_filters(
        edges in edges(), clauses in clause_sketches(), query in term(), goals in sketches(1..3),
        tnorm in tnorm(), threshold in degree(),
    ) {
        let (signature, goal) = (signature(&edges).with_tnorm(tnorm), body(&query, &goals, 0));
        let clauses = program(&clauses, |head| head + 1);
        let all = found(&signature, &clauses, &goal, 10_000);
        prop_assume!(all.is_complete && !all.solutions.is_empty());
        let kept = found_above(threshold, &signature, &clauses, &goal, 10_000);
        let (mut all, kept) = (wholes(&signature, &all), wholes(&signature, &kept));
        all.retain(|answer| answer.1 >= threshold);
        // A tie goes to the answer that is found first, and a dropped proof finds nothing.
        prop_assert!(kept.len() == all.len() && kept.iter().all(|it| all.contains(it)));
        prop_assert!(kept.is_sorted_by(|a, b| a.1 >= b.1));
    }

    #[test]
    fn an_endless_branch_hides_no_short_proof(
        edges in edges(), mut clauses in clause_sketches(), query in term(), tags in [0..8usize, 0..8usize],
    ) {
        // A negation of an endless search has no weight, so there is none.
        clauses.iter_mut().for_each(|clause| clause.3.retain(|it| !matches!(it.0, 2 | 3)));
        let (signature, goal) = (signature(&edges), body(&query, &[(9, 0, tags)], 0));
        let mut clauses = program(&clauses, |_| 0);
        // p(X, Y) :- p(X, Y).
        let head = Atom { predicate: Predicate::new(0), arguments: vec![Tag::new(0), Tag::new(1)] };
        let itself = Block { conditions: vec![Condition::Call(head.clone())], ..Block::default() };
        let body = Body { blocks: vec![itself], tag_count: 2 };
        clauses.insert(0, ProgramClause { head, body, weight: Degree::ONE });
        let expected = Resolver::new(&signature, &clauses, 3).answers(&goal);
        prop_assume!(!expected.is_empty());
        let found = found(&signature, &clauses, &goal, 1_000);
        prop_assert!(found.is_fair && !found.is_complete);
        let wholes = wholes(&signature, &found);
        for (graph, degree) in expected {
            prop_assert!(wholes.iter().any(|it| it.0 == graph && it.1 >= degree));
        }
    }

    #[test]
    fn an_index_changes_no_answer_and_no_order(
        edges in edges(),
        recipes in recipes(),
        parents in vec(0..SORTS, 5),
        facts in vec((draft(), vec(0..20usize, 5), [0..8usize, 0..8usize], degree()), 12..30),
        (query, picks, tags) in (draft(), vec(0..30usize, 5), [0..8usize, 0..8usize]),
    ) {
        let mut signature = signature(&edges);
        signature.name_objects(Arc::from(objects(&signature, recipes)), Vec::new());
        let added = parents.iter().map(|&parent| signature.add_leaf(SortId::new(parent)));
        let leaves: Vec<SortId> = (1..4).map(|it| signature.sort_of(NodeId::new(it))).chain(added).collect();
        let fact = |(draft, picks, tags, weight): &(Draft, Vec<usize>, [usize; 2], Degree)| {
            let term = with_leaves(&signature, draft, &leaves, picks);
            ProgramClause { head: atom(0, *tags, &term), body: body(&term, &[], 0), weight: *weight }
        };
        let clauses: Vec<ProgramClause> = facts.iter().map(fact).collect();
        let goal = body(&with_leaves(&signature, &query, &leaves, &picks), &[(9, 0, tags)], 0);
        let resolver = Resolver::new(&signature, &clauses, usize::MAX);
        let found = found(&signature, &clauses, &goal, 100_000);
        prop_assert_eq!(wholes(&signature, &found), resolver.answers(&goal));
        // The clauses that it passes over keep their steps, which links name.
        prop_assume!(found.tree.count() > 0, "the goal clashes by itself");
        let database = Database::new(clauses.clone());
        let steps = (0..found.tree.count()).map(|number| found.tree.step(&database, number));
        let (clashes, fits): (Vec<_>, Vec<_>) = steps.clone().partition(|it| it.ending == Ending::Clash);
        let mut ranks: Vec<usize> = steps.map(|step| step.action.rank()).collect();
        prop_assert!(ranks[..fits.len() + clashes.len().min(4)].is_sorted());
        prop_assert!(clashes.is_sorted_by_key(|step| step.action.rank()));
        ranks.sort_unstable();
        prop_assert_eq!(ranks, Vec::from_iter(0..clauses.len()));
    }
}
