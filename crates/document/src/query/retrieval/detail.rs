//! How one object meets the terms of a `find`: its reason, its assignment and its morphism.

use fuzzy_osf_core::{Constraint, Degree, Feature, NodeId, Sort, Tag};

use super::{Named, Retrieval};
use crate::limits::PICTURE_NODES;
use crate::query::homomorphism::numbered;
use crate::query::table;
use crate::text::{one_of, text};
use crate::view::{Arc, Block, Drawing, Panel, Relation, Row, Tone};
use crate::{Link, Text};

/// The terms that are drawn.
const SHOWN_TERMS: usize = 4;

/// What an occurrence of a term comes to.
struct Place {
    term: usize,
    position: usize,
    tag: Tag,
    /// The tag and the object above, and the feature from there.
    via: Option<(Tag, NodeId, Feature)>,
    object: NodeId,
    sort: Option<Sort>,
    degree: Degree,
    /// The tag's first position, where the object there is another.
    differs_from: Option<usize>,
    is_first: bool,
}

impl Place {
    fn tone(&self, least: Degree) -> Tone {
        match self.degree {
            degree if self.differs_from.is_some() || !degree.is_positive() => Tone::Bad,
            degree if degree == least && degree < Degree::ONE => Tone::Weakest,
            _ => Tone::Normal,
        }
    }
}

