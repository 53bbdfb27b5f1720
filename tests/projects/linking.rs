//! Several translation units as one program.

use bitproof::{Answer, Options, Report, check};

fn link(main: &str, others: &[&str]) -> Report {
    let mut options = Options::default();
    options.with = (0..others.len()).map(|at| format!("unit{at}.c")).collect();
    options.files = options.with.iter().cloned().zip(others.iter().map(|text| text.to_string())).collect();
    check(main, &options)
}

fn assert_answer(report: Report, answer: Answer) {
    assert_eq!(report.answer, Some(answer), "{:?} {:?}", report.error, report.explanation);
}

#[test]
fn units_share_their_functions_and_variables_in_both_directions() {
    let main = "extern int total; int step = 3; void add(void); int twice(int x) { return 2 * x; }
        int main(void) { add(); add(); assert(total == 13); }";
    let other = "extern int step; int total = 1; int twice(); void add(void) { total += twice(step); }";
    assert_answer(link(main, &[other]), Answer::Yes);
    assert_answer(link(&main.replace("13", "12"), &[other]), Answer::No);
}

#[test]
fn static_names_and_macros_stay_in_their_units() {
    let unit = |name, n| {
        format!(
            "#define N {n}\nstatic int count = N; static int get(void) {{ return count; }} int {name}(void) {{ return get(); }}"
        )
    };
    let main =
        "int count; int a(void), b(void); int main(void) { assert(a() == 1 && b() == 2 && count == 0); }";
    assert_answer(link(main, &[&unit("a", 1), &unit("b", 2)]), Answer::Yes);
}

#[test]
fn a_struct_passes_between_units_and_a_fault_names_its_file() {
    let header = "struct box { int *slot; int size; }; int last(struct box *);";
    let main =
        format!("{header} int main(void) {{ int a[2] = {{ 0 }}; return last(&(struct box){{ a, 2 }}); }}");
    let other = format!("{header}\nint last(struct box *b) {{ return b->slot[b->size]; }}");
    let place = link(&main, &[&other]).fault.unwrap().place;
    assert_eq!((place.file.as_deref(), place.line), (Some("unit0.c"), 2));
}

#[test]
fn main_may_be_in_another_unit() {
    assert_answer(
        link("int f(int x) { return 1 / x; }", &["int f(int); int main(void) { return f(1); }"]),
        Answer::Yes,
    );
}

#[test]
fn what_a_linker_refuses_is_refused() {
    for (main, other, words) in [
        ("int f(void) { return 0; }", "int f(void) { return 1; }", "defined in two files"),
        ("int x = 1; x", "int x = 2;", "already has an initialiser"),
        ("long f(long); f(1)", "int f(int x) { return x; }", "with other types"),
        ("extern char x; x", "int x;", "already declared as `int`"),
        ("int f(void); f()", "int f(void) { asm(\"nop\"); }", "assembly"),
        ("1", "assert(0);", "only functions and declarations"),
    ] {
        let message = link(main, &[other]).error.unwrap().message;
        assert!(message.contains(words), "{main}: {message}");
    }
}
