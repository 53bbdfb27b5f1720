//! Generates the parsers from `grammar/`, and lays out the command's code.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("grammar")?;
    println!("cargo:rerun-if-changed=grammar");
    // Much of a short check's time goes to paging code in. Sorted by name, a module's functions share pages.
    if std::env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo:rustc-link-arg-bins=-Wl,--sort-section=name");
    }
    Ok(())
}
