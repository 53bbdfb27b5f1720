#[cfg(feature = "extended")]
mod steps;

use super::drawing::MAX_NODES;
use super::tree::MAX_LISTED_NODES;
use super::*;
use crate::Options;
use crate::base::options::Mode;
use crate::report::drawing::{Graph, GraphNode, NodeKind};

fn asking(mode: Mode, width: u32) -> Config {
    Options { mode: Some(mode), width, ..Options::default() }.config()
}

fn drawn(text: &str, config: &Config, focus: &Focus) -> Pipeline {
    stages(&Document::list(text, None, None), focus, config, &Budget::new(None)).unwrap()
}

fn exported(documents: &[Document], form: Form, config: &Config) -> String {
    String::from_utf8(
        export(documents, form, &Focus { tseitin: true, ..Focus::default() }, config, &Budget::new(None))
            .unwrap()
            .bytes,
    )
    .unwrap()
}

fn with_model(pairs: &[(&str, i64)]) -> Focus {
    let model = pairs.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
    Focus { model: Some(model), ..Focus::default() }
}

fn labelled<'a>(graph: &'a Graph, label: &str) -> &'a GraphNode {
    let found = graph.nodes.iter().find(|node| node.label == label);
    found.unwrap_or_else(|| panic!("no {label} in {graph:#?}"))
}

#[test]
fn the_tree_shows_precedence_and_leaves_out_parentheses() {
    let Pipeline { tree, sizes, .. } = drawn("/*😀*/ (a + 1) * b", &Config::default(), &Focus::default());
    let nodes: Vec<_> = tree.iter().map(|node| (node.depth, node.label.as_str())).collect();
    assert_eq!(nodes, [(0, "*"), (1, "+"), (2, "a"), (2, "1"), (1, "b")]);
    assert_eq!((sizes.tree, tree[2].extent.start, tree[2].extent.end), (5, 8, 9));
}

#[test]
fn each_drawn_gate_is_the_conjunction_of_its_drawn_operands() {
    for (x, y) in (-4..4).flat_map(|x| (-4..4).map(move |y| (x, y))) {
        let focus = Focus { boxed: Some(false), ..with_model(&[("x", x), ("y", y)]) };
        let graph = drawn("x + y < 1", &asking(Mode::Sat, 3), &focus).graph;
        let is_one = |node: &GraphNode| node.value.as_deref() == Some("1");
        for (position, node) in
            graph.nodes.iter().enumerate().filter(|(_, node)| node.kind != NodeKind::Input)
        {
            let mut operands = graph.edges.iter().filter(|edge| edge.from == position);
            assert_eq!(is_one(node), operands.all(|edge| is_one(&graph.nodes[edge.to]) != edge.inverted));
        }
        assert_eq!(is_one(labelled(&graph, "is true")), (-4..1).contains(&(x + y)));
        assert_eq!(is_one(labelled(&graph, "x[2]")), x < 0);
    }
}

#[test]
fn a_wide_product_is_one_box_and_its_fault_another() {
    let Pipeline { graph, sizes, .. } =
        drawn("x * y == z", &asking(Mode::Sat, 32), &with_model(&[("x", 6), ("y", -7), ("z", 0)]));
    let product = labelled(&graph, "x * y");
    assert_eq!((product.kind, product.value.as_deref()), (NodeKind::Box, Some("0xffffffd6")));
    assert_eq!(labelled(&graph, "fault in x * y").value.as_deref(), Some("0"));
    assert!(product.gates > 1000 && graph.nodes.len() < 12);
    assert_eq!(
        (graph.nodes.iter().map(|node| node.gates).sum::<usize>(), graph.hidden),
        (sizes.ladder[1], 0)
    );
}

#[test]
fn the_cone_of_a_low_bit_reads_only_low_bits() {
    let config = asking(Mode::Sat, 32);
    let whole = drawn("x * y == z", &config, &Focus::default()).graph;
    let product = labelled(&whole, "x * y");
    let focus =
        Focus { cone: Some(product.bits[1]), open: vec![product.operation.unwrap()], ..Focus::default() };
    let graph = drawn("x * y == z", &config, &focus).graph;
    let mut inputs: Vec<_> =
        graph.nodes.iter().filter(|node| node.kind == NodeKind::Input).map(|node| &node.label).collect();
    inputs.sort();
    assert_eq!(inputs, ["x[0]", "x[1]", "y[0]", "y[1]"]);
}

#[test]
fn large_inputs_give_bounded_drawings() {
    let sum = (0..1500).map(|index| format!("x{index}")).collect::<Vec<_>>().join(" ^ ");
    for boxed in [true, false] {
        let focus = Focus { boxed: Some(boxed), ..Focus::default() };
        let Pipeline { graph, tree, sizes, clauses, .. } = drawn(&sum, &asking(Mode::Sat, 2), &focus);
        assert!(graph.nodes.len() < MAX_NODES + 30 && tree.len() <= MAX_LISTED_NODES && clauses.len() < 2000);
        assert!(graph.hidden > 0 && graph.nodes.iter().any(|node| node.cut));
        assert_eq!(sizes.tree, 2999);
    }
}

