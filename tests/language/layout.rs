//! Layouts of random structs and unions, which compilers must confirm.

use crate::support::run;
use bitproof::{Options, evaluate};
use std::process::Command;

const INTEGERS: [(&str, u32); 6] = [
    ("_Bool", 1),
    ("char", 8),
    ("unsigned short", 16),
    ("int", 16),
    ("unsigned long", 32),
    ("long long", 64),
];
const OTHERS: [&str; 6] = ["float", "double", "long double", "void *", "callback", "enum small"];
const PRELUDE: &str = "typedef int (*callback)(int, ...);
    enum __attribute__((packed)) small { SMALL = 200 };
    typedef short __attribute__((aligned(8))) raised;
    typedef long lowered __attribute__((aligned(1)));\n";

struct Generator {
    random: fastrand::Rng,
    names: u32,
    /// The records so far that can be members.
    records: Vec<String>,
    /// Clang departs from GCC where a bit-field is `aligned`, and where a type is so twice.
    is_for_gcc: bool,
}

impl Generator {
    fn chance(&mut self, one_in: u32) -> bool {
        self.random.u32(..one_in) == 0
    }

    fn attribute(&mut self, may_align: bool) -> String {
        match self.random.u32(..12) {
            0 => " __attribute__((packed))".into(),
            1 if may_align => format!(" __attribute__((aligned({})))", 1 << self.random.u32(..6)),
            _ => String::new(),
        }
    }

    /// Adds to `paths` what `offsetof` can name.
    fn member(&mut self, depth: u32, paths: &mut Vec<String>) -> String {
        self.names += 1;
        let (name, (integer, bits)) = (format!("m{}", self.names), self.random.choice(INTEGERS).unwrap());
        let ty = match self.random.u32(..12) {
            0..4 => {
                let (width, attribute) = (self.random.u32(..=bits), self.attribute(self.is_for_gcc));
                let name = if width == 0 || self.chance(5) { "" } else { &name };
                return format!("{integer} {name} : {width}{attribute};");
            }
            4 if depth < 2 => return self.record("", depth + 1, paths) + ";",
            5 if !self.records.is_empty() => self.random.choice(&self.records).unwrap().clone(),
            6 | 7 => self.random.choice(OTHERS).unwrap().into(),
            8 => {
                paths.push(name.clone());
                let ty =
                    self.random.choice(["raised", "lowered", "_Alignas(16) char", "_Alignas(double) short"]);
                return format!("{} {name}{};", ty.unwrap(), self.attribute(false));
            }
            _ => integer.into(),
        };
        let (lengths, indices) =
            self.random.choice([("", ""), ("", ""), ("[3]", "[2]"), ("[2][3]", "[1][1]")]).unwrap();
        paths.push(format!("{name}{indices}"));
        format!("{ty} {name}{lengths}{};", self.attribute(true))
    }

    fn record(&mut self, tag: &str, depth: u32, paths: &mut Vec<String>) -> String {
        let keyword = if self.chance(4) { "union" } else { "struct" };
        let members: Vec<String> = (0..self.random.u32(1..7)).map(|_| self.member(depth, paths)).collect();
        format!(
            "{keyword}{} {tag} {{ {} }}{}",
            self.attribute(true),
            members.join(" "),
            self.attribute(self.is_for_gcc)
        )
    }

    /// Some definitions, and constant expressions about them.
    fn case(&mut self) -> (String, Vec<String>) {
        let (mut text, mut questions) = (String::new(), Vec::new());
        self.records.clear();
        for _ in 0..3 {
            self.names += 1;
            let (tag, mut paths) = (format!("r{}", self.names), Vec::new());
            let definition = self.record(&tag, 0, &mut paths);
            let ty = format!("{} {tag}", definition.split(' ').next().unwrap());
            text += &match self.random.u32(..10) {
                0 => format!(
                    "#pragma pack(push, {})\n{definition};\n#pragma pack(pop)\n",
                    1 << self.random.u32(..4)
                ),
                1 => format!("_Pragma(\"pack(2)\") {definition}; _Pragma(\"pack()\")\n"),
                _ => format!("{definition};\n"),
            };
            questions.extend(["sizeof", "_Alignof", "__alignof__"].map(|measure| format!("{measure}({ty})")));
            questions.extend(paths.iter().map(|path| format!("__builtin_offsetof({ty}, {path})")));
            self.records.push(ty);
        }
        (text, questions)
    }
}

fn confirm(compiler: &str, flag: &str, (width, long): (u32, u32)) {
    let (random, is_for_gcc) = (fastrand::Rng::with_seed(u64::from(width + long)), compiler == "gcc");
    let mut generator = Generator { random, names: 0, records: Vec::new(), is_for_gcc };
    let mut options = Options::default();
    (options.width, options.long) = (width, Some(long));
    let scalars =
        INTEGERS.iter().map(|(name, _)| name).chain(&OTHERS).chain(&["raised", "lowered", "double[2]"]);
    let measures = scalars
        .flat_map(|ty| ["sizeof", "_Alignof", "__alignof__"].map(|measure| format!("{measure}({ty})")));
    let count = std::env::var("FUZZ_CASES").map_or(60, |count| count.parse().unwrap());
    let mut program = PRELUDE.to_owned();
    for (text, questions) in (0..count).map(|_| generator.case()).chain([(String::new(), measures.collect())])
    {
        program += &text;
        for question in questions {
            let report = evaluate(&format!("{PRELUDE}{text}{question}"), &options, &Default::default());
            let value = report.value.unwrap_or_else(|| panic!("{text}{question}: {:?}", report.error));
            program += &format!("_Static_assert({question} == {}, {text:?});\n", value.decimal);
        }
    }
    let compiled = run(Command::new(compiler).args([flag, "-w", "-fsyntax-only", "-xc", "-"]), &program);
    let first_errors: Vec<&str> =
        compiled.stderr.lines().filter(|line| line.contains("error")).take(3).collect();
    assert_eq!(compiled.code, 0, "{compiler} {flag}:\n{}", first_errors.join("\n"));
}

#[test]
fn layouts_are_those_of_clang_on_each_target() {
    confirm("clang", "--target=x86_64-linux-gnu", (32, 64));
    confirm("clang", "--target=i386-linux-gnu", (32, 32));
    confirm("clang", "--target=msp430", (16, 32));
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "GCC compiles only for its own processor")]
fn layouts_are_those_of_gcc() {
    confirm("gcc", "-m64", (32, 64));
    confirm("gcc", "-m32", (32, 32));
}
