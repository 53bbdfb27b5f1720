use super::*;
use crate::report::Report;
use crate::report::walk::{AreaKind, CellState, Drawn};

fn look(source: &str, model: &[(&str, &str)], gaze: Gaze) -> Walk {
    let model = model.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    walk(&Document::new(source, None), &Gaze { model, ..gaze }, &Config::default(), &Budget::new(None))
        .unwrap()
}

fn at(step: u32) -> Gaze {
    Gaze { step: Some(step), ..Gaze::default() }
}

fn shown(walk: &Walk) -> &Moment {
    walk.moments.iter().find(|moment| moment.step == walk.position).unwrap()
}

fn object<'a>(walk: &'a Walk, name: &str) -> &'a Drawn {
    shown(walk).areas.iter().flat_map(|area| &area.objects).rfind(|object| object.name == name).unwrap()
}

fn cells(object: &Drawn) -> Vec<String> {
    object.cells.iter().map(|cell| format!("{} {}", cell.path, cell.text).trim().into()).collect()
}

const CALLS: &str = "static int twice(int x) { int y = x + x; return y; }
int main(void) { int a = twice(1); printf(\"%d\", a); return twice(a); }";

#[test]
fn each_statement_is_a_step_and_calls_can_be_passed_over() {
    let walk = look(CALLS, &[], at(0));
    let places =
        Vec::from_iter(walk.moments.iter().map(|moment| moment.place.as_ref().map_or("", |own| &own.text)));
    assert_eq!((walk.last, places.len()), (7, 8));
    assert!(
        places[1].contains("y = x + x") && places[3].contains("printf") && places[7].is_empty(),
        "{places:?}"
    );
    let moves = |step: usize| &walk.moments[step].moves;
    assert_eq!((moves(0).over, moves(1).over, moves(1).out, moves(3).back_over), (3, 2, 3, 0));
    assert_eq!([3, 4].map(|step| &*walk.moments[step].printed), ["", "2"]);
    assert_eq!(cells(object(&look(CALLS, &[], at(6)), "y")), ["4"]);
}

#[test]
fn a_round_is_found_in_the_run_of_the_loop_that_is_looked_at() {
    let source = "int main(void) { int s = 0; for (int i = 0; i < 3; i++) for (int j = 0; j < 5; j++) s++; }";
    let all = Vec::from_iter((0..look(source, &[], at(0)).last).map(|step| look(source, &[], at(step))));
    let value = |walk: &Walk, name| cells(object(walk, name)).remove(0);
    let is_counting =
        |walk: &&Walk| shown(walk).place.as_ref().is_some_and(|place| place.text.starts_with("s++"));
    let start = all.iter().filter(is_counting).nth(7).unwrap();
    for (round, reached) in [(1, 1), (3, 3), (5, 5), (99, 6)] {
        let found = look(source, &[], Gaze { round: Some(round), ..at(start.position) });
        assert_eq!((shown(&found).round, value(&found, "i")), (Some(reached), "1".into()));
        assert_ne!(shown(&all[found.position as usize - 1]).round.filter(|_| round > 1), Some(reached));
    }
}

#[test]
fn members_padding_floats_and_what_has_no_value_are_told_apart() {
    let source = "struct s { char tag; int count; unsigned low : 3; float ratio; };
        int main(void) { struct s v; v.tag = 'a'; v.low = 5; v.ratio = 1.5f; return v.count; }";
    let walk = look(source, &[], Gaze::default());
    let v = object(&walk, "v");
    assert_eq!(cells(v), [".tag 'a'", "padding", ".count uninitialised", ".low 5", "padding", ".ratio 1.5"]);
    assert_eq!(v.cells[5].bytes, ["00", "00", "c0", "3f"]);
    assert!(walk.is_fault && v.cells[5].encoding.as_ref().unwrap().starts_with("0 01111111 1"));
}

#[test]
fn pointers_lead_to_blocks_and_a_freed_one_is_marked() {
    let source = "struct node { int value; struct node *next; };
        int main(void) {
            struct node *a = calloc(1, sizeof *a), *b = calloc(1, sizeof *b);
            a->next = b;
            free(b);
            return a->next->value;
        }";
    let walk = look(source, &[], Gaze::default());
    let [first, second] = ["calloc(1, sizeof *a)", "calloc(1, sizeof *b)"].map(|name| object(&walk, name));
    let next = first.cells.last().unwrap();
    assert_eq!(
        (&*next.path, next.state, next.target.unwrap().object),
        (".next", CellState::Dangling, second.id)
    );
    assert!(second.is_freed && !first.is_freed);
    assert_eq!(walk.landing.unwrap().object, second.id);
}

#[test]
fn of_a_huge_array_only_what_is_looked_at_is_drawn() {
    let source = "int f(const int *a, int n) { return a[n / 2] + a[n]; }";
    let model = [("n", "1000000000"), ("a[500000000]", "7")];
    let walk = look(source, &model, Gaze::default());
    let blocks = shown(&walk).areas.iter().find(|area| area.kind == AreaKind::Blocks).unwrap();
    let array = &blocks.objects[0];
    assert!(array.cells.len() < 20 && cells(array).contains(&"[500000000] 7".into()), "{:?}", cells(array));
    assert_eq!(array.cells.iter().map(|cell| cell.size).sum::<u64>(), 4_000_000_000);
    assert_eq!(walk.landing, Some(Spot { object: array.id, offset: 4e9 }));
    let opened = look(
        source,
        &model,
        Gaze { opened: vec![Spot { object: array.id, offset: 400.0 }], ..Gaze::default() },
    );
    assert!(cells(object(&opened, "a")).contains(&"[131] any".into()));
}

#[test]
fn of_a_deep_recursion_only_the_ends_are_drawn() {
    let walk = look(
        "int f(int n) { return n < 0 ? 0 : n ? f(n - 1) : 1 / n; } int main(void) { f(1000); }",
        &[],
        Gaze::default(),
    );
    let areas = &shown(&walk).areas;
    assert_eq!(areas.len() as u32 + areas.iter().map(|area| area.omitted).sum::<u32>(), 1002);
    assert!(areas.len() < 10 && cells(object(&walk, "n")) == ["0"]);
}

#[test]
fn only_lines_that_no_run_comes_to_are_unreached() {
    let source = "int f(unsigned x) {\n  if (x > 5 && x < 3)\n    return 1;\n  if (x == 123456)\n    return 2;\n  return 0;\n}";
    let lines = unreached(&Document::new(source, None), &Config::default(), &Budget::new(None)).unwrap();
    assert_eq!(Vec::from_iter(lines.iter().map(|place| place.line)), [3]);
}

#[test]
fn each_witness_on_memory_is_walked_to_its_fault() {
    let (config, budget, mut walked) = (Config::default(), Budget::new(None), 0);
    let cases = [
        include_str!("../../../tests/cases/memory.txt"),
        include_str!("../../../tests/language/pointers.txt"),
    ];
    for (header, source) in
        cases.iter().flat_map(|text| text.split("=== ")).filter_map(|case| case.split_once('\n'))
    {
        let document = Document::new(source, None);
        let report =
            header.ends_with(" defined no").then(|| crate::query::check::check(&document, &config, &budget));
        let Some(Report { model: Some(model), fault: Some(fault), function, .. }) = report else { continue };
        let config = config.with(|config| config.question.function = function);
        let walk = walk(&document, &Gaze { model, ..at(NEIGHBOURS) }, &config, &budget).unwrap();
        assert_eq!(walk.moments.last().unwrap().place, Some(fault.place), "{header}");
        walked += 1;
    }
    assert!(walked > 30, "{walked}");
}
