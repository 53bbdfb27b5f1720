//! Generated functions give what GCC and Clang give under UBSan: the value where there is one, and a trap
//! where there is a fault. Each compiler misses some faults, because it narrows or folds first, so one trap
//! is enough. `FUZZ_CASES` sets how many functions are tried.

use super::generator::{Generator, Style, UNROLL};
use super::{Circuit, case_count};
use crate::Options;
use crate::base::source::Source;
use crate::exec::concrete::Ending;
use std::path::Path;
use std::process::Command;

const FUNCTIONS_PER_PROGRAM: u64 = 150;
const INPUTS_PER_FUNCTION: usize = 12;

const PRELUDE: &str = r#"#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
int opaque_zero;
#define K(k) (opaque_zero ^ k)
typedef unsigned long long word;
static sigjmp_buf resume;
static void trapped(int signal) { siglongjmp(resume, 1); }
static void run(word (*f)(const word *), const word (*x)[3], int count) {
    for (volatile int i = 0; i < count; i++)
        if (sigsetjmp(resume, 1)) puts("fault"); else printf("%llu\n", f(x[i]));
}
#define WRAP(f) static word call_##f(const word *x) { return f(x[0], x[1], x[2]); }
#define RUN(f, ...) { static const word x[][3] = {__VA_ARGS__}; run(call_##f, x, sizeof x / sizeof *x); }
"#;

/// The lines that a program prints, unless it ends in a trap.
fn compile_and_run(compiler: &str, file: &Path) -> Option<Vec<String>> {
    let program = file.with_extension(compiler);
    let flags =
        ["-O0", "-w", "-fsigned-char", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error", "-o"];
    let built = Command::new(compiler)
        .args(flags)
        .args([&program, file])
        .output()
        .unwrap_or_else(|error| panic!("cannot run {compiler}: {error}"));
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let output = Command::new(program).output().unwrap();
    output
        .status
        .success()
        .then(|| String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect())
}

#[test]
fn generated_functions_agree_with_gcc_and_clang() {
    let config = Options { unroll: UNROLL, ..Options::default() }.config();
    let (count, folder) = (case_count(300), tempfile::tempdir().unwrap());
    let (mut runs, mut faults, mut disagreements) = (0, 0, Vec::new());
    for first in (0..count).step_by(FUNCTIONS_PER_PROGRAM as usize) {
        let (mut functions, mut calls, mut expected) = (String::new(), String::new(), Vec::new());
        for seed in first..count.min(first + FUNCTIONS_PER_PROGRAM) {
            let case = Generator::new(seed, Style::Sanitizable).case();
            let text = case.source();
            let source = Source::new(&text);
            let (circuit, mut random) = (Circuit::new(&source, &config), fastrand::Rng::with_seed(seed));
            let mut rows = String::new();
            for _ in 0..INPUTS_PER_FUNCTION {
                let values = circuit.some_input(&mut random);
                rows += &format!(
                    ", {{{}}}",
                    values.iter().map(|word| format!("{}u", word.low_u64())).collect::<Vec<_>>().join(", ")
                );
                let (line, why) = match circuit.run(&values) {
                    Ending::Value(Some(word)) => {
                        (word.resize(64, circuit.formula.ty.signed()).to_decimal(false), String::new())
                    }
                    Ending::Fault(fault) => (
                        "fault".into(),
                        format!(
                            "{}: {}",
                            source.slice(circuit.formula.program[fault.expr].span),
                            fault.message
                        ),
                    ),
                    ending => panic!("{text}\nwith {values:?}: {ending:?}"),
                };
                expected.push((seed, values, line, why));
            }
            functions += &format!("{}WRAP({})\n", case.functions, case.name);
            calls += &format!("RUN({}{rows})\n", case.name);
        }
        let file = folder.path().join("cases.c");
        let handlers = "signal(SIGILL, trapped); signal(SIGTRAP, trapped); signal(SIGFPE, trapped);";
        std::fs::write(&file, format!("{PRELUDE}{functions}int main(void) {{\n{handlers}\n{calls}}}\n"))
            .unwrap();
        let [gcc, clang] = ["gcc", "clang"].map(|compiler| compile_and_run(compiler, &file).unwrap());
        assert_eq!([gcc.len(), clang.len()], [expected.len(); 2]);
        for (((seed, values, ours, why), gcc), clang) in expected.into_iter().zip(gcc).zip(clang) {
            (runs, faults) = (runs + 1, faults + usize::from(ours == "fault"));
            if !if ours == "fault" { gcc == ours || clang == ours } else { gcc == ours && clang == ours } {
                eprintln!("seed {seed} with {values:?}: ours {ours} {why}, GCC {gcc}, Clang {clang}");
                disagreements.push(seed);
            }
        }
    }
    println!("{count} functions, {runs} runs, {faults} with a fault");
    let first = disagreements.first().map(|&seed| Generator::new(seed, Style::Sanitizable).case().source());
    assert!(first.is_none(), "{} runs disagree, the first in:\n{}", disagreements.len(), first.unwrap());
    assert!(runs / 20 < faults && faults < runs * 3 / 4, "the generator should give both values and faults");
}

#[cfg(feature = "cli")]
#[test]
fn dumped_programs_end_as_their_witnesses_do() {
    let (options, folder) = (Options::default(), tempfile::tempdir().unwrap());
    for seed in 0..case_count(300) / 15 {
        let text = Generator::new(seed, Style::Sanitizable).case().source();
        let model = [("x0".into(), "1".into()), ("x2".into(), (seed % 2).to_string())].into();
        let report = crate::evaluate(&text, &options, &model);
        let file = folder.path().join("replay.c");
        std::fs::write(
            &file,
            crate::query::export::dump_c(&Source::new(&text), &options.config(), &report).unwrap(),
        )
        .unwrap();
        let printed = compile_and_run("gcc", &file);
        assert_eq!(printed, report.value.map(|value| vec![format!("value = {}", value.decimal)]), "{text}");
    }
}
