//! Why a change to the sorts is refused, in words.

use fuzzy_osf_core::SortId;
use fuzzy_osf_figure::Text;
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::refusal::Refusal;
use fuzzy_osf_syntax::prose::shortened;

use crate::phrase;
use crate::words::{Words, named_sort};

pub fn reason(knowledge: &Knowledge, refusal: &Refusal) -> Text {
    let words = Words { knowledge };
    let sort = |sort: &SortId| words.sort(*sort);
    match refusal {
        Refusal::Bound => "⊤ and ⊥ are part of every order, and cannot be changed.".into(),
        Refusal::NoSuchSort(name) => phrase!("There is no sort {}.", &*shortened(name)),
        Refusal::EmptyName => "A sort needs a name.".into(),
        Refusal::ReservedName => "The names top and bot belong to ⊤ and ⊥.".into(),
        Refusal::NameTaken(owner) => phrase!("There is a sort {} already.", sort(owner)),
        Refusal::ZeroDegree => "A degree cannot be 0. Use Delete instead.".into(),
        Refusal::MalformedDegree => {
            "A degree is a decimal above 0 and at most 1, such as 0.5.".into()
        }
        Refusal::AboveTop => "No sort is above ⊤.".into(),
        Refusal::BelowBottom => "No sort is below ⊥.".into(),
        Refusal::ToTop => "Every sort is below ⊤ already.".into(),
        Refusal::FromBottom => "⊥ is below every sort already.".into(),
        Refusal::EdgeExists([sub, sup]) => {
            phrase!(
                "There is an edge from {} to {} already.",
                sort(sub),
                sort(sup)
            )
        }
        Refusal::NoEdge([sub, sup]) => {
            phrase!("There is no edge from {} to {}.", sort(sub), sort(sup))
        }
        Refusal::ConstantEdge(kind) => phrase!("This constant is always fully below {}.", *kind),
        Refusal::AddedEdge(origin) => {
            phrase!(
                "This edge is added by {}. Change one of those instead.",
                words.origin(*origin)
            )
        }
        Refusal::Bridge(similarity) => phrase!(
            "Full similarity adds this for {}. Change the similarity instead.",
            words.bridge(*similarity)
        ),
        Refusal::ZeroPath => "Under this t-norm a missing meet would need an edge of degree 0. \
             Complete the order under the minimum."
            .into(),
        Refusal::OwnSubsort => "A sort cannot be its own subsort.".into(),
        Refusal::Cycle(path) => {
            let sub = path.last().map(sort).unwrap_or_default();
            phrase!(
                "This would close a cycle: {} < {}.",
                sub,
                Text::join(path.iter().map(sort), " < ")
            )
        }
        Refusal::SimilarToItself => "Every sort is fully similar to itself.".into(),
        Refusal::SimilarAlready([left, right]) => {
            phrase!("{} and {} are similar already.", sort(left), sort(right))
        }
        Refusal::NotSimilar([left, right]) => {
            phrase!("{} and {} are not similar.", sort(left), sort(right))
        }
        Refusal::TooLarge => "This taxonomy is too large to be completed here.".into(),
        Refusal::TooManySorts(most) => {
            phrase!("A lattice would take more than {} new sorts.", *most)
        }
        Refusal::DegreeChanges([sub, sup]) => phrase!(
            "A similarity would copy the edges of the missing meets, \
             and change the degree of {} ≼ {}.",
            named_sort(sub),
            named_sort(sup)
        ),
        Refusal::MeetStillMissing([left, right]) => phrase!(
            "A similarity leaves {} and {} without a unique meet. \
             Declaring one would change the degrees that hold with similarity off.",
            named_sort(left),
            named_sort(right)
        ),
    }
}
