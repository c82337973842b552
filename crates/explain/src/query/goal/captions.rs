//! Sentences about the steps of a search.

use fuzzy_osf_core::{Sort, Weakest};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::query::goal::state::State;
use fuzzy_osf_model::query::goal::{Attempt, Search};
use fuzzy_osf_syntax::prose::counted;

use super::excerpt;
use crate::phrase;
use crate::words::{Words, weakest_link};

/// The nodes of terms that are written in a sentence.
const ROOM: usize = 40;

pub(super) fn goal(words: Words, search: &Search) -> Text {
    match search.state(words.knowledge, None) {
        Some(state) => excerpt::atoms(words, &state, &state.atoms, ROOM),
        None => words.sort(Sort::BOT),
    }
}

pub(super) fn weakest(words: Words, weakest: Option<Weakest>) -> Text {
    match weakest {
        None => "every sort fits fully".into(),
        Some(Weakest::Sorts(sub, sup)) => words.weakest_link(sub, sup),
        Some(Weakest::Weight(clause)) => {
            let weight = words.knowledge.rules.program.clauses()[clause].weight;
            weakest_link(
                phrase!("the weight of {}", words.clause_name(clause)),
                text![weight],
            )
        }
    }
}

/// Why a search has no answer.
pub(super) fn why_none(words: Words, search: &Search) -> Text {
    if !search.resolution.is_complete {
        return "no branch has succeeded; a rule that calls itself first may never end".into();
    }
    let reason = match search.last_early_step() {
        Some(number) => {
            let failure = search
                .attempt(words.knowledge, number)
                .and_then(|step| failure(words, &step));
            failure.map(|failure| phrase!("every branch fails; for one, {}", failure))
        }
        None => match search.state(words.knowledge, None) {
            Some(state) => dead_end(words, &state),
            None => Some("the goal's own terms are inconsistent".into()),
        },
    };
    reason.unwrap_or("every branch fails".into())
}

/// Which goal meets which clause.
pub(in crate::query) fn step(words: Words, step: &Attempt) -> Text {
    phrase!(
        "This step unifies ψ₁ = {} with ψ₂, the head of {}: {}.",
        first_goal(words, step),
        words.clause_name(step.clause),
        words.clause_source(step.clause)
    )
}

/// What comes of a step, as a sentence to follow [`step`].
pub(super) fn outcome(words: Words, step: &Attempt) -> Text {
    match (failure(words, step), &step.after) {
        (None, Some(state)) if state.atoms.is_empty() => phrase!(
            " That ends a proof of degree {}: {}.",
            state.degree,
            weakest(words, state.weakest)
        ),
        (None, Some(state)) => phrase!(" So far the degree is {}.", state.degree),
        (failure, _) => phrase!(" It fails, since {}.", failure.unwrap_or_default()),
    }
}

fn first_goal(words: Words, step: &Attempt) -> Text {
    excerpt::atoms(words, &step.before, &step.before.atoms[..1], ROOM)
}

/// Why nothing follows a step, if that is a failure.
fn failure(words: Words, step: &Attempt) -> Option<Text> {
    if let Some(state) = &step.after {
        return dead_end(words, state);
    }
    let why = match &step.unification.outcome {
        Ok(_) => "the definitions then clash elsewhere in the proof".into(),
        Err(clash) => {
            let place = match &clash.path[..] {
                [] => "its own terms".into(),
                [argument] => phrase!("argument {}", words.feature(*argument)),
                [argument, rest @ ..] => {
                    phrase!("argument {}.{}", words.feature(*argument), words.path(rest))
                }
            };
            words.clash_at(place, clash)
        }
    };
    Some(phrase!(
        "{} does not fit {}: {}",
        first_goal(words, step),
        words.clause_name(step.clause),
        why
    ))
}

fn dead_end(words: Words, state: &State) -> Option<Text> {
    let atom = state.unanswerable(words.knowledge)?;
    let arguments = counted(atom.arguments.len(), "argument");
    Some(phrase!(
        "there is no fact or rule for {} with {}",
        words.predicate(atom.predicate),
        arguments
    ))
}
