//! The language, through the crate: what is accepted and what it means, what is refused, and what is warned of.

#[path = "../support/mod.rs"]
mod support;

mod equivalence;
mod glibc;
mod layout;
mod limits;
mod lone;
mod predefined;

use bitproof::{Report, check};
use support::Case;

/// Fails with every case of the file for which `mismatch` has something to say.
fn each_case(file: &str, mismatch: impl Fn(&Case, &Report) -> Option<String>) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language").join(file);
    let mismatches: Vec<String> = (support::read_cases(&path).iter())
        .filter_map(|case| {
            Some(format!("{}: {}", case.name, mismatch(case, &check(&case.source, &case.options()))?))
        })
        .collect();
    assert!(mismatches.is_empty(), "\n{}", mismatches.join("\n"));
}

/// What the source's last line expects, as `//= LINE:COLUMN words of the message`.
fn expectation(case: &Case) -> Option<(&str, &str)> {
    case.source.rsplit_once("//= ")?.1.trim_end().split_once(' ')
}

#[test]
fn sources_on_which_the_generator_found_a_fault_get_their_answers() {
    each_case("generated.txt", Case::mismatch);
}

#[test]
fn accepted_sources_get_their_answers() {
    each_case("accepted.txt", Case::mismatch);
}

#[test]
fn no_source_that_once_fooled_the_checker_gets_the_opposite_answer() {
    each_case("../cases/wrong.txt", Case::mismatch);
}

/// In these files a last line `//= words` gives words of the verdict, its explanation, its help or its remarks.
#[test]
fn each_rule_is_enforced_and_spares_its_near_misses() {
    let library = ["library.txt", "library-maths.txt", "library-streams.txt", "library-strings.txt"];
    for file in [
        "old.txt",
        "options.txt",
        "lone.txt",
        "loops.txt",
        "jumps.txt",
        "order.txt",
        "offsets.txt",
        "pointers.txt",
        "headers.txt",
        "types.txt",
    ]
    .into_iter()
    .chain(library)
    {
        each_case(file, |case, report| {
            let help = report.fault.as_ref().and_then(|fault| fault.help.clone());
            let remarks = report.assumptions.iter().chain(&report.warnings).chain(&report.notes);
            let sentences = [report.verdict.clone(), report.explanation.clone(), help].into_iter().flatten();
            let said =
                sentences.chain(remarks.map(|remark| remark.message.clone())).collect::<Vec<_>>().join(" ");
            let words = case.source.rsplit_once("//= ").map_or("", |(_, words)| words.trim_end());
            case.mismatch(report).or((!said.contains(words)).then_some(said))
        });
    }
}

#[test]
fn a_run_that_c_leaves_open_is_not_evaluated_to_one_result() {
    let report = bitproof::evaluate("\"abc\" != \"abc\"", &Default::default(), &Default::default());
    assert_eq!((report.outcome, report.value), (Some(bitproof::Outcome::Undecided), None));
}

#[test]
fn the_evaluation_tree_lists_each_piece_of_text_once() {
    let report = check("int i = 12, n = 2; i++; i += n; i", &Default::default());
    let listed = report
        .subexpressions
        .iter()
        .map(|node| format!("{} {}", node.place.text, node.value.as_ref().unwrap().decimal));
    assert_eq!(listed.collect::<Vec<_>>(), ["i 15", "i++ 12", "i 12", "i += n 15", "i 13", "n 2"]);
}

#[test]
fn a_line_that_a_slide_ended_is_a_line_and_gets_a_warning() {
    for line_end in ['\u{b}', '\u{85}', '\u{2028}', '\u{2029}'] {
        for line in ["// divide", "\n#define UNUSED 1"] {
            let report =
                check(&format!("void f(int x) {{ {line}{line_end}x = 1 / x;\n}}"), &Default::default());
            assert_eq!(report.answer, Some(bitproof::Answer::No), "{line_end:?}");
            assert!(report.warnings[0].message.contains(&format!("U+{:04X}", line_end as u32)));
        }
        let report = check(&format!("int x;{line_end}// nothing follows{line_end}\nx"), &Default::default());
        assert!(report.answer.is_some() && report.warnings.is_empty(), "{report:?}");
    }
}

