//! Long and deep sources, on a stack as small as WebAssembly's.

use bitproof::{Answer, Options, Report, check};

fn on_a_small_stack(source: String) -> Report {
    let thread =
        std::thread::Builder::new().stack_size(1 << 20).spawn(move || check(&source, &Options::default()));
    thread.unwrap().join().unwrap()
}

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), inner, &close.repeat(depth)].concat()
}

#[test]
fn length_and_depth_cost_no_stack() {
    const DEPTH: usize = 20_000;
    for source in [
        nested("", "1", " + 1", 100_000),
        nested("(", "1", ")", DEPTH),
        nested("!!", "1", "", DEPTH),
        nested("(long)", "1", "", DEPTH),
        nested("0 ? 0 : ", "1", "", DEPTH),
        nested("({", "1", ";})", DEPTH),
        format!("int x = 0; {} x", nested("{", "x++;", "}", DEPTH)),
        format!("int x = 0; {} x", nested("if (x) ; else ", "x++;", "", DEPTH)),
        format!("int x = 0; {} x", nested("switch (0) default: ", "x++;", "", DEPTH)),
        format!("int {} = 1; x", nested("(", "x", ")", DEPTH)),
        format!("#if {}\n1\n#endif", nested("(", "1", ")", DEPTH)),
        nested("#if 1\n", "1\n", "#endif\n", DEPTH),
        (0..DEPTH).map(|n| format!("#define M{n} M{}\n", n + 1)).collect::<String>()
            + &format!("#define M{DEPTH} 1\nM0"),
        format!("#define F(x) x\n{}", nested("F(", "1", ")", 150)),
        format!("sizeof(char{})", "[1]".repeat(990)),
        format!("sizeof({})", nested("struct { ", "int n;", " } m;", 63).trim_end_matches("m;")),
    ] {
        let report = on_a_small_stack(source.clone());
        assert_eq!(
            report.answer,
            Some(Answer::Yes),
            "{}: {:?} {:?}",
            &source[..30],
            report.error,
            report.reason
        );
    }
}

#[test]
fn what_passes_a_limit_is_refused_by_its_name() {
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} + M{n}\n", n + 1)).collect();
    let callbacks = (0..40).fold("typedef int f0(void);".to_owned(), |text, n| {
        text + &format!("typedef int f{}(f{n}, f{n});", n + 1)
    });
    for (source, name) in [
        (nested("(", "1", ")", 1_000_000), "nested brackets"),
        (doubling + "M40", "macro expansion"),
        (format!("#define D(x) x x\n{}", nested("D(", "1", ")", 40)), "macro expansion"),
        (format!("#define P(x) x##x\n#define D(x) P(x)\n{}", nested("D(", "a", ")", 40)), "macro expansion"),
        (format!("#define F(x) x\n{}", nested("F(", "1", ")", 300)), "macro arguments"),
        ("_BitInt(513) x; x".into(), "_BitInt"),
        ("int a[4000000000]; a[0]".into(), "elements of an array"),
        ("int a[65536][65536]; a[0][0]".into(), "elements of an array"),
        (format!("int a{}; 1", "[1]".repeat(2000)), "parts of one type"),
        (format!("int {}p; 1", "*".repeat(20_000)), "parts of one type"),
        (callbacks + "int f(void) { return sizeof(f40 *); } f()", "parts of one type"),
        (nested("struct { ", "int n;", " } m;", 64), "nested structs"),
        ("sizeof(char[1 << 30][1 << 30])".into(), "GiB in one object"),
        ("int a[1<<20], b[1<<20], c[1<<20], d[1<<20], e[1<<20]; 1".into(), "elements of all inputs"),
    ] {
        let error = on_a_small_stack(source).error.unwrap();
        assert!(
            serde_json::to_value(error.kind).unwrap() == "limit" && error.message.contains(name),
            "{name}: {error:?}"
        );
    }
}
