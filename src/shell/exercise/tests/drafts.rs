//! Exercises that are written from a reference solution.

use super::*;

fn drafted(reference: &str, is_puzzle: bool) -> Result<String, Error> {
    draft(&Source::new(reference), &Config::default(), is_puzzle, &Budget::new(None))
}

#[test]
fn the_reference_is_correct_and_a_change_to_it_is_not() {
    for (reference, from, to) in [
        ("int half(int x) { assume(x >= 0); return x / 2; }", "/ 2", "/ 3"),
        ("static int odd(int x) { return x & 1; }\nbool even(int x) { return !odd(x); }", "!odd", "odd"),
        ("unsigned fact(uint8_t n) { return n % 4 ? n * fact(n - 1) : 1; }", ": 1", ": 2"),
        ("float neg(float x) { return -x; }", "-x", "0 - x"),
        ("void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }", "*b = t", "*b = *a"),
        ("size_t length(const char *s) { size_t n = 0; while (s[n]) n++; return n; }", "s[n]", "s[n] > 0"),
        ("char *skip(char *s) { while (*s == ' ') *s++ = '_'; return s; }", "'_'", "'-'"),
        ("void clear(int *a, int n) { for (int i = 0; i < n; i++) a[i] = 0; }", "i < n", "i < 4"),
        ("int last(const int a[6]) { return a[5]; }", "a[5]", "a[4]"),
        ("struct p { char c; int i; };\nvoid set(struct p *it) { it->i = it->c; }", "= it->c", "= 0"),
        ("struct p { char c; int i; };\nstruct p of(int i) { return (struct p){ 1, i }; }", "{ 1,", "{ 2,"),
    ] {
        let claim = drafted(reference, false).unwrap();
        let answer = reference.replace("assume(x >= 0);", "");
        let right = grade(&claim, &answer);
        assert!(right.correct, "{claim}\n{right:?}");
        assert_eq!(grade(&claim, &answer.replace(from, to)).report.answer, Some(Answer::No), "{claim}");
    }
}

#[test]
fn a_puzzle_has_the_operators_of_each_function_and_keeps_the_options() {
    let reference = "int negate(int x) { return ~x + 1; }\nint low(int x) { return x & 1; }";
    let config = Options { overflow: crate::Overflow::Wrap, ..Options::default() }.config();
    let claim = draft(&Source::new(reference), &config, true, &Budget::new(None)).unwrap();
    assert!(
        claim.contains("task negate 1\n#pragma bitproof operators + ~\n#pragma bitproof max-operators 4\n"),
        "{claim}"
    );
    assert!(grade(&claim, reference).correct, "{claim}");
    assert_eq!(grade(&claim, &reference.replace("~x + 1", "-x")).points.unwrap().to_string(), "1");
}

#[test]
fn what_is_no_reference_is_refused() {
    for (reference, words) in [
        ("x + 1", "outside its functions"),
        ("static int f(void) { return 0; }", "needs a function"),
        ("int main(void) { return 0; }", "`main`"),
        ("void f(int x) {}", "nothing to compare"),
        ("int f(char **p) { return **p; }", "`p`"),
    ] {
        assert!(drafted(reference, false).unwrap_err().message.contains(words), "{reference}");
    }
}
