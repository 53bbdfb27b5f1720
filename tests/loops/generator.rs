//! Writes a program as instructions and as C side by side, and then chooses its assertions from its states.

use crate::program::{Expr, Instruction, Program, Type, Values, binary};
use crate::states::States;
use fastrand::Rng;

const MAX_STATES: usize = 40_000;
const TRIES_FOR_A_TRUTH: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Each assertion holds.
    Safe,
    /// As a safe one, but for one assertion that fails only in the deepest state at its place.
    Planted,
    /// One assertion is chosen blindly.
    Any,
}

pub struct Case {
    pub source: String,
    pub is_safe: bool,
    pub always_ends: bool,
}

/// Where the variables live: their names, and the text before the body. `X`, `Y` and `Z` stand for their types.
const HOMES: [([&str; 3], &str); 5] = [
    (["x", "y", "z"], "void f(X x) { Y y; Z z;"),
    (["x", "y", "z"], "Y y; Z z; void f(X x) {"),
    (["x", "s.y", "s.z"], "void f(X x) { struct { Y y; Z z; } s;"),
    (["(*p)", "y", "a[1]"], "void f(X x) { X *p = &x; Y y; Z a[2];"),
    (["x", "h->y", "h->z"], "void f(X x) { struct { Y y; Z z; } *h = malloc(sizeof *h); if (!h) return;"),
];

struct Generator {
    random: Rng,
    names: [&'static str; 3],
    instructions: Vec<Instruction>,
    /// A mark stands in it as `@NUMBER@`.
    text: String,
    /// For each loop around this point, the jumps that leave it.
    breaks: Vec<Vec<usize>>,
    loops: u32,
}

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn variable(&mut self) -> Expr {
        Expr::Variable(self.random.usize(..3))
    }

    fn operand(&mut self) -> Expr {
        if self.random.bool() {
            self.variable()
        } else {
            Expr::Number(self.pick(&[0, 1, 1, 2, 3, 7, 10, 15, 100, -1]))
        }
    }

    fn expr(&mut self) -> Expr {
        match self.random.u32(..6) {
            0..3 => self.variable(),
            3 => binary(
                self.variable(),
                self.pick(&["/", "%", ">>", "*", "&"]),
                Expr::Number(self.random.i32(1..5)),
            ),
            _ => binary(self.variable(), self.pick(&["+", "+", "-", "-", "*", "^", "&"]), self.operand()),
        }
    }

    fn comparison(&mut self) -> Expr {
        let (op, a, b) = (self.pick(&["<", "<", "<=", "==", "!="]), self.expr(), self.operand());
        if self.random.bool() { binary(a, op, b) } else { binary(b, op, a) }
    }

    fn assign(&mut self, variable: usize, expr: Expr) {
        self.text += &format!("{} = {};\n", self.names[variable], expr.spelled(self.names));
        self.instructions.push(Instruction::Assign(variable, expr));
    }

    fn mark(&mut self) {
        self.text += &format!("@{}@", self.instructions.len());
        self.instructions.push(Instruction::Mark);
    }

    /// Gives the instruction, whose target is still open, and the condition in C.
    fn branch(&mut self, condition: Option<Expr>) -> (usize, String) {
        let text =
            condition.as_ref().map_or("nondet_int()".into(), |condition| condition.spelled(self.names));
        self.instructions.push(Instruction::Unless(condition, 0));
        (self.instructions.len() - 1, text)
    }

    fn land(&mut self, jump: usize) {
        let here = self.instructions.len();
        let (Instruction::Unless(_, to) | Instruction::Jump(to)) = &mut self.instructions[jump] else {
            unreachable!()
        };
        *to = here;
    }

    fn statement(&mut self, depth: u32) {
        let variable = self.random.usize(..3);
        match self.random.u32(..10) {
            0 | 1 if depth < 2 => {
                let condition = (self.random.u32(..4) > 0).then(|| self.comparison());
                let (skip, condition) = self.branch(condition);
                self.text += &format!("if ({condition}) {{\n");
                self.statement(depth + 1);
                if let Some(breaks) = self.breaks.last_mut().filter(|_| self.random.u32(..4) == 0) {
                    breaks.push(self.instructions.len());
                    self.text += &format!("goto out{};\n", breaks[0]);
                    self.instructions.push(Instruction::Jump(0));
                }
                self.text += "}\n";
                self.land(skip);
            }
            2 if depth < 2 && self.loops < 2 => self.repeat(depth),
            3 | 4 => {
                let expr = self.expr();
                self.assign(variable, expr);
            }
            _ => {
                let step = binary(Expr::Variable(variable), self.pick(&["+", "+", "-"]), self.operand());
                self.assign(variable, step);
            }
        }
    }

