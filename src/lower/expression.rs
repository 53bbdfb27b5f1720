//! Expressions: on which paths each operand is evaluated, and the term that each operator makes.

use super::machine::{Machine, Task};
use super::store::Value;
use crate::c::{Conversion, ExprId, ExprKind, LogicalOp, Place, Type, UnaryOp};
use crate::options::Rules;
use crate::source::Error;
use crate::term::Term;
use smallvec::SmallVec;

impl Machine<'_> {
    /// Takes the next step of an expression, the values of whose first `done` operands are on the stack.
    pub fn resume(&mut self, expr: ExprId, done: u32, since: u32) -> Result<(), Error> {
        let again = Task::Resume { expr, done: done + 1, since };
        self.attribute(None);
        match self.program[expr].kind {
            ExprKind::Constant(ref word) => {
                let term =
                    self.constants[expr.index()].get_or_insert_with(|| self.terms.constant(word.clone()));
                self.values.push(Value::Int(*term));
            }
            ExprKind::Read(Place::Object(object)) => {
                let source = self.address(object);
                let value = self.read(expr, source)?;
                self.values.push(value);
            }
            ExprKind::Logical(LogicalOp::Equivalent, ..) => self.resume_strict(expr, done, since)?,
            ExprKind::Logical(..) | ExprKind::Conditional(..) if self.options.rules == Rules::C32sat => {
                self.operand_events.push(self.events.len());
                match self.program[expr].kind.operand(done as usize) {
                    Some(operand) => self.tasks.extend([again, Task::Evaluate(operand)]),
                    None => self.choose_by_the_thesis(expr, done as usize),
                }
            }
            ExprKind::Logical(_, first, _) | ExprKind::Conditional(first, ..) if done == 0 => {
                self.tasks.push(again);
                self.evaluate_fully(first);
            }
            ExprKind::Logical(op, _, right) if done == 1 => {
                let left = self.pop_truth();
                let needs_right = self.needs_right(op, left);
                self.values.push(Value::Int(needs_right));
                self.fork(needs_right);
                self.tasks.extend([again, Task::Evaluate(right)]);
            }
            ExprKind::Logical(op, ..) => {
                let (right, needs_right) = (self.pop_truth(), self.pop().term());
                self.join_branches();
                let result = self.logical(expr, op, needs_right, right);
                self.values.push(result);
            }
            ExprKind::Conditional(_, then, otherwise) if done == 1 => {
                let condition = self.pop_truth();
                self.fork(condition);
                self.tasks.extend([
                    again,
                    Task::Evaluate(otherwise),
                    Task::OtherBranch,
                    Task::Evaluate(then),
                ]);
            }
            ExprKind::Conditional(..) => {
                let (otherwise, then, selector) = (self.pop(), self.pop(), self.join_branches());
                self.values.push(self.choices.value(&mut self.terms, selector, then, otherwise));
            }
            ExprKind::Comma(first, second) => {
                self.tasks.extend([Task::Evaluate(second), Task::Discard]);
                self.evaluate_fully(first);
            }
            ExprKind::Statements(ref statements, value) => {
                self.tasks.push(Task::EndScope { objects: self.memory.living() });
                match value {
                    Some(value) => self.evaluate_fully(value),
                    None => self.values.push(Value::Void),
                }
                self.tasks.push(Task::Execute(statements));
            }
            ExprKind::Quantifier { ref variables, body, .. } if done == 0 => {
                self.begin_quantifier(variables)?;
                self.tasks.push(again);
                self.evaluate_fully(body);
            }
            ExprKind::Quantifier { universal, .. } => self.end_quantifier(expr, universal),
            _ => self.resume_strict(expr, done, since)?,
        }
        self.attribute(Some(self.program[expr].span));
        Ok(())
    }

    /// Whether a left operand of this truth leaves the result open.
    fn needs_right(&mut self, op: LogicalOp, left: Term) -> Term {
        if op == LogicalOp::Or { self.terms.not(left) } else { left }
    }

    fn logical(&mut self, expr: ExprId, op: LogicalOp, needs_right: Term, right: Term) -> Value {
        if op == LogicalOp::Implies && self.entry.value == Some(expr) {
            self.findings.premise = Some(needs_right);
        }
        let truth = if op == LogicalOp::And {
            self.terms.and(needs_right, right)
        } else {
            self.terms.implies(needs_right, right)
        };
        self.truth(expr, truth)
    }

    /// In the thesis every operand is evaluated, and a fault counts only where the others do not decide the result.
    fn choose_by_the_thesis(&mut self, expr: ExprId, operands: usize) {
        let bounds = self.operand_events.split_off(self.operand_events.len() - operands - 1);
        let mut undefined = [Term::FALSE; 3];
        for at in (0..operands).rev() {
            undefined[at] = self.events.summarise(&mut self.terms, bounds[at]);
        }
        let (value, counts) = if let ExprKind::Logical(op, ..) = self.program[expr].kind {
            let (right, left) = (self.pop_truth(), self.pop_truth());
            let needs_right = self.needs_right(op, left);
            let right_leaves_open = if op == LogicalOp::And { right } else { self.terms.not(right) };
            let needs_left = self.terms.or(undefined[1], right_leaves_open);
            (self.logical(expr, op, needs_right, right), [needs_left, needs_right, Term::FALSE])
        } else {
            let (otherwise, then, condition) = (self.pop().term(), self.pop().term(), self.pop_truth());
            let differ = self.terms.ne(then, otherwise);
            let needs_condition = self.terms.any([undefined[1], undefined[2], differ]);
            (
                Value::Int(self.terms.ite(condition, then, otherwise)),
                [needs_condition, condition, self.terms.not(condition)],
            )
        };
        for at in 0..operands {
            self.events.mask(&mut self.terms, bounds[at]..bounds[at + 1], undefined[at], counts[at]);
        }
        self.values.push(value);
    }

    /// An operator that evaluates all of its operands, in an order that C leaves open.
    fn resume_strict(&mut self, expr: ExprId, done: u32, since: u32) -> Result<(), Error> {
        let kind = &self.program[expr].kind;
        let next = kind.operand(done as usize);
        if self.program[expr].effects && kind.operand(1).is_some() {
            self.order.advance(since, done, next.is_some(), true);
            self.between_operands(done, next.is_some());
        }
        if let Some(operand) = next {
            if let ExprKind::Assign { place, value, .. } = *kind
                && operand == value
            {
                let (target, stopped) = match place {
                    Place::Object(object) => (Value::Pointer(self.address(object)), Default::default()),
                    Place::Pointee(_) => {
                        (self.values[self.values.len() - 1], self.stopped[self.stopped.len() - 1])
                    }
                };
                self.targets.push((target, Value::Void, stopped));
            }
            self.tasks.extend([Task::Resume { expr, done: done + 1, since }, Task::Evaluate(operand)]);
            return Ok(());
        }
        let first = self.values.len() - done as usize;
        let mut operands: SmallVec<[Value; 4]> = SmallVec::from_slice(&self.values[first..]);
        self.values.truncate(first);
        match kind {
            ExprKind::Call { .. } | ExprKind::Builtin(..) => self.order.settle(since),
            ExprKind::Assign { .. } => {
                let (target, old, _) = self.targets.pop().expect("the place has been evaluated");
                operands = SmallVec::from_slice(&[target, operands[operands.len() - 1], old]);
            }
            _ => {}
        }
        let value = match *kind {
            _ if self.is_dead() => Value::Void,
            ExprKind::Call { function, .. } => return self.begin_call(expr, function, &operands),
            _ => self.apply(expr, &operands)?,
        };
        self.values.push(value);
        Ok(())
    }

    /// The operands of an assignment are its target, its new value and its old one.
    fn apply(&mut self, expr: ExprId, operands: &[Value]) -> Result<Value, Error> {
        let program = self.program;
        let term = |at: usize| operands[at].term();
        Ok(match program[expr].kind {
            ExprKind::Fresh(ref name) => self.fresh_input(expr, name, program.int(expr))?,
            ExprKind::Address(object) => Value::Pointer(self.address(object)),
            ExprKind::Read(_) => self.read(expr, self.known(operands[0], expr)?)?,
            ExprKind::Old => {
                let assignment = self.targets.len() - 1;
                let (target, _, stopped) = self.targets[assignment];
                self.resume_stops(stopped);
                if !self.is_dead() {
                    self.targets[assignment].1 = self.read(expr, self.known(target, expr)?)?;
                }
                self.targets[assignment].1
            }
            ExprKind::Assign { postfix, .. } => {
                self.write(expr, self.known(operands[0], expr)?, operands[1]);
                operands[if postfix { 2 } else { 1 }]
            }
            ExprKind::Convert(Conversion::Row(cells), from) => {
                let row = self.known(operands[0], from)?;
                self.check_row_end(expr, row);
                Value::Pointer(row.within_row(cells))
            }
            ExprKind::Convert(_, from) => self.convert(expr, from, operands[0])?,
            ExprKind::Unary(UnaryOp::Negate, _) => Value::Int(self.negate(expr, term(0))),
            ExprKind::Unary(UnaryOp::Complement, _) => Value::Int(self.terms.not(term(0))),
            ExprKind::Unary(UnaryOp::Not, _) => {
                let zero = self.terms.is_zero(term(0));
                self.truth(expr, zero)
            }
            ExprKind::Binary(op, _, right) => {
                Value::Int(self.binary(expr, op, term(0), term(1), program.int(right).signed))
            }
            ExprKind::Logical(..) => {
                let [a, b] = [0, 1].map(|at| self.terms.is_nonzero(term(at)));
                let same = self.terms.eq(a, b);
                self.truth(expr, same)
            }
            ExprKind::Compare(op, left, right) => {
                let truth = match program[left].ty {
                    Type::Int(int) => self.compare(op, term(0), term(1), int.signed),
                    _ => self.compare_pointers(
                        expr,
                        op,
                        self.known(operands[0], left)?,
                        self.known(operands[1], right)?,
                    ),
                };
                self.truth(expr, truth)
            }
            ExprKind::Offset { pointer, index, stride, bound } => {
                let index = (term(1), program.int(index).signed);
                Value::Pointer(self.offset(expr, self.known(operands[0], pointer)?, index, stride, bound))
            }
            ExprKind::Distance { left, right, stride } => {
                self.distance(expr, self.known(operands[0], left)?, self.known(operands[1], right)?, stride)
            }
            ExprKind::Builtin(builtin, ref arguments) => self.builtin(expr, builtin, arguments, operands)?,
            _ => unreachable!("it is a leaf, or chooses which operands to evaluate"),
        })
    }

    fn convert(&mut self, expr: ExprId, from: ExprId, value: Value) -> Result<Value, Error> {
        Ok(match (self.program[expr].ty, value) {
            (Type::Void, _) => Value::Void,
            (Type::Int(to), _) if to.is_bool() => Value::Int(self.terms.is_nonzero(value.term())),
            (Type::Int(to), _) => {
                Value::Int(self.terms.resize(value.term(), to.bits, self.program.int(from).signed))
            }
            (Type::Pointer(Some(to)), Value::Pointer(pointer))
                if self.program[pointer.object].ty.int().is_none_or(|cell| cell.bits != to.bits) =>
            {
                let name = &self.program[pointer.object].name;
                let message = format!(
                    "reading `{name}` through a pointer to {to}, a type of another width, is outside the language"
                );
                return Err(Error::at(self.program[expr].span, message)
                    .with_help("take the parts with shifts and masks"));
            }
            (Type::Pointer(_), _) => value,
        })
    }
}
