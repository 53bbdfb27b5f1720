//! Integer expressions, and the places that hold integers.

use super::{Generator, Style, TYPES, rules};

const LITERALS: &[&str] = &[
    "0",
    "1",
    "1",
    "2",
    "3",
    "5",
    "7",
    "8",
    "31",
    "32",
    "1u",
    "3u",
    "255",
    "0xffff",
    "'a'",
    "'\\377'",
    "017",
    "2147483647",
    "0x80000000",
    "2147483648",
    "0xffffffffu",
    "1l",
    "63ull",
    "0x7fffffffffffffff",
    "0x8000000000000000",
];
const CHEAP_OPERATORS: &[&str] =
    &["+", "-", "+", "-", "&", "|", "^", "^", "==", "!=", "<", "<=", ">", ">=", "&&", "||"];

impl Generator {
    fn binary(&self, a: &str, operator: &str, b: &str) -> String {
        let mirrored = match operator {
            "+" | "*" | "&" | "|" | "^" | "==" | "!=" => operator.into(),
            "<" | "<=" => operator.replace('<', ">"),
            ">" | ">=" => operator.replace('>', "<"),
            _ => return format!("({a} {operator} {b})"),
        };
        if self.reversed { format!("({b} {mirrored} {a})") } else { format!("({a} {operator} {b})") }
    }

    pub(super) fn place(&mut self, depth: u32) -> String {
        if let Some(place) = self.sometimes(if depth == 0 { 8 } else { 2 }, rules::PLACES, depth) {
            return place;
        }
        match self.random.u8(..if depth == 0 { 1 } else { 12 }) {
            8 => format!("t[{} {}]", self.expression(depth - 1), self.pick(&["& 3", "& 3", "& 3", "% K(5)"])),
            9 => format!(
                "m[{} & 1][{} {}]",
                self.expression(0),
                self.expression(0),
                self.pick(&["& 1", "& 2", "& K(3)"])
            ),
            10 => format!("p[({} & 1 ? 2 : -1)]", self.expression(0)),
            11 => "(*p)".into(),
            _ => self.random.choice(&self.variables).unwrap().clone(),
        }
    }

    pub(super) fn expression(&mut self, depth: u32) -> String {
        if depth == 0 {
            return match self.random.u8(..8) {
                0 | 1 => format!("K({})", self.pick(LITERALS)),
                2 if !self.counters.is_empty() => self.random.choice(&self.counters).unwrap().clone(),
                _ => self.place(0),
            };
        }
        if let Some(number) = self.sometimes(3, rules::INTEGERS, depth) {
            return number;
        } else if self.careless(14) {
            return format!("({})", self.assignment(depth - 1));
        }
        let [a, b] = [(); 2].map(|()| self.expression(depth - 1));
        match self.random.u8(..32) {
            0..3 => self.place(depth),
            3..5 => format!("({}{a})", self.pick(&["-", "~", "!", "+"])),
            5..8 => format!("(({}){a})", self.pick(TYPES)),
            8..10 => format!("({a} ? {b} : {})", self.expression(depth - 1)),
            10..13 => format!(
                "({a} {} ({b}{}))",
                self.pick(&["<<", ">>", ">>"]),
                self.pick(&[" & K(7)", " & K(31)", " & K(3)", ""])
            ),
            13 => self.binary(&a, "*", &b),
            14 => format!("({a} {} {b})", self.pick(&["/", "%"])),
            15 if !self.in_helper && self.parts == 0 => {
                let c = self.expression(0);
                format!("h{}({})", self.seed, self.unsequenced([a, b, c]))
            }
            16 => format!(
                "__builtin_{}({a})",
                self.pick(&[
                    "popcount",
                    "popcountll",
                    "parity",
                    "ffs",
                    "ffsl",
                    "clz",
                    "ctzll",
                    "bswap16",
                    "bswap32",
                    "bswap64"
                ])
            ),
            17 => {
                let (ty, op) = (self.pick(&TYPES[2..]), self.pick(&["add", "sub", "add", "sub", "mul"]));
                format!("({{ {ty} r; __builtin_{op}_overflow(+{a}, +{b}, &r) ? ~r : r; }})")
            }
            18 if self.style == Style::Careless => format!("({a}, {b})"),
            19 if self.style == Style::Careless => format!("({a} ? (exit(0), 0) : {b})"),
            20 if self.style == Style::Careless => format!("(assume({a}), {b})"),
            _ => {
                let operator = self.pick(CHEAP_OPERATORS);
                self.binary(&a, operator, &b)
            }
        }
    }
}
