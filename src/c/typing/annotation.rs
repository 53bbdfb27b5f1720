//! The calls that `syntax/acsl` makes of annotations.

use super::checker::Checker;
use super::failure::{Checked, invalid};
use super::scope::Binding;
use super::value::Operand;
use crate::base::source::Span;
use crate::c::{
    BinaryOp, Builtin, Clause, CompareOp, ExprId, ExprKind, Instantiation, Int, IntKind, LogicalOp, Part,
    StmtKind, Type,
};

/// Those of the variable of a quantifier, in a proof.
const BITS_OF_AN_INSTANCE: u32 = 128;

impl Checker<'_> {
    pub(super) fn annotation(&mut self, name: &str, arguments: &[Operand], span: Span) -> Checked<Operand> {
        let clause = match (name, arguments) {
            ("assert", [_]) => Clause::Assert,
            ("invariant", [_]) => Clause::Invariant,
            ("requires", [_]) => Clause::Requires,
            ("ensures", [_]) => Clause::Ensures,
            ("variant", [measure]) => return self.variant(measure, span),
            ("loop", [clauses @ .., condition]) => return self.loop_condition(clauses, condition),
            ("valid" | "valid_read", [pointer, first, last, in_requires]) => {
                let required_by =
                    self.current.filter(|_| self.required_constant(in_requires).is_ok_and(|flag| flag == 1));
                return self.valid(
                    Builtin::Valid { writes: name == "valid", required_by },
                    pointer,
                    [first, last],
                    span,
                );
            }
            ("instances" | "instance", [role, in_requires, index @ ..]) => {
                return self.instances([role, in_requires], index, span);
            }
            ("returned", []) => {
                let returns = self.current.map_or(Type::Void, |function| self.out.program[function].returns);
                return Ok(self.make(ExprKind::Old, returns, span));
            }
            ("remember", []) => return self.remember_arguments(span),
            ("recall", []) => {
                for (name, copy) in std::mem::take(&mut self.annotations.arguments) {
                    self.bind_new(name, span, Binding::Object(copy))?;
                }
                return Ok(self.make_number(0, self.target.int(), span));
            }
            _ => return Err(invalid(span, "a clause of an annotation has one condition, with no `,`")),
        };
        let truth = self.truth(&arguments[0])?;
        Ok(self.make(ExprKind::Builtin(Builtin::Clause(clause), vec![truth]), Type::Void, span))
    }

    fn loop_condition(&mut self, clauses: &[Operand], condition: &Operand) -> Checked<Operand> {
        let (truth, declarations) =
            (self.truth(condition)?, std::mem::take(&mut self.annotations.declarations));
        if let Some(first) = clauses.first() {
            let clauses = clauses.iter().map(|clause| self.discarded(clause)).collect::<Checked<_>>()?;
            let clauses = self.in_sequence(clauses, first.span);
            self.annotations.loops.push((truth, clauses, declarations));
            self.out.program.has_invariants = true;
        }
        Ok(self.operand(truth))
    }

    /// The head of a loop from its keyword on. Its clauses are part of its condition, but stand before it.
    pub(super) fn without_annotation(&self, head: Span, condition: ExprId) -> Span {
        let before =
            self.source.slice(Span { end: self.out.program[condition].span.start.max(head.start), ..head });
        let is_keyword =
            |&(at, word): &(usize, &str)| before[at + word.len()..].trim_start().starts_with('(');
        let keywords =
            ["while", "for"].into_iter().flat_map(|word| before.match_indices(word)).filter(is_keyword);
        Span { start: head.start + keywords.map(|(at, _)| at as u32).max().unwrap_or(0), ..head }
    }

    /// `now = measure, check(!has_begun || 0 <= before && now < before), before = now, has_begun = 1`.
    fn variant(&mut self, measure: &Operand, span: Span) -> Checked<Operand> {
        let ((value, bits), int) = (self.whole_number(measure)?, self.target.int());
        let ([value], ty) = self.with_bits([value], bits, span)?;
        let [now, before, has_begun] =
            [("the variant", ty), ("the variant before", ty), ("a round is over", Int::BOOL)].map(
                |(name, ty)| {
                    let (object, zero) =
                        (self.hidden_object(name, span, Type::Int(ty).into()), self.out.number(0, ty, span));
                    let declare =
                        StmtKind::Declare { object, initialiser: Some(vec![(Part::default(), zero)]) };
                    self.annotations.declarations.push(self.out.stmt(declare, span));
                    object
                },
            );
        let [begun, first, second, third, fourth] =
            [has_begun, before, now, before, now].map(|object| self.out.read(object, span));
        let (zero, one) = (self.out.number(0, ty, span), self.out.number(1, Int::BOOL, span));
        let mut test = |kind| self.out.expr(kind, int.into(), span);
        let tests = [
            test(ExprKind::Compare(CompareOp::LessEqual, zero, first)),
            test(ExprKind::Compare(CompareOp::Less, second, third)),
        ];
        let has_decreased = test(ExprKind::Logical(LogicalOp::And, tests[0], tests[1]));
        let holds = test(ExprKind::Logical(LogicalOp::Implies, begun, has_decreased));
        let check =
            self.out.expr(ExprKind::Builtin(Builtin::Clause(Clause::Variant), vec![holds]), Type::Void, span);
        let effects = vec![
            self.store(now, value, span),
            check,
            self.store(before, fourth, span),
            self.store(has_begun, one, span),
        ];
        let all = self.in_sequence(effects, span);
        Ok(self.operand(all))
    }

    fn valid(
        &mut self,
        builtin: Builtin,
        pointer: &Operand,
        [first, last]: [&Operand; 2],
        span: Span,
    ) -> Checked<Operand> {
        let ty = self.value_type(pointer);
        let pointee =
            self.types().pointee(ty).ok_or_else(|| invalid(pointer.span, "this must be a pointer"))?;
        let (size, one) =
            (self.types().size(pointee.unqualified).max(1), self.make_number(1, self.target.int(), span));
        let mut arguments = vec![self.load(pointer)?];
        for index in [first.clone(), self.exact_binary(BinaryOp::Add, last, &one, span)?] {
            let size = self.make_number(size.into(), self.target.size(false), span);
            let bytes = self.exact_binary(BinaryOp::Multiply, &index, &size, span)?;
            arguments.push(self.load(&bytes)?);
        }
        Ok(self.make(ExprKind::Builtin(builtin, arguments), Int::BOOL, span))
    }

    /// A role of 0 is not known, 1 is universal and 2 is existential.
    fn instances(
        &mut self,
        [role, in_requires]: [&Operand; 2],
        index: &[Operand],
        span: Span,
    ) -> Checked<Operand> {
        let (role, in_requires) = (self.required_constant(role)?, self.required_constant(in_requires)? == 1);
        let (how, wide) = (
            Instantiation { is_universal: role == 1, in_requires },
            Int::new(IntKind::BitInt, BITS_OF_AN_INSTANCE, true),
        );
        Ok(match index {
            _ if role == 0 => self.make_number(0, self.target.int(), span),
            [index] => {
                let index = self.load(index)?;
                self.make(ExprKind::Builtin(Builtin::Instance(how), vec![index]), wide, span)
            }
            _ => self.make(
                ExprKind::Builtin(Builtin::Instances(how), Vec::new()),
                self.target.standard(IntKind::Long, true),
                span,
            ),
        })
    }

    /// In an `ensures`, a parameter stands for its value at the start.
    fn remember_arguments(&mut self, span: Span) -> Checked<Operand> {
        let parameters = self
            .current
            .map_or(Vec::new(), |function| self.out.prototypes[function.index()].parameters.clone());
        let mut copies = Vec::new();
        self.annotations.arguments.clear();
        for (name, _) in parameters.into_iter().filter_map(|parameter| parameter.name) {
            let Some(&Binding::Object(object)) = self.scopes.find(super::scope::Name::Ordinary(name)) else {
                continue;
            };
            let copy =
                self.hidden_object(self.spelling(name), span, self.out.program[object].ty.unqualified.into());
            self.declare_temporary(copy);
            self.annotations.arguments.push((name, copy));
            let value = self.out.read(object, span);
            copies.push(self.store(copy, value, span));
        }
        let all = self.in_sequence(copies, span);
        Ok(self.operand(all))
    }
}
