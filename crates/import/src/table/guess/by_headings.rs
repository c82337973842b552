//! Roles by the headings, checked against the cells. Parents come first, then subsorts, levels
//! and paths.

use fuzzy_osf_syntax::prose::counted;

use super::draft::Guess;
use super::{by_contents, edge_list, sorts};
use crate::Role;
use crate::table::body::Body;
use crate::table::heading::{Facet, Kin, Meaning};
use crate::table::paths::PathStyle;
use crate::table::values::{is_degree, is_number};
use crate::table::{levels, nesting};

/// No column has a role if nothing tells of edges.
pub(in crate::table) fn headed(body: &Body) -> Guess {
    let is_nested = |column: usize| {
        let mut holders = body.grid.holders.iter().flatten();
        body.meanings[column].kin == Kin::Child && holders.any(|it| it.column as usize == column)
    };
    let readings: &[fn(&Body) -> Option<Guess>] = if body.columns().any(is_nested) {
        &[of_children, of_parents]
    } else {
        &[
            of_parents,
            of_children,
            of_levels,
            of_paths,
            of_categories,
            by_contents::of_cells,
            edge_list::of_two_columns,
        ]
    };
    let Some(mut guess) = readings.iter().find_map(|reading| reading(body)) else {
        return Guess::new(body);
    };
    add_degrees(body, &mut guess);
    guess
}

fn headed_so(body: &Body, test: impl Fn(&Meaning) -> bool) -> Vec<usize> {
    body.columns()
        .filter(|&column| test(&body.meanings[column]))
        .collect()
}

fn of_parents(body: &Body) -> Option<Guess> {
    let mut all = headed_so(body, |it| it.kin == Kin::Parent && !it.is_vague);
    // `superclass` is also a rank.
    if levels::are_ranks(body, &headed_so(body, |it| it.rank.is_some())) {
        all.retain(|&column| body.meanings[column].rank.is_none());
    }
    if all.is_empty() {
        all = headed_so(body, |it| it.kin == Kin::Parent && it.is_vague);
    }
    let facet = |column: usize| body.meanings[column].facet;
    let has_ids = !headed_so(body, |it| it.kin != Kin::Parent && it.facet == Facet::Id).is_empty();
    let first = *all.iter().min_by_key(|&&column| match facet(column) {
        _ if body.filled(column) == 0 => 3,
        Facet::Id if has_ids => 0,
        Facet::Id => 2,
        _ => 1,
    })?;
    if body.filled(first) == 0 && !body.grid.is_json() && level_columns(body).len() > 1 {
        return None;
    }
    let mut guess = Guess::new(body);
    let (parents, others): (Vec<usize>, Vec<usize>) =
        all.iter().partition(|&&it| facet(it) == facet(first));
    guess.give(parents.clone(), Role::Parent);
    let own = sorts::sort_column(body, first, &guess)?;
    guess.give([own], Role::Sort);
    let own_meaning = &body.meanings[own];
    if own_meaning.kin == Kin::Child
        && own_meaning.is_plural
        && sorts::holds_lists(body, own, first, &mut guess)
    {
        guess.give([own], Role::Children);
        guess.give([first], Role::Sort);
        return Some(guess);
    }
    let tiers = guess.free(|it| {
        body.meanings[it]
            .level
            .is_some_and(|level| level.is_numbered)
            && body.is_text(it)
    });
    guess.give(tiers, Role::Level);
    sorts::add_names(body, own, &mut guess);
    if guess.column(Role::Name).is_some() {
        guess.give(
            others
                .into_iter()
                .filter(|&it| facet(it) != Facet::Id)
                .min_by_key(|&it| facet(it) != Facet::Name),
            Role::ParentName,
        );
    }
    for column in parents {
        if sorts::holds_lists(body, column, own, &mut guess) {
            guess.give([column], Role::Parents);
        }
    }
    add_alternatives(body, &mut guess);
    if !own_meaning.is_known() {
        guess.doubts.push(format!(
            "{} is taken for the sorts, and this row for a header",
            body.title(own)
        ));
    } else if body.meanings[first].is_vague {
        guess
            .doubts
            .extend(edge_list::seems_reversed(body, own, first));
    }
    Some(guess)
}

