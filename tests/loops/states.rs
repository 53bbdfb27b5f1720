//! The full search of a program's states.

use crate::program::{Instruction, Program, Values};
use std::collections::HashMap;

type State = (usize, Values);

pub struct States {
    /// Those that the shortest runs come to are first.
    all: Vec<State>,
    successors: Vec<Vec<usize>>,
}

fn successors(program: &Program, (at, mut values): State) -> Vec<State> {
    let targets = match program.instructions.get(at) {
        None => vec![],
        Some(Instruction::Assign(variable, expr)) => {
            values[*variable] = program.types[*variable].wrap(expr.value(values));
            vec![at + 1]
        }
        Some(Instruction::Unless(None, to)) => vec![at + 1, *to],
        Some(Instruction::Unless(Some(condition), to)) if condition.value(values) == 0 => vec![*to],
        Some(Instruction::Jump(to)) => vec![*to],
        Some(_) => vec![at + 1],
    };
    targets.into_iter().map(|to| (to, values)).collect()
}

impl States {
    /// `None` if there are more than `most`.
    pub fn of(program: &Program, most: usize) -> Option<States> {
        let (input, [_, y, z]) = (program.types[0], program.initial);
        let mut all: Vec<State> = (0..1 << input.bits).map(|x| (0, [input.wrap(x), y, z])).collect();
        let mut numbers: HashMap<State, usize> = all.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        while let Some(&state) = all.get(edges.len()) {
            let number = |next| {
                *numbers.entry(next).or_insert_with(|| {
                    all.push(next);
                    all.len() - 1
                })
            };
            edges.push(successors(program, state).into_iter().map(number).collect());
            if all.len() > most {
                return None;
            }
        }
        Some(States { all, successors: edges })
    }

    /// The values with which runs come to an instruction. The deepest are last.
    pub fn at(&self, instruction: usize) -> Vec<Values> {
        self.all.iter().filter(|state| state.0 == instruction).map(|state| state.1).collect()
    }

    /// Whether no state leads back to itself.
    pub fn always_end(&self) -> bool {
        let mut incoming = vec![0; self.all.len()];
        self.successors.iter().flatten().for_each(|&to| incoming[to] += 1);
        let mut free: Vec<usize> = (0..incoming.len()).filter(|&state| incoming[state] == 0).collect();
        while let Some(state) = free.pop() {
            for &to in &self.successors[state] {
                incoming[to] -= 1;
                free.extend((incoming[to] == 0).then_some(to));
            }
        }
        incoming.iter().all(|&count| count == 0)
    }
}
