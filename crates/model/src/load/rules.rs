//! From declared facts and rules to the program.

use fuzzy_osf_core::Degree;
use fuzzy_osf_core::resolution::body::ProgramClause;
use fuzzy_osf_core::resolution::database::Database;
use fuzzy_osf_syntax::ast::Declaration;
use fuzzy_osf_syntax::lexer::{Kind, Tokens};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};

use crate::bodies;
use crate::knowledge::Knowledge;
use crate::lower::Lowering;
use crate::rules::WrittenClause;

/// The characters of a clause that are kept for showing it.
const SHOWN: usize = 300;

pub(super) fn read(
    knowledge: &mut Knowledge,
    text: &str,
    declarations: &[Declaration],
    out: &mut Diagnostics,
) {
    let rules = declarations
        .iter()
        .filter_map(|declaration| match declaration {
            Declaration::Rule { head, body, weight } => {
                Some((head.predicate()?.spelling(text), head, body, weight))
            }
            _ => None,
        });
    for (name, head, ..) in rules.clone() {
        knowledge.rules.define(&name, head.arity());
    }
    let mut lowering = Lowering::new(knowledge, text, out);
    let mut clauses = Vec::new();
    let mut written = Vec::new();
    for (name, head, body, weight) in rules {
        let last = body.blocks[0].last().map_or(head.span, |it| it.span);
        let last = weight.map_or(last, |weight| weight.whole);
        // Brackets around the last conditions are no part of them.
        let closers = Tokens::new(text, last.end).take_while(|it| it.kind == Kind::Close);
        let span = head.span.to(closers.last().map_or(last, |it| it.span));
        lowering.begin(span);
        let is_sort = || {
            knowledge.declared(&name).is_some() && knowledge.similar_names(&name).next().is_none()
        };
        if body.is_empty() && weight.is_none() && is_sort() {
            lowering.diagnostics.push(fact_of_a_sort(&name, head.span));
        }
        let (head, body, mut as_written) = bodies::clause(&mut lowering, head, body);
        // An edit to a query moves the text, and the rules are not read again.
        as_written.tags.places = Vec::new();
        let weight = weight.map_or(Degree::ONE, |weight| weight.degree);
        clauses.push(ProgramClause { head, body, weight });
        written.push(WrittenClause {
            source: one_line(span.of(text)),
            body: as_written,
        });
    }
    knowledge.rules.constants = lowering.constants;
    knowledge.rules.program = with_similar_predicates(knowledge, Database::new(clauses));
    knowledge.rules.written = written;
}

/// Under full similarity, each predicate lends its clauses to those with similar names.
fn with_similar_predicates(knowledge: &Knowledge, mut program: Database) -> Database {
    let rules = &knowledge.rules;
    for name in rules.defined.iter() {
        for (similar, degree) in knowledge.similar_names(name) {
            for &arity in rules.arities(name).unwrap_or_default() {
                let [lender, borrower] = [name, similar].map(|it| rules.predicate(it, arity));
                program.lend(lender, borrower, degree);
            }
        }
    }
    program
}

fn fact_of_a_sort(name: &str, head: Span) -> Diagnostic {
    let message = format!(
        "this reads as a fact, though `{}` is a sort",
        shortened(name)
    );
    let hint = "A lone term whose arguments have no feature names is a fact. \
                To normalize it, give it a tag.";
    Diagnostic::warning(head, message, hint).fix("Give it a tag", head.before(), "_:")
}

/// The start of a statement, without its comments and line breaks.
fn one_line(source: &str) -> String {
    let mut line = String::new();
    let mut end = 0;
    for token in Tokens::new(source, 0) {
        if line.len() > SHOWN {
            return line + " …";
        }
        if token.kind != Kind::Comment {
            line.extend([
                if token.span.start > end { " " } else { "" },
                &shortened(token.span.of(source)),
            ]);
            end = token.span.end;
        }
    }
    line
}
