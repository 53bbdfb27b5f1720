//! A program of three narrow variables as a list of instructions, with a meaning of its own.

pub type Values = [i32; 3];

#[derive(Clone, Copy)]
pub struct Type {
    pub bits: u32,
    pub signed: bool,
}

impl Type {
    pub fn wrap(self, value: i32) -> i32 {
        let spare = 32 - self.bits;
        if self.signed { value << spare >> spare } else { value & ((1 << self.bits) - 1) }
    }

    pub fn spelled(self) -> String {
        format!("{}_BitInt({})", if self.signed { "" } else { "unsigned " }, self.bits)
    }
}

/// Computed in `int`. The generator keeps it too small to overflow.
#[derive(Clone)]
pub enum Expr {
    Number(i32),
    Variable(usize),
    Binary(&'static str, Box<[Expr; 2]>),
}

pub fn binary(a: Expr, op: &'static str, b: Expr) -> Expr {
    Expr::Binary(op, Box::new([a, b]))
}

impl Expr {
    pub fn value(&self, values: Values) -> i32 {
        let (op, [a, b]) = match self {
            Expr::Number(number) => return *number,
            Expr::Variable(variable) => return values[*variable],
            Expr::Binary(op, operands) => (*op, operands.each_ref().map(|operand| operand.value(values))),
        };
        match op {
            "+" => a + b,
            "-" => a - b,
            "*" => a * b,
            "/" => a / b,
            "%" => a % b,
            "&" => a & b,
            "^" => a ^ b,
            ">>" => a >> b,
            "<" => (a < b).into(),
            "<=" => (a <= b).into(),
            "==" => (a == b).into(),
            "!=" => (a != b).into(),
            "||" => (a != 0 || b != 0).into(),
            _ => unreachable!("{op}"),
        }
    }

    pub fn spelled(&self, names: [&str; 3]) -> String {
        match self {
            Expr::Number(number) => number.to_string(),
            Expr::Variable(variable) => format!("(int){}", names[*variable]),
            Expr::Binary(op, operands) => {
                format!("({} {op} {})", operands[0].spelled(names), operands[1].spelled(names))
            }
        }
    }
}

pub enum Instruction {
    Assign(usize, Expr),
    /// Goes to the instruction unless the condition holds. With no condition, it may go either way.
    Unless(Option<Expr>, usize),
    Jump(usize),
    /// Where an assertion may be put.
    Mark,
}

/// Its first variable starts as any value, and the others as those of `initial`.
pub struct Program {
    pub types: [Type; 3],
    pub initial: Values,
    pub instructions: Vec<Instruction>,
}
