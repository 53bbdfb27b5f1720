//! Pointers as integers (C17 6.3.2.3).

use super::machine::Machine;
use super::target::{Home, Pointer};
use crate::base::word::low_mask;

impl Machine<'_> {
    pub fn address_in(&mut self, pointer: Pointer) -> u64 {
        let (object, ordinal, size) = match pointer.home {
            Home::Null | Home::Nowhere => return pointer.offset,
            Home::Function(function) => (self.program[function].code.expect("its address is taken"), 0, 1),
            Home::Object(life) => {
                let size = self.memory.instance(self.program, life).map(|instance| instance.size);
                (life.object, life.ordinal, size.unwrap_or(self.program[life.object].size))
            }
        };
        let (exposed, align) = (&mut self.ledger.exposed, u64::from(self.program[object].align.max(1)));
        let start =
            exposed.iter().find(|known| known.0.home == pointer.home).map(|known| known.1).unwrap_or_else(
                || {
                    // With none given, it lies after all the others.
                    let free =
                        exposed.iter().map(|&(_, start, size)| start.wrapping_add(size)).max().unwrap_or(0)
                            / align
                            * align;
                    let start = self
                        .world
                        .address(object, ordinal)
                        .filter(|&start| start != 0)
                        .unwrap_or(free.wrapping_add(2 * align));
                    exposed.push((pointer.home.start(), start, size));
                    start
                },
            );
        self.charge(self.ledger.exposed.len() as u64);
        let address = start.wrapping_add(pointer.offset) & low_mask(self.program.types.model.pointer_bits());
        self.ledger.origins.insert(address, Pointer { row: None, ..pointer });
        address
    }

    /// It belongs to an object whose address has been looked at, and which it lies in or just after.
    pub fn pointer_from(&mut self, address: u64) -> Pointer {
        if address == 0 {
            return Home::Null.start();
        }
        let places = || {
            self.ledger
                .exposed
                .iter()
                .rev()
                .map(|&(start, first, size)| (start.at(address.wrapping_sub(first)), size))
        };
        let found = places()
            .find(|&(pointer, size)| pointer.offset < size)
            .or(places().find(|&(pointer, size)| pointer.offset == size));
        self.ledger
            .origins
            .get(&address)
            .copied()
            .or(found.map(|found| found.0))
            .unwrap_or(Home::Nowhere.start().at(address))
    }
}
