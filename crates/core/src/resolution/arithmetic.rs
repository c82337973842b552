//! Arithmetic on whole numbers of 64 bits and on doubles, with the results that SWI-Prolog gives.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::{Sort, SortId, Tag};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Whole(i64),
    Decimal(f64),
}

impl Number {
    fn decimal(self) -> f64 {
        match self {
            Number::Whole(whole) => whole as f64,
            Number::Decimal(decimal) => decimal,
        }
    }

    fn compare(self, other: Number) -> Ordering {
        match (self, other) {
            (Number::Whole(left), Number::Whole(right)) => left.cmp(&right),
            _ => {
                let order = self.decimal().partial_cmp(&other.decimal());
                order.unwrap_or(Ordering::Equal)
            }
        }
    }
}

/// Which sorts are number constants.
pub trait Numbers {
    /// The error is `NotANumber`, or `Overflow` for a constant that is too large.
    fn number(&self, sort: SortId) -> Result<Number, Problem>;

    /// None if no constant is a number.
    fn sort(&self, number: Number) -> Option<SortId>;
}

/// For programs without arithmetic.
pub struct NoNumbers;

impl Numbers for NoNumbers {
    fn number(&self, sort: SortId) -> Result<Number, Problem> {
        Err(Problem::NotANumber(sort.into()))
    }

    fn sort(&self, _: Number) -> Option<SortId> {
        None
    }
}

/// Operations in postfix order.
pub type Expression = Vec<Operation>;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Tag(Tag),
    Constant(Sort),
    Apply(Operator),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Whole where that is exact.
    Divide,
    /// `//`, which rounds towards zero.
    Quotient,
    /// It has the sign of the divisor.
    Modulo,
    Negate,
    Abs,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Comparison {
    pub(super) fn holds(self, left: Number, right: Number) -> bool {
        let order = left.compare(right);
        match self {
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
        }
    }
}

/// Why an operation has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    /// The sort is top for a tag that is unbound.
    NotANumber(Sort),
    /// `//` or `mod` of a decimal.
    NotWhole,
    Overflow,
    DivisionByZero,
}

/// Works out expressions, and remembers which sort is which number.
pub(super) struct Calculator<'a> {
    numbers: &'a dyn Numbers,
    values: FxHashMap<Sort, Number>,
    /// By whether the number is whole, and its bits.
    sorts: FxHashMap<(bool, u64), Option<SortId>>,
    stack: Vec<Number>,
}

impl<'a> Calculator<'a> {
    pub(super) fn new(numbers: &'a dyn Numbers) -> Self {
        Calculator {
            numbers,
            values: FxHashMap::default(),
            sorts: FxHashMap::default(),
            stack: Vec::new(),
        }
    }

    /// The error has the position of its operation.
    pub(super) fn evaluate(
        &mut self,
        expression: &Expression,
        sort_of: impl Fn(Tag) -> Sort,
    ) -> Result<Number, (usize, Problem)> {
        self.stack.clear();
        for (position, &operation) in expression.iter().enumerate() {
            let value = match operation {
                Operation::Tag(tag) => self.value(sort_of(tag)),
                Operation::Constant(sort) => self.value(sort),
                Operation::Apply(operator) => {
                    let right = self.pop();
                    let left = match operator {
                        Operator::Negate | Operator::Abs => right,
                        _ => self.pop(),
                    };
                    apply(operator, left, right)
                }
            };
            self.stack
                .push(value.map_err(|problem| (position, problem))?);
        }
        Ok(self.pop())
    }

    pub(super) fn sort(&mut self, number: Number) -> Sort {
        let key = match number {
            Number::Whole(whole) => (true, whole.cast_unsigned()),
            Number::Decimal(decimal) => (false, decimal.to_bits()),
        };
        let known = self.sorts.entry(key);
        let sort = known.or_insert_with(|| self.numbers.sort(number));
        sort.map_or(Sort::BOT, Sort::from)
    }

    fn pop(&mut self) -> Number {
        self.stack.pop().expect("an operator has its operands")
    }

    fn value(&mut self, sort: Sort) -> Result<Number, Problem> {
        if let Some(&known) = self.values.get(&sort) {
            return Ok(known);
        }
        let number = self
            .numbers
            .number(sort.named().ok_or(Problem::NotANumber(sort))?)?;
        self.values.insert(sort, number);
        Ok(number)
    }
}

/// An operator of one operand is given it twice.
fn apply(operator: Operator, left: Number, right: Number) -> Result<Number, Problem> {
    use Operator::{Divide, Max, Min, Modulo, Quotient};
    if matches!(operator, Divide | Quotient | Modulo) && right.decimal() == 0.0 {
        return Err(Problem::DivisionByZero);
    }
    match (left, right) {
        (Number::Whole(a), Number::Whole(b)) if operator != Divide || a.wrapping_rem(b) == 0 => {
            on_wholes(operator, a, b)
        }
        // The lesser or greater of two numbers stays as it is; of equal ones it is the decimal.
        _ => match (operator, left.compare(right)) {
            (Min, Ordering::Less) | (Max, Ordering::Greater) => Ok(left),
            (Min, Ordering::Greater) | (Max, Ordering::Less) => Ok(right),
            _ => on_decimals(operator, left.decimal(), right.decimal()),
        },
    }
}

fn on_wholes(operator: Operator, left: i64, right: i64) -> Result<Number, Problem> {
    let value = match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide | Operator::Quotient => left.checked_div(right),
        Operator::Modulo => {
            let rest = left.wrapping_rem(right);
            let has_other_sign = rest != 0 && (rest < 0) != (right < 0);
            Some(if has_other_sign { rest + right } else { rest })
        }
        Operator::Negate => left.checked_neg(),
        Operator::Abs => left.checked_abs(),
        Operator::Min => Some(left.min(right)),
        Operator::Max => Some(left.max(right)),
    };
    value.map(Number::Whole).ok_or(Problem::Overflow)
}

fn on_decimals(operator: Operator, left: f64, right: f64) -> Result<Number, Problem> {
    let value = match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        Operator::Quotient | Operator::Modulo => return Err(Problem::NotWhole),
        Operator::Negate => -left,
        Operator::Abs => left.abs(),
        Operator::Min => left.min(right),
        Operator::Max => left.max(right),
    };
    match value.is_finite() {
        true => Ok(Number::Decimal(value)),
        false => Err(Problem::Overflow),
    }
}
