//! Regions: the operands of a group, and the body of a quantifier. Each can be cut short while the run goes on.

use super::ending::{Ending, Halt};
use super::machine::Machine;
use super::stack::{Operand, Region};
use super::value::Value;
use crate::ir::{Group, Order};

impl<'a> Machine<'a> {
    fn push_region(&mut self, operand: Option<Operand<'a>>) {
        self.regions.push(Region {
            operand,
            since: self.order.now(),
            callers: self.callers.len(),
            scope: self.frame.scope,
            open_operators: self.order.open_operators(),
        });
    }

    pub fn begin_quantifier_body(&mut self) {
        self.push_region(None);
    }

    pub fn begin_group(&mut self, group: &'a Group) -> Result<(), Halt> {
        self.begin_operand(Operand { group, index: 0, since: self.order.now(), stop: None })
    }

    /// Or goes on after the group, if there is no such operand.
    fn begin_operand(&mut self, operand: Operand<'a>) -> Result<(), Halt> {
        let Operand { group, index, since, .. } = operand;
        let Some(&start) = group.operands.get(index) else {
            return operand.stop.map_or_else(|| self.jump(group.next), |stop| Err(Halt::End(stop)));
        };
        self.push_region(Some(operand));
        self.order.open(since, (group.order == Order::Unsequenced).then_some(self.callers.len()));
        self.jump(start)
    }

    /// Takes the truth that a quantifier's body gave, or the ending that cut the region short.
    pub fn end_region(&mut self, result: Result<Option<bool>, Ending>) -> Result<(), Halt> {
        let region = self.regions.pop().expect("a region is in progress");
        self.order.close_down_to(region.open_operators);
        let Some(mut operand) = region.operand else { return self.resume_enumeration(result) };
        match (result, operand.group.order) {
            (Ok(_), _) => {}
            (Err(ending), Order::Lenient(first)) => {
                self.set(first + operand.index as u32, Value::Failed(ending))
            }
            // A run that can exit or be dropped, by the order that it takes, counts as one that exits.
            (Err(_), _) if matches!(operand.stop, Some(Ending::Exited(_))) => {}
            (Err(stop), _) => operand.stop = Some(stop),
        }
        self.begin_operand(Operand { index: operand.index + 1, ..operand })
    }

    /// The place of the innermost region that this ending only cuts short.
    pub fn taker_of(&self, ending: &Ending) -> Option<usize> {
        match ending {
            Ending::Fault(_) => self.regions.iter().rposition(Region::takes_faults),
            Ending::Exited(_) | Ending::Dropped(_) => self.regions.len().checked_sub(1),
            _ => None,
        }
    }

    /// Abandons the calls and the regions inside one.
    pub fn unwind_to(&mut self, region: usize) {
        self.regions.truncate(region + 1);
        let Region { callers, scope, since, open_operators, .. } = self.regions[region];
        while self.callers.len() > callers {
            self.pop_frame();
        }
        self.release(scope);
        self.order.close_down_to(open_operators);
        self.order.settle(since);
    }

    pub fn cut_region_short(&mut self, region: usize, ending: Ending) -> Result<(), Halt> {
        self.unwind_to(region);
        self.end_region(Err(ending))
    }
}
