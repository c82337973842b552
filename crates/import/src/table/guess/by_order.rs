//! Roles where the rows stand as in an outline, each after its parent.

use super::draft::Guess;
use super::names;
use crate::Role;
use crate::table::body::{Body, SAMPLED_ROWS};
use crate::table::heading::Kin;
use crate::table::outlined::{self, depth};
use crate::table::words::Facet;

/// The columns among which codes are looked for.
const CANDIDATES: usize = 4;

/// A `Level` that starts at the top, goes down by single steps, and comes up again.
pub(super) fn of_depths(body: &Body) -> Option<Guess> {
    let is_outline = |&column: &usize| {
        let depths: Vec<i64> = body
            .rows()
            .filter_map(|row| depth(row.cell(column)))
            .collect();
        4 * depths.len() >= 3 * body.rows().count()
            && depths.iter().min() == depths.first()
            && depths.windows(2).all(|pair| pair[1] - 1 <= pair[0])
            && depths.windows(2).any(|pair| pair[1] < pair[0])
    };
    let headed = body.headed(|it| it.kin == Kin::Depth);
    let depths = headed.into_iter().find(is_outline)?;
    let mut guess = Guess::new(body);
    guess.give([depths], Role::Depth);
    let is_id = |column: usize| body.meanings[column].facet == Facet::Id;
    let ids = guess.free(|it| is_id(it) && body.tells_rows_apart(it));
    let own = (ids.first().copied()).or_else(|| names::by_cells(body, &guess))?;
    guess.give([own], Role::Sort);
    names::add(body, own, &mut guess);
    guess.doubts.push(format!(
        "each row is put below the last one with a smaller {}",
        body.title(depths)
    ));
    Some(guess)
}

/// Codes of which most continue an earlier one, beside their names.
pub(super) fn of_codes(body: &Body) -> Option<Guess> {
    let is_outline = |&column: &usize| {
        let rows = body.rows().take(SAMPLED_ROWS);
        let parents = outlined::by_codes(rows.clone(), column);
        let nested = parents.iter().flatten().count();
        nested > 1 && 2 * nested >= rows.count()
    };
    let columns = body.columns().take(CANDIDATES);
    let mut candidates = columns.filter(|&it| body.tells_rows_apart(it) && !body.has_words(it));
    let codes = candidates.find(is_outline)?;
    let mut guess = Guess::new(body);
    guess.give([codes], Role::Code);
    if !names::add_to_codes(body, &[codes], &mut guess) {
        guess.give([names::by_cells(body, &guess)?], Role::Name);
    }
    guess.doubts.push(format!(
        "{} is taken for codes that continue those of their parents",
        body.title(codes)
    ));
    Some(guess)
}
