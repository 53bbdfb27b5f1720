//! Branches, loops, jumps and assignments.

use super::{Generator, TYPES, rules};

impl Generator {
    pub(super) fn statements(&mut self, depth: u32) -> String {
        (0..self.random.u8(1..4) + u8::from(self.has_parts() && depth == 2))
            .map(|_| self.statement(depth) + "\n")
            .collect()
    }

    fn block(&mut self, depth: u32) -> String {
        let outer = self.variables.len();
        let block = format!("{{\n{}}}", self.statements(depth - 1));
        self.variables.truncate(outer);
        block
    }

    fn statement(&mut self, depth: u32) -> String {
        self.names += 1;
        let name = format!("v{}", self.names);
        if let Some(statement) = self.sometimes(2, rules::STATEMENTS, 2) {
            return statement;
        } else if self.careless(12) {
            let step = self.pick(&["p++;", "p--;", "p += a & 1;", "p = t + (b & 3);"]);
            let condition = self.expression(1);
            let choices = [
                step.into(),
                format!("assume({condition});"),
                format!("assert({condition});"),
                format!("if ({condition}) exit(0);"),
            ];
            return self.random.choice(choices).unwrap();
        }
        match self.random.u8(..if depth == 0 { 6 } else { 14 }) {
            3 if !self.jumps.is_empty() => {
                let condition = self.expression(1);
                format!("if ({condition}{}", self.random.choice(&self.jumps).unwrap())
            }
            11..14 => self.jumping(&name, depth),
            0 => {
                let (ty, value) = (self.pick(TYPES), self.expression(2));
                self.variables.push(name.clone());
                if self.careless(3) {
                    format!("{ty} {name}; if ({value}) {name} = 1;")
                } else {
                    format!("{ty} {name} = {value};")
                }
            }
            1 if self.in_loop => {
                format!("if ({}) {};", self.expression(1), self.pick(&["break", "continue"]))
            }
            2 if self.random.bool() => format!("if ({}) return {};", self.expression(1), self.expression(1)),
            1..6 => self.assignment(2) + ";",
            6 => format!("if ({}) {}", self.expression(2), self.block(depth)),
            7 => format!("if ({}) {} else {}", self.expression(2), self.block(depth), self.block(depth)),
            8 => {
                let labels = ["case 0:", "case 1: case -1:", "default:", "case 3:"];
                let value = self.expression(1);
                let mut arms = String::new();
                for label in labels {
                    if self.random.u8(..4) > 0 {
                        arms += &format!(
                            "{label} {} {}\n",
                            self.block(depth),
                            self.pick(&["break;", "break;", ""])
                        );
                    }
                }
                format!("switch ({value} % K(4)) {{\n{arms}}}")
            }
            _ => self.repetition(&name, depth),
        }
    }

    /// No jump passes a declaration whose variable is then used, since no sanitizer would see that.
    fn jumping(&mut self, name: &str, depth: u32) -> String {
        let (kind, condition) = (self.random.u8(..5), self.expression(1));
        let outer = self.jumps.len();
        match kind {
            0 => self.jumps.push(format!(") goto {name};")),
            1 | 2 => self.jumps.push(format!(" && ++{name} < 3) goto {name};")),
            _ => {}
        }
        let [a, b] = [(); 2].map(|()| self.block(depth));
        self.jumps.truncate(outer);
        let again = format!("if (++{name} < 3 && {condition}) goto {name};");
        match kind {
            0 => format!("{{ if ({condition}) goto {name}; {a} {b} {name}:; }}"),
            1 => format!("{{ int {name} = 0; {a} {name}: {b} {again} }}"),
            2 => format!(
                "{{ int {name} = 0; if (b & 1) {{ int n = 1; {a} {name}: n = 2; {b} c ^= n; }} {again} }}"
            ),
            3 => format!(
                "{{ int {name} = 0; if ({condition}) goto {name}; for (; {name} < 2; {name}++) {{ {a} {name}: {b} }} }}"
            ),
            _ => format!(
                "switch (c & 3) {{ case 0: if ({condition}) {{ {a} case 1: b ^= 1; }} else {{ default: {b} }} }}"
            ),
        }
    }

    fn repetition(&mut self, counter: &str, depth: u32) -> String {
        let limit = if self.random.bool() { "3".into() } else { format!("({} & 3)", self.expression(0)) };
        let outer = std::mem::replace(&mut self.in_loop, true);
        self.counters.push(counter.into());
        let body = self.block(depth);
        self.counters.pop();
        self.in_loop = outer;
        match self.random.u8(..4) {
            0 => format!("{{ int {counter} = 0; do {body} while (++{counter} < {limit}); }}"),
            1 => {
                format!("{{ int {counter} = -1; while (1) {{ if (++{counter} >= {limit}) break; {body} }} }}")
            }
            _ => format!("for (int {counter} = 0; {counter} < {limit}; {counter}++) {body}"),
        }
    }

    pub(super) fn assignment(&mut self, depth: u32) -> String {
        let target = self.place(depth.min(1));
        match self.random.u8(..12) {
            0 => format!("{target}{}", self.pick(&["++", "--"])),
            1 => format!("{}{target}", self.pick(&["++", "--"])),
            2 => format!("{target} {} {} & K(7)", self.pick(&["<<=", ">>=", "*="]), self.expression(depth)),
            3 if self.random.bool() => {
                format!("{target} {} {}", self.pick(&["/=", "%="]), self.expression(depth))
            }
            _ => format!(
                "{target} {} {}",
                self.pick(&["=", "=", "+=", "-=", "^=", "|=", "&="]),
                self.expression(depth)
            ),
        }
    }
}
