use crate::{check_in, model, name, options};
use bitproof::{
    Axis, CircuitFindings, Decision, Diagram, DifferingOutput, Estimate, Input, Interval, Matched, Matching,
    Mode, Options, Picture, Question, QuestionFindings, Side, TruthTable, Widths, ask, check, equiv,
};

fn asked(source: &str, question: Question) -> QuestionFindings {
    ask(source, &question, &Options::default()).question
}

fn compared(first: &str, second: &str) -> CircuitFindings {
    equiv(first, second, &Options::default()).circuit
}

#[test]
fn questions_are_read_from_json() {
    for (json, question) in [
        (r#"{ "kind": "count" }"#, Question::Count { witnesses: 0u32 }),
        (r#"{ "kind": "count", "witnesses": 2 }"#, Question::Count { witnesses: 2 }),
        (r#"{ "kind": "picture" }"#, Question::Picture),
        (r#"{ "kind": "range" }"#, Question::Range),
        (r#"{ "kind": "solve" }"#, Question::Solve),
        (r#"{ "kind": "synth", "holes": ["m"] }"#, Question::Synth { holes: vec![String::from("m")] }),
        (r#"{ "kind": "diagram" }"#, Question::Diagram { order: Vec::<String>::new() }),
        (r#"{ "kind": "diagram", "order": ["b"] }"#, Question::Diagram { order: vec!["b".into()] }),
    ] {
        assert_eq!(serde_json::from_str::<Question>(json).unwrap(), question);
    }
}

#[test]
fn counts_are_exact_or_estimated() {
    let exact = asked("uint8_t x; 4 / x", Question::Count { witnesses: 2 });
    let counts = [exact.count, exact.false_count, exact.undefined, exact.total];
    assert_eq!(counts.map(Option::unwrap), ["4", "251", "1", "256"]);
    assert_eq!(exact.witnesses, Some(vec![model(&[("x", "1")]), model(&[("x", "2")])]));

    let sampling = options(|options| options.engine = bitproof::Engine::Simulate);
    let Estimate { samples, confidence, count, false_count, undefined, total, .. } =
        ask("unsigned x, y; x * y > x", &Question::Count { witnesses: 0 }, &sampling)
            .question
            .estimate
            .unwrap();
    assert!(samples > 1000u32 && confidence == 0.999f64);
    for (Interval { low, value, high, .. }, percent) in
        [(count, 50), (false_count, 50), (undefined, 0), (total, 100)]
    {
        let ends = [low, value, high].map(|end| end.parse::<u128>().unwrap());
        assert!(ends.is_sorted());
        assert_eq!((ends[1] * 100 + (1 << 63)) >> 64, percent);
    }
}

#[test]
fn a_range_has_its_ends_and_fixed_bits() {
    let range = asked("uint8_t x; x + 2", Question::Range);
    assert_eq!((range.min.as_deref(), range.min_model), (Some("2"), Some(model(&[("x", "0")]))));
    assert_eq!((range.max.as_deref(), range.max_model), (Some("257"), Some(model(&[("x", "255")]))));
    assert_eq!(range.fixed_bits.unwrap(), "00000000000000000000000xxxxxxxxx");
}

#[test]
fn equations_are_solved_and_holes_filled() {
    let solved = asked("uint8_t a, b; a == b", Question::Solve);
    assert_eq!(solved.solution, Some(model(&[("a", "(uint8_t)t1"), ("b", "(uint8_t)t1")])));
    let fresh: Vec<Input> = solved.fresh.unwrap();
    assert_eq!(fresh[0].name, "t1");
    assert_eq!(solved.canonical.unwrap(), ["((unsigned)a & 0xffu) == ((unsigned)b & 0xffu)"]);

    let synth = Question::Synth { holes: vec!["m".into()] };
    assert_eq!(ask("unsigned x, m; (x & m) == x % 8", &synth, &Options::default()).model.unwrap()["m"], "7");
}

#[test]
fn pictures_tables_and_diagrams_are_drawn() {
    let Picture { axes, cells, exact, .. } = asked("uint8_t x; 2 / x", Question::Picture).picture.unwrap();
    let [Axis { name, values, .. }] = &axes[..] else { panic!("one axis") };
    assert_eq!((name.as_str(), values[255].as_str(), &cells[..5], exact), ("x", "255", "uttff", true));

    let both = "_Bool a, b; a && b";
    let TruthTable { inputs, cells, .. } = asked(both, Question::Picture).table.unwrap();
    assert_eq!((inputs.join(" "), cells), ("a b".into(), "ffft".into()));

    let Diagram { order, size, nodes, root, .. } =
        asked(both, Question::Diagram { order: vec!["b".into()] }).diagram.unwrap();
    assert_eq!((order.join(" "), size, root), ("b a".into(), 2u32, 3u32));
    let edges = nodes.iter().map(|&Decision { variable, low, high, .. }| [variable, low, high]);
    assert_eq!(edges.collect::<Vec<[u32; 3]>>(), [[1, 0, 1], [0, 0, 2]]);
}

#[test]
fn every_width_says_what_it_rests_on() {
    let options = options(|options| (options.mode, options.every_width) = (Some(Mode::Taut), true));
    let Widths { first, outside, checked, .. } = check("x * 0 == 0", &options).question.widths.unwrap();
    assert_eq!((first, outside.as_deref(), checked), (2u32, Some("*"), (2..=64u32).collect()));
}

#[test]
fn scripts_circuits_and_proofs_have_their_findings() {
    assert_eq!(check("(assert true)(check-sat)", &Options::default()).question.output.unwrap(), "sat\n");
    let inverter = check_in(Mode::Sat, "INPUT(a)\nOUTPUT(b)\nb = NOT(a)");
    assert_eq!(inverter.circuit.outputs, Some(model(&[("b", "1")])));
    let proved = check("x < y && y < x", &options(|options| options.certify = true)).circuit;
    assert_eq!(proved.certified, Some(true));
    assert!(proved.certificate.unwrap().starts_with("Checked: a DRAT proof"));
}

#[test]
fn two_sides_are_paired_and_told_apart() {
    let parity = compared("int f(int x) { return x & 1; }", "int g(int y) { return y % 2; }");
    assert_eq!(parity.matched.unwrap().inputs, Matching::Position);
    let [DifferingOutput { name: output, first, second, .. }] = &parity.differing[..] else {
        panic!("one output")
    };
    assert_eq!([output, first, second], ["f", "1", "-1"]);

    let buffer = "INPUT(a)\nOUTPUT(b)\nb = BUF(a)";
    let Matched { inputs, outputs, .. } = compared(buffer, buffer).matched.unwrap();
    assert_eq!((inputs, outputs), (Matching::Name, Matching::Name));

    let (good, bad) = ("int f(void) { return 1; }", "int g(");
    assert_eq!((compared(bad, good).side, compared(good, bad).side), (Some(Side::First), Some(Side::Second)));
    assert_eq!([Side::First, Side::Second].map(name), ["first", "second"]);
    assert_eq!([Matching::Name, Matching::Position].map(name), ["name", "position"]);
}
