//! What is timed, natively and in the browser alike.

use std::hint::black_box;

use fuzzy_osf_core::{Degree, Edge, Feature, Signature, SortId, Taxonomy, Term, unify};
use fuzzy_osf_document::importer::{self, Source, import_files};
use fuzzy_osf_document::{Options, evaluate};
use fuzzy_osf_model::{Goal, Reasoner};
use web_time::Instant;

/// A work is repeated at least so often, and for at least so many seconds.
const REPEATS: usize = 5;
const SECONDS: f64 = 0.7;

/// The line that peers print too: seconds, bytes of memory, and a digest of the answers.
pub(crate) fn measure(name: &str, input: &str) -> String {
    let (seconds, bytes, digest) = match name {
        "trees" => trees(),
        "degrees" => degrees(input),
        "program" => program(input),
        "import" => import(input),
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

/// A field of this process's status on Linux, in bytes; else 0.
fn memory(field: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status
        .lines()
        .find_map(|line| line.strip_prefix(field)?.strip_suffix("kB"));
    value
        .and_then(|value| value.trim().parse().ok())
        .unwrap_or(0)
        * 1024
}

/// The best time of a work, the memory that its first run added at its peak, and its result.
fn best<S, T>(prepare: impl Fn() -> S, work: impl Fn(&S) -> T) -> (f64, u64, T) {
    let mut least = f64::INFINITY;
    let mut peak = None;
    let begun = Instant::now();
    let before = memory("VmRSS:");
    for done in 1.. {
        let prepared = prepare();
        let start = Instant::now();
        let result = black_box(work(&prepared));
        least = least.min(start.elapsed().as_secs_f64());
        let peak = *peak.get_or_insert_with(|| memory("VmHWM:").saturating_sub(before));
        if done >= REPEATS && begun.elapsed().as_secs_f64() >= SECONDS {
            return (least, peak, result);
        }
    }
    unreachable!("the loop has no end")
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
