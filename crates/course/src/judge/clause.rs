//! Exercises that ask for the normal form of a clause. Any order of the rules gives a right one.

use fuzzy_osf_core::{Clause, Constraint, NodeId, Sort, Tag, Unifier, solve};
use fuzzy_osf_explain::phrase;
use fuzzy_osf_explain::words::{self, Words};
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::lower::Lowering;
use fuzzy_osf_model::query::unification::Unification;
use fuzzy_osf_model::tags::TagNames;
use fuzzy_osf_syntax::ast::{Body, Query};
use fuzzy_osf_syntax::grammar::parse_alone;

use super::reading::first_remark;
use super::term::{NO_CLASH, RIGHT_CLASH};

const FORM: &str = "Give one clause, such as `X:s & X.f = Y`, or `bot` if it is inconsistent.";

pub(super) fn judge(
    knowledge: &Knowledge,
    query: &str,
    found: &Unification,
    typed: &str,
) -> Result<Text, Text> {
    let (mut clause, warning) = read(knowledge, query, &found.names, typed)?;
    let is_bottom = matches!(clause.constraints(), [Constraint::Sort(_, Sort::BOT)]);
    let expected = match (&found.outcome, is_bottom) {
        (Err(_), true) => return Ok(RIGHT_CLASH.into()),
        (Ok(_), true) => return Err(NO_CLASH.into()),
        (Err(_), false) => return Err("Go on: is there a tag whose sorts clash?".into()),
        (Ok(expected), false) => expected,
    };
    if clause.next_instance().is_some() {
        return Err("Your clause is not in normal form yet: a rule still applies to it.".into());
    }
    // Every tag of the query has a node then, also one that the answer leaves out.
    let tags = (0..expected.witnesses[0].image.len()).map(Tag::new);
    tags.for_each(|tag| clause.push(Constraint::Sort(tag, Sort::TOP)));
    let given = solve(&knowledge.signature, &clause).map_err(|_| FORM)?;
    match difference(Words { knowledge }, &found.names, expected, &given) {
        Some(fault) => Err(warning.unwrap_or(phrase!("Not quite: {}.", fault))),
        None => Ok("Right.".into()),
    }
}

/// The clause, over the tags of the query and then its own, and the first warning about it.
fn read(
    knowledge: &Knowledge,
    query: &str,
    names: &TagNames,
    typed: &str,
) -> Result<(Clause, Option<Text>), Text> {
    let text = match typed.trim_end_matches('.') {
        "true" => return Ok((Clause::default(), None)),
        "bot" | "⊥" => "solve X:bot".into(),
        other => format!("solve {}", other.strip_prefix("solve ").unwrap_or(other)),
    };
    let (Some(Body::Query(Query::Solve(written))), mut diagnostics) = parse_alone(&text) else {
        return Err(FORM.into());
    };
    let (clause, tags) = Lowering::new(knowledge, &text, &mut diagnostics).clause(&written);
    let mut numbers: Vec<usize> = (names.count()..).take(tags.count).collect();
    for named in &tags.names {
        let known = (0..names.count()).find(|&it| names.name(Tag::new(it)) == named.name);
        numbers[named.tag.index()] = known.unwrap_or(numbers[named.tag.index()]);
    }
    let renamed = |it: &Constraint| it.rename(|tag| Tag::new(numbers[tag.index()]));
    let clause = clause.constraints().iter().map(renamed).collect();
    Ok((clause, first_remark(diagnostics, &text, query)))
}

/// The first place where two solved forms part, from the tags of the query along the features.
fn difference(words: Words, names: &TagNames, expected: &Unifier, given: &Unifier) -> Option<Text> {
    let graphs = [&expected.graph, &given.graph];
    let tags = (expected.witnesses[0].image.iter()).zip(&given.witnesses[0].image);
    let start = |(tag, (&left, &right))| (words::tag(names.name(Tag::new(tag))), [left, right]);
    let mut places: Vec<(Text, [NodeId; 2])> = tags.enumerate().map(start).collect();
    // For each node of either side, the first place that has reached it.
    let mut firsts = graphs.map(|graph| vec![None::<usize>; graph.nodes().len()]);
    let mut at = 0;
    while let Some((place, [left, right])) = places.get(at).cloned() {
        let first = *firsts[0][left.index()].get_or_insert(at);
        let own_first = *firsts[1][right.index()].get_or_insert(at);
        if first < own_first {
            return Some(phrase!("{} and {} must be one", places[first].0, place));
        } else if own_first < first {
            let other = &places[own_first].0;
            return Some(phrase!("nothing makes {} and {} one", *other, place));
        } else if graphs[0].sort(left) != graphs[1].sort(right) {
            let sort = words.sort(graphs[1].sort(right));
            return Some(phrase!("the sort of {} is not {}", place, sort));
        }
        let arcs = graphs[0].arcs(left).iter().chain(graphs[1].arcs(right));
        for &(feature, _) in arcs.filter(|_| first == at) {
            let next = phrase!("{}.{}", place, words.path(&[feature]));
            match [
                graphs[0].follow(left, feature),
                graphs[1].follow(right, feature),
            ] {
                [Some(left), Some(right)] => places.push((next, [left, right])),
                [Some(_), None] => return Some(phrase!("{} is missing", next)),
                [None, _] => return Some(phrase!("nothing asks for {}", next)),
            }
        }
        at += 1;
    }
    let graph = graphs[1];
    let says_more = |node: NodeId| {
        firsts[1][node.index()].is_none()
            && (graph.sort(node) != Sort::TOP || !graph.arcs(node).is_empty())
    };
    (graph.nodes().any(says_more)).then(|| "it speaks of a tag that the query lacks".into())
}
