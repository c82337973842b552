//! `approx` and `describe`: a β-morphism out of what an object generates.

mod map;
mod order;
mod subalgebra;

use fuzzy_osf_core::{NodeId, Sort};
use fuzzy_osf_figure::Block;
use fuzzy_osf_model::query::morphism::{Description, Morphism, are_all_comparable};
use fuzzy_osf_syntax::prose::shortened;

use self::map::Map;
use super::kind::Explain;
use crate::normal_form::NormalForm;
use crate::words::Words;
use crate::{Focus, Verdict, View, graph_views, phrase};

const VIEWS: [View; 2] = [View::Morphism, View::Degrees];

impl Explain for Morphism {
    fn verdict(&self, words: Words) -> Verdict {
        let caption = match self.map.conflict {
            Some(_) => "Approximation: no map keeps the features",
            None => "Approximation",
        };
        let first = self.map.pairs[0];
        let headline = phrase!(
            "{} ⊑ {}",
            words.object(first.source),
            words.object(first.image)
        );
        let map = Map {
            words,
            morphism: self,
            form: None,
        };
        Verdict::graded(caption, headline, None, self.degree, map.reason())
    }

    fn views(&self) -> Vec<View> {
        VIEWS.into()
    }

    fn last_views(&self, words: Words) -> Vec<View> {
        match are_all_comparable(words.knowledge) {
            true => vec![View::Order, View::Composition],
            false => Vec::new(),
        }
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let map = Map {
            words,
            morphism: self,
            form: None,
        };
        match view {
            View::Order => order::order(words, self),
            View::Composition => order::composition(words, self, focus),
            _ => map.blocks(view),
        }
    }
}

impl Explain for Result<Description, NodeId> {
    fn verdict(&self, words: Words) -> Verdict {
        let Description { graph, morphism } = match self {
            Ok(description) => description,
            Err(object) => {
                let reason = phrase!(
                    "the sorts of {} have no common subsort, against condition 4",
                    words.object(*object)
                );
                return Verdict::failed(
                    "The OSF graph of an object",
                    words.sort(Sort::BOT),
                    "no graph",
                    reason,
                );
            }
        };
        let name = words
            .knowledge
            .objects
            .spelling(morphism.map.pairs[0].source);
        let caption = format!("The OSF graph of {}", shortened(name));
        let form = NormalForm::new(words, graph, "Z", &[]);
        let reason = Map {
            words,
            morphism,
            form: Some(&form),
        }
        .reason();
        Verdict::graded(
            caption,
            form.term(),
            Some(&form.gist()),
            morphism.degree,
            reason,
        )
    }

    fn views(&self) -> Vec<View> {
        match self {
            Ok(_) => [&VIEWS[..], &graph_views::VIEWS].concat(),
            Err(_) => Vec::new(),
        }
    }

    fn last_views(&self, _words: Words) -> Vec<View> {
        Vec::from_iter(self.is_ok().then_some(View::Subalgebra))
    }

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let Ok(Description { graph, morphism }) = self else {
            return Vec::new();
        };
        if view == View::Subalgebra {
            return subalgebra::blocks(words, morphism);
        }
        let form = NormalForm::new(words, graph, "Z", &[]);
        if VIEWS.contains(&view) {
            return Map {
                words,
                morphism,
                form: Some(&form),
            }
            .blocks(view);
        }
        graph_views::blocks(&form, view, focus)
    }
}
