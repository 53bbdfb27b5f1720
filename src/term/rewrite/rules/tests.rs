use super::*;
use crate::term::testing::{Generator, assert_same_function, read};

fn fire(rule: &Rule, text: &str) -> (Rewriter, Term, Option<Term>) {
    let (terms, term) = read(4, text);
    let mut rewriter = Rewriter::new(terms);
    let result = (rule.apply)(&mut rewriter, term);
    (rewriter, term, result)
}

#[test]
fn each_rule_fires_on_its_example_and_is_sound_there() {
    for rule in all() {
        let (rewriter, term, result) = fire(rule, rule.example.fires);
        let result = result.filter(|&result| result != term);
        assert_same_function(&rewriter, term, result.expect(rule.example.name), rule.example.name);
    }
}

#[test]
fn each_rule_spares_its_near_miss() {
    for rule in all() {
        assert_eq!(fire(rule, rule.example.spares).2, None, "{}", rule.example.name);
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
    for (rule, text) in all().flat_map(|rule| [(rule, rule.example.fires), (rule, rule.example.spares)]) {
        let spaced = text.replace(['(', ')'], " ");
        let words: Vec<&str> = spaced.split_whitespace().collect();
        let is_index =
            |at: usize| (at > 0 && words[at - 1].contains("ext")) || (at > 1 && words[at - 2] == "extract");
        for at in (0..words.len()).filter(|&at| !is_index(at)) {
            for other in
                groups.iter().filter(|group| group.contains(&words[at])).flat_map(|group| group.iter())
            {
                let varied = [&words[..at], &[other], &words[at + 1..]].concat().join(" ");
                if let (rewriter, term, Some(result)) = fire(rule, &varied) {
                    assert_same_function(&rewriter, term, result, rule.example.name);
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
        let mut rewriter = Rewriter::new(generator.terms);
        for (term, rule) in
            rewriter.cone(&[goal]).into_iter().flat_map(|term| all().map(move |rule| (term, rule)))
        {
            if let Some(result) = (rule.apply)(&mut rewriter, term) {
                assert_same_function(&rewriter, term, result, rule.example.name);
            }
        }
    }
}
