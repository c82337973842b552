//! Resolution with a trail against resolution that solves each branch afresh.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;

/// Clauses of one argument. A body calls only later predicates, so every search ends.
fn clauses() -> impl Strategy<Value = Vec<HornClause>> {
    let clause = (
        0..3usize,
        term(),
        vec((1..3usize, 0..8usize), 0..3),
        degree(),
    )
        .prop_map(|(head, term, calls, weight)| {
            let atom = |predicate, tag: usize| Atom {
                predicate: Predicate::new(predicate),
                arguments: vec![Tag::new(tag % term.tag_count())],
            };
            let atoms = calls
                .iter()
                .filter(|call| call.0 > head)
                .map(|call| atom(call.0, call.1))
                .collect();
            HornClause {
                head: atom(head, 0),
                body: Goal {
                    atoms,
                    constraints: term.clause(),
                    tag_count: term.tag_count(),
                },
                weight,
            }
        });
    vec(clause, 1..8)
}

/// Every proof's value of tag 0, with its degree.
fn proofs(
    signature: &Signature,
    program: &[HornClause],
    goal: &Goal,
    weight: Degree,
) -> Vec<(Graph, Degree)> {
    let Ok(solved) = solve(signature, &goal.constraints) else {
        return Vec::new();
    };
    let Some((first, rest)) = goal.atoms.split_first() else {
        return vec![(
            solved.graph.rooted_at(solved.graph.root()).0,
            solved.degree().min(weight),
        )];
    };
    let step = |clause: &HornClause| {
        let new = |tag: Tag| Tag::new(goal.tag_count + tag.index());
        let mut constraints = goal.constraints.clone();
        clause
            .body
            .constraints
            .constraints()
            .iter()
            .for_each(|it| constraints.push(it.rename(new)));
        constraints.push(Constraint::Equal(
            first.arguments[0],
            new(clause.head.arguments[0]),
        ));
        let body = clause.body.atoms.iter().map(|atom| Atom {
            arguments: vec![new(atom.arguments[0])],
            ..*atom
        });
        let atoms = body.chain(rest.iter().cloned()).collect();
        let next = Goal {
            atoms,
            constraints,
            tag_count: goal.tag_count + clause.body.tag_count,
        };
        proofs(signature, program, &next, weight.min(clause.weight))
    };
    program
        .iter()
        .filter(|clause| clause.head.predicate == first.predicate)
        .flat_map(step)
        .collect()
}

fn goal(query: &Term) -> Goal {
    let atoms = vec![Atom {
        predicate: Predicate::new(0),
        arguments: vec![Tag::new(0)],
    }];
    Goal {
        atoms,
        constraints: query.clause(),
        tag_count: query.tag_count(),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn backtracking_finds_what_fresh_solving_finds(
        edges in edges(),
        clauses in clauses(),
        query in term(),
    ) {
        let (signature, goal) = (signature(&edges), goal(&query));
        let mut expected: Vec<(Graph, Degree)> = Vec::new();
        for (graph, degree) in proofs(&signature, &clauses, &goal, Degree::ONE) {
            match expected.iter_mut().find(|known| known.0 == graph) {
                Some(known) => known.1 = known.1.max(degree),
                None => expected.push((graph, degree)),
            }
        }
        expected.sort_by_key(|answer| std::cmp::Reverse(answer.1));
        let found = Program::new(clauses).resolve(
            &signature,
            &Theory::default(),
            &goal,
            &[Tag::new(0)],
            100_000,
            0,
        );
        prop_assert!(found.is_complete);
        prop_assert_eq!(
            found
                .answers
                .into_iter()
                .map(|mut it| (it.values.remove(0), it.degree))
                .collect::<Vec<_>>(),
            expected
        );
    }

    #[test]
    fn under_definitions_each_branch_ends_as_it_does_alone(
        edges in edges(),
        clauses in clauses(),
        query in term(),
        defined in 1..SORTS,
        body in term(),
    ) {
        let (signature, goal, program) = (signature(&edges), goal(&query), Program::new(clauses));
        let theory = Theory::new(vec![Definition {
            sort: SortId::new(defined),
            body,
        }]);
        let tree = program
            .resolve(&signature, &theory, &goal, &[], 2_000, 30)
            .tree;
        prop_assume!(!tree.is_empty());
        for (at, branch) in tree.iter().enumerate() {
            let mut used: Vec<usize> = std::iter::successors(Some(at), |&at| tree[at].parent)
                .map(|at| tree[at].clause)
                .collect();
            used.reverse();
            let ending = program
                .resolvent(&signature, &theory, &goal, &used, 2_000)
                .map_or(Ending::Clash, |alone| {
                    if alone.atoms.is_empty() {
                        Ending::Proof(alone.degree)
                    } else {
                        Ending::Goals
                    }
                });
            prop_assert_eq!(ending, branch.ending);
        }
    }
}