#[test]
fn a_graph_that_the_rules_fold_has_a_plain_form() {
    let (text, config) = ("(a && b) && !a", asking(Mode::Sat, 32));
    let folded = drawn(text, &config, &Focus { rung: Some(Rung::TwoLevel), ..Focus::default() });
    assert_eq!((folded.graph.nodes[0].kind, folded.sizes.ladder[1]), (NodeKind::Constant, 0));
    assert_eq!(folded.rules[0], ("contradiction", 1));
    let plain = drawn(text, &config, &Focus::default());
    assert_eq!((plain.graph.gates, plain.sizes.ladder), (2, vec![2, 0]));
}

#[test]
fn the_clauses_are_those_of_the_export() {
    let (text, config) = ("a && x + 1 < y", asking(Mode::Sat, 3));
    let Pipeline { clauses, names, .. } =
        drawn(text, &config, &Focus { boxed: Some(false), rung: Some(Rung::TwoLevel), ..Focus::default() });
    let export = exported(&Document::list(text, None, None), Form::Dimacs, &config);
    let lines = clauses
        .iter()
        .map(|clause| clause.literals.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0");
    assert_eq!(
        lines.collect::<Vec<_>>(),
        export.lines().filter(|line| !line.starts_with(['c', 'p'])).collect::<Vec<_>>()
    );
    assert_eq!(names.len(), 7);
    assert!(names.iter().all(|(variable, name)| export.contains(&format!("c {variable} {name}\n"))));
}

#[test]
fn four_bits_are_offered_only_where_everything_fits() {
    let fits = |text| drawn(text, &Config::default(), &Focus::default()).fits_four_bits;
    assert!(fits("x * y == 6 && x << 3 > y"));
    assert!(!fits("x * y == 62") && !fits("x << 4") && !fits("uint32_t x; x"));
}

#[test]
fn a_comparison_draws_the_outputs_that_differ() {
    let netlist =
        |gate| format!("INPUT(a)\nINPUT(b)\nOUTPUT(same)\nOUTPUT(out)\nsame = NOT(a)\nout = {gate}(a, b)\n");
    let focus = with_model(&[("a", 1), ("b", 0)]);
    let (first, second, config) = (netlist("AND"), netlist("OR"), Config::default());
    let stages = stages(&Document::list(&first, Some(&second), None), &focus, &config, &Budget::new(None));
    let graph = stages.unwrap().graph;
    let outputs = graph.nodes.iter().filter(|node| node.kind == NodeKind::Output);
    let outputs: Vec<_> = outputs.map(|node| (node.label.as_str(), node.value.as_deref())).collect();
    assert_eq!(outputs, [("A: out", Some("0")), ("B: out", Some("1"))]);
}

#[test]
fn a_script_has_boxes_too() {
    let script = "(declare-const x (_ BitVec 16)) (assert (= (bvmul x x) #x0009))";
    let graph = drawn(script, &Config::default(), &with_model(&[("x", 3)])).graph;
    assert_eq!(labelled(&graph, "(bvmul x x)").value.as_deref(), Some("9"));
    assert_eq!(labelled(&graph, "is satisfied").value.as_deref(), Some("1"));
}

fn boxes(graph: &Graph) -> Vec<&str> {
    graph.nodes.iter().filter(|node| node.kind == NodeKind::Box).map(|node| node.label.as_str()).collect()
}

#[test]
fn a_long_label_keeps_its_operator_and_the_rounds_of_a_loop_share_boxes() {
    let config = asking(Mode::Sat, 32);
    let graph = drawn("(first ^ second) == (first | second)", &config, &Focus::default()).graph;
    assert_eq!(boxes(&graph)[0], "(…) == (…)");
    let text = "unsigned x, s = 1; for (int i = 0; i < 20; i++) s = s + x ^ x; s == 7";
    assert_eq!(boxes(&drawn(text, &config, &Focus::default()).graph), ["s == 7", "s + x ^ x", "s + x"]);
}

#[test]
fn the_boxes_of_two_functions_name_their_side() {
    let (first, second) =
        ("unsigned f(unsigned x) { return x * 3; }", "unsigned f(unsigned x) { return x / 3; }");
    let config = Config::default();
    let documents = Document::list(first, Some(second), None);
    let graph = stages(&documents, &with_model(&[("x", 6)]), &config, &Budget::new(None)).unwrap().graph;
    let values =
        ["A: x * 3", "B: x / 3", "they differ"].map(|label| labelled(&graph, label).value.as_deref());
    assert_eq!(values, [Some("18"), Some("2"), Some("1")]);
}

#[test]
fn the_drawing_the_counts_and_the_exports_are_one_graph() {
    let circuit = |outputs: &str, gate: &str| {
        let outputs: String = outputs.split(' ').map(|name| format!("OUTPUT({name})\n")).collect();
        format!(
            "INPUT(a)\nINPUT(b)\nINPUT(c)\n{outputs}one = VDD\nzero = GND\nx = {gate}(a, b)\ny = XOR(b, c)\n"
        )
    };
    let cases = [
        (circuit("x y one", "AND"), None, 4, true),
        (circuit("x y", "AND"), None, 4, true),
        (circuit("zero x", "AND"), None, 1, true),
        (circuit("zero", "AND"), None, 0, false),
        (circuit("x y", "AND"), Some(circuit("x y", "AND")), 0, false),
        (circuit("x y", "XOR"), Some(circuit("x y", "OR")), 6, true),
        ("p cnf 3 2\n1 2 0\n-2 3 0".into(), None, 3, true),
    ];
    let config = Config::default().with(|config| config.search.two_level = false);
    let focus = Focus { tseitin: true, ..with_model(&[("a", 1), ("b", 1), ("c", 1)]) };
    for (text, other, gates, has_witness) in cases {
        let documents = Document::list(&text, other.as_deref(), None);
        let Pipeline { graph, sizes, .. } = stages(&documents, &focus, &config, &Budget::new(None)).unwrap();
        let drawn = graph.nodes.iter().filter(|node| node.kind == NodeKind::Gate).count();
        assert_eq!((drawn, sizes.ladder[0]), (gates, gates), "{text}");

        let [aiger, dimacs, dot] =
            [Form::Aiger, Form::Dimacs, Form::Dot].map(|form| exported(&documents, form, &config));
        assert!(aiger.lines().next().unwrap().ends_with(&format!(" {gates}")), "{aiger}");
        assert!(dimacs.contains(&format!("p cnf {} {}\n", sizes.variables, sizes.clauses)), "{dimacs}");
        for variable in
            graph.nodes.iter().filter(|node| node.kind == NodeKind::Gate).map(|node| node.variable)
        {
            assert_eq!(dot.matches(&format!("  {} -> ", variable.unwrap())).count(), 2, "{dot}");
        }
        for file in [aiger, dimacs] {
            assert_eq!(crate::check(&file, &Options::of(&config)).model.is_some(), has_witness, "{file}");
        }
    }
}

#[test]
fn the_box_of_a_fault_is_one_for_every_kind_of_it_and_in_every_round() {
    let sum = "int f(int a[4], int n) { int s = 0; for (int i = 0; i < 4; i++) s += a[i]; return s / n; }";
    let tested = "int f(int s, int n) { int zero = n == 0; return (s / n) ^ zero; }";
    let (least, most) = (i32::MIN.into(), i32::MAX.into());
    let cases: [(_, &[_], _, _); 8] = [
        (sum, &[("n", 0)], "s / n", "1"),
        (sum, &[("a[0]", least), ("n", -1)], "s / n", "1"),
        (sum, &[("n", 1)], "s / n", "0"),
        (sum, &[("a[0]", most), ("a[1]", 1), ("n", 1)], "s += a[i]", "1"),
        (sum, &[("a[2]", most), ("a[3]", 1), ("n", 1)], "s += a[i]", "1"),
        (sum, &[("a[2]", most), ("n", 1)], "s += a[i]", "0"),
        (tested, &[("n", 0)], "s / n", "1"),
        ("x << n", &[("x", 0), ("n", 32)], "x << n", "1"),
    ];
    for (text, model, operation, value) in cases {
        let graph = drawn(text, &asking(Mode::Defined, 32), &with_model(model)).graph;
        let shown = &labelled(&graph, &format!("fault in {operation}")).value;
        assert_eq!(shown.as_deref(), Some(value), "{text} with {model:?}");
        assert!(!boxes(&graph).contains(&"fault in n == 0"));
    }
}

#[test]
fn a_value_of_nondet_goes_to_the_call_that_the_run_makes() {
    let text = "int nondet_int(void); int c; (c ? nondet_int() == 1 : nondet_int() == 2)";
    let graph = drawn(text, &Config::default(), &with_model(&[("c", 0), ("nondet_int()", 2)])).graph;
    assert_eq!(labelled(&graph, "is true").value.as_deref(), Some("1"));
}

#[test]
fn any_of_several_functions_can_be_drawn() {
    let text = "int f(int x) { return -x; } int g(int y) { return 1 / y; }";
    for (wanted, function) in [(None, "f"), (Some("g"), "g"), (Some("gone"), "f")] {
        let focus = Focus { function: wanted.map(String::from), ..Focus::default() };
        let stages = drawn(text, &Config::default(), &focus);
        assert_eq!(stages.graph.nodes[0].label, format!("{function} is undefined"));
        assert_eq!(
            (stages.function.as_deref(), stages.functions),
            (Some(function), vec!["f".into(), "g".into()])
        );
    }
}

#[test]
fn the_way_to_an_operation_is_not_drawn_as_part_of_it() {
    let text =
        "int f(uint8_t s[3]) { int i = 0, n = 0; again: if (s[i] > 9) return n; n += s[i++]; goto again; }";
    let graph =
        drawn(text, &asking(Mode::Defined, 32), &Focus { boxed: Some(true), ..Focus::default() }).graph;
    assert!(boxes(&graph).contains(&"s[i] > 9") && !boxes(&graph).contains(&"n"), "{:?}", boxes(&graph));
}
