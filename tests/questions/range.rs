use crate::formula::{Formula, inputs_of, pairs};
use crate::{ask, number};
use bitproof::{Options, Question};

#[test]
fn ranges_and_fixed_bits_equal_enumeration() {
    for seed in 0..150 {
        let formula = Formula::seeded(seed);
        let report = ask(&formula.source(), &Question::Range, &formula.options());
        let values: Vec<i64> = pairs(formula.width).filter_map(|inputs| formula.value(inputs)).collect();
        if values.is_empty() {
            assert_eq!(report["answer"], "no", "{}", formula.source());
            continue;
        }
        for (key, expected) in [("min", values.iter().min()), ("max", values.iter().max())] {
            assert_eq!(Some(&number(&report[key])), expected, "{}", formula.source());
            assert_eq!(formula.value(inputs_of(&report[format!("{key}_model")])).as_ref(), expected);
        }
        let letter = |bit: u32| match [0, 1].map(|digit| values.iter().any(|value| value >> bit & 1 == digit))
        {
            [true, true] => 'x',
            [true, false] => '0',
            _ => '1',
        };
        assert_eq!(report["fixed_bits"], (0..formula.width).rev().map(letter).collect::<String>());
    }
}

#[test]
fn ranges_are_in_the_type_of_the_value() {
    for (source, min, max) in [
        ("(x & 255) * (y & 15) - 7", "-7", "3818"),
        ("uint64_t x; x | 6", "6", "18446744073709551615"),
        ("unsigned x; assume(x > 9); x / 10", "1", "429496729"),
        ("x + 1", "-2147483647", "2147483647"),
    ] {
        let report = ask(source, &Question::Range, &Options::default());
        assert_eq!([&report["min"], &report["max"]], [min, max], "{source}");
    }
}