#[test]
fn refused_sources_get_an_error_that_names_the_cause_and_its_place() {
    each_case("refused.txt", |case, report| {
        let (place, words) = expectation(case).unwrap();
        let Some(error) = &report.error else { return Some("accepted".into()) };
        let found = format!(
            "{}:{} {} {}",
            error.line,
            error.column,
            error.message,
            error.help.as_deref().unwrap_or("")
        );
        (!found.starts_with(&format!("{place} ")) || !found.contains(words)).then_some(found)
    });
}

#[test]
fn doubtful_sources_get_a_remark_and_sound_ones_get_none() {
    each_case("doubtful.txt", |case, report| {
        let remarks: Vec<String> = (report.warnings.iter().chain(&report.notes))
            .filter_map(|remark| {
                remark
                    .place
                    .as_ref()
                    .map(|place| format!("{}:{} {}", place.line, place.column, remark.message))
            })
            .collect();
        let is_right = match expectation(case) {
            Some((place, words)) => remarks
                .iter()
                .any(|remark| remark.starts_with(&format!("{place} ")) && remark.contains(words)),
            None => remarks.is_empty(),
        };
        (!is_right || report.error.is_some()).then(|| format!("{remarks:?} {:?}", report.error))
    });
}

#[test]
fn text_pasted_from_a_slide_or_saved_on_windows_is_read() {
    let mut options = bitproof::Options::default();
    options.mode = Some(bitproof::Mode::Taut);
    for source in [
        "\u{feff}#define ONE \\\r\n 1\r\n// comment\r\nONE\u{a0}== 1\r\n",
        "int x; // old line ends\rx == x\r",
        "(a ∧ b → a ∨ b) ∧ (¬a ↔ !a) ∧ 1 ≠ 2 ∧ −1 ≤ 0 ∧ 2 × 3 ≥ 6\u{200b}",
    ] {
        assert_eq!(check(source, &options).answer, Some(bitproof::Answer::Yes), "{source:?}");
    }
}

#[test]
fn inputs_are_listed_in_order_with_their_types() {
    let inputs = |source: &str| -> Vec<String> {
        let report = check(source, &bitproof::Options::default());
        report.inputs.iter().map(|input| format!("{} {}", input.type_name, input.name)).collect()
    };
    assert_eq!(
        inputs("uint8_t a[2]; long unused; int k = 3; z + a[0] + k"),
        ["uint8_t a[0]", "uint8_t a[1]", "long unused", "int z"]
    );
    assert_eq!(
        inputs("extern int used, unused; int zero; int main(void) { return used + zero; }"),
        ["int used"]
    );
    let function = "const int k = 2; int total = 1; short other; unsigned f(char c) { static unsigned n; return c + k + n + total; }";
    assert_eq!(inputs(function), ["char c", "int total", "unsigned int n"]);
}

#[test]
fn a_fault_inside_a_macro_points_at_its_use() {
    let report = check(
        "#define ADD(a, b) a + b\nint f(int x, int y) { return ADD(x, y); }",
        &bitproof::Options::default(),
    );
    let place = report.fault.unwrap().place;
    assert_eq!((place.line, place.column, &place.text[..]), (2, 30, "ADD(x, y)"));
}

#[test]
fn what_a_witness_prints_is_part_of_its_report() {
    let source = r#"void f(int x) { printf("%03d %s\n", x, "so far"); fputs("unseen", stderr); assert(x != 7); puts("later"); }"#;
    assert_eq!(check(source, &Default::default()).printed.as_deref(), Some("007 so far\n"));
}
