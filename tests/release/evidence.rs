use crate::{check_in, model, name, options, place, value};
use bitproof::{
    Answer, Assigned, Call, Difference, Fault, FaultKind, Mode, Operand, Operation, Round, Subexpression,
    Undecided, check,
};

fn fault_of(source: &str) -> Fault {
    check_in(Mode::Defined, source).fault.expect(source)
}

#[test]
fn each_kind_of_fault_is_found() {
    let faults = [
        (FaultKind::SignedOverflow, "signed-overflow", "x + 1"),
        (FaultKind::DivisionByZero, "division-by-zero", "1 / x"),
        (FaultKind::ShiftCount, "shift-count", "1u << x"),
        (FaultKind::NegativeShift, "negative-shift", "int n = -1; n << 1"),
        (FaultKind::OutOfBounds, "out-of-bounds", "int a[2] = {0}; a[i]"),
        (FaultKind::Uninitialised, "uninitialised", "int f(void) { int n; return n; }"),
        (FaultKind::MissingReturn, "missing-return", "int f(void) {} f() + 1"),
        (FaultKind::Unsequenced, "unsequenced", "int i = 0; i++ + i++"),
        (FaultKind::Assertion, "assertion", "void f(int x) { assert(x); }"),
        (FaultKind::BuiltinDomain, "builtin-domain", "__builtin_clz(x)"),
        (FaultKind::Unreachable, "unreachable", "void f(void) { __builtin_unreachable(); }"),
        (
            FaultKind::DanglingPointer,
            "dangling-pointer",
            "int f(void) { int *p; { int n = 1; p = &n; } return *p; }",
        ),
        (FaultKind::UnrelatedPointers, "unrelated-pointers", "int a = 0, b = 0; &a < &b"),
        (FaultKind::WriteToConstant, "write-to-constant", "void f(void) { char *s = \"a\"; *s = 0; }"),
    ];
    assert!(faults.is_sorted_by_key(|fault| fault.0));
    for (kind, text, source) in faults {
        assert_eq!((fault_of(source).kind, name(kind).as_str()), (kind, text));
    }
}

#[test]
fn a_fault_has_its_operands_calls_and_loops() {
    let fault = fault_of(
        "int g(int x) { return x + 2147483647; }\nint main(void) { for (int i = 0; i < 3; i++) g(i); }",
    );
    assert_eq!(place(&fault.place), (1, 23, 22, 36, "x + 2147483647"));
    assert!(fault.message.starts_with("1 + 2147483647 is 2147483648"));
    assert_eq!((fault.exact.as_deref(), fault.clause.as_deref()), (Some("2147483648"), Some("C17 6.5p5")));
    let operands: Vec<Operand> = fault.operands;
    assert_eq!((place(&operands[0].place).4, value(&operands[0].value)), ("x", ("1", "int", 32, true)));
    let Call { call, depth, place: called, .. } = &fault.calls[0];
    assert_eq!((call.as_str(), *depth, place(called)), ("g(x = 1)", 2u32, (2, 46, 85, 89, "g(i)")));
    let Round { round, place: head, .. } = &fault.loops[0];
    assert_eq!((*round, place(head).4), (2u32, "for (int i = 0; i < 3; i++)"));

    assert!(fault_of("uint16_t a = 65535; a * a").help.unwrap().contains("promoted"));
    assert_eq!(place(&fault_of("int i = 0; i++ + i++").related.unwrap()), (1, 12, 11, 14, "i++"));
}

#[test]
fn a_false_equation_shows_its_sides_and_parts() {
    let report = check_in(Mode::Taut, "uint8_t x; assume(x == 3); (x | 4) == x");
    let Difference { left, right, bits, .. } = report.difference.unwrap();
    assert_eq!((value(&left.value).0, value(&right.value).0, bits), ("7", "3", vec![2u32]));
    let Subexpression { parent, place: at, value: own, converted, times, .. } = &report.subexpressions[2];
    assert_eq!((*parent, place(at), *times), (Some(1u32), (1, 29, 28, 29, "x"), 1u32));
    assert_eq!(own.as_ref().map(value), Some(("3", "uint8_t", 8, false)));
    assert_eq!(converted.as_ref().map(value), Some(("3", "int", 32, true)));
}

#[test]
fn the_trace_lists_assignments() {
    let trace: Vec<Assigned> = check_in(Mode::Sat, "int x = 1; x += 4; x").trace;
    let Assigned { step, name, value: held, place: at, .. } = &trace[1];
    assert_eq!((*step, name.as_str(), value(held).0, place(at).4), (2u32, "x", "5", "x += 4"));
}

#[test]
fn each_operation_is_judged() {
    let report =
        check("int f(uint8_t b) { return (b + 1) / b; }", &options(|options| options.all_faults = true));
    let operations: Vec<Operation> = report.operations.unwrap();
    let of =
        |kind, text| operations.iter().find(|found| found.kind == kind && found.place.text == text).unwrap();
    assert_eq!(of(FaultKind::SignedOverflow, "b + 1").safe, Answer::Yes);
    let division = of(FaultKind::DivisionByZero, "(b + 1) / b");
    assert_eq!((division.safe, division.function.as_deref()), (Answer::No, Some("f")));
    assert_eq!((&division.model, &division.fault), (&Some(model(&[("b", "0")])), &report.fault));
}

#[test]
fn a_run_that_is_not_followed_says_where() {
    let Undecided { model, place: at, related, endless, .. } =
        check_in(Mode::Defined, "for (uint8_t i = 0; i < 256; i++) ;").undecided.unwrap();
    assert_eq!((model, place(&at).3, related, endless), (crate::model(&[]), 33, None, true));

    let undecided = check_in(Mode::Defined, crate::OPEN_ORDER).undecided.unwrap();
    assert_eq!((undecided.place.text, undecided.related.unwrap().text), ("f()".into(), "g()".into()));
}
