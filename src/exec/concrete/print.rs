//! The text that a run prints, as glibc makes it (C17 7.21.6.1).

use super::ending::{Ending, Halt};
use super::library::misused;
use super::machine::Machine;
use super::target::Pointer;
use super::value::Value;
use crate::base::word::Word;
use crate::c::format::{Amount, Argument, Conversion, Piece, Problem};
use crate::c::{ExprId, Int, Number, Sink, format};

/// A report has no more of what is printed.
const MAX_PRINTED: usize = 1 << 16;
/// A width, and the precision of a number, count only so far.
const MAX_AMOUNT: usize = 4096;

impl Machine<'_> {
    pub fn print(&mut self, sink: Sink, text: &[u8]) {
        let room = if sink == Sink::Stdout { MAX_PRINTED - self.printed.len() } else { 0 };
        self.printed.extend(&text[..text.len().min(room)]);
    }

    /// Gives whether the format has `%n`.
    pub fn printf(
        &mut self,
        call: ExprId,
        sink: Sink,
        format: Pointer,
        (types, values): (&[Argument], &[Value]),
    ) -> Result<bool, Halt> {
        let (format, mut stores) = (self.string(call, format, u64::MAX)?, false);
        let pieces = format::check_printf(&format, types, self.options).map_err(|problem| match problem {
            Problem::Misuse(misuse) => misused(call, &misuse),
            Problem::Unmodelled(_) => Halt::End(Ending::Unmodelled),
        })?;
        for piece in pieces {
            match piece {
                Piece::Text(text) => self.print(sink, text),
                Piece::Conversion(Conversion { letter: b'n', .. }) => stores = true,
                Piece::Conversion(conversion) => {
                    let text = self.converted(call, &conversion, values)?;
                    self.charge(text.len() as u64);
                    self.print(sink, &text);
                }
            }
        }
        Ok(stores)
    }

    fn converted(
        &mut self,
        call: ExprId,
        conversion: &Conversion,
        values: &[Value],
    ) -> Result<Vec<u8>, Halt> {
        let &Conversion { flags, letter, ty, at, .. } = conversion;
        let Some(value) = at.map(|at| &values[at]) else {
            return Ok(vec![b'%'; usize::from(letter == b'%')]);
        };
        let amount = |amount| match amount {
            Amount::Fixed(amount) => i64::from(amount),
            Amount::Argument(at) => values[at].word().resize(64, true).low_u64() as i64,
        };
        let width = conversion.width.map_or(0, amount);
        let precision = conversion.precision.and_then(|precision| u64::try_from(amount(precision)).ok());
        let places = precision.map(|precision| precision.min(MAX_AMOUNT as u64) as usize);
        let (prefix, body, takes_zeros) = match (ty, value) {
            (Some(Number::Int(int)), _) => {
                let (prefix, digits) = integer(conversion, int, value.word(), places);
                (prefix, digits.into_bytes(), precision.is_none())
            }
            (Some(Number::Float(float)), _) => {
                let places = places.map(|places| places as u32);
                let text = float.format().printf(value.word(), letter, places, flags.contains(&b'#'));
                let magnitude = text.trim_start_matches('-');
                let is_finite = magnitude.starts_with(|first: char| first.is_ascii_digit());
                let is_hexadecimal = is_finite && letter.eq_ignore_ascii_case(&b'a');
                let (radix, digits) = magnitude.split_at(if is_hexadecimal { 2 } else { 0 });
                (sign(flags, text.starts_with('-')).to_owned() + radix, digits.into(), is_finite)
            }
            _ if letter == b'c' => (String::new(), vec![value.word().low_u64() as u8], false),
            _ if letter == b's' => {
                (String::new(), self.string(call, value.pointer(), precision.unwrap_or(u64::MAX))?, false)
            }
            // An object has no one address, so it is named.
            (_, Value::Pointer(pointer)) if !pointer.is_null() => {
                (self.describe_pointer(*pointer), Vec::new(), false)
            }
            _ => ("(nil)".into(), Vec::new(), false),
        };
        let missing =
            (width.unsigned_abs().min(MAX_AMOUNT as u64) as usize).saturating_sub(prefix.len() + body.len());
        let (prefix, spaces) = (prefix.into_bytes(), vec![b' '; missing]);
        Ok(match () {
            _ if width < 0 || flags.contains(&b'-') => [prefix, body, spaces].concat(),
            _ if takes_zeros && flags.contains(&b'0') => [prefix, vec![b'0'; missing], body].concat(),
            _ => [spaces, prefix, body].concat(),
        })
    }
}

fn sign(flags: &[u8], is_negative: bool) -> &'static str {
    match () {
        _ if is_negative => "-",
        _ if flags.contains(&b'+') => "+",
        _ if flags.contains(&b' ') => " ",
        _ => "",
    }
}

/// What comes before the digits, and the digits.
fn integer(conversion: &Conversion, ty: Int, value: &Word, precision: Option<usize>) -> (String, String) {
    let (&Conversion { flags, letter, .. }, value) = (conversion, value.resize(ty.bits, false));
    let magnitude = if ty.signed { value.magnitude() } else { value.clone() }.low_u64();
    let digits = match letter {
        _ if magnitude == 0 => String::new(),
        b'o' => format!("{magnitude:o}"),
        b'x' => format!("{magnitude:x}"),
        b'X' => format!("{magnitude:X}"),
        b'b' | b'B' => format!("{magnitude:b}"),
        _ => magnitude.to_string(),
    };
    let is_alternate = flags.contains(&b'#');
    let least = precision.unwrap_or(1).max(digits.len() + usize::from(is_alternate && letter == b'o'));
    let prefix = match () {
        _ if ty.signed => sign(flags, value.is_negative()).into(),
        _ if is_alternate && letter != b'o' && magnitude != 0 => format!("0{}", char::from(letter)),
        _ => String::new(),
    };
    (prefix, format!("{digits:0>least$}"))
}
