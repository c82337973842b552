//! The benchmarks; `docs/performance.md` gives the method. `cargo xtask bench` installs the peers,
//! builds this program natively and for the browser, and runs it.

mod goals;
mod imports;
mod inputs;
mod release1;
mod runs;
#[cfg(not(target_arch = "wasm32"))]
mod stores;
mod table;
mod timing;
mod university;
mod work;

/// The page's allocator.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments[..] {
        _ if cfg!(target_arch = "wasm32") => {}
        [verb, name, input] if verb == "work" => {
            println!("{}", work::measure(name, &std::fs::read_to_string(input)?))
        }
        chosen => goals::run(chosen)?,
    }
    Ok(())
}

/// One measurement in the browser.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn measure(name: &str, input: &str) -> String {
    work::measure(name, input)
}
