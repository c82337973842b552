//! A query that is refused, because it has met a feature with several values.

use fuzzy_osf_core::Several;
use fuzzy_osf_figure::{Block, Drawing, Text};
use fuzzy_osf_syntax::prose::counted;

use super::kind::Explain;
use crate::declarations::objects::draw_objects;
use crate::words::Words;
use crate::{Focus, Verdict, View, phrase};

/// The values that the answer's line names, and the objects that are drawn.
const SHOWN: usize = 12;

impl Explain for Several {
    fn verdict(&self, words: Words) -> Verdict {
        let values = words.knowledge.objects.all[self.object.index()].values_of(self.feature);
        let (owner, feature) = (words.object(self.object), words.feature(self.feature));
        let named = values.iter().take(SHOWN).map(|it| words.object(it.1));
        let more = (values.len() > SHOWN).then(|| Text::from("…"));
        let headline = phrase!(
            "{}.{} = {{}}",
            owner,
            feature,
            Text::join(named.chain(more), ", ")
        );
        let reason = phrase!(
            "{} has {} for {}, and this query needs one; ask with find or with a goal",
            owner,
            counted(values.len(), "value"),
            feature
        );
        Verdict::failed("Several values", headline, "refused", reason)
    }

    fn views(&self) -> Vec<View> {
        vec![View::Graph]
    }

    fn blocks(&self, words: Words, _: View, _: &Focus) -> Vec<Block> {
        let why = "A term or a morphism takes each feature for a function. \
                   In find, each occurrence of a feature picks a value, and a goal tries them in turn.";
        vec![
            Block::Prose(why.into()),
            Block::Figure(Drawing::Graph(
                draw_objects(words, &[self.object], [SHOWN, 0]).diagram,
            )),
        ]
    }
}
