use super::*;
use crate::base::word::Word;
use crate::term::testing::{BINARY, Generator, assignments, read, show};
use crate::term::{Op, Term};
use fastrand::Rng;

fn holds(range: Range, value: u64) -> bool {
    range.meet(Range::exactly(range.width, value)).is_some()
}

/// A value near an edge, and a random range around it.
fn sample(width: u32, random: &mut Rng) -> (u64, Range) {
    let near = |random: &mut Rng| {
        let word = Word::random(width, random).ashr(random.u32(..width)).low_u64();
        if random.u8(..5) == 0 { word ^ 1 << (width - 1) } else { word }
    };
    let value = near(random);
    let mut range = Range::exactly(width, value);
    for _ in 0..random.u8(..4) {
        let other =
            if random.bool() { near(random) } else { value.wrapping_add(random.u64(..9)).wrapping_sub(4) };
        range = range.join(Range::exactly(width, other));
    }
    (value, range)
}

#[test]
fn no_operation_loses_a_value_in_either_direction() {
    let mut random = Rng::with_seed(5);
    for (kind, width) in
        BINARY.into_iter().flat_map(|kind| [1, 2, 4, 7, 32, 63, 64].map(|width| (kind, width)))
    {
        for _ in 0..1500 {
            let same = random.u8(..5) == 0;
            let first = sample(width, &mut random);
            let operands = [first, if same { first } else { sample(width, &mut random) }];
            let [a, b] = operands.map(|operand| Word::new(width, operand.0));
            let value = kind.apply(&a, &b);
            let op = Op::Binary(kind, Term::at(0), Term::at(usize::from(!same)));
            let range = |term: Term| operands[term.index()].1;
            let forward = forward::result(op, value.width(), range);
            assert!(holds(forward, value.low_u64()), "{kind:?} {operands:?}");
            let exact = Range::exactly(value.width(), value.low_u64());
            let result = if random.bool() { exact } else { exact.join(sample(value.width(), &mut random).1) };
            for (position, operand) in operands.iter().enumerate() {
                let backward = backward::operand(op, position, result, [false; 2], range);
                assert!(holds(backward, operand.0), "{kind:?} {position} {operands:?} {result:?}");
            }
        }
    }
}

#[test]
fn propagation_keeps_every_solution() {
    for seed in 0..1500 {
        let mut generator = Generator::small(seed);
        let (goal, mut terms) = (generator.goal(), generator.terms);
        let (mut network, mut ranges) = Network::new(&mut terms, goal);
        let possible = network.start(&mut ranges).is_some();
        for solution in assignments(&terms).filter(|assignment| terms.holds(goal, assignment)) {
            let kept =
                |&(variable, at): &(Term, usize)| holds(ranges[at], solution.get(&terms, variable).low_u64());
            assert!(possible && network.variables.iter().all(kept), "{}", show(&terms, goal));
        }
    }
}

#[test]
fn a_product_that_does_not_overflow_bounds_its_factors() {
    let (mut terms, goal) =
        read(32, "(and (and (slt 1 x) (slt 9 y)) (and (not (smuloverflows x y)) (slt (mul x y) 101)))");
    let (mut network, mut ranges) = Network::new(&mut terms, goal);
    network.start(&mut ranges).unwrap();
    let bounds: Vec<Bounds> = network.variables.iter().map(|&(_, at)| ranges[at].bounds(true)).collect();
    assert_eq!(bounds, [(2, 10), (10, 50)]);
}
