//! The goals, each measured beside its peer.

use anyhow::{Result, ensure};
use fuzzy_osf_document::{Format, import};

use crate::imports::SHAPES;
use crate::inputs::{Order, join, shaped};
use crate::runs::{self, Run, browser, file, native, prolog, provided};
use crate::table::Table;
use crate::university::{QUERIES, triples};

const GROWTH: f64 = 13.0;
/// The milliseconds from a key to its painted answer: two frames at 60 Hz, and six over WordNet.
/// Its pictures may take three.
const KEYSTROKE: f64 = 2000.0 / 60.0;
const PICTURES: f64 = 50.0;
const KEYSTROKE_OVER_WORDNET: f64 = 100.0;

type Group = fn(&mut Table) -> Result<()>;

const GROUPS: [(&str, Group); 11] = [
    ("release-1", crate::release1::compare),
    ("trees", trees),
    ("degrees", degrees),
    ("load", load),
    ("terms", terms),
    ("programs", programs),
    ("imports", imports),
    ("university", university),
    ("university-page", university_page),
    ("wasm", wasm),
    ("keys", keys),
];

/// Runs the chosen groups, or all. Fails if answers differ or a goal is missed.
pub(crate) fn run(chosen: &[String]) -> Result<()> {
    let names = GROUPS.map(|group| group.0);
    ensure!(
        chosen.iter().all(|name| names.contains(&&name[..])),
        "the groups are {}",
        names.join(", ")
    );
    println!("| Work | Measured | Compared with | Ratio | Goal |\n|---|---|---|---|---|");
    let mut table = Table::default();
    for (name, group) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|wanted| wanted == name) {
            group(&mut table)?;
        }
    }
    ensure!(table.missed == 0, "goals missed: {}", table.missed);
    Ok(())
}

/// The best of three rounds for each side, so that a slow spell of the machine does not fall on
/// one side alone.
fn in_turns(round: impl Fn() -> Result<[Run; 2]>) -> Result<[Run; 2]> {
    let better = |a: Run, b: Run| if a.seconds < b.seconds { a } else { b };
    let [mut left, mut right] = round()?;
    for [next_left, next_right] in [round()?, round()?] {
        (left, right) = (better(left, next_left), better(right, next_right));
    }
    Ok([left, right])
}

fn trees(table: &mut Table) -> Result<()> {
    let (work, nothing) = ("Unify two trees of 131,071 nodes", file("nothing.pl", "")?);
    let ours = native("trees", &nothing)?;
    table.within(
        work,
        ours,
        (
            "SWI-Prolog",
            prolog("trees.pl", "main", &nothing)?.agreeing(ours)?,
        ),
        5.0,
    );
    table.faster(work, ours, ("NLTK", runs::nltk()?.agreeing(ours)?), 100.0);
    Ok(())
}

fn facts(order: &Order, questions: &[(&str, &[[usize; 2]])]) -> String {
    let mut facts = order.lines(|sub, sup, degree| format!("edge({sub}, {sup}, {degree:?})."));
    for (name, pairs) in questions {
        facts.extend(
            pairs
                .iter()
                .map(|[left, right]| format!("{name}({left}, {right}).\n")),
        );
    }
    facts
}

fn layered_facts(sorts: usize) -> String {
    let order = Order::layered();
    let pairs = order.degree_pairs(300, 120);
    facts(&order.padded(sorts), &[("pair", &pairs)])
}

fn degrees(table: &mut Table) -> Result<()> {
    let facts = file("layered.pl", &layered_facts(44_000))?;
    let ours = native("degrees", &facts)?;
    let theirs = prolog("taxonomy.pl", "main", &facts)?.agreeing(ours)?;
    table.faster(
        "300 degrees among 44,000 sorts, 120 deep",
        ours,
        ("SWI-Prolog", theirs),
        50.0,
    );
    let padded = native("degrees", &file("padded.pl", &layered_facts(440_000))?)?.agreeing(ours)?;
    table.within(
        "The same among 440,000 sorts",
        padded,
        ("44,000", ours),
        1.5,
    );
    Ok(())
}

fn imports(table: &mut Table) -> Result<()> {
    for (shape, write) in SHAPES {
        let run = |edges: usize| {
            let run = native("import", &file("import.txt", &write(edges))?)?;
            ensure!(
                run.digest == edges as u64,
                "{shape} gave {} edges of {edges}",
                run.digest
            );
            Ok(run)
        };
        let work = format!("Import 100,000 edges from {shape}");
        let best = in_turns(|| Ok([run(10_000)?, run(100_000)?]))?;
        table.growth(&work, best, Some(GROWTH));
    }
    Ok(())
}

