//! `find`: the denotation of terms, best object first.

mod detail;

use std::cell::OnceCell;
use std::cmp::Reverse;

use fuzzy_osf_core::{
    Algebra, Degree, Denotation, Feature, Interpretation, NodeId, Sort, SortId, Term, denote,
};

use super::tags::TagNames;
use super::unification::{Input, Unification};
use super::{Analysis, SHOWN_ROWS, Terms, table};
use crate::knowledge::Knowledge;
use crate::text::{counted, text};
use crate::view::{Block, Focus, Pick, Row, Tone, Verdict, View};
use crate::{Member, QueryKind, QueryResult, Text};

/// The interpretation, with the name of an object as a sort that holds that object alone.
struct Named<'a>(&'a Knowledge);

impl Named<'_> {
    fn object(&self, sort: SortId) -> Option<NodeId> {
        self.0.signature.leaf_parent(sort).and_then(|_| self.0.objects.find(&self.0.spelling(sort)))
    }
}

impl Algebra for Named<'_> {
    type Element = NodeId;

    fn member(&self, object: NodeId, sort: Sort) -> Degree {
        let is_named = self
            .0
            .signature
            .members(sort)
            .iter()
            .any(|&member| self.object(member) == Some(object));
        if is_named { Degree::ONE } else { self.0.interpretation().member(object, sort) }
    }

    fn apply(&self, object: NodeId, feature: Feature) -> NodeId {
        self.0.interpretation().apply(object, feature)
    }
}

pub(super) struct Retrieval<'a> {
    knowledge: &'a Knowledge,
    terms: &'a Terms,
    /// Every object but null, best first.
    ranking: Vec<(NodeId, Degree)>,
    names: OnceCell<TagNames>,
}

impl<'a> Retrieval<'a> {
    pub(super) fn new(knowledge: &'a Knowledge, terms: &'a Terms) -> Self {
        let mut found = Retrieval { knowledge, terms, ranking: Vec::new(), names: OnceCell::new() };
        let degree = |object| {
            (object, Degree::all(found.denotations(object).iter().map(|each| each.degree)))
        };
        found.ranking = knowledge.objects.declared().map(degree).collect();
        tiny_sort::unstable::sort_by_key(&mut found.ranking, |&(object, degree)| {
            (Reverse(degree), object)
        });
        found
    }

    fn denotations(&self, object: NodeId) -> Vec<Denotation<NodeId>> {
        self.terms.terms.iter().map(|term| denote(&Named(self.knowledge), term, object)).collect()
    }

    fn names(&self) -> &TagNames {
        self.names.get_or_init(|| TagNames::new(&self.terms.tags))
    }

    fn matches(&self) -> &[(NodeId, Degree)] {
        &self.ranking[..self.ranking.partition_point(|found| found.1.is_positive())]
    }

    /// Whether a coreference holds only because both of its paths lead to null.
    fn leans_on_null(&self, object: NodeId) -> bool {
        self.terms.terms.iter().zip(self.denotations(object)).any(|(term, found)| {
            let mut places = term.occurrences().iter().enumerate();
            places.any(|(position, here)| {
                found.first[here.tag.index()] != position
                    && found.reached[position].0 == Interpretation::NULL
            })
        })
    }

    /// The terms unified under the definitions, with any sort in the place of an object's name.
    fn checked(&self) -> Option<Result<(), Text>> {
        let Knowledge { signature, .. } = self.knowledge;
        let is_sort = |sort: &Sort| {
            signature.members(*sort).iter().all(|&it| Named(self.knowledge).object(it).is_none())
        };
        let without_names = |term: &Term| {
            let mut copy = Term::new(term.occurrences()[0].sort.filter(is_sort));
            for (here, (parent, feature)) in
                term.occurrences().iter().filter_map(|here| Some((here, here.parent()?)))
            {
                let known = (here.tag.index() < copy.tag_count()).then_some(here.tag);
                copy.push(parent, feature, known, here.sort.filter(is_sort));
            }
            copy
        };
        self.knowledge.has_definitions().then(|| {
            let terms: Vec<Term> = self.terms.terms.iter().map(without_names).collect();
            let unified = Unification::new(self.knowledge, Input::Terms(&terms), &self.terms.tags);
            unified.found.outcome.as_ref().map(drop).map_err(|clash| unified.clash_text(clash))
        })
    }

