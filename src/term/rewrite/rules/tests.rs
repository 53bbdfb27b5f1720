use super::*;
use crate::base::limits::Budget;
use crate::term::rewrite::rewriter::Rewriter;
use crate::term::rewrite::{Firing, Law};
use crate::term::testing::{Generator, assert_same_function, read};

fn apply(rule: Rule, arena: &mut Analysis, term: Term) -> Option<Term> {
    bodies().nth(rule.index()).unwrap()(arena, term)
}

fn fire(rule: Rule, text: &str) -> (Analysis, Term, Option<Term>) {
    let (terms, term) = read(4, text);
    let mut arena = Analysis::new(terms);
    let result = apply(rule, &mut arena, term);
    (arena, term, result)
}

#[test]
fn each_rule_fires_on_its_example_and_is_sound_there() {
    for rule in Rule::all() {
        let (arena, term, result) = fire(rule, rule.description().fires);
        let name = rule.name();
        assert_same_function(&arena, term, result.filter(|&result| result != term).expect(name), name);
    }
}

#[test]
fn each_rule_spares_its_near_miss() {
    for rule in Rule::all() {
        assert_eq!(fire(rule, rule.description().spares).2, None, "{}", rule.name());
    }
}

/// Changes one word of each example in every way that still reads, which walks the edge of the rule's pattern.
#[test]
fn each_rule_is_sound_on_every_variation_of_its_examples() {
    let numbers: Vec<String> =
        (0..16).map(|number| number.to_string()).chain(["x".into(), "y".into()]).collect();
    let groups = [
        &numbers.iter().map(String::as_str).collect::<Vec<_>>()[..],
        &["and", "or", "xor", "add", "sub", "mul", "udiv", "urem", "sdiv", "srem", "shl", "lshr", "ashr"],
        &["eq", "ult", "slt", "saddoverflows", "smuloverflows"],
        &["zext", "sext"],
        &["not", "neg"],
    ];
    for (rule, text) in
        Rule::all().flat_map(|rule| [(rule, rule.description().fires), (rule, rule.description().spares)])
    {
        let spaced = text.replace(['(', ')'], " ");
        let words: Vec<&str> = spaced.split_whitespace().collect();
        let is_index =
            |at: usize| (at > 0 && words[at - 1].contains("ext")) || (at > 1 && words[at - 2] == "extract");
        for at in (0..words.len()).filter(|&at| !is_index(at)) {
            for other in
                groups.iter().filter(|group| group.contains(&words[at])).flat_map(|group| group.iter())
            {
                let varied = [&words[..at], &[other], &words[at + 1..]].concat().join(" ");
                if let (arena, term, Some(result)) = fire(rule, &varied) {
                    assert_same_function(&arena, term, result, rule.name());
                }
            }
        }
    }
}

#[test]
fn every_firing_on_random_terms_is_sound() {
    for seed in 0..500 {
        let mut generator = Generator::small(seed);
        let goal = generator.goal();
        let mut arena = Analysis::new(generator.terms);
        for (term, rule) in
            arena.cone(&[goal]).into_iter().flat_map(|term| Rule::all().map(move |rule| (term, rule)))
        {
            if let Some(result) = apply(rule, &mut arena, term) {
                assert_same_function(&arena, term, result, rule.name());
            }
        }
    }
}

#[test]
fn each_rule_has_a_name_of_its_own_and_its_whole_law() {
    let laws: std::collections::BTreeMap<_, _> = Rule::all().map(|rule| (rule.name(), rule.law())).collect();
    assert_eq!(laws.len(), Rule::all().count());
    assert_eq!(laws["parts_of_dividend_add_up"], "a / b · b + a % b does not overflow.");
    assert!(laws.values().all(|law| law.ends_with('.')), "{laws:#?}");
}

/// The replay has an analysis of its own, so it rests on nothing but the terms and the steps.
#[test]
fn each_recorded_firing_replays_and_is_sound() {
    // Up to 64 bits, ranges decide a shift before `shift_out` is tried.
    let wide = "(shl (zext 100 x) 100:100)";
    let examples = Rule::all().map(|rule| rule.description().fires).chain([wide]).map(|text| read(4, text));
    let random = (0..300).map(Generator::small).map(|mut generator| {
        let goal = generator.goal();
        (generator.terms, goal)
    });
    let mut replayed = std::collections::BTreeSet::new();
    for (terms, root) in examples.chain(random) {
        let (mut silent, mut recording) = (Rewriter::new(terms.clone()), Rewriter::new(terms));
        recording.firings.0 = Some(Vec::new());
        let budget = Budget::new(None);
        assert_eq!(recording.normalise(&[root], &budget), silent.normalise(&[root], &budget));
        assert!(silent.firings.0.is_none());

        let mut arena = Analysis::new(recording.arena.terms);
        for Firing { law, before, after } in recording.firings.0.unwrap() {
            let Law::Rule(rule) = law else { continue };
            // This rule gives the first term that it was shown with the same map.
            if rule.name() == "same_affine_map" {
                arena.first_with_same_map(after);
            }
            assert_eq!(apply(rule, &mut arena, before), Some(after), "{}", rule.name());
            assert_same_function(&arena, before, after, rule.name());
            replayed.insert(rule.name());
        }
    }
    let missed: Vec<&str> = Rule::all().map(Rule::name).filter(|name| !replayed.contains(name)).collect();
    assert!(missed.is_empty(), "{missed:?}");
}
