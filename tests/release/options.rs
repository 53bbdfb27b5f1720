use crate::{model, name, options};
use bitproof::{Answer, CharSign, Engine, Format, Mode, Options, Overflow, Rules, check};
use serde_json::json;

/// `Display` and serde give a choice the same name, and serde reads it back.
fn assert_named<T>(choice: T, text: &str)
where
    T: Copy
        + PartialEq
        + std::fmt::Debug
        + std::fmt::Display
        + serde::Serialize
        + serde::de::DeserializeOwned,
{
    assert_eq!((choice.to_string(), name(choice)), (text.to_owned(), text.to_owned()));
    assert_eq!(serde_json::from_value::<T>(json!(text)).unwrap(), choice);
}

#[test]
fn the_defaults_are_those_of_the_release() {
    let released = json!({
        "mode": null, "width": 32, "overflow": "undefined", "rules": "c", "long": null, "char": "signed",
        "unroll": 66, "function": null, "timeout": null, "format": null, "engine": "auto", "twoLevel": true,
        "stats": false, "allFaults": false, "certify": false, "everyWidth": false, "exclude": [],
    });
    assert_eq!(serde_json::from_value::<Options>(released).unwrap(), Options::default());
    assert_eq!(serde_json::from_str::<Options>("{}").unwrap(), Options::default());
    assert!(serde_json::from_str::<Options>(r#"{ "widht": 8 }"#).is_err());
}

#[test]
fn each_field_keeps_its_type_and_its_name_in_json() {
    let changed = options(|options| {
        options.mode = Some(Mode::Taut);
        options.width = 16u32;
        options.overflow = Overflow::Wrap;
        options.rules = Rules::C32sat;
        options.long = Some(32u32);
        options.char = CharSign::Unsigned;
        options.unroll = 3u32;
        options.function = Some(String::from("f"));
        options.timeout = Some(1.5f64);
        options.format = Some(Format::C);
        options.engine = Engine::Sat;
        options.two_level = false;
        options.stats = true;
        options.all_faults = true;
        options.certify = true;
        options.every_width = true;
        options.exclude = vec![model(&[("x", "1")])];
    });
    let released = json!({
        "mode": "taut", "width": 16, "overflow": "wrap", "rules": "c32sat", "long": 32, "char": "unsigned",
        "unroll": 3, "function": "f", "timeout": 1.5, "format": "c", "engine": "sat", "twoLevel": false,
        "stats": true, "allFaults": true, "certify": true, "everyWidth": true, "exclude": [{ "x": "1" }],
    });
    let written = serde_json::to_value(&changed).unwrap();
    for (key, value) in released.as_object().unwrap() {
        assert_eq!(&written[key], value, "{key}");
    }
    assert_eq!(serde_json::from_value::<Options>(released).unwrap(), changed);
}

#[test]
fn each_mode_asks_its_question() {
    for (mode, text, answer) in [
        (Mode::Sat, "sat", Answer::Yes),
        (Mode::Taut, "taut", Answer::No),
        (Mode::Defined, "defined", Answer::Yes),
        (Mode::Undefined, "undefined", Answer::No),
    ] {
        assert_named(mode, text);
        let report = crate::check_in(mode, "x == 2");
        assert_eq!((report.mode, report.answer), (Some(mode), Some(answer)));
    }
}

#[test]
fn the_meaning_of_c_follows_the_options() {
    for (overflow, text, answer) in
        [(Overflow::Undefined, "undefined", Answer::No), (Overflow::Wrap, "wrap", Answer::Yes)]
    {
        assert_named(overflow, text);
        let report = check("x + 1 < x", &options(|options| options.overflow = overflow));
        assert_eq!((report.overflow, report.answer), (Some(overflow), Some(answer)));
    }
    for (rules, text, answer) in [
        (Rules::C, "c", Answer::No),
        (Rules::C32sat, "c32sat", Answer::Yes),
        (Rules::C32sat14, "c32sat-1.4", Answer::No),
    ] {
        assert_named(rules, text);
        let report = check("(x / 0) || 1", &options(|options| options.rules = rules));
        assert_eq!((report.rules, report.answer), (Some(rules), Some(answer)));
    }
    for (sign, text, answer) in
        [(CharSign::Signed, "signed", Answer::Yes), (CharSign::Unsigned, "unsigned", Answer::No)]
    {
        assert_named(sign, text);
        assert_eq!(check("char c; c < 0", &options(|options| options.char = sign)).answer, Some(answer));
    }
    assert_eq!(check("long n; n", &options(|options| options.long = Some(32))).inputs[0].bits, 32);
}

#[test]
fn each_format_is_read() {
    for (format, text, source) in [
        (Format::C, "c", "a && !a"),
        (Format::Smtlib, "smtlib", "(assert false)(check-sat)"),
        (Format::Dimacs, "dimacs", "p cnf 1 2\n1 0\n-1 0\n"),
        (Format::Aiger, "aiger", "aag 2 1 0 1 1\n2\n4\n4 2 3\n"),
        (Format::Bench, "bench", "INPUT(a)\nOUTPUT(b)\nb = XOR(a, a)\n"),
        (Format::Blif, "blif", ".model m\n.inputs a\n.outputs b\n.names b\n.end\n"),
    ] {
        assert_named(format, text);
        let report = check(source, &options(|options| options.format = Some(format)));
        assert_eq!((report.format, report.answer), (Some(format), Some(Answer::No)));
    }
}

#[test]
fn each_engine_finds_the_one_witness() {
    assert_named(Engine::Auto, "auto");
    for (engine, text) in [
        (Engine::Rewrite, "rewrite"),
        (Engine::Simulate, "simulate"),
        (Engine::Exhaust, "exhaust"),
        (Engine::Intervals, "intervals"),
        (Engine::Integers, "integers"),
        (Engine::LocalSearch, "local-search"),
        (Engine::Algebra, "algebra"),
        (Engine::Sweep, "sweep"),
        (Engine::Sat, "sat"),
        (Engine::Bdd, "bdd"),
        (Engine::Bed, "bed"),
    ] {
        assert_named(engine, text);
        let report = check("uint8_t x; (x ^ 5) == 3", &options(|options| options.engine = engine));
        assert_eq!((report.engine, report.model), (Some(engine), Some(model(&[("x", "6")]))));
    }
}

#[test]
fn the_search_follows_the_options() {
    let other = check("x == 1 || x == 2", &options(|options| options.exclude = vec![model(&[("x", "1")])]));
    assert_eq!(other.model, Some(model(&[("x", "2")])));

    let two = "int f(int x) { return 1 / x; } int g(int x) { return ~x; }";
    let chosen = check(two, &options(|options| options.function = Some("g".into())));
    assert_eq!((chosen.function.as_deref(), chosen.answer), (Some("g"), Some(Answer::Yes)));

    let countdown = "void f(uint8_t n) { n &= 7; while (n) n--; }";
    let unrolled = |rounds| options(|options| (options.unroll, options.engine) = (rounds, Engine::Sat));
    assert_eq!(check(countdown, &unrolled(3)).answer, Some(Answer::Unknown));
    assert_eq!(check(countdown, &unrolled(8)).answer, Some(Answer::Yes));

    let late = check("x * y == 35", &options(|options| options.timeout = Some(0.0)));
    assert_eq!((late.answer, late.reason.as_deref()), (Some(Answer::Unknown), Some("timeout")));
}
