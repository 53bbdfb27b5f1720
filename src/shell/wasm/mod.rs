//! The shell that the web's worker calls: one function, with JSON in and JSON out.

mod respond;
#[cfg(test)]
mod typescript;

#[cfg(target_arch = "wasm32")]
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[cfg(target_arch = "wasm32")]
#[wasm_bindgen]
extern "C" {
    #[derive(Clone)]
    pub type Listener;

    #[wasm_bindgen(method, catch)]
    fn call(listener: &Listener, this: JsValue, stage: &str) -> Result<(), JsValue>;
}

/// Answers a request about one or two sources, and calls `on_stage` with the name of each stage.
/// A worker that helps another with the same request has a number above 0.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen]
pub fn ask(
    request: &str,
    options: &str,
    source: &[u8],
    other: &[u8],
    helper: usize,
    on_stage: Listener,
) -> String {
    console_error_panic_hook::set_once();
    // Progress is a courtesy: a listener that throws does not stop the check.
    respond::respond(request, options, [source, other], helper, move |stage| {
        drop(on_stage.call(JsValue::NULL, stage))
    })
}
