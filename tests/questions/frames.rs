//! Equations over unknown widths, against solving each width alone.

use crate::{ask, options};
use bitproof::{Answer, Options, Question, check};
use fastrand::Rng;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// A word as the names of its bits, highest first. `0` and `1` are constants.
type Bits = Vec<String>;

#[derive(Clone)]
enum Term {
    Atom(String),
    List(Vec<Term>),
}

fn parse(text: &str) -> Term {
    let mut open = vec![Vec::new()];
    for token in text.replace('(', " ( ").replace(')', " ) ").split_whitespace() {
        match token {
            "(" => open.push(Vec::new()),
            _ => {
                let term =
                    if token == ")" { Term::List(open.pop().unwrap()) } else { Term::Atom(token.into()) };
                open.last_mut().unwrap().push(term);
            }
        }
    }
    open.remove(0).remove(0)
}

/// The values of the integers, and the widths of the words.
type Scope = BTreeMap<String, i64>;

impl Term {
    fn parts(&self) -> (&str, &[Term]) {
        match self {
            Term::Atom(text) => (text, &[]),
            Term::List(parts) => (parts[0].parts().0, &parts[1..]),
        }
    }

    /// A truth value is 0 or 1, and a sort is its width.
    fn number(&self, scope: &Scope) -> i64 {
        let (head, operands) = self.parts();
        match (
            head,
            &Vec::from_iter(operands.iter().skip(usize::from(head == "_")).map(|own| own.number(scope)))[..],
        ) {
            (_, []) => head.parse().unwrap_or_else(|_| scope[head]),
            ("+" | "_", all) => all.iter().sum(),
            ("-", [a, b]) => a - b,
            ("*", [a, b]) => a * b,
            ("div", [a, b]) => a.div_euclid(*b),
            ("mod", [a, b]) => a.rem_euclid(*b),
            ("=", [a, b]) => (a == b).into(),
            (">=", [a, b]) => (a >= b).into(),
            ("<=", [a, b]) => (a <= b).into(),
            _ => panic!("{head}"),
        }
    }

    /// Unless it is ill sorted.
    fn bits(&self, scope: &Scope) -> Option<Bits> {
        let Term::List(parts) = self else {
            let name = self.parts().0;
            return Some(match name.strip_prefix("#b") {
                Some(digits) => digits.chars().map(String::from).collect(),
                None => (0..Some(scope[name]).filter(|&width| width > 0)?)
                    .map(|at| format!("{name}.{at}"))
                    .collect(),
            });
        };
        let word = parts[1..].iter().map(|part| part.bits(scope)).collect::<Option<Vec<_>>>()?.concat();
        let indices = Vec::from_iter(parts[0].parts().1.iter().skip(1).map(|index| index.number(scope)));
        let top = word.len() as i64 - 1;
        match indices[..] {
            [] => Some(word),
            [count] => (count > 0).then(|| vec![word; count as usize].concat()),
            [high, low] if 0 <= low && low <= high && high <= top => {
                Some(word[(top - high) as usize..=(top - low) as usize].to_vec())
            }
            _ => None,
        }
    }
}

/// With the variables numbered as they come, so that two general solutions are equal exactly if these are.
fn canonical(bits: Bits) -> Vec<usize> {
    let mut numbers = BTreeMap::from([("0".to_owned(), 0), ("1".to_owned(), 1)]);
    let number = |bit| {
        let next = numbers.len();
        *numbers.entry(bit).or_insert(next)
    };
    bits.into_iter().map(number).collect()
}

/// The general solution for `x` and `y` at one width, by unifying bit after bit.
fn solve_alone(equations: &[[String; 2]], scope: &Scope) -> Option<Vec<usize>> {
    let mut leaders = BTreeMap::<String, String>::new();
    let find = |leaders: &BTreeMap<String, String>, bit: String| {
        std::iter::successors(Some(bit), |bit| leaders.get(bit).cloned()).last().unwrap()
    };
    for sides in equations {
        let [left, right] = sides.each_ref().map(|side| parse(side).bits(scope));
        let (left, right) = left.zip(right).filter(|(left, right)| left.len() == right.len())?;
        for (a, b) in left.into_iter().zip(right) {
            let (a, b) = (find(&leaders, a), find(&leaders, b));
            if a != b {
                leaders.insert(Some(a.clone().max(b.clone())).filter(|later| later != "1")?, a.min(b));
            }
        }
    }
    Some(canonical(parse("(concat x y)").bits(scope)?.into_iter().map(|bit| find(&leaders, bit)).collect()))
}

