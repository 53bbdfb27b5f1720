//! Arithmetic on pointers, and their comparison (C17 6.5.6, 6.5.8, 6.5.9).

use crate::base::fault::FaultKind;
use crate::c::{CompareOp, ExprId, FunctionId, Int, Type};
use crate::exec::symbolic::event::{End, Gap};
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, bits_for, number, select, upper_bound};
use crate::exec::symbolic::store::Block;
use crate::exec::symbolic::target::{Home, Target, gather, settled};
use crate::exec::symbolic::value::Value;
use crate::term::{Term, Terms};
use std::rc::Rc;

/// No object lies this close to either end of memory, where `(void *)1` and `(void *)-1` do.
const RESERVED_BYTES: u64 = 4096;

impl Machine<'_> {
    /// The pointer with each target changed. The runs whose target gives none have ended.
    pub fn map_targets(
        &mut self,
        targets: &[Target],
        mut change: impl FnMut(&mut Self, &Target) -> Option<Target>,
    ) -> Value {
        let changed: Vec<Target> = targets.iter().filter_map(|target| change(self, target)).collect();
        if changed.is_empty() {
            self.end_all();
        }
        Value::Pointer(settled(changed))
    }

    /// A pointer to characters or to an aggregate may range over its whole object.
    pub fn convert_pointer(&mut self, pointer: &Value, to: Type) -> Value {
        let pointee = self.program.types.pointee(to).unwrap_or_default().unqualified;
        if pointee.is_void()
            || pointee.is_scalar() && !pointee.is_character()
            || pointer.targets().iter().all(|target| target.row.is_none())
        {
            return pointer.clone();
        }
        Value::Pointer(gather(
            &mut self.terms,
            pointer.targets().iter().map(|target| Target { row: None, ..target.clone() }),
        ))
    }

    pub fn member(&mut self, targets: &[Target], bytes: u64) -> Value {
        self.map_targets(targets, |this, target| {
            Some(match target.home {
                Home::Nowhere(address) => {
                    let bytes =
                        number(&mut this.terms, this.program.types.model.pointer_bits(), bytes.into());
                    Target { home: Home::Nowhere(this.terms.add(address, bytes)), ..target.clone() }
                }
                _ => Target { offset: target.offset.plus(bytes), ..target.clone() },
            })
        })
    }

    pub fn enter_row(&mut self, expr: ExprId, targets: &[Target], length: Offset) -> Value {
        self.map_targets(targets, |this, target| {
            let end = target.offset.sum(&mut this.terms, length);
            let outside = target.row.as_ref().map_or(Term::FALSE, |row| end.exceeds(&mut this.terms, row[1]));
            let row = target.home.key().map(|_| Rc::new([target.offset, end]));
            (!this.target_fails(expr, target, FaultKind::OutOfBounds, outside))
                .then(|| Target { row, ..target.clone() })
        })
    }

    /// `pointer + index * stride`, where an index into an array must be below its `bound`.
    pub fn offset(
        &mut self,
        expr: ExprId,
        targets: &[Target],
        (index, signed): (Term, bool),
        stride: i64,
        bound: Option<u64>,
    ) -> Value {
        let greatest = upper_bound(&self.terms, index);
        let mut last =
            Some(greatest).filter(|_| !signed || bits_for(greatest) < self.terms.width(index).min(64));
        if let Some(length) = bound {
            let outside = self.not_below(index, signed, length);
            self.check(expr, FaultKind::OutOfBounds, outside);
            last = Some(greatest.min(length.saturating_sub(1)));
        }
        let keeps_row = !self.program.pointee(expr).is_character();
        self.map_targets(targets, |this, target| {
            let row = target.row.clone().filter(|_| keeps_row);
            let offset = match (target.home, bound) {
                (Home::Nowhere(address), _) => {
                    let bits = this.terms.width(address);
                    let (steps, stride) =
                        (this.terms.resize(index, bits, signed), this.terms.number(bits, stride));
                    let distance = this.terms.mul(steps, stride);
                    return Some(Target {
                        home: Home::Nowhere(this.terms.add(address, distance)),
                        ..target.clone()
                    });
                }
                // The access, if there is one, is checked against the object.
                (_, Some(_)) => target.offset.moved(&mut this.terms, (index, last), stride, u64::MAX).0,
                (Home::Null, _) => {
                    let moves = this.terms.is_nonzero(index);
                    (!this.target_fails(expr, target, FaultKind::NullPointer, moves))
                        .then_some(target.offset)?
                }
                _ => {
                    let (block, terms) = (this.follow(expr, target)?, &mut this.terms);
                    let most = row.as_ref().map_or(u64::MAX, |row| row[1].greatest).min(block.size.greatest);
                    let (offset, leaves) = target.offset.moved(terms, (index, last), stride, most);
                    let mut ways = vec![leaves, offset.exceeds(terms, block.size)];
                    ways.extend(
                        row.iter()
                            .flat_map(|row| [row[0].exceeds(terms, offset), offset.exceeds(terms, row[1])]),
                    );
                    let outside = terms.any(ways);
                    (!this.target_fails(expr, target, FaultKind::OutOfBounds, outside)).then_some(offset)?
                }
            };
            Some(Target { offset, row, ..target.clone() })
        })
    }

    pub fn is_null(&mut self, targets: &[Target]) -> Term {
        let mut is_null = Term::FALSE;
        for target in targets {
            let own = match target.home {
                Home::Null => target.offset.equals(&mut self.terms, Offset::ZERO),
                Home::Nowhere(address) => self.terms.is_zero(address),
                _ => continue,
            };
            let here = self.terms.and(target.when, own);
            is_null = self.terms.or(is_null, here);
        }
        is_null
    }

    /// Works out a term for each pair of targets. Those for which there is none have ended.
    fn for_pairs(
        &mut self,
        expr: ExprId,
        [a, b]: [&[Target]; 2],
        mut each: impl FnMut(&mut Self, Term, [Side; 2]) -> Option<Term>,
    ) -> Value {
        let mut result = None;
        for (a, b) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            self.unrolling.steps += 1;
            let when = self.terms.and(a.when, b.when);
            if when == Term::FALSE {
                continue;
            }
            // A dangling pointer may still be tested for null.
            let is_null_test = [a, b].iter().any(|target| target.home == Home::Null);
            let mut side = |target: &Target| match (Target { when, ..target.clone() }) {
                target if target.home.key().is_none() || is_null_test => Some((target, None)),
                target => self.require_alive(expr, &target).map(|block| (target, Some(block))),
            };
            let sides = side(a).and_then(|a| Some([a, side(b)?]));
            if let Some(own) = sides.and_then(|sides| each(self, when, sides)) {
                result = Some(result.map_or(own, |others| select(&mut self.terms, when, own, others)));
            }
        }
        if result.is_none() {
            self.end_all();
        }
        result.map_or(Value::Void, Value::Number)
    }

    /// Gives one bit.
    pub fn compare_pointers(&mut self, expr: ExprId, op: CompareOp, pointers: [&[Target]; 2]) -> Value {
        let is_null = |targets: &[Target]| targets == [Home::Null.start()];
        if let Some(at) = pointers.iter().position(|targets| is_null(targets)).filter(|_| op.is_equality()) {
            let is_null = self.is_null(pointers[1 - at]);
            return Value::Number(if op == CompareOp::Equal { is_null } else { self.terms.not(is_null) });
        }
        self.for_pairs(expr, pointers, |this, when, [(a, first), (b, second)]| {
            let terms = &mut this.terms;
            if is_number(a.home) && is_number(b.home) {
                let [a, b] = [&a, &b].map(|target| this.address_at(target));
                return Some(this.compare(op, a, b, false));
            } else if is_same(a.home, b.home) {
                let (a, b) = (a.offset, b.offset);
                let holds = match op {
                    CompareOp::Equal | CompareOp::NotEqual => a.equals(terms, b),
                    CompareOp::Greater | CompareOp::LessEqual => a.exceeds(terms, b),
                    CompareOp::Less | CompareOp::GreaterEqual => b.exceeds(terms, a),
                };
                let is_negated =
                    matches!(op, CompareOp::NotEqual | CompareOp::LessEqual | CompareOp::GreaterEqual);
                return Some(if is_negated { terms.not(holds) } else { holds });
            } else if !op.is_equality() {
                this.unrelated(expr, when, [a.home, b.home]);
                return None;
            }
            let is_open = match (first, second, a.home, b.home) {
                (Some(first), Some(second), ..) => {
                    this.may_be_equal([(a.offset, &first), (b.offset, &second)])
                }
                (.., Home::Nowhere(address), _) | (.., Home::Nowhere(address)) => {
                    this.may_be_an_address(address)
                }
                _ => Term::FALSE,
            };
            let is_open = this.terms.and(when, is_open);
            this.give_up_if(is_open, expr, Gap::Addresses);
            Some(Terms::truth(op == CompareOp::NotEqual))
        })
    }

    fn unrelated(&mut self, expr: ExprId, when: Term, homes: [Home; 2]) {
        match homes
            .iter()
            .any(|&home| matches!(home, Home::Nowhere(address) if self.terms.value(address).is_none()))
        {
            true => self.give_up_if(when, expr, Gap::Provenance),
            false => self.end_if(when, End::Fault(expr, FaultKind::UnrelatedPointers)),
        }
    }

    fn may_be_an_address(&mut self, address: Term) -> Term {
        let bits = self.terms.width(address);
        let margin = RESERVED_BYTES.min(1 << (bits / 2));
        let [shift, span] = [margin, 2 * margin].map(|bytes| number(&mut self.terms, bits, bytes.into()));
        let shifted = self.terms.add(address, shift);
        self.terms.at_most(span, shifted, false)
    }

    /// Whether pointers into two objects can be equal: one object may lie right after the other, and string
    /// literals may share their characters (C17 6.5.9p6, 6.4.5p7).
    fn may_be_equal(&mut self, [(a, first), (b, second)]: [(Offset, &Block); 2]) -> Term {
        let terms = &mut self.terms;
        let adjacent = [(a, first.size, b), (b, second.size, a)].map(|(end, size, start)| {
            let sides = [end.equals(terms, size), start.equals(terms, Offset::ZERO)];
            terms.all(sides)
        });
        let text = |block: &Block| {
            self.program[block.object].literal.as_ref().map(|bytes| &bytes[..bytes.len() - 1])
        };
        let shared = match (text(first), text(second)) {
            (Some(x), Some(y)) if x.contains(&0) || y.contains(&0) => Term::TRUE,
            (Some(x), Some(y)) if x.ends_with(y) || y.ends_with(x) => {
                a.plus(y.len() as u64).equals(terms, b.plus(x.len() as u64))
            }
            _ => Term::FALSE,
        };
        terms.any([adjacent[0], adjacent[1], shared])
    }

    pub fn distance(&mut self, expr: ExprId, pointers: [&[Target]; 2], stride: u64, ty: Int) -> Value {
        self.for_pairs(expr, pointers, |this, when, [(a, _), (b, _)]| {
            let ([a, b], step) = if is_number(a.home) && is_number(b.home) {
                ([&a, &b].map(|target| this.address_at(target)), 1)
            } else if is_same(a.home, b.home) {
                let (a, b) = (a.offset, b.offset);
                let step = if a == b { stride } else { num_integer::gcd(a.common_step(b), stride) };
                let bits = bits_for(a.greatest.max(b.greatest).max(stride) / step) + 1;
                ([a, b].map(|offset| offset.in_steps(&mut this.terms, a.least.into(), step, bits)), step)
            } else {
                this.unrelated(expr, when, [a.home, b.home]);
                return None;
            };
            let mut distance = this.terms.sub(a, b);
            if stride > step {
                let bits = this.terms.width(a);
                let divisor = number(&mut this.terms, bits, (stride / step).into());
                distance = this.terms.sdiv(distance, divisor);
            }
            Some(this.terms.resize(distance, ty.bits, true))
        })
    }

    /// The position among these of the function that is pointed at.
    pub fn callee(&mut self, expr: ExprId, targets: &[Target], functions: &[FunctionId]) -> Value {
        let mut position = Value::Void;
        for target in targets {
            match (
                target.home,
                functions.iter().position(|&function| target.home == Home::Function(function)),
            ) {
                (_, Some(own)) => {
                    let own = Value::Number(self.terms.number(32, own as i64));
                    position =
                        if position == Value::Void { own } else { self.choose(target.when, own, position) };
                }
                (Home::Null, _) => self.check(expr, FaultKind::NullPointer, target.when),
                (Home::Nowhere(_), _) => self.give_up_if(target.when, expr, Gap::Provenance),
                _ => self.check(expr, FaultKind::InvalidCall, target.when),
            }
        }
        if position == Value::Void {
            self.end_all();
        }
        position
    }
}

/// One of two pointers that meet, with its block if it needs one.
type Side = (Target, Option<Rc<Block>>);

fn is_number(home: Home) -> bool {
    matches!(home, Home::Null | Home::Nowhere(_))
}

/// For two that are alive.
fn is_same(a: Home, b: Home) -> bool {
    a == b || a.key().is_some() && a.key() == b.key()
}
