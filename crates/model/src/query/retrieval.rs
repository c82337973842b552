//! `find`: the denotation of terms, best object first.

mod assignment;

use std::sync::OnceLock;

use fuzzy_osf_core::retrieval::{Question, Ranking, Rows};
use fuzzy_osf_core::{Degree, NodeId, Sort, SortId, Tag, Term};
use fuzzy_osf_syntax::limits::{CELLS, ROWS};
use fuzzy_osf_syntax::spelling::unquoted;

pub use self::assignment::{Assignment, Fit, Place};
use super::terms::Terms;
use super::unification::Unification;
use crate::knowledge::Knowledge;
use crate::tags::{TagNames, WrittenTags};
use crate::{Member, Row};

pub struct Retrieval {
    pub terms: Terms,
    /// For each term, whether an object is wanted as far as it is not in it.
    pub is_negated: Vec<bool>,
    pub names: TagNames,
    pub ranking: Ranking,
    /// How many of its objects reach the threshold.
    match_count: usize,
    /// The named tags of the terms that are not negated.
    pub columns: Vec<Tag>,
    rows: OnceLock<Rows>,
    /// Whether the document has any objects, and whether it is a knowledge graph.
    pub has_objects: bool,
    pub is_of_graph: bool,
    /// Under definitions, what can be unified of the terms that are not negated.
    pub unification: Option<Box<Unification>>,
}

fn question<'a>(
    knowledge: &'a Knowledge,
    terms: &'a [Term],
    is_negated: &'a [bool],
) -> Question<'a> {
    Question {
        signature: &knowledge.signature,
        terms,
        is_negated,
        limit: knowledge.settings.steps,
    }
}

impl Retrieval {
    /// The cost follows the number of candidates that the most selective constraint leaves.
    pub(crate) fn new(knowledge: &Knowledge, terms: Terms, is_negated: Vec<bool>) -> Retrieval {
        let ranking = Ranking::new(question(knowledge, &terms.terms, &is_negated));
        let wanted = (0..is_negated.len()).filter(|&term| !is_negated[term]);
        let unification = (knowledge.has_definitions() && is_negated.contains(&false)).then(|| {
            let (terms, tags) = wanted
                .map(|term| unifiable(knowledge, &terms.terms[term]))
                .unzip();
            Box::new(Unification::of_terms(knowledge, Terms { terms, tags }))
        });
        let mut columns = Vec::new();
        let mut first = 0;
        for (tags, &is_negated) in terms.tags.iter().zip(&is_negated) {
            let named = tags.names.iter().filter(|_| !is_negated);
            columns.extend(named.map(|it| Tag::new(first + it.tag.index())));
            first += tags.count;
        }
        let reaches_threshold = |found: &(NodeId, Degree)| found.1 >= knowledge.settings.threshold;
        Retrieval {
            names: TagNames::new(&terms.tags),
            terms,
            is_negated,
            match_count: ranking.objects.partition_point(reaches_threshold),
            ranking,
            columns,
            rows: OnceLock::new(),
            has_objects: knowledge.objects.declared().len() > 0,
            is_of_graph: knowledge.is_knowledge_graph(),
            unification,
        }
    }

    pub fn question<'a>(&'a self, knowledge: &'a Knowledge) -> Question<'a> {
        question(knowledge, &self.terms.terms, &self.is_negated)
    }

    /// The objects with a positive degree that reaches the threshold.
    pub fn matches(&self) -> &[(NodeId, Degree)] {
        &self.ranking.objects[..self.match_count]
    }

