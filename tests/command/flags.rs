//! Flags are a promise, so a snapshot pins them all.

use crate::support::bitproof;

fn help(subcommand: &[&str]) -> String {
    let run = bitproof(&[subcommand, &["--help"]].concat(), "");
    assert_eq!(run.code, 0, "{run:?}");
    run.stdout
}

/// Each flag with its value's name, and the values that it takes.
fn flags(help: &str) -> Vec<&str> {
    let lines = help.lines().filter(|line| line.starts_with("  ")).map(str::trim);
    let names = lines.filter(|line| line.starts_with('-') || line.starts_with("[possible"));
    names.map(|line| if line.starts_with("- ") { line.split(':').next().unwrap() } else { line }).collect()
}

#[test]
fn the_flags_and_subcommands_are_as_promised() {
    let top = help(&[]);
    let mut listing = flags(&top).join("\n");
    let commands =
        top.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    for name in commands
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !matches!(*name, "" | "help"))
    {
        let own = help(&[name]);
        listing += &format!("\n\n{}", own.lines().find(|line| line.starts_with("Usage:")).unwrap());
        listing.extend(
            flags(&own).iter().filter(|flag| !flags(&top).contains(flag)).map(|flag| format!("\n{flag}")),
        );
    }
    insta::assert_snapshot!(listing);
}

#[test]
fn c32sats_flags_are_accepted_and_the_later_of_a_group_wins() {
    let arguments = [
        "-s",
        "-t",
        "-64bits",
        "-8bits",
        "-overflow",
        "-no-ua",
        "-ua-width",
        "2",
        "--json",
        "-e",
        "x + 1 > x",
    ];
    let report = bitproof(&arguments, "").json();
    assert_eq!(
        (&report["mode"], &report["width"], &report["overflow"]),
        (&"taut".into(), &8.into(), &"wrap".into())
    );
    assert_eq!(report["model"]["x"], "127");
}

#[test]
fn text_that_looks_like_a_flag_is_still_text() {
    for name in ["s", "t", "p", "hex"] {
        assert_ne!(
            bitproof(&["--json", "-e", &format!("-{name}")], "").json()["model"][name].as_str().unwrap(),
            "0"
        );
    }
}

#[test]
fn bad_usage_is_an_error_and_with_json_is_json() {
    for arguments in [
        &["--width", "1"][..],
        &["--timeout", "soon"],
        &["--nonsense"],
        &["--long", "16"],
        &["no-such-file.c"],
    ] {
        let run = bitproof(arguments, "1");
        assert!(run.code == 2 && run.stdout.is_empty() && run.stderr.starts_with("error"), "{run:?}");
        let run = bitproof(&[arguments, &["--json"]].concat(), "1");
        assert!(run.code == 2 && run.json()["error"]["message"].is_string(), "{run:?}");
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(bitproof(&["completions", shell], "").stdout.contains("all-faults"));
    }
}
