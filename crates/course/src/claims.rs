//! Holds the links of a lesson's prose to its document.

use fuzzy_osf_explain::{Focus, View, explain};
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::decimal;

use crate::judge::{is_normal, judge_task};
use crate::key::key_of_task;
use crate::{Exercise, Task};

/// A sentence for each link that leads nowhere, states a wrong answer or gives one away.
pub fn faulty_links(model: &Model, exercises: &[Exercise], prose: &str) -> Vec<String> {
    let fault = |(label, kind, place)| {
        let fault = check(model, exercises, label, kind, place).err()?;
        Some(format!("`[{label}]({kind}:{place})` {fault}."))
    };
    links(prose).filter_map(fault).collect()
}

/// The text, the kind and the place of each link into the document.
fn links(prose: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    prose.lines().flat_map(|line| {
        let parts = line.split("](");
        (parts.clone().zip(parts.skip(1))).filter_map(|(before, after)| {
            let (kind, place) = after.split_once(')')?.0.split_once(':')?;
            // Code may hold the brackets of a list.
            let label = match before.strip_suffix('`').and_then(|it| it.rsplit_once("[`")) {
                Some((_, code)) => code,
                None => before.rsplit_once('[')?.1,
            };
            matches!(kind, "ask" | "is" | "try").then_some((label, kind, place))
        })
    })
}

fn check(
    model: &Model,
    exercises: &[Exercise],
    label: &str,
    kind: &str,
    place: &str,
) -> Result<(), String> {
    let (number, view) = place.split_once('/').unwrap_or((place, ""));
    let count = model.queries.len();
    let query = (number.parse::<usize>().ok())
        .filter(|number| (1..=count).contains(number))
        .ok_or(format!(
            "leads nowhere: the queries count from 1 to {count}"
        ))?
        - 1;
    let exercise = exercises.iter().find(|it| it.query == query);
    if !view.is_empty() {
        let mut views = explain(model, query, &Focus::default()).views;
        views.push(View::Sorts);
        let names: Vec<&str> = views.into_iter().map(View::name).collect();
        if !names.contains(&view) {
            return Err(format!("leads nowhere: the views are {}", names.join(", ")));
        }
    }
    match (kind, exercise) {
        ("try", None) => Err("leads to a query that is no exercise".into()),
        ("is", Some(exercise)) if exercise.is_secret() => Err("gives an exercise away".into()),
        ("is", _) => check_answer(model, query, label),
        _ => Ok(()),
    }
}

fn check_answer(model: &Model, query: usize, stated: &str) -> Result<(), String> {
    let task = match decimal::degree(stated) {
        Some(_) => Task::Degree,
        None => Task::result_of(&model.queries[query].query),
    };
    match judge_task(model, query, task, Some(stated)) {
        Some(Ok(_)) if task == Task::Term && !is_normal(model, stated) => {
            Err("is not in normal form".into())
        }
        Some(Ok(_)) => Ok(()),
        _ => Err(match key_of_task(model, query, task) {
            Some(key) => format!("is wrong: the answer is `{key}`"),
            None => "is about a query that ends in an error".into(),
        }),
    }
}
