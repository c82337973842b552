//! The marks of hand-ins. A hand-in's own queries are never run: its answers are judged against
//! the sheet, and only `reach` takes its declarations.

mod declarations;
mod entries;
mod marks;

use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::settings::Setting;
use fuzzy_osf_syntax::{Diagnostics, Edit, Span};

use self::declarations::Declarations;
use self::entries::Entry;
pub use self::marks::{Mark, Marks, csv};
use crate::judge::judge_task;
use crate::{Exercise, PracticeSheet, exercises, judge, practice};

/// The bytes by which declarations may outgrow the sheet's, and those of one answer.
const ADDED_BYTES: usize = 100_000;
const ANSWER_BYTES: usize = 20_000;

/// A document with exercises.
pub struct Sheet<'a> {
    model: &'a Model,
    exercises: &'a [Exercise],
    declarations: Declarations,
}

impl<'a> Sheet<'a> {
    pub fn new(model: &'a Model, exercises: &'a [Exercise]) -> Sheet<'a> {
        Sheet {
            model,
            exercises,
            declarations: Declarations::of(&model.text),
        }
    }

    /// The marks of a hand-in, or of one that could not be read for a reason.
    pub fn mark(&self, file: &str, hand_in: Result<&str, &str>) -> Marks {
        let mut marks = Marks {
            file: file.into(),
            notes: Vec::new(),
            marks: vec![Mark::Unread; self.exercises.len()],
        };
        match hand_in {
            Ok(text) => match self.variant_for(text, &mut marks.notes) {
                Some(variant) => {
                    let model = Model::new(practice::sheet(variant), true);
                    let exercises = exercises(&model, &mut Diagnostics::default());
                    Sheet::new(&model, &exercises).fill(text, &mut marks);
                }
                None => self.fill(text, &mut marks),
            },
            Err(reason) => marks.notes.push(format!("unreadable: {reason}")),
        }
        marks
    }

    /// The practice sheet that a hand-in names, if this is a practice sheet and that another.
    fn variant_for(&self, hand_in: &str, notes: &mut Vec<String>) -> Option<PracticeSheet> {
        let own = PracticeSheet::named_in(&self.model.text)?;
        let Some(named) = PracticeSheet::named_in(hand_in) else {
            notes.push(format!(
                "it names no seed, so it is marked as seed {}",
                own.seed
            ));
            return None;
        };
        notes.push(format!("seed {}", named.seed));
        if named.topic != own.topic {
            notes.push(format!("another topic: {}", named.topic.name()));
        }
        if named.count != own.count {
            notes.push(format!("another count: {}", named.count));
        }
        (named != own).then_some(named)
    }

    fn fill(&self, hand_in: &str, Marks { notes, marks, .. }: &mut Marks) {
        let declarations = Declarations::of(hand_in);
        let entries = entries::matched(&self.model.text, self.exercises, hand_in);
        if declarations.is_empty() && entries.iter().all(Option::is_none) {
            *marks = vec![Mark::Unread; self.exercises.len()];
            return notes.push("unreadable: it has none of the sheet’s exercises".into());
        }
        let is_changed = !declarations.say_the_same(&self.declarations);
        notes.extend(is_changed.then(|| "declarations changed".into()));
        let numbers = |is_meant: fn(&Option<Entry>) -> bool| {
            let meant = (1..).zip(&entries).filter(|it| is_meant(it.1));
            Vec::from_iter(meant.map(|it: (usize, _)| it.0.to_string())).join(" ")
        };
        let changed = numbers(|it| it.as_ref().is_some_and(|it| it.is_changed));
        notes.extend((!changed.is_empty()).then(|| format!("query changed: {changed}")));
        let missing = numbers(Option::is_none);
        notes.extend((!missing.is_empty()).then(|| format!("exercise missing: {missing}")));

        let has_reach = self.exercises.iter().any(|it| !it.is_secret());
        let changed_sheet = (has_reach && is_changed).then(|| self.reaches_under(&declarations));
        let mut reached = changed_sheet.map(|it| it.into_iter());
        let mark = |(exercise, entry): (&Exercise, Option<Entry>)| match &mut reached {
            _ if exercise.is_secret() => self.judged(exercise, entry.and_then(|it| it.answer)),
            Some(reached) => reached.next().unwrap_or(Mark::Unanswered),
            None if matches!(judge(self.model, exercise, None), Some(Ok(_))) => Mark::Right,
            None => Mark::Unanswered,
        };
        *marks = self.exercises.iter().zip(entries).map(mark).collect();
    }

    fn judged(&self, exercise: &Exercise, answer: Option<String>) -> Mark {
        let answer = answer.unwrap_or_default();
        if answer.len() > ANSWER_BYTES {
            return Mark::wrong(&answer, "The answer is too long to be judged.");
        }
        let attempt = Some(answer.trim()).filter(|it| !it.is_empty());
        match judge(self.model, exercise, attempt) {
            Some(Ok(_)) => Mark::Right,
            Some(Err(fault)) => Mark::wrong(&answer, &fault.to_string()),
            None => Mark::Unanswered,
        }
    }

    /// The marks of the `reach` exercises under other declarations, within the sheet's step limit.
    fn reaches_under(&self, declarations: &Declarations) -> Vec<Mark> {
        let reaches = self.exercises.iter().filter(|it| !it.is_secret());
        let mut text = declarations.source.clone();
        if text.len() > self.declarations.source.len() + ADDED_BYTES {
            let fault = "The declarations have grown too large to be judged.";
            return reaches.map(|_| Mark::wrong("", fault)).collect();
        }
        text += &format!("{}.\n", Setting::Steps(self.model.knowledge.settings.steps));
        let mut model = Model::new(text, true);
        let start = model.text.len();
        let mark = |exercise: &Exercise| {
            // One query takes the place of the other, which keeps the knowledge.
            let place = Span::new(start, model.text.len());
            model.edit(&Edit::new(place, &*exercise.question));
            match judge_task(&model, 0, exercise.task, None) {
                Some(Ok(_)) => Mark::Right,
                Some(Err(fault)) => Mark::wrong("", &fault.to_string()),
                None => Mark::wrong("", "The query names an object that is no longer declared."),
            }
        };
        reaches.map(mark).collect()
    }
}
