//! Operands that reach the corners of a format, and what the host's own floats make of them.

use super::{Arithmetic, Format, Rounding};
use crate::base::word::{Word, low_mask};
use fastrand::Rng;
use std::cmp::Ordering;
use std::hint::black_box;

pub const ARITHMETIC: [Arithmetic; 5] =
    [Arithmetic::Add, Arithmetic::Subtract, Arithmetic::Multiply, Arithmetic::Divide, Arithmetic::Remainder];
pub const ROUNDINGS: [Rounding; 5] =
    [Rounding::Down, Rounding::Up, Rounding::TowardZero, Rounding::NearestEven, Rounding::NearestAway];

fn pattern(format: Format, negative: bool, biased: i64, leading: bool, fraction: u64) -> Word {
    let fraction = fraction & low_mask(format.fraction_bits());
    let stored = Word::new(format.stored_bits(), u64::from(leading) << format.fraction_bits() | fraction);
    Word::from_bool(negative).concat(&Word::from_i64(format.exponent, biased)).concat(&stored)
}

/// Zeros, the ends of each range, infinities, NaNs of both kinds, and x87's odd encodings.
pub fn edges(format: Format) -> Vec<Word> {
    let (bias, half) = (format.bias(), format.quiet_bit());
    let top = 2 * bias + 1;
    let mut fields =
        vec![(0, 0), (0, 1), (0, !0), (1, 0), (bias - 1, 0), (bias, 0), (bias, half), (bias, !0)];
    fields.extend([(top - 1, !0), (top, 0), (top, 1), (top, half), (top, half + 2)]);
    let mut edges = Vec::new();
    for negative in [false, true] {
        edges.extend(
            fields.iter().map(|&(biased, rest)| pattern(format, negative, biased, biased != 0, rest)),
        );
        if format.explicit_one {
            let odd = [(0, 0), (bias, 0), (bias, half), (top, 0), (top, !0)];
            edges.extend(odd.map(|(biased, rest)| pattern(format, negative, biased, biased == 0, rest)));
        }
    }
    edges
}

/// Long runs of equal bits make ties and carries, which uniform bits seldom do.
pub fn runs(width: u32, random: &mut Rng) -> Word {
    let start = if random.bool() { Word::random(width, random) } else { Word::zero(width) };
    let start = start.lshr(random.u32(..width) * random.u32(..2)).shl(random.u32(..width) * random.u32(..2));
    (0..random.u32(..4)).fold(start, |word, _| word.xor(&Word::low_ones(width, random.u32(..=width))))
}

fn near(format: Format, biased: i64, random: &mut Rng) -> Word {
    let reach = if random.bool() { 2 } else { i64::from(format.precision) + 3 };
    let biased = (biased + random.i64(-reach..=reach)).clamp(0, 2 * format.bias());
    pattern(format, random.bool(), biased, biased != 0, runs(format.fraction_bits(), random).low_u64())
}

fn some_value(format: Format, random: &mut Rng) -> Word {
    let bias = format.bias();
    let narrower = [Format::SINGLE.bias(), Format::DOUBLE.bias()][random.usize(..2)];
    let anywhere = random.i64(..=2 * bias).rem_euclid(2 * bias);
    let centres = [0, bias, bias + 32, bias + 64, 2 * bias, bias - narrower, bias + narrower, anywhere];
    near(format, centres[random.usize(..centres.len())], random)
}

/// The edges, and `count` more.
pub fn values(format: Format, count: usize) -> Vec<Word> {
    let mut random = Rng::with_seed(1);
    edges(format).into_iter().chain((0..count).map(|_| some_value(format, &mut random))).collect()
}

/// All pairs of edges, and `count` more. Many overlap, or have a product or quotient near an end of the range.
pub fn pairs(format: Format, count: usize) -> Vec<[Word; 2]> {
    let (edges, mut random, bias) = (edges(format), Rng::with_seed(2), format.bias());
    let mut pairs: Vec<_> = edges.iter().flat_map(|a| edges.iter().map(|b| [a.clone(), b.clone()])).collect();
    pairs.extend((0..count).map(|_| {
        let a = some_value(format, &mut random);
        let own = a.extract(format.stored_bits(), format.exponent).low_u64() as i64;
        let centres = [own, own, own, bias - own, 3 * bias - own, own + bias, own - bias, bias];
        [a, near(format, centres[random.usize(..centres.len())], &mut random)]
    }));
    pairs
}

