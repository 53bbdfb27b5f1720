//! `restrict` (C17 6.7.3.1). While such a pointer lives, a byte that is written must be used only through
//! pointers based on it, or only through others.

use super::access::Access;
use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::target::{Life, Pointer};
use crate::base::fault::FaultKind;

impl Machine<'_> {
    pub fn check_restrict(
        &mut self,
        access: Access,
        (life, pointer): (Life, Pointer),
        length: u64,
    ) -> Result<(), Halt> {
        let (stack, promises, span) =
            (&self.memory.stack, &mut self.ledger.promises, self.program[access.expr].span);
        promises.living.retain(|promise| {
            stack.get(promise.pointer.index).is_some_and(|own| own.life == promise.pointer)
        });
        let bits = access
            .lvalue
            .bits
            .map_or(0..8 * length, |field| field.start.into()..(field.start + field.width).into());
        for at in 0..promises.living.len() {
            let is_based =
                promises.ancestor(pointer.basis, promises.living[at].basis) == promises.living[at].basis;
            let promise = &mut promises.living[at];
            for byte in 0..length {
                let mask = (0..8)
                    .filter(|bit| bits.contains(&(8 * byte + bit)))
                    .fold(0, |mask, bit| mask | 1 << bit);
                let key = |is_based, writes| (life.number, pointer.offset + byte, is_based, writes);
                let others = [true, !access.writes].map(|wrote| promise.uses.get(&key(!is_based, wrote)));
                let rival = others.into_iter().flatten().copied().find(|(used, _)| used & mask != 0);
                if let Some((_, other)) = rival {
                    let [object, restricted] = [life, promise.pointer].map(|life| life.object);
                    let message = format!(
                        "{} is written, and is used both through the `restrict` pointer `{}` and in another way",
                        self.object_name(object),
                        self.program[restricted].name
                    );
                    return Err(Fault::new(FaultKind::Restrict, access.expr, message)
                        .against("6.7.3.1p4")
                        .beside(other)
                        .into());
                } else if !self.quantifiers.in_progress() {
                    promise.uses.entry(key(is_based, access.writes)).or_insert((0, span)).0 |= mask;
                }
            }
        }
        Ok(())
    }
}