fn wordnet() -> Result<String> {
    let imported = import(
        &std::fs::read_to_string(provided("BENCH_WORDNET")?)?,
        Format::WordNet,
    );
    ensure!(
        imported.sorts == 82_115,
        "WordNet 3.0 has 82,115 noun senses, not {}",
        imported.sorts
    );
    Ok(imported.document)
}

/// A taxonomy's document with 10,000 degrees and 10,000 meets, and the same as facts.
fn questioned(order: &Order, mut document: String, name: impl Fn(usize) -> String) -> [String; 2] {
    let (degrees, meets) = (order.degree_pairs(10_000, 8), order.meet_pairs(10_000));
    for (sign, pairs) in [("<=", &degrees), ("&", &meets)] {
        document.extend(
            pairs
                .iter()
                .map(|&[left, right]| format!("{} {sign} {}.\n", name(left), name(right))),
        );
    }
    [
        document,
        facts(order, &[("pair", &degrees), ("meet", &meets)]),
    ]
}

fn generated(sorts: usize) -> [String; 2] {
    let order = Order::bushy(sorts);
    questioned(&order, order.document(), |sort| format!("s{sort}"))
}

fn load(table: &mut Table) -> Result<()> {
    let checked = |[document, facts]: [String; 2]| -> Result<[Run; 2]> {
        let ours = native("document", &file("taxonomy.osf", &document)?)?;
        Ok([
            ours,
            prolog("taxonomy.pl", "main", &file("taxonomy.pl", &facts)?)?.agreeing(ours)?,
        ])
    };
    let document = wordnet()?;
    let (order, names) = Order::of_import(&document);
    let [ours, theirs] = checked(questioned(&order, document.clone(), |sort| {
        names[sort].into()
    }))?;
    let measured = format!("{}, {}", ours.time(), ours.memory());
    let peer = format!("SWI-Prolog, without loading: {}", theirs.time());
    let ratio = format!("{:.0}× faster", theirs.seconds / ours.seconds);
    table.row(
        [
            "Load WordNet, then 10,000 meets and 10,000 degrees",
            &measured,
            &peer,
        ],
        &ratio,
        "",
        true,
    );
    let [small, _] = checked(generated(100_000))?;
    let [document, _] = generated(1_000_000);
    let large = native("document", &file("million.osf", &document)?)?;
    table.growth(
        "The same with 1,000,000 generated sorts",
        [small, large],
        Some(GROWTH),
    );
    let alone = |sorts| {
        native(
            "document",
            &file("taxonomy.osf", &Order::bushy(sorts).document())?,
        )
    };
    table.growth(
        "Only loading them",
        [alone(100_000)?, alone(1_000_000)?],
        None,
    );
    let total = Run {
        bytes: large.bytes + document.len() as f64,
        ..large
    };
    table.row(
        ["Its memory with the text", &total.memory(), ""],
        "",
        "under 500 MB",
        total.bytes < 500e6,
    );
    Ok(())
}

fn terms(table: &mut Table) -> Result<()> {
    for (work, shape, size, nodes) in [
        ("Unify terms 10,000 deep", "deep", 10_000, 10_001),
        ("Unify terms of 100,000 features", "wide", 100_000, 100_001),
        (
            "Unify cycles of 10,000 and 9,999 nodes",
            "cyclic",
            10_000,
            1,
        ),
    ] {
        let run = |size| native("document", &file("terms.osf", &shaped(shape, size))?);
        let runs = [run(size / 10)?, run(size)?];
        ensure!(
            runs[1].digest == nodes,
            "{work}: the result has {} nodes",
            runs[1].digest
        );
        table.growth(work, runs, Some(GROWTH));
    }
    Ok(())
}

fn programs(table: &mut Table) -> Result<()> {
    for (work, program) in [
        (
            "Naive reverse of 1,000 elements",
            include_str!("../peers/reverse.osf"),
        ),
        (
            "All solutions of eight queens",
            include_str!("../peers/queens.osf"),
        ),
        ("Join two predicates of 10,000 facts", &join(10_000)),
    ] {
        let program = file("program.pl", program)?;
        let ours = native("program", &program)?;
        let theirs = prolog("programs.pl", "main", &program)?.agreeing(ours)?;
        table.within(work, ours, ("SWI-Prolog", theirs), 20.0);
    }
    Ok(())
}

