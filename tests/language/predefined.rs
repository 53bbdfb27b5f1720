//! The compiler's macros, against those of GCC on this machine.

use crate::support::run;
use bitproof::{Answer, Mode, Options, check};
use std::process::Command;

#[test]
fn the_macros_about_integer_types_are_those_of_gcc() {
    let listing = run(Command::new("gcc").args(["-dM", "-E", "-fsigned-char", "-"]), "").stdout;
    let mut options = Options::default();
    options.mode = Some(Mode::Taut);
    let mut compared = 0;
    for definition in listing.lines() {
        let Some((name, value)) = definition.trim_start_matches("#define ").split_once(' ') else { continue };
        let is_about = |words: &str| words.split(' ').any(|word| name.contains(word));
        // The sign of `wchar_t` is the processor's choice.
        if !is_about("MAX__ WIDTH__ SIZEOF_ TYPE__ ORDER")
            || is_about("FLT FLOAT128 FLOAT80 DBL DEC WCHAR BITINT")
        {
            continue;
        }
        let source = match name.ends_with("TYPE__") {
            true => format!("sizeof({name}) == sizeof({value}) && (({name})-1 < 0) == (({value})-1 < 0)"),
            false => format!(
                "#if {name} == {value}\nsizeof({name}) == sizeof({value}) && {name} == {value}\n#endif"
            ),
        };
        let report = check(&source, &options);
        assert!(report.answer == Some(Answer::Yes) && report.warnings.is_empty(), "{definition}: {report:?}");
        compared += 1;
    }
    assert!(compared > 100, "{compared}");
}

/// Each must count as defined, or else leave the answer unknown.
#[test]
fn no_macro_of_a_standard_header_is_taken_for_undefined() {
    const HEADERS: &str = "assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal \
        stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar \
        wchar wctype";
    let mut compared = 0;
    for header in HEADERS.split(' ') {
        let include = format!("#include <{header}.h>\n");
        let listing = run(Command::new("gcc").args(["-std=c17", "-dM", "-E", "-"]), &include).stdout;
        let names = listing.lines().filter_map(|line| line.split([' ', '(']).nth(1));
        for name in names.filter(|name| !name.starts_with('_')) {
            let report = check(&format!("{include}#ifdef {name}\n1\n#else\n0\n#endif"), &Options::default());
            assert!(matches!(report.answer, Some(Answer::Yes | Answer::Unknown)), "{name} of {header}");
            compared += 1;
        }
    }
    assert!(compared > 500, "{compared}");
}
