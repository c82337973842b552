//! The trace of a unification: one step of it for the page, or all of it for a report.

mod by_hand;
mod changes;
mod instance;
mod picture;
pub(crate) mod snapshot;
mod wording;

use fuzzy_osf_figure::{Change, Drawing, StepLine, Text, TranscriptEntry};
use fuzzy_osf_model::derivation::{Derivation, Move};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::unification::Unification;
use fuzzy_osf_syntax::limits::TRACED_CONSTRAINTS;

use self::changes::changes;
use self::picture::Skeleton;
use self::snapshot::Snapshot;
use crate::notation::Notation;
use crate::words::Words;
use crate::{Focus, phrase};

/// Steps listed on each side of the current one.
const LISTED: usize = 60;
/// A transcript repeats no longer clause at every step, or it would grow with the square.
const REPEATED: usize = 40;

/// Why a clause with so many constraints has no trace.
pub fn too_long(size: usize) -> String {
    phrase!(
        "this clause has {} constraints, and the limit for a trace is {}",
        size,
        TRACED_CONSTRAINTS
    )
    .to_string()
}

/// The identifier of a move's rule, such as `sort-intersection`, and a sentence about the move.
pub fn describe(
    knowledge: &Knowledge,
    unification: &Unification,
    made: &Move,
) -> (&'static str, Text) {
    let worded = wording::of_move(
        Notation {
            words: Words { knowledge },
            names: &unification.names,
        },
        made,
    );
    (worded.rule.id, worded.sentence)
}

pub(crate) struct Shown {
    pub(crate) snapshot: Snapshot,
    /// The clause at that step.
    pub(crate) graph: Drawing,
    /// The piece of the lattice that the snapshot's step uses.
    pub(crate) piece: Option<Drawing>,
}

/// The snapshot that the focus asks for, or why there is no trace.
pub(crate) fn show(
    words: Words,
    unification: &Unification,
    focus: &Focus,
) -> Result<Shown, String> {
    let signature = &words.knowledge.signature;
    let notation = Notation {
        words,
        names: &unification.names,
    };
    let automatic = unification.derivation(words.knowledge).map_err(too_long)?;
    let Some(choices) = &focus.choices else {
        let step = focus.step.min(automatic.moves.len());
        return Ok(at_step(notation, unification, automatic, step, focus));
    };
    let own = automatic.by_hand(signature, &unification.owed, &choices.attempts);
    let mut shown = at_step(
        notation,
        unification,
        &own.derivation,
        own.derivation.moves.len(),
        focus,
    );
    shown.snapshot.guidance = Some(by_hand::guidance(notation, &own, automatic, choices.hints));
    Ok(shown)
}

fn at_step(
    notation: Notation,
    unification: &Unification,
    derivation: &Derivation,
    step: usize,
    focus: &Focus,
) -> Shown {
    let last_step = derivation.moves.len();
    let mut before = derivation.start.clone();
    let mut after = derivation.start.clone();
    let mut skeleton = Skeleton::new(notation, derivation, &unification.owed);
    derivation.replay(&notation.words.knowledge.signature, |done, clause| {
        skeleton.make_room(clause, last_step < LISTED);
        if done + 1 == step {
            before.clone_from(clause);
        } else if done == step {
            after.clone_from(clause);
        }
    });
    let current = derivation.move_to(step);
    let worded = current.map(|made| wording::of_move(notation, made));
    let mut sentence = match &worded {
        Some(worded) => worded.sentence.clone(),
        None => wording::opening(notation, derivation),
    };
    if step == last_step && after.next_instance().is_none() {
        sentence.push(" No rule applies now: this is the normal form.");
    }
    let premises = current.map_or(&[][..], Move::premises);
    let changes = changes(before.constraints(), after.constraints(), premises).into_iter();
    let listed = step.saturating_sub(LISTED)..=last_step.min(step + LISTED);
    let snapshot = Snapshot {
        step,
        last_step,
        lines: listed
            .map(|number| line(notation, derivation, number))
            .collect(),
        rule: worded
            .zip(current)
            .map(|(worded, made)| (worded.rule.schema(), instance::instance(notation, made))),
        sentence,
        constraints: changes
            .map(|(constraint, change)| (notation.constraint(constraint), change))
            .collect(),
        guidance: None,
        transcript: focus
            .wants_transcript
            .then(|| transcript(notation, derivation)),
    };
    Shown {
        snapshot,
        graph: skeleton.picture(step, &after),
        piece: current.and_then(|made| instance::piece_of_lattice(notation.words, made)),
    }
}

fn line(notation: Notation, derivation: &Derivation, number: usize) -> StepLine {
    let Some(made) = derivation.move_to(number) else {
        return StepLine {
            number,
            name: "Start".into(),
            gist: Text::default(),
        };
    };
    let worded = wording::of_move(notation, made);
    StepLine {
        number,
        name: worded.rule.name.into(),
        gist: worded.gist,
    }
}

/// Between the first clause and the last, a long one is cut to what its step has made.
fn transcript(notation: Notation, derivation: &Derivation) -> Vec<TranscriptEntry> {
    let mut before = derivation.start.clone();
    let mut steps = Vec::new();
    derivation.replay(&notation.words.knowledge.signature, |done, clause| {
        let total = clause.constraints().len();
        let is_cut = total > REPEATED && done > 0 && done < derivation.moves.len();
        let mut shown = Vec::new();
        for (constraint, change) in changes(before.constraints(), clause.constraints(), &[]) {
            let has_room = change == Change::Came && shown.len() < REPEATED;
            if change != Change::Went && (has_room || !is_cut) {
                shown.push((notation.constraint(constraint), change));
            }
        }
        if shown.len() < total {
            shown.push((phrase!("… {} more", total - shown.len()), Change::Kept));
        }
        steps.push((line(notation, derivation, done), shown));
        before.clone_from(clause);
    });
    steps
}
