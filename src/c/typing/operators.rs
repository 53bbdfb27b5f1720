//! The operators on values (C17 6.5).

use super::checker::Checker;
use super::failure::{Checked, invalid, outside};
use super::value::{Children, Form, Operand, Value};
use crate::base::features::Feature;
use crate::base::source::Span;
use crate::c::syntax::{Kind, NodeId, Prefix, mistaken_arrow};
use crate::c::{BinaryOp, CompareOp, Conversion, ExprKind, Part, StmtKind, Type, UnaryOp};

impl Checker<'_> {
    pub(super) fn expression(&mut self, node: NodeId, children: &mut Children) -> Checked<Operand> {
        let (kind, span, int) = (self.tree[node].kind, children.span, self.target.int());
        match kind {
            Kind::Name(name) => return self.name(name, node),
            Kind::Number(text) => return self.number(self.spelling(text), span),
            Kind::Character(text) => return self.character(self.spelling(text), span),
            Kind::String(text) => return self.string(self.spelling(text), span),
            Kind::Call => return self.call(node, children),
            Kind::StatementExpression => return self.statement_expression(node, children),
            Kind::Quantifier { universal } => return self.quantifier(universal, children),
            Kind::Sizeof => return self.size_of(node, children),
            Kind::CompoundLiteral => return self.compound_literal(children),
            Kind::Generic => return self.generic(children),
            Kind::Compatible => return self.compatible(children),
            Kind::VaArg => return self.va_arg(children),
            Kind::Alignof { preferred } => return self.align_of(preferred, children),
            Kind::Offsetof => return self.offset_of(children),
            Kind::Cast => {
                let ty = self.type_of(children)?;
                let cast = self.cast(&children.operand()?, ty.unqualified, span)?;
                return self.after_lengths(node, cast);
            }
            Kind::Binary(_) => self.warn_of_missing_type(node),
            _ => {}
        }
        let operands = children.operands();
        if Feature::Induction.is_built()
            && !self.tree.annotations.is_empty()
            && let Some(exact) = self.exact_in_annotation(kind, &operands, span)?
        {
            return Ok(exact);
        }
        Ok(match (kind, &operands[..]) {
            (Kind::Parentheses, [a]) => a.clone(),
            (Kind::Prefix(prefix), [a]) => self.prefix(prefix, a, span)?,
            (Kind::Postfix(op), [a]) => self.step(op, a, true, span)?,
            (Kind::Binary(op), [a, b]) => self.binary(op, a, b, span)?,
            (Kind::Compare(op), [a, b]) => self.compare(op, a, b, span)?,
            (Kind::Logical(op), [a, b]) => {
                let kind = ExprKind::Logical(op, self.truth(a)?, self.truth(b)?);
                self.make(kind, int, span)
            }
            (Kind::Conditional, [condition, a, b]) => self.conditional(condition, a, b, span)?,
            (Kind::Conditional, [a, b]) => self.unless_zero(a, b, span)?,
            (Kind::Assign(op), [a, b]) => self.assign(op, a, b, false, span)?,
            (Kind::Subscript, [a, b]) => self.subscript(a, b, span)?,
            (Kind::Member(name), [a]) => self.select(a, name, span)?,
            (Kind::Arrow(name), [a]) if a.ty.points() => {
                self.dereference(a, a.span).and_then(|record| self.select(&record, name, span))?
            }
            (Kind::Arrow(_), [a]) if matches!(a.ty, Type::Record(_)) => {
                return Err(invalid(span, "this is no pointer, so its member needs `.` and not `->`"));
            }
            (Kind::Arrow(_), [a]) => return Err(mistaken_arrow(self.source, a.span, span).into()),
            (Kind::Comma, [a, b]) => {
                let (kind, ty) = (ExprKind::Comma(self.discarded(a)?, self.load(b)?), self.value_type(b));
                self.make(kind, ty, span)
            }
            _ => return Err(invalid(span, "expected an expression")),
        })
    }

    fn prefix(&mut self, prefix: Prefix, a: &Operand, span: Span) -> Checked<Operand> {
        let op = match prefix {
            Prefix::Dereference => return self.dereference(a, span),
            Prefix::Address => return self.address(a, span),
            Prefix::Step(op) => return self.step(op, a, false, span),
            Prefix::Not => {
                let kind = ExprKind::Unary(UnaryOp::Not, self.truth(a)?);
                return Ok(self.make(kind, self.target.int(), span));
            }
            Prefix::Plus => {
                let (value, ty) = self.arithmetic(a)?;
                return Ok(Operand { form: Form::Value(value), ty: ty.into(), span });
            }
            Prefix::Minus => UnaryOp::Negate,
            Prefix::Complement => self.require_integer(a).map(|()| UnaryOp::Complement)?,
        };
        let (value, ty) = self.arithmetic(a)?;
        Ok(self.make(ExprKind::Unary(op, value), ty, span))
    }

    fn require_integer(&mut self, operand: &Operand) -> Checked<()> {
        if matches!(operand.ty, Type::Float(_)) { self.integer(operand).map(drop) } else { Ok(()) }
    }

    pub(super) fn binary(&mut self, op: BinaryOp, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let (a, b, ty) = match (op, a.ty.points(), b.ty.points()) {
            (BinaryOp::Add | BinaryOp::Subtract, true, false) => {
                return self.offset(a, b, op == BinaryOp::Subtract, span);
            }
            (BinaryOp::Add, false, true) => return self.offset(b, a, false, span),
            (BinaryOp::Subtract, true, true) => return self.distance(a, b, span),
            _ if op.is_shift() => {
                let ((a, ty), (b, _)) = (self.promoted(a)?, self.promoted(b)?);
                (a, b, ty.into())
            }
            _ if op.on_floats().is_none() => {
                self.require_integer(a).and(self.require_integer(b)).and_then(|()| self.balanced(a, b))?
            }
            _ => self.balanced(a, b)?,
        };
        Ok(self.make(ExprKind::Binary(op, a, b), ty, span))
    }

    fn compare(&mut self, op: CompareOp, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let (a, b) = match self.common_pointer(a, b) {
            Some(ty) => (self.assigned(a, ty)?, self.assigned(b, ty)?),
            None => self.balanced(a, b).map(|(a, b, _)| (a, b))?,
        };
        Ok(self.make(ExprKind::Compare(op, a, b), self.target.int(), span))
    }

    /// The type in which two operands meet, if that is a pointer (C17 6.5.15p6).
    fn common_pointer(&mut self, a: &Operand, b: &Operand) -> Option<Type> {
        let [left, right] = [a, b].map(|side| {
            let ty = self.value_type(side);
            self.types().pointee(ty).filter(|_| !self.is_null(side))
        });
        let pointee = match (left, right) {
            (Some(left), Some(right)) if right.unqualified.is_void() => right.with(left.qualifiers),
            (Some(left), Some(right)) => left.with(right.qualifiers),
            (None, None) if self.is_null(a) && self.is_null(b) && (a.ty.points() || b.ty.points()) => {
                Type::Void.into()
            }
            _ => left.or(right)?,
        };
        Some(self.types_mut().pointer_to(pointee))
    }

    fn conditional(&mut self, condition: &Operand, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let condition = self.truth(condition)?;
        let (a, b, ty) = if a.ty.is_void() || b.ty.is_void() {
            let arms = [self.discarded(a)?, self.discarded(b)?];
            let [a, b] = arms.map(|value| self.convert(value, Type::Void, Conversion::Balancing));
            (a, b, Type::Void)
        } else if let Some(ty) = self.common_pointer(a, b).or(matches!(a.ty, Type::Record(_)).then_some(a.ty))
        {
            (self.assigned(a, ty)?, self.assigned(b, ty)?, ty)
        } else {
            self.balanced(a, b)?
        };
        Ok(self.make(ExprKind::Conditional(condition, a, b), ty, span))
    }

    /// GNU C's `a ?: b`, which is `({ typeof(a) first = a; first ? first : b; })`.
    fn unless_zero(&mut self, a: &Operand, b: &Operand, span: Span) -> Checked<Operand> {
        let (value, ty) = self.scalar(a)?;
        let object = self.new_object("?:", a.span, ty.into(), false);
        let initialiser = Some(vec![(Part::default(), value)]);
        let declare = self.out.stmt(StmtKind::Declare { object, initialiser }, a.span);
        let first = self.variable(object, a.span);
        let chosen = self.conditional(&first, &first, b, span)?;
        let kind = ExprKind::Statements(vec![declare], Some(self.load(&chosen)?));
        Ok(self.make(kind, chosen.ty, span))
    }

    fn cast(&mut self, operand: &Operand, to: Type, span: Span) -> Checked<Operand> {
        let value = match to {
            _ if to.is_array() => return Err(invalid(span, "nothing can be cast to an array")),
            // `(void)x` only says that `x` is unused.
            Type::Void if operand.object().is_some() => self.out.number(0, self.target.int(), span),
            Type::Void => self.discarded(operand)?,
            Type::Record(_) if self.types().is_union(to) && to != operand.ty => {
                return self.cast_to_union(operand, to, span);
            }
            Type::Record(_) => return self.convertible(operand, to).map(|value| self.operand(value)),
            _ => self.convertible(operand, to)?,
        };
        self.name_blocks_after(value, to);
        Ok(self.make(ExprKind::Convert(Conversion::Cast, value), to, span))
    }

    fn quantifier(&mut self, universal: bool, children: &mut Children) -> Checked<Operand> {
        self.scopes.close();
        let mut variables = Vec::new();
        while children.values.len() > 1 {
            if let Some(Value::Object(variable)) = children.values.next() {
                variables.push(variable);
            }
        }
        let body = self.truth(&children.operand()?)?;
        Ok(self.make(ExprKind::Quantifier { universal, variables, body }, self.target.int(), children.span))
    }

    fn statement_expression(&mut self, node: NodeId, children: &mut Children) -> Checked<Operand> {
        self.resolve_jumps(node)?;
        let mut block = children.statements();
        if let Some(jump) = block.jumps.any() {
            return Err(outside(jump, "a jump out of a statement expression"));
        }
        let last = block.last.take();
        let body = self.list(block)?;
        let value = last.as_ref().map(|(operand, _)| self.load(operand)).transpose()?;
        let ty = last.map_or(Type::Void, |(operand, _)| self.value_type(&operand));
        Ok(self.make(ExprKind::Statements(body, value), ty, children.span))
    }

    /// `(BYTE)-1` is a subtraction when `BYTE` is no type.
    fn warn_of_missing_type(&mut self, binary: NodeId) {
        let left = self.tree.subtree(binary - 1).start - 1;
        let is_also_prefix =
            matches!(self.tree[binary].kind, Kind::Binary(op) if "+-*&".contains(op.symbol()));
        let (Kind::Parentheses, Kind::Name(name)) =
            (self.tree[left].kind, self.tree[left.saturating_sub(1)].kind)
        else {
            return;
        };
        let (text, span) = (self.spelling(name), self.tree[left].span);
        let is_written_so = self.source.slice(span).trim_matches(['(', ')', ' ']) == text;
        if is_also_prefix && is_written_so && self.is_undeclared(name) && text.len() > 1 {
            self.warn(
                span,
                format!(
                    "`{text}` is no type here, so this is not a cast but an `int` input; add its `typedef`"
                ),
            );
        }
    }
}
