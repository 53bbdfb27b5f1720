//! The functions that have no circuit. They are exact on constants, and else a variable that no run reads.

use super::machine::Machine;
use super::string::LIMIT_BITS;
use super::value::Value;
use crate::base::float::{Format, transcendental};
use crate::base::source::Error;
use crate::base::word::Word;
use crate::c::format::Argument;
use crate::c::{ExprId, Guessed, Number, ObjectId};
use crate::term::Term;

/// A function of one unknown argument is exact at the integers from 0 to this, so that `pow(2, n)` is.
const LAST_EXACT_INTEGER: u64 = 64;
const STEPS_OF_A_NUMERAL: usize = 50;
/// Those of the greatest `double`.
const MAX_WHOLE_DIGITS: usize = 309;

impl Machine<'_> {
    pub fn guessed(
        &mut self,
        call: ExprId,
        function: Guessed,
        (types, values): (&[Argument], &[Value]),
        ty: Number,
    ) -> Result<Term, Error> {
        let known = match (function, ty.format(), types[0]) {
            (Guessed::Maths(function), Some(format), _) => {
                return self.maths(call, function, values, (ty, format));
            }
            (Guessed::Parse, Some(format), _) => self.parsed(call, values, format)?,
            (Guessed::Numeral, _, Argument::Float(float)) => self.numeral(values, float.format(), ty.bits()),
            _ => unreachable!("the IR is well typed"),
        };
        known.map_or_else(|| self.fresh_input(call, Term::FALSE, "a floating-point conversion", ty), Ok)
    }

    fn constants(&self, values: &[Value]) -> Vec<Option<Word>> {
        values.iter().map(|value| self.terms.value(value.term()).cloned()).collect()
    }

    fn maths(
        &mut self,
        call: ExprId,
        function: ObjectId,
        values: &[Value],
        (ty, format): (Number, Format),
    ) -> Result<Term, Error> {
        let (name, constants) = (self.program[function].name.trim_end_matches("()"), self.constants(values));
        let at = |point: &Word| {
            let arguments: Vec<Word> =
                constants.iter().map(|own| own.as_ref().unwrap_or(point).clone()).collect();
            transcendental(name, format, &arguments)
        };
        let unknown: Vec<Term> =
            values.iter().map(Value::term).filter(|&term| self.terms.value(term).is_none()).collect();
        if let Some(result) = unknown.is_empty().then(|| at(&Word::zero(format.bits()))).flatten() {
            return Ok(self.terms.constant(result));
        }
        let mut value = self.unknown_function(call, function, values, ty)?;
        if let [argument] = unknown[..] {
            for point in (0..=LAST_EXACT_INTEGER).map(|point| format.of_int(&Word::new(64, point), false)) {
                let Some(result) = at(&point) else { break };
                let [point, result] = [point, result].map(|word| self.terms.constant(word));
                let is_there = self.terms.eq(argument, point);
                value = self.terms.ite(is_there, result, value);
            }
        }
        Ok(value)
    }

    fn parsed(&mut self, call: ExprId, values: &[Value], format: Format) -> Result<Option<Term>, Error> {
        let (count, limit) = (self.terms.value(values[1].term()).cloned(), values[1].term());
        let ([start], Some(count)) = (values[0].targets(), count) else { return Ok(None) };
        let limit = self.terms.resize(limit, LIMIT_BITS, false);
        let text = self.string(call, start, Some(limit))?;
        let value =
            text.and_then(|text| format.parse(str::from_utf8(text.get(..count.low_u64() as usize)?).ok()?));
        Ok(value.map(|value| self.terms.constant(value)))
    }

    fn numeral(&mut self, values: &[Value], format: Format, bits: u32) -> Option<Term> {
        let constants = self.constants(values);
        let mut arguments: Vec<Word> = constants[1..].iter().cloned().collect::<Option<_>>()?;
        let is_fixed_length = b"fF".contains(&(arguments[0].low_u64() as u8)) && arguments[3].is_negative();
        arguments.insert(0, constants[0].clone().unwrap_or(Word::zero(format.bits())));
        if constants[0].is_none() && !(is_fixed_length && format == Format::DOUBLE) {
            return None;
        }
        self.unrolling.steps += STEPS_OF_A_NUMERAL;
        let shortest = format.numeral(&arguments);
        let mut result = self.terms.constant(Word::new(bits, shortest));
        // The length of `%f` decides whether a buffer overflows, so it is exact: it grows where 99.95 rounds up.
        let places = if arguments[2].is_negative() { 6 } else { arguments[2].low_u64() as usize };
        for nines in (1..MAX_WHOLE_DIGITS).take_while(|_| constants[0].is_none()) {
            arguments[0] = format.parse(&format!("{}.{}5", "9".repeat(nines), "9".repeat(places)))?;
            let longer = shortest + nines as u64;
            let falls_short = format.numeral(&arguments) < longer;
            let least = self.terms.constant(arguments[0].add(&Word::new(format.bits(), falls_short.into())));
            let (is_below, longer) =
                (self.terms.ult(values[0].term(), least), self.terms.constant(Word::new(bits, longer)));
            result = self.terms.ite(is_below, result, longer);
            self.unrolling.steps += STEPS_OF_A_NUMERAL;
        }
        Some(result)
    }
}
