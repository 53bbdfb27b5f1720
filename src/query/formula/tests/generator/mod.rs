//! Seeded C functions over all integer types, with branches, loops, jumps, arrays, pointers and calls, and if asked with
//! records, the heap and floats.

mod expression;
mod records;
mod rules;
mod statement;
mod template;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Every fault is one that UBSan or ASan reports.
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
    /// The parts of the language that the [`rules`] may use.
    parts: rules::Parts,
    /// The type of the elements of the arrays.
    cell: &'static str,
    /// The paths to the integers of the `struct`, as templates.
    members: Vec<String>,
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
            parts: 0,
            cell: "int",
            members: Vec::new(),
        }
    }

    /// The same functions, with the operands whose order C leaves open written the other way round.
    pub fn reversed(self) -> Generator {
        Generator { reversed: true, ..self }
    }

    /// Each case takes only some parts of the language, so that those meet often.
    pub fn with_memory(mut self) -> Generator {
        for _ in 0..self.random.u8(1..5) {
            self.parts |= *self.random.choice(rules::ALL_PARTS).unwrap();
        }
        self.parts |= if self.style == Style::Careless { rules::CARELESS } else { 0 };
        self
    }

    fn has_parts(&self) -> bool {
        self.parts != 0 && !self.in_helper
    }

    fn unsequenced(&self, mut operands: [String; 3]) -> String {
        if self.reversed {
            operands.reverse();
        }
        operands.join(", ")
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
        self.cell = cell;
        let helper = match self.parts {
            0 => self.function(&format!("h{seed}"), cell).0,
            _ => self.record_types() + &self.all_of(rules::DEFINITIONS),
        };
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
        let (result, arrays) = match self.parts {
            0 => (result, arrays),
            _ => ("unsigned long long", format!("{arrays}\n{}", self.all_of(rules::DECLARATIONS))),
        };
        let body = self.statements(if self.in_helper { 0 } else { 2 });
        let result_value = self.expression(2);
        let end = if self.careless(20) {
            String::new()
        } else if self.has_parts() {
            format!("unsigned long long sum = {result_value};\n{}return sum;", self.digest())
        } else {
            format!("return {result_value} ^ a ^ b ^ c ^ t[0] ^ t[2] ^ m[1][1];")
        };
        let parameters = [format!("{a} a"), format!("{b} b"), format!("{c} c")];
        let parameters = if self.in_helper { self.unsequenced(parameters) } else { parameters.join(", ") };
        (format!("{result} {name}({parameters}) {{\n{arrays}\n{body}{end}\n}}\n"), vec![a, b, c])
    }
}
