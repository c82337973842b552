//! Degrees, paths, meets and cycles.

use fuzzy_osf_core::*;
use proptest::{collection::vec, prelude::*};

use crate::generate::*;

/// The max-min closure by Floyd and Warshall.
pub(crate) fn closure(count: usize, edges: &[Edge]) -> Vec<Vec<Degree>> {
    let crisp = |holds| if holds { Degree::ONE } else { Degree::ZERO };
    let mut table: Vec<Vec<_>> = (0..count)
        .map(|a| (0..count).map(|b| crisp(a == b || b == 0)).collect())
        .collect();
    for edge in edges {
        let cell = &mut table[edge.sub.index()][edge.sup.index()];
        *cell = edge.degree.max(*cell);
    }
    for via in 0..count {
        for a in 0..count {
            for b in 0..count {
                table[a][b] = table[a][b].max(table[a][via].min(table[via][b]));
            }
        }
    }
    table
}

fn maximal(table: &[Vec<Degree>], sorts: &[usize]) -> Vec<SortId> {
    let covered = |a: usize| sorts.iter().any(|&b| a != b && table[a][b].is_positive());
    (0..table.len())
        .filter(|&a| sorts.contains(&a) && !covered(a))
        .map(SortId::new)
        .collect()
}

#[test]
fn degrees_stay_the_same_when_a_deep_sort_is_asked_about_again_and_again() {
    const COUNT: usize = 150;
    let edge = |sub: usize, step: usize| Edge {
        sub: SortId::new(sub),
        sup: SortId::new(sub + step),
        degree: Degree::new(1.0 - (sub * step * 37 % 101) as f64 / 400.0).unwrap(),
    };
    // The last sorts are above no other.
    let edges: Vec<Edge> = (1..COUNT - 10)
        .flat_map(|sub| [edge(sub, 1 + sub % 2), edge(sub, 3)])
        .collect();
    let fresh = |tnorm| Signature::new(Taxonomy::new(COUNT, &edges).0).with_tnorm(tnorm);
    let mut asked = fresh(TNorm::Minimum);
    for (tnorm, sub) in TNorm::ALL.into_iter().zip([1, 1, 2]) {
        asked = asked.with_tnorm(tnorm);
        for [sub, sup] in (1..COUNT).rev().map(|sup| [sub, sup].map(SortId::new)) {
            let answer = |it: &Signature| {
                let (sub, sup) = (sub.into(), sup.into());
                (it.degree(sub, sup), it.is_below(sub, sup))
            };
            assert_eq!(answer(&asked), answer(&fresh(tnorm)));
        }
    }
}

#[test]
fn a_dense_order_is_a_lattice_until_a_second_meet_is_added() {
    const SIDE: usize = 60;
    let edge = |sub: usize, sup: usize| Edge {
        sub: SortId::new(sub + 1),
        sup: SortId::new(sup + 1),
        degree: Degree::ONE,
    };
    let across = (0..SIDE * SIDE)
        .filter(|it| it % SIDE > 0)
        .map(|it| edge(it, it - 1));
    let mut edges: Vec<Edge> = across
        .chain((SIDE..SIDE * SIDE).map(|it| edge(it, it - SIDE)))
        .collect();
    let verdict = |edges: &[Edge]| {
        let signature = Signature::new(Taxonomy::new(SIDE * SIDE + 2, edges).0);
        let mut check = LatticeCheck::default();
        let slices = std::iter::repeat_with(|| check.advance(&signature, 1_000));
        slices.flatten().next().unwrap()
    };
    assert_eq!(verdict(&edges), Ok(()));
    let last = SIDE * SIDE - 1;
    edges.extend([edge(last + 1, last - 1), edge(last + 1, last - SIDE)]);
    assert_eq!(
        verdict(&edges).unwrap_err().below,
        [last + 1, last + 2].map(SortId::new)
    );
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_degree_is_the_weakest_edge_of_the_best_path(edges in edges()) {
        let (signature, table) = (signature(&edges), closure(SORTS, &edges));
        let mut has_path = false;
        for (a, b) in ids().flat_map(|a| ids().map(move |b| (a, b))) {
            let degree = signature.degree(a.into(), b.into());
            prop_assert_eq!(degree, table[a.index()][b.index()]);
            let path = signature.path(a, b);
            if degree.is_positive() && a != b && b != SortId::TOP {
                prop_assert_eq!((path[0].sub, path[path.len() - 1].sup), (a, b));
                prop_assert!(path.windows(2).all(|pair| pair[0].sup == pair[1].sub));
                prop_assert!(path.iter().all(|edge| edges.contains(edge)));
                prop_assert_eq!(Degree::all(path.iter().map(|edge| edge.degree)), degree);
                has_path = true;
            }
        }
        prop_assume!(has_path);
    }

    #[test]
    fn a_meet_is_the_maximal_common_subsorts(
        mut edges in edges(),
        leaves in vec(0..SORTS, 2),
        left in vec(0..SORTS + 2, 0..4),
        right in vec(0..SORTS + 2, 0..4),
    ) {
        let signature = signature(&edges);
        for sup in leaves.into_iter().map(SortId::new) {
            edges.push(Edge {
                sub: signature.add_leaf(sup),
                sup,
                degree: Degree::ONE,
            });
        }
        let table = closure(SORTS + 2, &edges);
        let sort = |members: &[usize]| {
            signature.disjunction(&members.iter().map(|&m| SortId::new(m)).collect::<Vec<_>>())
        };
        prop_assert_eq!(
            signature.members(sort(&left)).to_vec(),
            maximal(&table, &left)
        );
        let below = |a: usize, side: &[usize]| side.iter().any(|&b| table[a][b].is_positive());
        let common: Vec<usize> = (0..SORTS + 2)
            .filter(|&a| below(a, &left) && below(a, &right))
            .collect();
        let meet = signature.meet(sort(&left), sort(&right));
        prop_assert_eq!(signature.members(meet).to_vec(), maximal(&table, &common));
        let best = |a: SortId| {
            Degree::any(
                maximal(&table, &right)
                    .iter()
                    .map(|b| table[a.index()][b.index()]),
            )
        };
        let expected = Degree::all(maximal(&table, &left).into_iter().map(best));
        prop_assert_eq!(signature.degree(sort(&left), sort(&right)), expected);
    }

    #[test]
    fn exactly_the_edges_that_close_a_cycle_are_left_out(edges in any_edges()) {
        let (_, cycles) = Taxonomy::new(SORTS, &edges);
        let mut kept: Vec<Edge> = Vec::new();
        for (index, edge) in edges.iter().enumerate() {
            let closes = closure(SORTS, &kept)[edge.sup.index()][edge.sub.index()].is_positive();
            let reported = cycles.iter().find(|cycle| cycle.edge == index);
            prop_assert_eq!(reported.is_some(), closes);
            match reported {
                Some(Cycle { path, .. }) => {
                    prop_assert_eq!((path[0], path[path.len() - 1]), (edge.sup, edge.sub));
                    let declared = |pair: &[SortId]| kept.iter().any(|e| [e.sub, e.sup] == pair);
                    prop_assert!(path.windows(2).all(declared));
                }
                None => kept.push(*edge),
            }
        }
    }
}
