//! `bitproof-bindgen WASM FOLDER` writes `bitproof_bg.wasm` and its bindings, `bitproof.js`, to the folder.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [wasm, folder] = &arguments[..] else { return Err("usage: bitproof-bindgen WASM FOLDER".into()) };
    Ok(Bindgen::new().input_path(wasm).out_name("bitproof").web(true)?.generate(folder)?)
}
