//! `when` and `fix`: on faulty functions, and on seeded ones against all their inputs.

use super::{options, support};
use bitproof::{Answer, Options, Outcome, Question, ask, check, evaluate};
use serde_json::json;

fn condition(source: &str, options: &Options) -> (String, bool) {
    let report = ask(source, &Question::When, options);
    report
        .question
        .condition
        .zip(report.question.exact)
        .unwrap_or_else(|| panic!("{:?} {:?}", report.verdict, report.error))
}

fn case(name: &str) -> support::Case {
    support::cases("faulty").into_iter().find(|case| case.name == name).unwrap()
}

#[test]
fn conditions_read_as_a_person_would_write_them() {
    for (name, text) in [
        ("quotient", "y != 0 && (x != INT_MIN || y != -1)"),
        ("days-of-a-month", "0 <= month && month < 12"),
        ("factorial", "n <= 12"),
        ("sum", "INT_MIN <= (long long)a + b && (long long)a + b <= INT_MAX"),
        ("mean-of-a-struct", "t->count != 0"),
        ("tested-too-late", "p != NULL"),
        ("loop-off-by-one", "0"),
    ] {
        assert_eq!(condition(&case(name).source, &Options::default()), (text.into(), true), "{name}");
    }
    assert_eq!(condition("x + 1 > x", &options(json!({ "mode": "taut" }))), ("x != INT_MAX".into(), true));
    assert_eq!(condition("unsigned x; x + 1", &Options::default()), ("1".into(), true));
    assert_eq!(condition(&case("sum-of-an-array").source, &Options::default()), ("n <= 1".into(), false));
}

#[test]
fn most_faulty_functions_get_a_short_exact_condition_and_a_fix() {
    let is_slow = |case: &support::Case| ["binary-search", "sum-of-an-array"].contains(&&*case.name);
    let (cases, mut exact, mut mended) = (support::cases("faulty"), 0, 0);
    for case in cases.iter().filter(|case| !is_slow(case)) {
        let (options, is_defined) =
            (case.options(), |source: &str| check(source, &case.options()).answer == Some(Answer::Yes));
        assert_eq!(case.mismatch(&check(&case.source, &options)), None);
        let when = ask(&case.source, &Question::When, &options).question;
        assert!(when.assumed.is_none_or(|assumed| is_defined(&assumed)), "{}", case.name);
        exact += usize::from(when.exact == Some(true) && when.condition.unwrap().len() <= 120);
        let fixes = ask(&case.source, &Question::Fix, &options).question.fixes.unwrap_or_default();
        assert!(fixes.iter().all(|fix| is_defined(&fix.source)), "{}", case.name);
        mended += usize::from(!fixes.is_empty());
    }
    assert!(
        cases.len() >= 40 && 10 * exact >= 9 * cases.len() && 10 * mended >= 9 * cases.len(),
        "{exact} {mended}"
    );
}

#[test]
fn the_usual_edits_are_among_the_fixes() {
    for (name, edited) in [
        ("area", "long long area(int width, int height) { return (long long)width * height; }"),
        ("rotate", "x << (n & 31) | x >> ((32 - n) & 31)"),
        ("check-off-by-one", "if (i >= 16) return -1;"),
        ("allocation-in-main", "\n    if (!box) abort();\n"),
        ("binary-search", "int mid = low + (high - low) / 2;"),
    ] {
        let fixes = ask(&case(name).source, &Question::Fix, &Options::default()).question.fixes.unwrap();
        assert!(fixes.iter().any(|fix| fix.source.contains(edited)), "{fixes:#?}");
    }
}

#[test]
fn an_edit_that_changes_a_defined_run_is_no_fix() {
    // Half of the distance rounds another way where `low > high`.
    let fixes = ask(&case("midpoint").source, &Question::Fix, &Options::default()).question.fixes.unwrap();
    assert!(fixes.iter().all(|fix| !fix.source.contains("high - low")), "{fixes:#?}");
}

fn expression(random: &mut fastrand::Rng, depth: u32) -> String {
    let (leaves, operators) =
        (["x", "y", "x", "y", "1", "2", "3", "7"], ["+", "-", "*", "/", "%", "<<", ">>", "&", "<"]);
    match random.u32(..8) {
        _ if depth == 0 => random.choice(leaves).unwrap().into(),
        0 => format!("-({})", expression(random, depth - 1)),
        1 => format!(
            "({} > {} ? {} : y)",
            expression(random, 0),
            expression(random, 0),
            expression(random, depth - 1)
        ),
        _ => {
            let other = random.u32(..depth);
            format!(
                "({} {} {})",
                expression(random, depth - 1),
                random.choice(operators).unwrap(),
                expression(random, other)
            )
        }
    }
}

/// For each input, the value if there is one.
fn values(source: &str, options: &Options) -> Vec<Option<String>> {
    let value = |[x, y]: [i32; 2]| {
        let report =
            evaluate(source, options, &[("x".into(), x.to_string()), ("y".into(), y.to_string())].into());
        assert!(report.error.is_none(), "{source}: {:?}", report.error);
        (report.outcome != Some(Outcome::Undefined)).then(|| report.value.unwrap().decimal)
    };
    (-8..8).flat_map(|x| (-8..8).map(move |y| [x, y])).map(value).collect()
}

#[test]
fn conditions_and_fixes_hold_on_every_input_of_seeded_functions() {
    let (options, mut exact, mut fixed) = (options(json!({ "width": 4 })), 0, 0);
    let function = |value: &str| format!("int f(int x, int y) {{ return {value}; }}");
    for seed in 0..60 {
        let source = function(&expression(&mut fastrand::Rng::with_seed(seed), 2));
        let (old, when) = (values(&source, &options), ask(&source, &Question::When, &options).question);
        if let Some(condition) = when.condition {
            let is_exact = when.exact.unwrap();
            for (value, holds) in old.iter().zip(values(&function(&condition), &options)) {
                let holds = holds.unwrap_or_else(|| panic!("{condition} is undefined")) != "0";
                assert!(holds == value.is_some() || !holds && !is_exact, "{source}: {condition}");
            }
            exact += u32::from(is_exact && condition.len() > 1);
        }
        for fix in ask(&source, &Question::Fix, &options).question.fixes.unwrap_or_default() {
            let agrees = |(old, new): (&Option<String>, Option<String>)| {
                new.is_some() && (old.is_none() || *old == new)
            };
            assert!(old.iter().zip(values(&fix.source, &options)).all(agrees), "{source}: {}", fix.source);
            fixed += 1;
        }
    }
    assert!(exact >= 20 && fixed >= 20, "{exact} {fixed}");
}
