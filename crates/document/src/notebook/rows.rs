//! The rows of a `find` or the answers of a goal, with values that keep their types.

use fuzzy_osf_core::Degree;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::goal::Search;
use fuzzy_osf_model::query::retrieval::Retrieval;
use fuzzy_osf_syntax::lexer::Tokens;
use fuzzy_osf_syntax::spelling::{constant_kind, string_text, unquoted};

pub struct Rows {
    /// Without that of the degree.
    pub columns: Vec<String>,
    pub rows: Vec<(Vec<Cell>, Degree)>,
}

pub enum Cell {
    /// A name or a string without its quotes, or any other term as it is typed.
    Text(String),
    /// In decimal digits, perhaps with a sign and a point.
    Number(String),
}

impl Cell {
    fn of_word(spelling: &str) -> Cell {
        match string_text(spelling) {
            Some(text) => Cell::Text(text),
            None if constant_kind(spelling).is_some() => Cell::Number(spelling.into()),
            None => Cell::Text(unquoted(spelling).into()),
        }
    }

    fn of_term(source: &str) -> Cell {
        let first = Tokens::new(source, 0).next();
        match first.is_some_and(|it| it.span.of(source) == source) {
            true => Cell::of_word(source),
            false => Cell::Text(source.into()),
        }
    }
}

impl Rows {
    pub(super) fn of_retrieval(knowledge: &Knowledge, retrieval: &Retrieval) -> Rows {
        let tags = retrieval.columns.iter().map(|&it| retrieval.names.name(it));
        let cell = |&object: &_| Cell::of_word(knowledge.objects.spelling(object));
        let rows = retrieval.rows(knowledge).iter();
        Rows {
            columns: ["object"]
                .into_iter()
                .chain(tags)
                .map(String::from)
                .collect(),
            rows: rows
                .map(|(objects, degree)| (objects.iter().map(cell).collect(), degree))
                .collect(),
        }
    }

    pub(super) fn of_search(search: &Search, answers: &[crate::Answer]) -> Rows {
        let tags = 0..search.written.tags.names.len();
        let mut columns: Vec<String> = tags.map(|it| search.wanted(it).0.into()).collect();
        if let Some(first) = answers.first() {
            columns.retain(|tag| first.bindings.contains_key(tag));
        }
        let row = |answer: &crate::Answer| {
            let cells = columns.iter().map(|it| Cell::of_term(&answer.bindings[it]));
            (cells.collect(), answer.degree)
        };
        let rows = answers.iter().map(row).collect();
        Rows { columns, rows }
    }
}
