//! The worker: evaluates the text and lays its pictures out.

mod evaluator;
mod notes;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fuzzy_osf_web::program;
use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

pub(crate) use self::evaluator::Evaluator;
use crate::protocol::Message;

pub(crate) fn serve() {
    let (evaluator, checking) = (Rc::new(RefCell::new(Evaluator::default())), Rc::default());
    let listener = Closure::<dyn FnMut(_)>::new(move |event: MessageEvent| {
        let send_ahead = |verdict| post(&Message::Verdict(verdict));
        let reply = evaluator
            .borrow_mut()
            .answer(program::decode(event.data()), send_ahead);
        if reply
            .results
            .as_ref()
            .is_some_and(|results| results.check.is_none())
        {
            check_when_idle(evaluator.clone(), Rc::clone(&checking));
        }
        post(&Message::Reply(Box::new(reply)));
    });
    program::scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
}

fn post(message: &Message) {
    program::post(&program::encode(message));
}

/// `timer` holds the one slice that is due.
fn check_when_idle(evaluator: Rc<RefCell<Evaluator>>, timer: Rc<Cell<Option<Timeout>>>) {
    let next = timer.clone();
    timer.set(Some(Timeout::new(0, move || {
        let found = evaluator.borrow_mut().continue_check();
        found.map_or_else(
            || check_when_idle(evaluator, next),
            |check| post(&Message::Checked(check)),
        );
    })));
}
