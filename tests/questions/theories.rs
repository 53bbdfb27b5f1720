//! Arrays, functions and floats in SMT-LIB, and sessions of many queries.

use crate::support::{bitproof, run};
use fastrand::Rng;
use std::process::Command;

fn z3(script: &str) -> String {
    run(Command::new("z3").args(["-in", "-T:120"]), script).stdout
}

fn ours(script: &str) -> String {
    bitproof(&["--format=smtlib"], script).stdout
}

const DECLARATIONS: &str = "(declare-sort U 0) (define-sort I () (_ BitVec 2)) (define-sort A () (Array I I)) (define-sort M () (Array I A))
    (declare-const i I) (declare-const j I) (declare-const k I) (declare-const a A) (declare-const b A) (declare-const m M)
    (declare-const n M) (declare-const u U) (declare-const v U) (declare-const w U) (declare-fun f (I U) I) (declare-fun g (A) I)
    (declare-fun h (U) A) (declare-fun next (U) U) (define-fun swap ((c A) (x I)) A (store c x (select c j)))\n";

/// Each capital stands for a term of its sort. The first of each list have none.
fn term(sort: char, depth: u32, random: &mut Rng) -> String {
    let (leaves, forms): (_, &[&str]) = match sort {
        'I' => (
            5,
            &[
                "i",
                "j",
                "k",
                "#b00",
                "#b11",
                "(select A I)",
                "(select A I)",
                "(f I U)",
                "(g A)",
                "(bvadd I #b01)",
                "(ite B I I)",
            ],
        ),
        'A' => (
            2,
            &[
                "a",
                "b",
                "(store A I I)",
                "(store A I I)",
                "(select M I)",
                "(h U)",
                "(swap A I)",
                "(ite B A A)",
            ],
        ),
        'M' => (2, &["m", "n", "(store M I A)"]),
        'U' => (3, &["u", "v", "w", "u", "v", "(next U)", "(ite B U U)"]),
        _ => (
            2,
            &[
                "(= I I)",
                "(distinct I I)",
                "(= A A)",
                "(= A A)",
                "(distinct A A)",
                "(= M M)",
                "(= U U)",
                "(not B)",
                "(or B B)",
            ],
        ),
    };
    let form = forms[random.usize(..if depth == 0 { leaves } else { forms.len() })];
    let expand = |symbol: char| {
        if symbol.is_uppercase() { term(symbol, depth.saturating_sub(1), random) } else { symbol.into() }
    };
    form.chars().map(expand).collect()
}

#[test]
fn random_sessions_get_the_answers_of_z3() {
    let (mut random, mut script) = (Rng::with_seed(1), String::new());
    for session in 0..60 {
        let first = ["", "", "(assert (distinct u v))", "(assert (distinct w v u))"][session % 4];
        script += &format!("(reset) {DECLARATIONS} {first}");
        let mut depth = 0;
        for _ in 0..24 {
            let claim = term('B', random.u32(1..4), &mut random);
            script += &match random.u8(..6) {
                0 | 1 if depth > 0 => (depth -= 1, "(pop 1)\n".to_owned()).1,
                0..3 => (depth += 1, format!("(push 1) (assert {claim}) (check-sat)\n")).1,
                3 => format!("(assert {claim})\n"),
                _ => format!("(check-sat-assuming ((not {claim})))\n"),
            };
        }
    }
    let answers = ours(&script);
    assert_eq!(answers, z3(&script));
    assert!(
        ["sat", "unsat"].iter().all(|word| answers.lines().filter(|line| line == word).count() > 100),
        "{answers}"
    );
}

#[test]
fn a_printed_model_satisfies_the_assertions() {
    let (mut random, mut script) = (Rng::with_seed(2), String::new());
    let declarations = DECLARATIONS.replace("(declare-sort U 0)", "(define-sort U () Bool)");
    for _ in 0..40 {
        let claims = [(); 3].map(|()| term('B', 3, &mut random)).join(" ");
        if let Some(model) = ours(&format!("{declarations} (assert (and {claims})) (check-sat) (get-model)"))
            .strip_prefix("sat\n(")
        {
            let swap = &declarations[declarations.find("(define-fun swap").unwrap()..];
            let sorts = "(define-sort I () (_ BitVec 2)) (define-sort A () (Array I I))";
            script += &format!(
                "(reset) {sorts} {} {swap} (assert (and {claims})) (check-sat)\n",
                model.trim_end().strip_suffix(')').unwrap()
            );
        }
    }
    let answers = ours(&script);
    assert!(answers.lines().count() > 20 && answers.lines().all(|line| line == "sat"), "{answers}");
}

#[test]
fn constants_that_become_distinct_leave_room_for_every_other_element() {
    let mut script =
        "(declare-sort U 0) (declare-fun f (U) U) (declare-const x U) (declare-const c0 U)".to_owned();
    for n in 1..10 {
        let all = Vec::from_iter((0..=n).map(|at| format!("c{at}"))).join(" ");
        script += &format!(
            "(declare-const c{n} U) (assert (distinct {all}))
            (check-sat-assuming ((not (distinct x c{n})) (not (distinct (f x) c{n}))))
            (check-sat-assuming ((distinct x (f x) {all})))
            (check-sat-assuming ((= x c0) (= x c{n})))"
        );
    }
    assert_eq!(ours(&script), "sat\nsat\nunsat\n".repeat(9));
}

