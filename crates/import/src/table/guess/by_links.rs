//! Roles where a heading speaks of parents or of children.

use fuzzy_osf_syntax::prose::counted;

use super::by_levels::level_columns;
use super::draft::Guess;
use super::{edge_list, names, sorts};
use crate::Role;
use crate::table::body::Body;
use crate::table::grid::{KEY, Row};
use crate::table::heading::{Kin, Meaning};
use crate::table::nesting;
use crate::table::words::Facet;

/// The columns that speak of parents, the likeliest first: identifiers, if the rows have any.
fn parent_columns(body: &Body) -> Vec<usize> {
    let mut all = body.headed(|it| it.kin == Kin::Parent && !it.is_vague);
    // `superclass` is also a rank.
    if body.headed(|it| it.rank.is_some()).len() > 3 {
        all.retain(|&column| body.meanings[column].rank.is_none());
    }
    if all.is_empty() {
        all = body.headed(|it| it.kin == Kin::Parent && it.is_vague);
    }
    let is_own_id = |it: &Meaning| it.kin != Kin::Parent && it.facet == Facet::Id;
    let has_ids = body.meanings.iter().any(is_own_id);
    all.sort_by_key(|&it| {
        (
            body.filled(it) == 0,
            (body.meanings[it].facet == Facet::Id) != has_ids,
        )
    });
    all
}

pub(super) fn of_parents(body: &Body) -> Option<Guess> {
    let all = parent_columns(body);
    let first = *all.first()?;
    let facet = |column: usize| body.meanings[column].facet;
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
    if let Some(levels) =
        two_levels(body).filter(|it| it.contains(&own) && body.filled(first) == body.sample.len())
    {
        guess.give(levels.into_iter().chain([first]), Role::Level);
        return Some(guess);
    }
    if own_meaning.kin == Kin::Child
        && own_meaning.is_plural
        && sorts::holds_lists(body, own, first, &mut guess)
    {
        guess.give([own], Role::Children);
        guess.give([first], Role::Sort);
        return Some(guess);
    }
    guess.give(tier_columns(body, &guess), Role::Level);
    names::add(body, own, &mut guess);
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
        let mut doubt = format!("{} is taken for the sorts", body.title(own));
        if !body.grid.is_json() {
            doubt += ", and this row for a header";
        }
        guess.doubts.push(doubt);
    } else if body.meanings[first].is_vague {
        guess
            .doubts
            .extend(edge_list::seems_reversed(body, own, first));
    }
    Some(guess)
}

/// The numbered levels, unless they have only codes. Below words, `0` and `1` may be names too.
fn tier_columns(body: &Body, guess: &Guess) -> Vec<usize> {
    let levels = level_columns(body);
    let is_numbered = |it: usize| body.meanings[it].level.is_some_and(|it| it.is_numbered);
    let tiers = guess.free(|it| is_numbered(it) && levels.contains(&it));
    let has_words = tiers.iter().any(|&it| body.is_text(it));
    if has_words { tiers } else { Vec::new() }
}

/// `Category` and `Subcategory`, above which a `Parent category` is one more level.
fn two_levels(body: &Body) -> Option<[usize; 2]> {
    let level = |column: usize| {
        body.meanings[column]
            .level
            .filter(|it| !it.is_numbered && body.is_text(column))
    };
    let lower = body
        .columns()
        .find(|&it| level(it).is_some_and(|level| level.step == 1))?;
    let is_above = |&it: &usize| {
        level(it)
            .is_some_and(|own| own.step == 0 && Some(own.noun) == level(lower).map(|it| it.noun))
    };
    Some([body.columns().find(is_above)?, lower])
}

/// In JSON, each depth may have its own key for a name.
fn add_alternatives(body: &Body, guess: &mut Guess) {
    let may_name = |it: &Meaning| {
        !it.is_vague && !it.is_plural && (it.kin == Kin::Own || it.kin == Kin::Child)
    };
    for column in guess.free(|it| body.grid.is_json() && may_name(&body.meanings[it])) {
        let is_id = body.meanings[column].facet == Facet::Id;
        let taken = guess.columns(|role| role == Role::Sort || role == Role::Name && !is_id);
        let mut rows = body
            .rows()
            .filter(|row| !row.cell(column).is_empty())
            .peekable();
        if rows.peek().is_some() && rows.all(|row| row.first_of(&taken).is_empty()) {
            guess.give([column], Role::Sort);
        }
    }
    let sorts = guess.columns(|role| role == Role::Sort);
    if guess.column(Role::Children).is_some()
        && sorts.len() > 1
        && sorts.iter().any(|&it| body.heading(it) == KEY)
    {
        let doubt = "the keys around the named objects are taken for sorts too";
        guess.doubts.push(doubt.into());
    }
}

pub(super) fn of_children(body: &Body) -> Option<Guess> {
    let held = body.held();
    let mut known = body.headed(|it| it.kin == Kin::Child || it.kin == Kin::Own && it.is_plural);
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
    names::add(body, own, &mut guess);
    if let Some(names) = guess
        .column(Role::Name)
        .filter(|&it| body.grid.is_json() && names::has_clashing_ids(body, own, it))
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
    let naming = guess.columns(Role::gives_sort);
    let is_named = |row: Row| !row.first_of(&naming).is_empty();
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