const UNIVERSITIES: [(usize, &str); 2] = [(100_000, "100,000"), (1_000_000, "1,000,000")];

fn university(table: &mut Table) -> Result<()> {
    for (count, size) in UNIVERSITIES {
        let triples = file("university.nt", &triples(count))?;
        let sides = |work: &str| {
            let ours = native(&format!("ours {work}"), &triples)?;
            let theirs = native(&format!("oxigraph {work}"), &triples)?;
            Ok([ours, theirs.agreeing(ours)?])
        };
        let [ours, theirs] = in_turns(|| sides("load"))?;
        let work = format!("Import and load a university of {size} triples");
        table.time_and_memory(&work, ours, ("Oxigraph", theirs), Some(1.0));
        for query in &QUERIES {
            let ([ours, theirs], work) =
                (sides(query.shape)?, format!("Its {} query", query.shape));
            table.within(&work, ours, ("Oxigraph", theirs), 1.0);
        }
    }
    Ok(())
}

fn university_page(table: &mut Table) -> Result<()> {
    let queries = QUERIES.map(|it| format!("{}\t{}", it.term, it.sparql()));
    file("queries.tsv", &queries.join("\n"))?;
    for (count, size) in UNIVERSITIES {
        let triples = file("university.nt", &triples(count))?;
        let ours = runs::university("page", &triples)?;
        let theirs = runs::university("oxigraph", &triples)?;
        let load = format!("In the page, from a file of {size} triples to the first answer");
        let asked = QUERIES.map(|it| format!("Its {} query, to the table", it.shape));
        for ((work, ours), theirs) in [load].iter().chain(&asked).zip(ours).zip(theirs) {
            table.beside(work, ours, ("Oxigraph in wasm", theirs.agreeing(ours)?));
        }
    }
    Ok(())
}

fn wasm(table: &mut Table) -> Result<()> {
    let [taxonomy, _] = generated(100_000);
    for (title, work, input) in [
        ("The trees in wasm", "trees", String::new()),
        ("The 300 degrees in wasm", "degrees", layered_facts(44_000)),
        (
            "100,000 sorts, meets and degrees in wasm",
            "document",
            taxonomy,
        ),
    ] {
        let input = file("input.txt", &input)?;
        let [ours, wasm] = in_turns(|| Ok([native(work, &input)?, browser(work, &input)?]))?;
        table.within(title, wasm.agreeing(ours)?, ("Native", ours), 2.0);
    }
    Ok(())
}

fn keys(table: &mut Table) -> Result<()> {
    // A file's name gives two keys, which take turns in the place of the last letter of its query.
    let paper = "p < r (0.8), s. q < s (0.9), t (0.6). r < u. s < u (0.7), v (0.4). t < v (0.5).\n";
    let unification = "Y0:u(f -> Y1:v(g -> Y0, h -> Y2:r)) & X0:v(f -> X1:u(g -> X2:t)).";
    let films = "slasher < horror, thriller (0.5). horror, thriller < movie. director < person.\n\
                 slasher(directed_by -> director, year -> 1) \
                 <= thriller(directed_by -> person, year -> 1).";
    for (work, name, document, most) in [
        (
            "Key to painted answer, the paper's unification",
            "t-s.osf",
            format!("{paper}{unification}"),
            KEYSTROKE,
        ),
        (
            "Key to painted answer, the paper's films",
            "1-2.osf",
            films.into(),
            KEYSTROKE,
        ),
        (
            "Key to painted answer, two terms of ten nodes",
            "r-s.osf",
            format!(
                "horros < mystery.\n{}",
                include_str!("../../../tests/legibility/film.osf").trim_end()
            ),
            KEYSTROKE,
        ),
        (
            "Key to painted answer, a query over WordNet",
            "a-b.osf",
            wordnet()? + "vertebrate & boa.",
            KEYSTROKE_OVER_WORDNET,
        ),
    ] {
        let document = file(name, &document)?;
        let (answer, goal) = (browser("keys", &document)?, format!("at most {most:.1} ms"));
        table.row(
            [work, &answer.time(), ""],
            "",
            &goal,
            answer.seconds * 1e3 <= most,
        );
        let pictures = browser("pictures", &document)?;
        let most = (most == KEYSTROKE).then_some(PICTURES);
        table.row(
            ["The same, to its pictures", &pictures.time(), ""],
            "",
            &most.map_or(String::new(), |most| format!("at most {most:.1} ms")),
            most.is_none_or(|most| pictures.seconds * 1e3 <= most),
        );
    }
    Ok(())
}
