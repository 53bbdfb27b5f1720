//! Functions that take pointers and have no caller.

use crate::support;
use bitproof::{Answer, Options, check};

#[test]
fn each_verdict_lists_what_was_assumed_of_the_pointers() {
    for case in support::cases("callers") {
        assert!(!check(&case.source, &case.options()).assumptions.is_empty(), "{}", case.name);
    }
}

#[test]
fn a_witness_in_a_huge_array_lists_only_the_elements_that_were_read() {
    let case =
        support::cases("callers").into_iter().find(|case| case.name == "midpoint-of-a-huge-array").unwrap();
    let model = check(&case.source, &case.options()).model.unwrap();
    assert!(model["n"].parse::<u32>().unwrap() > 1 << 30, "{model:?}");
    assert!((1..=3).contains(&model.keys().filter(|name| name.starts_with("a[")).count()), "{model:?}");
}

#[test]
fn a_fault_beyond_the_sizes_that_were_checked_is_not_called_absent() {
    let source = "struct node { struct node *next; };
        int f(struct node *at) { int n = 0; for (; at; at = at->next) n++; return 1 / (n - 1000); }";
    let report = check(source, &Options::default());
    assert_eq!(report.answer, Some(Answer::Unknown));
    let size = report.checked_up_to.unwrap();
    assert!((4..1000).contains(&size));
    assert_eq!(report.verdict.unwrap(), format!("No fault with up to {size} elements."));
}
