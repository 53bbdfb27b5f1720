use crate::formula::{Formula, pairs};
use crate::{ask, number, options};
use bitproof::{Options, Question};
use serde_json::{Value, json};

fn axis(report: &Value, position: usize) -> Vec<i64> {
    report["picture"]["axes"][position]["values"].as_array().unwrap().iter().map(number).collect()
}

/// With both inputs used as numbers.
fn source(formula: &Formula) -> String {
    format!("int x, y; (x ^ y, {})", formula.expr)
}

#[test]
fn pictures_equal_enumeration() {
    for seed in 0..60 {
        let formula = Formula::seeded(seed);
        let report = ask(&source(&formula), &Question::Picture, &formula.options());
        let half = 1 << (formula.width - 1);
        assert_eq!([axis(&report, 0), axis(&report, 1)], [(); 2].map(|()| Vec::from_iter(-half..half)));
        let letter = |inputs| formula.value(inputs).map_or('u', |value| if value == 0 { 'f' } else { 't' });
        let cells: String =
            (-half..half).flat_map(|y| (-half..half).map(move |x| [x, y])).map(letter).collect();
        assert_eq!((&report["picture"]["cells"], &report["picture"]["exact"]), (&json!(cells), &json!(true)));
    }
}

#[test]
fn a_wide_picture_is_marked_as_sampled_and_right_at_its_samples() {
    let report = ask("int x; assume(x != 0); -x & 1", &Question::Picture, &Options::default());
    let (values, least) = (axis(&report, 0), i64::from(i32::MIN));
    let letter = |&x: &i64| {
        [(x == 0, '-'), (x == least, 'u'), (x % 2 == 0, 'f'), (true, 't')]
            .iter()
            .find(|case| case.0)
            .unwrap()
            .1
    };
    assert_eq!(report["picture"]["cells"], values.iter().map(letter).collect::<String>());
    assert!(
        report["picture"]["exact"] == false
            && values.is_sorted()
            && values[0] == least
            && values.contains(&0)
    );
}

#[test]
fn truth_variables_get_a_table_and_quantifiers_a_picture() {
    let report = ask("(a => b) && !c", &Question::Picture, &Options::default());
    let columns = json!([{ "text": "a => b", "cells": "ttttfftt" }, { "text": "!c", "cells": "tftftftf" }]);
    assert_eq!(
        report["table"],
        json!({ "inputs": ["a", "b", "c"], "cells": "tftffftf", "columns": columns })
    );
    let report = ask(
        "unsigned x; exists (unsigned y) y * y == x",
        &Question::Picture,
        &options(json!({ "width": 3 })),
    );
    assert_eq!(report["picture"]["cells"], "ttfftfff");
    assert!(ask("x + y + z", &Question::Picture, &Options::default())["error"].is_object());
}

#[test]
fn diagrams_compute_the_formula_in_any_order() {
    for seed in 0..40 {
        let formula = Formula::seeded(seed);
        let order = [vec![], vec!["y".into()], vec!["x[1]".into(), "y[0]".into()]][seed as usize % 3].clone();
        let report = ask(&source(&formula), &Question::Diagram { order }, &formula.options());
        let (diagram, index) = (&report["diagram"], |value: &Value| value.as_u64().unwrap() as usize);
        for inputs in pairs(formula.width) {
            let mut edge = index(&diagram["root"]);
            while edge > 1 {
                let node = &diagram["nodes"][edge - 2];
                let name = diagram["order"][index(&node["variable"])].as_str().unwrap().as_bytes();
                let bit = inputs[usize::from(name[0] - b'x')] >> (name[2] - b'0') & 1;
                edge = index(&node[if bit == 1 { "high" } else { "low" }]);
            }
            assert_eq!(edge == 1, formula.holds(inputs), "{}", formula.source());
        }
    }
}

#[test]
fn the_order_decides_between_linear_and_exponential_size() {
    let size = |order: &[&str]| {
        let question = Question::Diagram { order: order.iter().map(|&name| name.into()).collect() };
        ask("x == y", &question, &options(json!({ "width": 8 })))["diagram"]["size"].clone()
    };
    assert_eq!([size(&[]), size(&["x", "y"])], [3 * 8, 3 * 256 - 3]);
}