/// The same by a frame, if it is for this width.
fn solve_by(frame: &Value, scope: &Scope) -> Option<Vec<usize>> {
    let term = |text: &Value| parse(text.as_str().unwrap());
    frame["constraints"].as_array().unwrap().iter().all(|own| term(own).number(scope) == 1).then_some(())?;
    let mut inner = scope.clone();
    inner.extend(
        frame["fresh"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(name, sort)| (name.clone(), term(sort).number(scope))),
    );
    let values =
        ["x", "y"].map(|name| term(&frame["solution"][name]).bits(&inner).expect("a frame is well sorted"));
    assert_eq!(values.each_ref().map(|value| value.len() as i64), [scope["x"], scope["y"]]);
    Some(canonical(values.concat()))
}

/// One of the terms of width `n`, or of those of a fixed width with that width.
fn part(is_wide: bool, random: &mut Rng) -> (String, i64) {
    let (name, margin) = (["x", "x", "y"][random.usize(..3)], random.i64(0..3));
    match (is_wide, random.u8(..3)) {
        (true, 0) => (format!("((_ extract (- n {}) {margin}) x)", margin + 1), -2 * margin),
        (true, 1) => (format!("((_ extract (- n 1) {margin}) x)"), -margin),
        (true, _) => ("x".into(), 0),
        (false, 0) => (format!("((_ extract {margin} 0) {name})"), margin + 1),
        (false, _) => (format!("#b{}", String::from_iter((0..=margin).map(|_| random.digit(2)))), margin + 1),
    }
}

/// Mostly, its sides have one width whatever `n` is.
fn equation(random: &mut Rng) -> [String; 2] {
    let (wide, has_y) = (random.usize(1..3), random.usize(..3));
    let mut sides = [0, 1].map(|side| {
        let mut parts: Vec<_> = (0..wide + random.usize(..3)).map(|at| part(at < wide, random)).collect();
        parts.extend((has_y == 0 || has_y == 1 && side == 0).then(|| ("y".into(), 0)));
        parts
    });
    let gap: i64 =
        sides[0].iter().map(|part| part.1).sum::<i64>() - sides[1].iter().map(|part| part.1).sum::<i64>();
    let padding = String::from_iter((0..gap.abs()).map(|_| random.digit(2)));
    sides[usize::from(gap > 0)].extend((gap != 0 && has_y != 1).then(|| (format!("#b{padding}"), 0)));
    sides.map(|mut parts| {
        random.shuffle(&mut parts);
        let texts = Vec::from_iter(parts.into_iter().map(|part| part.0));
        if texts.len() == 1 { texts.concat() } else { format!("(concat {})", texts.join(" ")) }
    })
}

#[test]
fn frames_agree_with_solving_each_width_alone() {
    let count = std::env::var("FUZZ_CASES").map_or(300, |count| count.parse().unwrap());
    let (mut complete, mut solvable) = (0, 0);
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed);
        let width_of_y = ["3", "n", "(+ n 1)", "(* 2 n)", "m"][random.usize(..5)];
        let equations: Vec<[String; 2]> = (0..1 + seed % 4 / 3).map(|_| equation(random)).collect();
        let assertions = String::from_iter(equations.iter().map(|[a, b]| format!("(assert (= {a} {b}))")));
        let source = format!(
            "(declare-const n Int) (declare-const m Int) (assert (<= 1 m 5)) (declare-const x (_ BitVec n))
             (declare-const y (_ BitVec {width_of_y})) {assertions}"
        );
        let report = ask(&source, &Question::Solve, &Options::default());
        let frames = report["frames"].as_array().cloned().unwrap_or_default();
        let is_complete =
            report["complete"] == true || report["answer"] == "no" || report["error"].is_object();
        let mut has_solution = false;
        for (n, m) in (1..=24).flat_map(|n| (1..=if width_of_y == "m" { 5 } else { 1 }).map(move |m| (n, m)))
        {
            let mut scope = Scope::from([("n".into(), n), ("m".into(), m), ("x".into(), n)]);
            scope.insert("y".into(), parse(width_of_y).number(&scope));
            let expected = Vec::from_iter(solve_alone(&equations, &scope));
            let found = Vec::from_iter(frames.iter().filter_map(|frame| solve_by(frame, &scope)));
            assert!(
                found == expected || found.is_empty() && !is_complete,
                "n = {n}, m = {m}: {source}\n{report}"
            );
            has_solution |= !expected.is_empty();
        }
        if has_solution || report["answer"] == "no" {
            assert_eq!(
                check(&source, &Options::default()).answer,
                Some(if has_solution { Answer::Yes } else { Answer::No }),
                "{source}"
            );
        }
        complete += u64::from(is_complete && report["error"].is_null());
        solvable += u64::from(has_solution);
    }
    println!("{complete} complete, {solvable} solvable");
    assert!(complete > count * 4 / 5 && solvable > count / 5);
}

