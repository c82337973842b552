//! A question with its answer.

use std::sync::Arc;

use fuzzy_osf_explain::{Explanation, Focus, View, explain_alone, verdict};
use fuzzy_osf_figure::{Form, Layouts, Options};
use fuzzy_osf_model::model::WrittenQuery;
use fuzzy_osf_model::query::{Evidence, Stop};
use fuzzy_osf_model::question::{Asked, Fault, Question};
use fuzzy_osf_syntax::{Diagnostic, Span};

use super::{Declarations, Rows};
use crate::{Permalink, PermalinkError, QueryResult, results};

/// It holds no evidence until it is first drawn, which answers the query again.
pub struct Reply {
    declarations: Arc<Declarations>,
    asked: Asked,
    /// That of a query of the text itself.
    position: Option<usize>,
}

/// What a query comes to. Its rows and answers stand in the last part alone.
pub type Answered = (Reply, QueryResult, Option<Rows>);

impl Reply {
    pub fn to(declarations: Arc<Declarations>, question: &Question) -> Result<Answered, Fault> {
        let asked = question.read(declarations.model())?;
        Reply::answer(declarations, asked, None)
    }

    /// To the query of the text at a position.
    pub fn to_query(declarations: Arc<Declarations>, position: usize) -> Result<Answered, Fault> {
        let written = &declarations.model().queries[position];
        let asked = Asked {
            source: written.span.of(declarations.text()).into(),
            query: WrittenQuery::new(written.span, written.query.clone()),
            warnings: Vec::new(),
        };
        Reply::answer(declarations, asked, Some(position))
    }

    fn answer(
        declarations: Arc<Declarations>,
        asked: Asked,
        position: Option<usize>,
    ) -> Result<Answered, Fault> {
        let reply = Reply {
            declarations,
            asked,
            position,
        };
        let (knowledge, query) = (&reply.declarations.model().knowledge, &reply.asked.query);
        let (mut result, rows) = query.read_once(knowledge, |evidence| {
            if let Some(stop) = evidence.stop() {
                return Err(reply.fault(stop));
            }
            let verdict = verdict(knowledge, evidence);
            let result = results::result(
                knowledge,
                &query.query,
                evidence,
                verdict,
                results::Parts::All,
            );
            let rows = match (evidence, &result.answers) {
                (Evidence::Retrieval(it), _) => Some(Rows::of_retrieval(knowledge, it)),
                (Evidence::Search(it), Some(answers)) => Some(Rows::of_search(it, answers)),
                _ => None,
            };
            Ok((result, rows))
        })?;
        (result.rows, result.objects, result.answers) = (None, None, None);
        Ok((reply, result, rows))
    }

    fn fault(&self, stop: Stop) -> Fault {
        let model = self.declarations.model();
        let is_in_rule = matches!(stop, Stop::Arithmetic(error) if error.place.clause.is_some());
        let text = match is_in_rule || self.position.is_some() {
            true => &model.text,
            false => &self.asked.source,
        };
        Fault::of(
            text,
            self.asked.query.complaint(&model.knowledge, stop, text),
        )
    }

    /// The query as a document would have it.
    pub fn source(&self) -> &str {
        &self.asked.source
    }

    /// Their places are in the source.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.asked.warnings
    }

    /// The views that have a picture, the main one first.
    pub fn views(&self) -> Vec<View> {
        let mut views = self.explain(None, 0).views;
        views.retain(|&view| self.explain(Some(view), 0).figure().is_some());
        views.push(View::Sorts);
        views
    }

    /// A view's picture, or else the first that there is. A trace is shown after so many steps, or
    /// after its last.
    pub fn svg(&self, view: Option<View>, step: usize, form: Option<Form>) -> Option<String> {
        let first = self.explain(None, step);
        let candidates = match view {
            Some(View::Sorts) => return Some(self.declarations.svg(&first.sorts)),
            Some(view) => vec![view],
            None => first.views.clone(),
        };
        let mut offered = candidates.into_iter().filter(|it| first.views.contains(it));
        let options = Options {
            form,
            ..Options::default()
        };
        let drawn = offered.find_map(|view| {
            let shown = self.explain(Some(view), step);
            let scene = Layouts::default().scene(shown.figure()?, &options);
            Some(scene.svg(view.title()))
        });
        drawn.or_else(|| view.is_none().then(|| self.declarations.svg(&first.sorts)))
    }

    /// The fragment of a link to the declarations with this query selected.
    pub fn link(&self) -> Result<String, PermalinkError> {
        let model = self.declarations.model();
        let mut link = Permalink::new(&*model.text);
        link.query = self.position.unwrap_or(model.queries.len());
        link.without_similarity = !model.uses_similarity;
        if self.position.is_none() {
            link.text = followed_by(&model.text, self.source());
        }
        link.encode()
    }

    fn explain(&self, view: Option<View>, step: usize) -> Explanation {
        let knowledge = &self.declarations.model().knowledge;
        let focus = Focus {
            view,
            step,
            ..Focus::default()
        };
        explain_alone(knowledge, self.asked.query.evidence(knowledge), &focus)
    }
}

/// The last statement of a text may lack its full stop, and then gets one.
fn followed_by(text: &str, query: &str) -> String {
    let mut last = Span::default();
    fuzzy_osf_syntax::grammar::parse(text, |statement| last = statement.span);
    let (statements, rest) = text.split_at(last.end as usize);
    let is_closed = statements.is_empty() || statements.ends_with('.');
    let stop = if is_closed { "" } else { "." };
    format!("{statements}{stop}{}\n{query}\n", rest.trim_end())
}
