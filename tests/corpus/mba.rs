//! The mixed Boolean-arithmetic identities, and their altered twins.

use crate::support::{bitproof, corpus, read_cases};

#[test]
fn every_identity_gets_its_answer() {
    for case in read_cases(&corpus("mba").join("cases.txt")) {
        let flags = [case.flags(), vec!["--json".into(), "--timeout=60".into()]].concat();
        assert_eq!(bitproof(&flags, &case.source).json()["answer"], case.answer, "{}", case.name);
    }
}
