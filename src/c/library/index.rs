//! Finds the model of a function by its name.

use super::model::{Model, macros_of};
use super::names::{TYPE_GENERIC, canonical};
use crate::base::features::Feature;
use crate::c::syntax::is_among;
use crate::c::{Float, IntKind, Type};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const FILES: [&str; 17] = [
    include_str!("builtin.c"),
    include_str!("ctype.c"),
    include_str!("environment.c"),
    include_str!("file.c"),
    include_str!("math.c"),
    include_str!("memory.c"),
    include_str!("number.c"),
    include_str!("print.c"),
    include_str!("read.c"),
    include_str!("render.c"),
    include_str!("scan.c"),
    include_str!("stdbit.c"),
    include_str!("stdlib.c"),
    include_str!("string.c"),
    include_str!("time.c"),
    include_str!("transcendental.c"),
    include_str!("unistd.c"),
];

/// A function's paragraph, the line that is its head, and its file.
#[derive(Clone, Copy)]
struct Entry {
    text: &'static str,
    head: &'static str,
    file: &'static str,
}

static INDEX: LazyLock<FxHashMap<&str, Entry>> = LazyLock::new(|| {
    let entry = |file, text: &'static str| {
        let head = text.lines().find(|line| !line.starts_with([' ', '/']))?;
        Some((head.split('(').next()?.rsplit([' ', '*']).next()?, Entry { text, head, file }))
    };
    FILES
        .iter()
        .flat_map(|&file| file.split("\n\n").skip(1).filter_map(move |text| entry(file, text)))
        .collect()
});

/// A model whose head has the placeholder stands for several functions. For each: the placeholder, how its name
/// ends, the type, and further macros.
const INSTANCES: [(&str, &str, &str, &str); 10] = [
    ("real", "", "double", "#define OWN(name) name\n#define LIMIT(name) DBL_##name"),
    ("real", "f", "float", "#define OWN(name) name##f\n#define LIMIT(name) FLT_##name"),
    ("real", "l", "long double", "#define OWN(name) name##l\n#define LIMIT(name) LDBL_##name"),
    ("letter", "", "char", "#define STR(name) str##name\n#define rank unsigned char"),
    ("letter", WIDE, "wchar_t", "#define STR(name) wcs##name\n#define rank wchar_t"),
    ("word", "_uc", "unsigned char", ""),
    ("word", "_us", "unsigned short", ""),
    ("word", "_ui", "unsigned", ""),
    ("word", "_ul", "unsigned long", ""),
    ("word", "_ull", "unsigned long long", ""),
];

/// Stands for the ending of `wcslen`, which is `strlen` for wide characters.
const WIDE: &str = "(wide)";

/// The ending of the function that a type-generic macro of this name calls (C17 7.25p3).
pub fn ending_for(name: &str, arguments: &[Type]) -> &'static str {
    let parameters = INDEX.get(name).and_then(|entry| entry.head.split_once('(')).map_or("", |head| head.1);
    let given = parameters.split(", ").zip(arguments).filter(|(parameter, _)| !parameter.contains('*'));
    let ending = |(parameter, &ty): (&str, &Type)| match (parameter.split(' ').next()?, ty) {
        ("word", Type::Int(int)) => Some(match int.kind {
            IntKind::Char => "_uc",
            IntKind::Short => "_us",
            IntKind::Int => "_ui",
            IntKind::Long => "_ul",
            _ => "_ull",
        }),
        ("real", Type::Float(Float::Single)) => Some("f"),
        ("real", Type::Float(Float::Extended | Float::LongDouble)) => Some("l"),
        ("real", _) => Some(""),
        _ => None,
    };
    given.filter_map(ending).max_by_key(|&ending| (ending == "l", ending.is_empty())).unwrap_or("")
}

/// The model for a call with arguments of these types. Only the library `sees_helpers`, whose names begin with `__`.
pub fn find(name: &str, arguments: &[Type], sees_helpers: bool) -> Option<Model> {
    let is_builtin = name.starts_with("__builtin_") && INDEX.contains_key(name);
    let name = if is_builtin { name } else { canonical(name, sees_helpers)? };
    let key = match name.strip_prefix("wcs") {
        Some(rest) => format!("str{rest}{WIDE}"),
        None if is_among(TYPE_GENERIC, name) || name.starts_with("stdc_") => {
            format!("{name}{}", ending_for(name, arguments))
        }
        None => name.into(),
    };
    let has_word = |entry: &Entry, word| entry.head.split([' ', '(', '*', ',']).any(|own| own == word);
    let instance = INSTANCES.iter().find_map(|&(placeholder, ending, ty, macros)| {
        let entry = INDEX.get(key.strip_suffix(ending)?).filter(|entry| has_word(entry, placeholder))?;
        Some((entry, format!("#define {placeholder} {ty}\n{macros}")))
    });
    let plain = || Some((INDEX.get(&key[..]).filter(|entry| !has_word(entry, "word"))?, String::new()));
    let (entry, macros) = instance.or_else(plain)?;
    let text = [&macros, macros_of(entry.file), entry.text].join("\n");
    Some(Model { key, text, is_static: entry.head.starts_with("static ") })
}

pub fn has(name: &str) -> bool {
    !Feature::Memory.is_built() || find(name, &[], false).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::limits::Budget;
    use crate::base::options::TargetOptions;
    use crate::base::source::Source;
    use crate::c::library::is_refused;

    #[test]
    fn each_model_compiles_for_each_target_and_none_is_refused() {
        let spellings = |name: &&str| {
            let wide = name.strip_prefix("str").map(|rest| format!("wcs{rest}"));
            ["", "f", "l", "_uc", "_ull"].map(|ending| format!("{name}{ending}")).into_iter().chain(wide)
        };
        let names: Vec<String> = INDEX.keys().flat_map(spellings).filter(|name| has(name)).collect();
        assert!(names.len() > 300);
        let mut failures = Vec::new();
        for (name, width) in names.iter().flat_map(|name| [16, 32, 64].map(|width| (name, width))) {
            assert!(name.starts_with("__builtin_") || !is_refused(name), "{name}");
            let text = format!("int main(void) {{ return !{name}; }}");
            let options = TargetOptions { width, ..TargetOptions::default() };
            let result = crate::c::compile(&Source::new(&text), &options, None, &Budget::new(None));
            failures.extend(result.err().map(|error| format!("{name} at {width}: {}", error.message)));
        }
        assert!(failures.is_empty(), "{}", failures.join("\n"));
    }
}
