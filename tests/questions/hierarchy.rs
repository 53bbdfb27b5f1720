//! Circuits of models are compared as their flat forms are, whatever their hierarchies have in common.

use crate::options;
use bitproof::{Answer, Engine, equiv};
use fastrand::Rng;
use serde_json::json;

/// A model of three inputs and two outputs with these truth tables. It lists either their ones or their zeros.
fn cell(name: &str, tables: [u8; 2], lists: u8) -> String {
    let cover = |(output, table): (&str, u8)| {
        let rows = (0..8).filter(|row| table >> row & 1 == lists).map(|row| format!("{row:03b} {lists}\n"));
        format!(".names a b c {output}\n{}", String::from_iter(rows))
    };
    format!(
        ".model {name}\n.inputs a b c\n.outputs y z\n{}.end\n",
        String::from_iter(["y", "z"].into_iter().zip(tables).map(cover))
    )
}

/// Uses of these models, wired by the seed. One wire is moved if `flaw` is the number of its use.
fn container(name: &str, parts: [&str; 2], seed: u64, flaw: usize) -> String {
    let (mut random, mut signals) = (Rng::with_seed(seed), ["a", "b", "c", "one"].map(String::from).to_vec());
    let mut text = format!(".model {name}\n.inputs a b c\n.outputs y z\n.names one\n1\n");
    for number in 0..5 {
        let [a, b, c] = [1, 2, 9].map(|back| signals.len() - 1 - random.usize(..signals.len().min(2 * back)));
        let [a, b, c] = [a, b, if number == flaw { 0 } else { c }].map(|at| signals[at].clone());
        let [y, z] = ["y", "z"].map(|port| if number == 4 { port.into() } else { format!("{port}{number}") });
        text += &format!(".subckt {} a={a} b={b} c={c} y={y} z={z}\n", parts[random.usize(..2)]);
        signals.extend([y, z]);
    }
    text + ".end\n"
}

#[test]
fn merging_cells_changes_no_answer() {
    let (mut merged, mut differing) = (0, 0);
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let tables = [(); 2].map(|()| [(); 2].map(|()| random.u8(1..255)));
        let circuit = |lists: u8, flaws: [usize; 2], tables: [[u8; 2]; 2]| {
            container("top", ["block", "p"], seed, flaws[0])
                + &container("block", ["p", "q"], !seed, flaws[1])
                + &cell("p", tables[0], lists)
                + &cell("q", tables[1], lists)
        };
        let changed =
            if random.u8(..4) == 0 { [tables[0], [tables[1][0], random.u8(1..255)]] } else { tables };
        let (first, second) =
            (circuit(1, [9, 9], tables), circuit(0, [random.usize(..15), random.usize(..15)], changed));
        let [flat, by_cells] =
            ["sat", "hierarchy"].map(|engine| equiv(&first, &second, &options(json!({ "engine": engine }))));
        assert!(
            flat.answer.is_some() && flat.answer == by_cells.answer,
            "{first}\n{second}\n{:?}",
            by_cells.error
        );
        merged += usize::from(by_cells.engine == Some(Engine::Hierarchy));
        differing += usize::from(by_cells.answer == Some(Answer::No));
    }
    assert!(merged > 30 && differing > 30, "{merged} {differing}");
}

#[test]
fn a_relation_is_found_once_and_a_certificate_does_without_it() {
    let chain = |lists| {
        let uses = (0..200).map(|at| format!(".subckt add a=a{at} b=b{at} c=c{at} y=s{at} z=c{}\n", at + 1));
        let ports = (0..200).map(|at| format!(".inputs a{at} b{at}\n.outputs s{at}\n"));
        format!(
            ".model top\n.inputs c0\n{}.end\n{}",
            String::from_iter(ports.chain(uses)),
            cell("add", [0x96, 0xe8], lists)
        )
    };
    let report = equiv(&chain(0), &chain(1), &Default::default());
    assert_eq!((report.answer, report.engine), (Some(Answer::Yes), Some(Engine::Hierarchy)));
    assert_eq!(report.notes[0].message, "comparing 1 pair of models merged 200 cells");
    let certified = equiv(&chain(0), &chain(1), &options(json!({ "certify": true })));
    assert!(certified.circuit.certified == Some(true) && certified.notes.is_empty());
}

#[test]
fn cells_with_no_port_lists_are_not_paired_by_position() {
    let folder = tempfile::TempDir::new().unwrap();
    let top =
        ".model top\n.inputs x y z\n.outputs p q\n.subckt cell a=x b=y o=p\n.subckt cell a=y b=z o=q\n.end\n";
    let [first, second] = ["a b", "b a"].map(|operands| {
        let path = folder.path().join(format!("{operands}.blif"));
        std::fs::write(&path, format!("{top}.model cell\n.names {operands} o\n10 1\n.end\n")).unwrap();
        path.to_str().unwrap().to_owned()
    });
    for (other, answer) in [(&first, "yes"), (&second, "no")] {
        assert_eq!(
            crate::support::bitproof(&["equiv", "--json", &first, other], "").json()["answer"],
            answer
        );
    }
}
