use super::circuit::{Circuit, aiger, bench, blif};
use super::{Export, Graph, detect, dimacs, to_text};
use crate::base::limits::Budget;
use crate::base::options::Format;
use crate::base::source::{Error, ErrorKind, Source};
use crate::circuit::aig::testing::{random_question, truth_table};

const BENCH: &str = "# a full adder\nINPUT(a)\nINPUT(b)\nINPUT(1c)\nOUTPUT(sum)\nOUTPUT(carry)\n\
    carry = OR(p, q) # used before they are defined\nsum = xor(a, b, 1c)\np = AND(a, b, b)\nq = NOR(n, e)\nn = not(1c)\ne = XNOR(a, b)\n";
const TABLES: &str = "INPUT(a)\nINPUT(b)\nINPUT(1c)\nOUTPUT(sum)\nOUTPUT(carry)\nn = gnd\n\
    sum = LUT 0x96 ( a, b, 1c, n )\ncarry = LUT 0xE4 ( d, a, 1c )\nd = LUT 0x6 ( a, b )\n";
const BLIF: &str = "# a full adder\n.model (null)\n.inputs a b \\\n 1c\n.outputs sum carry\n.names $undef\n.names $true\n 1\n\
    .names a b 1c $true sum\n1001 1\n0101 1\n0011 1\n111- 1\n.names a b 1c carry\n00- 0\n0-0 0\n-00 0\n.end\n";
const AIGER: &str = "aag 10 3 0 2 7\n2\n4\n6\n18\n21\n20 9 15\n8 2 4\n10 3 5\n12 9 11\n14 12 6\n16 13 7\n18 15 17\n\
    i0 a\ni1 b\ni2 1c\no0 sum\no1 carry\nc\n7 anything\n";
const DIMACS: &str = "c hello\np cnf 3 2\n1 -2 0\n2 3 0\n";

fn read(text: &str) -> Result<Circuit, Error> {
    let read = match detect(text) {
        Format::Aiger => aiger::read,
        Format::Bench => bench::read,
        Format::Blif => blif::read,
        other => return Err(Error::new(format!("this is read as `{other}`"))),
    };
    read(text, true, &Budget::new(None))
}

fn clauses(text: &str) -> Result<String, Error> {
    Ok(dimacs::read(text, &Budget::new(None))?.cnf.to_string())
}

/// The same file as different people and systems save it.
fn spellings(text: &str) -> Vec<String> {
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![
        text.into(),
        text.trim_end().into(),
        format!("\u{feff}{}", text.replace('\n', "\r\n")),
        text.replace('\n', "\r"),
        format!("\n{}", text.replace(' ', " \t").replace('\n', " \n\n  ")),
        to_text(&utf16).unwrap().into(),
    ]
}

#[test]
fn three_formats_spell_one_adder() {
    let expected: Vec<Vec<bool>> =
        (0..8u32).map(|row| vec![row.count_ones() % 2 == 1, row.count_ones() > 1]).collect();
    for text in [BENCH, TABLES, BLIF, AIGER].into_iter().flat_map(spellings) {
        let circuit = read(&text).unwrap_or_else(|error| panic!("{error}: {text:?}"));
        assert_eq!(truth_table(&circuit.aig, &circuit.outputs), expected, "{text:?}");
        assert_eq!([circuit.input_names, circuit.output_names].concat(), ["a", "b", "1c", "sum", "carry"]);
    }
}

#[test]
fn dimacs_is_read_as_it_is_found() {
    let plain = "p cnf 3 2\n1 -2 0\n2 3 0\n";
    let quirks = [
        "P CNF 3 2\n1\n-2\n0\nc1 -2 0\n2 3 0 c why\n%\n0\n",
        "p  cnf  1  9\n1 -2 0 2 +3",
        "p cnf 3 2\n1 -2 0\n2 3 0\n0\n",
        "1 -2 0\n2 3 0\n",
    ];
    for text in spellings(DIMACS).iter().map(String::as_str).chain(quirks) {
        assert_eq!(clauses(text).as_deref(), Ok(plain), "{text:?}");
    }
    assert_eq!(clauses("p cnf 0 1\n0\n").as_deref(), Ok("p cnf 0 1\n0\n"));
    assert_eq!(clauses("p cnf 1 2\n0\n1 0\n").as_deref(), Ok("p cnf 1 2\n0\n1 0\n"));
    assert_eq!(clauses("p cnf 0 0").as_deref(), Ok("p cnf 0 0\n"));
}

