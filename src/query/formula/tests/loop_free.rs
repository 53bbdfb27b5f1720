//! Seeded programs with no loops, over the types and the constants that every width has.
//!
//! Some read what has no value, end without `return`, or depend on the order of operands.

use fastrand::Rng;

/// Two functions, of which the second may call the first, then statements and a claim.
pub fn program(seed: u64) -> String {
    let mut writer = Writer { random: Rng::with_seed(seed), functions: 0, in_function: true };
    let mut text = format!("int x; {} y;\n", writer.pick(&["int", "unsigned", "_Bool"]));
    for function in 0..2 {
        let [result, parameter, local] =
            [(); 3].map(|()| writer.pick(&["int", "unsigned", "unsigned", "_Bool"]));
        let value = if writer.rarely() { "" } else { writer.pick(&[" = a", " = 0", " = x"]) };
        let (first, second) = (writer.statement(2), writer.statement(0));
        let last = if writer.rarely() { String::new() } else { format!("return {};", writer.expression(1)) };
        // The second statement comes after the label, so it must not jump to it.
        let second = second.replace("goto end", "");
        text += &format!(
            "{result} f{function}({parameter} a) {{ {local} b{value}; {first} end: {second} {last} }}\n"
        );
        writer.functions += 1;
    }
    writer.in_function = false;
    let (statement, call, argument) = (writer.statement(1), writer.pick(&["f0", "f1"]), writer.expression(1));
    let claim = writer.pick(&["r != x", "r <= y", "r || x", "r != 1 || y", "r >= 0", "r != -1 || x < 0"]);
    text += &format!("{statement}\nint r = {call}({argument});\n{claim}");
    // Most widths can be checked singly only without `_Bool`.
    if writer.random.bool() { text } else { text.replace("_Bool", "int") }
}

struct Writer {
    random: Rng,
    /// How many may be called.
    functions: usize,
    in_function: bool,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn rarely(&mut self) -> bool {
        self.random.u8(..20) == 0
    }

    fn variable(&mut self) -> &'static str {
        self.pick(if self.in_function { &["a", "a", "b", "b", "x", "y"] } else { &["x", "y"] })
    }

    /// Functions seldom write globals, which would make the order of most calls matter.
    fn target(&mut self) -> &'static str {
        if self.in_function && !self.rarely() { self.pick(&["a", "b"]) } else { self.variable() }
    }

    fn statement(&mut self, depth: u32) -> String {
        match self.random.u8(if depth == 0 { 4..11 } else { 0..7 }) {
            0 | 1 => format!("if ({}) {{ {} }}", self.expression(1), self.statement(depth - 1)),
            2 => {
                let [then, otherwise] = [(); 2].map(|()| self.statement(depth - 1));
                format!("if ({}) {{ {then} }} else {{ {otherwise} }}", self.expression(1))
            }
            3 => format!("{} {}", self.statement(depth - 1), self.statement(depth - 1)),
            4 => format!("assume({});", self.expression(1)),
            5 if self.in_function => format!("return {};", self.expression(1)),
            7 if self.in_function => "goto end;".into(),
            8 => format!("assert({} || {});", self.variable(), self.expression(1)),
            _ => format!("{};", self.assignment(1)),
        }
    }

    fn assignment(&mut self, depth: u32) -> String {
        let (variable, operator) = (self.target(), self.pick(&["=", "=", "+=", "^=", "&="]));
        format!("{variable} {operator} {}", self.expression(depth))
    }

    fn expression(&mut self, depth: u32) -> String {
        if depth == 0 {
            return if self.random.u8(..4) == 0 {
                self.pick(&["0", "1", "-1", "INT_MAX"])
            } else {
                self.variable()
            }
            .into();
        }
        let [a, b] = [(); 2].map(|()| self.expression(depth - 1));
        match self.random.u8(..16) {
            0 => format!("({} ? {a} : {b})", self.expression(depth - 1)),
            1 if self.random.u8(..4) == 0 => format!("({})", self.assignment(depth - 1)),
            2 if self.random.u8(..4) == 0 => format!("({}{})", self.target(), self.pick(&["++", "--"])),
            3 => format!("{}({a})", self.pick(&["!", "~", "-", "(_Bool)", "(unsigned)"])),
            4..7 if self.functions > 0 => format!("f{}({a})", self.random.usize(..self.functions)),
            7 => format!("({{ int t = {a}; if ({b}) t = ~t; t; }})"),
            _ => format!(
                "({a} {} {b})",
                self.pick(&["+", "-", "&", "|", "^", "<", ">=", "==", "&&", "||", "=>", "<=>", ","])
            ),
        }
    }
}
