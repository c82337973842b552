//! From a query's evidence to its verdict and its views. Each kind of query has a module.

mod given;
mod goal;
mod implication;
mod join;
mod kind;
mod morphism;
mod retrieval;
mod several;
mod subsumption;
mod tnorms;
mod unification;

use fuzzy_osf_core::TNorm;
use fuzzy_osf_figure::{Block, Link, Style, Text};
use fuzzy_osf_model::knowledge::Knowledge;
use fuzzy_osf_model::model::Model;
use fuzzy_osf_model::query::Evidence;
use fuzzy_osf_model::tags::TagNames;
use fuzzy_osf_model::variants::wants_full_similarity;
use fuzzy_osf_syntax::Span;
use fuzzy_osf_syntax::limits::TRACED_CONSTRAINTS;
use fuzzy_osf_syntax::settings::Setting;
use rustc_hash::FxHashSet;

pub use self::given::{data_view, given};
use self::kind::{Explain, Selection};
pub use self::retrieval::{csv, narrowed_source};
use crate::words::Words;
use crate::{Explanation, Focus, Verdict, View, composition, declarations, key, phrase, trace};

fn kind(evidence: &Evidence) -> &dyn Explain {
    match evidence {
        Evidence::Unification(unification) => unification,
        Evidence::Subsumption(subsumption) => subsumption,
        Evidence::Implication(implication) => implication,
        Evidence::Join(join) => join,
        Evidence::Retrieval(retrieval) => retrieval,
        Evidence::Approximation(morphism) => morphism,
        Evidence::Description(description) => description,
        Evidence::Search(search) => search,
        Evidence::Refusal(several) => several,
    }
}

pub fn verdict(knowledge: &Knowledge, evidence: &Evidence) -> Verdict {
    let mut verdict = kind(evidence).verdict(Words { knowledge });
    let tnorm = knowledge.settings.tnorm;
    if tnorm != TNorm::Minimum {
        verdict.caption += &format!(", under {}", composition::name(tnorm));
    }
    verdict
}

/// The outcome and the reason of the query at a position, with a statement that would mend its
/// failure.
pub fn reported_verdict(model: &Model, query: usize, evidence: &Evidence) -> Verdict {
    let knowledge = &model.knowledge;
    let verdict = kind(evidence).brief_verdict(Words { knowledge });
    with_offer(verdict, model, query, evidence)
}

fn with_offer(mut verdict: Verdict, model: &Model, query: usize, evidence: &Evidence) -> Verdict {
    if wants_full_similarity(model, query, evidence) {
        let offer = Setting::FullSimilarity;
        let statement = Text::styled(Style::Keyword, offer.to_string(), Link::default());
        verdict
            .reason
            .push(phrase!("; with {} there is an answer", statement));
        verdict.offer = Some(offer);
    }
    verdict
}

/// The verdict of the query at a position, and the one view that the focus asks for.
pub fn explain(model: &Model, query: usize, focus: &Focus) -> Explanation {
    let evidence = model.queries[query].evidence(&model.knowledge);
    let verdict = with_offer(verdict(&model.knowledge, evidence), model, query, evidence);
    let mut shown = explain_as(verdict, &model.knowledge, evidence, focus);
    if shown.view == View::TNorms {
        shown.blocks = tnorms::blocks(
            &TNorm::ALL.map(|tnorm| answered(model.under(tnorm), query)),
            model.knowledge.settings.tnorm,
        );
    }
    shown
}

/// The same for a query that stands in no document. The view of the t-norms, which reads the
/// document again, is left out.
pub fn explain_alone(knowledge: &Knowledge, evidence: &Evidence, focus: &Focus) -> Explanation {
    let mut shown = explain_as(verdict(knowledge, evidence), knowledge, evidence, focus);
    shown.views.retain(|&view| view != View::TNorms);
    shown
}

fn explain_as(
    verdict: Verdict,
    knowledge: &Knowledge,
    evidence: &Evidence,
    focus: &Focus,
) -> Explanation {
    let words = Words { knowledge };
    let kind = kind(evidence);
    let step = kind.selection(words, focus);
    let of_step = step.as_ref().map(step_views).unwrap_or_default();
    let of_document = declarations::views(knowledge);
    let traced = step
        .as_ref()
        .map(|step| &step.unification)
        .or(evidence.traced());
    let mut views = [kind.views(), of_step.clone(), of_document.clone()].concat();
    views.extend(traced.map(|_| View::Trace));
    // No t-norm changes a clash. One that the document has chosen is worth an early tab.
    if !evidence.is_inconsistent() && evidence.stop().is_none() {
        let position = match words.tnorm() {
            TNorm::Minimum => views.len(),
            _ => views.len().min(1),
        };
        views.insert(position, View::TNorms);
    }
    views.extend(kind.last_views(words));

    let mut sorts = evidence.sorts(knowledge);
    let mut seen = FxHashSet::default();
    sorts.retain(|&sort| seen.insert(sort));

    let view = focus.view_among(&views);
    let mut shown = Explanation::new(verdict, views, view);
    let caption = |step: &Selection| Block::Prose(step.caption.clone());
    if let (View::Trace, Some(traced)) = (view, traced) {
        shown.blocks.extend(step.as_ref().map(caption));
        shown.trace = Some(trace::show(words, traced, focus).map(|found| {
            shown.piece = found.piece;
            (found.snapshot, found.graph)
        }));
    } else if let Some(step) = step.as_ref().filter(|_| of_step.contains(&view)) {
        shown.blocks.push(caption(step));
        shown
            .blocks
            .extend(step.unification.blocks(words, view, focus));
    } else if of_document.contains(&view) {
        shown.blocks = declarations::blocks(words, view, focus, &sorts);
    } else if !matches!(view, View::Sorts | View::TNorms) {
        shown.blocks = kind.blocks(words, view, focus);
    }
    shown.tags = evidence.tag_names().map(tag_keys).unwrap_or_default();
    shown.sorts = words.spellings(&sorts);
    shown
}

fn answered(model: &Model, query: usize) -> tnorms::Answered<'_> {
    let knowledge = &model.knowledge;
    let evidence = model.queries[query].evidence(knowledge);
    tnorms::Answered {
        words: Words { knowledge },
        evidence,
        kind: kind(evidence),
    }
}

fn step_views(step: &Selection) -> Vec<View> {
    let mut views = step.unification.views();
    views.retain(|view| matches!(view, View::Homomorphism | View::Graph | View::Degrees));
    views
}

/// The key of each tag where it is written.
fn tag_keys(names: &TagNames) -> Vec<(Span, String)> {
    let shown = names.places.iter().take(TRACED_CONSTRAINTS);
    shown
        .map(|&(span, tag)| (span, key::tag(names.name(tag))))
        .collect()
}
