//! The student chooses the rules: legal steps are taken, and the others explained.

use fuzzy_osf_core::{Clause, Constraint, Illegal, Instance, Rule, Tag, solve};

use super::derivation::{Derivation, Move};
use super::steps::RuleWords;
use crate::Text;
use crate::text::{counted, text};
use crate::view::{Choices, Guidance, Tone};

impl Derivation<'_> {
    /// Puts the student's steps in the place of the automatic ones, which lead to `automatic`.
    /// The definitions still take their own steps.
    pub(super) fn follow(&mut self, choices: &Choices, automatic: &Clause) -> Guidance {
        let signature = &self.knowledge.signature;
        let (mut clause, mut due, automatic_steps) =
            (self.start.clone(), self.owed.iter(), self.steps.len());
        let (mut undo, mut complaint) = (None, None);
        self.steps.clear();
        self.add_owed(&mut clause, &mut due);
        for (index, attempt) in choices.attempts.iter().enumerate() {
            complaint = None;
            match clause.apply(signature, attempt.clone()) {
                Ok(step) => {
                    self.steps.push(Move::Rule(step));
                    self.add_owed(&mut clause, &mut due);
                    undo = Some(index);
                }
                Err(illegal) => complaint = Some(self.complaint(attempt.rule, illegal)),
            }
        }
        let (tone, advice) = match (clause.next_instance(), complaint) {
            (None, _) => self.comparison(&clause, automatic, automatic_steps),
            (Some(next), _) if choices.hints > 0 => {
                (Tone::Selected, self.hint(&clause, &next, choices.hints))
            }
            (_, Some(complaint)) => (Tone::Bad, complaint),
            _ => (Tone::Normal, "Pick one or two constraints, then the rule for them.".into()),
        };
        let hinted = clause.next_instance().filter(|_| choices.hints > 1);
        let rules = [
            Rule::SortIntersection,
            Rule::FeatureFunctionality,
            Rule::TagElimination,
            Rule::InconsistentSort,
        ];
        Guidance {
            advice,
            tone,
            hinted: hinted.map(|next| next.premises).unwrap_or_default(),
            undo,
            rules: rules.map(|rule| (rule, RuleWords::of(rule).name.into())).into(),
        }
    }

    fn constraint(&self, constraint: Constraint) -> Text {
        self.knowledge.constraint_text(constraint, |tag| self.names.text(tag))
    }

    fn complaint(&self, rule: Rule, illegal: Illegal) -> Text {
        let (name, tag) = (RuleWords::of(rule).name, |tag| self.names.text(tag));
        let takes = match rule {
            Rule::SortIntersection => " takes two sorts of one tag",
            Rule::FeatureFunctionality => " takes two values of one feature of one tag",
            Rule::TagElimination => " takes one equality between tags",
            Rule::InconsistentSort => " takes one constraint whose sort is ⊥",
        };
        let feature = |feature| self.knowledge.feature_text(feature);
        let but = match illegal {
            Illegal::Count => {
                text![": pick exactly ", counted(rule.arity(), "constraint"), " first"]
            }
            Illegal::Kind(constraint) => {
                text![", and ", self.constraint(constraint), " is of another kind"]
            }
            Illegal::DifferentTags(x, y) => text![
                ", but these are about ",
                tag(x),
                " and ",
                tag(y),
                ". Equal tags must be merged first"
            ],
            Illegal::DifferentFeatures(f, g) => {
                text![", but ", feature(f), " and ", feature(g), " are different features"]
            }
            Illegal::AlreadyEliminated(y) => {
                text![", but ", tag(y), " occurs nowhere else, so there is nothing to replace"]
            }
            Illegal::NotBottom(sort) => {
                text![", but this one's is ", self.knowledge.sort_text(sort)]
            }
            Illegal::AlreadyInconsistent => text![", but nothing else is left to remove"],
        };
        text![name, takes, but, "."]
    }

    /// The first hint names the rule, and the second its constraints.
    fn hint(&self, clause: &Clause, next: &Instance, hints: u8) -> Text {
        let premises = next.premises.iter().map(|&at| self.constraint(clause.constraints()[at]));
        match (RuleWords::of(next.rule).name, hints) {
            (name, 1) => text![name, " applies somewhere. Ask again to see where."],
            (name, _) => text!["Try ", name, " on ", Text::join(premises, " and "), "."],
        }
    }

    fn comparison(&self, own: &Clause, automatic: &Clause, automatic_steps: usize) -> (Tone, Text) {
        let is_same = self.canonical(own) == self.canonical(automatic);
        let verdict = if is_same {
            "the same normal form, up to which of the equal tags is kept"
        } else {
            "another normal form"
        };
        let shown = self.knowledge.clause_text(automatic.constraints(), |tag| self.names.text(tag));
        let steps = [self.steps.len(), automatic_steps].map(|count| counted(count, "step"));
        let sentence = text![
            "Done in ",
            steps[0],
            ". The automatic order takes ",
            steps[1],
            " and reaches ",
            verdict,
            ": ",
            shown
        ];
        (if is_same { Tone::Good } else { Tone::Bad }, sentence)
    }

    /// A normal form with each class of equal tags named by its least; none if it is inconsistent.
    fn canonical(&self, clause: &Clause) -> Option<rustc_hash::FxHashSet<Constraint>> {
        let image = solve(&self.knowledge.signature, clause).ok()?.witnesses.swap_remove(0).image;
        let least = |tag: Tag| {
            Tag::new(image.iter().position(|&node| node == image[tag.index()]).unwrap_or_default())
        };
        let solved = clause
            .constraints()
            .iter()
            .filter(|c| !matches!(c, Constraint::Equal(..)))
            .map(|c| c.rename(least));
        Some(
            solved
                .chain((0..image.len()).map(Tag::new).map(|tag| Constraint::Equal(least(tag), tag)))
                .collect(),
        )
    }
}