#[test]
fn many_reads_get_their_lemmas_on_demand() {
    let cells = (0..200).map(|at| {
        format!("(declare-const i{at} (_ BitVec WIDTH)) (assert (= (select a i{at}) (_ bv{at} 8)))")
    });
    let script = format!(
        "(declare-const a (Array (_ BitVec WIDTH) (_ BitVec 8))) {} (check-sat)",
        cells.collect::<String>()
    );
    let script =
        script.replace("WIDTH", "12") + "(assert (bvule i7 i150)) (assert (bvule i150 i7)) (check-sat)";
    assert_eq!(ours(&script), "sat\nunsat\n");
}

#[test]
fn the_theories_have_their_laws_and_no_more() {
    let declarations = "(declare-const x Float16) (declare-const y Float16) (declare-const r RoundingMode) (declare-const p Bool)
        (define-sort Two () (Array Bool Bool)) (define-sort Wide () (Array (_ BitVec 32) Bool)) (declare-const i (_ BitVec 32))
        (define-sort Of (X) (Array X Bool)) (declare-const modes (Of RoundingMode))";
    for (claim, holds) in [
        ("(= (store (store ((as const Two) false) p true) (not p) true) ((as const Two) true))", true),
        ("(distinct (store ((as const Wide) false) i true) ((as const Wide) true))", true),
        ("(=> (and (select modes RNE) (select modes RNA) (select modes RTP) (select modes RTN) (select modes RTZ))
              (= modes ((as const (Of RoundingMode)) true)))", true),
        ("(or (= r RNE) (= r roundNearestTiesToAway) (= r RTP) (= r RTN) (= r RTZ))", true),
        ("(forall ((s RoundingMode)) (or (= s RNE) (= s RNA) (= s RTP) (= s RTN) (= s RTZ)))", true),
        ("(=> (and (fp.isNaN x) (fp.isNaN y)) (= x y (fp.neg x) ((_ to_fp 5 11) #xffff)))", true),
        ("(= (fp.eq x y) (= x y))", false),
        ("(= (fp.add r x y) (fp.add r y x))", true),
        ("(= (fp.min x y) (fp.min y x))", false),
        ("(=> (= x y) (= (fp.min x (fp.neg x)) (fp.min y (fp.neg y))))", true),
        ("(fp.isZero (fp.max (_ +zero 5 11) (_ -zero 5 11)))", true),
        ("(= ((_ fp.to_ubv 4) r (_ +oo 5 11)) #x0)", false),
        ("(=> (= x y) (= ((_ fp.to_sbv 4) r x) ((_ fp.to_sbv 4) r y)))", true),
        ("(= ((_ to_fp 5 11) (fp.to_ieee_bv x)) x)", true),
        ("(= ((_ to_fp 8 24) RNE 0.1) ((_ to_fp 8 24) #x3dcccccd))", true),
        ("(= ((_ to_fp 8 24) RTZ (- (/ 1 10))) ((_ to_fp 8 24) #xbdcccccc))", true),
        ("(= (fp.rem ((_ to_fp 11 53) RNE 1000000007.0) ((_ to_fp 11 53) RNE 10.0)) ((_ to_fp 11 53) RNE (- 3)))", true),
        ("(not (or (fp.isNegative (_ NaN 2 2)) (fp.isPositive (_ NaN 2 2)) (fp.isNormal (_ -oo 53 11)) (fp.isSubnormal (_ +zero 3 3))))", true),
        ("(= (mkbv true p false) (concat #b0 (bvite (ite p #b1 #b0) #b11 #b01)))", true),
        ("(iff ((_ bit2bool 31) i) (bvslt i #x00000000))", true),
    ] {
        let answer = ours(&format!("{declarations} (assert (not {claim})) (check-sat)"));
        assert_eq!(answer, if holds { "unsat\n" } else { "sat\n" }, "{claim}");
    }
}

#[test]
fn a_script_may_use_the_names_of_the_theories_for_its_own() {
    let script = "(define-sort Float32 () Bool) (declare-const RNE Float32) (define-fun select ((p Bool)) Bool (not p))";
    assert_eq!(
        ours(&format!("{script} (assert (select RNE)) (check-sat) (get-value (RNE))")),
        "sat\n((RNE false))\n"
    );
}

#[test]
fn a_report_gives_numbers_as_numbers_and_the_rest_as_text() {
    let script =
        "(declare-const x Float32) (declare-const r RoundingMode) (declare-const a (Array Bool Bool))
        (assert (and (= x ((_ to_fp 8 24) RNE 2.5)) (= r RTZ) (select a true)))";
    let report = bitproof(&["--json"], script).json();
    let array = "(store ((as const (Array Bool Bool)) false) true true)";
    assert_eq!(report["model"], serde_json::json!({ "x": "2.5", "r": "RTZ", "a": array }));
    let count = bitproof(
        &["count", "--json"],
        "(declare-const x (_ FloatingPoint 2 3)) (declare-const r RoundingMode)",
    )
    .json();
    assert_eq!(count["count"], (27 * 5).to_string());
    assert!(bitproof(&["count"], script).stderr.contains("only satisfiability"));
}
