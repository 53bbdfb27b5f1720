//! Writes chunks in the user's language: with shifts and masks in C, and with extraction and
//! concatenation in SMT-LIB.

use super::chunks::{Bit, Choice, Chunk, Chunks};
use crate::base::limits::{Budget, Stop};
use crate::base::word::Word;
use crate::circuit::diagram::Edge;
use crate::format::smtlib::{Sort, symbol};
use crate::report::Input;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};

/// The longest text of one chunk. A diagram written as a term can grow exponentially.
const MAX_BYTES: usize = 20_000;

pub enum Notation {
    /// All arithmetic is in this unsigned type, so nothing is undefined.
    C {
        type_name: String,
        bits: u32,
    },
    Smtlib,
}

/// The variables that hold the bits, each with its width, by the first bit that it holds.
pub type Sources = BTreeMap<Bit, (String, u32)>;

impl Notation {
    pub fn c(widest: u32, int_bits: u32) -> Notation {
        let (type_name, bits) = match widest {
            _ if widest <= int_bits => ("unsigned".into(), int_bits),
            ..=32 => ("uint32_t".into(), 32),
            33..=64 => ("uint64_t".into(), 64),
            _ => (format!("unsigned _BitInt({widest})"), widest),
        };
        Notation::C { type_name, bits }
    }

    /// In C one variable for each input that has `used` bits. In SMT-LIB one for each run of them.
    pub fn fresh_variables(&self, inputs: &[Input], used: &[Bit]) -> (Vec<Input>, Sources) {
        let taken: FxHashSet<&str> = inputs.iter().map(|input| &*input.name).collect();
        let names = (1..).map(|number| format!("t{number}")).filter(|name| !taken.contains(&**name));
        let runs = used
            .chunk_by(|a, b| a.word == b.word && (a.at + 1 == b.at || matches!(self, Notation::C { .. })));
        let variable = |(run, name): (&[Bit], String)| {
            let (first, type_name, bits) = match self {
                Notation::C { type_name, bits } => (Bit { at: 0, ..run[0] }, type_name.clone(), *bits),
                Notation::Smtlib => (run[0], Sort::BitVec(run.len() as u32).to_string(), run.len() as u32),
            };
            (
                Input { name: name.clone(), type_name, bits, signed: false, float: false },
                (first, (name, bits)),
            )
        };
        runs.zip(names).map(variable).unzip()
    }

    pub fn inputs_as_sources(&self, inputs: &[Input]) -> Sources {
        let text = |input: &Input| match self {
            Notation::C { bits, .. } if input.bits == *bits && !input.signed => input.name.clone(),
            Notation::C { type_name, .. } => format!("({type_name}){}", input.name),
            Notation::Smtlib if input.type_name == Sort::Bool.to_string() => {
                format!("(ite {} #b1 #b0)", symbol(&input.name))
            }
            Notation::Smtlib => symbol(&input.name),
        };
        inputs
            .iter()
            .enumerate()
            .map(|(word, input)| (Bit { word, at: 0 }, (text(input), input.bits)))
            .collect()
    }

    pub fn equation(&self, left: &str, right: &str) -> String {
        match self {
            Notation::C { .. } => format!("{left} == {right}"),
            Notation::Smtlib => format!("(= {left} {right})"),
        }
    }

    /// A term of the input's own type.
    pub fn value_of(
        &self,
        input: &Input,
        word: &[Chunk],
        chunks: &Chunks,
        sources: &Sources,
        budget: &Budget,
    ) -> Result<String, Stop> {
        // A conversion to `_Bool` does not truncate.
        let text = self.word(word, Some(input.bits).filter(|&bits| bits > 1), chunks, sources, budget)?;
        Ok(match (self, &*text) {
            (Notation::C { bits, .. }, _) if input.bits != *bits || input.signed => {
                format!("({}){text}", input.type_name)
            }
            (Notation::C { .. }, _) => {
                text.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(&text).into()
            }
            _ if input.type_name != Sort::Bool.to_string() => text,
            (_, "#b0" | "#b1") => (text == "#b1").to_string(),
            _ => format!("(= {text} #b1)"),
        })
    }

