use crate::support::bitproof as command;
use crate::{answers, check, refusal};
use bitproof::{Answer, Options, Question};
use tempfile::TempDir;

/// Two bits that count while `tick` is 1.
const BENCH: &str = "INPUT(tick)\nOUTPUT(full)\nlow = DFF(a)\nhigh = DFF(b)\na = XOR(low, tick)\n\
                     c = AND(low, tick)\nb = XOR(high, c)\nfull = AND(low, high)\n";
const BLIF: &str = ".model counter\n.inputs tick\n.outputs full\n.subckt stage t=tick q=low c=carry\n.subckt stage t=carry q=high\n\
                    .names low high full\n11 1\n.end\n\
                    .model stage\n.inputs t\n.outputs q c\n.latch d q 0\n.names t q d\n01 1\n10 1\n.names t q c\n11 1\n.end\n";
const BTOR2: &str = "1 sort bitvec 1\n2 sort bitvec 2\n3 input 1 tick\n4 state 2 n\n5 zero 2\n6 init 2 4 5\n7 uext 2 3 1\n\
                     8 add 2 4 7\n9 next 2 4 8\n10 redand 1 4\n11 output 10 full ; a comment\n";

#[test]
fn one_counter_in_each_format() {
    for source in [BENCH, BLIF, BTOR2] {
        let report = check(source);
        assert_eq!((&*answers(&report), report.machine.properties[0].trace.len()), ("y", 4), "{source}");
        assert_eq!(bitproof::equiv(BENCH, source, &Options::default()).answer, Some(Answer::Yes), "{source}");
    }
    let report = bitproof::equiv(BTOR2, &BENCH.replace("XOR(high", "OR(high"), &Options::default());
    assert_eq!(report.verdict.unwrap(), "Not equivalent: the outputs differ at step 5.");
}

#[test]
fn the_parts_of_aiger_and_btor2_mean_what_their_definitions_say() {
    let word = "1 sort bitvec 1\n2 sort bitvec 2\n";
    let cases = [
        // A latch that keeps its value, from 0, from 1 and from either.
        ("aag 1 0 1 1 0\n2 2\n2".into(), "n"),
        ("aag 1 0 1 0 0 2\n2 2 1\n2\n3".into(), "yn"),
        ("aag 1 0 1 0 0 2\n2 2 2\n2\n3".into(), "yy"),
        // With a bad state, an output is only an output.
        ("aag 1 0 1 1 0 1\n2 2\n3\n2".into(), "n"),
        // A constraint holds up to the bad step, and need not hold later.
        ("aag 2 1 1 0 0 1 1\n2\n4 2\n4\n3".into(), "n"),
        ("aag 1 0 1 0 0 1 1\n2 1\n3\n3".into(), "y"),
        // A latch that follows the input is 1 again and again, but not one that rises for good 0.
        ("aag 3 1 2 0 0 0 0 2\n2\n4 2\n6 1\n2\n1\n4\n5\n7".into(), "yn"),
        ("aag 2 1 1 0 0 0 0 1 1\n2\n4 1\n1\n2\n5".into(), "n"),
        (
            format!(
                "{word}3 state 2\n4 state 2\n5 init 2 4 3\n6 next 2 3 3\n7 next 2 4 4\n8 neq 1 3 4\n9 bad 8"
            ),
            "n",
        ),
        (format!("{word}3 state 1\n4 zero 1\n5 init 1 3 4\n6 bad 3\n7 justice 2 3 -3"), "yy"),
        (
            format!(
                "{word}3 sort array 2 1\n4 state 3\n5 zero 1\n6 init 3 4 5\n7 input 2\n8 write 3 4 7 -5\n9 next 3 4 8\n10 ones 2\n11 read 1 4 10\n12 bad 11\n13 read 1 8 7\n14 bad -13"
            ),
            "yn",
        ),
    ];
    for (source, expected) in cases {
        assert_eq!(answers(&check(&source)), expected, "{source}");
    }
}

