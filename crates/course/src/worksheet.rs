//! The exercises of a document, for paper.

use fuzzy_osf_explain::{Focus, LatticeFocus, View, given, highlighted, lattice, phrase, verdict};
use fuzzy_osf_figure::worksheet::{Problem, Worksheet};
use fuzzy_osf_figure::{Drawing, Layouts, Options, Point, Room, Scene, Text};
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::ast::{Body, Declaration};
use fuzzy_osf_syntax::format::in_lines;
use fuzzy_osf_syntax::grammar::parse;

use crate::{Exercise, Task, key};

/// In pixels: the width of the text on a sheet of A4 or Letter, and the heights for the declarations
/// and for a query.
const WIDTH: f32 = 680.0;
const DATA_HEIGHT: f32 = 400.0;
const QUERY_HEIGHT: f32 = 160.0;
const COLUMNS: usize = 64;

/// The declarations that are printed. A longer program is cut.
const PRINTED_DECLARATIONS: usize = 200;

pub fn worksheet(model: &Model, exercises: &[Exercise], has_key: bool) -> Worksheet {
    let data = |exercise: &Exercise, view| {
        let focus = Focus {
            view: Some(view),
            ..Focus::default()
        };
        given(&model.knowledge, &model.queries[exercise.query], &focus)
    };
    let picture = |exercise, view, height| {
        let shown = data(exercise, view);
        shown
            .figure()
            .filter(|_| shown.view == view)
            .map(|it| scene(it, height))
    };
    let mut pictures = Vec::new();
    if model.knowledge.signature.taxonomy().edge_count() > 0 {
        let queried = exercises.iter().flat_map(|it| data(it, View::Sorts).sorts);
        let sorts = lattice(model, &LatticeFocus::default(), &Vec::from_iter(queried));
        pictures.push(("Sorts", scene(&sorts.drawing, DATA_HEIGHT)));
    }
    let objects = exercises
        .first()
        .and_then(|it| picture(it, View::Objects, DATA_HEIGHT));
    pictures.extend(objects.map(|it| ("Objects", it)));

    let problem = |exercise| Problem {
        picture: picture(exercise, View::Graph, QUERY_HEIGHT).filter(|_| exercise.has_graph),
        prompt: with_code(&exercise.prompt),
        query: highlighted(&exercise.question),
        form: exercise.task.form(),
        key: has_key.then(|| solution(model, exercise)),
    };
    Worksheet {
        title: title(&model.text),
        pictures,
        declarations: undrawn_declarations(&model.text),
        problems: exercises.iter().map(problem).collect(),
    }
}

fn scene(drawing: &Drawing, height: f32) -> Scene {
    let options = Options {
        room: Room {
            size: Point {
                x: WIDTH,
                y: height,
            },
            spare_height: height,
            zoom: 1.0,
        },
        shows_bounds: Some(false),
        ..Options::default()
    };
    Layouts::default().scene(drawing, &options)
}

/// The first line, if that is a plain comment.
fn title(text: &str) -> String {
    let first = text.trim_start().lines().next().unwrap_or_default();
    let comment = first.strip_prefix("% ").or(first.strip_prefix("# "));
    comment.unwrap_or("Exercises").trim().into()
}

/// A prompt, in which backticks mark code.
fn with_code(prompt: &str) -> Text {
    let mut text = Text::default();
    for (index, part) in prompt.split('`').enumerate() {
        match index % 2 {
            0 => text.push(part),
            _ => text.push(highlighted(part)),
        }
    }
    text
}

/// Those that the pictures of the sorts and the objects do not show.
fn undrawn_declarations(text: &str) -> Text {
    let mut lines = Vec::new();
    parse(text, |statement| {
        use Declaration::{Definition, Feature, Rule, Use};
        if let Body::Declaration(Use(_) | Feature { .. } | Definition { .. } | Rule { .. }) =
            statement.body
        {
            lines.push(statement.span.of(text));
        }
    });
    let more = lines.len().saturating_sub(PRINTED_DECLARATIONS);
    let printed = highlighted(&lines[..lines.len() - more].join("\n"));
    match more {
        0 => printed,
        _ => phrase!("{}\n… {} more", printed, more),
    }
}

/// The right answer, and its reason.
fn solution(model: &Model, exercise: &Exercise) -> [Text; 2] {
    let knowledge = &model.knowledge;
    let evidence = model.queries[exercise.query].evidence(knowledge);
    let verdict = verdict(knowledge, evidence);
    let answer = match (key(model, exercise), exercise.task) {
        (Some(key), Task::Degree) => key.as_str().into(),
        (Some(key), _) => highlighted(&in_lines(&key, COLUMNS)),
        (None, Task::Reach(goal)) => phrase!("Any change that gives {}.", goal),
        (None, _) => "None.".into(),
    };
    let reason = match exercise.task {
        Task::Reach(_) => phrase!("As it stands, {}: {}.", verdict.outcome, verdict.reason),
        Task::Degree if evidence.graph().is_some() => {
            phrase!("The result is {}; {}.", verdict.headline, verdict.reason)
        }
        _ => phrase!("With {}: {}.", verdict.outcome, verdict.reason),
    };
    [answer, reason]
}
