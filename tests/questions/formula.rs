//! Random formulas over two inputs, and their values by an evaluator that shares nothing with bitproof.

use bitproof::Options;
use fastrand::Rng;
use serde_json::json;

pub const ALL_OPERATORS: &[&str] =
    &["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "<", "<=", "==", "!=", "&&", "||"];

pub enum Expr {
    Input(usize),
    Number(i64),
    Unary(&'static str, Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    Choice(Box<[Expr; 3]>),
}

impl Expr {
    /// `*k` and `<<k` stand for those operators with a constant on the right.
    pub fn random(random: &mut Rng, operators: &[&'static str], depth: u32, most: i64) -> Expr {
        let part = |random: &mut Rng| Expr::random(random, operators, depth - 1, most);
        match if depth == 0 { random.u8(..3) } else { random.u8(1..16) } {
            0 => Expr::Number(random.i64(0..=most)),
            1 | 2 => Expr::Input(random.usize(..2)),
            3 | 4 => Expr::Unary(random.choice(["-", "~", "!"]).unwrap(), part(random).into()),
            5 => Expr::Choice([(); 3].map(|()| part(random)).into()),
            _ => match *random.choice(operators).unwrap() {
                "*k" => Expr::Binary("*", [part(random), Expr::Number(random.i64(0..=most))].into()),
                "<<k" => Expr::Binary("<<", [part(random), Expr::Number(random.i64(0..3))].into()),
                operator => Expr::Binary(operator, [part(random), part(random)].into()),
            },
        }
    }

    /// `None` if it is undefined. Constants are taken modulo 2^width.
    pub fn value(&self, inputs: [i64; 2], width: u32, wraps: bool) -> Option<i64> {
        let of = |expr: &Expr| expr.value(inputs, width, wraps);
        let wrapped = |value: i64| value << (64 - width) >> (64 - width);
        let fitted = |value: i64| (wraps || wrapped(value) == value).then(|| wrapped(value));
        match self {
            Expr::Input(position) => Some(inputs[*position]),
            Expr::Number(value) => Some(wrapped(*value)),
            Expr::Unary("-", a) => fitted(-of(a)?),
            Expr::Unary("~", a) => Some(!of(a)?),
            Expr::Unary(_, a) => Some((of(a)? == 0).into()),
            Expr::Choice(parts) => of(&parts[if of(&parts[0])? != 0 { 1 } else { 2 }]),
            Expr::Binary("&&", parts) => Some((of(&parts[0])? != 0 && of(&parts[1])? != 0).into()),
            Expr::Binary("||", parts) => Some((of(&parts[0])? != 0 || of(&parts[1])? != 0).into()),
            Expr::Binary(operator, parts) => match (*operator, of(&parts[0])?, of(&parts[1])?) {
                ("/" | "%", a, b) if b == 0 || wrapped(a / b) != a / b => None,
                ("<<" | ">>", _, b) if b < 0 || b >= width.into() => None,
                ("<<", a, _) if a < 0 && !wraps => None,
                ("<<", a, b) => fitted(a << b),
                (">>", a, b) => Some(a >> b),
                ("+", a, b) => fitted(a + b),
                ("-", a, b) => fitted(a - b),
                ("*", a, b) => fitted(a * b),
                ("/", a, b) => Some(a / b),
                ("%", a, b) => Some(a % b),
                ("&", a, b) => Some(a & b),
                ("|", a, b) => Some(a | b),
                ("^", a, b) => Some(a ^ b),
                ("<", a, b) => Some((a < b).into()),
                ("<=", a, b) => Some((a <= b).into()),
                ("==", a, b) => Some((a == b).into()),
                (_, a, b) => Some((a != b).into()),
            },
        }
    }
}

impl std::fmt::Display for Expr {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Expr::Input(position) => formatter.write_str(["x", "y"][*position]),
            Expr::Number(value) => write!(formatter, "{value}"),
            Expr::Unary(operator, a) => write!(formatter, "({operator}{a})"),
            Expr::Binary(operator, parts) => write!(formatter, "({} {operator} {})", parts[0], parts[1]),
            Expr::Choice(parts) => write!(formatter, "({} ? {} : {})", parts[0], parts[1], parts[2]),
        }
    }
}

/// In the order of their bits read as unsigned numbers.
pub fn values(width: u32) -> impl Iterator<Item = i64> + Clone {
    (0..1i64 << width).map(move |bits| bits << (64 - width) >> (64 - width))
}

pub fn pairs(width: u32) -> impl Iterator<Item = [i64; 2]> {
    values(width).flat_map(move |x| values(width).map(move |y| [x, y]))
}

pub struct Formula {
    pub expr: Expr,
    pub width: u32,
    wraps: bool,
}

impl Formula {
    pub fn seeded(seed: u64) -> Formula {
        let mut random = Rng::with_seed(seed);
        let width = random.u32(3..=5);
        Formula { expr: Expr::random(&mut random, ALL_OPERATORS, 3, 3), width, wraps: random.bool() }
    }

    pub fn source(&self) -> String {
        format!("int x, y; {}", self.expr)
    }

    pub fn options(&self) -> Options {
        crate::options(
            json!({ "width": self.width, "overflow": if self.wraps { "wrap" } else { "undefined" } }),
        )
    }

    pub fn value(&self, inputs: [i64; 2]) -> Option<i64> {
        self.expr.value(inputs, self.width, self.wraps)
    }

    pub fn holds(&self, inputs: [i64; 2]) -> bool {
        self.value(inputs).is_some_and(|value| value != 0)
    }
}

pub fn inputs_of(model: &serde_json::Value) -> [i64; 2] {
    ["x", "y"].map(|name| crate::number(&model[name]))
}
