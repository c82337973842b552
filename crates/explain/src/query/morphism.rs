//! `approx` and `describe`: a β-morphism out of what an object generates.

mod map;

use fuzzy_osf_core::{NodeId, Sort};
use fuzzy_osf_figure::Block;
use fuzzy_osf_model::query::morphism::{Description, Morphism};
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

    fn blocks(&self, words: Words, view: View, _: &Focus) -> Vec<Block> {
        Map {
            words,
            morphism: self,
            form: None,
        }
        .blocks(view)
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

    fn blocks(&self, words: Words, view: View, focus: &Focus) -> Vec<Block> {
        let Ok(Description { graph, morphism }) = self else {
            return Vec::new();
        };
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
