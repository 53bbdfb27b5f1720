//! The format `logic`, normal forms and truth tables.

use crate::{ask, options, support};
use bitproof::{Answer, NormalForm, Options, Question, check, equiv};
use fastrand::Rng;
use serde_json::json;

const FORMS: [NormalForm; 3] = [NormalForm::Nnf, NormalForm::Cnf, NormalForm::Dnf];

fn logic() -> Options {
    options(json!({ "format": "logic" }))
}

fn are_equal(first: &str, second: &str) -> bool {
    let report = equiv(first, second, &logic());
    report.answer.unwrap_or_else(|| panic!("{first}: {report:?}")) == Answer::Yes
}

fn normal(source: &str, form: NormalForm, options: &Options) -> String {
    let report = bitproof::ask(source, &Question::Normal { form }, options);
    report.question.formula.unwrap_or_else(|| panic!("{source}: {:?}", report.error))
}

#[test]
fn every_spelling_has_its_truth_table() {
    let connectives = [
        ("ffft", "and AND & && /\\ ∧"),
        ("fttt", "or Or | || \\/ ∨ v"),
        ("fttf", "xor ^ ⊕ !="),
        ("ttft", "-> → => ⇒ ⊃ implies"),
        ("tfft", "<-> ↔ <=> ⇔ ≡ iff =="),
        ("fftf", "&~ &¬ &! &- and\tnot"),
    ];
    for (cells, spellings) in connectives {
        for spelling in spellings.split(' ') {
            let table = ask(&format!("p {spelling} q"), &Question::Picture, &logic());
            assert_eq!(table["table"]["cells"], cells, "{spelling}");
        }
    }
}

#[test]
fn connectives_group_as_in_textbooks() {
    for (plain, meant, not_meant) in [
        ("p -> q -> r", "p -> (q -> r)", "(p -> q) -> r"),
        ("p | q & r", "p | (q & r)", "(p | q) & r"),
        ("not p and q", "(~p) & q", "~(p & q)"),
        ("p | q -> r", "(p | q) -> r", "p | (q -> r)"),
        ("p -> q <-> r", "[p -> q] <-> r", "p -> (q <-> r)"),
        ("p xor q & r", "p xor (q & r)", "(p xor q) & r"),
        ("p | q xor r", "p | (q xor r)", "(p | q) xor r"),
    ] {
        assert!(are_equal(plain, meant) && !are_equal(plain, not_meant), "{plain}");
    }
}

#[test]
fn a_name_means_the_same_on_both_sides() {
    assert!(!are_equal("p & q", "p & r"));
    assert!(are_equal("p | (q & ~q)", "(r -> r) & p"));
    assert!(are_equal("\u{feff}# one\r\nint & v /* two */ & φ₁' // three", "v & φ₁' & int & true"));
}

#[test]
fn a_mistake_is_named_at_its_place() {
    for (source, column, message) in [
        ("", 1, "expected a formula, such as"),
        ("p & (q | r", 5, "`(` is never closed"),
        ("p & ", 3, "expected a formula after `&`"),
        ("p & | q", 5, "expected a formula before `|`"),
        ("(p]", 3, "`]` has no bracket"),
        ("¬p q", 4, "expected a connective before `q`"),
        ("p & q == q", 7, "not clear what `==`"),
        ("p + q", 3, "`+` is no sign of logic"),
        ("p & 23", 5, "`23` is no truth value"),
        ("p /* q", 3, "never closed"),
    ] {
        let error = check(source, &logic()).error.unwrap();
        assert!(error.message.contains(message) && error.column == column, "{source}: {error:?}");
    }
}

#[test]
fn deep_formulas_take_no_stack() {
    let nested = "~(".repeat(100_000) + "p" + &")".repeat(100_000);
    let chain = Vec::from_iter((0..50_000).map(|index| format!("p{index}"))).join(" & ");
    for source in [nested, chain] {
        assert_eq!(check(&source, &logic()).answer, Some(Answer::Yes));
        assert!(normal(&source, NormalForm::Cnf, &logic()).starts_with('p'));
    }
}

/// With signs that mean the same in logic and, over `_Bool`, in C.
fn random_formula(random: &mut Rng, depth: u32) -> String {
    match random.usize(0..8) {
        _ if depth == 0 => ["a", "b", "c", "d", "a", "b", "c", "d", "0", "1"][random.usize(0..10)].into(),
        0 => format!("!{}", random_formula(random, depth - 1)),
        sign => {
            let [left, right] = [depth - 1, random.u32(0..depth)].map(|depth| random_formula(random, depth));
            format!("({left} {} {right})", ["&&", "||", "=>", "<=>", "^", "&", "=="][sign - 1])
        }
    }
}

#[test]
fn normal_forms_are_equivalent_and_have_their_shape() {
    let mut random = Rng::with_seed(3);
    for _ in 0..150 {
        let source = random_formula(&mut random, 4);
        for form in FORMS {
            let of_c = normal(&format!("_Bool a, b, c, d; {source}"), form, &Options::default());
            let of_logic = normal(&source, form, &logic());
            assert!(are_equal(&source, &of_logic) && are_equal(&source, &of_c), "{source}: {of_logic}");
            assert!(!of_logic.contains("~(") && !of_logic.contains("~~"), "{of_logic}");
            let outer = if form == NormalForm::Cnf { '&' } else { '|' };
            let mut groups = of_logic.split('(').skip(1).map(|rest| rest.split_once(')'));
            let is_flat = groups.all(|group| group.is_some_and(|(inside, _)| !inside.contains(outer)));
            assert!(is_flat || form == NormalForm::Nnf, "{of_logic}");
        }
    }
}

