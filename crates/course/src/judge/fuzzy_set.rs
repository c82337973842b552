//! Exercises that ask for a fuzzy set: the objects of a `find`, or the answers to a goal.

use fuzzy_osf_core::{Degree, Graph, NodeId, unify};
use fuzzy_osf_explain::phrase;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::goal::Search;
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::decimal;
use fuzzy_osf_syntax::lexer::{Kind, Tokens};
use fuzzy_osf_syntax::prose::shortened;

use super::degree::is_right;
use super::reading;

/// Nobody types a larger set, and the members are compared in pairs.
pub(crate) const MOST_MEMBERS: usize = 200;

const FORM: &str = "Give a fuzzy set, such as `{1/a, 0.5/b}`, or `{}` if it is empty.";

pub(super) fn of_objects(
    knowledge: &Knowledge,
    retrieval: &Retrieval,
    typed: &str,
) -> Result<Text, Text> {
    let object = |member: &str| -> Result<NodeId, Text> {
        let word = Tokens::new(member, 0).next();
        let word = word.filter(|it| it.span.of(member) == member).ok_or(FORM)?;
        let found = knowledge.objects.find(&word.spelling(member));
        found.ok_or_else(|| phrase!("There is no object `{}`.", &*shortened(member)))
    };
    compare(knowledge, retrieval.matches(), typed, "An object", &object)
}

pub(super) fn of_answers(
    knowledge: &Knowledge,
    search: &Search,
    typed: &str,
) -> Result<Text, Text> {
    let graph = |member: &str| answer_graph(knowledge, search, member);
    let mut expected = Vec::new();
    for (text, degree) in search.texts(knowledge, MOST_MEMBERS + 1) {
        expected.push((graph(&format!("({text})"))?, degree));
    }
    compare(knowledge, &expected, typed, "An answer", &graph)
}

fn compare<T: PartialEq>(
    knowledge: &Knowledge,
    expected: &[(T, Degree)],
    typed: &str,
    noun: &str,
    read: &dyn Fn(&str) -> Result<T, Text>,
) -> Result<Text, Text> {
    if expected.len() > MOST_MEMBERS {
        let why = phrase!(
            "This set has over {} members, so it is not judged.",
            MOST_MEMBERS
        );
        return Err(why);
    }
    let mut is_given = vec![false; expected.len()];
    for (given, member) in members(typed)? {
        let (own, name) = (read(member)?, &*shortened(member));
        let Some(at) = expected.iter().position(|it| it.0 == own) else {
            match given.is_positive() {
                true => return Err(phrase!("`{}` is not in the set at all.", name)),
                false => continue,
            }
        };
        let degree = expected[at].1;
        if std::mem::replace(&mut is_given[at], true) {
            return Err(phrase!(
                "`{}` is there twice. Its best degree counts.",
                name
            ));
        } else if !is_right(given, degree, knowledge.settings.tnorm) {
            let fault = if given < degree { "low" } else { "high" };
            return Err(phrase!("The degree of `{}` is too {}.", name, fault));
        }
    }
    match is_given.contains(&false) {
        true => Err(phrase!("{} is missing. Any degree above 0 counts.", noun)),
        false => Ok("Right.".into()),
    }
}

/// Each member as it is written, after its degree. The braces and a degree of 1 may be left out.
fn members(typed: &str) -> Result<Vec<(Degree, &str)>, Text> {
    let typed = typed.trim_end_matches('.');
    let listed = within(typed, ['{', '}']).unwrap_or(typed);
    if matches!(listed.trim(), "" | "∅") {
        return Ok(Vec::new());
    }
    let is_number = |text: &str| (text.trim().chars()).all(|it| it.is_ascii_digit() || it == '.');
    let member = |entry| match str::split_once(entry, '/') {
        Some((degree, member)) if is_number(degree) => {
            let degree = decimal::degree(degree.trim());
            let complaint = "A degree is a number from 0 to 1, with a point: `{0.5/a}`.";
            Ok((degree.ok_or(complaint)?, member.trim()))
        }
        _ => Ok((Degree::ONE, entry)),
    };
    items(listed).into_iter().map(member).collect()
}

fn within(text: &str, [open, close]: [char; 2]) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// The parts of a text between the commas that no bracket holds.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut start, mut depth) = (Vec::new(), 0, 0);
    for token in Tokens::new(text, 0) {
        depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
        if token.kind == Kind::Comma && depth == 0 {
            items.push(text[start..token.span.start as usize].trim());
            start = token.span.end as usize;
        }
    }
    items.push(text[start..].trim());
    items
}

/// An answer such as `(X = a, Y = [b | X])` or `(a, b)` as one graph, whose root has a feature for
/// each tag of the goal.
fn answer_graph(knowledge: &Knowledge, search: &Search, member: &str) -> Result<Graph, Text> {
    let tags = &search.written.tags.names;
    let values = items(within(member, ['(', ')']).unwrap_or(member));
    let form = "An answer has a value for each tag of the goal: `{0.5/(X = a, Y = b)}`.";
    if values.len() != tags.len() {
        return Err(form.into());
    }
    let mut source = String::from("top(");
    for (position, value) in values.into_iter().enumerate() {
        let mut tokens = Tokens::new(value, 0);
        let (own, value) = match [tokens.next(), tokens.next()] {
            [Some(tag), Some(sign)] if sign.kind == Kind::Equal => {
                let own = tags.iter().position(|it| it.name == tag.spelling(value));
                (own.ok_or(form)?, &value[sign.span.end as usize..])
            }
            _ => (position, value),
        };
        let (feature, tag) = (position + 1, &tags[position].name);
        let gap = if position == 0 { "" } else { ", " };
        source += &format!("{gap}{feature} -> {tag}, {} -> {value}", own + 1);
    }
    let unreadable = || phrase!("`{}` is no answer that can be read.", &*shortened(member));
    let (term, _) = reading::term(knowledge, &(source + ")"), "").map_err(|_| unreadable())?;
    let graph = unify(&knowledge.signature, &[term])
        .map_err(|_| unreadable())?
        .graph;
    Ok(graph.rooted_at(graph.root()).0)
}
