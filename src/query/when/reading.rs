//! What an expression of the source may be in terms of the inputs alone.
//!
//! A variable is replaced by what is somewhere assigned to it, with no regard to where. That is only a guess, which does
//! no harm: each is compiled for its own meaning before it is used.

use super::inputs::Inputs;
use super::phrase::{Level, Phrase, limits, number};
use crate::base::word::Word;
use crate::c::{
    Builtin, Callee, Conversion, ExprId, ExprKind, FunctionId, IntKind, LogicalOp, Number, ObjectId, Place,
    StmtId, StmtKind, UnaryOp,
};
use crate::query::formula::Formula;
use rustc_hash::FxHashMap;

const MAX_DEPTH: u32 = 24;
const MAX_READINGS: usize = 3;
const MAX_CHARACTERS: usize = 140;

pub struct Reader<'a> {
    formula: &'a Formula<'a>,
    inputs: &'a Inputs,
    /// What each variable is given, and what each function returns.
    assigned: FxHashMap<ObjectId, Vec<ExprId>>,
    returned: FxHashMap<FunctionId, Vec<ExprId>>,
    known: FxHashMap<ExprId, Vec<Phrase>>,
    depth: u32,
}

impl<'a> Reader<'a> {
    /// `exprs` are those that a run may evaluate.
    pub fn new(formula: &'a Formula<'a>, inputs: &'a Inputs, exprs: &[ExprId]) -> Reader<'a> {
        let (program, mut assigned) = (&*formula.program, FxHashMap::<_, Vec<_>>::default());
        for stmt in &program.stmts {
            if let StmtKind::Declare { object, initialiser: Some(values) } = &stmt.kind
                && let [(_, value)] = values[..]
            {
                assigned.entry(*object).or_default().push(value);
            }
        }
        for &expr in exprs {
            match &program[expr].kind {
                &ExprKind::Assign { place: Place::Object(object), value, .. } => {
                    assigned.entry(object).or_default().push(value)
                }
                ExprKind::Call { callee: Callee::Named(function), arguments, .. } => {
                    for (&parameter, &argument) in program[*function].parameters.iter().zip(arguments) {
                        assigned.entry(parameter).or_default().push(argument);
                    }
                }
                _ => {}
            }
        }
        let results = |function: FunctionId| {
            let result =
                |&stmt: &StmtId| if let StmtKind::Return(value) = program[stmt].kind { value } else { None };
            (function, program[function].body.iter().filter_map(result).collect())
        };
        let returned = formula.module.bodies.iter().filter_map(|body| body.function).map(results).collect();
        let mut reader =
            Reader { formula, inputs, assigned, returned, known: FxHashMap::default(), depth: 0 };
        exprs.iter().for_each(|&expr| reader.note_old_value(expr));
        reader
    }

    /// In `x += n`, the old value is read as `x` is.
    fn note_old_value(&mut self, expr: ExprId) {
        let program = &*self.formula.program;
        let ExprKind::Assign { place, value, .. } = program[expr].kind else { return };
        let leaf = std::iter::successors(Some(value), |&inner| program[inner].kind.operand(0)).last();
        if let Some(leaf) = leaf.filter(|&leaf| matches!(program[leaf].kind, ExprKind::Old)) {
            // Its own assignment would lead back to it.
            self.known.insert(leaf, Vec::new());
            let readings = self.of_place(leaf, place);
            self.known.retain(|&known, _| matches!(program[known].kind, ExprKind::Old));
            self.known.insert(leaf, readings);
        }
    }

    pub fn readings(&mut self, expr: ExprId) -> Vec<Phrase> {
        if let Some(known) = self.known.get(&expr) {
            return known.clone();
        } else if self.depth == MAX_DEPTH || self.formula.program[expr].ty.number().is_none() {
            return Vec::new();
        }
        self.known.insert(expr, Vec::new());
        self.depth += 1;
        let mut readings: Vec<Phrase> = Vec::new();
        for reading in self.read(expr) {
            if reading.text.len() <= MAX_CHARACTERS && !readings.contains(&reading) {
                readings.push(reading);
            }
        }
        self.depth -= 1;
        readings.sort_by_key(|reading| Inputs::is_constant(&reading.text));
        readings.truncate(MAX_READINGS);
        self.known.insert(expr, readings.clone());
        readings
    }

    pub fn pairs(&mut self, a: ExprId, b: ExprId, join: impl Fn(&Phrase, &Phrase) -> Phrase) -> Vec<Phrase> {
        let (left, right, join) = (self.readings(a), &self.readings(b), &join);
        left.iter().flat_map(|a| right.iter().map(move |b| join(a, b))).collect()
    }

    /// The result of signed arithmetic in a type so wide that it cannot overflow.
    pub fn widened(&mut self, expr: ExprId) -> Vec<Phrase> {
        let program = &*self.formula.program;
        let Some(ty) = program[expr].ty.int().filter(|ty| ty.signed && ty.bits <= 64) else {
            return Vec::new();
        };
        let wide = if ty.bits <= 32 { "long long" } else { "__int128" };
        let ExprKind::Binary(op, left, right) = program[expr].kind else { return Vec::new() };
        // One cast at the far left widens a whole chain.
        let lefts = match program[left].kind {
            ExprKind::Binary(inner, ..) if inner.on_floats().is_some() && self.depth < MAX_DEPTH => {
                self.depth += 1;
                let lefts = self.widened(left);
                self.depth -= 1;
                lefts
            }
            _ => self.readings(left).iter().map(|left| left.cast(wide)).collect(),
        };
        let rights = &self.readings(right);
        lefts.iter().flat_map(|a| rights.iter().map(move |b| a.binary(op, b))).take(MAX_READINGS).collect()
    }

    fn read(&mut self, expr: ExprId) -> Vec<Phrase> {
        let program = &*self.formula.program;
        let each = |this: &mut Self, operand, change: &dyn Fn(&Phrase) -> Phrase| {
            this.readings(operand).iter().map(change).collect()
        };
        match program[expr].kind {
            ExprKind::Constant(ref word) => self.constant(expr, word).into_iter().collect(),
            ExprKind::Fresh(ref name) => self.inputs.find(name).into_iter().collect(),
            ExprKind::Read(place) => self.of_place(expr, place),
            ExprKind::Assign { value, postfix: false, .. } | ExprKind::Comma(_, value) => {
                self.readings(value)
            }
            ExprKind::Convert(Conversion::Promotion | Conversion::Balancing, from) => self.readings(from),
            ExprKind::Convert(why, from) => {
                let is_plain =
                    why == Conversion::Assignment && matches!(program[from].kind, ExprKind::Constant(_));
                let ty = program.number(expr);
                each(self, from, &|from| if is_plain { from.clone() } else { from.cast(ty) })
            }
            ExprKind::Unary(op, operand) => {
                let symbol = match op {
                    UnaryOp::Negate => "-",
                    UnaryOp::Complement => "~",
                    UnaryOp::Not => "!",
                };
                each(self, operand, &|operand| operand.prefixed(symbol))
            }
            ExprKind::Binary(op, a, b) => self.pairs(a, b, |a, b| a.binary(op, b)),
            ExprKind::Compare(op, a, b) => self.pairs(a, b, |a, b| a.compare(op, b)),
            ExprKind::Logical(op @ (LogicalOp::And | LogicalOp::Or), a, b) => {
                let level = if op == LogicalOp::And { Level::And } else { Level::Or };
                self.pairs(a, b, |a, b| Phrase::joined(&[a.clone(), b.clone()], level))
            }
            ExprKind::Conditional(_, a, b) => [self.readings(a), self.readings(b)].concat(),
            ExprKind::Builtin(Builtin::Abs, ref operands) => {
                let name = if program.int(expr).kind == IntKind::Int { "abs" } else { "llabs" };
                each(self, operands[0], &|operand| Phrase::primary(format!("{name}({})", operand.text)))
            }
            ExprKind::Call { callee: Callee::Named(function), .. } => {
                let results = self.returned.get(&function).cloned().unwrap_or_default();
                let own = self.as_written(expr);
                own.into_iter().chain(results.into_iter().flat_map(|result| self.readings(result))).collect()
            }
            _ => self.as_written(expr).into_iter().collect(),
        }
    }

    fn as_written(&self, expr: ExprId) -> Option<Phrase> {
        let text =
            String::from_iter(self.formula.source.slice(self.formula.program[expr].span).split_whitespace());
        self.inputs.find(&text.strip_prefix('*').map_or(text.clone(), |pointer| format!("{pointer}[0]")))
    }

    fn of_place(&mut self, expr: ExprId, place: Place) -> Vec<Phrase> {
        let Place::Object(object) = place else { return self.as_written(expr).into_iter().collect() };
        let own = self.inputs.find(&self.formula.program[object].name);
        let values = self.assigned.get(&object).cloned().unwrap_or_default();
        own.into_iter()
            .chain(values.into_iter().take(MAX_READINGS).flat_map(|value| self.readings(value)))
            .collect()
    }

    fn constant(&self, expr: ExprId, word: &Word) -> Option<Phrase> {
        let program = &*self.formula.program;
        let written = self.formula.source.slice(program[expr].span);
        let is_literal = written.starts_with(|first: char| first.is_ascii_digit() || "'.".contains(first))
            && !written.contains([' ', '(']);
        match program.number(expr) {
            _ if is_literal => Some(Phrase::primary(written)),
            Number::Int(ty) if ty.bits <= 64 => {
                let (value, int) = (word.to_decimal(ty.signed).parse().ok()?, self.inputs.int_bits());
                let plain = number(value, ty, int);
                let is_int = ty.bits < int || ty.bits == int && ty.signed;
                let is_typed = is_int || limits(ty).contains(&value) && value != 0;
                Some(if is_typed { plain } else { plain.cast(ty) })
            }
            Number::Int(_) => None,
            ty => Some(Phrase::primary(ty.decimal(word)).cast(ty)),
        }
    }
}
