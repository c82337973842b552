//! Sentences about the steps of a search.

use fuzzy_osf_core::resolution::Miscalculation;
use fuzzy_osf_core::resolution::answers::{Factors, Link};
use fuzzy_osf_core::resolution::arithmetic::Problem;
use fuzzy_osf_core::resolution::body::{Condition, Place, Relation};
use fuzzy_osf_core::resolution::tree::Action;
use fuzzy_osf_core::{Atom, Clash, Degree, Sort};
use fuzzy_osf_figure::{Text, text};
use fuzzy_osf_model::query::goal::state::State;
use fuzzy_osf_model::query::goal::{Attempt, Search};
use fuzzy_osf_model::query::unification::Unification;
use fuzzy_osf_syntax::prose::counted;

use super::built_ins::keyword;
use super::excerpt::Scene;
use crate::query::unification::clash::missing_value;
use crate::words::{Words, weakest_link};
use crate::{composition, phrase};

/// The nodes of terms that are written in a sentence.
const ROOM: usize = 40;

/// The words for one search.
#[derive(Clone, Copy)]
pub(super) struct Captions<'a> {
    pub(super) words: Words<'a>,
    pub(super) search: &'a Search,
}

impl<'a> Captions<'a> {
    pub(super) fn scene(self, state: &'a State) -> Scene<'a> {
        Scene {
            words: self.words,
            search: self.search,
            state,
        }
    }

    pub(super) fn condition(self, place: Place) -> &'a Condition {
        let program = &self.words.knowledge.rules.program;
        program.condition(&self.search.goal, place)
    }

    pub(super) fn goal(self) -> Text {
        match self.search.state(self.words.knowledge, None) {
            Some(state) => self.scene(&state).goals(usize::MAX, ROOM),
            None => self.words.sort(Sort::BOT),
        }
    }

    /// What gives a proof its degree.
    pub(super) fn why_degree(self, degree: Degree, link: Option<Link>, factors: &Factors) -> Text {
        let words = self.words;
        let named = |&(factor, link): &(Degree, Link)| match link {
            Link::Sorts(sub, sup) => (words.degree(sub, sup), self.link(link)),
            _ => (text![factor], self.link(link)),
        };
        let more = |(count, factor)| (text![factor], text![counted(count, "more weight")]);
        let all = factors
            .listed
            .iter()
            .map(named)
            .chain(factors.unlisted.map(more));
        let (parts, names): (Vec<Text>, Vec<Text>) = all.unzip();
        match link {
            _ if parts.len() > 1 => phrase!(
                "{}, from {}",
                composition::calculation(words.tnorm(), parts, degree),
                Text::join(names, "; ")
            ),
            Some(Link::Sorts(sub, sup)) => words.weakest_link(sub, sup),
            Some(link) => weakest_link(self.link(link), text![degree]),
            None => "every sort fits fully".into(),
        }
    }

    fn link(self, link: Link) -> Text {
        let words = self.words;
        match link {
            Link::Sorts(sub, sup) => words.below(sub, sup),
            Link::Weight(clause) => phrase!("the weight of {}", words.clause_name(clause)),
            Link::Negation(place, best) => {
                phrase!("{}, which leaves 1 − {}", self.negation(place), best)
            }
            Link::Similarity(called, own) => {
                phrase!("{} ~ {}", words.predicate(called), words.predicate(own))
            }
        }
    }

    /// "0.05, which is below the threshold 0.1"
    pub(super) fn too_low(self, degree: Degree) -> Text {
        match self.words.knowledge.settings.threshold {
            least if degree.is_positive() => {
                phrase!("{}, which is below the threshold {}", degree, least)
            }
            _ => phrase!("{} under {}", degree, composition::name(self.words.tnorm())),
        }
    }

    /// `\+ tired in rests₁`
    fn negation(self, place: Place) -> Text {
        let name = match self.condition(place) {
            &Condition::Not(block) => match self.condition(Place {
                block: block as u32,
                position: 0,
                ..place
            }) {
                Condition::Call(atom) => {
                    phrase!(
                        "{} {}",
                        keyword("\\+"),
                        self.words.predicate(atom.predicate)
                    )
                }
                _ => keyword("\\+"),
            },
            _ => keyword("\\="),
        };
        match place.clause {
            Some(_) => phrase!("{} in {}", name, self.owner(place)),
            None => name,
        }
    }

