//! A `struct` with members of all kinds, and its initialisers.

use super::{Generator, TYPES, rules};

/// With the greatest width. Past that of `int`, GCC and Clang compute in different types.
const BIT_FIELDS: [(&str, u32); 8] = [
    ("_Bool", 1),
    ("signed char", 8),
    ("unsigned short", 16),
    ("int", 32),
    ("unsigned", 32),
    ("unsigned", 9),
    ("long long", 31),
    ("unsigned long long", 31),
];

impl Generator {
    /// It ends in a scalar, since a sanitizer does not know the bounds of an array that is last.
    pub(super) fn record_types(&mut self) -> String {
        if self.parts & rules::RECORD == 0 {
            return String::new();
        }
        let (inner, paths) = self.members("n", &[]);
        let (outer, paths) = self.members("m", &paths);
        self.members = paths.into_iter().chain([".w".into()]).collect();
        let packed = self.pick(&["", "", "__attribute__((packed))"]);
        self.fill(
            &format!("struct {packed} I$# {{ {inner}char z; }};\nstruct S$# {{ {outer}$C *link, w; }};\n"),
            0,
        )
    }

    /// Their declarations, and the paths to their integers.
    fn members(&mut self, prefix: &str, inner: &[String]) -> (String, Vec<String>) {
        let (mut text, mut paths) = (String::new(), Vec::new());
        for number in 0..self.random.u8(1..if inner.is_empty() { 4 } else { 6 }) {
            let (name, ty) = (format!("{prefix}{number}"), self.pick(TYPES));
            let (declaration, steps) = match self.random.u8(..9) {
                0 => (format!("{ty} {name}[2];"), vec!["[$k]".into()]),
                1 if !inner.is_empty() => (format!("struct I$# {name};"), inner.to_vec()),
                2 if !inner.is_empty() => (
                    format!("struct I$# {name}[2];"),
                    inner.iter().map(|path| format!("[$k]{path}")).collect(),
                ),
                3 if !inner.is_empty() => (format!("struct {{ {ty} {name}; }};"), vec![String::new()]),
                4 => (format!("{ty} {name};"), vec![String::new()]),
                _ => {
                    let (ty, most) = self.random.choice(BIT_FIELDS).unwrap();
                    let gap = self.pick(&["", "", "", "", " int : 0;", " unsigned : 3;"]);
                    (format!("{ty} {name} : {};{gap}", self.random.u32(1..=most)), vec![String::new()])
                }
            };
            text += &format!("{declaration} ");
            paths.extend(steps.iter().map(|step| format!(".{name}{step}")));
        }
        (text, paths)
    }

    /// A compiler need not evaluate a value that a later one overrides, so these cannot fault.
    pub(super) fn record_initialiser(&mut self) -> String {
        let mut text = String::from("{ ");
        for _ in 0..self.random.u8(1..4) {
            let index = self.pick(&["0", "1"]);
            let path = self.random.choice(&self.members).unwrap().replace("$k", index);
            text += &format!("{path} = {}, ", self.pick(&["a", "b", "c", "K(77)", "-3"]));
        }
        text + self.pick(&[".link = t }", ".link = t + 3, c }", ".link = m[1], K(9) }"])
    }
}
