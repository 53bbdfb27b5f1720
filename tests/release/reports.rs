use crate::{check_in, model, name, options, place, value};
use bitproof::{
    Answer, Input, Mode, Model, Options, Outcome, Question, Refusal, RefusalKind, Remark, Report, Stats,
    check, evaluate,
};

#[test]
fn the_functions_keep_their_signatures() {
    let check: fn(&str, &Options) -> Report = bitproof::check;
    let evaluate: fn(&str, &Options, &Model) -> Report = bitproof::evaluate;
    let equiv: fn(&str, &str, &Options) -> Report = bitproof::equiv;
    let ask: fn(&str, &Question, &Options) -> Report = bitproof::ask;
    let (options, same) = (&Options::default(), "int f(int x) { return x; }");
    assert_eq!(check("x != x", options).answer, Some(Answer::No));
    assert_eq!(evaluate("x * 7", options, &model(&[("x", "6")])).value.unwrap().decimal, "42");
    assert_eq!(equiv(same, same, options).answer, Some(Answer::Yes));
    assert_eq!(ask("x & 6", &Question::Range, options).question.max.unwrap(), "6");
    assert_eq!([Answer::Yes, Answer::No, Answer::Unknown].map(name), ["yes", "no", "unknown"]);
    assert_eq!(serde_json::to_string(&Report::default()).unwrap(), "{}");
}

#[test]
fn a_report_has_the_answer_and_its_witness() {
    let options = options(|options| (options.mode, options.width) = (Some(Mode::Taut), 16));
    let report = check("x + 1 > x", &options);
    assert_eq!((report.answer, report.error, report.reason), (Some(Answer::No), None, None::<String>));
    assert_eq!(report.verdict.unwrap(), "No, it is not always true.");
    assert!(report.explanation.unwrap().starts_with("With x = 32767, `x + 1` is undefined"));
    assert_eq!((report.width, report.model), (Some(16u32), Some(model(&[("x", "32767")]))));
    assert_eq!((report.outcome, report.true_where_defined), (Some(Outcome::Undefined), Some(true)));
    let [Input { name, type_name, bits, signed, .. }] = &report.inputs[..] else { panic!("one input") };
    assert_eq!((name.as_str(), type_name.as_str(), *bits, *signed), ("x", "int", 16u32, true));
}

#[test]
fn a_run_has_each_outcome() {
    for (source, outcome, text) in [
        ("x == 0", Outcome::True, "true"),
        ("x == 1", Outcome::False, "false"),
        ("void f(int x) {}", Outcome::Finished, "finished"),
        ("1 / x", Outcome::Undefined, "undefined"),
        ("assume(x); 1", Outcome::Dropped, "dropped"),
        (crate::OPEN_ORDER, Outcome::Undecided, "undecided"),
    ] {
        assert_eq!(evaluate(source, &Options::default(), &Model::new()).outcome, Some(outcome), "{source}");
        assert_eq!(name(outcome), text);
    }
    let wrapped = evaluate("1u - 2", &Options::default(), &Model::new()).value.unwrap();
    assert_eq!(value(&wrapped), ("4294967295", "unsigned int", 32, false));
}

#[test]
fn bad_input_is_refused_with_its_place() {
    let Refusal { kind, message, line, column, start, end, .. } = check_in(Mode::Sat, "x = 1").error.unwrap();
    assert_eq!((kind, message.as_str()), (RefusalKind::Input, "`=` assigns; to compare, write `==`"));
    assert_eq!((line, column, start, end), (1u32, 3u32, Some(2u32), Some(3u32)));

    let several = evaluate("void f(void) {} void g(void) {}", &Options::default(), &Model::new());
    assert_eq!(several.error.unwrap().help.unwrap(), "pick one, as in `--function f`");
    assert_eq!(check_in(Mode::Sat, &" ".repeat(65 << 20)).error.unwrap().kind, RefusalKind::Limit);
    let kinds = [RefusalKind::Input, RefusalKind::Limit, RefusalKind::NeedsExtended, RefusalKind::Internal];
    assert_eq!(kinds.map(name), ["input", "limit", "needs-extended", "internal"]);
}

#[test]
fn remarks_point_at_the_source() {
    let warnings: Vec<Remark> = check_in(Mode::Sat, "x & 1 == 0").warnings;
    assert!(warnings[0].message.starts_with("`==` has higher precedence than `&`"));
    assert_eq!(warnings[0].place.as_ref().map(place), Some((1, 1, 0, 10, "x & 1 == 0")));
    let notes: Vec<Remark> = check_in(Mode::Sat, "int x; x >> 1 == -2").notes;
    assert!(notes[0].message.contains("implementation-defined"), "{notes:?}");
}

#[test]
fn statistics_count_the_graph_and_the_clauses() {
    let report = check("a && b", &options(|options| options.stats = true));
    let Stats { inputs, ands_plain, ands, cnf_variables, cnf_clauses, seconds, .. } = report.stats;
    assert_eq!(inputs, 2usize);
    assert_eq!([ands_plain, ands, cnf_variables, cnf_clauses], [1usize, 1, 3, 4].map(Some));
    assert!(seconds > Stats::default().seconds && f64::is_finite(seconds));
}
