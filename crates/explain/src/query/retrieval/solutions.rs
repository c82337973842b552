//! A solution as the morphism that is extracted from it (Theorem 4.8), and as those that other
//! morphisms extend it to (Proposition 4.5).

use fuzzy_osf_core::{Degree, NodeId};
use fuzzy_osf_figure::{Block, Table, Text, Tone, text};
use fuzzy_osf_model::query::morphism::{approximation, are_all_comparable};
use fuzzy_osf_model::query::retrieval::{Assignment, Retrieval};

use crate::notation::Notation;
use crate::words::Words;
use crate::{composition, phrase, table};

/// The objects that a solution is extended to, and the tags that are listed.
const SHOWN_IMAGES: usize = 3;
const SHOWN_TAGS: usize = 20;

/// Morphisms keep the declared sorts alone, and no negation.
pub(super) fn is_offered(words: Words, retrieval: &Retrieval) -> bool {
    let signature = &words.knowledge.signature;
    let is_declared = |sort| {
        let members = signature.members(sort);
        members
            .iter()
            .all(|it| it.index() < signature.taxonomy().sort_count())
    };
    !retrieval.matches().is_empty()
        && !retrieval.is_negated.contains(&true)
        && are_all_comparable(words.knowledge)
        && retrieval.terms.sorts().all(is_declared)
}

pub(super) fn blocks(words: Words, retrieval: &Retrieval, own: &Assignment) -> Vec<Block> {
    let knowledge = words.knowledge;
    if !own.degree.is_positive() {
        let none = phrase!("The clause has no solution at {}.", words.object(own.root));
        return vec![Block::Prose(none)];
    }
    let extended = |image: NodeId| {
        let beta = approximation(knowledge, own.root, image).degree;
        (image != own.root && beta.is_positive())
            .then(|| (beta, retrieval.assignment(knowledge, image)))
    };
    let images = knowledge.objects.declared().filter_map(extended);
    let images: Vec<(Degree, Assignment)> = images.take(SHOWN_IMAGES).collect();

    let names = &retrieval.names;
    let mut rows = Vec::new();
    let mut add = |title: Text, first: Text, other: &dyn Fn(Degree, &Assignment) -> Text| {
        let others = images.iter().map(|(beta, image)| other(*beta, image));
        let cells = [title, first].into_iter().chain(others);
        rows.push(table::row(cells.collect(), Tone::Normal));
    };
    let places = own.places.iter().enumerate().filter(|it| it.1.is_first);
    for (at, place) in places.take(SHOWN_TAGS) {
        let tag = Notation { words, names }.tag(place.tag);
        add(tag, words.object(place.object), &|_, it| {
            words.object(it.places[at].object)
        });
    }
    let tnorm = words.tnorm();
    if !images.is_empty() {
        add("β of γ".into(), Text::default(), &|beta, _| text![beta]);
        add("Promised".into(), Text::default(), &|beta, _| {
            text![tnorm.compose(own.degree, beta)]
        });
    }
    add("Degree".into(), text![own.degree], &|_, it| {
        text![it.degree]
    });
    let head = ["Tag", "α"]
        .into_iter()
        .chain(images.iter().map(|_| "γ ∘ α"));
    let head = head.map(Text::from).collect();

    let promise = composition::formula(tnorm, vec![text![own.degree], "β".into()]);
    let extension = match images.is_empty() {
        true => phrase!("No morphism leads on from {}.", words.object(own.root)),
        false => phrase!(
            "A β-morphism γ extends it to a solution of degree {} or more.",
            promise
        ),
    };
    let about = phrase!(
        "The solution α gives the morphism in the picture, which takes the graph of each tag to \
         its value. {}",
        extension
    );
    vec![Block::Table(Table { head, rows }), Block::Prose(about)]
}
