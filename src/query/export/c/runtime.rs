//! Picks the parts of `runtime.c` that a program uses.

use rustc_hash::FxHashSet;

/// Each paragraph defines one function or macro, and uses only earlier ones.
const RUNTIME: &str = include_str!("runtime.c");

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    let code = text.lines().filter(|line| !line.starts_with("//"));
    code.flat_map(|line| line.split(|next: char| !next.is_ascii_alphanumeric() && next != '_'))
}

pub fn used_by(program: &str) -> String {
    let (mut used, mut paragraphs): (FxHashSet<&str>, _) = (words(program).collect(), Vec::new());
    for paragraph in RUNTIME.trim_end().rsplit("\n\n") {
        let name = paragraph.split('(').next().and_then(|head| words(head).next_back());
        // The list of blocks is declared along with `allocate`.
        if name.is_some_and(|name| used.contains(name) || name == "allocate" && used.contains("blocks")) {
            used.extend(words(paragraph));
            paragraphs.push(paragraph);
        }
    }
    paragraphs.iter().rev().map(|paragraph| format!("{paragraph}\n")).collect()
}