#[test]
fn a_normal_form_is_in_the_language_of_its_source() {
    let script = "(declare-const p Bool) (declare-const |a b| Bool) (assert (not (and p |a b|)))";
    for (source, format, written) in [
        ("p -> q & r", "logic", "(~p | q) & (~p | r)"),
        ("¬(p ∨ q)", "logic", "¬p ∧ ¬q"),
        ("p | (p & q)", "logic", "p"),
        ("p -> p", "logic", "p | ~p"),
        ("x > 0 => (y & 1) && z", "c", "(!(x > 0) || (y & 1)) && (!(x > 0) || z)"),
        (script, "smtlib", "(or (not p) (not |a b|))"),
        ("p cnf 2 1\n1 -2 0", "dimacs", "x1 | ~x2"),
    ] {
        assert_eq!(normal(source, NormalForm::Cnf, &options(json!({ "format": format }))), written);
    }
}

#[test]
fn a_normal_form_that_would_be_wrong_or_huge_is_refused() {
    let parity = Vec::from_iter((0..40).map(|index| format!("p{index}"))).join(" <=> ");
    for (source, form, message) in [
        ("y != 0 && x / y > 1", NormalForm::Cnf, "may fault"),
        ("int p = 0; p || q", NormalForm::Cnf, "needs one expression"),
        ("#define NO(x) !(x > 0)\nNO(a) || b", NormalForm::Nnf, "macro"),
        (&parity, NormalForm::Dnf, "limit of 50000 clauses or terms"),
        (&parity, NormalForm::Nnf, "bytes in a normal form"),
    ] {
        let report = bitproof::ask(source, &Question::Normal { form }, &Options::default());
        assert!(report.error.as_ref().is_some_and(|error| error.message.contains(message)), "{report:?}");
    }
}

#[test]
fn a_truth_table_has_a_column_for_each_subformula() {
    let columns = json!([{ "text": "!p", "cells": "ttff" }, { "text": "!p || q", "cells": "ttft" }]);
    for options in [logic(), Options::default()] {
        let table = &ask("(!p ||\n q) && !p", &Question::Picture, &options)["table"];
        assert_eq!((&table["columns"], &table["cells"]), (&columns, &json!("ttff")));
    }
}

#[test]
fn the_command_offers_logic_where_c_surprises() {
    let offers =
        |arguments: &[&str], source| support::bitproof(arguments, source).stderr.contains("--format logic");
    assert!(offers(&["count"], "p || q") && offers(&[], "p -> q") && offers(&["-t"], "~p | ~q"));
    assert!(
        !offers(&[], "p || q")
            && !offers(&["count"], "x + y")
            && !offers(&["count", "--format=logic"], "p | q")
    );
}

#[test]
fn the_other_questions_take_logic() {
    let source = "a and (b or c)";
    assert_eq!(ask(source, &Question::Count { witnesses: 0 }, &logic())["count"], "3");
    assert_eq!(ask(source, &Question::Diagram { order: Vec::new() }, &logic())["diagram"]["size"], 3);
    let model = [("a".into(), "1".into()), ("c".into(), "1".into())].into();
    assert_eq!(bitproof::evaluate(source, &logic(), &model).outcome, Some(bitproof::Outcome::True));
    let refuted = check("(p -> q) and q -> p", &options(json!({ "format": "logic", "mode": "taut" })));
    assert_eq!(json!(refuted.model), json!({ "p": "0", "q": "1" }));
}

#[test]
fn a_caret_is_said_to_be_exclusive_or() {
    let notes = |source| check(source, &logic()).notes;
    assert!(notes("p ^ q")[0].message.contains("exclusive or") && notes("p xor q # ^").is_empty());
}

#[test]
fn stalmarcks_method_gives_the_hardness() {
    let hardness = |source: &str| {
        let settings = json!({ "format": "logic", "mode": "taut", "engine": "stalmarck" });
        bitproof::check(source, &options(settings)).circuit.hardness
    };
    assert_eq!(hardness("(p -> q) & (q -> r) -> (p -> r)"), Some(0));
    assert_eq!(hardness("(p <-> q) & (r <-> s) -> (p & r <-> q & s)"), Some(1));
    assert_eq!(hardness("p -> q"), None);
    // No pigeon's hole tells anything about another's that holds either way.
    let somewhere =
        (0..5).map(|pigeon| format!("({})", [0, 1, 2, 3].map(|hole| format!("x{pigeon}{hole}")).join("|")));
    let pairs = (0..4)
        .flat_map(|hole| (0..5).flat_map(move |a| (0..a).map(move |b| format!("x{a}{hole} & x{b}{hole}"))));
    let pigeons =
        format!("{} -> {}", Vec::from_iter(somewhere).join(" & "), Vec::from_iter(pairs).join(" | "));
    assert!(hardness(&pigeons) >= Some(2));
}
