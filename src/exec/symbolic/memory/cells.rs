//! Taking cells apart, putting them together, and choosing between them.

use crate::base::options::Endian;
use crate::base::word::Word;
use crate::c::BitField;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::select;
use crate::exec::symbolic::target::Home;
use crate::exec::symbolic::value::{Cell, Value};
use crate::term::{Op, Term, Terms};

/// It undoes a [`concat`], so that bytes which are copied one by one come out as the word that they were.
fn extract(terms: &mut Terms, mut term: Term, mut low: u32, width: u32) -> Term {
    loop {
        (term, low) = match terms.op(term) {
            Op::Extract(inner, start) => (inner, low + start),
            Op::Concat(_, lower) if low + width <= terms.width(lower) => (lower, low),
            Op::Concat(upper, lower) if low >= terms.width(lower) => (upper, low - terms.width(lower)),
            _ => return terms.extract(term, low, width),
        };
    }
}

fn concat(terms: &mut Terms, high: Term, low: Term) -> Term {
    match (terms.op(high), terms.op(low)) {
        (Op::Extract(a, middle), Op::Extract(b, start)) if a == b && middle == start + terms.width(low) => {
            terms.extract(a, start, terms.width(high) + terms.width(low))
        }
        _ => terms.concat(high, low),
    }
}

/// `word` with `part` from the bit `low` up.
fn splice(terms: &mut Terms, word: Term, low: u32, part: Term) -> Term {
    let (end, mut result) = (low + terms.width(part), part);
    if low > 0 {
        let lower = extract(terms, word, 0, low);
        result = concat(terms, result, lower);
    }
    if end < terms.width(word) {
        let upper = extract(terms, word, end, terms.width(word) - end);
        result = concat(terms, upper, result);
    }
    result
}

/// A mask whose bits are all alike becomes one bit.
fn shortened(terms: &Terms, mask: Term) -> Term {
    match (terms.value(mask), terms.op(mask)) {
        (Some(word), _) if word.is_zero() || word.is_ones() => Terms::truth(word.is_ones()),
        (_, Op::SignExtend(bit)) if terms.width(bit) == 1 => bit,
        _ => mask,
    }
}

fn part_of_mask(terms: &mut Terms, mask: Term, low: u32, width: u32) -> Term {
    if terms.width(mask) == 1 {
        return mask;
    }
    let part = extract(terms, mask, low, width);
    shortened(terms, part)
}

/// Two masks at one width.
fn alike(terms: &mut Terms, masks: [Term; 2]) -> [Term; 2] {
    let width = terms.width(masks[0]).max(terms.width(masks[1]));
    masks.map(|mask| terms.resize(mask, width, true))
}

