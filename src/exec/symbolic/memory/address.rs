//! Pointers as integers (C17 6.3.2.3). The address of an object is an input, made when a run first looks at it, so a
//! proof holds wherever objects lie.

use crate::base::source::Error;
use crate::c::Type;
use crate::exec::symbolic::machine::Machine;
use crate::exec::symbolic::offset::{Offset, number, select};
use crate::exec::symbolic::store::Life;
use crate::exec::symbolic::target::{Home, Pointer, Target, gather};
use crate::term::Term;

/// Each is kept apart from all the others.
const MAX_EXPOSED: usize = 300;

impl Machine<'_> {
    /// The integer that a pointer is converted to.
    pub fn address_in(&mut self, pointer: &Pointer) -> Term {
        let mut address = None;
        for target in pointer.iter() {
            let own = self.address_at(target);
            address = Some(address.map_or(own, |others| select(&mut self.terms, target.when, own, others)));
        }
        let address =
            address.unwrap_or_else(|| self.terms.number(self.program.types.model.pointer_bits(), 0));
        if pointer
            .iter()
            .any(|target| !matches!(target.home, Home::Null | Home::Nowhere(_) | Home::Integer(_)))
            && pointer.iter().all(|target| !matches!(target.home, Home::Integer(_)))
        {
            let unbounded = pointer.iter().map(|target| Target { row: None, ..target.clone() });
            self.memory.addresses.origins.insert(address, gather(&mut self.terms, unbounded));
        }
        address
    }

    pub fn address_at(&mut self, target: &Target) -> Term {
        let bits = self.program.types.model.pointer_bits();
        let start = match target.home {
            Home::Null => self.terms.number(bits, 0),
            Home::Nowhere(address) | Home::Integer(address) => return address,
            Home::Heap(life) => self.expose(life),
            Home::Function(function) => self.function_address(function),
            Home::Lost => unreachable!("no run reads it"),
            Home::Stack { object, life, .. } => match self.terms.value(life) {
                Some(life) => self.expose(life.low_u64() as u32),
                // Jumps into its scope have given the object several lives.
                None => {
                    (0..self.memory.lives.len() as u32).fold(self.terms.number(bits, 0), |others, own| {
                        if self.memory.lives[own as usize].object != object {
                            return others;
                        }
                        let (address, own) = (self.expose(own), self.terms.number(32, own.into()));
                        let is_it = self.terms.eq(life, own);
                        self.terms.ite(is_it, address, others)
                    })
                }
            },
        };
        let offset = target.offset.term(&mut self.terms, bits);
        self.terms.add(start, offset)
    }

    /// A function has one life, in which its [object](crate::c::Function::code) stands for it.
    fn function_address(&mut self, function: crate::c::FunctionId) -> Term {
        let (home, lives) = (Home::Function(function), &mut self.memory.lives);
        let known =
            self.memory.addresses.exposed.iter().copied().find(|&life| lives[life as usize].home == home);
        let life = known.unwrap_or_else(|| {
            let object = self.program[function].code.expect("its address is taken");
            lives.push(Life {
                object,
                ordinal: Some(self.terms.number(32, 0)),
                home,
                guard: Term::TRUE,
                address: None,
            });
            lives.len() as u32 - 1
        });
        self.expose(life)
    }

    fn expose(&mut self, life: u32) -> Term {
        let Life { object, ordinal, address, .. } = self.memory.lives[life as usize];
        self.memory.addresses.recent.push(life);
        if let Some(address) = address {
            return address;
        } else if self.memory.addresses.exposed.len() == MAX_EXPOSED {
            let error = Error::limit(MAX_EXPOSED, "objects whose addresses are used as integers");
            self.memory.refusal = Some(error.with_span(self.program[object].span));
        }
        let ty = self.number_of(Type::Void);
        let (variable, mask) = (
            self.lazy_input(object, ordinal, None, ty),
            self.terms.number(ty.bits(), -i64::from(self.program[object].align.max(1))),
        );
        let address = self.terms.and(variable, mask);
        self.inputs
            .last_mut()
            .into_iter()
            .flat_map(|input| &mut input.lazy)
            .for_each(|lazy| lazy.value = address);
        let is_somewhere = self.terms.is_nonzero(address);
        self.memory.addresses.rules.push(is_somewhere);
        self.memory.addresses.exposed.push(life);
        *self.memory.lives[life as usize].address.insert(address)
    }

    /// Its address, its size and whether it is alive here, if it can be.
    fn extent_of(&mut self, life: u32) -> Option<(Term, Offset, Term)> {
        let Life { home, address, .. } = self.memory.lives[life as usize];
        if let Home::Function(_) = home {
            return Some((address?, Offset::at(1), Term::TRUE));
        }
        let (block, has_ended) = self.block_at(home)?;
        Some((address?, block.size, self.terms.not(has_ended)))
    }

    /// The address after an object, unless that is far. After a fault a size may be anything, and the rules must
    /// leave room for the run that has it.
    fn end_of(&mut self, address: Term, size: Offset) -> Term {
        let bits = self.terms.width(address);
        let (size, far) =
            (size.term(&mut self.terms, bits), number(&mut self.terms, bits, 1 << (bits * 5 / 8)));
        let is_near = self.terms.ult(size, far);
        let size = self.terms.ite(is_near, size, far);
        self.terms.add(address, size)
    }

    /// Adds the rule that the objects whose addresses were just used overlap no other that is alive with them.
    pub fn keep_apart(&mut self) {
        for life in std::mem::take(&mut self.memory.addresses.recent) {
            let Some((address, size, is_alive)) = self.extent_of(life).filter(|_| !self.in_quantifier())
            else {
                continue;
            };
            let (guard, end) = (self.guard(), self.end_of(address, size));
            for other in self.memory.addresses.exposed.clone() {
                let (pair, apart) = ((life.min(other), life.max(other)), &mut self.memory.addresses.apart);
                if apart.contains(&(pair.0, pair.1, Term::TRUE)) || !apart.insert((pair.0, pair.1, guard)) {
                    continue;
                }
                let Some((other_address, other_size, other_is_alive)) = self.extent_of(other) else {
                    continue;
                };
                let (other_end, terms) = (self.end_of(other_address, other_size), &mut self.terms);
                let rule = if other == life {
                    terms.at_most(address, end, false)
                } else {
                    let sides =
                        [terms.at_most(end, other_address, false), terms.at_most(other_end, address, false)];
                    terms.any(sides)
                };
                let applies = terms.all([guard, is_alive, other_is_alive]);
                self.memory.addresses.rules.push(terms.implies(applies, rule));
                self.unrolling.steps += 1;
            }
        }
    }

    /// The pointer that an integer of its width is converted to. It belongs to an object whose address the integer
    /// was computed from, and which it lies in or just after.
    pub fn pointer_from(&mut self, address: Term) -> Pointer {
        if let Some(pointer) = self.memory.addresses.origins.get(&address) {
            return pointer.clone();
        }
        let is_null = self.terms.is_zero(address);
        let (mut targets, mut is_left) =
            (vec![Target { when: is_null, ..Home::Null.start() }], self.terms.not(is_null));
        let mut lives = self.memory.addresses.exposed.clone();
        if !lives.is_empty() {
            let cone = self.terms.cone(&[address]);
            self.unrolling.steps += cone.len() / 4;
            lives.retain(|&life| {
                self.memory.lives[life as usize].address.is_some_and(|own| cone.binary_search(&own).is_ok())
            });
        }
        for (is_inside, &life) in
            [true, false].into_iter().flat_map(|inside| lives.iter().map(move |life| (inside, life)))
        {
            let Life { home, address: start, object, .. } = self.memory.lives[life as usize];
            let size =
                self.extent_of(life).map_or(Offset::at(self.program[object].size), |(_, size, _)| size);
            let terms = &mut self.terms;
            let (distance, size_term) =
                (terms.sub(address, start.expect("it is exposed")), size.term(terms, terms.width(address)));
            let fits = if is_inside { terms.ult(distance, size_term) } else { terms.eq(distance, size_term) };
            targets.push(Target {
                when: terms.and(is_left, fits),
                offset: Offset::of_count(terms, distance, 1, size.greatest),
                ..home.start()
            });
            let misses = terms.not(fits);
            is_left = terms.and(is_left, misses);
        }
        targets.push(Target { when: is_left, ..Home::Nowhere(address).start() });
        gather(&mut self.terms, targets)
    }
}
