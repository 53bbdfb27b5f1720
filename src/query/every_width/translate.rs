//! From the typed tree to a machine that accepts the witnesses, for claims inside the fragment.

use super::generic::{Constant, Generic};
use super::polynomial::Polynomial;
use super::serial::Machine;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Mode, Overflow, Rules, TargetOptions};
use crate::c::{
    BinaryOp, Builtin, CompareOp, ExprId, ExprKind, FunctionId, LogicalOp, ObjectId, Place, Program,
    StmtKind, UnaryOp,
};
use crate::circuit::aig::Lit;
use num_bigint::BigInt;
use rustc_hash::{FxHashMap, FxHashSet};

/// What puts a claim outside the fragment.
#[derive(Clone)]
pub struct Cause {
    pub operator: String,
    pub help: Option<&'static str>,
}

const CALL_HELP: &str = "A function is inside the fragment if it is one `return` and does not call itself.";
const WRAP_HELP: &str = "Signed products are inside the fragment only when overflow wraps.";
const RULES_HELP: &str =
    "Under these rules, operators that can overflow are inside the fragment only when overflow wraps.";

pub enum Failure {
    Outside(Cause),
    Stopped,
}

impl From<Stop> for Failure {
    fn from(_: Stop) -> Failure {
        Failure::Stopped
    }
}

pub fn outside(operator: &str, help: Option<&'static str>) -> Failure {
    Failure::Outside(Cause { operator: operator.into(), help })
}

#[derive(Clone)]
enum Value {
    Number(Polynomial),
    /// 1 or 0.
    Truth(Lit),
}

/// The value matters only where `faults` is false.
#[derive(Clone)]
struct Evaluated {
    value: Value,
    faults: Lit,
}

enum Step {
    Start(ExprId),
    /// Its operands are ready.
    Combine(ExprId),
    /// With the faults of the call's arguments.
    Return(FunctionId, Lit),
}

struct Translator<'a> {
    program: &'a Program,
    constants: &'a FxHashMap<usize, Constant>,
    options: &'a TargetOptions,
    first_width: u32,
    budget: &'a Budget,
    machine: Machine,
    objects: FxHashMap<ObjectId, Value>,
}

pub fn translate(
    generic: &Generic,
    first_width: u32,
    mode: Mode,
    options: &TargetOptions,
    budget: &Budget,
) -> Result<Machine, Failure> {
    let (program, constants) =
        (&generic.program, generic.constants.as_ref().map_err(|cause| outside(cause, None))?);
    let [entry] = &program.entries[..] else { return Err(outside("()", None)) };
    let mut this = Translator {
        program,
        constants,
        options,
        first_width,
        budget,
        machine: Machine::new(),
        objects: FxHashMap::default(),
    };
    for &object in entry.inputs.iter().filter(|&&object| !program[object].volatile) {
        let bits = this.machine.aig.input();
        let is_bool = program[object].ty.int().is_some_and(|int| int.is_bool());
        this.objects
            .insert(object, if is_bool { Value::Truth(bits) } else { Value::Number(Polynomial::word(bits)) });
    }
    // Whether the run gets this far, and whether it has had a fault.
    let (mut running, mut faulted) = (Lit::TRUE, Lit::FALSE);
    for &stmt in &entry.body {
        let [faults, drops] = this.statement(&program[stmt].kind)?;
        let faults_here = this.machine.aig.and(running, faults);
        faulted = this.machine.aig.or(faulted, faults_here);
        running = this.machine.aig.all([running, !faults, !drops]);
    }
    let end = Evaluated { value: Value::Truth(Lit::TRUE), faults: Lit::FALSE };
    let Evaluated { value, faults } = entry.value.map_or(Ok(end), |value| this.evaluate(value))?;
    let fails = if mode == Mode::Taut { !this.truth(value)? } else { Lit::FALSE };
    let aig = &mut this.machine.aig;
    let goal = if mode == Mode::Undefined {
        aig.and(running, !faults)
    } else {
        let wrong = aig.or(faults, fails);
        let wrong_at_the_end = aig.and(running, wrong);
        aig.or(faulted, wrong_at_the_end)
    };
    this.machine.require(goal);
    Ok(this.machine)
}