    fn choice(&self, object: NodeId) -> Text {
        Pick::Object(self.knowledge.object_spelling(object).into())
            .on(self.knowledge.object_text(object))
    }

    fn ranking_blocks(&self, chosen: NodeId, least: Degree) -> Vec<Block> {
        let row = |&(object, degree): &(NodeId, Degree)| {
            let remark = match degree.is_positive() {
                true if degree < least => " below the threshold",
                true if self.leans_on_null(object) => " only through null",
                _ => "",
            };
            let tone =
                if degree.is_positive() && degree >= least { Tone::Normal } else { Tone::Faint };
            Row {
                cells: vec![text![self.choice(object), remark], text![degree]],
                tone: if object == chosen { Tone::Selected } else { tone },
                bar: Some(degree),
            }
        };
        let kept = self.matches().partition_point(|found| found.1 >= least);
        let head = [&*format!("{} retrieved", counted(kept, "object")), "Degree"].map(String::from);
        vec![
            Block::Threshold(least),
            table(
                &[&head[0], &head[1]],
                self.ranking.len(),
                self.ranking.iter().take(SHOWN_ROWS).map(row),
            ),
        ]
    }
}

impl Analysis for Retrieval<'_> {
    fn verdict(&self) -> Verdict {
        let (matches, knowledge) = (self.matches(), self.knowledge);
        let each = matches.iter().enumerate().map(|(rank, &(object, degree))| {
            if rank < 12 {
                text![degree, "/", knowledge.object_text(object)]
            } else {
                Text::default()
            }
        });
        let (mut outcome, mut tone) = if matches.is_empty() {
            ("no object".into(), Tone::Bad)
        } else {
            (counted(matches.len(), "object"), Tone::Normal)
        };
        let mut reason = match self.ranking.first() {
            Some(&(best, _)) => self.reason(best),
            None => "the document declares none; write {psycho} < movie".into(),
        };
        if let Some(Err(clash)) = self.checked() {
            (outcome, tone) = (outcome + ", inconsistent", Tone::Bad);
            reason = text!["nothing that obeys the definitions can match: ", clash];
        }
        Verdict {
            caption: "Denotation".into(),
            headline: text!["{", Text::join(each, ", "), "}"],
            brief: outcome.clone(),
            outcome,
            tone,
            reason,
        }
    }

    fn result(&self) -> QueryResult {
        let member = |&(object, degree): &(NodeId, Degree)| Member {
            name: crate::syntax::spelling::unquoted(self.knowledge.object_spelling(object)).into(),
            degree,
        };
        QueryResult {
            kind: QueryKind::Find,
            consistent: self.checked().map(|checked| checked.is_ok()),
            objects: Some(self.matches().iter().map(member).collect()),
            ..QueryResult::default()
        }
    }

    fn views(&self) -> Vec<View> {
        if self.ranking.is_empty() {
            vec![View::Ranking]
        } else {
            vec![View::Ranking, View::Morphism]
        }
    }

    fn blocks(&self, view: View, focus: &Focus) -> Vec<Block> {
        let chosen = focus.object.as_ref().and_then(|name| self.knowledge.objects.find(name));
        let Some(object) = chosen.or(self.ranking.first().map(|best| best.0)) else {
            return vec![Block::Prose("There are no objects to rank.".into())];
        };
        let why = Block::Prose(text![self.reason(object), "."]);
        if view == View::Morphism {
            let choices =
                Text::join(self.ranking.iter().take(12).map(|found| self.choice(found.0)), " ");
            return vec![
                Block::Prose(text!["Into ", choices]),
                why,
                Block::Figure(self.morphism(object)),
            ];
        }
        let mut blocks = self.ranking_blocks(object, focus.threshold.unwrap_or(Degree::ZERO));
        blocks.push(why);
        blocks.extend(self.satisfaction(object));
        blocks.push(Block::Figure(self.morphism(object)));
        blocks
    }

    fn sorts(&self) -> Vec<Sort> {
        self.terms.sorts().collect()
    }

    fn tag_names(&self) -> Option<&TagNames> {
        Some(self.names())
    }
}