    /// In C, only the low `truncated_to` bits have to be right, if that is given.
    pub fn word(
        &self,
        word: &[Chunk],
        truncated_to: Option<u32>,
        chunks: &Chunks,
        sources: &Sources,
        budget: &Budget,
    ) -> Result<String, Stop> {
        let Notation::C { type_name, bits } = self else {
            let mut parts = Vec::new();
            for chunk in word.iter().rev() {
                let (shape, width) = (chunk.shapes[0], chunk.shapes.len() as u32);
                parts.push(match shape.as_constant() {
                    Some(_) => Sort::BitVec(width)
                        .literal(&Word::from_bits(width, |at| chunk.shapes[at as usize] == Edge::TRUE)),
                    None => self.bitwise(shape, chunks, |choice| slice(choice, chunk, sources), budget)?,
                });
            }
            return Ok(if parts.len() == 1 {
                parts.remove(0)
            } else {
                format!("(concat {})", parts.join(" "))
            });
        };
        // One mask gathers all the chunks of a shape.
        let (mut masks, mut places) = (Vec::new(), FxHashMap::default());
        for (at, &shape) in
            (0..).zip(word.iter().flat_map(|chunk| &chunk.shapes)).filter(|&(_, &shape)| shape != Edge::FALSE)
        {
            let place = *places.entry(shape).or_insert_with(|| {
                masks.push((shape, Word::zero(*bits)));
                masks.len() - 1
            });
            masks[place].1.set_bit(at, true);
        }
        let mut parts = Vec::new();
        for (shape, mask) in masks.iter().rev() {
            parts.push(match *shape {
                Edge::TRUE => c_literal(mask, type_name),
                _ => match self.bitwise(*shape, chunks, |choice| shifted(choice, sources), budget)? {
                    text if mask.count_ones() == truncated_to.unwrap_or(*bits) => text,
                    text => self.operation('&', &text, &c_literal(mask, type_name)),
                },
            });
        }
        Ok(if parts.len() > 1 {
            format!("({})", parts.join(" | "))
        } else {
            parts.pop().unwrap_or("0".into())
        })
    }

    /// A shape as a term over what `operand` writes for each choice's variable.
    fn bitwise(
        &self,
        root: Edge,
        chunks: &Chunks,
        operand: impl Fn(Choice) -> String,
        budget: &Budget,
    ) -> Result<String, Stop> {
        let (mut waiting, mut shapes) = (vec![root], BTreeSet::new());
        while let Some(shape) = waiting.pop() {
            if let Some(choice) = chunks.choice(shape).filter(|_| shapes.insert(shape)) {
                waiting.extend(choice.branches);
            }
        }
        let mut texts: FxHashMap<Edge, String> = FxHashMap::default();
        for (shape, choice) in shapes.into_iter().filter_map(|shape| Some((shape, chunks.choice(shape)?))) {
            let is_set = operand(choice);
            let is_clear = if matches!(self, Notation::Smtlib) {
                format!("(bvnot {is_set})")
            } else {
                format!("~{is_set}")
            };
            let join =
                |operator: char, left: &str, branch: Edge| self.operation(operator, left, &texts[&branch]);
            let text = match choice.branches {
                [Edge::FALSE, Edge::TRUE] => is_set,
                [Edge::TRUE, Edge::FALSE] => is_clear,
                [Edge::FALSE, high] => join('&', &is_set, high),
                [low, Edge::FALSE] => join('&', &is_clear, low),
                [Edge::TRUE, high] => join('|', &is_clear, high),
                [low, Edge::TRUE] => join('|', &is_set, low),
                [low, high] if low == !high => join('^', &is_set, low),
                [low, high] => self.operation('|', &join('&', &is_set, high), &join('&', &is_clear, low)),
            };
            budget.spend(200 + 10 * text.len() as u64)?;
            if text.len() > MAX_BYTES {
                return Err(Stop::Work);
            }
            texts.insert(shape, text);
        }
        texts.remove(&root).ok_or(Stop::Work)
    }

    fn operation(&self, operator: char, left: &str, right: &str) -> String {
        match (self, operator) {
            (Notation::C { .. }, _) => format!("({left} {operator} {right})"),
            (_, '&') => format!("(bvand {left} {right})"),
            (_, '|') => format!("(bvor {left} {right})"),
            _ => format!("(bvxor {left} {right})"),
        }
    }
}

fn slice(choice: Choice, chunk: &Chunk, sources: &Sources) -> String {
    let bit = Bit { word: choice.word, at: (i64::from(chunk.low) + choice.offset) as u32 };
    let (first, (name, width)) = sources.range(..=bit).next_back().expect("each used bit has a source");
    let (low, count) = (bit.at - first.at, chunk.shapes.len() as u32);
    if count == *width { name.clone() } else { format!("((_ extract {} {low}) {name})", low + count - 1) }
}

fn shifted(choice: Choice, sources: &Sources) -> String {
    let (name, _) = &sources[&Bit { word: choice.word, at: 0 }];
    match choice.offset {
        0 => name.clone(),
        1.. => format!("({name} >> {})", choice.offset),
        _ => format!("({name} << {})", -choice.offset),
    }
}

/// C has no literals above 64 bits, so a wider value is put together from parts.
fn c_literal(value: &Word, type_name: &str) -> String {
    match &value.to_biguint().to_u64_digits()[..] {
        [] => "0".into(),
        [only] => format!("{only:#x}u"),
        limbs => {
            let parts: Vec<String> = limbs
                .iter()
                .enumerate()
                .map(|(at, limb)| format!("({type_name}){limb:#x}u << {}", 64 * at))
                .collect();
            format!("({})", parts.join(" | "))
        }
    }
}
