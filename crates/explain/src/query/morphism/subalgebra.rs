//! The subalgebra that one object generates (Definitions 3.3 to 3.5).

use fuzzy_osf_core::{Algebra, Interpretation, Pair};
use fuzzy_osf_figure::{Block, Drawing, Tone};
use fuzzy_osf_model::query::morphism::Morphism;
use fuzzy_osf_syntax::prose::counted;

use crate::declarations::objects::with_sorts;
use crate::phrase;
use crate::table::{self, table};
use crate::words::Words;

/// `morphism` leaves that subalgebra.
pub(super) fn blocks(words: Words, Morphism { map, .. }: &Morphism) -> Vec<Block> {
    let (knowledge, root) = (words.knowledge, map.pairs[0].source);
    let objects = &knowledge.objects;
    let row = |(at, pair): (usize, &Pair)| {
        let path = match at {
            0 => "no feature".into(),
            _ => words.path(&map.path(at)),
        };
        table::row(vec![words.object(pair.source), path], Tone::Normal)
    };
    let lacks_value = |pair: &Pair| {
        let value = |&feature| knowledge.interpretation().apply(pair.source, feature);
        (objects.features.iter().map(value)).any(|it| it == Interpretation::NULL)
    };
    let has_null = root != Interpretation::NULL
        && !knowledge.settings.has_partial_features
        && map.pairs.iter().any(lacks_value);
    let null = has_null.then(|| {
        let cells = vec![words.object(Interpretation::NULL), "any other path".into()];
        table::row(cells, Tone::Faint)
    });
    let count = map.pairs.len() + usize::from(has_null);
    let about = phrase!(
        "I[{}] is the least part of the interpretation that holds {} and that no feature leads out \
         of. Its {} keep their degrees and their values.",
        words.object(root),
        words.object(root),
        counted(count, "object")
    );
    let mut drawn = with_sorts(words, Some(root));
    let generated = map
        .pairs
        .iter()
        .filter_map(|it| drawn.index.get(&it.source).copied());
    drawn.diagram.emphasize(generated);
    vec![
        Block::Prose(about),
        table(
            &["Object", "Reached by"],
            count,
            map.pairs.iter().enumerate().map(row).chain(null),
        ),
        Block::Figure(Drawing::Graph(drawn.diagram)),
    ]
}