impl Retrieval<'_> {
    /// The occurrences of all the terms, and the object's degree.
    fn places(&self, root: NodeId) -> (Vec<Place>, Degree) {
        let (mut places, mut offset, mut least) = (Vec::new(), 0, Degree::ONE);
        for (term, (written, found)) in
            self.terms.terms.iter().zip(self.denotations(root)).enumerate()
        {
            let tag =
                |position: usize| Tag::new(offset + written.occurrences()[position].tag.index());
            for (position, here) in written.occurrences().iter().enumerate() {
                let ((object, degree), first) =
                    (found.reached[position], found.first[here.tag.index()]);
                let via = here
                    .parent()
                    .map(|(parent, feature)| (tag(parent), found.reached[parent].0, feature));
                let differs_from = (found.reached[first].0 != object).then_some(first);
                places.push(Place {
                    term,
                    position,
                    tag: tag(position),
                    via,
                    object,
                    sort: here.sort,
                    degree,
                    differs_from,
                    is_first: first == position,
                });
            }
            (offset, least) = (offset + written.tag_count(), least.min(found.degree));
        }
        (places, least)
    }

    fn degree_text(&self, place: &Place) -> Text {
        self.knowledge.member_text(place.object, place.sort.unwrap_or(Sort::TOP), place.degree)
    }

    pub(super) fn reason(&self, root: NodeId) -> Text {
        let (knowledge, (places, least)) = (self.knowledge, self.places(root));
        let name = knowledge.object_text(root);
        let Some(place) =
            places.iter().min_by_key(|place| (place.differs_from.is_none(), place.degree))
        else {
            return name;
        };
        let path = |position| knowledge.path_text(&self.terms.terms[place.term].path(position));
        let (here, object, sort) = (
            path(place.position),
            knowledge.object_text(place.object),
            place.sort.unwrap_or(Sort::TOP),
        );
        if let Some(first) = place.differs_from {
            return text![
                name,
                " does not match: ",
                path(first),
                " and ",
                here,
                " must be one object, but are not"
            ];
        }
        let subject = if place.via.is_some() {
            text!["its ", here, " is ", object, ", which"]
        } else {
            text!["it"]
        };
        let mut reason = match least {
            Degree::ONE => text![name, " matches fully"],
            Degree::ZERO
                if sort.named().is_some_and(|sort| Named(knowledge).object(sort).is_some()) =>
            {
                text![name, " does not match: ", subject, " is not ", knowledge.sort_text(sort)]
            }
            Degree::ZERO => {
                text![name, " does not match: ", subject, " is not in ", knowledge.sort_text(sort)]
            }
            _ => text![
                name,
                " matches to degree ",
                least,
                ": ",
                subject,
                " is in ",
                knowledge.sort_text(sort),
                " to ",
                self.degree_text(place)
            ],
        };
        if least.is_positive() && self.leans_on_null(root) {
            reason
                .push("; a coreference holds only because two missing features both lead to null");
        }
        reason
    }

    pub(super) fn satisfaction(&self, root: NodeId) -> [Block; 2] {
        let (knowledge, (places, least)) = (self.knowledge, self.places(root));
        let tag = |tag| self.names().text(tag);
        let assigned = places
            .iter()
            .filter(|place| place.is_first)
            .map(|place| text![tag(place.tag), " ↦ ", knowledge.object_text(place.object)]);
        let mut rows = Vec::new();
        for place in places.iter().take(crate::query::SHOWN_ROWS) {
            let mut row = |constraint, degree, tone| {
                rows.push(Row {
                    cells: vec![knowledge.constraint_text(constraint, tag), degree],
                    tone,
                    bar: None,
                })
            };
            if let Some((owner, _, feature)) = place.via {
                let (degree, tone) = if place.differs_from.is_some() {
                    (Degree::ZERO, Tone::Bad)
                } else {
                    (Degree::ONE, Tone::Normal)
                };
                row(Constraint::Feature(owner, feature, place.tag), text![degree], tone);
            }
            if let Some(sort) = place.sort.filter(|_| place.differs_from.is_none()) {
                row(Constraint::Sort(place.tag, sort), self.degree_text(place), place.tone(least));
            }
        }
        let assignment = Block::Formula {
            title: "The assignment α".into(),
            formula: Text::join(assigned, ", "),
        };
        [assignment, table(&["Constraint", "Satisfied to degree"], rows.len(), rows.into_iter())]
    }

    pub(super) fn morphism(&self, root: NodeId) -> Drawing {
        let (knowledge, (places, least)) = (self.knowledge, self.places(root));
        let limit = PICTURE_NODES / (2 * self.terms.terms.len().min(SHOWN_TERMS) + 1);
        let mut world = knowledge.draw_objects(&[root], [limit.min(20), 0]);
        let (mut panels, mut arrows, mut offset) = (Vec::new(), Vec::<Arc>::new(), 0);
        for (term, (first, constraints)) in
            numbered(&self.terms.terms).into_iter().take(SHOWN_TERMS).enumerate()
        {
            let mut drawn = knowledge.draw_written(&constraints, Some(first), self.names(), limit);
            for place in places.iter().filter(|place| place.term == term).take(2 * limit) {
                let (Some(&from), tone) = (drawn.index.get(&place.tag), place.tone(least)) else {
                    continue;
                };
                let to = knowledge.draw_reached(
                    &mut world,
                    place.object,
                    place.via.map(|via| (via.1, via.2)),
                    Tone::Normal,
                );
                if tone != Tone::Normal {
                    (drawn.diagram.nodes[from].tone, world.diagram.nodes[to].tone) = (tone, tone);
                }
                let degree = self.degree_text(place);
                let link = Link { lights: degree.lights(), ..Link::default() };
                let (context, label) = match place.differs_from {
                    Some(_) => (
                        Text::default(),
                        text![self.names().text(place.tag), " is needed here too"],
                    ),
                    None if place.sort.is_none() && !place.is_first => continue,
                    None => (knowledge.sort_label(place.sort.unwrap_or(Sort::TOP)), degree),
                };
                arrows.push(Arc {
                    from: offset + from,
                    to,
                    label,
                    context,
                    relation: Relation::Map,
                    tone,
                    link,
                });
            }
            offset += drawn.diagram.nodes.len();
            let title = format!("G({})", one_of("ψ", term, self.terms.terms.len()));
            let own = places.iter().filter(|place| place.term == term);
            let degrees =
                own.map(
                    |place| if place.differs_from.is_some() { Degree::ZERO } else { place.degree },
                );
            let letter = one_of("β", term, self.terms.terms.len());
            let degree = text![letter, " = ", Degree::all(degrees)];
            panels.push(Panel { title, degree, column: term % 2 * 2, diagram: drawn.diagram });
        }
        arrows.iter_mut().for_each(|arrow| arrow.to += offset);
        panels.push(Panel {
            title: "the interpretation".into(),
            column: 1,
            diagram: world.diagram,
            ..Panel::default()
        });
        Drawing::Mapping { panels, arrows }
    }
}
