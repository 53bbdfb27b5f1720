use crate::formula::{Expr, Formula};
use crate::{ask, options};
use bitproof::{Answer, Mode, Options, Question, check};
use fastrand::Rng;
use serde_json::{Value, json};

/// Of the variables in random scripts.
const WIDTH: u32 = 5;

fn each<'a>(list: &'a Value, write: impl Fn(&'a str, &'a str) -> String) -> String {
    let items = list.as_array().unwrap().iter();
    items.map(|item| write(item["name"].as_str().unwrap(), item["type"].as_str().unwrap())).collect()
}

/// Puts the solution back as text, and proves that it gives only solutions and all of them.
fn prove_c(declarations: &str, equations: &str, options: &Options) -> Value {
    let report = ask(&format!("{declarations} {equations}"), &Question::Solve, options);
    let claim = if report["answer"] == "no" {
        format!("{declarations} !exists (int unused) {equations}")
    } else {
        let value = |name: &str| report["solution"][name].as_str().unwrap_or_else(|| panic!("{report}"));
        let fresh = each(&report["fresh"], |name, ty| format!("{ty} {name};"));
        let definitions = each(&report["inputs"], |name, ty| format!("{ty} {name} = {};", value(name)));
        expect_always(&format!("{fresh} {definitions} {equations}"), options);
        let binders = each(&report["fresh"], |name, ty| format!("exists ({ty} {name}) "));
        let reached = each(&report["inputs"], |name, _| format!("{name} == ({}) && ", value(name)));
        format!("{declarations} (exists (int unused) {equations}) => {binders} {reached} 1")
    };
    expect_always(&claim, options);
    report
}

fn expect_always(claim: &str, options: &Options) {
    let mut options = options.clone();
    options.mode = Some(Mode::Taut);
    let report = check(claim, &options);
    assert_eq!(report.answer, Some(Answer::Yes), "{claim}: {:?}", report.error);
}

fn prove_smtlib(declarations: &str, equations: &str) -> Value {
    let report = ask(&format!("{declarations} (assert {equations})"), &Question::Solve, &Options::default());
    let mut scripts = vec![format!("{declarations} (assert {equations})")];
    if report["answer"] != "no" {
        let fresh = each(&report["fresh"], |name, sort| format!("(declare-const {name} {sort})"));
        let binders = each(&report["fresh"], |name, sort| format!("({name} {sort})"));
        let reached = each(&report["inputs"], |name, _| {
            format!("(= {name} {})", report["solution"][name].as_str().unwrap())
        });
        scripts[0] += &format!("(assert (not (exists ((unused Bool) {binders}) (and {reached}))))");
        scripts.push(format!("{declarations} {fresh} (assert (and {reached} (not {equations})))"));
    }
    for script in scripts {
        assert_eq!(check(&script, &Options::default()).answer, Some(Answer::No), "{script}");
    }
    report
}

#[test]
fn solutions_of_random_c_are_sound_and_complete() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let [left, right] = [(); 2].map(|()| Expr::random(&mut random, &["&", "|", "^", "<<k"], 2, 100));
        let types = ["uint8_t", "int8_t", "unsigned", "_Bool", "int16_t"];
        let declarations =
            format!("{} x; {} y;", random.choice(types).unwrap(), random.choice(types).unwrap());
        let options = options(json!({ "width": 8, "overflow": "wrap" }));
        prove_c(&declarations, &format!("({left} >> {}) == {right}", random.u32(..4)), &options);
    }
}

#[test]
fn solutions_of_any_small_formula_are_sound_and_complete() {
    for formula in (0..40).map(Formula::seeded).filter(|formula| formula.width < 5) {
        let report = ask(&formula.source(), &Question::Solve, &formula.options());
        assert_eq!(
            report["answer"] == "yes",
            crate::formula::pairs(formula.width).any(|inputs| formula.holds(inputs))
        );
        if report["answer"] == "yes" {
            prove_c("int x, y;", &formula.expr.to_string(), &formula.options());
        }
    }
}

fn random_word(random: &mut Rng, width: u32, depth: u32) -> String {
    match if depth == 0 { random.u8(..4) } else { random.u8(1..9) } {
        0 => format!("(_ bv{} {width})", random.u32(..1 << width)),
        1..=3 => {
            let low = random.u32(..=WIDTH - width);
            format!("((_ extract {} {low}) {})", low + width - 1, random.choice(["x", "y", "z"]).unwrap())
        }
        4..=6 if width > 1 => {
            let cut = random.u32(1..width);
            format!(
                "(concat {} {})",
                random_word(random, cut, depth - 1),
                random_word(random, width - cut, depth - 1)
            )
        }
        _ => {
            let [a, b] = [(); 2].map(|()| random_word(random, width, depth - 1));
            format!("({} {a} {b})", random.choice(["bvand", "bvor", "bvxor", "bvnand"]).unwrap())
        }
    }
}

#[test]
fn solutions_and_canonical_forms_of_random_scripts_are_right() {
    let declarations =
        ["x", "y", "z"].map(|name| format!("(declare-const {name} (_ BitVec {WIDTH}))")).concat();
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let width = random.u32(2..=WIDTH);
        let equation =
            format!("(= {} {})", random_word(&mut random, width, 2), random_word(&mut random, width, 2));
        let report = prove_smtlib(&declarations, &equation);
        for canonical in report["canonical"].as_array().into_iter().flatten() {
            let script =
                format!("{declarations} (assert (distinct {equation} {}))", canonical.as_str().unwrap());
            assert_eq!(check(&script, &Options::default()).answer, Some(Answer::No), "{script}");
        }
    }
}

#[test]
fn overlapping_slices_repeat_one_fresh_chunk() {
    let report =
        prove_smtlib("(declare-const x (_ BitVec 16))", "(= ((_ extract 15 4) x) ((_ extract 11 0) x))");
    assert_eq!(report["solution"]["x"], "(concat t1 t1 t1 t1)");
    assert_eq!(report["fresh"][0]["bits"], 4);
}

#[test]
fn equal_terms_have_one_canonical_form() {
    let equation =
        "(= (concat ((_ extract 7 3) x) ((_ extract 2 0) (bvand x (bvor x y)))) (bvxor y (bvxor y x)))";
    let report = prove_smtlib("(declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8))", equation);
    assert_eq!(report["canonical"], json!(["(= x x)"]));
}

#[test]
fn the_variable_that_an_equation_defines_is_the_one_solved_for() {
    let report = prove_c("unsigned x, y;", "(x ^ x >> 1) == y", &Options::default());
    assert_eq!(report["solution"]["x"], "t1");
}

#[test]
fn wide_c_is_solved_with_shifts_and_masks() {
    let report =
        prove_c("uint32_t x, y;", "(x >> 16) == (y & 0xffff) && (x & 0xff) == 0x12", &Options::default());
    assert_eq!(report["fresh"].as_array().unwrap().len(), 2);
    prove_c("uint64_t x, y, z;", "(x ^ y) == (z << 8 | z >> 56)", &Options::default());
}
