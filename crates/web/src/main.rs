//! The playground. One program is both the page and, started again in a Web Worker, the part that
//! reasons and lays out.

mod bridge;
mod engine;
mod offsets;
mod page;
mod protocol;
mod recent;
mod state;
mod storage;
mod worker;

/// Faster and smaller than the standard library's allocator.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() {
    match web_sys::window().and_then(|window| window.document()?.get_element_by_id("app")) {
        Some(root) => drop(yew::Renderer::<page::App>::with_root(root).render()),
        None => worker::serve(),
    }
}
