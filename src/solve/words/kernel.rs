//! Each operation as a loop over lanes that compiles to SIMD. Registers hold values zero-extended to the lane.

use crate::base::word::low_mask;
use crate::term::{Binary, Op, Term};

pub const LANES: usize = 256;

#[derive(Clone, Copy)]
pub struct Instruction {
    /// Operands are registers.
    pub op: Op,
    pub width: u32,
    /// The width of the last operand.
    pub operand_width: u32,
    /// The value of the last operand, if it is a constant.
    pub constant: Option<u64>,
    pub result: usize,
}

#[derive(Clone)]
#[repr(align(64))]
pub struct Register<Lane>(pub [Lane; LANES]);

impl Instruction {
    /// In units of one addition.
    pub fn cost(&self) -> u64 {
        match self.op {
            Op::Binary(Binary::Udiv | Binary::Urem | Binary::Sdiv | Binary::Srem, ..) if self.width > 32 => {
                40
            }
            Op::Binary(Binary::Udiv | Binary::Urem | Binary::Sdiv | Binary::Srem, ..) => 10,
            Op::Binary(Binary::SmulOverflows | Binary::UmulOverflows, ..) => 6,
            _ => 1,
        }
    }
}

/// Exact for operands of up to 32 bits, and unlike integer division it has a vector instruction.
#[inline(always)]
fn quotient_by_float(a: u32, b: u32) -> u32 {
    const INTEGER_BITS_COME_LOWEST: f64 = (1u64 << 52) as f64;
    let quotient = ((f64::from(a) / f64::from(b)).floor() + INTEGER_BITS_COME_LOWEST).to_bits() as u32;
    if b == 0 { u32::MAX } else { quotient }
}

macro_rules! for_lanes {
    ($out:ident, $read:ident, $lane:ty, $mask:ident, |$($operand:ident),*| $value:expr) => {{
        $(let $operand = $read($operand);)*
        for lane in 0..LANES {
            $(let $operand = $operand[lane];)*
            $out.0[lane] = ($value) as $lane & $mask;
        }
    }};
}

