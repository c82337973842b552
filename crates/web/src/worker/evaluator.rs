//! Answers the page's requests. It touches nothing of the browser, so native tests can run it.

use std::rc::Rc;

use fuzzy_osf_document::view::{
    Drawing, Exercise, Explanation, Focus, Lattice, LatticeView, Session, ShortAnswer, Tone,
    Verdict, View,
};
use fuzzy_osf_document::{Edit, Options};
use fuzzy_osf_figure::{self as figure, Layouts, Scene};

use super::notes::notes;
use crate::offsets::Offsets;
use crate::protocol::{Outcome, Picture, Question, Quiz, Reply, Request, Results, Sorts, Update};

/// The work that the lattice check does before the worker looks for a request again.
const CHECK_SLICE: usize = 20_000;

/// What the worker keeps from one request to the next.
pub(crate) struct Evaluator {
    session: Session,
    /// Those of the session.
    options: Options,
    offsets: Offsets,
    layouts: Layouts,
    /// The lattice that the page has.
    lattice: Option<(Drawing, figure::Options)>,
    /// The last explanation, with its query, its focus, and whether it hides the answer. It serves
    /// again when only a room has changed.
    explained: Option<((usize, Focus, bool), Option<Explanation>)>,
}

impl Default for Evaluator {
    fn default() -> Evaluator {
        Evaluator {
            session: Session::new(String::new(), Options::default()),
            options: Options::default(),
            offsets: Offsets::new(""),
            layouts: Layouts::default(),
            explained: None,
            lattice: None,
        }
    }
}

impl Evaluator {
    /// `send_ahead` gets the verdict on typed text before any picture is laid out.
    pub(crate) fn answer(
        &mut self,
        Request { text, question }: Request,
        send_ahead: impl FnOnce(Verdict),
    ) -> Reply {
        let is_typed = text.is_some() && question.cursor.is_some();
        self.follow(text, !question.without_similarity);
        let cursor = question.cursor.map(|cursor| self.offsets.bytes(cursor));
        let short_answers = self.short_answers(&question);
        let outcome = question.gesture.as_ref().map(|(_, gesture)| {
            let outcome = self.session.gesture(gesture)?;
            Ok(Outcome {
                changes: self.offsets.changes(outcome.edits),
                named: outcome.named,
            })
        });
        let is_half_typed = cursor.is_some_and(|cursor| self.session.is_half_typed(cursor));
        if is_half_typed || matches!(&outcome, Some(Ok(outcome)) if !outcome.changes.is_empty()) {
            let notes = notes(
                &self.session,
                &self.offsets,
                short_answers,
                cursor,
                (!is_half_typed).then_some((question.query, &[])),
            );
            return Reply {
                notes,
                question,
                is_half_typed,
                results: None,
                outcome,
            };
        }
        let mut chosen = question.clone();
        let pointed = cursor.and_then(|cursor| self.session.query_at(cursor));
        chosen.turn_to(
            pointed
                .unwrap_or(question.query)
                .min(short_answers.len().saturating_sub(1)),
        );
        let quiz = self.quiz(&chosen);
        let explanation = self.explain(&chosen, quiz.hides_answer);
        if let Some(shown) = explanation
            .as_ref()
            .filter(|_| is_typed && !quiz.hides_answer)
        {
            send_ahead(shown.verdict.clone());
        }
        let notes = notes(
            &self.session,
            &self.offsets,
            short_answers,
            cursor,
            explanation
                .as_ref()
                .map(|shown| (chosen.query, &shown.tags[..])),
        );
        let (lattice, sorts) = self.lattice(
            &question,
            explanation.as_ref().map_or(&[], |shown| &shown.sorts),
        );
        let answer = explanation.map(|shown| Rc::new(self.lay_out(shown, &question)));
        let results = Results {
            lattice,
            sorts,
            logic: self.session.settings(),
            check: self.session.check_lattice(CHECK_SLICE),
            query: chosen.query,
            answer,
            quiz: quiz.into(),
            csv: (question.wants_csv)
                .then(|| self.session.csv(chosen.query).map(Rc::from))
                .flatten(),
        };
        Reply {
            question,
            notes,
            is_half_typed,
            results: Some(results),
            outcome,
        }
    }

