//! From declared similarities to the edges that they add, with the complaints about them.

use std::cmp::Reverse;

use fuzzy_osf_core::{Omission, Similarities, Similarity, SortId, Taxonomy};
use fuzzy_osf_syntax::ast::Weighted;
use fuzzy_osf_syntax::lexer::Token;
use fuzzy_osf_syntax::settings::Settings;
use fuzzy_osf_syntax::spelling::{spell, unquoted};
use fuzzy_osf_syntax::{Diagnostic, Diagnostics, Span};
use rustc_hash::FxHashMap;

use super::order::{MOST_EDGES, Order, TOO_MANY_EDGES};
use crate::similar::Added;

const REMOVE: &str = "Remove this similarity";

/// The similarities read so far, each with the place of its statement.
#[derive(Default)]
pub(super) struct WrittenSimilarities(Vec<(Similarity, Span)>);

impl WrittenSimilarities {
    pub(super) fn add(
        &mut self,
        order: &mut Order,
        text: &str,
        (left, right): (Token, Weighted),
        place: Span,
        out: &mut Diagnostics,
    ) {
        let diagnostic = match [left, right.word].map(|word| order.declare(text, word)) {
            [None | Some(SortId::TOP), _] | [_, None | Some(SortId::TOP)] => Diagnostic::error(
                place,
                "`top` and `bot` cannot be similar to a sort",
                "Every sort is fully below `top` and above `bot` already. Name two other sorts.",
            ),
            [Some(left), Some(other)] if left != other => {
                let similarity = Similarity {
                    pair: [left, other],
                    degree: right.degree(),
                };
                return self.0.push((similarity, place));
            }
            _ => Diagnostic::warning(
                place,
                "every sort is fully similar to itself, so this adds nothing",
                "Name two different sorts, as in `horror ~ thriller (0.5).`",
            ),
        };
        out.push(diagnostic.fix(REMOVE, place, ""));
    }

    /// Puts the strongest first, and ties in the order written. Repeats are reported and forgotten.
    pub(super) fn rank(&mut self, order: &Order, out: &mut Diagnostics) {
        tiny_sort::stable::sort_by_key(&mut self.0, |(similarity, _)| Reverse(similarity.degree));
        let mut strongest = FxHashMap::default();
        self.0.retain(|&(similarity, place)| {
            let [left, right] = similarity.pair;
            let pair = (left.min(right), left.max(right));
            let Some(degree) = strongest.get(&pair) else {
                strongest.insert(pair, similarity.degree);
                return true;
            };
            let message = format!(
                "the similarity {} is declared twice",
                spelt(order, similarity)
            );
            let hint = format!("It holds both ways, and the higher degree counts: {degree}.");
            out.push(Diagnostic::warning(place, message, hint).fix(REMOVE, place, ""));
            false
        });
    }

    pub(super) fn list(&self) -> Vec<Similarity> {
        self.0.iter().map(|(similarity, _)| *similarity).collect()
    }

    /// The taxonomy with all that is added. It takes the edges out of the order.
    pub(super) fn extend(
        &self,
        order: &mut Order,
        declared: Taxonomy,
        settings: Settings,
        out: &mut Diagnostics,
    ) -> (Taxonomy, Added) {
        let similarities =
            Similarities::new(declared, self.list(), order.constant_edges_as_written())
                .with_tnorm(settings.tnorm);
        let mut taxonomy = self.lend_subsorts(order, &similarities, out);
        let mut added = Added::default();
        if settings.has_full_similarity {
            for similarity in similarities.unmet(&taxonomy) {
                let bridge = bridge(order, &taxonomy, &added, similarity);
                added.bridges.insert(bridge, similarity);
            }
            let bridges = added.bridges.iter().map(|(&sort, &it)| (sort, it));
            taxonomy = Similarities::bridged(&taxonomy, order.names.len(), bridges);
            for &(similarity, _) in &self.0 {
                for sort in similarity.pair {
                    added.partners.entry(sort).or_default().push(similarity);
                }
            }
        }
        added.edges = Some(similarities);
        (taxonomy, added)
    }

    fn lend_subsorts(
        &self,
        order: &mut Order,
        similarities: &Similarities,
        out: &mut Diagnostics,
    ) -> Taxonomy {
        let (taxonomy, omissions) =
            similarities.extend(std::mem::take(&mut order.edges), MOST_EDGES);
        for (position, omission) in omissions {
            let (similarity, place) = self.0[position];
            out.push(match omission {
                Omission::TooMany => {
                    let hint =
                        "A similarity copies every edge into its two sorts. This one adds none.";
                    Diagnostic::error(place, TOO_MANY_EDGES, hint)
                }
                Omission::Cycle(edge, cycle) => {
                    let message = format!(
                        "{} would add the edge {} < {}, which closes a cycle{}",
                        spelt(order, similarity),
                        order.name(edge.sub),
                        order.name(edge.sup),
                        order.spell_out(edge, &cycle)
                    );
                    let hint = "No sort can be below itself, so this edge is left out. \
                                The similarity’s other edges count.";
                    Diagnostic::warning(place, message, hint)
                }
            });
        }
        taxonomy
    }
}

/// The sort `'a~b'`. The text may name it too, but if it gives that sort subsorts, which could close
/// a cycle, the name gets a prime.
fn bridge(order: &mut Order, taxonomy: &Taxonomy, added: &Added, similarity: Similarity) -> SortId {
    let [left, right] = similarity.pair.map(|sort| unquoted(order.name(sort)));
    let mut name = format!("{left}~{right}");
    loop {
        let sort = SortId::new(order.names.add(&spell(&name)));
        if taxonomy.children(sort).is_empty() && !added.bridges.contains_key(&sort) {
            return sort;
        }
        name.push('′');
    }
}

fn spelt(
    order: &Order,
    Similarity {
        pair: [left, right],
        ..
    }: Similarity,
) -> String {
    format!("{} ~ {}", order.name(left), order.name(right))
}
