//! Quick fixes for objects that break the conditions of an interpretation.

use fuzzy_osf_core::{Algebra, Degree, Sort, SortId};
use fuzzy_osf_model::flaws::Flaw;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_syntax::Edit;

use crate::members::belong;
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
        } => (object, vec![(right, Degree::ZERO), (left, Degree::ZERO)]),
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
        Flaw::Unsatisfiable { .. } | Flaw::Violation { .. } => return Vec::new(),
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
