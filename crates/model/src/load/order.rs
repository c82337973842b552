//! From declared edges to the taxonomy, with the complaints about them.

use fuzzy_osf_core::{Cycle, Degree, Edge, SortId, Taxonomy};
use fuzzy_osf_syntax::ast::Weighted;
use fuzzy_osf_syntax::lexer::{Kind, Token};
use fuzzy_osf_syntax::prose::shortened;
use fuzzy_osf_syntax::sentences::Sentences;
use fuzzy_osf_syntax::spelling::constant_kind;
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Names, Span};
use rustc_hash::FxHashMap;

use super::removal::Removals;

/// Lists on both sides multiply, so a short text could ask for any number of edges.
pub const MOST_EDGES: usize = 20_000_000;
pub(super) const TOO_MANY_EDGES: &str = "this goes past the limit of 20,000,000 edges";
/// New sorts of which it is asked whether they are misspelt.
const SPELL_CHECKS: usize = 20;
/// The declarations whose names are looked up together.
const QUEUED: usize = 64;

/// The sorts and edges read so far.
pub(super) struct Order {
    pub(super) names: Names,
    pub(super) edges: Vec<Edge>,
    /// Where each edge's supersort is written.
    places: Vec<Span>,
    /// How many of the first edges are those of constants, which no one wrote.
    implied_count: usize,
    /// The subsorts and supersorts of the last declarations, which are not added yet.
    queue: Vec<(Vec<Token>, Vec<Weighted>)>,
}

impl Order {
    pub(super) fn new() -> Order {
        Order {
            names: Names::starting_with("top"),
            edges: Vec::new(),
            places: Vec::new(),
            implied_count: 0,
            queue: Vec::new(),
        }
    }

    /// Declares a sort. Bottom has no id.
    pub(super) fn declare(&mut self, text: &str, word: Token) -> Option<SortId> {
        let spelling = word.spelling(text);
        (spelling != "bot").then(|| SortId::new(self.names.add(&spelling)))
    }

    /// Declares the sorts that no edge has, and warns of those that look misspelt.
    pub(super) fn declare_others(&mut self, text: &str, words: &[Token], out: &mut Diagnostics) {
        let last_checked = self.names.len() + SPELL_CHECKS;
        for &word in words {
            let spelling = word.spelling(text);
            if !matches!(word.kind, Kind::Bot | Kind::Number)
                && self.names.len() < last_checked
                && self.names.find(&spelling).is_none()
                && let Some(meant) = self.names.nearest(&spelling)
            {
                let message = format!("the sort `{}` is in no edge", shortened(&spelling));
                out.push(Diagnostic::warning(word.span, message, "").or_meant(Some(meant)));
            }
            self.declare(text, word);
        }
    }

    pub(super) fn name(&self, sort: SortId) -> &str {
        self.names.get(sort.index()).unwrap_or_default()
    }

    /// The names of many declarations are looked up faster together than one by one.
    pub(super) fn queue_edges(
        &mut self,
        text: &str,
        subs: Vec<Token>,
        sups: Vec<Weighted>,
        out: &mut Diagnostics,
    ) {
        self.queue.push((subs, sups));
        if self.queue.len() == QUEUED {
            self.add_queued(text, out);
        }
    }

    /// Comes before anything else that declares a sort, since sorts are numbered as they are written.
    pub(super) fn add_queued(&mut self, text: &str, out: &mut Diagnostics) {
        let mut queue = std::mem::take(&mut self.queue);
        let mut words = Vec::with_capacity(2 * queue.len());
        for (subs, sups) in &queue {
            words.extend(subs.iter().map(|it| it.span));
            words.extend(sups.iter().map(|it| it.word.span));
        }
        self.names.warm(text, &words);
        for (subs, sups) in queue.drain(..) {
            self.add_edges(text, &subs, &sups, out);
        }
        self.queue = queue;
    }

    fn add_edges(&mut self, text: &str, subs: &[Token], sups: &[Weighted], out: &mut Diagnostics) {
        if self
            .edges
            .len()
            .saturating_add(subs.len().saturating_mul(sups.len()))
            > MOST_EDGES
        {
            let hint = "Each sort on the left gets an edge to each on the right. \
                        Put one sort between the two lists.";
            return out.push(Diagnostic::error(subs[0].span, TOO_MANY_EDGES, hint));
        }
        for &sub_word in subs {
            let sub = self.declare(text, sub_word);
            for written in sups {
                match (sub, self.declare(text, written.word)) {
                    (None, _) | (_, Some(SortId::TOP)) => {
                        if let Some(weight) = written.weight.filter(|w| w.degree < Degree::ONE) {
                            let message = match sub {
                                None => "`bot` is below every sort to degree 1",
                                Some(_) => "every sort is below `top` to degree 1",
                            };
                            let error =
                                Diagnostic::error(weight.whole, message, "Leave the degree out.");
                            out.push(error.fix(
                                "Remove the degree",
                                written.word.span.after().to(weight.whole),
                                "",
                            ));
                        }
                    }
                    (Some(SortId::TOP), _) => {
                        out.push(Diagnostic::error(
                            sub_word.span,
                            "no sort is above `top`",
                            "The subsort comes first: `movie < top.`",
                        ));
                    }
                    (_, None) => {
                        out.push(Diagnostic::error(
                            written.word.span,
                            "no sort is below `bot`",
                            "The subsort comes first: `bot < movie.`",
                        ));
                    }
                    (Some(sub), Some(sup)) => {
                        self.edges.push(Edge {
                            sub,
                            sup,
                            degree: written.degree(),
                        });
                        self.places.push(written.span());
                    }
                }
            }
        }
    }

