//! The wording of what is declared against the theory.

use fuzzy_osf_core::{Interpretation, Sort, SortId, Violation};
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::flaws::{Cause, Flaw};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::query::subsumption::broken_coreference;
use fuzzy_osf_syntax::prose::counted;
use fuzzy_osf_syntax::{Diagnostic, Span};

use crate::phrase;
use crate::words::Words;

/// The pairs of sorts that a summary names.
const NAMED_PAIRS: usize = 3;

/// A flaw as a warning, without fixes.
pub fn warning(knowledge: &Knowledge, place: Span, flaw: &Flaw) -> Diagnostic {
    let words = Words { knowledge };
    Diagnostic::warning(place, message(words, flaw).to_string(), hint(words, flaw))
}

pub(super) fn message(words: Words, flaw: &Flaw) -> Text {
    match *flaw {
        Flaw::TooLow {
            object,
            sort,
            declared,
            implied,
        } => phrase!(
            "{} is in {} to degree {}, not {} (condition 3)",
            words.object(object),
            words.sort(sort),
            implied,
            declared
        ),
        Flaw::OutsideMeet {
            object,
            sorts: [left, right],
            meet,
        } => phrase!(
            "{} is in {} and in {}, but not in their meet {} (condition 4)",
            words.object(object),
            words.sort(left),
            words.sort(right),
            words.sort(meet)
        ),
        Flaw::ManyOutsideMeets(ref pairs) => summary(words, pairs),
        Flaw::Unsatisfiable { sort, ref clash } => phrase!(
            "nothing can satisfy the definition of {}: {}",
            words.sort(sort),
            words.clash(clash)
        ),
        Flaw::Inherited {
            sort,
            ref clash,
            cause,
        } => phrase!(
            "with this {}, {} inherits definitions that clash: {}",
            match cause {
                Cause::Similarity(_) => "similarity",
                Cause::Edge(_) => "edge",
            },
            words.sort(sort),
            words.clash(clash)
        ),
        Flaw::Violation {
            object,
            ref violation,
        } => phrase!(
            "{} breaks {}: {}",
            words.object(object),
            words.definitions(&[violation.definition]),
            misfit(words, violation).unwrap_or_default()
        ),
    }
}

fn summary(words: Words, pairs: &[([SortId; 2], usize)]) -> Text {
    let pair = |&([left, right], count): &([SortId; 2], usize)| {
        phrase!(
            "{} in {} and {}",
            count,
            words.sort(left),
            words.sort(right)
        )
    };
    phrase!(
        "{} are in two sorts, but not in their meet (condition 4): {}{}",
        counted(pairs.iter().map(|it| it.1).sum(), "object"),
        Text::join(pairs.iter().take(NAMED_PAIRS).map(pair), ", "),
        if pairs.len() > NAMED_PAIRS {
            ", and others"
        } else {
            ""
        }
    )
}

fn hint(words: Words, flaw: &Flaw) -> String {
    let hint = match *flaw {
        Flaw::TooLow { object, sort, .. } => {
            return format!(
                "The higher degree counts: {}.",
                words.membership_reason(object, sort.into())
            );
        }
        Flaw::OutsideMeet {
            meet: Sort::BOT, ..
        } => "They have no common subsort. Declare one, or take the object out of one of them.",
        Flaw::OutsideMeet { .. } => "What is in two sorts is in their meet to some degree.",
        Flaw::ManyOutsideMeets(_) => "That is usual in real data. `find` lists them all the same.",
        Flaw::Unsatisfiable { .. } => {
            "Definitions are inherited, and hold of inner nodes too. \
             Every query with this sort is inconsistent."
        }
        Flaw::Inherited {
            cause: Cause::Similarity(_),
            ..
        } => {
            "A similarity lends subsorts, which then obey the definitions of both sorts. \
             Every query with this sort is inconsistent."
        }
        Flaw::Inherited { .. } => {
            "A sort obeys the definitions of all its supersorts, with no exceptions. \
             Every query with this sort is inconsistent."
        }
        Flaw::Violation { .. } => {
            "Give it the values that the definition demands, or take it out of the sort."
        }
    };
    hint.into()
}

/// The first sort or coreference of a definition that an object lacks.
fn misfit(words: Words, violation: &Violation) -> Option<Text> {
    let body = &words.knowledge.theory.definitions()[violation.definition].body;
    let reached = &violation.denotation.reached;
    let path = |position| words.path(&body.path(position));
    let value = |position: usize| words.object(reached[position].0);
    if let Some(at) = reached.iter().position(|(_, degree)| !degree.is_positive()) {
        let written = body.occurrences()[at].sort.unwrap_or(Sort::TOP);
        let sort = words.sort(written);
        return Some(match reached[at].0 {
            _ if written == Sort::TOP => phrase!("{} has no value", path(at)),
            _ if at == 0 => phrase!("it is not in {}", sort),
            Interpretation::NULL => phrase!("{} has no value, and must be in {}", path(at), sort),
            _ => phrase!("{} is {}, which is not in {}", path(at), value(at), sort),
        });
    }
    let [first, later] = broken_coreference(body, &violation.denotation)?;
    Some(phrase!(
        "{} is {}, and must be {} as at {}",
        path(later),
        value(later),
        value(first),
        path(first)
    ))
}
