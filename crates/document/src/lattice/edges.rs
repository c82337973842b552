//! Changes to the declared edges, as edits of the statements that declare them.

use fuzzy_osf_core::Degree;
use rustc_hash::FxHashSet;

use super::places::block_start;
use super::splice::{BLANKS, Splice, starts_line};
use crate::Span;
use crate::knowledge::Knowledge;
use crate::syntax::ast::{Body, Declaration, Weighted};
use crate::syntax::lexer::{Kind, Token, Tokens};
use crate::syntax::parser::parse;

/// A subsort, a supersort and a degree.
pub(super) type NewEdge = (String, String, Degree);

#[derive(Default)]
pub(super) struct Changes<'a> {
    pub(super) added: Vec<NewEdge>,
    /// Edges with their new degrees, of which 0 removes one.
    pub(super) weighed: Vec<(&'a str, &'a str, Degree)>,
    pub(super) deleted: &'a [String],
    /// A similarity with its new degree, of which 0 removes it.
    pub(super) likened: Option<(&'a str, &'a str, Degree)>,
    pub(super) is_new_similarity: bool,
}

/// A statement that changes. For each subsort, a row has the new degree to each supersort.
struct Grid {
    span: Span,
    subs: Vec<Token>,
    sups: Vec<Weighted>,
    rows: Vec<Vec<Degree>>,
}

impl Changes<'_> {
    /// Reads the whole text once, and keeps only the statements that change.
    pub(super) fn write(&self, knowledge: &Knowledge, splice: &mut Splice) {
        let keeps_edges = self.added.is_empty() && self.weighed.is_empty();
        if keeps_edges && self.deleted.is_empty() && self.likened.is_none() {
            return;
        }
        let (text, taxonomy) = (splice.text, knowledge.declared_taxonomy());
        let is_lone = |name: &&String| {
            knowledge.declared(name).is_some_and(|sort| {
                taxonomy.parents(sort).is_empty() && taxonomy.children(sort).is_empty()
            })
        };
        let ends = self.added.iter().flat_map(|(sub, sup, _)| [sub, sup]);
        let placeholders = ends.clone().filter(is_lone).map(|sort| (&**sort, "top", Degree::ZERO));
        let weighed: Vec<_> = self.weighed.iter().copied().chain(placeholders).collect();
        let deleted: FxHashSet<&str> = self.deleted.iter().map(String::as_str).collect();
        let new_degree = |sub: Token, sup: &Weighted| {
            let ends = (&*sub.spelling(text), &*sup.word.spelling(text));
            match weighed.iter().find(|edge| (edge.0, edge.1) == ends) {
                _ if deleted.contains(ends.0) || deleted.contains(ends.1) => Degree::ZERO,
                found => found.map_or(sup.degree(), |edge| edge.2),
            }
        };
        // A sort is settled if it stays declared or is meant to go. Top, whose id is 0, is.
        let mut settled = vec![false; taxonomy.sort_count()];
        settled[0] = true;
        let mut settle = |name: &str| {
            knowledge
                .declared(name)
                .is_some_and(|id| !std::mem::replace(&mut settled[id.index()], true))
        };
        for name in ends.chain(self.deleted) {
            settle(name);
        }
        let (mut grids, mut others, mut first, mut last) = (Vec::new(), Vec::new(), None, None);
        parse(text, |statement| {
            let span = statement.span;
            first.get_or_insert(span);
            let Body::Declaration(declaration) = statement.body else { return };
            let Declaration::Edges { subs, sups } = declaration else {
                if matches!(declaration, Declaration::Similarity { .. }) {
                    last = Some(span);
                }
                return others.push((span, declaration));
            };
            last = Some(span);
            if subs.len().saturating_mul(sups.len()) > crate::knowledge::MOST_EDGES {
                return;
            }
            let mut changes = false;
            for &sub in &subs {
                for sup in &sups {
                    let degree = new_degree(sub, sup);
                    changes |= degree != sup.degree();
                    if degree.is_positive() {
                        settle(&sub.spelling(text));
                        settle(&sup.word.spelling(text));
                    }
                }
            }
            if changes {
                let row = |&sub| sups.iter().map(|sup| new_degree(sub, sup)).collect();
                grids.push(Grid { span, rows: subs.iter().map(row).collect(), subs, sups });
            }
        });
        self.write_mentions(&others, &mut settle, splice);
        // An edge that replaces another takes its place.
        let home = if self.weighed.is_empty() { last } else { grids.first().map(|grid| grid.span) };
        let mut added = statements(&self.added);
        let similarity = self.likened.filter(|_| self.is_new_similarity);
        added.extend(similarity.map(|(a, b, degree)| format!("{a} ~ {}.", weighted(b, degree))));
        for grid in &grids {
            let words = grid.subs.iter().copied().chain(grid.sups.iter().map(|sup| sup.word));

            let mut following = if Some(grid.span) == home { added.split_off(0) } else { vec![] };
            following.extend(orphans(text, words.collect(), &mut settle));
            grid.write(splice, following);
        }
        match last {
            Some(last) => splice.follow_statement(last, &added),
            None if added.is_empty() => {}
            None => begin(splice, first, &added.join("\n")),
        }
    }
}