#[test]
fn formats_are_told_apart_and_the_rest_is_c() {
    let script = "; about\n(set-logic QF_BV)\n(check-sat)\n";
    let samples = [
        (BENCH, Format::Bench),
        (BLIF, Format::Blif),
        (AIGER, Format::Aiger),
        (DIMACS, Format::Dimacs),
        (script, Format::Smtlib),
    ];
    for (text, format) in samples
        .into_iter()
        .chain([("( declare-const x Bool)", Format::Smtlib), ("(assert true)", Format::Smtlib)])
    {
        spellings(text).iter().for_each(|text| assert_eq!(detect(text), format, "{text:?}"));
    }
    let c = [
        "",
        "c",
        "p",
        "aag + 1",
        "(push)",
        "(exit) + 1",
        "(assert(x), 1)",
        "(x & y)",
        "c > 0 &&\np > 0",
        "z = and(a, b);",
        "#define INPUT(x) x\nINPUT(a)",
    ];
    c.iter().for_each(|text| assert_eq!(detect(text), Format::C, "{text:?}"));
}

#[test]
fn bad_files_are_refused_at_their_place() {
    let cases = [
        ("INPUT(a)\nOUTPUT(z)\nz = DFF(a, a)", "one operand", 3),
        ("INPUT(a)\nOUTPUT(z)\nz = FOO(a)", "unknown gate", 3),
        ("INPUT(a)\nOUTPUT(z)\nz = NOT(a, a)", "2 operands", 3),
        ("INPUT(a)\nOUTPUT(z)\nz = AND(a,, a)", "expected", 3),
        ("INPUT(a)\nOUTPUT(z)\nz = AND(a, y)\ny = NOT(z)", "depends on itself", 3),
        ("INPUT(a)\nOUTPUT(a)\na = NOT(a)", "twice", 3),
        ("INPUT(a)\nOUTPUT(z)", "neither", 2),
        (".model m\n.latch a", "expected `.latch", 2),
        (".model m\n.subckt adder a=b", "no model `adder`", 2),
        (".inputs a\n.names a z\n11 1", "expected 1 of", 3),
        (".inputs a\n.names a z\n1 1\n0 0", "all end in 1", 4),
        ("aag 1 0 1 0 0\n2", "a latch", 2),
        ("aag 1 1 0 1 0\n2", "ends before an output", 1),
        ("aag 1 1 0 1 0\n3\n2", "even literal", 2),
        ("aag 1 1 0 1 0\n2\n4", "no literal above 3", 3),
        ("aag 2 1 0 1 1\n2\n4\n4 2 5", "depends on itself", 4),
        ("aag 2 1 0 1 0\n2\n2\n4 2 2", "name of a port", 4),
        ("p cnf 2 1\n1 x 0", "expected a literal", 2),
        ("p wcnf 2 1", "only `p cnf`", 1),
        ("p cnf 1 1\n1 0\np cnf 1 1", "once", 3),
    ];
    for (text, message, line) in cases {
        let error =
            if detect(text) == Format::Dimacs { clauses(text).err() } else { read(text).err() }.expect(text);
        assert!(error.message.contains(message), "{text:?}: {error}");
        assert_eq!(Source::new(text).position(error.span.unwrap().start).line, line, "{text:?}");
    }
}

#[test]
fn headers_that_claim_too_much_are_refused_at_once() {
    let errors = [
        clauses("p cnf 2147483648 1\n1 0").err(),
        clauses("p cnf 1 1\n-99999999999999999999999 0").err(),
        read("aag 2147483648 0 0 1 0\n0").err(),
        to_text(b"aig 2147483648 2147483648 0 1 0\n2\n").err(),
        to_text(b"aig 1 1 0 2147483648 0\n2\n").err(),
    ];
    errors.into_iter().for_each(|error| assert_eq!(error.map(|error| error.kind), Some(ErrorKind::Limit)));
}

