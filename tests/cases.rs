//! Each case of the case files gets its answer, and no input is too deep for a small stack.

mod support;

use bitproof::cli::testing::check_within_work;
use bitproof::{Answer, Engine, FaultKind, Mode, Options, Report, check};

/// WebAssembly's.
const STACK_BYTES: usize = 1 << 20;

/// The work in which each case must get its answer.
const WORK: u64 = 1_500_000_000;

fn run_families(families: &[&str]) {
    let mut wrong = Vec::new();
    for case in families.iter().flat_map(|family| support::cases(family)) {
        wrong.extend(case.mismatch(&check_within_work(&case.source, &case.options(), WORK)));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_meaning_of_each_case_is_right() {
    run_families(&["thesis", "rules", "c", "reports"]);
}

#[test]
fn the_corners_of_order_loops_and_memory_are_right() {
    run_families(&["corners", "memory"]);
}

#[test]
fn the_benchmarks_cases_are_decided_within_the_budget() {
    run_families(&["tricks", "arithmetic", "search"]);
}

#[test]
fn further_hard_cases_are_decided_within_the_budget() {
    run_families(&["more", "hard", "formats"]);
}

#[test]
fn racing_methods_give_the_same_answers() {
    for case in support::cases("tricks").into_iter().chain(support::cases("formats")) {
        let flags = [case.flags(), vec!["--json".into(), "--jobs=4".into()]].concat();
        assert_eq!(support::bitproof(&flags, &case.source).json()["answer"], case.answer, "{}", case.name);
    }
}

#[test]
fn loops_of_any_length_are_decided_within_the_budget() {
    run_families(&["loops", "callers"]);
}

#[test]
fn an_endless_run_is_no_fault_of_the_kinds_sought() {
    let mut options = Options::default();
    (options.mode, options.faults) = (Some(Mode::Undefined), Some(vec![FaultKind::Assertion]));
    for (condition, answer) in [("i", Answer::Yes), ("go", Answer::Unknown)] {
        let source = format!("void f(unsigned i, int go) {{ while ({condition}) i--; assert(0); }}");
        assert_eq!(check_within_work(&source, &options, WORK).answer, Some(answer), "{source}");
    }
}

#[test]
fn edge_values_are_tried_at_every_size_and_width() {
    for (source, inputs) in [
        ("int f(int a[N]) { int s = 0; for (int i = 0; i < N; i++) s += a[i]; return s; }", 32_000),
        (
            "int f(_BitInt(200) a[N]) { _BitInt(200) s = 0; for (int i = 0; i < N; i++) s += a[i]; return !s; }",
            4000,
        ),
        (
            "int f(uint8_t a[N]) { int s = 0; for (int i = 0; i < N; i++) s += a[i]; return 1 / (s - 255 * N); }",
            2000,
        ),
        (
            "int f(uint8_t a[N]) { int s = 0; for (int i = 0; i < N; i++) s += a[i]; return 1 / (s - 255 * N); }",
            9000,
        ),
    ] {
        let report = check_within_work(&format!("#define N {inputs}\n{source}"), &Options::default(), WORK);
        assert_eq!(
            (report.answer, report.engine),
            (Some(Answer::No), Some(Engine::Simulate)),
            "{inputs}: {source}"
        );
    }
}

#[test]
fn each_of_many_faults_takes_little_more_than_its_replay() {
    const COUNT: usize = 300;
    let mut options = Options::default();
    options.all_faults = true;
    for (statement, faults) in [
        ("s ^= 100 / (x ^ N);", COUNT),
        ("s ^= 100 / a[N];", COUNT),
        ("s ^= x + (N + 1);", COUNT),
        ("if (k == N) return x / y;", 2 * COUNT),
        ("s ^= 1 / x + (k & 255) * N;", 1),
    ] {
        let body: String = (0..COUNT).map(|n| statement.replace('N', &n.to_string())).collect();
        let source = format!("int f(int x, int y, int k, int a[{COUNT}]) {{ int s = 0; {body} return s; }}");
        let operations = check_within_work(&source, &options, 100_000_000).operations.unwrap();
        let count = |safe| operations.iter().filter(|operation| operation.safe == safe).count();
        assert_eq!((count(Answer::No), count(Answer::Unknown)), (faults, 0), "{statement}");
    }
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
