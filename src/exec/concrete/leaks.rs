//! The blocks that are alive when a run ends, and that no pointer leads to.

use super::ending::Halt;
use super::fault::Fault;
use super::machine::Machine;
use super::memory::Instance;
use super::naming::counted;
use super::target::{Home, Pointer};
use super::value::Value;
use crate::base::fault::FaultKind;
use crate::c::{ExprId, Owner, Storage};

impl Machine<'_> {
    pub fn leaks(&self, expr: ExprId) -> Result<(), Halt> {
        let is_on_heap =
            |instance: &Instance| self.program[instance.life.object].storage == Storage::Block(Owner::Heap);
        let heap = &self.memory.heap;
        let mut is_lost: Vec<bool> =
            heap.iter().map(|block| is_on_heap(block) && block.freed.is_none()).collect();
        let mut pending: Vec<&Instance> =
            self.memory.stack.iter().chain(heap).filter(|own| !is_on_heap(own)).collect();
        while let Some(instance) = pending.pop() {
            let pointers: Vec<Pointer> = match &instance.value {
                &Value::Pointer(pointer) => vec![pointer],
                Value::Record(bytes) => bytes.pointers().collect(),
                _ => Vec::new(),
            };
            for pointer in pointers {
                if let Home::Object(life) = pointer.home
                    && !self.program[life.object].is_declared()
                    && std::mem::take(&mut is_lost[life.index])
                {
                    pending.push(&heap[life.index]);
                }
            }
        }
        let Some(Instance { life, size, .. }) =
            is_lost.iter().position(|&is_lost| is_lost).map(|at| &heap[at])
        else {
            return Ok(());
        };
        let message = format!(
            "{}, of {}, is never freed, and no pointer to it is left",
            self.object_name(life.object),
            counted(*size, "byte")
        );
        let mut fault = Fault::new(FaultKind::Leak, expr, message).beside(self.program[life.object].span);
        fault.extent = Some(self.extent_of(*life, *size, 0));
        Err(fault.into())
    }
}
