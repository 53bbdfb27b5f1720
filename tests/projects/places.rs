//! Places in headers, after them, and after line markers.

use crate::checked;
use serde_json::json;

#[test]
fn a_place_in_a_header_counts_in_that_header_and_one_after_it_in_the_main_text() {
    let files = json!({ "a.h": "// 😀\nint neg(int x) { return -x; }" });
    let fault =
        checked("#include \"a.h\"\nneg(y)", json!({ "mode": "defined", "files": files })).fault.unwrap();
    let (place, call) = (&fault.place, &fault.calls[0].place);
    assert_eq!((place.file.as_deref(), place.within.as_deref()), (Some("a.h"), Some("a.h")));
    assert_eq!((place.line, place.column, place.start, place.end, &*place.text), (2, 25, 30, 32, "-x"));
    assert_eq!((&call.file, call.line, call.start, call.end, &*call.text), (&None, 2, 15, 21, "neg(y)"));
}

#[test]
fn an_expression_may_hold_a_header_or_end_in_one() {
    let options = json!({ "mode": "defined", "files": { "a.h": "y" } });
    for (source, text) in
        [("x / (\n#include \"a.h\"\n)", "x / (\n#include \"a.h\"\n)"), ("x /\n#include \"a.h\"", "x /")]
    {
        let place = checked(source, options.clone()).fault.unwrap().place;
        assert_eq!((place.file, &*place.text), (None, text));
    }
}

#[test]
fn a_line_marker_gives_the_file_and_the_line_but_not_the_offsets() {
    for (marker, file) in
        [("# 40 \"ring.c\" 2", Some("ring.c")), ("#line 40", None), ("# 40 \"a\u{1b}b\"", Some("a b"))]
    {
        let source = format!("{marker}\r\n\n  1 / x");
        let place = checked(&source, json!({ "mode": "defined" })).fault.unwrap().place;
        assert_eq!((place.file.as_deref(), place.within, place.line, place.column), (file, None, 41, 3));
        assert_eq!(&source[place.start as usize..place.end as usize], "1 / x");
    }
}

#[test]
fn line_numbers_carry_on_after_a_header() {
    let options = json!({ "files": { "a.h": "#line 7 \"other.h\"\n" } });
    let error = checked("#line 20 \"m.y\"\n#include \"a.h\"\n1 +* ]", options).error.unwrap();
    assert_eq!((error.file.as_deref(), error.line), (Some("m.y"), 21));
}

#[test]
fn a_sentence_names_the_file_of_a_line() {
    let files = json!({ "a.h": "\nvoid spin(unsigned n) { while (n) n = n * n + 1; }" });
    let report = checked("#include \"a.h\"", json!({ "files": files, "unroll": 1, "engine": "sat" }));
    assert!(report.reason.as_ref().unwrap().contains("on line 2 of a.h"), "{report:?}");
}
