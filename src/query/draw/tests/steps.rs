//! The ladder of graphs, its firings, and the solving of the clauses.

use super::super::*;
use crate::Options;
use crate::report::Answer;
use crate::report::drawing::{Graph, NodeKind};

const RUNGS: [Rung; 5] = [Rung::Written, Rung::TwoLevel, Rung::Words, Rung::Cuts, Rung::Merged];
const SOURCES: [&str; 7] = [
    "(a && b) || (a && !b)",
    "(a && b) || (a && c) || (b && c) && (a || !d) && a",
    "((a || b) && (c || d)) != ((a && c) || (b && d) || (a && d) || (b && c))",
    "unsigned x, y; x + y - y < y",
    "unsigned x, y; ((x + y < x) != (~x < y)) || x == 1",
    "unsigned x, y; (x & y) + (x | y) == 1",
    "INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(x)\nOUTPUT(y)\np = AND(a, b)\nq = AND(b, c)\nx = AND(p, c)\ny = AND(a, q)",
];

fn config() -> Config {
    Options { width: 3, ..Options::default() }.config()
}

fn on(rung: Rung) -> Focus {
    Focus { rung: Some(rung), tseitin: true, ..Focus::default() }
}

fn drawn(text: &str, format: Option<Format>, focus: &Focus) -> Pipeline {
    stages(&Document::list(text, None, format), focus, &config(), &Budget::new(None)).unwrap()
}

fn exported(text: &str, form: Form, focus: &Focus) -> String {
    let file = export(&Document::list(text, None, None), form, focus, &config(), &Budget::new(None));
    String::from_utf8(file.unwrap().bytes).unwrap()
}

/// The values of a drawing's outputs, where each input's value is a bit of a hash of its name.
fn outputs(graph: &Graph, pattern: u64) -> Vec<bool> {
    fn value(graph: &Graph, position: usize, pattern: u64) -> bool {
        let node = &graph.nodes[position];
        let mut operands = graph.edges.iter().filter(|edge| edge.from == position);
        match node.kind {
            NodeKind::Constant => node.bits == [1],
            NodeKind::Input => fastrand::Rng::with_seed(
                node.label.bytes().fold(pattern, |hash, byte| hash << 7 ^ u64::from(byte)),
            )
            .bool(),
            _ => operands.all(|edge| value(graph, edge.to, pattern) != edge.inverted),
        }
    }
    let tops = (0..graph.nodes.len()).filter(|&at| graph.nodes[at].id.starts_with("output"));
    tops.map(|top| value(graph, top, pattern)).collect()
}

#[test]
fn every_rung_exports_the_same_function_with_the_gates_that_it_counts() {
    let mut saves = [false; 4];
    for text in SOURCES {
        let ladder = drawn(text, None, &on(Rung::Merged)).sizes.ladder;
        let files = RUNGS.map(|rung| exported(text, Form::Aiger, &on(rung)));
        for (file, gates) in files.iter().zip(&ladder) {
            assert!(file.lines().next().unwrap().ends_with(&format!(" {gates}")), "{text}: {ladder:?}");
            assert_eq!(
                crate::equiv(&files[0], file, &Options::default()).answer,
                Some(Answer::Yes),
                "{text}"
            );
        }
        assert!(ladder.len() == 5 && ladder.is_sorted_by(|below, above| below >= above), "{ladder:?}");
        (0..4).for_each(|rung| saves[rung] |= ladder[rung + 1] < ladder[rung]);
    }
    assert_eq!(saves, [true; 4]);
}

#[test]
fn each_firing_keeps_the_function_and_the_last_reaches_the_rung() {
    let mut rules = std::collections::BTreeSet::new();
    for (text, rung) in
        SOURCES.iter().flat_map(|text| [Rung::TwoLevel, Rung::Cuts, Rung::Merged].map(|rung| (text, rung)))
    {
        let documents = Document::list(text, None, None);
        let at =
            |position| firings(&documents, (&on(rung), position), &config(), &Budget::new(None)).unwrap();
        let ladder = drawn(text, None, &on(rung)).sizes.ladder;
        let mut gates = ladder[rung as usize - 1];
        for firing in (0..at(0).count).map(|position| at(position).firing.unwrap()) {
            let [before, after] = [firing.before.graph, firing.after.graph];
            assert!(before.nodes.iter().any(|node| node.bits == [firing.before.edge & !1]), "{text}");
            assert!((0..100).all(|pattern| outputs(&before, pattern) == outputs(&after, pattern)), "{text}");
            gates = after.gates;
            rules.insert(firing.rule);
        }
        assert_eq!(gates, ladder[rung as usize], "{text} on {rung:?}");
    }
    assert!(
        ["Resolution", "Cut rewriting", "Equal nodes"].iter().all(|rule| rules.contains(rule)),
        "{rules:?}"
    );
}

#[test]
fn a_small_graph_is_drawn_as_written() {
    let Pipeline { rung, graph, sizes, .. } = drawn(SOURCES[0], None, &Focus::default());
    assert_eq!((rung, graph.gates, sizes.ladder), (Rung::Written, 3, vec![3, 0]));
}

#[test]
fn a_formula_in_cnf_has_its_own_clauses() {
    for (text, format) in [
        ("(a || !b) && b && (!a || c || a)", Format::C),
        ("int a, b, c; (a || !b) && (b && (!a || (c || a)))", Format::C),
        ("(a or not b) and b and (not a or c or a)", Format::Logic),
        ("p cnf 3 3\n1 -2 0 2 0 -1 3 1 0", Format::Dimacs),
    ] {
        let Pipeline { clauses, is_cnf, sizes, .. } = drawn(text, Some(format), &Focus::default());
        let literals = Vec::from_iter(clauses.into_iter().map(|clause| clause.literals));
        assert_eq!(
            (is_cnf, sizes.clauses, literals),
            (true, 3, vec![vec![1, -2], vec![2], vec![-1, 3, 1]]),
            "{text}"
        );
        assert!(drawn(text, Some(format), &on(Rung::Written)).sizes.clauses > 3);
    }
    assert_eq!(exported("a && !b", Form::Dimacs, &Focus::default()), "c 1 a\nc 2 b\np cnf 2 2\n1 0\n-2 0\n");
    for text in ["a && b || c", "a & b", "int a = 0; a || b", "a > 1 && (a || b)", "assume(a); a || b"] {
        assert!(!drawn(text, None, &Focus::default()).is_cnf, "{text}");
    }
}

#[test]
fn varisat_and_the_stepper_solve_the_clauses_that_are_shown() {
    for (text, satisfiable) in [("unsigned x; x * 3 == 1", Answer::Yes), (SOURCES[2], Answer::No)] {
        let (documents, focus, budget) =
            (Document::list(text, None, None), on(Rung::Written), Budget::new(None));
        let solved = solve(&documents, &focus, &config(), &budget).unwrap();
        assert_eq!(solved.satisfiable, satisfiable);
        match satisfiable {
            Answer::Yes => assert_eq!(solved.model, [("x".into(), "0x3".into())]),
            _ => assert!(solved.learnt_count > 0),
        }
        let stepped = step(&documents, &focus, (true, &[i32::MIN, 0]), &config(), &budget).unwrap();
        let shown = drawn(text, None, &Focus { boxed: Some(false), ..focus }).clauses;
        let given = stepped.clauses[..stepped.given].iter().map(|clause| &clause.literals);
        assert!(given.eq(shown.iter().map(|clause| &clause.literals)));
    }
}