    /// Every object but null, best first and ties in the order declared. One that a limit has left
    /// undecided is not among them.
    pub fn everyone<'a>(
        &'a self,
        knowledge: &Knowledge,
    ) -> impl Iterator<Item = (NodeId, Degree)> + use<'a> {
        let (positive, is_complete) = (&self.ranking.objects, self.ranking.is_complete);
        let mut known = None::<rustc_hash::FxHashSet<NodeId>>;
        let others = knowledge.objects.declared().filter(move |object| {
            let known = known.get_or_insert_with(|| positive.iter().map(|it| it.0).collect());
            is_complete && !known.contains(object)
        });
        positive
            .iter()
            .copied()
            .chain(others.map(|it| (it, Degree::ZERO)))
    }

    /// The assignments of the named tags, which are worked out at the first call.
    pub fn rows(&self, knowledge: &Knowledge) -> &Rows {
        self.rows.get_or_init(|| {
            let most = ROWS
                .min(CELLS / (self.columns.len() + 1))
                .max(self.match_count);
            let threshold = knowledge.settings.threshold;
            (self.ranking).rows(self.question(knowledge), &self.columns, threshold, most)
        })
    }

    /// Whether no limit has cut the objects or the rows short.
    pub fn is_complete(&self, knowledge: &Knowledge) -> bool {
        self.ranking.is_complete && self.rows(knowledge).is_complete
    }

    /// The sorts that are written, and then the domains and ranges.
    pub(super) fn sorts(&self) -> Vec<Sort> {
        let variables = self.ranking.pattern.variables.iter();
        let required = variables
            .flat_map(|it| &it.requirements)
            .filter(|it| it.origin.is_some());
        self.terms
            .sorts()
            .chain(required.map(|it| it.sort))
            .collect()
    }

    /// The sort of the object at the place that decides the best degree, and the sort written there.
    pub(super) fn deciding_sorts(&self, knowledge: &Knowledge) -> Option<(Sort, Sort)> {
        let best = self.assignment(knowledge, self.everyone(knowledge).next()?.0);
        let place = best.weakest_place(best.deciding_term());
        let sort = place.sort.filter(|_| place.differs_from.is_none())?;
        Some((knowledge.signature.sort_of(place.object).into(), sort))
    }

    /// The matches by their names.
    pub fn members(&self, knowledge: &Knowledge) -> Vec<Member> {
        let member = |&(object, degree): &(NodeId, Degree)| Member {
            name: unquoted(knowledge.objects.spelling(object)).into(),
            degree,
        };
        self.matches().iter().map(member).collect()
    }

    /// The rows by their names.
    pub fn named_rows(&self, knowledge: &Knowledge) -> Vec<Row> {
        let name = |&object: &NodeId| unquoted(knowledge.objects.spelling(object)).into_owned();
        let row = |(cells, degree): (&[NodeId], Degree)| {
            let tags = self.columns.iter().map(|&tag| self.names.name(tag).into());
            Row {
                object: name(&cells[0]),
                bindings: tags.zip(cells[1..].iter().map(name)).collect(),
                degree,
            }
        };
        self.rows(knowledge).iter().map(row).collect()
    }

    /// False if the sorts or the definitions rule every object out. None if there are no
    /// definitions and the sorts do not.
    pub fn is_consistent(&self) -> Option<bool> {
        match self.ranking.refutation {
            Some(_) => Some(false),
            None => Some(self.unification.as_ref()?.outcome.is_ok()),
        }
    }

    /// The terms that are not negated as one, with each sort met with the domains and ranges, and
    /// the variable of each of its tags. Sorts that clash and have common members all the same leave
    /// the first.
    pub fn narrowed(&self, knowledge: &Knowledge) -> (Term, Vec<usize>) {
        let Ranking {
            pattern,
            refutation,
            ..
        } = &self.ranking;
        pattern.term(
            |variable| match pattern.meet(&knowledge.signature, variable) {
                Ok(meet) => meet,
                Err(_)
                    if refutation
                        .as_ref()
                        .is_some_and(|it| it.variable == variable) =>
                {
                    Sort::BOT
                }
                Err(clash) => clash.met,
            },
        )
    }

    /// Whether an object would match if similar sorts lent their objects. It needs no second
    /// reading of the data, and is sure only of a crisp answer, so it is false where degrees decide.
    pub(crate) fn has_similar_match(&self, knowledge: &Knowledge) -> bool {
        let (signature, settings) = (&knowledge.signature, knowledge.settings);
        let is_crisp = settings.tnorm != fuzzy_osf_core::TNorm::Lukasiewicz
            && !settings.threshold.is_positive()
            && !self.is_negated.contains(&true);
        let widened = |sort: Sort| {
            let pairs = knowledge.similarities.iter().map(|it| it.pair);
            let both_ways = pairs.flat_map(|[a, b]| [(a, b), (b, a)]);
            let lenders = both_ways.filter(|it| signature.is_below(it.0.into(), sort));
            let all: Vec<SortId> = lenders
                .map(|it| it.1)
                .chain(signature.members(sort).to_vec())
                .collect();
            Some(signature.disjunction(&all))
        };
        let terms = self
            .terms
            .terms
            .iter()
            .map(|term| copy(term, widened, |_| true));
        let terms: Vec<Term> = terms.collect();
        is_crisp
            && !Ranking::new(question(knowledge, &terms, &self.is_negated))
                .objects
                .is_empty()
    }
}

/// A term with any sort in the place of an object's name, and without the features that have several
/// values. A definition may speak of another of those than the term does.
fn unifiable(knowledge: &Knowledge, term: &Term) -> (Term, WrittenTags) {
    let signature = &knowledge.signature;
    let general = |sort| Some(sort).filter(|&it| !signature.names_object(it));
    let term = copy(term, general, |feature| !signature.has_several(feature));
    let tags = WrittenTags {
        count: term.tag_count(),
        ..WrittenTags::default()
    };
    (term, tags)
}

/// A term with other sorts, and with only what the kept features lead to.
fn copy(
    term: &Term,
    sort: impl Fn(Sort) -> Option<Sort>,
    is_kept: impl Fn(fuzzy_osf_core::Feature) -> bool,
) -> Term {
    let mut copy = Term::new(term.occurrences()[0].sort.and_then(&sort));
    let mut tags = vec![None; term.tag_count()];
    tags[0] = Some(Tag::new(0));
    let mut positions = vec![Some(0)];
    for here in &term.occurrences()[1..] {
        let arc = here.parent().filter(|arc| is_kept(arc.1));
        positions.push(arc.and_then(|(parent, feature)| {
            let tag = &mut tags[here.tag.index()];
            let at = copy.push(positions[parent]?, feature, *tag, here.sort.and_then(&sort));
            *tag = Some(copy.occurrences()[at].tag);
            Some(at)
        }));
    }
    copy
}