impl Machine<'_> {
    fn is_big_endian(&self) -> bool {
        self.options.endian == Endian::Big
    }

    /// All its bytes as one word. Those of a pointer are its address.
    pub fn bits_of(&mut self, cell: &Cell) -> Term {
        let term = match &cell.value {
            &Value::Number(term) => term,
            Value::Pointer(pointer) => self.address_in(pointer),
            _ => Term::FALSE,
        };
        self.terms.resize(term, 8 * cell.bytes, false)
    }

    /// Whether some bit is not initialised.
    pub fn lacks_bits(&mut self, defined: Term) -> Term {
        let missing = self.terms.not(defined);
        self.terms.is_nonzero(missing)
    }

    /// So many of its bytes, from the one at `start` on.
    pub fn slice(&mut self, cell: &Cell, start: u32, bytes: u32) -> Cell {
        if bytes == cell.bytes || cell.value == Value::Void {
            return Cell { bytes, ..cell.clone() };
        }
        let (low, bits) =
            (8 * if self.is_big_endian() { cell.bytes - start - bytes } else { start }, self.bits_of(cell));
        let value = Value::Number(extract(&mut self.terms, bits, low, 8 * bytes));
        Cell {
            value,
            bytes,
            defined: part_of_mask(&mut self.terms, cell.defined, low, 8 * bytes),
            types: cell.types,
        }
    }

    /// One cell of these, which are in the order of memory.
    pub fn assemble(&mut self, mut cells: Vec<Cell>) -> Cell {
        if self.is_big_endian() {
            cells.reverse();
        }
        let join = |low: Cell, high: Cell| {
            let bytes = low.bytes + high.bytes;
            if (&low.value, &high.value) == (&Value::Void, &Value::Void) {
                return Cell::uninitialised(bytes);
            }
            let [lower, upper] = [&low, &high].map(|cell| self.bits_of(cell));
            let terms = &mut self.terms;
            let mut defined = low.defined;
            if defined != high.defined || terms.width(defined) > 1 {
                let [lower, upper] =
                    [&low, &high].map(|cell| terms.resize(cell.defined, 8 * cell.bytes, true));
                defined = concat(terms, upper, lower);
            }
            let [a, b] = alike(terms, [low.types, high.types]);
            Cell {
                value: Value::Number(concat(terms, upper, lower)),
                bytes,
                defined: shortened(terms, defined),
                types: terms.or(a, b),
            }
        };
        cells.into_iter().reduce(join).expect("there is a byte")
    }

    /// A cell whose bytes are all this one.
    pub fn repeated(&mut self, byte: Term, bytes: u32) -> Cell {
        match self.terms.value(byte).cloned() {
            Some(byte) => Cell::of(
                Value::Number(self.terms.constant(Word::from_bits(8 * bytes, |at| byte.bit(at % 8)))),
                bytes,
            ),
            None => self.assemble(vec![Cell::of(Value::Number(byte), 1); bytes as usize]),
        }
    }

    fn lowest_bit(&self, field: BitField) -> u32 {
        if self.is_big_endian() { 8 * field.bytes() - field.start - field.width } else { field.start }
    }

    /// The bits of a bit-field in the cell of the bytes that it touches, and which of them are initialised.
    pub fn field_of(&mut self, cell: &Cell, field: BitField) -> (Term, Term) {
        let (low, bits) = (self.lowest_bit(field), self.bits_of(cell));
        (
            extract(&mut self.terms, bits, low, field.width),
            part_of_mask(&mut self.terms, cell.defined, low, field.width),
        )
    }

    /// With no value, the bit-field becomes uninitialised.
    pub fn with_field(&mut self, cell: &Cell, field: BitField, value: Option<Term>) -> Cell {
        let (low, bits) = (self.lowest_bit(field), self.bits_of(cell));
        let terms = &mut self.terms;
        let (part, mask) = (
            terms.resize(value.unwrap_or(Term::FALSE), field.width, false),
            terms.number(field.width, -i64::from(value.is_some())),
        );
        let mut defined = cell.defined;
        if defined != Terms::truth(value.is_some()) {
            let wide = terms.resize(defined, 8 * cell.bytes, true);
            defined = splice(terms, wide, low, mask);
        }
        Cell {
            defined: shortened(terms, defined),
            ..Cell::of(Value::Number(splice(terms, bits, low, part)), cell.bytes)
        }
    }

    /// Both have the same number of bytes.
    pub fn choose_cell(&mut self, condition: Term, then: Cell, otherwise: Cell) -> Cell {
        if condition == Term::TRUE || then == otherwise {
            return then;
        }
        let values = match (&then.value, &otherwise.value) {
            (&Value::Number(a), &Value::Number(b)) if self.terms.width(a) != self.terms.width(b) => {
                [&then, &otherwise].map(|cell| Value::Number(self.bits_of(cell)))
            }
            (Value::Number(_), Value::Pointer(_)) => [self.as_pointer(&then), otherwise.value.clone()],
            (Value::Pointer(_), Value::Number(_)) => [then.value.clone(), self.as_pointer(&otherwise)],
            _ => [then.value.clone(), otherwise.value.clone()],
        };
        let [defined, types] =
            [[then.defined, otherwise.defined], [then.types, otherwise.types]].map(|masks| {
                let [a, b] = alike(&mut self.terms, masks);
                select(&mut self.terms, condition, a, b)
            });
        let [a, b] = values;
        Cell { value: self.choose(condition, a, b), bytes: then.bytes, defined, types }
    }

    fn as_pointer(&mut self, number: &Cell) -> Value {
        let bits = self.bits_of(number);
        let is_zero = self.terms.value(bits).is_some_and(Word::is_zero);
        if is_zero { Home::Null } else { Home::Integer(bits) }.start().into()
    }
}
