//! Fault trees: what each part of the format means, and what is refused.

use crate::{ask, options};
use bitproof::{Options, Question};
use serde_json::{Value, json};

const CHANCES: [(&str, f64); 3] = [("a", 0.1), ("b", 0.2), ("c", 0.5)];

/// With this formula at the top, in which `$a` stands for the event `a`.
fn tree(formula: &str, definitions: &str) -> String {
    let mut text =
        format!("<define-gate name='top'><label>x &amp; y</label>{formula}</define-gate>{definitions}");
    for (name, chance) in CHANCES {
        text = text.replace(&format!("${name}"), &format!("<basic-event name='{name}'/>"));
        text += &format!("<define-basic-event name='{name}'><float value='{chance}'/></define-basic-event>");
    }
    format!(
        "<?xml version='1.0'?>\n<opsa-mef><define-fault-tree name='t'>{text}</define-fault-tree></opsa-mef>"
    )
}

fn cuts(source: &str) -> Value {
    ask(source, &Question::Cuts { order: 3, most: 100 }, &Options::default())
}

fn assert_near(value: &Value, expected: f64) {
    assert!(
        value.as_f64().is_some_and(|value| (value / expected - 1.0).abs() < 1e-9),
        "{value} is not {expected}"
    );
}

#[test]
fn each_gate_has_its_cuts_and_its_probability() {
    let house = "<define-house-event name='on'><constant value='true'/></define-house-event><define-house-event name='off'/>";
    let cases = [
        ("<or>$a<and>$b$c</and></or>", json!([["a"], ["b", "c"]]), 0.19),
        ("<atleast min='2'>$a$b$c</atleast>", json!([["b", "c"], ["a", "c"], ["a", "b"]]), 0.15),
        ("<cardinality min='1' max='1'>$a$b</cardinality>", json!([["b"], ["a"]]), 0.26),
        ("<xor>$a$b</xor>", json!([["b"], ["a"]]), 0.26),
        ("<and>$a<not>$b</not></and>", json!([["a"]]), 0.08),
        ("<nand>$a$b</nand>", json!([[]]), 0.98),
        ("<nor>$a$b</nor>", json!([[]]), 0.72),
        ("<iff>$a$b</iff>", json!([[]]), 0.74),
        ("<imply>$a$b</imply>", json!([[]]), 0.92),
        (
            "<or><and>$a<house-event name='on'/></and><and>$b<event name='off'/></and></or>",
            json!([["a"]]),
            0.1,
        ),
        ("$c", json!([["c"]]), 0.5),
    ];
    for (formula, expected, chance) in cases {
        let report = cuts(&tree(formula, house));
        assert_eq!(report["cuts"], expected, "{formula}: {report}");
        assert_near(&report["probability"], chance);
    }
}

#[test]
fn events_are_weighed_and_cuts_counted_beyond_those_listed() {
    let report = ask(
        &tree("<or>$a<and>$b$c</and></or>", ""),
        &Question::Cuts { order: 2, most: 1 },
        &Options::default(),
    );
    assert_eq!(
        [&report["count"], &report["orders"], &report["cuts"], &report["complete"]],
        [&json!("2"), &json!(["0", "1", "1"]), &json!([["a"]]), &json!(false)]
    );
    let event =
        |name: &str| report["events"].as_array().unwrap().iter().find(|event| event["name"] == name).unwrap();
    for (name, importance, own) in [("a", 0.9, 0.1), ("b", 0.45, 0.2), ("c", 0.18, 0.5)] {
        assert_near(&event(name)["importance"], importance);
        assert_near(&event(name)["criticality"], importance * own / 0.19);
    }
}

#[test]
fn parameters_rates_and_private_names_are_followed() {
    let definitions = "<define-parameter name='rate'><mul><float value='1e-20'/><int value='2'/></mul></define-parameter>\
        <define-component name='pump' role='private'><define-basic-event name='a'>\
        <exponential><parameter name='rate'/><system-mission-time/></exponential></define-basic-event>\
        <define-gate name='fails' role='public'><event name='a'/></define-gate></define-component>";
    let report = cuts(&tree("<and>$a<gate name='fails'/></and>", definitions));
    assert_eq!(report["cuts"], json!([["a", "t.pump.a"]]));
    assert_near(&report["probability"], 0.1 * 2e-20 * 8760.0);
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("8760 hours"));
}

#[test]
fn of_several_top_events_one_is_chosen() {
    let source = tree("$a", "<define-gate name='other'>$b</define-gate>");
    assert!(cuts(&source)["warnings"][0]["message"].as_str().unwrap().contains("`other`"));
    let report =
        ask(&source, &Question::Cuts { order: 1, most: 9 }, &options(json!({ "function": "other" })));
    assert_eq!((&report["cuts"], &report["warnings"]), (&json!([["b"]]), &Value::Null));
}

#[test]
fn formulas_and_circuits_have_cuts_and_no_probability() {
    let circuit = "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\nn = AND(a, b)\nz = OR(n, c)";
    for (format, source) in [("logic", "a & b | c"), ("bench", circuit)] {
        let report =
            ask(source, &Question::Cuts { order: 2, most: 9 }, &options(json!({ "format": format })));
        assert_eq!((&report["cuts"], &report["probability"]), (&json!([["c"], ["a", "b"]]), &Value::Null));
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    let event = |body: &str| format!("<define-basic-event name='d'>{body}</define-basic-event>");
    let uses = "<event name='d'/>";
    let mistakes = [
        (tree(uses, ""), "`d` is not defined", uses),
        (tree("<gate name='a'/>", ""), "is not a gate", "<gate name='a'/>"),
        (tree("<gate name='top'/>", ""), "depends on itself", "<define-gate name='top'>"),
        (tree("<not>$a$b</not>", ""), "needs 1", "<not>"),
        (tree("<atleast min='x'>$a</atleast>", ""), "whole number", "<atleast min='x'>"),
        (tree("<and>$a</or>", ""), "not XML", "</or>"),
        (
            tree("$a", "<define-CCF-group name='g'/>"),
            "`define-CCF-group` is not supported",
            "<define-CCF-group name='g'/>",
        ),
        (tree("$a", "<define-house-event name='top'/>"), "defined twice", "<define-house-event name='top'/>"),
        (tree(uses, &event("<Weibull/>")), "`Weibull` is not supported", "<Weibull/>"),
        (tree(uses, &event("<float value='1.5'/>")), "from 0 to 1", "<define-basic-event name='d'>"),
        (
            tree("&x;", "").replace("?>", "?><!DOCTYPE t [<!ENTITY x SYSTEM 'other.xml'>]>"),
            "not resolved",
            "&x;",
        ),
    ];
    for (source, message, place) in mistakes {
        let error = &cuts(&source)["error"];
        let [start, end] = ["start", "end"].map(|field| error[field].as_u64().unwrap_or(0) as usize);
        assert!(error["message"].as_str().is_some_and(|own| own.contains(message)), "{source}: {error}");
        assert_eq!(&source[start..end], place);
    }
}

#[test]
fn deep_and_wide_trees_need_no_stack() {
    let events: String = (0..20_000).map(|at| format!("<define-basic-event name='e{at}'/>")).collect();
    let nested: String = (0..20_000).map(|at| format!("<or><event name='e{at}'/>")).collect();
    let source = tree(&(nested + &"</or>".repeat(20_000)), &events);
    let thread =
        std::thread::Builder::new().stack_size(512 << 10).spawn(move || cuts(&source)["count"].clone());
    assert_eq!(thread.unwrap().join().unwrap(), "20000");
}
