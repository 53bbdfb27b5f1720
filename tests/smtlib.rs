//! SMT-LIB as the standard defines it, bitproof as a solver on a pipe, and exports as Z3 reads them.

mod support;

use bitproof::{Answer, Format, Options, Report};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const BYTES: &str = "(declare-const x (_ BitVec 8)) (declare-const y (_ BitVec 8)) (declare-const p Bool)\n";

fn report(script: &str) -> Report {
    let mut options = Options::default();
    options.format = Some(Format::Smtlib);
    bitproof::check(script, &options)
}

/// What is printed, with a space between responses.
fn output(script: &str) -> String {
    let report = report(&format!("{BYTES}{script}"));
    let output = report.question.output.unwrap_or_else(|| panic!("{script}: {:?}", report.error));
    output.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn refusal(script: &str) -> String {
    report(script).error.unwrap_or_else(|| panic!("{script} was accepted")).message
}

fn z3(script: &str) -> String {
    support::run(Command::new("z3").args(["-in", "-T:120"]), script).stdout
}

#[test]
fn every_operator_has_the_values_that_z3_gives_it() {
    let binary = "concat bvand bvor bvxor bvnand bvnor bvxnor bvcomp bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem \
                  bvsmod bvshl bvlshr bvashr bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge = distinct bvuaddo \
                  bvsaddo bvusubo bvssubo bvumulo bvsmulo bvsdivo bvudiv_i bvurem_i bvsdiv_i bvsrem_i bvsmod_i \
                  ext_rotate_left ext_rotate_right bvumul_noovfl bvsmul_noovfl bvsmul_noudfl";
    let unary = "bvnot,bvneg,bvnego,bvredor,bvredand,(_ extract 0 0),(_ repeat 1),(_ repeat 5),(_ zero_extend 0),\
                 (_ zero_extend 2),(_ sign_extend 2),(_ rotate_left 0),(_ rotate_left 7),(_ rotate_right 2)";
    let mut terms = Vec::new();
    for width in [1, 3] {
        let values = || (0..1 << width).map(move |value| format!("(_ bv{value} {width})"));
        for a in values() {
            terms.extend(unary.split(',').map(|operator| format!("({operator} {a})")));
            for b in values() {
                terms.extend(binary.split_whitespace().map(|operator| format!("({operator} {a} {b})")));
            }
        }
    }
    let values = output(&format!("(check-sat) (get-value ({}))", terms.join(" ")));
    // Each pair `(term value)` becomes an argument list of `=`.
    let pairs = &values["sat (".len()..values.len() - 1];
    let claims = pairs.replacen("((", "(= (", 1).replace(") ((", ") (= (");
    assert_eq!(claims.matches("(= (").count(), terms.len());
    assert_eq!(z3(&format!("(assert (not (and {claims}))) (check-sat)")), "unsat\n");
}

#[test]
fn the_forms_of_terms_mean_what_the_standard_says() {
    for law in [
        "(let ((x y) (y x)) (= (bvsub x y) (let ((x y) (y x)) (bvsub y x))))",
        "(= (let ((x (bvadd x #x01))) (let ((x (bvadd x #x01))) x)) (bvadd x #x02))",
        "(= (concat (let ((x y)) x) x) (concat y x))",
        "(= (= x y #x07) (and (= x #x07) (= y #x07)))",
        "(= (distinct x y #x07) (not (or (= x y) (= x #x07) (= y #x07))))",
        "(not (distinct p (= x y) (bvult x y)))",
        "(= (=> p (= x y) false) (not (and p (= x y))))",
        "(= (xor p true true) p)",
        "(= (bvadd x y x) (bvadd (bvmul x #x02 #x01) y))",
        "(= (concat #b1 #x0 #b01) (_ bv65 7))",
        "(= (_ bv257 8) (_ bv18446744073709551617 8) #x01)",
        "(= ((_ rotate_left 18446744073709551617) x) ((_ rotate_right 7) x))",
        "(= (bvudiv x #x00) #xFf)",
        "(= (bvurem x #x00) (bvsrem x #x00) (bvsmod x #x00) |x| (as x (_ BitVec 8)))",
        "(let ((|a ;b\n(| x) (|| y) (|let| x)) (= (bvor |a ;b\n(| ||) (bvor y |let|)))",
        "(= (! p :weight 1 :named q) q)",
        "(forall ((x Bool) (z (_ BitVec 8))) (! (exists ((w (_ BitVec 8))) (= (bvadd w z) y)) :pattern (z)))",
    ] {
        assert_eq!(output(&format!("(assert (not {law})) (check-sat)")), "unsat", "{law}");
    }
}

#[test]
fn functions_and_sorts_are_macros_with_lexical_scope() {
    let definitions = "(define-sort Byte () (_ BitVec 8)) (define-sort Second (A B) B)
        (define-fun minus ((x Byte) (y (Second Bool Byte))) Byte (bvsub x y))
        (define-fun flipped ((a Byte) (b Byte)) Byte (minus b a))
        (define-fun plus-x ((a Byte)) Byte (bvadd a x))
        (define-const one Byte #x01)
        (define-fun is-even ((a Byte)) Bool (exists ((half Byte)) (= a (bvadd half half))))
        (define-fun has-even-neighbour ((a Byte)) Bool (exists ((b Byte)) (and (is-even b) (= (minus b a) one))))";
    for law in [
        "(= (flipped x y) (bvneg (minus x y)) (minus (minus y one) (minus x one)))",
        "(= (let ((x y)) (plus-x x)) (bvadd x y))",
        "(xor (is-even x) (is-even (bvadd x one)))",
        "(distinct (has-even-neighbour y) (is-even y))",
        "(= (is-even (ite (is-even x) #x02 one)) (is-even x))",
    ] {
        assert_eq!(output(&format!("{definitions} (assert (not {law})) (check-sat)")), "unsat", "{law}");
    }
}

#[test]
fn commands_print_what_a_solver_prints() {
    for (script, expected) in [
        (
            "(push 2) (assert false) (check-sat) (pop 1) (check-sat) (assert false) (pop 1) (check-sat)",
            "unsat sat sat",
        ),
        (
            "(push 1) (declare-const z Bool) (pop 1) (declare-const z (_ BitVec 1)) (assert (= z #b1)) (check-sat)",
            "sat",
        ),
        (
            "(set-option :global-declarations true) (push 1) (declare-const z Bool) (pop 1) (assert z) (check-sat)",
            "sat",
        ),
        (
            "(assert false) (push 1) (reset-assertions) (check-sat) (get-info :assertion-stack-levels)",
            "sat (:assertion-stack-levels 0)",
        ),
        (
            "(assert false) (reset) (declare-const x Bool) (assert x) (check-sat) (get-model)",
            "sat ( (define-fun x () Bool true) )",
        ),
        (
            "(assert p) (check-sat-assuming ((not p) true)) (get-unsat-assumptions) (check-sat)",
            "unsat ((not p)) sat",
        ),
        (
            "(assert (= x #x05)) (check-sat) (get-value (x ( bvadd x ; twice\n x)))",
            "sat ((x #b00000101) ((bvadd x x) #b00001010))",
        ),
        (
            "(assert (! p :named a)) (assert (! (= x y) :named b)) (assert (! (not p) :named c)) (check-sat) (get-unsat-core)",
            "unsat (a c)",
        ),
        ("(assert (not (! p :named |a b|))) (check-sat) (get-assignment)", "sat ((|a b| false))"),
        (
            "(assert p) (get-assertions) (echo \"a \"\"b\"\" ;c\") (exit) (check-sat)",
            "( p ) \"a \"\"b\"\" ;c\"",
        ),
        (
            "(set-option :print-success true) (assert p) (check-sat) (set-option :foo 1) (exit)",
            "success success sat unsupported success",
        ),
        (
            "(get-info :name) (get-option :print-success) (get-info :foo) (get-proof)",
            "(:name \"bitproof\") false unsupported unsupported",
        ),
    ] {
        assert_eq!(output(script), expected, "{script}");
    }
}

#[test]
fn a_model_is_not_given_after_the_assertions_change() {
    assert!(
        output("(check-sat) (assert p) (get-value (p)) (check-sat) (get-value (p))")
            .ends_with("assertions\") sat ((p true))")
    );
}

#[test]
fn the_report_is_on_the_last_check_and_ignores_the_claimed_status() {
    let script =
        format!("\u{feff}(set-info :status unsat)\r\n{BYTES}(assert (= x #xff))\t(check-sat) (assert false)");
    let model = report(&script).model.unwrap();
    assert_eq!((&*model["x"], model.len()), ("255", 3));
    assert_eq!(report("(check-sat) (assert false) (check-sat) (get-model)").answer, Some(Answer::No));
    assert_eq!(report("(assert false)").answer, Some(Answer::No));
}

#[test]
fn other_theories_and_bad_scripts_are_refused_by_name() {
    for (script, named) in [
        ("(set-logic QF_LIA)", "QF_LIA"),
        ("(declare-const a (Array (Array Bool Bool) Bool))", "indices are arrays"),
        (
            "(declare-sort U 0) (assert (select ((as const (Array U Bool)) true) u))",
            "constant array over a declared sort",
        ),
        ("(declare-sort List 1)", "with parameters"),
        ("(assert (select true true))", "expected an array"),
        ("(assert (fp.isNaN (fp.add RNE (_ NaN 3 3) (_ NaN 3 4))))", "expected (_ FloatingPoint 3 3)"),
        ("(set-option :timeout soon)", "milliseconds"),
        ("(declare-fun f (Int) Bool)", "integers"),
        ("(declare-const f (_ FloatingPoint 1 24))", "two bits in its exponent"),
        ("(declare-const f (_ FloatingPoint 8 5000))", "limit of 4096"),
        ("(assert (= (fp.to_real (_ NaN 3 3)) 0.0))", "reals"),
        (
            "(declare-fun f (Bool) Bool) (assert (forall ((p Bool)) (f (not p))))",
            "a bound variable in an argument",
        ),
        ("(declare-sort U 0) (assert (exists ((u U)) true))", "a quantifier over U"),
        ("(assert (= (bv2nat #x1) 1))", "bv2nat"),
        ("(assert (= \"a\" \"b\"))", "strings"),
        ("(set-logic QF_BV) (assert (exists ((p Bool)) p))", "no quantifiers"),
        ("(assert (= #b1 true))", "but this is Bool"),
        ("(assert #b1)", "expected Bool"),
        ("(assert (bvult #x1 #b1))", "expected (_ BitVec 4)"),
        ("(assert (not true false))", "takes 1 argument"),
        ("(assert (= #b1 ((_ extract 4 4) #x1)))", "extract"),
        ("(assert (= #b1 #b2))", "base 2"),
        ("(assert (let ((a true) (a false)) a))", "bound twice"),
        ("(assert (let ((a true) (b a)) b))", "unknown constant `a`"),
        ("(declare-const p Bool) (declare-const |p| Bool)", "already declared"),
        ("(push 1) (declare-const p Bool) (pop 1) (assert p)", "unknown constant `p`"),
        ("(pop 1)", "cannot pop"),
        ("(declare-const x (_ BitVec 0))", "at least one bit"),
        ("(declare-const x (_ BitVec 4000000000))", "limit of 65536"),
        ("(assert (= #b1 ((_ repeat 99999999999999999999) #b1)))", "limit of 65536"),
        ("(assert true", "never closed"),
        ("(assert |true)", "never closed"),
        ("(check-sat))", "closes nothing"),
    ] {
        assert!(refusal(script).contains(named), "{script}: {}", refusal(script));
    }
}

/// The command's responses, with a space between them.
fn responses(flags: &[&str], script: &str) -> String {
    support::bitproof(flags, script).stdout.lines().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_error_has_its_place_and_the_script_goes_on() {
    let script = "(get-info :error-behavior)\n(assert (and true q)) (assert r)\r\n (assert s) (echo \"on\")";
    let run = support::bitproof::<&str>(&[], script);
    let expected = [
        "(:error-behavior continued-execution)",
        "(error \"line 2 column 19: unknown constant `q`\")",
        "(error \"line 2 column 31: unknown constant `r`\")",
        "(error \"line 3 column 10: unknown constant `s`\")",
        "\"on\"",
    ];
    assert_eq!((run.code, Vec::from_iter(run.stdout.lines())), (1, expected.to_vec()));
}

#[test]
fn no_answer_is_about_a_part_of_the_assertions() {
    for (script, expected) in [
        (
            "(assert q) (check-sat) (push 1) (pop 1) (check-sat) (reset-assertions) (check-sat)",
            "unknown unknown sat",
        ),
        ("(push 1) (assert q) (check-sat) (pop 1) (check-sat)", "unknown sat"),
        ("(assert false) (pop 1) (check-sat) (reset) (check-sat)", "unknown sat"),
        ("(check-sat) (asert false) (get-model) (check-sat)", "sat unknown"),
        ("(check-sat-assuming (q)) (get-model) (set-option :print-success 1) (check-sat)", "sat"),
    ] {
        let stdout = support::bitproof(&["--format=smtlib"], script).stdout;
        let answers: Vec<&str> = stdout.lines().filter(|line| !line.starts_with("(error")).collect();
        assert_eq!(answers.join(" "), expected, "{script}");
    }
}

#[test]
fn a_model_outlasts_new_names() {
    let script = "(assert (= x #x05)) (check-sat) (define-sort B () Bool) (declare-const q B)
        (define-fun twice () (_ BitVec 8) (bvadd x x)) (get-value (twice q))";
    assert_eq!(output(script), "sat ((twice #b00001010) (q false))");
}

#[test]
fn an_answer_with_a_quantifier_is_not_passed_off_as_certified() {
    for claim in ["(forall ((z (_ BitVec 8))) (bvult z x))", "(forall ((z (_ BitVec 8))) (bvule z x))"] {
        let script = format!("{BYTES}(assert {claim}) (check-sat) (get-info :reason-unknown)");
        assert_eq!(responses(&["--certify"], &script), "unknown (:reason-unknown incomplete)");
        let report = support::bitproof(&["--certify", "--json"], &script).json();
        assert_eq!((&report["answer"], &report["certified"]), (&"unknown".into(), &false.into()));
    }
}

#[test]
fn the_options_of_other_formats_apply() {
    let script = format!("{BYTES}(assert (bvult (bvand x y) (bvand y x (bvor x y)))) (check-sat)");
    let report = support::bitproof(&["--json", "--stats", "--certify"], &script).json();
    assert!(report["certified"] == true && report["stats"]["ands_plain"].as_u64() > Some(8), "{report}");
    let run = support::bitproof(&["--certify"], &script);
    assert_eq!((&*run.stdout, run.stderr.trim()), ("unsat\n", report["certificate"].as_str().unwrap()));
    assert!(support::bitproof(&["-t"], &script).stdout.starts_with("No, it is not always true."));
}

#[test]
fn a_damaged_script_gets_an_answer_or_a_plain_error() {
    let script = "( define-sort S ( A ) A ) ( declare-fun x ( ) ( S ( _ BitVec 2 ) ) ) ( push 1 ) \
( define-fun f ( ( a Bool ) ) Bool ( forall ( ( b Bool ) ) ( or a b ) ) ) \
( assert ( ! ( let ( ( y ( ( _ extract 1 1 ) x ) ) ) ( f ( = y #b1 ( _ bv1 1 ) ) ) ) :named n ) ) \
( check-sat-assuming ( ( as n Bool ) ) ) ( get-value ( x ) ) ( echo \"é\" ) ( pop 1 )";
    let (mut random, mut answered) = (fastrand::Rng::with_seed(0), 0);
    for _ in 0..5000 {
        let mut tokens: Vec<&str> = script.split(' ').collect();
        let [at, other] = [(); 2].map(|()| random.usize(..tokens.len()));
        match random.u8(..4) {
            0 => tokens.swap(at, other),
            1 => tokens[at] = tokens[other],
            2 => tokens[at] = random.choice(["", "( )", "0", "|", "#", "( _ )", "( as )", "( ! )"]).unwrap(),
            _ => tokens.insert(at, tokens[other]),
        }
        let error = report(&tokens.join(" ")).error;
        answered += usize::from(error.is_none());
        assert!(error.is_none_or(|error| !error.message.contains("internal")), "{}", tokens.join(" "));
    }
    assert!((100..4000).contains(&answered), "{answered}");
}

#[test]
fn a_timeout_makes_every_later_answer_unknown() {
    let run =
        support::bitproof(&["--timeout=0.000000001"], format!("{BYTES}(assert p) (check-sat) (check-sat)"));
    assert_eq!((run.code, &*run.stdout), (0, "unknown\nunknown\n"));
}

#[test]
fn every_command_gets_its_response_after_the_timeout() {
    let script = "(set-option :print-success true) (declare-const p Bool) (push 1) (assert p) (echo \"here\")
        (check-sat-assuming (p)) (get-info :reason-unknown) (get-assertions) (pop 1) (exit) (echo \"gone\")";
    let expected =
        "success success success success \"here\" unknown (:reason-unknown timeout) (   p ) success success";
    assert_eq!(responses(&["--timeout=0"], script), expected);
}

#[test]
fn a_command_that_there_is_no_time_to_read_gets_its_response_too() {
    let wide = format!("(assert (distinct w {}w{}))", "(bvnot ".repeat(200), ")".repeat(200));
    let script = format!(
        "(set-option :print-success true) (declare-const w (_ BitVec 65536)) {wide} (push 1) (check-sat)
         (get-model) (echo \"here\") (exit)"
    );
    let expected = "success success success success unknown (error \"timeout\") \"here\" success";
    assert_eq!(responses(&["--timeout=0"], &script), expected);
}

#[test]
fn depth_needs_no_stack() {
    const DEPTH: usize = 100_000;
    let lets = format!("(assert {}p{})", "(let ((p (not p))) ".repeat(DEPTH), ")".repeat(DEPTH));
    let functions: String =
        (1..DEPTH).map(|at| format!("(define-fun f{at} ((q Bool)) Bool (not (f{} q)))", at - 1)).collect();
    let on_a_small_stack = std::thread::Builder::new().stack_size(512 << 10).spawn(move || {
        assert_eq!(output(&format!("{lets} (check-sat) (get-value (p))")), "sat ((p true))");
        let last = format!("(assert (f{} p)) (check-sat) (get-value (p))", DEPTH - 1);
        assert_eq!(
            output(&format!("(define-fun f0 ((q Bool)) Bool q) {functions} {last}")),
            "sat ((p false))"
        );
        assert!(refusal(&"(".repeat(1_000_000)).contains("never closed"));
    });
    on_a_small_stack.unwrap().join().unwrap();
}

#[test]
fn each_answer_comes_while_the_pipe_is_open() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bitproof"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let name = "|é|".as_bytes();
    for (text, response) in [
        ("(set-logic QF_BV)\n(declare-const |é| Bool)\n(check-sat) (assert |".as_bytes().to_vec(), "sat"),
        ([&name[1..], b") (echo \"split\") (assert (not ", &name[..2]].concat(), "\"split\""),
        ([&name[2..], b")) (check-sat)"].concat(), "unsat"),
    ] {
        input.write_all(&text).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), response);
    }
    input.write_all(b"(exit)").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn z3_and_our_reader_give_each_export_the_answer_of_its_case() {
    let (mut exports, mut expected) = (Vec::new(), String::new());
    let mut add = |flags: &[String], source: &str, has_witness: bool| {
        let run = support::bitproof(&[flags, &["--dump-smt2".into()]].concat(), source);
        assert_eq!(report(&run.stdout).answer == Some(Answer::Yes), has_witness, "{source}: {run:?}");
        exports.push(run.stdout);
        expected += if has_witness { "sat\n" } else { "unsat\n" };
    };
    for case in support::cases("rules").into_iter().filter(|case| case.answer == "yes" || case.answer == "no")
    {
        add(&case.flags(), &case.source, (case.mode == "sat") == (case.answer == "yes"));
    }
    add(&[], "int bvadd, let, t1, a[2]; bvadd * let == 6 && t1 < a[1]", true);
    add(
        &["--width=3".into()],
        "unsigned x; forall (unsigned y) exists (unsigned z) (y ^ z) < x && z == y + 1",
        false,
    );
    add(&[], "(declare-const |a b| (_ BitVec 3)) (assert (bvumulo |a b| #b001))", false);
    add(&[], "p cnf 2 2\n1 2 0\n-1 0\n", true);
    assert_eq!(z3(&exports.join("(reset)\n")), expected);
}

#[test]
fn a_script_is_not_answered_as_if_for_every_width() {
    let run = support::bitproof(&["--every-width"], "(declare-const p Bool) (assert p) (check-sat)");
    assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.contains("only C"), "{run:?}");
}
