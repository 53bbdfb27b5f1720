//! What a student is told.

use super::*;

fn explanation(claim: &str, answer: &str) -> String {
    grade(claim, answer).report.explanation.unwrap_or_default()
}

#[test]
fn a_wrong_value_in_memory_is_named() {
    let start = "void up(char *s); char s[3], want[3]; assume(s[0] == 'a' && s[1] == 'b' && !s[2]);\n\
                 strcpy(want, \"AB\"); up(s);\n";
    for end in [
        "strcmp(s, want) == 0",
        "assert(!memcmp(want, s, 3));",
        "for (int i = 0; i < 3; i++) assert(s[i] == want[i]);",
    ] {
        let claim = format!("{start}{end}");
        assert_eq!(explanation(&claim, "*s -= 32;"), "Afterwards `s[1]` is 'b', but should be 'B'.", "{end}");
        assert!(grade(&claim, "for (; *s; s++) *s = toupper(*s);").correct);
    }
    let swap = "void swap(int *a, int *b); int a = 1, b = 2; swap(&a, &b); a == 2 && b == 1";
    assert_eq!(explanation(swap, "*a = *b;"), "Afterwards `b` is 2, but should be 1.");
}

#[test]
fn a_result_that_is_kept_in_a_variable_is_compared_too() {
    assert_eq!(explanation("int f(int x); int r = f(3); r == 9", "x + x"), "`f(3)` is 6, but should be 9.");
}

#[test]
fn advice_is_what_a_student_can_act_on() {
    let claim = "#pragma bitproof unroll 4\nint f(int *p, int x); int x, y; f(&y, x) == 1";
    for (answer, words) in [
        ("while (x & 255) x = (x & 255) * 5 + 1; return 1;", "more than 4 rounds; see that it ends sooner"),
        ("x & 255 ? f(p, (x & 255) * 5 + 1) : 1", "levels deep; see that it ends sooner"),
        ("int r; return r;", "give it a value\""),
        ("return *(float *)p;", "memcpy`\""),
    ] {
        let told = serde_json::to_string(&grade(claim, answer)).unwrap();
        assert!(told.contains(words), "{told}");
        assert!(!told.contains("`--") && !told.contains("assume"), "{told}");
    }
    let looping = "int f(int x); int x; int i = x & 255; while (i) i = (i * 5 + 1) & 255; f(x) == 0";
    let told = serde_json::to_string(&grade(&format!("#pragma bitproof unroll 4\n{looping}"), "0")).unwrap();
    assert!(told.contains("the exercise's own test") && !told.contains("while (i)"), "{told}");
}

#[test]
fn a_given_invariant_must_be_a_proof_by_itself_and_the_loop_must_end() {
    let claim = "#pragma bitproof acsl on\nunsigned move(unsigned n); unsigned n; move(n) == n";
    let answer = |annotation: &str, first: &str| {
        let start = "unsigned moved = 0, left = n;";
        grade(
            claim,
            &format!("{start} /*@ {annotation} */ while (left) {{ {first} left--; moved++; }} return moved;"),
        )
    };
    let whole = "loop invariant moved + left == n;";
    assert!(answer(whole, "").correct);
    for (graded, words) in [
        (answer("loop invariant \\true;", ""), "too weak"),
        (answer("loop invariant \\false;", ""), "The invariant is false on entry"),
        (answer(whole, "if (left == 77777) continue;"), "end"),
        (grade(claim, "unsigned long m = 0; /*@ loop invariant \\true; */ for (;;) m++;"), "`loop variant`"),
        (grade(claim, "/*@ requires \\false; */ unsigned move(unsigned n) { return 0; }"), "precondition"),
    ] {
        let told = [graded.report.explanation, graded.report.reason].map(Option::unwrap_or_default).concat();
        assert!(!graded.correct && told.contains(words), "{words}: {told}");
    }
}
