//! Quick fixes for what is declared against the theory, and for a `use` statement that is missing.

use fuzzy_osf_core::{Algebra, Degree, Sort, SortId};
use fuzzy_osf_model::flaws::{Cause, Flaw};
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::settings::Setting;
use fuzzy_osf_syntax::{Edit, Fix};

use crate::gesture::{Gesture, Operation};
use crate::members::belong;
use crate::perform::perform;
use crate::settings;
use crate::splice::Splice;

/// The members of a meet that are offered.
const OFFERED: usize = 3;

/// The title and the edits of each way to mend a flaw. Each costs a pass over the text.
pub fn repairs(model: &Model, flaw: &Flaw) -> Vec<(String, Vec<Edit>)> {
    let knowledge = &model.knowledge;
    let (object, memberships) = match *flaw {
        Flaw::TooLow {
            object,
            sort,
            implied,
            ..
        } => (object, vec![(sort, implied)]),
        Flaw::OutsideMeet {
            object,
            sorts: [left, right],
            meet: Sort::BOT,
        } => {
            // A domain or a range would put it back.
            let removable = [right, left].into_iter();
            let removable = removable.filter(|&it| knowledge.typed_by(object, it).is_none());
            (object, removable.map(|it| (it, Degree::ZERO)).collect())
        }
        Flaw::OutsideMeet {
            object,
            sorts,
            meet,
        } => {
            let degree = Degree::all(
                sorts.map(|sort| knowledge.interpretation().member(object, sort.into())),
            );
            let members = knowledge.signature.members(meet);
            (
                object,
                members
                    .iter()
                    .take(OFFERED)
                    .map(|&sort| (sort, degree))
                    .collect(),
            )
        }
        Flaw::Inherited { cause, .. } => return Vec::from_iter(removal(model, cause)),
        Flaw::ManyOutsideMeets(_) | Flaw::Unsatisfiable { .. } | Flaw::Violation { .. } => {
            return Vec::new();
        }
    };
    let object = knowledge.objects.spelling(object);
    let repair = |(sort, degree): (SortId, Degree)| {
        let sort = knowledge.spelling(sort);
        let title = match degree {
            Degree::ZERO => format!("Take {object} out of {sort}"),
            _ => format!("Put {object} in {sort} ({degree})"),
        };
        let mut splice = Splice::new(&model.text);
        belong(&mut splice, object, &sort, degree);
        (title, splice.edits())
    };
    memberships.into_iter().map(repair).collect()
}

/// The fix that writes a `use` statement. It costs a pass over the text.
pub fn adoption(text: &str, setting: Setting) -> Fix {
    let mut splice = Splice::new(text);
    settings::set(&mut splice, setting, true);
    Fix::new(format!("Add {setting}"), splice.edits())
}

fn removal(model: &Model, cause: Cause) -> Option<(String, Vec<Edit>)> {
    let names = |pair: [SortId; 2]| {
        pair.map(|sort| model.knowledge.spelling(sort).into())
            .into()
    };
    let (title, operation) = match cause {
        Cause::Similarity(pair) => (
            "Remove this similarity",
            Operation::DeleteSimilarity { pair: names(pair) },
        ),
        Cause::Edge(ends) => (
            "Remove this edge",
            Operation::Delete {
                sorts: Vec::new(),
                edges: vec![names(ends)],
            },
        ),
    };
    let gesture = Gesture {
        operation,
        ..Gesture::default()
    };
    Some((title.into(), perform(model, &gesture).ok()?.edits))
}
