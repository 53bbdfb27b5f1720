//! Data moves one way through the modules, in the order in which `lib.rs` declares them.

use std::path::{Path, PathBuf};

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn declared_modules() -> Vec<String> {
    let root = std::fs::read_to_string(source_folder().join("lib.rs")).unwrap();
    let declaration = |line: &str| {
        Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')?.to_string())
    };
    root.lines().filter_map(declaration).collect()
}

/// A module's code, less its tests and comments.
fn code(path: &Path) -> String {
    if path.file_stem().is_some_and(|stem| stem == "tests" || stem == "testing") {
        return String::new();
    } else if path.is_dir() {
        return std::fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text =
        std::fs::read_to_string(if path.exists() { path.into() } else { path.with_extension("rs") }).unwrap();
    let before_tests = text.split("mod tests {").next().unwrap();
    before_tests
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

/// The paths from the crate's root that a module names, as in `term::Terms`.
fn imports(module: &str) -> Vec<String> {
    let code = code(&source_folder().join(module));
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').collect(),
        None => vec![rest.split([';', '(', '\n']).next().unwrap()],
    });
    paths.map(|path| path.trim().to_string()).collect()
}

#[test]
fn a_module_imports_only_those_before_it() {
    let modules = declared_modules();
    assert!(modules.len() > 20 && imports("blast").iter().any(|path| path.starts_with("term::")));
    for (at, module) in modules.iter().enumerate() {
        for path in imports(module) {
            let imported = path.split("::").next().unwrap();
            assert!(modules[..=at].iter().any(|earlier| earlier == imported), "{module} imports {path}");
        }
    }
}

/// Replaying a witness checks the lowering only if the two cannot share a mistake.
#[test]
fn the_two_executors_share_no_code() {
    for (executor, other) in [("lower", "interpret"), ("interpret", "lower")] {
        let imported = imports(executor);
        assert!(imported.iter().any(|path| path.starts_with("ir::")));
        assert!(!imported.iter().any(|path| path.starts_with(other)), "{imported:?}");
    }
}