    fn owner(self, place: Place) -> Text {
        let clause = place.clause.map(|it| self.words.clause_name(it as usize));
        clause.unwrap_or("the goal".into())
    }

    /// "arithmetic in len₂ divides by zero"
    pub(super) fn miscalculation(self, error: Miscalculation) -> Text {
        let problem = match error.problem {
            Problem::NotANumber(Sort::TOP) => "needs the number of a tag that is unbound".into(),
            Problem::NotANumber(sort) => {
                phrase!("meets {}, which is no single number", self.words.sort(sort))
            }
            Problem::NotWhole => "needs whole numbers".into(),
            Problem::Overflow => "overflows".into(),
            Problem::DivisionByZero => text!["divides by zero"],
        };
        phrase!("arithmetic in {} {}", self.owner(error.place), problem)
    }

    /// Why a search has no answer.
    pub(super) fn why_none(self) -> Text {
        let (knowledge, search) = (self.words.knowledge, self.search);
        if !search.found.is_complete {
            return "no proof has been found, and some branch goes on".into();
        }
        if let Some(best) = search.found.dropped {
            return phrase!("a proof can reach at most {}", self.too_low(best));
        }
        let reason = match search.last_early_step() {
            Some(number) => {
                let step = search.attempt(knowledge, number);
                let failure = step.and_then(|step| self.failure(&step));
                failure.map(|failure| phrase!("every branch fails; for one, {}", failure))
            }
            None => match search.state(knowledge, None) {
                Some(state) => self.dead_end(&state),
                None => Some("the goal's own terms are inconsistent".into()),
            },
        };
        reason.unwrap_or("every branch fails".into())
    }

    /// What a step does.
    pub(super) fn step(self, step: &Attempt) -> Text {
        let (words, goal) = (self.words, self.first_goal(step));
        match (step.action, self.relation(step)) {
            (Action::Clause(clause), _) => phrase!(
                "This step unifies ψ₁ = {} with ψ₂, the head of {}: {}.{}",
                goal,
                words.clause_name(clause),
                words.clause_source(clause),
                self.borrowing(step, clause).unwrap_or_default()
            ),
            (Action::Value(_, value), _) => {
                phrase!("This step tries {} as {}.", words.object(value), goal)
            }
            (Action::Side(side), _) => phrase!("This step takes side {} of {}.", side + 1, goal),
            (Action::Suppose, _) => phrase!(
                "To weigh {}, this step starts a search for its goal alone. That binds nothing outside.",
                goal
            ),
            (Action::Negate(Degree::ZERO), _) => {
                phrase!(
                    "The goal of {} has no proof, so the negation holds fully.",
                    goal
                )
            }
            (Action::Negate(best), _) => phrase!(
                "The goal of {} holds to {} at best, so the negation has the weight 1 − {}.",
                goal,
                best,
                best
            ),
            (_, Some(Relation::Equal(_))) => phrase!(
                "This step unifies the sides of ψ₁ = ({}), as if ψ₂ were the fact X = X.",
                goal
            ),
            (_, Some(Relation::Differ(_))) => phrase!(
                "This step tries whether the sides of ψ₁ = ({}) unify, and binds nothing. \
                 Its weight is 1 minus their degree.",
                goal
            ),
            (_, Some(Relation::Is(..))) => phrase!("This step works out {}.", goal),
            _ => phrase!("This step tests {}.", goal),
        }
    }

    /// A sentence about a step that uses the clause of a similar predicate.
    fn borrowing(self, step: &Attempt, clause: usize) -> Option<Text> {
        let (words, program) = (self.words, &self.words.knowledge.rules.program);
        let Condition::Call(call) = self.condition(step.before.goals.first()?.0) else {
            return None;
        };
        let own =
            Some(program.clauses()[clause].head.predicate).filter(|&it| it != call.predicate)?;
        Some(phrase!(
            " Its {} counts as the similar {}, with the weight {}.",
            words.predicate(own),
            words.predicate(call.predicate),
            program.similarity(call.predicate, own)?
        ))
    }

