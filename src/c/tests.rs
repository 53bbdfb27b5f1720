use super::*;

#[test]
fn undeclared_names_are_inputs_in_order_of_appearance() {
    let program = compile(&Source::new("b + a < b"), &Options::default(), &Budget::new(None)).unwrap();
    let names: Vec<&str> = program.entries[0].inputs.iter().map(|&input| &program[input].name[..]).collect();
    assert_eq!(names, ["b", "a"]);
}