#[test]
fn each_operator_of_btor2_is_that_of_smtlib() {
    let same = "add sub mul udiv urem sdiv srem smod and or xor nand nor xnor ult ugt slt sgt uaddo saddo usubo ssubo umulo smulo sdivo";
    let other = [
        ("sll", "shl"),
        ("srl", "lshr"),
        ("sra", "ashr"),
        ("ulte", "ule"),
        ("ugte", "uge"),
        ("slte", "sle"),
        ("sgte", "sge"),
    ];
    for (own, theirs) in same.split(' ').map(|name| (name, name)).chain(other) {
        let is_test = own.ends_with(['t', 'e', 'o']);
        for (a, b) in [(0, 0), (4, 7), (7, 3), (3, 6), (5, 0), (1, 2), (3, 3)] {
            let sort = if is_test { 1 } else { 2 };
            let source = format!(
                "1 sort bitvec 1\n2 sort bitvec 3\n3 constd 2 {a}\n4 consth 2 {b}\n5 {own} {sort} 3 4\n6 output 5 z"
            );
            let run =
                bitproof::ask(&source, &Question::Simulate { stimulus: "-".into() }, &Options::default());
            let value = &run.machine.steps[0]["z"];
            let value = if is_test { (value == "1").to_string() } else { format!("(_ bv{value} 3)") };
            let script = format!("(assert (= (bv{theirs} (_ bv{a} 3) (_ bv{b} 3)) {value}))(check-sat)");
            assert_eq!(check(&script).answer, Some(Answer::Yes), "{script}");
        }
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    let mistakes = [
        ("aag 2 0 2 1 0\n2 2 4\n4 4\n2", "a latch starts as", "4"),
        (".model m\n.inputs d a b\n.outputs q\n.latch d p re a\n.latch p q re b", "second clock", "b"),
        (".model m\n.inputs d a\n.outputs q\n.latch d q ah a", "on an edge", "ah"),
        (".model m\n.outputs q\n.subckt m q=q", "models inside each other", "m"),
        (".model m\n.outputs q\n.subckt n z=q\n.model n\n.outputs y", "has no port", "z"),
        ("1 sort bitvec 2\n2 input 1\n3 add 1 2 9", "no earlier node", "9"),
        ("1 sort bitvec 2\n2 input 1\n3 slice 1 2 2 1", "does not fit", "3 slice 1 2 2 1"),
        ("1 sort bitvec 32\n2 sort array 1 1", "bits in an index", "2 sort array 1 1"),
        ("1 sort bitvec 1\n2 input 1\n3 state 1\n4 init 1 3 2", "depend on an input", "4 init 1 3 2"),
    ];
    for (source, message, place) in mistakes {
        let found = refusal(source);
        assert!(found.0.contains(message) && found.1 == place, "{source}: {found:?}");
    }
    assert!(bitproof::ask(BENCH, &Question::Count { witnesses: 0 }, &Options::default()).error.is_some());
}

#[test]
fn a_witness_is_written_and_drives_a_simulation() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let read = |name: &str| std::fs::read_to_string(path(name)).unwrap();
    std::fs::write(path("c.bench"), BENCH).unwrap();
    assert_eq!(command(&[&path("c.bench"), "--witness", &path("w"), "--vcd", &path("v")], "").code, 0);
    assert!(read("w").starts_with("1\nb0\n00\n1\n1\n1\n") && read("w").ends_with("\n.\n"), "{}", read("w"));
    assert!(
        read("v").contains("$var wire 1 s3 full $end") && read("v").ends_with("1s3\n#4\n"),
        "{}",
        read("v")
    );
    let full = |stimulus: &str, input: &str| {
        let report = command(&["simulate", "--json", &path("c.bench"), stimulus], input).json();
        Vec::from_iter(
            report["trace"].as_array().unwrap().iter().map(|step| step["full"].as_str().unwrap().to_owned()),
        )
        .concat()
    };
    assert_eq!(full(&path("w"), ""), "0001");
    assert_eq!(full("-", "1\ntick=1\n-\n# a comment\n1\n0\n1\nx\n"), "0000110");
    let refused = command(&["simulate", &path("c.bench"), "-"], "tick=0\nlow=1\n");
    assert!(refused.code == 2 && refused.stderr.contains("step 0 cannot be followed"), "{}", refused.stderr);

    command(&["-e", BTOR2, "--witness", &path("w")], "");
    assert!(
        read("w").starts_with("sat\nb0\n#0\n0 00 n#0\n@0\n0 1 tick@0\n@1\n0 1 tick@1\n"),
        "{}",
        read("w")
    );
}

#[test]
fn an_invariant_is_certified_and_a_fixed_point_is_not() {
    let mut options = Options::default();
    options.certify = true;
    assert_eq!(bitproof::equiv(BENCH, BTOR2, &options).circuit.certified, Some(true));
    assert_eq!(answers(&bitproof::check("MODULE main VAR b : boolean; SPEC AG EF b", &options)), "u");
}