/// A signed exponent of 32 bits for `scale`, which often takes `a` to an end of the range.
pub fn some_exponent(format: Format, a: &Word, random: &mut Rng) -> Word {
    let own = a.extract(format.stored_bits(), format.exponent).low_u64() as i64;
    let centres = [0, -own, 2 * format.bias() - own, runs(32, random).low_u64() as i64];
    let reach = i64::from(format.precision) + 3;
    Word::from_i64(32, centres[random.usize(..centres.len())] + random.i64(-reach..=reach))
}

/// Evaluates an expression with `Host` as `f32` or `f64`, and the named words as values of that type.
macro_rules! on_host {
    ($format:expr, |$($name:ident),*| $body:expr) => {
        if $format == Format::SINGLE {
            type Host = f32;
            $(let $name = black_box(Host::from_bits($name.low_u64() as u32));)*
            $body
        } else {
            type Host = f64;
            $(let $name = black_box(Host::from_bits($name.low_u64()));)*
            $body
        }
    };
}

/// The host's `float` or `double`.
#[derive(Clone, Copy)]
pub struct Hardware(pub Format);

pub const HARDWARE: [Hardware; 2] = [Hardware(Format::SINGLE), Hardware(Format::DOUBLE)];

impl Hardware {
    fn word(self, bits: impl Into<u64>) -> Word {
        Word::new(self.0.bits(), bits.into())
    }

    /// Bit for bit, except for the NaNs of a host that is not x86-64.
    pub fn agrees(self, a: &Word, b: &Word) -> bool {
        a == b || !cfg!(target_arch = "x86_64") && on_host!(self.0, |a, b| a.is_nan() && b.is_nan())
    }

    pub fn arithmetic(self, op: Arithmetic, a: &Word, b: &Word) -> Word {
        on_host!(self.0, |a, b| {
            let result = match op {
                // The compiler may swap the operands of a sum, and the library has its own NaNs for `fmod`.
                _ if a.is_nan() || b.is_nan() => a - b,
                Arithmetic::Remainder if (a % b).is_nan() => black_box::<Host>(0.0) / black_box(0.0),
                Arithmetic::Add => a + b,
                Arithmetic::Subtract => a - b,
                Arithmetic::Multiply => a * b,
                Arithmetic::Divide => a / b,
                Arithmetic::Remainder => a % b,
            };
            self.word(result.to_bits())
        })
    }

    pub fn compare(self, a: &Word, b: &Word) -> Option<Ordering> {
        on_host!(self.0, |a, b| a.partial_cmp(&b))
    }

    pub fn sqrt(self, a: &Word) -> Word {
        on_host!(self.0, |a| self.word(a.sqrt().to_bits()))
    }

    pub fn round(self, a: &Word, rounding: Rounding) -> Word {
        on_host!(self.0, |a| {
            let result = match rounding {
                // Unlike the instruction, the library may leave a NaN signalling.
                _ if a.is_nan() => a + black_box(0.0),
                Rounding::Down => a.floor(),
                Rounding::Up => a.ceil(),
                Rounding::TowardZero => a.trunc(),
                Rounding::NearestEven => a.round_ties_even(),
                Rounding::NearestAway => a.round(),
            };
            self.word(result.to_bits())
        })
    }

    pub fn scale(self, a: &Word, exponent: &Word) -> Word {
        let exponent = exponent.low_u64() as i32;
        on_host!(self.0, |a| self.word((libm::scalbn(a as _, exponent) as Host).to_bits()))
    }

    /// From the other of the two formats.
    pub fn convert(self, a: &Word) -> Word {
        match a.width() {
            32 => self.word(f64::from(black_box(f32::from_bits(a.low_u64() as u32))).to_bits()),
            _ => self.word((black_box(f64::from_bits(a.low_u64())) as f32).to_bits()),
        }
    }

    /// For up to 128 bits.
    pub fn of_int(self, a: &Word, signed: bool) -> Word {
        let wide = black_box(u128::try_from(a.resize(128, signed).to_biguint()).unwrap());
        match self.0 {
            Format::SINGLE => self.word(if signed { wide as i128 as f32 } else { wide as f32 }.to_bits()),
            _ => self.word(if signed { wide as i128 as f64 } else { wide as f64 }.to_bits()),
        }
    }

    /// For fewer than 127 bits, so that a cast that saturates does not fit.
    pub fn to_int(self, a: &Word, bits: u32, signed: bool) -> Option<Word> {
        let value = on_host!(self.0, |a| (!a.is_nan()).then_some(a as i128))?;
        let range = if signed { -(1 << (bits - 1))..1 << (bits - 1) } else { 0..1 << bits };
        range.contains(&value).then(|| Word::from_bigint(bits, &value.into()))
    }
}
