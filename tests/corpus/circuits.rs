//! Pairs of circuits from ISCAS'85 and the EPFL suite.

use crate::support::{bitproof, corpus, expected};

fn check_pairs(flags: &[&str], wanted: impl Fn(&str) -> bool) {
    let folder = corpus("circuits");
    for row in expected(&folder).iter().filter(|row| wanted(&row["a"])) {
        let paths = ["a", "b"].map(|side| folder.join(&row[side]).to_str().unwrap().to_owned());
        let report = bitproof(&[&["equiv", "--json", &paths[0], &paths[1]], flags].concat(), "").json();
        assert_eq!(report["answer"], row["answer"], "{paths:?}: {report}");
        assert_eq!(report["matched"]["inputs"], row["match"], "{paths:?}");
        if row["answer"] == "no" {
            assert!(
                report["model"].is_object() && report["differing"][0]["name"].is_string(),
                "{paths:?}: {report}"
            );
        } else {
            assert_eq!(report["certified"] == true, flags.contains(&"--certify"), "{paths:?}");
        }
    }
}

#[test]
fn every_pair_gets_its_answer() {
    check_pairs(&[], |_| true);
}

#[test]
fn every_equivalence_of_iscas_circuits_is_certified() {
    check_pairs(&["--certify"], |name| name.ends_with(".bench"));
}
