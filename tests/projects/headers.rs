//! Which text the crate reads for an `#include`, and the macros of its options.

use crate::{assert_holds, checked};
use bitproof::{Answer, RefusalKind};
use serde_json::json;

#[test]
fn quotes_look_beside_the_including_file_first_and_brackets_only_in_the_folders() {
    let files = json!({
        "src/a.h": "#define A 1", "one/a.h": "#define B 2\n#include \"c.h\"", "two/a.h": "#error",
        "src/c.h": "#error", "one/c.h": "#define C 3", "./two/d.h": "#define D 4", "e.h": "#define E 5",
    });
    assert_holds(
        "#include \"a.h\"\n#include <a.h>\n#include \"d.h\"\n#include \"..\\e.h\"\nA + B + C + D + E == 15",
        json!({ "name": "src/main.c", "files": files, "include": ["one", "two/"] }),
    );
}

#[test]
fn include_next_goes_on_to_the_later_folders() {
    let files = json!({ "one/a.h": "#include_next <a.h>\n#define A B", "two/a.h": "#define B 2" });
    assert_holds("#include <a.h>\nA == 2", json!({ "files": files, "include": ["one", "two"] }));
}

#[test]
fn a_local_file_with_a_standard_name_is_taken_only_in_quotes() {
    let options = json!({ "files": { "string.h": "#define LOCAL" } });
    assert_holds("#include \"string.h\"\n#include \"stdio.h\"\n#ifdef LOCAL\n1\n#endif", options.clone());
    assert_holds("#include <string.h>\n#ifndef LOCAL\n1\n#endif", options);
}

#[test]
fn a_header_is_read_again_unless_it_is_guarded() {
    let files = json!({
        "once.h": "#pragma once\n+ 1", "guard.h": "#ifndef G\n#define G\n+ 10\n#endif", "plain.h": "+ 100",
        "else.h": "#ifndef H\n#define H\n#else\n+ 1000\n#endif", "tail.h": "#ifndef T\n#define T\n#endif\n+ 10000",
    });
    let twice = ["once", "guard", "plain", "else", "tail"]
        .map(|name| format!("#include \"{name}.h\"\n#include \"./{name}.h\"\n"))
        .concat();
    assert_holds(&format!("0\n{twice}#undef G\n#include \"guard.h\"\n== 21221"), json!({ "files": files }));
}

#[test]
fn a_macro_may_name_the_header_and_has_include_sees_it() {
    assert_holds(
        "#define QUOTE(x) #x\n#define NAME QUOTE(a.h)\n#if __has_include(NAME) && __has_include(\"a.h\")\n\
         #include NAME\n#endif\nA == 2147483647",
        json!({ "files": { "a.h": "#define A __INT_MAX__" } }),
    );
}

#[test]
fn file_and_line_follow_the_text_that_is_read() {
    assert_holds(
        "#include \"ab.h\"\n&& sizeof __FILE__ == sizeof \"main.c\" && __LINE__ == 2\n#line 9 \"a\\\\b\"\n&& sizeof __FILE__ == 4",
        json!({ "name": "main.c", "files": { "ab.h": "\n\n__FILE__[1] == 'b' && __LINE__ == 3" } }),
    );
}

#[test]
fn the_crate_reads_no_file_and_doubts_what_follows_a_missing_one() {
    let source = format!("#include \"{}/Cargo.toml\"\n#include \"a.h\"", env!("CARGO_MANIFEST_DIR"));
    let report = checked(&source, json!({ "mode": "taut", "files": { "a.h": "#ifndef FAST\n1\n#endif" } }));
    assert_eq!(report.answer, Some(Answer::Unknown));
    assert!(report.reason.unwrap().contains("branch taken on line 1 of a.h"));
}

