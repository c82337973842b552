//! Changes to the declared edges, as edits of the statements that declare them.

use fuzzy_osf_core::Degree;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::load::MOST_EDGES;
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::ast::{Body, Declaration, Weighted};
use fuzzy_osf_syntax::grammar::parse;
use fuzzy_osf_syntax::lexer::{Kind, Token, Tokens};
use fuzzy_osf_syntax::places::block_start;
use fuzzy_osf_syntax::source::{BLANKS, starts_line};
use rustc_hash::FxHashSet;

use crate::changes::Changes;
use crate::mentions;
use crate::splice::Splice;
use crate::statements::{orphans, reweigh, statement, statements, weighted};

/// A statement that changes. For each subsort, a row has the new degree to each supersort.
struct Grid {
    span: Span,
    subs: Vec<Token>,
    sups: Vec<Weighted>,
    rows: Vec<Vec<Degree>>,
}

/// Reads the whole text once, and keeps only the statements that change.
pub(crate) fn write(changes: &Changes, knowledge: &Knowledge, splice: &mut Splice) {
    let keeps_edges = changes.added.is_empty() && changes.weighed.is_empty();
    if keeps_edges && changes.deleted.is_empty() && changes.similarity.is_none() {
        return;
    }
    let (text, taxonomy) = (splice.text, knowledge.declared_taxonomy());
    let is_lone = |name: &&String| {
        knowledge.declared(name).is_some_and(|sort| {
            taxonomy.parents(sort).is_empty() && taxonomy.children(sort).is_empty()
        })
    };
    let ends = changes.added.iter().flat_map(|(sub, sup, _)| [sub, sup]);
    let placeholders = ends
        .clone()
        .filter(is_lone)
        .map(|sort| (&**sort, "top", Degree::ZERO));
    let weighed: Vec<_> = changes
        .weighed
        .iter()
        .copied()
        .chain(placeholders)
        .collect();
    let deleted: FxHashSet<&str> = changes.deleted.iter().map(String::as_str).collect();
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
    for name in ends.chain(changes.deleted) {
        settle(name);
    }
    let mut grids = Vec::new();
    let mut others = Vec::new();
    // The first statement of the text, and the last that declares an edge or a similarity.
    let mut first = None;
    let mut last = None;
    parse(text, |statement| {
        let span = statement.span;
        first.get_or_insert(span);
        let Body::Declaration(declaration) = statement.body else {
            return;
        };
        let Declaration::Edges { subs, sups } = declaration else {
            if matches!(declaration, Declaration::Similarity { .. }) {
                last = Some(span);
            }
            return others.push((span, declaration));
        };
        last = Some(span);
        if subs.len().saturating_mul(sups.len()) > MOST_EDGES {
            return;
        }
        let mut is_changed = false;
        for &sub in &subs {
            for sup in &sups {
                let degree = new_degree(sub, sup);
                is_changed |= degree != sup.degree();
                if degree.is_positive() {
                    settle(&sub.spelling(text));
                    settle(&sup.word.spelling(text));
                }
            }
        }
        if is_changed {
            let row = |&sub| sups.iter().map(|sup| new_degree(sub, sup)).collect();
            grids.push(Grid {
                span,
                rows: subs.iter().map(row).collect(),
                subs,
                sups,
            });
        }
    });
    mentions::write(changes, &others, &mut settle, splice);
    // An edge that replaces another takes its place.
    let home = if changes.weighed.is_empty() {
        last
    } else {
        grids.first().map(|grid| grid.span)
    };
    let mut added = statements(&changes.added);
    let similarity = changes.similarity.filter(|_| changes.is_new_similarity);
    added.extend(similarity.map(|(a, b, degree)| format!("{a} ~ {}.", weighted(b, degree))));
    for grid in &grids {
        let words = grid
            .subs
            .iter()
            .copied()
            .chain(grid.sups.iter().map(|sup| sup.word));

        let mut following = if Some(grid.span) == home {
            added.split_off(0)
        } else {
            vec![]
        };
        following.extend(orphans(text, words.collect(), &mut settle));
        grid.write(splice, following);
    }
    match last {
        Some(last) => splice.follow_statement(last, &added),
        None if added.is_empty() => {}
        None => begin(splice, first, &added.join("\n")),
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
            let cells = self
                .sups
                .iter()
                .zip(&self.rows[run[0]])
                .filter(|cell| cell.1.is_positive());
            statement(
                run.iter().map(|&index| subs[index].of(text)),
                cells.map(|(sup, &degree)| (sup.word.span.of(text), degree)),
            )
        });
        splice.follow_statement(self.span, &split.chain(following).collect::<Vec<_>>());
    }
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
    splice.insert(
        if starts_line(before) {
            before.len()
        } else {
            start
        },
        &format!("{lines}\n\n"),
    );
}