#[test]
fn bad_states_are_outputs_where_the_constraints_hold() {
    let circuit = read("aag 2 2 0 0 0 1 1\n2\n4\n2\n5\nb0 bad\nc0 fair\n").unwrap();
    assert_eq!(truth_table(&circuit.aig, &circuit.outputs).concat(), [false, true, false, false]);
    assert_eq!(circuit.output_names, ["bad"]);
}

#[test]
fn a_long_chain_defined_backwards_needs_no_stack() {
    let gates: String = (0..100_000).map(|index| format!("g{index} = XOR(g{}, b)\n", index + 1)).collect();
    let circuit = read(&format!("INPUT(g100000)\nINPUT(b)\nOUTPUT(g0)\n{gates}")).unwrap();
    assert_eq!(truth_table(&circuit.aig, &circuit.outputs).concat(), [false, true, false, true]);
}

#[test]
fn exported_aiger_reads_back_and_every_cut_of_it_is_safe() {
    for seed in 0..50 {
        let (aig, goal) = random_question(seed);
        let input_names: Vec<String> = (0..aig.input_count()).map(|index| format!("x y[{index}]")).collect();
        let graph = Graph::new(aig, goal, input_names);
        for form in [Export::Aiger, Export::BinaryAiger] {
            let bytes = graph.export(form).bytes;
            let circuit = read(&to_text(&bytes).unwrap()).unwrap();
            assert_eq!(truth_table(&circuit.aig, &circuit.outputs), truth_table(&graph.aig, &[goal]));
            assert_eq!(circuit.input_names, graph.input_names);
            let symbols = bytes.windows(4).position(|part| part == b"i0 x").unwrap();
            for end in 0..symbols.saturating_sub(4) {
                assert!(
                    to_text(&bytes[..end]).and_then(|text| read(&text)).is_err(),
                    "seed {seed}, {end} bytes"
                );
            }
        }
    }
}

#[test]
fn exports_have_c32sats_numbering_and_keep_names_as_text() {
    let Circuit { aig, outputs, .. } =
        read("INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(z)\nz = AND(b, c)").unwrap();
    let input_names = ["a", "b\n1 0", "\"];\\&"].map(String::from).into();
    let graph = Graph::new(aig, outputs[0], input_names);
    let text = |form| String::from_utf8(graph.export(form).bytes).unwrap();
    assert_eq!(text(Export::C32satAiger), "aag 3 2 0 1 1\n2\n4\n6\n6 2 4\n");
    assert_eq!(
        text(Export::Dimacs),
        format!("c 1 a\nc 2 b 1 0\nc 3 \"];\\&\n{}", text(Export::C32satDimacs))
    );
    assert!(text(Export::Dot).contains(r#"3 [shape=box, label="\"];\\&amp;"];"#));
}

#[test]
fn a_drawing_numbers_its_nodes_as_the_clauses_do() {
    for seed in 0..50 {
        let (aig, goal) = random_question(seed);
        let input_names = (0..aig.input_count()).map(|index| format!("x{index}")).collect();
        let graph = Graph::new(aig, goal, input_names);
        let [dot, dimacs] =
            [Export::Dot, Export::Dimacs].map(|form| String::from_utf8(graph.export(form).bytes).unwrap());
        let edges =
            dot.lines().filter_map(|line| line.trim().split_once(" -> ")).filter(|edge| edge.0 != "goal");
        let clauses = edges.map(|(gate, rest)| {
            let sign = if rest.contains("odot") { "-" } else { "" };
            format!("-{gate} {sign}{} 0", rest.split([' ', ';']).next().unwrap())
        });
        let mut clauses: Vec<String> = clauses.collect();
        assert_eq!(clauses.len(), 2 * graph.aig.gate_count(&[goal]));
        clauses.retain(|clause| !dimacs.lines().any(|line| line == clause));
        assert_eq!(clauses, [""; 0], "seed {seed}");
    }
}