#[test]
fn a_skipped_header_casts_doubt_on_a_default_but_not_on_a_guard() {
    for (name, value, answer) in
        [("A", "", Answer::Yes), ("_A_H_", "1", Answer::Yes), ("SIZE", "1", Answer::Unknown)]
    {
        let files = json!({ "a.h": format!("#ifndef {name}\n#define {name} {value}\n#endif") });
        let report =
            checked("#include <board.h>\n#include \"a.h\"\n1", json!({ "mode": "taut", "files": files }));
        assert_eq!(report.answer, Some(answer), "{name}");
    }
}

#[test]
fn a_header_closes_its_own_conditions_and_comments() {
    for (header, message, line) in [
        ("\n#if 1", "no `#endif`", 2),
        ("#endif", "no `#if`", 1),
        ("\n\n/*", "no closing", 3),
        ("#include", "name", 1),
    ] {
        let error = checked("#if 1\n#include \"a.h\"\n#endif\n1", json!({ "files": { "a.h": header } }))
            .error
            .unwrap();
        assert!(error.message.contains(message), "{error:?}");
        assert_eq!((error.file.as_deref(), error.line), (Some("a.h"), line));
    }
}

#[test]
fn endless_inclusion_is_refused_by_its_limit() {
    let doubling =
        (0..40).map(|at| (format!("{at}.h"), json!(format!("#include \"{}.h\"\n", at + 1).repeat(2))));
    let doubling: serde_json::Map<_, _> = doubling.chain([("40.h".into(), json!(""))]).collect();
    let many = "#include \"1.h\"\n".repeat(100);
    for (files, limit) in [
        (json!({ "0.h": "#include \"0.h\"" }), "headers inside headers"),
        (doubling.into(), "inclusions of headers"),
        (json!({ "0.h": many, "1.h": " ".repeat(1 << 20) }), "bytes of headers"),
        (json!({ "0.h": many, "1.h": ";".repeat(1 << 16) }), "tokens of headers"),
    ] {
        let error = checked("#include \"0.h\"\n1", json!({ "files": files })).error.unwrap();
        assert!(error.kind == RefusalKind::Limit && error.message.contains(limit), "{error:?}");
        assert!(error.file.is_some());
    }
}

#[test]
fn a_guarded_header_counts_once_toward_the_limits() {
    let header = format!("#ifndef G\n#define G\n#if 1\n#else\n#endif\n#endif{}", " ".repeat(1 << 20));
    assert_holds(&("#include \"a.h\"\n".repeat(100) + "1"), json!({ "files": { "a.h": header } }));
}

#[test]
fn the_options_define_and_undefine_macros() {
    let define = ["ONE", "NONE=", "TWICE(x)=(2 * (x))", "SAME=ONE == 1", "TOP=__SCHAR_MAX__", "GROUP=(3)"];
    assert_holds(
        "#ifndef __GNUC__\nNONE TWICE(GROUP) == 6 && SAME && TOP == 127\n#endif",
        json!({ "define": define, "undefine": ["__GNUC__", "ONE"] }),
    );
}

#[test]
fn a_bad_macro_in_the_options_is_named() {
    for (option, bad) in [
        ("define", ""),
        ("define", "1=2"),
        ("define", "A B=1"),
        ("define", "F(=1"),
        ("define", "A=/*"),
        ("undefine", "A=1"),
    ] {
        let error = checked("1", json!({ option: [bad] })).error.expect(bad);
        assert!(
            error.message.starts_with(&format!("cannot {option} `{bad}`")) && error.start.is_none(),
            "{error:?}"
        );
    }
}

#[test]
fn each_unit_is_preprocessed_apart() {
    let files = json!({ "b.c": "#ifndef MAIN\n#error apart FLAG\n#endif" });
    let error = checked("#define MAIN\n1", json!({ "files": files, "with": ["b.c"] })).error.unwrap();
    assert_eq!((error.file.as_deref(), error.line), (Some("b.c"), 2));
    let error = checked("1", json!({ "with": ["b.c"] })).error.unwrap();
    assert_eq!(error.message, "there is no file `b.c` to link with");
}
