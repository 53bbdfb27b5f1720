//! Limits on constants, on the form, and on floating point.

use super::*;

#[test]
fn no_constant_passes_the_limit_however_it_is_written() {
    let claim = "#pragma bitproof max-constant 0xff\nunsigned f(unsigned x); unsigned x; f(x) == x % 65536";
    for answer in ["x & (0xff << 8 | 255)", "x & ('\\x7f' << 9 | UINT8_MAX << 1 | 1)", "return (uint16_t)x;"]
    {
        assert!(grade(claim, answer).correct, "{answer}");
    }
    for constant in
        ["256", "0400", "0xffffu", "UINT16_MAX", "INT_MIN", "'ab'", "L'\\xffff'", "(int)65535.0", "MASK", "B"]
    {
        let answer = format!(
            "#define MASK 65535\nenum {{ A = 255, B }};\nunsigned f(unsigned x) {{ return x & {constant}; }}"
        );
        assert_refused(claim, &answer, "no constant above 255");
    }
}

#[test]
fn an_answer_has_the_form_that_is_asked_for() {
    let claim = |form| {
        format!("#pragma bitproof form {form}\nbool f(bool p, bool q); bool p, q; f(p, q) == (p != q)")
    };
    for (answer, forms) in [
        ("(p || q) && (!p || !q)", "nnf cnf"),
        ("bool f(bool p, bool q) { return ((p | q) & (!(p) | (!q | 0))); }", "nnf cnf"),
        ("return p && !q || !p && q;", "nnf dnf"),
        ("(p || q) && (!p || p && !q)", "nnf"),
        ("(p || q) && !(p && q)", ""),
        ("(!!p || q) && (!p || !q)", ""),
        ("p ^ q", ""),
        ("p ? !q : q", ""),
        ("bool r = p != q; return r;", ""),
        ("if (p) return !q; else return q;", ""),
        (
            "bool g(bool p, bool q) { return p && !q; } bool f(bool p, bool q) { return g(p, q) || g(q, p); }",
            "",
        ),
    ] {
        for form in ["nnf", "cnf", "dnf"] {
            match forms.contains(form) {
                true => assert!(grade(&claim(form), answer).correct, "{form}: {answer}"),
                false => assert_refused(&claim(form), answer, &format!("must be in {}", form.to_uppercase())),
            }
        }
    }
    assert_eq!(grade(&claim("cnf"), "p || q").report.answer, Some(Answer::No));
}

#[test]
fn a_float_puzzle_is_checked_against_floats_and_answered_without_them() {
    let claim = "#pragma bitproof operators & ^ ! > ?: -\nunsigned neg(unsigned u); unsigned u;\n\
                 union { unsigned u; float f; } v = { u };\nv.f = isnan(v.f) ? v.f : -v.f;\nneg(u) == v.u";
    assert!(grade(claim, "(u & 0x7fffffff) > 0x7f800000 ? u : u ^ 0x80000000").correct);
    let punned = "union { unsigned u; float f; } v = { u }; v.f = -v.f; return (u & 0x7fffffff) > 0x7f800000 ? u : v.u;";
    assert_refused(claim, punned, "does not allow floating point");
    assert!(grade(&claim.replace("?: -", "?: - float"), punned).correct);
    let wrong =
        grade(claim, "(u & 0x7fffffff) > 0x7f7fffff ? u : u ^ 0x80000000").report.explanation.unwrap();
    assert!(
        wrong.contains("should be 0xff800000 /* -inf */") || wrong.contains("should be 0x7f800000 /* inf */"),
        "{wrong}"
    );
    assert!(
        grade(
            "#pragma bitproof operators +\nfloat f(float x); float x; assume(x == x); f(x) == 2 * x",
            "x + x"
        )
        .correct
    );
}