/// In JSON, each depth may have its own key for a name.
fn add_alternatives(body: &Body, guess: &mut Guess) {
    let may_name = |it: &Meaning| {
        !it.is_vague && !it.is_plural && (it.kin == Kin::Own || it.kin == Kin::Child)
    };
    for column in guess.free(|it| body.grid.is_json() && may_name(&body.meanings[it])) {
        let taken: Vec<usize> = body
            .columns()
            .filter(|&it| matches!(guess.roles[it], Role::Sort | Role::Name))
            .collect();
        let mut rows = body
            .rows()
            .filter(|row| !row.cell(column).is_empty())
            .peekable();
        if rows.peek().is_some() && rows.all(|row| row.first_of(&taken).is_empty()) {
            guess.give([column], Role::Sort);
        }
    }
}

fn of_children(body: &Body) -> Option<Guess> {
    let mut held = vec![0; body.columns().len()];
    body.grid
        .holders
        .iter()
        .flatten()
        .for_each(|it| held[it.column as usize] += 1);
    let mut known = headed_so(body, |it| {
        it.kin == Kin::Child || it.kin == Kin::Own && it.is_plural
    });
    known.retain(|&column| {
        let meaning = &body.meanings[column];
        held[column] > 0
            || meaning.kin == Kin::Child
                && !meaning.is_vague
                && (meaning.is_plural || meaning.level.is_none())
                && body.filled(column) > 0
    });
    let first = known
        .first()
        .copied()
        .or(held.iter().position(|&count| count > 0))?;
    let mut guess = Guess::new(body);
    guess.give(known.clone(), Role::Children);
    let own = sorts::sort_column(body, first, &guess)?;
    guess.give([own], Role::Sort);
    sorts::add_names(body, own, &mut guess);
    if let Some(names) = guess
        .column(Role::Name)
        .filter(|&it| body.grid.is_json() && sorts::has_clashing_ids(body, own, it))
    {
        guess.give([own], Role::Ignored);
        guess.give([names], Role::Sort);
        guess.doubts.push(format!(
            "{} is ignored, since its values stand for several names",
            body.title(own)
        ));
    }
    add_alternatives(body, &mut guess);
    add_unknown_nestings(body, &mut guess);
    let has_edges = |&column: &usize| {
        guess.roles[column] == Role::Children && (body.filled(column) > 0 || held[column] > 0)
    };
    let is_linked = body.columns().filter(has_edges).count() > 0;
    is_linked.then_some(guess)
}

/// Keys such as `Part` hold named objects too. They are subsorts only if no other key gives any.
fn add_unknown_nestings(body: &Body, guess: &mut Guess) {
    let naming: Vec<usize> = body
        .columns()
        .filter(|&it| matches!(guess.roles[it], Role::Sort | Role::Name))
        .collect();
    let is_named = |row: crate::table::grid::Row| !row.first_of(&naming).is_empty();
    let mut named = vec![0; body.columns().len()];
    for (row, owner) in nesting::owners(body.grid, is_named).into_iter().enumerate() {
        if let Some((_, column)) = owner.filter(|_| is_named(body.grid.row(row))) {
            named[column] += 1;
        }
    }
    // A key that only wraps the whole gives no edge.
    for column in body
        .columns()
        .filter(|&it| named[it] == 0 && body.filled(it) == 0)
    {
        guess.roles[column] = Role::Ignored;
    }
    let has_known = guess.column(Role::Children).is_some();
    for column in guess.free(|it| named[it] > 0) {
        let (title, objects) = (body.title(column), counted(named[column], "object"));
        if has_known {
            guess.doubts.push(format!(
                "{title} is not taken for subsorts, although it holds {objects}"
            ));
        } else {
            guess.give([column], Role::Children);
            guess.doubts.push(format!(
                "{title} is taken for subsorts, since it holds {objects}"
            ));
        }
    }
}

/// One column for each level: that of its names, where another has its codes.
fn level_columns(body: &Body) -> Vec<usize> {
    let ranks = headed_so(body, |it| it.rank.is_some());
    if ranks.len() > 1 && levels::are_ranks(body, &ranks) {
        return ranks;
    }
    let mut all = headed_so(body, |it| it.level.is_some());
    all.retain(|&column| body.filled(column) > 0);
    let best = |column: usize| {
        let alike = all
            .iter()
            .filter(|&&it| body.meanings[it].level == body.meanings[column].level);
        alike.min_by_key(|&&it| match body.meanings[it].facet {
            Facet::Name => 0,
            Facet::Plain if body.is_text(it) => 1,
            _ => 2,
        })
    };
    all.iter()
        .copied()
        .filter(|column| best(*column) == Some(column))
        .collect()
}

