//! The names of the built-in predicates, and expressions as they are written.

use fuzzy_osf_core::Tag;
use fuzzy_osf_core::resolution::arithmetic::{Expression, Operation, Operator};
use fuzzy_osf_core::resolution::body::Relation;
use fuzzy_osf_figure::{Link, Style, Text, text};
use fuzzy_osf_model::bodies::sign;

use crate::phrase;
use crate::words::Words;

/// How tightly the parts of an expression hold together.
const SUM: u8 = 0;
const PRODUCT: u8 = 1;
const NEGATIVE: u8 = 2;
const OPERAND: u8 = 3;

pub(super) fn keyword(word: &str) -> Text {
    Text::styled(Style::Keyword, word, Link::default())
}

/// The word or the sign of a built-in predicate.
pub(super) fn name_of(relation: &Relation) -> &'static str {
    match relation {
        Relation::True => "true",
        Relation::Fail => "fail",
        Relation::Equal(_) => "=",
        Relation::Differ(_) => "\\=",
        Relation::Is(..) => "is",
        Relation::Compare(comparison, _) => sign(*comparison),
    }
}

/// An expression, with the brackets that it needs.
pub(super) fn infix(words: Words, expression: &Expression, of_tag: impl Fn(Tag) -> Text) -> Text {
    let mut stack = Vec::new();
    for &operation in expression {
        let operand = match operation {
            Operation::Apply(operator) => {
                apply(operator, &mut stack);
                continue;
            }
            Operation::Constant(sort) => words.sort(sort),
            Operation::Tag(tag) => of_tag(tag),
        };
        let is_negative = operand.to_string().starts_with('-');
        stack.push((operand, if is_negative { NEGATIVE } else { OPERAND }));
    }
    stack.pop().unwrap_or_default().0
}

/// Puts an operator's text in the place of those of its operands.
fn apply(operator: Operator, stack: &mut Vec<(Text, u8)>) {
    let mut pop = |least: u8| match stack.pop().unwrap_or_default() {
        (text, strength) if strength < least => phrase!("({})", text),
        (text, _) => text,
    };
    let (name, strength) = match operator {
        Operator::Add => ("+", SUM),
        Operator::Subtract => ("-", SUM),
        Operator::Multiply => ("*", PRODUCT),
        Operator::Divide => ("/", PRODUCT),
        Operator::Quotient => ("//", PRODUCT),
        Operator::Modulo => ("mod", PRODUCT),
        Operator::Negate => ("-", NEGATIVE),
        Operator::Abs => ("abs", OPERAND),
        Operator::Min => ("min", OPERAND),
        Operator::Max => ("max", OPERAND),
    };
    let name = keyword(name);
    let text = match operator {
        Operator::Negate => text![name, pop(OPERAND)],
        Operator::Abs => phrase!("{}({})", name, pop(SUM)),
        Operator::Min | Operator::Max => {
            let right = pop(SUM);
            phrase!("{}({}, {})", name, pop(SUM), right)
        }
        _ => {
            let right = pop(strength + 1);
            phrase!("{} {} {}", pop(strength), name, right)
        }
    };
    stack.push((text, strength));
}
