//! The variables in a heap by activity, which grows each time one takes part in a conflict.

const ABSENT: u32 = u32::MAX;

#[derive(Default)]
pub struct Order {
    activities: Vec<f32>,
    heap: Vec<u32>,
    positions: Vec<u32>,
    /// What a conflict adds, less one. Raising it makes all earlier conflicts count for less.
    extra_weight: f32,
}

impl Order {
    pub fn reserve(&mut self, count: usize) {
        self.activities.resize(count, 0.0);
        self.positions.resize(count, ABSENT);
    }

    /// Starts afresh with these variables alone, the first of them on top.
    pub fn reset(&mut self, variables: impl Iterator<Item = usize>) {
        for variable in self.heap.drain(..) {
            self.positions[variable as usize] = ABSENT;
        }
        self.extra_weight = 0.0;
        for (position, variable) in variables.enumerate() {
            self.activities[variable] = 1.0 / (position + 2) as f32;
            self.positions[variable] = position as u32;
            self.heap.push(variable as u32);
        }
    }

    pub fn is_ahead(&self, first: usize, second: usize) -> bool {
        self.activities[first] > self.activities[second]
    }

    pub fn peek(&self) -> Option<usize> {
        self.heap.first().map(|&variable| variable as usize)
    }

    pub fn pop(&mut self) {
        self.positions[self.heap.swap_remove(0) as usize] = ABSENT;
        let Some(&moved) = self.heap.first() else { return };
        let activity = self.activities[moved as usize];
        let mut position = 0;
        while let Some(&left) = self.heap.get(2 * position + 1) {
            let right = self.heap.get(2 * position + 2).copied().unwrap_or(left);
            let child_position = 2 * position + 1 + usize::from(self.is_ahead(right as usize, left as usize));
            let child = self.heap[child_position];
            if self.activities[child as usize] <= activity {
                break;
            }
            self.place(child, position);
            position = child_position;
        }
        self.place(moved, position);
    }

    pub fn insert(&mut self, variable: usize) {
        if self.positions[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.lift(variable, self.heap.len() - 1);
        }
    }

    pub fn bump(&mut self, variable: usize) {
        self.activities[variable] += 1.0 + self.extra_weight;
        if self.positions[variable] != ABSENT {
            self.lift(variable, self.positions[variable] as usize);
        }
    }

    pub fn decay(&mut self, factor: f32) {
        const CEILING: f32 = 1e30;
        self.extra_weight = (1.0 + self.extra_weight) / factor - 1.0;
        if self.extra_weight > CEILING {
            self.extra_weight = 0.0;
            for activity in &mut self.activities {
                // The floor keeps clear of subnormal numbers, which are slow.
                *activity = activity.max(1e-7) / CEILING;
            }
        }
    }

    fn lift(&mut self, variable: usize, mut position: usize) {
        while position > 0 {
            let parent = self.heap[(position - 1) / 2];
            if !self.is_ahead(variable, parent as usize) {
                break;
            }
            self.place(parent, position);
            position = (position - 1) / 2;
        }
        self.place(variable as u32, position);
    }

    fn place(&mut self, variable: u32, position: usize) {
        self.heap[position] = variable;
        self.positions[variable as usize] = position as u32;
    }
}