const WORDS: &str = "(declare-const n Int) (declare-const m Int) (declare-const x (_ BitVec n)) (declare-const y (_ BitVec m))";

#[test]
fn check_sat_decides_the_fragment_and_searches_beyond_it() {
    let even = "(assert (= (concat x #b1 #b0) (concat #b1 #b0 x)))";
    let cases = [
        (format!("{even} (assert (> n 1000)) (check-sat) (get-value (n))"), "sat\n((n 1002))"),
        (format!("{even} (push) (assert (= (mod n 2) 1)) (check-sat) (pop) (check-sat) (get-value (x))"), "unsat\nsat\n((x #b10))"),
        ("(assert (= (concat x #b0 y) (concat y #b1 x))) (check-sat)".into(), "unsat"),
        ("(assert (distinct x (concat ((_ extract (- n 1) m) x) ((_ extract (- m 1) 0) x)))) (check-sat)".into(), "unsat"),
        ("(define-fun top ((w (_ BitVec n))) Bool (= ((_ extract (- n 1) (- n 1)) w) #b1))
          (assert (top x)) (assert (= ((_ sign_extend m) x) ((_ zero_extend m) x))) (check-sat)".into(), "unsat"),
        ("(assert (= x (_ bv5 n))) (assert (= x (_ bv13 n))) (assert (> n 2)) (check-sat) (get-value (n))".into(), "sat\n((n 3))"),
        ("(assert (= (bvmul x x) (_ bv3 n))) (assert (< 1 n 9)) (assert (= m 1)) (check-sat)".into(), "unsat"),
        ("(assert (bvult (bvadd x x) x)) (assert (bvugt x (_ bv0 n))) (assert (> n 4)) (check-sat) (get-value (n))".into(), "sat\n((n 5))"),
    ];
    for (script, expected) in cases {
        let report = check(&format!("{WORDS} {script}"), &Options::default());
        assert_eq!(
            report.question.output.as_deref().map(str::trim),
            Some(expected),
            "{script}: {:?}",
            report.error
        );
    }
    let report = check(&format!("{WORDS} (assert (distinct (bvand x y) (bvand y x)))"), &Options::default());
    assert!(report.answer == Some(Answer::Unknown) && report.reason.unwrap().contains("with n from 1 to"));
    let report = check(&format!("{WORDS} (assert (< n 0))"), &options(json!({ "certify": true })));
    assert_eq!(report.answer, Some(Answer::Unknown));
}

#[test]
fn a_mistake_is_named() {
    for (script, message) in [
        ("(declare-const z (_ BitVec (* n m)))", "must be linear"),
        ("(assert (= x (concat x #b0)))", "do not fit"),
        ("(assert (= x z))", "`z` is not declared"),
        (&format!("(assert {}true{})", "(not ".repeat(5000), ")".repeat(5000)), "levels in a term"),
    ] {
        let error = check(&format!("{WORDS} {script}"), &Options::default()).error.unwrap();
        assert!(error.message.contains(message), "{}", error.message);
    }
    assert!(ask(WORDS, &Question::Count { witnesses: 0 }, &Options::default())["error"].is_object());
}
