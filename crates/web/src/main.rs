//! The playground. One program is both the page and, started again in a Web Worker, the part that
//! reasons and lays out.

mod bridge;
mod engine;
mod offsets;
mod page;
mod protocol;
mod state;
mod storage;
mod worker;

fn main() {
    match web_sys::window().and_then(|window| window.document()?.get_element_by_id("app")) {
        Some(root) => drop(yew::Renderer::<page::App>::with_root(root).render()),
        None => worker::serve(),
    }
}
