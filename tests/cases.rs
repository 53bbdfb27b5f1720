//! Each case of the case files gets its answer, and no input is too deep for a small stack.

mod support;

use bitproof::{Answer, Mode, Options, Report, check};

/// WebAssembly's.
const STACK_BYTES: usize = 1 << 20;

/// With a timeout, `unknown` passes too.
fn run_family(family: &str, timeout: Option<f64>) {
    let mut wrong = Vec::new();
    for case in support::cases(family) {
        let mut options = case.options();
        options.timeout = timeout;
        let report = check(&case.source, &options);
        if timeout.is_none() || report.answer != Some(Answer::Unknown) {
            wrong.extend(case.mismatch(&report));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_meaning_of_each_case_is_right() {
    ["thesis", "rules", "c", "reports"].into_iter().for_each(|family| run_family(family, None));
}

#[test]
fn the_corners_of_order_loops_and_memory_are_right() {
    run_family("corners", None);
}

#[test]
fn hard_cases_get_their_answer_or_unknown() {
    ["tricks", "arithmetic", "search"].into_iter().for_each(|family| run_family(family, Some(0.3)));
}

fn check_on_a_small_stack(source: String, mode: Mode) -> Report {
    let mut options = Options::default();
    options.mode = Some(mode);
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(move || check(&source, &options)).unwrap().join().unwrap()
}

#[test]
fn long_sums_and_long_bodies_need_no_stack() {
    let sum = check_on_a_small_stack(
        format!("unsigned x; x == 0 && {} == 0", ["x"; 100_000].join(" + ")),
        Mode::Sat,
    );
    assert_eq!(sum.model.unwrap()["x"], "0");
    let body = "if (n < 0) n = 0; else n++;\n".repeat(100_000);
    let statements = check_on_a_small_stack(format!("int f(int n) {{ {body} return n; }} f(0)"), Mode::Sat);
    assert_eq!(statements.value.unwrap().decimal, "100000");
    assert_eq!(statements.trace.last().unwrap().step, 100_001);
    assert!(statements.trace.len() <= 200 && statements.subexpressions.len() <= 1000);
}

#[test]
fn deep_recursion_needs_no_stack() {
    let source = "int depth(int n) { return n ? 1 + depth(n - 1) : 1 / n; } depth(50000)";
    let calls = check_on_a_small_stack(source.into(), Mode::Defined).fault.unwrap().calls;
    assert_eq!((calls[0].call.as_str(), calls[0].depth, calls.len()), ("depth(n = 0)", 50_001, 16));
}

#[test]
fn endless_recursion_is_stopped_at_a_limit_that_is_named() {
    let report = check_on_a_small_stack("int f(int n) { return f(n); } f(1)".into(), Mode::Defined);
    assert_eq!(report.answer, Some(Answer::Unknown));
    assert!(report.reason.unwrap().contains("the limit of 200000 calls in progress, at `f(n)` on line 1"));
}
