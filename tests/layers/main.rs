//! Data moves one way: through the folders in the order in which `lib.rs` declares them, and through their files.

mod imports;

use imports::{Crate, Module};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The groups of files that all reach each other.
fn circles(uses: &BTreeMap<&Module, BTreeSet<Module>>) -> BTreeSet<Vec<String>> {
    let reached_from = |start: &Module| {
        let (mut reached, mut pending) = (BTreeSet::new(), Vec::from_iter(&uses[start]));
        while let Some(next) = pending.pop() {
            if reached.insert(next) {
                pending.extend(&uses[next]);
            }
        }
        reached
    };
    let reach: BTreeMap<&Module, BTreeSet<&Module>> =
        uses.keys().map(|&file| (file, reached_from(file))).collect();
    let circle = |(file, reached): (&&Module, &BTreeSet<&Module>)| -> Vec<String> {
        reached.iter().filter(|other| reach[**other].contains(file)).map(|other| other.join("/")).collect()
    };
    reach.iter().map(circle).filter(|circle| !circle.is_empty()).collect()
}

#[test]
fn a_folder_imports_only_those_before_it() {
    let root = std::fs::read_to_string(source_folder().join("lib.rs")).unwrap();
    let folders: Vec<&str> =
        root.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    let rank = |module: &Module| {
        module.first().map(|folder| folders.iter().position(|known| known == folder).unwrap())
    };
    let source = Crate::read(&source_folder());
    let mut crossings = 0;
    for (file, used) in source.uses().iter().filter(|(file, _)| !file.is_empty()) {
        for other in used {
            assert!(rank(other) <= rank(file), "{} imports {}", file.join("/"), other.join("/"));
            crossings += usize::from(rank(other) < rank(file));
        }
    }
    assert!(crossings > 500, "{crossings}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let source = Crate::read(&source_folder());
    let circles = circles(&source.uses());
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("lib.rs", "mod a;\nmod b;\nmod c;\npub use b::B;"),
        ("a.rs", "use crate::B;\npub struct A(B);"),
        ("b.rs", "pub struct B(Box<super::a::A>);"),
        ("c.rs", "use crate::{B, a::A};\npub struct C(A, B);"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(Vec::from_iter(circles(&Crate::read(folder.path()).uses())), [["a", "b"]]);
}

/// Replaying a witness checks the terms only if the two cannot share a mistake.
#[test]
fn the_two_executors_share_no_code() {
    let source = Crate::read(&source_folder());
    let executor = |module: &Module| module.get(1).filter(|_| module[0] == "exec").cloned();
    let uses = source.uses();
    let pairs = uses
        .iter()
        .flat_map(|(file, used)| used.iter().filter_map(|other| executor(file).zip(executor(other))));
    let (within, across): (Vec<_>, Vec<_>) = pairs.partition(|(one, other)| one == other);
    assert!(within.len() > 50 && across.is_empty(), "{across:?}");
}

#[test]
fn only_c_and_the_concrete_executor_use_the_arithmetic_on_constants() {
    let (source, arithmetic) =
        (Crate::read(&source_folder()), ["c", "arithmetic"].map(String::from).to_vec());
    let uses = source.uses();
    let users = uses.iter().filter(|(_, used)| used.contains(&arithmetic)).map(|(file, _)| file.join("/"));
    let (concrete, others): (Vec<_>, Vec<_>) = users.partition(|file| file.starts_with("exec/concrete/"));
    assert!(!concrete.is_empty() && others.iter().all(|file| file.starts_with("c/")), "{others:?}");
}
