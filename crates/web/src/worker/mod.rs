//! The worker: evaluates the text and lays its pictures out.

mod notes;

use std::rc::Rc;

use fuzzy_osf_document::Options;
use fuzzy_osf_document::view::{Drawing, Session};
use fuzzy_osf_figure::Studio;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::offsets::Offsets;
use crate::protocol::{self, Reply, Request, Sight};

pub(crate) fn serve() {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let (mut desk, page) = (Desk::default(), scope.clone());
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let reply = desk.answer(protocol::decode(event.data()));
        page.post_message(&protocol::encode(&reply)).expect("bytes can be posted");
    });
    scope.set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

/// What the worker keeps from one request to the next.
pub(crate) struct Desk {
    session: Session,
    offsets: Offsets,
    studio: Studio,
    /// The lattice that the page has.
    lattice: Option<Drawing>,
}

impl Default for Desk {
    fn default() -> Desk {
        Desk {
            session: Session::new(String::new(), Options::default()),
            offsets: Offsets::new(""),
            studio: Studio::default(),
            lattice: None,
        }
    }
}

impl Desk {
    pub(crate) fn answer(&mut self, Request { text, question }: Request) -> Reply {
        if let Some(text) = text {
            self.offsets = Offsets::new(&text);
            self.session.update(text.to_string());
        }
        let cursor = question.cursor.map(|cursor| self.offsets.bytes(cursor));
        let briefs = self.session.briefs();
        if cursor.is_some_and(|cursor| self.session.is_half_typed(cursor)) {
            return Reply { notes: self.notes(briefs, cursor, None), question, sight: None };
        }
        let mut chosen = question.clone();
        let pointed = cursor.and_then(|cursor| self.session.query_at(cursor));
        chosen.turn_to(pointed.unwrap_or(question.query).min(briefs.len().saturating_sub(1)));
        let explanation = self.session.explain(chosen.query, &chosen.focus);
        let notes = self.notes(
            briefs,
            cursor,
            explanation.as_ref().map(|shown| (chosen.query, &shown.tags[..])),
        );
        let drawing = self.session.lattice(&Default::default(), &[]).drawing;
        let lattice =
            (self.lattice.as_ref() != Some(&drawing)).then(|| Rc::new(self.studio.scene(&drawing)));
        self.lattice = Some(drawing);
        let answer = explanation
            .map(|shown| Rc::new(shown.map(|drawing| Rc::new(self.studio.scene(&drawing)))));
        Reply { question, notes, sight: Some(Sight { lattice, query: chosen.query, answer }) }
    }
}
