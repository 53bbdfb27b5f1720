//! Terms for tests: read from a short notation, made at random, and compared on every input.

use super::{Assignment, Binary, Term, Terms};
use crate::base::word::Word;
use fastrand::Rng;

pub const BINARY: [Binary; 20] = {
    use Binary::*;
    [
        And,
        Or,
        Xor,
        Add,
        Sub,
        Mul,
        Udiv,
        Urem,
        Sdiv,
        Srem,
        Shl,
        Lshr,
        Ashr,
        Eq,
        Ult,
        Slt,
        SaddOverflows,
        SsubOverflows,
        SmulOverflows,
        UmulOverflows,
    ]
};

/// Reads prefix notation, as in `(eq (add x 1) (zext 8 y:4))`. A name or number has `width` bits unless
/// `:BITS` follows it; `p`, `q` and `r` are truth values. `(extract LOW WIDTH t)` takes a slice.
pub struct Reader {
    pub terms: Terms,
    width: u32,
    names: Vec<(String, Term)>,
}

impl Reader {
    pub fn new(width: u32) -> Reader {
        Reader { terms: Terms::default(), width, names: Vec::new() }
    }

    pub fn read(&mut self, text: &str) -> Term {
        let spaced = text.replace(['(', ')'], " ");
        let mut words = spaced.split_whitespace();
        let term = self.term(&mut words);
        assert_eq!(words.next(), None, "{text}");
        term
    }

    fn term(&mut self, words: &mut std::str::SplitWhitespace) -> Term {
        let word = words.next().unwrap();
        let count = if word == "extract" { 2 } else { usize::from(word.ends_with("ext")) };
        let indices: Vec<u32> = words.take(count).map(|index| index.parse().unwrap()).collect();
        let binary = BINARY.into_iter().find(|kind| format!("{kind:?}").eq_ignore_ascii_case(word));
        let arity = match word {
            "ite" => 3,
            "concat" => 2,
            "not" | "neg" | "extract" | "zext" | "sext" => 1,
            _ => 2 * usize::from(binary.is_some()),
        };
        let operands: Vec<Term> = (0..arity).map(|_| self.term(words)).collect();
        match (word, &operands[..]) {
            ("ite", &[c, a, b]) => self.terms.ite(c, a, b),
            ("concat", &[a, b]) => self.terms.concat(a, b),
            ("not", &[a]) => self.terms.not(a),
            ("neg", &[a]) => self.terms.neg(a),
            ("extract", &[a]) => self.terms.extract(a, indices[0], indices[1]),
            (_, &[a]) => self.terms.resize(a, indices[0], word == "sext"),
            (_, &[a, b]) => self.terms.binary(binary.unwrap(), a, b),
            _ => self.leaf(word),
        }
    }

    fn leaf(&mut self, word: &str) -> Term {
        let default = if matches!(word, "p" | "q" | "r") { 1 } else { self.width };
        let (name, width) =
            word.split_once(':').map_or((word, default), |(name, bits)| (name, bits.parse().unwrap()));
        if let Ok(number) = name.parse() {
            return self.terms.constant(Word::from_bigint(width, &number));
        }
        if let Some((_, term)) = self.names.iter().find(|(known, _)| known == word) {
            return *term;
        }
        let term = self.terms.variable(width);
        self.names.push((word.into(), term));
        term
    }
}

pub fn read(width: u32, text: &str) -> (Terms, Term) {
    let mut reader = Reader::new(width);
    let term = reader.read(text);
    (reader.terms, term)
}

/// Every assignment of the arena's variables.
pub fn assignments(terms: &Terms) -> impl Iterator<Item = Assignment> + use<> {
    assignments_of(terms, terms.variables())
}

pub fn assignments_of(terms: &Terms, variables: &[Term]) -> impl Iterator<Item = Assignment> + use<> {
    let variables: Vec<_> = variables.iter().map(|&variable| (variable, terms.width(variable))).collect();
    let bits: u32 = variables.iter().map(|variable| variable.1).sum();
    assert!(bits <= 16, "{bits} bits are too many to enumerate");
    (0..1u64 << bits).map(move |mut pattern| {
        let mut assignment = Assignment::default();
        for &(variable, width) in &variables {
            assignment.set(variable, Word::new(width, pattern));
            pattern >>= width;
        }
        assignment
    })
}

pub fn is_satisfiable(terms: &Terms, goal: Term) -> bool {
    assignments(terms).any(|assignment| terms.holds(goal, &assignment))
}

