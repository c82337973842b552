//! What is timed, natively and in the browser alike.

use fuzzy_osf_core::{Degree, Edge, Feature, Signature, SortId, Taxonomy, Term, unify};
use fuzzy_osf_document::importer::{self, Source, import_files};
use fuzzy_osf_document::{Options, evaluate};
use fuzzy_osf_model::{Goal, Reasoner};

use crate::timing::best;

/// The line that peers print too: seconds, bytes of memory, and a digest of the answers.
pub(crate) fn measure(name: &str, input: &str) -> String {
    let (seconds, bytes, digest) = match name.split_once(' ').unwrap_or((name, "")) {
        ("trees", _) => trees(),
        ("degrees", _) => degrees(input),
        ("program", _) => program(input),
        ("import", _) => import(input),
        #[cfg(not(target_arch = "wasm32"))]
        ("ours", work) => crate::stores::ours(work, input),
        #[cfg(not(target_arch = "wasm32"))]
        ("oxigraph", work) => crate::stores::oxigraph(work, input),
        _ => document(input),
    };
    format!("{seconds} {bytes} {digest}")
}

fn digest(codes: impl Iterator<Item = u64>) -> u64 {
    codes.fold(0, |digest, code| (digest * 31 + code) % 1_000_000_007)
}

fn tenths(degree: Degree) -> u64 {
    (degree.value() * 10.0).round() as u64
}

/// The trees of `peers/trees.py`, whose inner nodes also have the paper's sorts `u` and `v`.
fn trees() -> (f64, u64, u64) {
    let [s, u, v, a, b] = [1, 2, 3, 4, 5].map(SortId::new);
    let edge = |sup, degree| Edge {
        sub: s,
        sup,
        degree: Degree::new(degree).expect("a degree"),
    };
    let signature = || Signature::new(Taxonomy::new(6, &[edge(u, 0.7), edge(v, 0.4)]).0);
    let terms = [0, 1].map(|side| {
        let sort = |number: usize| match (number >> 16, side, number % 6) {
            (0, ..) => [u, v][(number + side) % 2],
            (_, _, 0) | (_, 0, 3) => a,
            (_, 1, 1 | 4) => b,
            _ => SortId::TOP,
        };
        let mut term = Term::of_sort(sort(1).into());
        for number in 2..1 << 17 {
            term.push(
                number / 2 - 1,
                Feature::new(number % 2),
                None,
                Some(sort(number).into()),
            );
        }
        term
    });
    let (seconds, bytes, (degree, unifier)) = best(signature, |signature| {
        let unifier = unify(signature, &terms).expect("the trees unify");
        (unifier.degree(), unifier)
    });
    assert_eq!(degree.value(), 0.4);
    let graph = &unifier.graph;
    let leaves = (1usize << 16..1 << 17).map(|number| {
        let turns = (0..16).rev().map(|bit| Feature::new(number >> bit & 1));
        let leaf = turns.fold(graph.root(), |node, turn| {
            graph.follow(node, turn).expect("a child")
        });
        [a, b]
            .iter()
            .position(|&sort| graph.sort(leaf) == sort.into())
            .map_or(0, |at| at as u64 + 1)
    });
    (seconds, bytes, digest(leaves))
}

/// The input is the Prolog facts `edge(1, 2, 0.5).` and `pair(1, 2).`
fn degrees(input: &str) -> (f64, u64, u64) {
    let facts = |name: &'static str| {
        let insides = input
            .lines()
            .filter_map(move |line| line.strip_prefix(name)?.strip_suffix(")."));
        insides.map(|inside| {
            inside
                .split(", ")
                .flat_map(str::parse)
                .collect::<Vec<f64>>()
        })
    };
    let sort = |number: f64| SortId::new(number as usize + 1);
    let edge = |fact: Vec<f64>| Edge {
        sub: sort(fact[0]),
        sup: sort(fact[1]),
        degree: Degree::new(fact[2]).expect("a degree"),
    };
    let edges: Vec<Edge> = facts("edge(").map(edge).collect();
    let pairs: Vec<[SortId; 2]> = facts("pair(")
        .map(|fact| [sort(fact[0]), sort(fact[1])])
        .collect();
    let count = edges
        .iter()
        .map(|edge| edge.sub.index() + 1)
        .max()
        .unwrap_or(0);
    // A new signature remembers no degree.
    let (seconds, bytes, found) = best(
        || Signature::new(Taxonomy::new(count, &edges).0),
        |signature| {
            pairs
                .iter()
                .map(|&[sub, sup]| signature.degree(sub.into(), sup.into()))
                .collect::<Vec<_>>()
        },
    );
    (seconds, bytes, digest(found.into_iter().map(tenths)))
}

/// From the text to every answer with its reason. The digest is that of `peers/taxonomy.pl`.
fn document(text: &str) -> (f64, u64, u64) {
    let (seconds, bytes, report) = best(|| (), |()| evaluate(text, Options::default()));
    assert_eq!(report.diagnostics, []);
    let codes = report.results.iter().map(|result| match &result.graph {
        Some(graph) => graph
            .as_ref()
            .map_or(0, |nodes| (nodes[0].sort.len() * nodes.len()) as u64),
        None => tenths(result.degree.expect("a degree")),
    });
    (seconds, bytes, digest(codes))
}

/// From a loaded program to all answers of `answer(A)`, by name. The digest is that of the numbers
/// in them, as in `peers/programs.pl`.
fn program(text: &str) -> (f64, u64, u64) {
    let reasoner = Reasoner::load(&format!("use steps 10000000.\n{text}")).expect("a program");
    let goal: Goal = "?- answer(A)".parse().expect("a goal");
    let (seconds, bytes, proved) = best(|| (), |()| reasoner.prove(&goal).expect("answers"));
    assert!(proved.is_complete);
    let words = proved.answers.iter();
    let words = words.flat_map(|it| it.bindings["A"].split(['[', ']', ',', ' ']));
    (seconds, bytes, digest(words.flat_map(str::parse)))
}

/// From a file's bytes to its document. The digest is the number of edges.
fn import(input: &str) -> (f64, u64, u64) {
    let bytes = crate::imports::bytes(input);
    let read = |(): &()| {
        let source = Source {
            name: "-".into(),
            bytes: bytes.clone(),
            options: Default::default(),
        };
        let outcome = import_files(vec![source], &importer::Options::default(), &mut |_| {});
        outcome.import.edges as u64
    };
    best(|| (), read)
}