    fn follow(&mut self, update: Option<Update>, uses_similarity: bool) {
        let is_switched = self.options.similarity != uses_similarity;
        self.options.similarity = uses_similarity;
        self.explained.take_if(|_| is_switched || update.is_some());
        match &update {
            Some(Update::Whole(text)) => self.offsets = Offsets::new(text),
            Some(Update::Edit(edit)) => self.offsets.follow(edit),
            None => {}
        }
        let known = self.session.document().text();
        let text = match update {
            Some(Update::Edit(edit)) if !is_switched => return self.session.edit(&edit),
            None if !is_switched => return,
            Some(Update::Whole(text)) => text.to_string(),
            Some(Update::Edit(edit)) => Edit::apply(&[edit], known),
            None => known.into(),
        };
        match is_switched {
            true => self.session = Session::new(text, self.options),
            false => self.session.update(text),
        }
    }

    /// Goes on with a lattice check that outlasted its reply. None while it is not finished.
    pub(super) fn continue_check(&mut self) -> Option<Lattice> {
        self.session.check_lattice(5 * CHECK_SLICE)
    }

    fn explain(&mut self, question: &Question, hides_answer: bool) -> Option<Explanation> {
        let asked = (question.query, question.focus.clone(), hides_answer);
        self.explained.take_if(|known| known.0 != asked);
        let explain = if hides_answer {
            Session::given
        } else {
            Session::explain
        };
        let explained = || {
            (
                asked,
                explain(&self.session, question.query, &question.focus),
            )
        };
        self.explained.get_or_insert_with(explained).1.clone()
    }

    fn lay_out(&mut self, shown: Explanation, question: &Question) -> Explanation<Rc<Scene>> {
        let (layout, view) = (&question.layout, shown.view);
        shown.map(|drawing, is_piece| {
            let (picture, form) = match is_piece {
                true => (Picture::Piece, None),
                false => (Picture::Stage, layout.form(view)),
            };
            let options = figure::Options {
                room: layout.room(picture),
                form,
                ..Default::default()
            };
            // A piece of the lattice must not disturb what is remembered of the whole.
            let layouts = if matches!(drawing, Drawing::Lattice { .. }) {
                &mut Layouts::default()
            } else {
                &mut self.layouts
            };
            Rc::new(layouts.scene(&drawing, &options))
        })
    }

    fn short_answers(&mut self, question: &Question) -> Vec<ShortAnswer> {
        let mut short_answers = self.session.short_answers();
        for exercise in self
            .session
            .exercises()
            .iter()
            .filter(|it| hides(it, question))
        {
            let answer = &mut short_answers[exercise.query];
            (answer.text, answer.tone) = ("exercise".into(), Tone::Normal);
        }
        short_answers
    }

    fn quiz(&self, question: &Question) -> Quiz {
        let exercises = self.session.exercises().to_vec();
        let shown = exercises
            .iter()
            .position(|exercise| exercise.query == question.query);
        let own = shown.map(|at| &exercises[at]);
        let judgement = own.and_then(|it| self.session.judge(it, it.answer.as_deref()));
        let hides_answer =
            !matches!(judgement, Some(Ok(_))) && own.is_some_and(|it| hides(it, question));
        let hints = own.map(|it| self.session.hints(it)).unwrap_or_default();
        Quiz {
            exercises,
            shown,
            judgement,
            hints,
            hides_answer,
        }
    }

    fn lattice(
        &mut self,
        question: &Question,
        queried: &[String],
    ) -> (Option<Rc<Scene>>, Rc<Sorts>) {
        let LatticeView {
            mut drawing,
            edges,
            about,
            matrix,
            matches,
            is_crowded,
            has_similarity,
            refusal,
        } = self.session.lattice(&question.lattice_focus, queried);
        if let Drawing::Lattice { diagram, places } = &mut drawing {
            for (node, place) in diagram.nodes.iter().zip(places) {
                *place = question
                    .moved
                    .iter()
                    .find(|moved| moved.0 == node.id)
                    .map(|moved| moved.1)
                    .or(*place);
            }
        }
        let layout = &question.layout;
        let options = figure::Options {
            room: layout.room(Picture::Sorts),
            form: layout.form(View::Sorts),
            shows_bounds: layout.shows_bounds,
            keeps_places: layout.keeps_places,
        };
        let wanted = (drawing, options);
        let is_new = self.lattice.as_ref() != Some(&wanted);
        let scene = is_new.then(|| Rc::new(self.layouts.scene(&wanted.0, &options)));
        self.lattice = Some(wanted);
        (
            scene,
            Rc::new(Sorts {
                edges,
                about,
                matrix,
                matches,
                is_crowded,
                has_similarity,
                refusal,
            }),
        )
    }
}

fn hides(exercise: &Exercise, question: &Question) -> bool {
    exercise.is_secret() && !exercise.is_among(&question.revealed)
}