    /// What comes of a step, as a sentence to follow [`step`](Self::step).
    pub(super) fn outcome(self, step: &Attempt) -> Text {
        if let Some((error, Some(number))) = self.search.found.error
            && number == step.number
        {
            return phrase!(" The search stops here: {}.", self.miscalculation(error));
        }
        match (self.failure(step), &step.after) {
            (None, Some(state)) if state.goals.is_empty() && state.fork.is_none() => phrase!(
                " That {} of degree {}: {}.{}",
                match state.is_supposed {
                    true => "gives the negated goal a proof",
                    false => "ends a proof",
                },
                state.degree,
                self.why_degree(state.degree, state.link, &state.factors),
                if state.is_dropped {
                    " That is too low to count."
                } else {
                    ""
                }
            ),
            (None, Some(state)) if state.is_dropped => {
                phrase!(
                    " The branch ends: its weights come to {}.",
                    self.too_low(state.weight)
                )
            }
            (None, Some(state)) => phrase!(" So far the degree is {}.", state.degree),
            (failure, _) => phrase!(" It fails, since {}.", failure.unwrap_or_default()),
        }
    }

    fn first_goal(self, step: &Attempt) -> Text {
        Captions::scene(self, &step.before).goals(1, ROOM)
    }

    fn relation(self, step: &Attempt) -> Option<&'a Relation> {
        match self.condition(step.before.goals.first()?.0) {
            Condition::Test(test) => Some(&test.relation),
            _ => None,
        }
    }

    /// Why nothing follows a step, if that is a failure.
    fn failure(self, step: &Attempt) -> Option<Text> {
        if let Some(state) = &step.after {
            return self.dead_end(state);
        }
        let (words, goal) = (self.words, self.first_goal(step));
        let unification = step.unification.as_ref();
        let clash = unification.and_then(|it| Some((it, it.outcome.as_ref().err()?)));
        Some(match (step.action, self.relation(step), clash) {
            (Action::Clause(clause), ..) => phrase!(
                "{} does not fit {}: {}",
                goal,
                words.clause_name(clause),
                self.misfit(clash, "argument")
            ),
            (Action::Value(_, value), ..) => {
                phrase!("{} does not fit as {}", words.object(value), goal)
            }
            (Action::Negate(Degree::ONE), ..) => phrase!("the goal of {} holds fully", goal),
            (_, Some(Relation::Equal(_)), _) => {
                phrase!("{} does not hold: {}", goal, self.misfit(clash, "side"))
            }
            (_, Some(Relation::Differ(_)), None) => phrase!("the sides of {} unify fully", goal),
            (_, Some(Relation::Fail), _) => phrase!("{} never holds", goal),
            (_, Some(Relation::Is(..) | Relation::Compare(..)), _) => {
                phrase!("{} does not hold", goal)
            }
            _ => phrase!("{} leads to a clash of sorts", goal),
        })
    }

    /// `part` is what the first feature of the clash's path stands for.
    fn misfit(self, clash: Option<(&Unification, &Clash)>, part: &str) -> Text {
        let words = self.words;
        let Some((unification, clash)) = clash else {
            return "a clash then arises elsewhere in the proof".into();
        };
        if let Some(missing) = missing_value(words, unification) {
            return missing;
        }
        let place = match &clash.path[..] {
            [] => "its own terms".into(),
            [first] => phrase!("{} {}", part, words.feature(*first)),
            [first, rest @ ..] => {
                phrase!("{} {}.{}", part, words.feature(*first), words.path(rest))
            }
        };
        words.clash_at(place, clash)
    }

    /// The first goal, if no fact or rule has its predicate.
    pub(super) fn unanswerable(self, state: &State) -> Option<&'a Atom> {
        let program = &self.words.knowledge.rules.program;
        match self.condition(state.goals.first().filter(|_| state.fork.is_none())?.0) {
            Condition::Call(atom) if program.clauses_of(atom.predicate).is_empty() => Some(atom),
            _ => None,
        }
    }

    fn dead_end(self, state: &State) -> Option<Text> {
        let atom = self.unanswerable(state)?;
        Some(phrase!(
            "there is no fact or rule for {} with {}",
            self.words.predicate(atom.predicate),
            counted(atom.arguments.len(), "argument")
        ))
    }

    /// What the tree lacks, as a sentence to follow the others.
    pub(super) fn omissions(self) -> Text {
        let found = &self.search.found;
        if found.is_fair {
            " Depth-first search did not end, so the shortest proofs were looked for as well. \
             Of those the tree has the steps that succeed."
                .into()
        } else if found.tree.count() < found.tree.attempts() {
            phrase!(
                " The tree has the first {}.",
                counted(found.tree.count(), "step")
            )
        } else {
            Text::default()
        }
    }
}
