//! Which source file uses which, read from the text of the crate. A re-export is followed to the definition.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A path from the crate's root, such as `["term", "build"]`.
pub type Module = Vec<String>;

#[derive(Default)]
struct File {
    /// Each name that a `use` brings in, with its path and whether it is only passed on.
    names: BTreeMap<String, (Vec<String>, bool)>,
    globs: Vec<Vec<String>>,
    /// The paths and the single words in the rest of the code.
    mentions: BTreeSet<Vec<String>>,
    /// The words that follow `struct`, `fn` and the like.
    defined: BTreeSet<String>,
}

pub struct Crate(BTreeMap<Module, File>);

fn segments(path: &str) -> Vec<String> {
    path.split("::").map(str::trim).filter(|segment| !segment.is_empty()).map(String::from).collect()
}

/// The paths of `a::{b, c::{d, e}}`.
fn flatten(tree: &str) -> Vec<String> {
    let Some((prefix, list)) = tree.split_once('{') else { return vec![tree.trim().into()] };
    let mut depth = 0;
    let is_separator = |character| {
        depth += i32::from(character == '{') - i32::from(character == '}');
        character == ',' && depth == 0
    };
    let items =
        list.trim_end().strip_suffix('}').unwrap().split(is_separator).filter(|item| !item.trim().is_empty());
    items.flat_map(flatten).map(|item| format!("{}{item}", prefix.trim())).collect()
}

impl File {
    fn read(text: &str) -> File {
        let before_tests = text.split("mod tests {").next().unwrap();
        let mut lines = before_tests.lines().map(str::trim).filter(|line| !line.starts_with("//"));
        let mut file = File::default();
        while let Some(line) = lines.next() {
            let (visibility, rest) =
                line.split_once(' ').filter(|_| line.starts_with("pub")).unwrap_or(("", line));
            if let Some(start) = rest.strip_prefix("use ") {
                let mut tree = start.to_owned();
                while !tree.ends_with(';') {
                    tree += lines.next().unwrap();
                }
                flatten(tree.trim_end_matches(';'))
                    .iter()
                    .for_each(|path| file.import(path, !visibility.is_empty()));
            } else if !rest.starts_with("mod ") {
                file.mention(line);
            }
        }
        file
    }

    fn import(&mut self, path: &str, is_public: bool) {
        let (path, alias) = path.split_once(" as ").map_or((path, None), |(path, alias)| (path, Some(alias)));
        let mut path = segments(path);
        path.pop_if(|last| last == "self");
        if path.pop_if(|last| last == "*").is_some() {
            return self.globs.push(path);
        }
        self.names.insert(alias.unwrap_or(path.last().unwrap()).into(), (path.clone(), is_public));
    }

    fn mention(&mut self, line: &str) {
        let code: String = line.split('"').step_by(2).collect();
        let is_part = |character: char| character.is_alphanumeric() || "_:.".contains(character);
        let words: Vec<&str> =
            code.split(|character| !is_part(character)).filter(|word| !word.is_empty()).collect();
        for pair in words
            .windows(2)
            .filter(|pair| "struct enum trait type const fn".split(' ').any(|word| word == pair[0]))
        {
            self.defined.insert(pair[1].trim_end_matches(':').into());
        }
        // What follows a dot is a field or a method, and what a colon follows is a field or a parameter.
        let paths = words
            .iter()
            .filter_map(|word| word.split('.').next())
            .filter(|word| !word.ends_with(':') || word.ends_with("::"));
        self.mentions.extend(paths.map(segments).filter(|path| !path.is_empty()));
    }
}

impl Crate {
    /// All but the tests.
    pub fn read(root: &Path) -> Crate {
        let (mut files, mut folders) = (BTreeMap::new(), vec![(root.to_owned(), Module::new())]);
        while let Some((folder, module)) = folders.pop() {
            for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let inner = match path.file_stem().unwrap().to_str().unwrap() {
                    "tests" | "testing" | "main" => continue,
                    "mod" | "lib" => module.clone(),
                    name => [&module[..], &[name.into()]].concat(),
                };
                if path.is_dir() {
                    folders.push((path, inner));
                } else if path.extension().is_some_and(|extension| extension == "rs") {
                    files.insert(inner, File::read(&std::fs::read_to_string(path).unwrap()));
                }
            }
        }
        Crate(files)
    }

    /// The file that defines what a path names in a module, if it is an item of this crate.
    fn resolve(&self, module: &[String], path: &[String]) -> Option<Module> {
        let ([first, rest @ ..], file) = (path, self.0.get(module)?) else { return None };
        let child = [module, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.resolve(&[], rest),
            "super" => self.resolve(&module[..module.len() - 1], rest),
            _ if !rest.is_empty() && self.0.contains_key(&child) => self.resolve(&child, rest),
            _ if file.defined.contains(first) && (rest.is_empty() || !file.names.contains_key(first)) => {
                Some(module.into())
            }
            _ => match file.names.get(first) {
                Some((imported, _)) if imported != path && (imported[0] != *first || rest.is_empty()) => {
                    self.resolve(module, &[imported, rest].concat())
                }
                _ => file.globs.iter().filter(|glob| glob[0] != "super").find_map(|glob| {
                    let child = [module, glob].concat();
                    self.0.get(&child)?.defined.contains(first).then_some(child)
                }),
            },
        }
    }

    /// For each file, the others whose items it uses.
    pub fn uses(&self) -> BTreeMap<&Module, BTreeSet<Module>> {
        let used_by = |(module, file): (&'_ Module, &File)| {
            let imported =
                file.names.values().filter(|(_, is_public)| !is_public).map(|(path, _)| path.clone());
            let by_glob = file
                .globs
                .iter()
                .flat_map(|glob| file.mentions.iter().map(move |path| [&glob[..], path].concat()));
            let named =
                file.mentions.iter().filter(|path| path.len() > 1 || path[0].starts_with(char::is_uppercase));
            let paths = imported.chain(by_glob.filter(|path| path[0] == "super")).chain(named.cloned());
            paths.filter_map(|path| self.resolve(module, &path)).filter(|used| used != module).collect()
        };
        self.0.iter().map(|entry| (entry.0, used_by(entry))).collect()
    }
}
