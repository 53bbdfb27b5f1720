use crate::{answers, check, refusal};
use bitproof::{Engine, Options};

const COUNTER: &str = "VAR n : 0..3; ASSIGN init(n) := 0; next(n) := n = 3 ? 3 : n + 1;";

/// What follows `MODULE main`, with `@` for a counter that stops at 3, and the answer to each specification.
const PROGRAMS: [(&str, &str); 27] = [
    (
        "VAR m.x : boolean; a[0] : 0..1; DEFINE m.y := !m.x; ASSIGN next(m.x) := m.y; next(a[0]) := 1; SPEC AG AF m.x SPEC a[0] = 1",
        "yn",
    ),
    ("INIT FALSE INVARSPEC FALSE", "y"),
    ("VAR n : 0..2; ASSIGN next(n) := {0, 1}; LTLSPEC G next(n) != 2 LTLSPEC G next(n) != 1", "yn"),
    (
        "@ SPEC AF n = 3 SPEC EG n < 3 SPEC AX AX n = 2 SPEC A [n < 2 U n = 2] SPEC A [n < 1 U n = 2] SPEC E [TRUE U n = 3]",
        "ynyyny",
    ),
    (
        "@ LTLSPEC F G n = 3 LTLSPEC G F n = 0 LTLSPEC n < 2 U n = 2 LTLSPEC n = 2 V n < 3 LTLSPEC n = 3 V n < 3",
        "ynyyn",
    ),
    (
        "@ LTLSPEC G (n = 2 -> Y n = 1) LTLSPEC Y TRUE LTLSPEC Z FALSE LTLSPEC G O n = 0 LTLSPEC G H n < 3 LTLSPEC X G (n > 0 S n = 1) LTLSPEC G (n = 1 T n > 0)",
        "ynyynyn",
    ),
    ("@ INVARSPEC n <= 3 INVARSPEC n < 3 INVARSPEC next(n) >= n INVARSPEC next(n) > n", "ynyn"),
    // A temporal operator takes a comparison, and no more.
    ("@ SPEC AG n = 0 | n = 0 SPEC !EF n = 2 SPEC (EX n = 1) xor (AX n = 1) LTLSPEC X n = 1 & n = 0", "ynny"),
    ("VAR b : boolean; SPEC AG AF b SPEC AG EF b LTLSPEC G F b", "nyn"),
    ("VAR b : boolean; FAIRNESS b SPEC AG AF b SPEC EG !b LTLSPEC G F b LTLSPEC F G b", "ynyn"),
    ("VAR p : boolean; q : boolean; COMPASSION (p, q) LTLSPEC G F p -> G F q LTLSPEC G F q", "yn"),
    // Only `INVARSPEC` sees a run that ends.
    (
        "VAR n : 0..2; INIT n = 0 TRANS n = 0 & next(n) in {0, 1} SPEC AG n = 0 LTLSPEC G n = 0 INVARSPEC n = 0",
        "yyn",
    ),
    ("VAR n : -2..2; INVAR n != 0 SPEC AG abs(n) >= 1 SPEC AG EX n = -2 SPEC AG n * n < 4", "yyn"),
    (
        "SPEC -7 / 2 = -3 SPEC -7 mod 2 = -1 SPEC 7 mod -2 = 1 SPEC min(3, -4) = -4 SPEC count(TRUE, FALSE, TRUE) = 2",
        "yyyyy",
    ),
    (
        "VAR x : -8..7; y : -1..3; INVARSPEC y != 0 -> x / y * y + x mod y = x INVARSPEC y = 0 | x / y < 8",
        "yn",
    ),
    (
        "VAR w : unsigned word[4]; INVARSPEC w[3:2] :: w[1:0] = w INVARSPEC w + 0ud4_1 > w INVARSPEC toint(signed(w)) < 8 INVARSPEC (w >> 3) = extend(w[3:3], 3)",
        "ynyy",
    ),
    (
        "SPEC resize(-0sd8_3, 3) = -0sd3_3 SPEC resize(0sd8_5, 3) = 0sd3_1 SPEC -0sd4_8 >> 1 = -0sd4_4 SPEC bool(word1(TRUE))",
        "yyyy",
    ),
    (
        "VAR e : {idle, 1, 5}; ASSIGN init(e) := idle; next(e) := case e = idle : 1; e = 1 : {5, idle}; TRUE : e; esac; SPEC EF e = 5 SPEC AF e = 5",
        "yn",
    ),
    (
        "VAR x : 0..9; ASSIGN init(x) := 2..4 union 7; next(x) := x; SPEC x in {2, 3, 4, 7} SPEC x < 7 SPEC 1..2 in 0..9",
        "yny",
    ),
    (
        "VAR a : array 1..2 of array 0..1 of boolean; i : 1..2; INVAR a[i][0] INVARSPEC a[1][0] | a[2][0] INVARSPEC a[1][0]",
        "yn",
    ),
    (
        "DEFINE N := 2; t := [4, 5, 6]; VAR a : array 0..N of 4..6; i : 0..N; ASSIGN init(a) := t; next(a) := a; SPEC AG a[i] = i + 4",
        "y",
    ),
    (
        "IVAR go : boolean; VAR n : 0..1; ASSIGN init(n) := 0; next(n) := go ? 1 : n; LTLSPEC G (go -> X n = 1) LTLSPEC F n = 1",
        "yn",
    ),
    ("FROZENVAR k : 1..3; VAR x : 0..6; ASSIGN x := 2 * k; SPEC x = 2 -> AG x = 2 SPEC AG x != 6", "yn"),
    (
        "VAR a : cell(TRUE); b : cell(a.bit); SPEC AF (a.bit & b.bit) MODULE cell(carry) VAR bit : boolean; ASSIGN init(bit) := FALSE; next(bit) := bit xor carry; SPEC AX bit",
        "yyn",
    ),
    // One process runs at a time, and what it does not assign stays.
    (
        "VAR n : 0..2; a : process set(n, 1); b : process set(n, 2); ASSIGN init(n) := 0; SPEC AG EX n = 1 SPEC AG (n > 0 -> AX n > 0) SPEC EG n = 0 MODULE set(x, v) ASSIGN next(x) := v;",
        "yyy",
    ),
    (
        "VAR n : 0..2; a : process set(n, 1); b : process set(n, 2); SPEC AG AF n = 2 LTLSPEC G (a.running -> X n = 1) MODULE set(x, v) ASSIGN next(x) := v; FAIRNESS running",
        "yy",
    ),
    (
        "VAR p : part(self); DEFINE p.given := TRUE; SPEC AG p.x = up MODULE base VAR x : {up, down}; MODULE part(owner) ISA base ASSIGN x := given ? up : down;",
        "y",
    ),
];