fn of_levels(body: &Body) -> Option<Guess> {
    let all = levels::from_the_root(body, level_columns(body));
    let level = |column: usize| body.meanings[column].level;
    let are_ranks = levels::are_ranks(body, &all);
    // `Category` beside `Subcategory` is a level. `Type` beside `Country` need not be.
    let is_sure = |column: usize| {
        let is_kin = |&other: &usize| {
            other != column && level(other).map(|it| it.noun) == level(column).map(|it| it.noun)
        };
        are_ranks || level(column).is_some_and(|it| it.is_numbered) || all.iter().any(is_kin)
    };
    let fits = |position: usize| {
        let column = all[position];
        let is_finer = position > 0 && levels::divides(body, column, all[position - 1]);
        let is_coarser = position == 0
            && all
                .get(1)
                .is_some_and(|&next| levels::divides(body, next, column));
        is_sure(column) || body.is_text(column) && (is_finer || is_coarser)
    };
    let columns: Vec<usize> = (0..all.len())
        .filter(|&it| fits(it))
        .map(|it| all[it])
        .collect();
    let finest = *columns.get(1..)?.last()?;
    let mut guess = Guess::new(body);
    guess.give(columns.clone(), Role::Level);
    let unsure: Vec<String> = columns
        .iter()
        .filter(|&&it| !is_sure(it))
        .map(|&it| body.title(it))
        .collect();
    if !unsure.is_empty() {
        guess.doubts.push(format!(
            "it is only by the cells that levels are seen in {}",
            unsure.join(", ")
        ));
    }
    let is_end = |&column: &usize| {
        let repeats = body.sample.iter().filter(|row| {
            columns
                .iter()
                .any(|&it| row.cell(it) == row.cell(column) && !row.cell(it).is_empty())
        });
        are_ranks
            || 2 * repeats.count() < body.sample.len() && levels::divides(body, column, finest)
    };
    guess.give(name_column(body, &guess).filter(is_end), Role::Sort);
    Some(guess)
}

/// The column that names a row's own thing in words.
fn name_column(body: &Body, guess: &Guess) -> Option<usize> {
    let names = guess.free(|column| {
        let meaning = &body.meanings[column];
        meaning.kin == Kin::Own
            && meaning.facet != Facet::Id
            && meaning.level.is_none()
            && body.is_text(column)
    });
    names
        .into_iter()
        .min_by_key(|&column| body.meanings[column].is_vague)
}

fn of_paths(body: &Body) -> Option<Guess> {
    let styled = body
        .columns()
        .filter_map(|column| Some((column, PathStyle::of(body.values(column))?)));
    let is_headed = |column: usize| body.meanings[column].kin == Kin::Path;
    let styled = styled.filter(|(column, style)| {
        is_headed(*column) || style.has_shared_roots && body.meanings[*column].facet != Facet::Id
    });
    let (path, style) = styled.min_by_key(|(column, _)| !is_headed(*column))?;
    let mut guess = Guess::new(body);
    guess.give([path], Role::Path);
    let ends_with = |column: usize| {
        let rows = body
            .sample
            .iter()
            .filter(|row| style.steps(row.cell(path)).last() == Some(row.cell(column)));
        2 * rows.count() > body.sample.len()
    };
    if let Some(&ids) = guess
        .free(|it| body.meanings[it].facet == Facet::Id && ends_with(it))
        .first()
    {
        guess.give([ids], Role::Sort);
        sorts::add_names(body, ids, &mut guess);
    } else if body.distinct(path) < body.sample.len() {
        // Rows that share a path lie below its end.
        guess.give(
            name_column(body, &guess).filter(|&it| !ends_with(it)),
            Role::Sort,
        );
    }
    Some(guess)
}

/// `name,category`.
fn of_categories(body: &Body) -> Option<Guess> {
    let mut guess = Guess::new(body);
    let own = name_column(body, &guess)?;
    let parents = *level_columns(body)
        .iter()
        .find(|&&column| body.is_text(column))?;
    guess.give([own], Role::Sort);
    guess.give([parents], Role::Parent);
    guess.doubts.push(format!(
        "{} is taken for the parent of {}",
        body.title(parents),
        body.title(own)
    ));
    Some(guess)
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
    let numeric = headed
        .into_iter()
        .find(|&it| sure.is_none() && body.share(it, is_number) > 0.5);
    let doubt = |it| {
        format!(
            "{} is not taken for degrees, which lie between 0 and 1",
            body.title(it)
        )
    };
    guess.doubts.extend(numeric.map(doubt));
}