impl Translator<'_> {
    /// Whether it faults, and whether it drops the input.
    fn statement(&mut self, statement: &StmtKind) -> Result<[Lit; 2], Failure> {
        let (object, value) = match statement {
            StmtKind::Declare { object, initialiser: Some(cells) } if cells.len() == 1 => {
                (*object, cells[0].1)
            }
            StmtKind::Expr(expr) => match &self.program[*expr].kind {
                ExprKind::Assign { place: Place::Object(object), value, .. } => (*object, *value),
                ExprKind::Builtin(builtin @ (Builtin::Assume | Builtin::Assert), arguments) => {
                    let Evaluated { value, faults } = self.evaluate(arguments[0])?;
                    let fails = !self.truth(value)?;
                    return Ok(if *builtin == Builtin::Assume {
                        [faults, fails]
                    } else {
                        [self.machine.aig.or(faults, fails), Lit::FALSE]
                    });
                }
                _ => return Ok([self.evaluate(*expr)?.faults, Lit::FALSE]),
            },
            StmtKind::Loop { .. } => return Err(outside("while", None)),
            StmtKind::If { .. } => return Err(outside("if", None)),
            _ => return Err(outside("{}", None)),
        };
        if self.program[object].volatile {
            return Err(outside("volatile", None));
        }
        let Evaluated { value, faults } = self.evaluate(value)?;
        self.objects.insert(object, value);
        Ok([faults, Lit::FALSE])
    }

    fn evaluate(&mut self, root: ExprId) -> Result<Evaluated, Failure> {
        let (mut steps, mut results) = (vec![Step::Start(root)], Vec::<Evaluated>::new());
        let mut in_progress = FxHashSet::default();
        while let Some(step) = steps.pop() {
            self.budget.spend(200)?;
            match step {
                Step::Start(id) => {
                    let kind = &self.program[id].kind;
                    if let ExprKind::Quantifier { universal, .. } = kind {
                        return Err(outside(if *universal { "forall" } else { "exists" }, None));
                    }
                    steps.push(Step::Combine(id));
                    steps.extend(kind.operands().map(Step::Start).collect::<Vec<_>>().into_iter().rev());
                }
                Step::Combine(id) => {
                    let operands =
                        results.split_off(results.len() - self.program[id].kind.operands().count());
                    match self.program[id].kind {
                        ExprKind::Call { function, .. } => {
                            let body = self.returned(function).filter(|_| in_progress.insert(function));
                            let body = body.ok_or_else(|| {
                                outside(&format!("{}()", self.program[function].name), Some(CALL_HELP))
                            })?;
                            let faults = self.machine.aig.any(operands.iter().map(|operand| operand.faults));
                            let parameters = self.program[function].locals.iter().copied();
                            self.objects
                                .extend(parameters.zip(operands.into_iter().map(|operand| operand.value)));
                            steps.extend([Step::Return(function, faults), Step::Start(body)]);
                        }
                        _ => results.push(self.combine(id, operands)?),
                    }
                }
                Step::Return(function, in_arguments) => {
                    in_progress.remove(&function);
                    let result = results.last_mut().ok_or(Failure::Stopped)?;
                    result.faults = self.machine.aig.or(in_arguments, result.faults);
                }
            }
        }
        results.pop().ok_or(Failure::Stopped)
    }

    /// The expression of a function that is one `return`.
    fn returned(&self, function: FunctionId) -> Option<ExprId> {
        let [only] = self.program[function].body[..] else { return None };
        if let StmtKind::Return(value) = self.program[only].kind { value } else { None }
    }

    fn combine(&mut self, id: ExprId, operands: Vec<Evaluated>) -> Result<Evaluated, Failure> {
        let operand_faults: Vec<Lit> = operands.iter().map(|operand| operand.faults).collect();
        let mut faults = self.machine.aig.any(operand_faults.iter().copied());
        let mut values = operands.into_iter().map(|operand| operand.value);
        let mut next = || values.next().ok_or(Failure::Stopped);
        let int = self.program[id].ty.int();
        let can_overflow = int.is_some_and(|int| int.signed) && self.options.overflow == Overflow::Undefined;
        let value = match self.program[id].kind {
            ExprKind::Constant(_) => Value::Number(match &self.constants[&id.index()] {
                Constant::Number(number) => Polynomial::constant(number.clone()),
                Constant::Greatest => Polynomial::word(self.machine.is_last()).complement(),
                Constant::Least => Polynomial::word(self.machine.is_last()),
            }),
            ExprKind::Read(Place::Object(object)) => {
                self.objects.get(&object).cloned().ok_or_else(|| outside(&self.program[object].name, None))?
            }
            ExprKind::Convert(..) if int.is_some_and(|int| int.is_bool()) => {
                Value::Truth(self.truth(next()?)?)
            }
            ExprKind::Convert(..) => next()?,
            ExprKind::Comma(..) => next().and(next())?,
            ExprKind::Unary(UnaryOp::Not, _) => Value::Truth(!self.truth(next()?)?),
            ExprKind::Unary(UnaryOp::Complement, _) => Value::Number(self.number(next()?)?.complement()),
            ExprKind::Unary(UnaryOp::Negate, _) => {
                let operands = [Polynomial::default(), self.number(next()?)?];
                self.binary(BinaryOp::Subtract, operands, can_overflow.then_some(&mut faults))?
            }
            ExprKind::Binary(operator, ..) => {
                let operands = [self.number(next()?)?, self.number(next()?)?];
                self.binary(operator, operands, can_overflow.then_some(&mut faults))?
            }
            ExprKind::Compare(operator, left, _) => {
                Value::Truth(self.compare(operator, next()?, next()?, self.program.int(left).signed)?)
            }
            ExprKind::Logical(operator, ..) => {
                let (left, right, aig) = (self.truth(next()?)?, self.truth(next()?)?, &mut self.machine.aig);
                let (value, needs_right) = match operator {
                    LogicalOp::And => (aig.and(left, right), left),
                    LogicalOp::Or => (aig.or(left, right), !left),
                    LogicalOp::Implies => (aig.or(!left, right), left),
                    LogicalOp::Equivalent => (!aig.xor(left, right), Lit::TRUE),
                };
                faults = aig.mux(needs_right, faults, operand_faults[0]);
                Value::Truth(value)
            }
            ExprKind::Conditional(..) => {
                let condition = self.truth(next()?)?;
                let in_the_arm = self.machine.aig.mux(condition, operand_faults[1], operand_faults[2]);
                faults = self.machine.aig.or(operand_faults[0], in_the_arm);
                self.choose(condition, next()?, next()?)?
            }
            ExprKind::Assign { .. } | ExprKind::Old => return Err(outside("=", None)),
            _ => return Err(outside("()", None)),
        };
        Ok(Evaluated { value, faults })
    }

    /// If the operator can overflow, that is added to `faults`.
    fn binary(
        &mut self,
        operator: BinaryOp,
        [left, right]: [Polynomial; 2],
        faults: Option<&mut Lit>,
    ) -> Result<Value, Failure> {
        let (result, overflows) = match operator {
            BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => {
                let (left, right, aig) = (self.word(&left)?, self.word(&right)?, &mut self.machine.aig);
                let bits = match operator {
                    BinaryOp::And => aig.and(left, right),
                    BinaryOp::Or => aig.or(left, right),
                    _ => aig.xor(left, right),
                };
                return Ok(Value::Number(Polynomial::word(bits)));
            }
            BinaryOp::Divide | BinaryOp::Remainder | BinaryOp::ShiftRight => {
                return Err(outside(operator.symbol(), None));
            }
            _ if faults.is_some() && self.options.rules != Rules::C => {
                return Err(outside(operator.symbol(), Some(RULES_HELP)));
            }
            BinaryOp::Multiply if faults.is_some() => return Err(outside("*", Some(WRAP_HELP))),
            BinaryOp::Multiply => (left.times(&right, self.budget)?, Lit::FALSE),
            BinaryOp::Add | BinaryOp::Subtract => {
                self.sum(left, right, operator == BinaryOp::Subtract, faults.is_some())?
            }
            BinaryOp::ShiftLeft => {
                let count = right.as_constant().and_then(|count| u32::try_from(count).ok());
                let count =
                    count.filter(|&count| count < self.first_width).ok_or_else(|| outside("<<", None))?;
                // At the last position a word gives its sign, so this says that a 1 reaches the sign.
                let mut signs = if faults.is_some() { vec![self.word(&left)?] } else { Vec::new() };
                while (1..=count as usize).contains(&signs.len()) {
                    signs.push(self.machine.delay(signs[signs.len() - 1]));
                }
                (
                    left.times(&Polynomial::constant(BigInt::from(1) << count), self.budget)?,
                    self.machine.aig.any(signs),
                )
            }
        };
        if let Some(faults) = faults {
            *faults = self.machine.aig.or(*faults, overflows);
        }
        Ok(Value::Number(result))
    }

    fn sum(
        &mut self,
        left: Polynomial,
        right: Polynomial,
        subtract: bool,
        can_overflow: bool,
    ) -> Result<(Polynomial, Lit), Stop> {
        let signs = if can_overflow {
            Some((self.word(&left)?, self.word(&right)?.negate_if(subtract)))
        } else {
            None
        };
        self.budget.spend(50 * right.monomials().len() as u64)?;
        let sum = left.plus(if subtract { right.negated() } else { right });
        let Some((left, right)) = signs else { return Ok((sum, Lit::FALSE)) };
        let (sign, aig) = (self.word(&sum)?, &mut self.machine.aig);
        let flips = [aig.xor(left, sign), aig.xor(right, sign)];
        Ok((sum, aig.all(flips)))
    }

    fn compare(&mut self, operator: CompareOp, left: Value, right: Value, signed: bool) -> Result<Lit, Stop> {
        let (left, right) = (self.number(left)?, self.number(right)?);
        if operator.is_equality() {
            let differ = self.truth(Value::Number(left.plus(right.negated())))?;
            return Ok(differ.negate_if(operator == CompareOp::Equal));
        }
        let (left, right) = (self.word(&left)?, self.word(&right)?);
        let less = match operator {
            CompareOp::Less | CompareOp::GreaterEqual => self.machine.is_less(left, right, signed),
            _ => self.machine.is_less(right, left, signed),
        };
        Ok(less.negate_if(matches!(operator, CompareOp::LessEqual | CompareOp::GreaterEqual)))
    }

    fn choose(&mut self, condition: Lit, then: Value, otherwise: Value) -> Result<Value, Stop> {
        if let (Value::Truth(then), Value::Truth(otherwise)) = (&then, &otherwise) {
            return Ok(Value::Truth(self.machine.aig.mux(condition, *then, *otherwise)));
        }
        let (then, otherwise) = (self.number(then)?, self.number(otherwise)?);
        let (mask, then, otherwise) =
            (self.machine.mask(condition), self.word(&then)?, self.word(&otherwise)?);
        Ok(Value::Number(Polynomial::word(self.machine.aig.mux(mask, then, otherwise))))
    }

    fn word(&mut self, polynomial: &Polynomial) -> Result<Lit, Stop> {
        self.machine.word(polynomial, self.budget)
    }

    fn truth(&mut self, value: Value) -> Result<Lit, Stop> {
        match value {
            Value::Truth(truth) => Ok(truth),
            Value::Number(number) => self.word(&number).map(|word| self.machine.is_nonzero(word)),
        }
    }

    fn number(&mut self, value: Value) -> Result<Polynomial, Stop> {
        let number = match value {
            Value::Number(number) => number,
            Value::Truth(truth) => {
                let (mask, one) = (self.machine.mask(truth), self.machine.is_first());
                Polynomial::word(self.machine.aig.and(mask, one))
            }
        };
        self.budget.spend(10 * number.monomials().len() as u64)?;
        Ok(number)
    }
}
