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