    fn repeat(&mut self, depth: u32) {
        self.loops += 1;
        let counter = self.random.usize(1..3);
        let condition = match self.random.u32(..6) {
            0 => None,
            1 => Some(self.comparison()),
            _ => Some(binary(Expr::Variable(counter), self.pick(&["<", "<", "<=", "!="]), Expr::Variable(0))),
        };
        let (head, condition) = self.branch(condition);
        let (opening, closing) = match self.random.u32(..4) {
            0 => (format!("head{head}: if ({condition}) {{"), format!("goto head{head}; }}")),
            1 => (format!("for (;;) {{ if (!{condition}) break;"), "}".into()),
            _ => (format!("while ({condition}) {{"), "}".into()),
        };
        self.text += &format!("{opening}\n");
        self.breaks.push(vec![head]);
        self.mark();
        for _ in 0..self.random.u32(1..3) {
            self.statement(depth + 1);
        }
        let step = Expr::Number(self.pick(&[1, 1, 1, 2, 3]));
        self.assign(counter, binary(Expr::Variable(counter), "+", step));
        self.instructions.push(Instruction::Jump(head));
        self.breaks.pop().unwrap().into_iter().for_each(|jump| self.land(jump));
        self.text += &format!("{closing}\nout{head}:;\n");
        self.mark();
    }

    /// Something that holds of all these values, and not of all others.
    fn truth(&mut self, all: &[Values], types: [Type; 3]) -> Option<Expr> {
        (0..TRIES_FOR_A_TRUTH).find_map(|turn| {
            let first = self.comparison();
            let claim = if turn % 4 == 3 { binary(first, "||", self.comparison()) } else { first };
            let can_fail = (0..20).any(|_| claim.value(types.map(|ty| ty.wrap(self.random.i32(..)))) == 0);
            (can_fail && all.iter().all(|&values| claim.value(values) != 0)).then_some(claim)
        })
    }
}

fn other_than(values: Values) -> Expr {
    let differs =
        [0, 1, 2].map(|variable| binary(Expr::Variable(variable), "!=", Expr::Number(values[variable])));
    differs.into_iter().reduce(|a, b| binary(a, "||", b)).unwrap()
}

fn attempt(mut random: Rng, kind: Kind) -> Option<Case> {
    let types = [(); 3].map(|()| Type { bits: random.u32(4..=8), signed: random.u32(..3) == 0 });
    let (initial, (names, opening)) =
        ([0, random.i32(0..2), random.i32(0..4)], random.choice(HOMES).unwrap());
    let mut text = ["X", "Y", "Z"]
        .iter()
        .zip(types)
        .fold(opening.to_string(), |text, (name, ty)| text.replace(name, &ty.spelled()));
    text += &format!("\n{} = {}; {} = {};\n", names[1], initial[1], names[2], initial[2]);
    let mut generator =
        Generator { random, names, instructions: Vec::new(), text, breaks: Vec::new(), loops: 0 };
    generator.repeat(0);
    generator.statement(0);
    let program = Program { types, initial, instructions: std::mem::take(&mut generator.instructions) };
    let states = States::of(&program, MAX_STATES)?;

    let is_mark = |&at: &usize| matches!(program.instructions[at], Instruction::Mark);
    let marks: Vec<usize> = (0..program.instructions.len()).filter(is_mark).collect();
    let (chosen, mut source, mut is_safe) = (generator.pick(&marks), generator.text.clone() + "}\n", true);
    for mark in marks {
        let all = states.at(mark);
        let claim = match kind {
            Kind::Planted if mark == chosen => Some(other_than(*all.last()?)),
            Kind::Any if mark == chosen => Some(generator.comparison()),
            _ => generator.truth(&all, types),
        };
        is_safe &= claim.iter().all(|claim| all.iter().all(|&values| claim.value(values) != 0));
        let assertion = claim.map(|claim| format!("assert({});\n", claim.spelled(names)));
        source = source.replace(&format!("@{mark}@"), &assertion.unwrap_or_default());
    }
    Some(Case { source, is_safe, always_ends: states.always_end() })
}

pub fn generate(seed: u64, kind: Kind) -> Case {
    let mut random = Rng::with_seed(seed);
    std::iter::repeat_with(|| attempt(random.fork(), kind)).flatten().next().unwrap()
}