fn program(body: &str) -> String {
    format!("MODULE main {}", body.replace('@', COUNTER))
}

#[test]
fn each_specification_gets_its_answer() {
    for (body, expected) in PROGRAMS {
        for engine in [Engine::Auto, Engine::Bdd, Engine::Bed] {
            let mut options = Options::default();
            options.engine = engine;
            assert_eq!(answers(&bitproof::check(&program(body), &options)), expected, "{engine}: {body}");
        }
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    let mistakes = [
        ("VAR x : boolean y : boolean;", "expected `;`", "boolean"),
        ("VAR x : boolean; SPEC x && x", "is not SMV", "&&"),
        ("VAR F : boolean;", "is a keyword", "F"),
        ("VAR x : boolean; ASSIGN init(x) = TRUE;", "expected `:=`", "="),
        ("VAR x : boolean; SPEC AG (x | x", "never closed", "("),
        ("VAR x : boolean; ASSIGN next(x) := case x : x; SPEC x", "has no `esac`", "case"),
        ("VAR a : {a, b}; SPEC a = b", "also a value of an enumeration", "a"),
        ("VAR x : integer;", "must be finite", "integer"),
        ("@ SPEC n-1 < 3", "is not declared", "n-1"),
        ("VAR x : boolean; ASSIGN init(x) := 0;", "`x` is a boolean, and this is an integer", "0"),
        ("VAR n : 0..3; ASSIGN next(n) := n + 1;", "outside the type of `n` when `n = 3`", "n + 1"),
        (
            "VAR b : boolean; ASSIGN next(b) := case b : b; esac;",
            "no condition of this `case` holds when `b = FALSE`",
            "case b : b; esac",
        ),
        ("@ SPEC 6 / n = 2", "divides by zero when `n = 0`", "6 / n"),
        ("@ VAR a : array 0..2 of boolean; SPEC a[n]", "outside 0..2 when", "a[n]"),
        ("@ ASSIGN next(n) := 0;", "assigned twice", "next(n)"),
        ("DEFINE a := b; b := !a;", "depends on itself", "a"),
        ("VAR a : boolean; b : boolean; ASSIGN a := b; b := !a;", "depends on itself", "b"),
        ("@ SPEC G n < 4", "belongs under `LTLSPEC`", "G n < 4"),
        ("@ INVARSPEC AG n < 4", "a temporal operator", "AG n < 4"),
        ("IVAR i : boolean; SPEC AG i", "cannot use an `IVAR`", "i"),
        ("VAR m : main;", "modules inside each other", "main"),
        ("VAR a : array 0..999999999 of boolean;", "variables and instances", "0..999999999"),
        ("@ PSLSPEC always n < 4", "not supported", "PSLSPEC"),
    ];
    let mut wrong = Vec::new();
    for (body, message, place) in mistakes {
        let source = program(body);
        let found = refusal(&source);
        if !found.0.contains(message) || found.1 != place {
            wrong.push(format!("{body}: {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn what_makes_specifications_hold_emptily_is_warned_of() {
    let warning = |body| check(&program(body)).warnings.first().map(|warning| warning.message.clone());
    assert!(
        warning("@ INVAR n != 2 SPEC AG n = 0").unwrap().ends_with("ignore runs that end there: `n = 1`")
    );
    assert!(warning("@ INIT n = 1 SPEC FALSE").unwrap().contains("no state is initial"));
    assert!(warning("@ FAIRNESS n = 0 SPEC FALSE").unwrap().contains("no run is fair"));
    assert_eq!(warning("@ FAIRNESS n = 3 TRANS next(n) >= n SPEC AF n = 3"), None);
}

#[test]
fn a_counterexample_is_a_short_run_or_a_lasso() {
    let report = check(&program("@ SPEC AG -- a comment\n n < 2 LTLSPEC G F n = 1"));
    let [finite, lasso] = &report.machine.properties[..] else { panic!() };
    let values =
        |trace: &[bitproof::Model]| Vec::from_iter(trace.iter().map(|step| step["n"].clone())).concat();
    assert_eq!((&*finite.text, &*values(&finite.trace), finite.loop_start), ("AG n < 2", "012", None));
    assert_eq!((&*values(&lasso.trace), lasso.loop_start), ("0123", Some(3)));
}

#[test]
fn long_chains_need_no_stack() {
    let defines: String = (0..20_000).map(|at| format!("d{} := !d{at};", at + 1)).collect();
    let source =
        program(&format!("VAR d0 : boolean; DEFINE {defines} SPEC d20000 = d0 {}", "& TRUE ".repeat(20_000)));
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(move || answers(&check(&source)));
    assert_eq!(thread.unwrap().join().unwrap(), "y");
}

#[test]
fn a_shift_and_add_multiplier_is_the_combinational_one() {
    let source = program(
        "FROZENVAR a : word[6]; b : word[6]; VAR sum : word[12]; addend : word[12]; rest : word[6]; round : 0..6;
         ASSIGN init(sum) := 0ud12_0; init(addend) := extend(a, 6); init(rest) := b; init(round) := 0;
         next(sum) := bool(rest[0:0]) ? sum + addend : sum; next(addend) := addend << 1; next(rest) := rest >> 1;
         next(round) := min(round + 1, 6); DEFINE right := sum = extend(a, 6) * extend(b, 6);
         SPEC AG (round = 6 -> right) SPEC AG (round = 5 -> right)",
    );
    assert_eq!(answers(&check(&source)), "yn");
}
