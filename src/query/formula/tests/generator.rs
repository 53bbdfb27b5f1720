//! Seeded C functions over all integer types, with branches, loops, jumps, arrays, pointers and calls.

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Every fault is one that UBSan reports.
    Sanitizable,
    /// Also side effects inside expressions, missing values, stray pointers, `assume` and `exit`.
    Careless,
}

/// A bound that covers every generated loop. With no refuter to close them, nested ones grow with the bound.
pub const UNROLL: u32 = 5;

const TYPES: &[&str] = &[
    "_Bool",
    "char",
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "int",
    "unsigned",
    "unsigned",
    "long",
    "unsigned long",
    "long long",
    "unsigned long long",
];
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

pub struct Case {
    /// The definitions. Each literal stands in `K(...)`, so that a compiler can be kept from folding it.
    pub functions: String,
    pub name: String,
    pub parameters: Vec<&'static str>,
}

impl Case {
    /// A source whose inputs are the arguments, and whose value is the result.
    pub fn source(&self) -> String {
        let inputs: String =
            self.parameters.iter().enumerate().map(|(at, ty)| format!("{ty} x{at}; ")).collect();
        format!("#define K(k) k\n{}{inputs}\n{}(x0, x1, x2)", self.functions, self.name)
    }
}

pub struct Generator {
    random: fastrand::Rng,
    seed: u64,
    style: Style,
    /// The scalars in scope that may be written.
    variables: Vec<String>,
    counters: Vec<String>,
    /// The jumps that may be made from here, as the text after `if (condition`.
    jumps: Vec<String>,
    names: u32,
    in_helper: bool,
    in_loop: bool,
    reversed: bool,
}

impl Generator {
    pub fn new(seed: u64, style: Style) -> Generator {
        let random = fastrand::Rng::with_seed(seed);
        Generator {
            random,
            seed,
            style,
            variables: Vec::new(),
            counters: Vec::new(),
            jumps: Vec::new(),
            names: 0,
            in_helper: true,
            in_loop: false,
            reversed: false,
        }
    }

    /// The same functions, with the operands whose order C leaves open written the other way round.
    pub fn reversed(self) -> Generator {
        Generator { reversed: true, ..self }
    }

    fn unsequenced(&self, mut operands: [String; 3]) -> String {
        if self.reversed {
            operands.reverse();
        }
        operands.join(", ")
    }

    fn binary(&self, a: &str, operator: &str, b: &str) -> String {
        let mirrored = match operator {
            "+" | "*" | "&" | "|" | "^" | "==" | "!=" => operator.into(),
            "<" | "<=" => operator.replace('<', ">"),
            ">" | ">=" => operator.replace('>', "<"),
            _ => return format!("({a} {operator} {b})"),
        };
        if self.reversed { format!("({b} {mirrored} {a})") } else { format!("({a} {operator} {b})") }
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn careless(&mut self, one_in: u8) -> bool {
        self.style == Style::Careless && self.random.u8(..one_in) == 0
    }

    pub fn case(mut self) -> Case {
        let (seed, cell) = (self.seed, self.pick(&TYPES[1..]));
        let global = if self.style == Style::Careless { "int g = 1;\n" } else { "" };
        let helper = self.function(&format!("h{seed}"), cell).0;
        self.in_helper = false;
        let (main, parameters) = self.function(&format!("f{seed}"), cell);
        Case { functions: format!("{global}{helper}{main}"), name: format!("f{seed}"), parameters }
    }

    fn function(&mut self, name: &str, cell: &str) -> (String, Vec<&'static str>) {
        let [result, a, b, c] = [(); 4].map(|()| self.pick(TYPES));
        self.variables = ["a", "b", "c"].map(String::from).into();
        if self.style == Style::Careless {
            self.variables.push("g".into());
        }
        let arrays = format!("{cell} t[4] = {{a, b, [3] = c}}, m[2][3] = {{{{c, 7}}, {{b}}}}, *p = t + 1;");
        let body = self.statements(if self.in_helper { 0 } else { 2 });
        let result_value = self.expression(2);
        let end = if self.careless(20) {
            String::new()
        } else {
            format!("return {result_value} ^ a ^ b ^ c ^ t[0] ^ t[2] ^ m[1][1];")
        };
        let parameters = [format!("{a} a"), format!("{b} b"), format!("{c} c")];
        let parameters = if self.in_helper { self.unsequenced(parameters) } else { parameters.join(", ") };
        (format!("{result} {name}({parameters}) {{\n{arrays}\n{body}{end}\n}}\n"), vec![a, b, c])
    }

    fn statements(&mut self, depth: u32) -> String {
        (0..self.random.u8(1..4)).map(|_| self.statement(depth) + "\n").collect()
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
        if self.careless(12) {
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

    fn assignment(&mut self, depth: u32) -> String {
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

    fn place(&mut self, depth: u32) -> String {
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

    fn expression(&mut self, depth: u32) -> String {
        if depth == 0 {
            return match self.random.u8(..8) {
                0 | 1 => format!("K({})", self.pick(LITERALS)),
                2 if !self.counters.is_empty() => self.random.choice(&self.counters).unwrap().clone(),
                _ => self.place(0),
            };
        }
        if self.careless(14) {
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
            15 if !self.in_helper => {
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
