//! Division by its law: `a = q·b + r`, with `r` smaller than `b` and on the side of `a`.

use super::system::{NEVER, System, Value};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The quotient and the remainder in a type with these limits, which is signed if the lower one is negative.
pub fn divide(system: &mut System, a: &Value, b: &Value, (least, greatest): (BigInt, BigInt)) -> [Value; 2] {
    let (signed, [zero, one, minus_one]) = (least.is_negative(), [0, 1, -1].map(Value::number));
    let most = (-&a.low).max(a.high.clone()).max(1.into());
    let limit = Value::number(least.clone());
    let wraps = if signed { [system.equal(a, &limit), system.equal(b, &minus_one)] } else { [NEVER; 2] };
    let wraps = system.all(wraps);
    let quotient = match b.form.as_number().filter(|divisor| !divisor.is_zero()) {
        Some(divisor) if !signed => system.floor(a, divisor),
        None if !signed => system.unknown(least, greatest.clone()),
        divisor => {
            let most = divisor.map_or(most.clone(), |divisor| most / divisor.abs());
            system.unknown(-&most, most.min(greatest.clone().max(1.into())))
        }
    };
    let rest = a.plus(-1, &system.product(&quotient, b));
    let (lowest, highest) = (a.low.clone().min(BigInt::ZERO), a.high.clone().max(BigInt::ZERO));
    // The least number by -1 wraps, and breaks the law. Only then is the remainder an unknown of its own.
    let remainder =
        if wraps == NEVER { rest.clone() } else { system.unknown(lowest.clone(), highest.clone()) };
    let obeys = system.equal(&remainder, &rest);
    let wrapped = [wraps, system.equal(&quotient, &limit), system.equal(&remainder, &zero)];

    let (is_natural, is_negative) = (system.below(&zero, 0, a), system.below(a, 1, &zero));
    let sides =
        [[is_natural, system.below(&zero, 0, &remainder)], [is_negative, system.below(&remainder, 0, &zero)]];
    system.define_by_cases(&[&sides[0], &sides[1]]);

    let minus_b = b.times(-1);
    let [by_positive, by_negative] = [(b, &minus_b), (&minus_b, b)].map(|(size, negated)| {
        [
            obeys,
            system.below(&zero, 1, size),
            system.below(&remainder, 1, size),
            system.below(negated, 1, &remainder),
        ]
    });
    let (is_zero, all_ones) =
        (system.equal(b, &zero), if signed { minus_one } else { Value::number(greatest) });
    let natural_by_zero = [obeys, is_zero, is_natural, system.equal(&quotient, &all_ones)];
    let negative_by_zero = [obeys, is_zero, is_negative, system.equal(&quotient, &one)];
    system.define_by_cases(&[&by_positive, &by_negative, &natural_by_zero, &negative_by_zero, &wrapped]);
    let remainder = remainder.within(lowest, highest);
    [quotient, if b.low.is_positive() { remainder.within(1 - &b.high, &b.high - 1) } else { remainder }]
}