#[track_caller]
pub fn assert_same_function(terms: &Terms, a: Term, b: Term, what: &str) {
    assert_eq!(terms.width(a), terms.width(b), "{what}");
    for assignment in assignments(terms) {
        let values = terms.evaluate(&[a, b], &assignment).unwrap();
        assert_eq!(
            values[0],
            values[1],
            "{what}: {} and {} at {assignment:?}",
            show(terms, a),
            show(terms, b)
        );
    }
}

pub fn show(terms: &Terms, term: Term) -> String {
    terms.show(term, u32::MAX)
}

/// Makes terms that share many parts, since rules match on sharing.
pub struct Generator {
    pub terms: Terms,
    pub random: Rng,
    /// The operations on words that it draws from.
    kinds: Vec<Binary>,
    made: Vec<Term>,
    width: u32,
}

impl Generator {
    /// Its variables have at most 9 bits in all.
    pub fn small(seed: u64) -> Generator {
        let shapes: [&[u32]; 6] = [&[4, 4], &[3, 3, 3], &[8], &[4, 4, 1], &[5, 3], &[2, 2, 2, 2]];
        Generator::new(seed, shapes[seed as usize % shapes.len()])
    }

    pub fn new(seed: u64, widths: &[u32]) -> Generator {
        let (mut terms, mut random) = (Terms::default(), Rng::with_seed(seed));
        let made = widths.iter().map(|&width| terms.variable(width)).collect();
        let kinds = match random.u8(..3) {
            0 => BINARY[..6].to_vec(),
            1 => BINARY[..13].to_vec(),
            _ => (0..3).map(|_| BINARY[random.usize(..13)]).collect(),
        };
        Generator { terms, random, kinds, made, width: widths[0] }
    }

    fn leaf(&mut self, width: u32) -> Term {
        let at = self.random.u32(..width);
        let word = match self.random.u8(..14) {
            0 => Word::random(width, &mut self.random),
            1 => Word::power_of_two(width, at),
            2 => Word::low_ones(width, at + 1),
            3 => Word::from_i64(width, self.random.i64(-2..4)),
            choice => {
                let among = if choice < 9 { self.terms.variables().len() } else { self.made.len() };
                let term = self.made[self.random.usize(..among)];
                return self.terms.resize(term, width, self.random.bool());
            }
        };
        self.terms.constant(word)
    }

    pub fn word(&mut self, width: u32, depth: u32) -> Term {
        if depth == 0 || self.random.u8(..6) == 0 {
            return self.leaf(width);
        }
        let (choice, other) = (self.random.u8(..20), self.random.u32(1..=2 * self.width));
        let a = self.word(if choice < 3 { other } else { width }, depth - 1);
        let term = match choice {
            0 if other > width => self.terms.extract(a, self.random.u32(..=other - width), width),
            0 if other < width => {
                let low = self.word(width - other, depth - 1);
                self.terms.concat(a, low)
            }
            0..3 => self.terms.resize(a, width, self.random.bool()),
            3 => self.terms.not(a),
            4 => self.terms.neg(a),
            5 | 6 => {
                let (condition, b) = (self.condition(depth - 1), self.word(width, depth - 1));
                self.terms.ite(condition, a, b)
            }
            _ => {
                let b = self.word(width, depth - 1);
                self.terms.binary(self.kinds[self.random.usize(..self.kinds.len())], a, b)
            }
        };
        self.made.push(term);
        term
    }

    pub fn condition(&mut self, depth: u32) -> Term {
        let term = if depth > 0 && self.random.bool() {
            let (a, b) = (self.condition(depth - 1), self.condition(depth - 1));
            self.terms.binary(BINARY[[0, 0, 0, 1, 1, 2][self.random.usize(..6)]], a, b)
        } else {
            let width = if self.random.u8(..5) == 0 { 2 * self.width } else { self.width };
            let (a, b) = (self.word(width, depth), self.word(width, depth));
            self.terms.binary(
                BINARY[13 + [0, 0, 0, 0, 1, 1, 2, 2, 3, 4, 5, 6][self.random.usize(..12)]],
                a,
                b,
            )
        };
        if self.random.u8(..3) == 0 { self.terms.not(term) } else { term }
    }

    /// A conjunction, so that it is about as often unsatisfiable as not.
    pub fn goal(&mut self) -> Term {
        let parts: Vec<Term> = (0..self.random.u32(1..5)).map(|at| self.condition(1 + at % 3)).collect();
        self.terms.all(parts)
    }
}
