//! A goal as a register program that runs on many inputs at once.

use super::kernel::{Instruction, LANES, Register, execute_narrow, execute_wide};
use crate::base::sort;
use crate::base::word::Word;
use crate::term::{Assignment, Term, Terms};

/// More live values than this are left to the engines on the graph, which need far less memory for each.
const MAX_REGISTERS: usize = 8192;

enum Registers {
    Narrow(Vec<Register<u32>>),
    Wide(Vec<Register<u64>>),
}

pub struct Program {
    instructions: Vec<Instruction>,
    registers: Registers,
    /// Variable `i` is in register `i`.
    pub variables: Vec<Term>,
    goal: usize,
    /// The work of one run.
    pub cost: u64,
}

impl Program {
    /// `None` if a term has more than 64 bits, or too many are live at once.
    pub fn new(terms: &Terms, goal: Term) -> Option<Program> {
        let cone = terms.cone(&[goal]);
        let widest = cone.iter().map(|&term| terms.width(term)).max().filter(|&widest| widest <= 64)?;
        let mut last_user = vec![goal; goal.index() + 1];
        cone.iter().for_each(|&user| {
            terms.op(user).operands().for_each(|operand| last_user[operand.index()] = user)
        });
        let (mut leaves, operations): (Vec<Term>, Vec<Term>) =
            cone.iter().partition(|&&term| terms.op(term).operands().next().is_none());
        sort::by_key(&mut leaves, |&leaf| terms.value(leaf).is_some());
        let mut register = vec![0; goal.index() + 1];
        leaves.iter().enumerate().for_each(|(at, leaf)| register[leaf.index()] = at);
        let (mut count, mut free, mut instructions) = (leaves.len(), Vec::new(), Vec::new());
        for term in operations {
            let (op, result) = (terms.op(term), free.pop().unwrap_or(count));
            count = count.max(result + 1);
            register[term.index()] = result;
            let last = op.operands().last()?;
            instructions.push(Instruction {
                op: op.map(|operand| Term::at(register[operand.index()])),
                width: terms.width(term),
                operand_width: terms.width(last),
                constant: terms.value(last).map(|word| word.low_u64()),
                result,
            });
            for operand in op.operands() {
                if last_user[operand.index()] == term && register[operand.index()] >= leaves.len() {
                    last_user[operand.index()] = Term::FALSE;
                    free.push(register[operand.index()]);
                }
            }
        }
        if count > MAX_REGISTERS {
            return None;
        }
        let registers = match widest {
            ..=32 => Registers::Narrow(vec![Register([0; LANES]); count]),
            _ => Registers::Wide(vec![Register([0; LANES]); count]),
        };
        let variables: Vec<Term> =
            leaves.iter().copied().filter(|&leaf| terms.value(leaf).is_none()).collect();
        let steps: u64 = instructions.iter().map(Instruction::cost).sum::<u64>() + 4 * variables.len() as u64;
        let cost = 30 + steps * if widest <= 32 { 10 } else { 20 };
        let mut program = Program { instructions, registers, variables, goal: register[goal.index()], cost };
        for (at, word) in leaves.iter().enumerate().filter_map(|(at, &leaf)| Some((at, terms.value(leaf)?))) {
            program.load(at, &[0; LANES], word.low_u64());
        }
        Some(program)
    }

    /// Sets each lane of a register to its own value, with the `shared` bits added.
    #[inline]
    pub fn load(&mut self, register: usize, values: &[u64; LANES], shared: u64) {
        match &mut self.registers {
            Registers::Narrow(registers) => {
                registers[register].0 = values.map(|value| (value | shared) as u32)
            }
            Registers::Wide(registers) => registers[register].0 = values.map(|value| value | shared),
        }
    }

    /// The variables' values in the first lane where the goal is true.
    pub fn run(&mut self, terms: &Terms) -> Option<Assignment> {
        let lane = self.run_vectorised()?;
        let mut assignment = Assignment::default();
        for (at, &variable) in self.variables.iter().enumerate() {
            let value = match &self.registers {
                Registers::Narrow(registers) => registers[at].0[lane].into(),
                Registers::Wide(registers) => registers[at].0[lane],
            };
            assignment.set(variable, Word::new(terms.width(variable), value));
        }
        Some(assignment)
    }

    fn run_vectorised(&mut self) -> Option<usize> {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx512dq,avx512vl")]
            fn with_avx512(program: &mut Program) -> Option<usize> {
                program.execute()
            }
            #[target_feature(enable = "avx2")]
            fn with_avx2(program: &mut Program) -> Option<usize> {
                program.execute()
            }
            if is_x86_feature_detected!("avx512dq") && is_x86_feature_detected!("avx512vl") {
                // SAFETY: the processor has the features that the function needs.
                return unsafe { with_avx512(self) };
            } else if is_x86_feature_detected!("avx2") {
                // SAFETY: as above.
                return unsafe { with_avx2(self) };
            }
        }
        self.execute()
    }

    #[inline(always)]
    fn execute(&mut self) -> Option<usize> {
        match &mut self.registers {
            Registers::Narrow(registers) => execute_narrow(&self.instructions, registers, self.goal),
            Registers::Wide(registers) => execute_wide(&self.instructions, registers, self.goal),
        }
    }
}
