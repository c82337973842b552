//! The right answer to an exercise, as a student would type it.

use fuzzy_osf_core::{Degree, NodeId};
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::print::{self, Traversal};
use fuzzy_osf_model::query::Evidence;

use crate::judge::MOST_MEMBERS;
use crate::{Exercise, Task};

/// None where the declarations are to change, which can be done in many ways.
pub fn key(model: &Model, exercise: &Exercise) -> Option<String> {
    key_of_task(model, exercise.query, exercise.task)
}

pub(crate) fn key_of_task(model: &Model, query: usize, task: Task) -> Option<String> {
    let knowledge = &model.knowledge;
    let evidence = model.queries[query].evidence(knowledge);
    Some(match (task, evidence) {
        (Task::Reach(_), _) => return None,
        _ if evidence.stop().is_some() => return None,
        (Task::Degree, _) => evidence.degree().to_string(),
        (Task::Clause, Evidence::Unification(found)) => {
            let printed = |&it| print::constraint(knowledge, &found.names, it);
            match found.solved_clause().constraints() {
                [] => "true".into(),
                solved => Vec::from_iter(solved.iter().map(printed)).join(" & "),
            }
        }
        (_, Evidence::Retrieval(found)) => {
            let named =
                |&(it, degree): &(NodeId, _)| (knowledge.objects.spelling(it).into(), degree);
            fuzzy_set(found.matches().iter().map(named))
        }
        (_, Evidence::Search(found)) => {
            let is_single = found.written.tags.names.len() == 1;
            let member = |(text, degree): (String, _)| match text.split_once(" = ") {
                Some((_, value)) if is_single => (value.into(), degree),
                _ => (format!("({text})"), degree),
            };
            fuzzy_set(
                found
                    .texts(knowledge, MOST_MEMBERS + 1)
                    .into_iter()
                    .map(member),
            )
        }
        _ => match evidence.graph() {
            Some(graph) => Traversal::new(knowledge, graph).source(),
            None => "bot".into(),
        },
    })
}

/// A set that is too large to be judged is cut.
fn fuzzy_set(members: impl Iterator<Item = (String, Degree)>) -> String {
    let mut members = members.map(|(member, degree)| format!("{degree}/{member}"));
    let mut listed: Vec<String> = members.by_ref().take(MOST_MEMBERS).collect();
    listed.extend(members.next().map(|_| "…".into()));
    format!("{{{}}}", listed.join(", "))
}
