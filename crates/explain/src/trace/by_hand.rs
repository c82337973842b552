//! What is said to a student who chooses the rules.

use fuzzy_osf_core::{Clause, Illegal, Instance, Rule};
use fuzzy_osf_figure::{Text, Tone, text};
use fuzzy_osf_model::derivation::{ByHand, Derivation};
use fuzzy_osf_syntax::prose::counted;

use super::snapshot::Guidance;
use super::wording::RuleWords;
use crate::notation::Notation;
use crate::phrase;

const RULES: [Rule; 4] = [
    Rule::SortIntersection,
    Rule::FeatureFunctionality,
    Rule::TagElimination,
    Rule::InconsistentSort,
];

/// `hints` is how often one was asked for since the last attempt.
pub(super) fn guidance(
    notation: Notation,
    own: &ByHand,
    automatic: &Derivation,
    hints: u8,
) -> Guidance {
    let clause = &own.derivation.end;
    let next = clause.next_instance();
    let (tone, advice) = match (&next, own.illegal) {
        (None, _) => comparison(notation, &own.derivation, automatic),
        (Some(next), _) if hints > 0 => (Tone::Selected, hint(notation, clause, next, hints)),
        (_, Some((rule, illegal))) => (Tone::Bad, complaint(notation, rule, illegal)),
        _ => (
            Tone::Normal,
            "Pick one or two constraints, then the rule for them.".into(),
        ),
    };
    Guidance {
        advice,
        tone,
        hinted: next
            .filter(|_| hints > 1)
            .map(|next| next.premises)
            .unwrap_or_default(),
        undo: own.last_legal,
        rules: RULES
            .map(|rule| (rule, RuleWords::of(rule).name.into()))
            .into(),
    }
}

fn complaint(notation: Notation, rule: Rule, illegal: Illegal) -> Text {
    let words = notation.words;
    let takes = match rule {
        Rule::SortIntersection => "two sorts of one tag",
        Rule::FeatureFunctionality => "two values of one feature of one tag",
        Rule::TagElimination => "one equality between tags",
        Rule::InconsistentSort => "one constraint whose sort is ⊥",
    };
    let but = match illegal {
        Illegal::Count => phrase!(
            ": pick exactly {} first",
            counted(rule.arity(), "constraint")
        ),
        Illegal::Kind(constraint) => {
            phrase!(
                ", and {} is of another kind",
                notation.constraint(constraint)
            )
        }
        Illegal::DifferentTags(x, y) => phrase!(
            ", but these are about {} and {}. Equal tags must be merged first",
            notation.tag(x),
            notation.tag(y)
        ),
        Illegal::DifferentFeatures(f, g) => {
            phrase!(
                ", but {} and {} are different features",
                words.feature(f),
                words.feature(g)
            )
        }
        Illegal::AlreadyEliminated(y) => {
            phrase!(
                ", but {} occurs nowhere else, so there is nothing to replace",
                notation.tag(y)
            )
        }
        Illegal::NotBottom(sort) => phrase!(", but this one's is {}", words.sort(sort)),
        Illegal::AlreadyInconsistent => text![", but nothing else is left to remove"],
    };
    phrase!("{} takes {}{}.", RuleWords::of(rule).name, takes, but)
}

/// The first hint names the rule, and the second its constraints.
fn hint(notation: Notation, clause: &Clause, next: &Instance, hints: u8) -> Text {
    let name = RuleWords::of(next.rule).name;
    if hints == 1 {
        return phrase!("{} applies somewhere. Ask again to see where.", name);
    }
    let premises = next
        .premises
        .iter()
        .map(|&position| notation.constraint(clause.constraints()[position]));
    phrase!("Try {} on {}.", name, Text::join(premises, " and "))
}

fn comparison(notation: Notation, own: &Derivation, automatic: &Derivation) -> (Tone, Text) {
    let (tone, reached) = match own.ends_like(&notation.words.knowledge.signature, automatic) {
        true => (
            Tone::Good,
            "the same normal form, up to which of the equal tags is kept",
        ),
        false => (Tone::Bad, "another normal form"),
    };
    let sentence = phrase!(
        "Done in {}. The automatic order takes {} and reaches {}: {}",
        counted(own.moves.len(), "step"),
        counted(automatic.moves.len(), "step"),
        reached,
        notation.clause(automatic.end.constraints())
    );
    (tone, sentence)
}
