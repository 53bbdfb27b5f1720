//! The shape of the IR. What it means is tested through the executors, against compilers.

use super::*;
use crate::base::limits::Budget;
use crate::base::options::TargetOptions;
use crate::base::source::Source;

fn module_of(text: &str) -> Module {
    let (options, budget) = (TargetOptions::default(), Budget::new(None));
    let program = crate::c::compile(&Source::new(text), &options, None, &budget).unwrap();
    elaborate(&program, &program.entries[0], options.rules, &budget).unwrap()
}

fn groups(text: &str) -> usize {
    let module = module_of(text);
    module.bodies[0].blocks.iter().filter(|block| matches!(block.terminator, Terminator::Group(_))).count()
}

#[test]
fn operands_form_a_group_only_if_one_has_effects() {
    assert_eq!(groups("int a[2], i; a[i] += i * 2; a[0] + a[1]"), 0);
    assert_eq!(groups("int a[2], i; a[i] = i++; 1"), 1);
    assert_eq!(groups("int i; (i++, i) && i--"), 0);
}

#[test]
fn only_the_functions_that_can_be_called_are_elaborated() {
    assert_eq!(module_of("int f(void) { return 1; } int g(void) { return 2; } f() + f()").bodies.len(), 2);
}

#[test]
fn each_loop_has_one_jump_backward() {
    let text = "void f(int x) { a: while (x) { if (x & 1) continue; do b: if (x & 2) goto a; while (x--); goto b; } goto a; }";
    let mut body = module_of(text).bodies.pop().unwrap();
    let jumps = body
        .blocks
        .iter_mut()
        .zip(0..)
        .flat_map(|(block, from)| block.terminator.targets().into_iter().map(move |to| (from, to.0)));
    assert_eq!((jumps.filter(|(from, to)| to <= from).count(), body.loops.len()), (4, 4));
}

#[test]
fn a_jump_enters_the_scopes_that_it_was_not_in() {
    let body = module_of("void f(int p) { { int a; } { int b, c; } }").bodies.pop().unwrap();
    let [p, a, b, c] = [0, 1, 2, 3].map(ScopeId);
    assert_eq!([body.entered(a, c), body.entered(c, a), body.entered(c, p)], [vec![b, c], vec![a], vec![]]);
}