impl Grid {
    /// The first run of equal rows stays, and each later run becomes a statement of its own.
    /// So the edges keep their order.
    fn write(&self, splice: &mut Splice, following: Vec<String>) {
        let text = splice.text;
        let has_edges = |&index: &usize| self.rows[index].iter().any(|degree| degree.is_positive());
        let alive: Vec<usize> = (0..self.rows.len()).filter(has_edges).collect();
        let mut runs = alive.chunk_by(|&left, &right| self.rows[left] == self.rows[right]);
        let Some(staying) = runs.next() else {
            return splice.replace_statement(self.span, &following);
        };
        let row = &self.rows[staying[0]];
        let subs: Vec<Span> = self.subs.iter().map(|sub| sub.span).collect();
        splice.thin(&subs, |index| staying.binary_search(&index).is_ok());
        let sups: Vec<Span> = self.sups.iter().map(Weighted::span).collect();
        splice.thin(&sups, |index| row[index].is_positive());
        for (sup, &degree) in self.sups.iter().zip(row) {
            reweigh(splice, sup, degree);
        }
        let split = runs.map(|run| {
            let cells =
                self.sups.iter().zip(&self.rows[run[0]]).filter(|cell| cell.1.is_positive());
            statement(
                run.iter().map(|&index| subs[index].of(text)),
                cells.map(|(sup, &degree)| (sup.word.span.of(text), degree)),
            )
        });
        splice.follow_statement(self.span, &split.chain(following).collect::<Vec<_>>());
    }
}

/// Gives a written sort another positive degree.
pub(super) fn reweigh(splice: &mut Splice, sup: &Weighted, degree: Degree) {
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
pub(super) fn orphans(
    text: &str,
    sorts: Vec<Token>,
    settle: &mut dyn FnMut(&str) -> bool,
) -> Vec<String> {
    let names = sorts.iter().map(|word| word.spelling(text));
    names.filter(|name| settle(name)).map(|name| format!("{name} < top.")).collect()
}

fn weighted(sort: &str, degree: Degree) -> String {
    if degree == Degree::ONE { sort.into() } else { format!("{sort} ({degree})") }
}

fn statement<'a>(
    subs: impl Iterator<Item = &'a str>,
    sups: impl Iterator<Item = (&'a str, Degree)>,
) -> String {
    let sups: Vec<String> = sups.map(|(sort, degree)| weighted(sort, degree)).collect();
    format!("{} < {}.", subs.collect::<Vec<_>>().join(", "), sups.join(", "))
}

/// Edges in a row share a statement if they share their subsort, or their supersort and degree.
fn statements(mut edges: &[NewEdge]) -> Vec<String> {
    let mut written = Vec::new();
    while let Some((sub, sup, degree)) = edges.first() {
        let sups = edges.iter().take_while(|edge| edge.0 == *sub).count();
        let subs = edges.iter().take_while(|edge| edge.1 == *sup && edge.2 == *degree).count();
        let sups = if subs > 1 { 1 } else { sups };
        written.push(statement(
            edges[..subs].iter().map(|edge| &*edge.0),
            edges[..sups].iter().map(|edge| (&*edge.1, edge.2)),
        ));
        edges = &edges[subs.max(sups)..];
    }
    written
}

/// Writes a document's first edges: before its first statement and the comments right above
/// that, or else after its comments.
fn begin(splice: &mut Splice, first: Option<Span>, lines: &str) {
    let text = splice.text;
    let Some(first) = first else {
        let end = text[..block_start(text)].trim_end().len();
        let end = Span::new(end, end).lines(text).end as usize;
        return match text[..end].trim().is_empty() || end > block_start(text) {
            true => splice.insert(0, &format!("{lines}\n")),
            false => splice.insert(end, &format!("\n{lines}")),
        };
    };
    let comments = Tokens::new(text, 0).take_while(|token| token.kind == Kind::Comment);
    let mut start = first.start as usize;
    for comment in comments.collect::<Vec<_>>().iter().rev() {
        if text[comment.span.end as usize..start].matches('\n').count() > 1 {
            break;
        }
        start = comment.span.start as usize;
    }
    let before = text[..start].trim_end_matches(BLANKS);
    splice.insert(if starts_line(before) { before.len() } else { start }, &format!("{lines}\n\n"));
}
