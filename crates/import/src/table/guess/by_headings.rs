//! Roles by the headings, checked against the cells. Parents come first, then subsorts, levels
//! and paths.

use super::by_levels::{of_categories, of_levels};
use super::by_links::{of_children, of_parents};
use super::by_paths::{of_doubtful_paths, of_headed_paths, of_paths};
use super::draft::Guess;
use super::{by_contents, edge_list};
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::Kin;
use crate::table::values::{is_degree, is_number};
use crate::table::words::Facet;

/// No column has a role if nothing tells of edges.
pub(in crate::table) fn headed(body: &Body) -> Guess {
    let held = body.held();
    let nested = body
        .headed(|it| it.kin == Kin::Child)
        .into_iter()
        .map(|it| held[it]);
    let naming = |column| {
        body.rows()
            .filter(|row| !row.cell(column).is_empty())
            .count()
    };
    let parents = body
        .headed(|it| it.kin == Kin::Parent && !it.is_vague)
        .into_iter();
    // In JSON, nesting wins over parents that tell less than it does.
    let is_nested =
        body.grid.is_json() && nested.max().unwrap_or(0) > parents.map(naming).max().unwrap_or(0);
    let readings: &[fn(&Body) -> Option<Guess>] = if is_nested {
        &[of_children, of_parents]
    } else {
        &[
            of_parents,
            of_children,
            of_levels,
            of_paths,
            of_headed_paths,
            by_contents::of_cells,
            of_categories,
            edge_list::of_two_columns,
            of_doubtful_paths,
        ]
    };
    let Some(mut guess) = readings.iter().find_map(|reading| reading(body)) else {
        return Guess::new(body);
    };
    add_degrees(body, &mut guess);
    guess
}

/// A `weight` or a `value` that is seldom between 0 and 1 is something else.
fn add_degrees(body: &Body, guess: &mut Guess) {
    if guess.column(Role::Degree).is_some() {
        return;
    }
    let headed = guess.free(|it| body.meanings[it].kin == Kin::Degree && body.filled(it) > 0);
    let is_sure = |column| body.heading(column).to_lowercase().contains("degree");
    let sure = headed
        .iter()
        .copied()
        .find(|&it| is_sure(it) || body.share(it, is_degree) >= 0.5);
    let has_few_columns = body
        .header
        .headings
        .iter()
        .filter(|it| !it.is_empty())
        .count()
        <= 3;
    let first_used = guess.roles.iter().position(|&role| role != Role::Ignored);
    let unnamed = guess.free(|column| {
        let is_beyond = column == 2 && body.header.headings.len() == 2 && body.filled(column) > 0;
        is_beyond && guess.column(Role::Parent).is_some()
            || has_few_columns
                && !body.grid.is_json()
                && Some(column) > first_used
                && body.meanings[column].facet != Facet::Id
                && body.share(column, is_degree) == 1.0
    });
    guess.give(sure.or(unnamed.first().copied()), Role::Degree);
    if guess.column(Role::Degree).is_some() {
        return;
    }
    let fitting = guess.free(|it| body.has_fractions(it));
    let numeric = headed
        .into_iter()
        .find(|&it| body.share(it, is_number) > 0.5);
    let why = [
        (numeric, "which lie between 0 and 1"),
        (fitting.first().copied(), "although it could hold them"),
    ];
    for (column, why) in why {
        guess
            .doubts
            .extend(column.map(|it| format!("{} is not taken for degrees, {why}", body.title(it))));
    }
}
