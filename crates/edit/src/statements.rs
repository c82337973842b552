//! The text of new statements, and of changed degrees.

use fuzzy_osf_core::Degree;
use fuzzy_osf_syntax::ast::Weighted;
use fuzzy_osf_syntax::lexer::Token;

use crate::changes::NewEdge;
use crate::splice::Splice;

/// Gives a written sort another positive degree.
pub(crate) fn reweigh(splice: &mut Splice, sup: &Weighted, degree: Degree) {
    match sup.weight {
        _ if degree == sup.degree() || !degree.is_positive() => {}
        None => splice.insert(sup.word.span.end as usize, &weighted("", degree)),
        Some(weight) if degree == Degree::ONE => {
            splice.erase(sup.word.span.after().to(weight.whole));
        }
        Some(weight) => splice.replace(weight.number, &degree.to_string()),
    }
}

/// Declarations for those of some sorts that are not settled yet.
pub(crate) fn orphans(
    text: &str,
    sorts: Vec<Token>,
    settle: &mut dyn FnMut(&str) -> bool,
) -> Vec<String> {
    let names = sorts.iter().map(|word| word.spelling(text));
    names
        .filter(|name| settle(name))
        .map(|name| format!("{name} < top."))
        .collect()
}

pub(crate) fn weighted(sort: &str, degree: Degree) -> String {
    if degree == Degree::ONE {
        sort.into()
    } else {
        format!("{sort} ({degree})")
    }
}

pub(crate) fn statement<'a>(
    subs: impl Iterator<Item = &'a str>,
    sups: impl Iterator<Item = (&'a str, Degree)>,
) -> String {
    let sups: Vec<String> = sups.map(|(sort, degree)| weighted(sort, degree)).collect();
    format!(
        "{} < {}.",
        subs.collect::<Vec<_>>().join(", "),
        sups.join(", ")
    )
}

/// Edges in a row share a statement if they share their subsort, or their supersort and degree.
pub(crate) fn statements(mut edges: &[NewEdge]) -> Vec<String> {
    let mut written = Vec::new();
    while let Some((sub, sup, degree)) = edges.first() {
        let sups = edges.iter().take_while(|edge| edge.0 == *sub).count();
        let subs = edges
            .iter()
            .take_while(|edge| edge.1 == *sup && edge.2 == *degree)
            .count();
        let sups = if subs > 1 { 1 } else { sups };
        written.push(statement(
            edges[..subs].iter().map(|edge| &*edge.0),
            edges[..sups].iter().map(|edge| (&*edge.1, edge.2)),
        ));
        edges = &edges[subs.max(sups)..];
    }
    written
}