    /// Puts each declared constant below `string` or `number`.
    fn constant_edges(&self) -> Vec<Edge> {
        let edge = |(index, spelling)| {
            let sup = SortId::new(self.names.find(constant_kind(spelling)?)?);
            Some(Edge {
                sub: SortId::new(index),
                sup,
                degree: Degree::ONE,
            })
        };
        self.names.iter().enumerate().filter_map(edge).collect()
    }

    /// The edges of constants to `string` and `number`, with their written degrees or 0.
    pub(super) fn constant_edges_as_written(&self) -> Vec<Edge> {
        let (implied, written) = self.edges.split_at(self.implied_count);
        let unwritten = implied
            .iter()
            .map(|edge| ((edge.sub, edge.sup), Degree::ZERO));
        let mut degrees: FxHashMap<_, _> = unwritten.collect();
        for edge in written {
            if let Some(degree) = degrees.get_mut(&(edge.sub, edge.sup)) {
                *degree = edge.degree.max(*degree);
            }
        }
        degrees
            .into_iter()
            .map(|((sub, sup), degree)| Edge { sub, sup, degree })
            .collect()
    }

    /// The taxonomy of the declared edges. Those that close a cycle are reported and forgotten.
    pub(super) fn taxonomy(
        &mut self,
        text: &str,
        sentences: &Sentences,
        out: &mut Diagnostics,
    ) -> Taxonomy {
        let implied = self.constant_edges();
        self.implied_count = implied.len();
        self.edges.splice(..0, implied);
        self.places
            .splice(..0, vec![Span::default(); self.implied_count]);
        let (taxonomy, cycles) = Taxonomy::new(self.names.len(), &self.edges);
        let mut removals = Removals::default();
        for cycle in &cycles {
            let message = format!(
                "this edge closes a cycle{}",
                self.spell_out(self.edges[cycle.edge], cycle)
            );
            let hint = "No sort can be below itself, so the edge is left out. \
                        Remove or reverse one edge of the cycle.";
            let error = Diagnostic::error(self.places[cycle.edge], message, hint);
            removals.push(error, "Remove this edge", self.places[cycle.edge], out);
            self.edges[cycle.edge].degree = Degree::ZERO;
        }
        if taxonomy.edge_count() + cycles.len() < self.edges.len() {
            self.report_repeats(&taxonomy, &mut removals, out);
        }
        removals.finish(text, sentences, out);
        taxonomy
    }

    /// `: c < a < b < c`
    pub(super) fn spell_out(&self, edge: Edge, cycle: &Cycle) -> String {
        if cycle.path.is_empty() {
            return String::new();
        }
        cycle
            .path
            .iter()
            .fold(format!(": {}", self.name(edge.sub)), |all, &sort| {
                all + " < " + self.name(sort)
            })
    }

    fn report_repeats(&self, taxonomy: &Taxonomy, removals: &mut Removals, out: &mut Diagnostics) {
        let mut counts = vec![0u32; self.names.len()];
        self.edges
            .iter()
            .for_each(|edge| counts[edge.sub.index()] += 1);
        let may_repeat = |sub: SortId| counts[sub.index()] as usize > taxonomy.parents(sub).len();
        let written = self.edges.iter().zip(&self.places).skip(self.implied_count);
        let mut strongest = FxHashMap::default();
        for (edge, &place) in written.filter(|(edge, _)| may_repeat(edge.sub)) {
            let (known, known_place) = strongest
                .entry((edge.sub, edge.sup))
                .or_insert((Degree::ZERO, place));
            let is_stronger = edge.degree > *known;
            if known.is_positive() {
                let message = format!(
                    "the edge {} < {} is declared twice",
                    self.name(edge.sub),
                    self.name(edge.sup)
                );
                let hint = format!(
                    "The higher degree counts: {}. Remove one of the two.",
                    edge.degree.max(*known)
                );
                let (title, weaker) = match is_stronger {
                    true => ("Remove the weaker edge", *known_place),
                    false => ("Remove this edge", place),
                };
                removals.push(
                    Diagnostic::warning(place, message, hint),
                    title,
                    weaker,
                    out,
                );
            }
            if is_stronger {
                (*known, *known_place) = (edge.degree, place);
            }
        }
    }
}
