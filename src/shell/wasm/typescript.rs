//! Generates `web/src/generated/types.ts` from the types that reach JavaScript.

use crate::base::fault::FaultKind;
use crate::base::options::{
    Aliasing, CharSign, Endian, Engine, Format, Malloc, Mode, Overflow, Rules, Uninitialised, Volatile,
};
use crate::query::Request;
use crate::shell::library::Options;
use std::{any::TypeId, collections::BTreeMap, path::Path};
use ts_rs::{Config, TS, TypeVisitor};

struct Declarations {
    config: Config,
    by_name: BTreeMap<String, (TypeId, String)>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        if T::output_path().is_none() {
            return;
        }
        let name = T::ident(&self.config);
        if let Some((known, _)) = self.by_name.get(&name) {
            return assert_eq!(*known, TypeId::of::<T>(), "two types are named {name}");
        }
        // Any of their fields may be left out, which ts-rs can say only of an `Option`.
        let declaration = if ["Options", "Report", "Grade"].contains(&name.as_str()) {
            format!("type {name} = Partial<{}>;", T::inline(&self.config))
        } else {
            T::decl(&self.config)
        };
        let docs = T::docs().unwrap_or_default();
        let without_rust_example = docs.split_once(" *\n * ```").map(|(about, _)| format!("{about} */\n"));
        let text = format!("{}export {declaration}\n", without_rust_example.unwrap_or(docs));
        self.by_name.insert(name, (TypeId::of::<T>(), text));
        T::visit_dependencies(self);
    }
}

fn choices<T: TS>(option: &str) -> String {
    format!("  {option}: [{}],\n", T::inline(&Config::new()).replace(" | ", ", "))
}

/// The tag of each request, in quotes.
fn questions() -> Vec<String> {
    let union = Request::inline(&Config::new());
    let tag = |rest: &str| rest.split([',', ' ']).next().unwrap().to_owned();
    union.split("\"question\": ").skip(1).map(tag).collect()
}

fn generate() -> String {
    let mut types = Declarations { config: Config::new().with_large_int("number"), by_name: BTreeMap::new() };
    types.visit::<crate::shell::exercise::Grade>();
    types.visit::<crate::shell::exercise::Mark>();
    types.visit::<crate::shell::exercise::Brief>();
    types.visit::<crate::report::cuts::Cuts>();
    types.visit::<crate::report::cuts::DrawnTree>();
    types.visit::<Options>();
    types.visit::<Request>();
    types.visit::<super::respond::Service>();
    types.visit::<crate::report::Report>();
    types.visit::<crate::report::drawing::Pipeline>();
    types.visit::<crate::report::machine::States>();
    types.visit::<crate::report::firing::Firings>();
    types.visit::<crate::report::solving::Solved>();
    types.visit::<crate::report::solving::Stepped>();
    types.visit::<crate::report::walk::Walk>();

    let declarations: Vec<String> = types.by_name.into_values().map(|(_, text)| text).collect();
    let choices = [
        choices::<Mode>("mode"),
        choices::<Overflow>("overflow"),
        choices::<Rules>("rules"),
        choices::<CharSign>("char"),
        choices::<Endian>("endian"),
        choices::<Aliasing>("aliasing"),
        choices::<Malloc>("malloc"),
        choices::<Volatile>("volatile"),
        choices::<Uninitialised>("uninitialised"),
        choices::<Format>("format"),
        choices::<Engine>("engine"),
    ];
    let defaults = serde_json::to_string_pretty(&Options::default()).unwrap();
    format!(
        "// Generated from the Rust types by `make types`.\n\n{}\n\
         export const questions = [{}] as const;\n\n\
         export const faultKinds = [{}] as const;\n\n\
         export const optionChoices = {{\n{}}} as const;\n\n\
         export const defaultOptions: Required<Options> = {defaults};\n",
        declarations.join("\n"),
        questions().join(", "),
        FaultKind::inline(&Config::new()).replace(" | ", ", "),
        choices.concat(),
    )
}

#[test]
fn the_generated_file_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("web/src/generated/types.ts");
    let current = generate();
    if std::env::var_os("UPDATE_TYPES").is_some() {
        std::fs::write(&path, &current).unwrap();
    }
    assert!(std::fs::read_to_string(&path).unwrap() == current, "run `make types`");
}