/// Defines the function that runs the instructions, and gives the first lane where the goal is true.
macro_rules! define_execute {
    ($name:ident, $lane:ty, $signed:ty, $double:ty, $signed_double:ty) => {
        #[inline(always)]
        pub fn $name(
            instructions: &[Instruction],
            registers: &mut [Register<$lane>],
            goal: usize,
        ) -> Option<usize> {
            for &Instruction { op, width, operand_width, constant, result } in instructions {
                let (below, rest) = registers.split_at_mut(result);
                let (out, above) = rest.split_first_mut()?;
                let read = |operand: Term| match operand.index().checked_sub(result + 1) {
                    Some(at) => &above[at].0,
                    None => &below[operand.index()].0,
                };
                let (mask, spare) = (low_mask(width) as $lane, <$lane>::BITS - operand_width);
                let signed = |value: $lane| (value << spare) as $signed >> spare;
                let magnitude = |value: $lane| signed(value).unsigned_abs();
                let negated_if =
                    |value: $lane, sign: $lane| if signed(sign) < 0 { value.wrapping_neg() } else { value };
                macro_rules! each {
                    (|$a:ident| $value:expr) => {
                        for_lanes!(out, read, $lane, mask, |$a| $value)
                    };
                    (|$a:ident, $b:ident| $value:expr) => {
                        for_lanes!(out, read, $lane, mask, |$a, $b| $value)
                    };
                }
                macro_rules! dividing {
                    (|$a:ident, $b:ident, $divide:ident| $value:expr) => {
                        if <$lane>::BITS == 32 || width <= 32 {
                            let $divide = |a: $lane, b: $lane| quotient_by_float(a as u32, b as u32) as $lane;
                            each!(|$a, $b| $value)
                        } else {
                            let $divide = |a: $lane, b: $lane| a.checked_div(b).unwrap_or(<$lane>::MAX);
                            each!(|$a, $b| $value)
                        }
                    };
                }
                let (limit, count) = (
                    width as $lane,
                    constant.filter(|&count| count < width.into()).map(|count| count as u32),
                );
                match op {
                    Op::Constant(_) | Op::Variable(_) | Op::Exists(..) => {
                        unreachable!("only operations are compiled")
                    }
                    Op::Not(a) => each!(|a| !a),
                    Op::Neg(a) => each!(|a| a.wrapping_neg()),
                    Op::Ite(condition, a, b) => for_lanes!(out, read, $lane, mask, |condition, a, b| b
                        ^ (a ^ b) & condition.wrapping_neg()),
                    Op::Concat(high, low) => each!(|high, low| high << operand_width | low),
                    Op::Extract(a, low) => each!(|a| a >> low),
                    Op::ZeroExtend(a) => each!(|a| a),
                    Op::SignExtend(a) => each!(|a| signed(a)),
                    Op::Binary(kind, a, b) => match (kind, count) {
                        (Binary::And, _) => each!(|a, b| a & b),
                        (Binary::Or, _) => each!(|a, b| a | b),
                        (Binary::Xor, _) => each!(|a, b| a ^ b),
                        (Binary::Add, _) => each!(|a, b| a.wrapping_add(b)),
                        (Binary::Sub, _) => each!(|a, b| a.wrapping_sub(b)),
                        (Binary::Mul, _) => each!(|a, b| a.wrapping_mul(b)),
                        (Binary::Udiv, _) => dividing!(|a, b, divide| divide(a, b)),
                        (Binary::Urem, _) => {
                            dividing!(|a, b, divide| a.wrapping_sub(divide(a, b).wrapping_mul(b)))
                        }
                        (Binary::Sdiv, _) => {
                            dividing!(|a, b, divide| negated_if(divide(magnitude(a), magnitude(b)), a ^ b))
                        }
                        (Binary::Srem, _) => dividing!(|a, b, divide| {
                            a.wrapping_sub(
                                negated_if(divide(magnitude(a), magnitude(b)), a ^ b).wrapping_mul(b),
                            )
                        }),
                        (Binary::Shl, Some(count)) => each!(|a| a << count),
                        (Binary::Lshr, Some(count)) => each!(|a| a >> count),
                        (Binary::Ashr, Some(count)) => each!(|a| signed(a) >> count),
                        (Binary::Shl, _) => {
                            each!(|a, b| if b < limit { a.wrapping_shl(b as u32) } else { 0 })
                        }
                        (Binary::Lshr, _) => {
                            each!(|a, b| if b < limit { a.wrapping_shr(b as u32) } else { 0 })
                        }
                        (Binary::Ashr, _) => each!(|a, b| signed(a).wrapping_shr(b.min(limit - 1) as u32)),
                        (Binary::Eq, _) => each!(|a, b| a == b),
                        (Binary::Ult, _) => each!(|a, b| a < b),
                        (Binary::Slt, _) => each!(|a, b| signed(a) < signed(b)),
                        (Binary::SaddOverflows, _) => {
                            each!(|a, b| (!(a ^ b) & (a ^ a.wrapping_add(b))) >> (operand_width - 1))
                        }
                        (Binary::SsubOverflows, _) => {
                            each!(|a, b| ((a ^ b) & (a ^ a.wrapping_sub(b))) >> (operand_width - 1))
                        }
                        (Binary::SmulOverflows, _) => each!(|a, b| {
                            let product =
                                <$signed_double>::from(signed(a)) * <$signed_double>::from(signed(b));
                            product != <$signed_double>::from(signed(product as $lane))
                        }),
                        (Binary::UmulOverflows, _) => {
                            each!(|a, b| (<$double>::from(a) * <$double>::from(b)) >> operand_width != 0)
                        }
                    },
                }
            }
            let truths = &registers[goal].0;
            if truths.iter().fold(0, |any, truth| any | truth) == 0 {
                None
            } else {
                truths.iter().position(|&truth| truth != 0)
            }
        }
    };
}

define_execute!(execute_narrow, u32, i32, u64, i64);
define_execute!(execute_wide, u64, i64, u128, i128);
