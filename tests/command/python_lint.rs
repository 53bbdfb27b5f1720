//! The Python half of `make lint`, on a copy of its settings.

use std::fs;
use std::process::Command;

use crate::support::{Run, run};

const SETTINGS: [&str; 5] = ["Makefile", "ruff.toml", "mypy.ini", "scripts/common.sh", "scripts/lint-python"];
const ILL_TYPED: &str = "def half(n: int) -> int:\n    return n / 2\n";

fn lint(path: &str, text: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let in_copy = |path: &str| {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    };
    for file in SETTINGS {
        fs::copy(file, in_copy(file)).unwrap();
    }
    fs::write(in_copy(path), text).unwrap();
    run(Command::new("make").arg("lint-python").current_dir(&folder), "")
}

#[test]
fn new_python_is_linted_and_its_source_is_type_checked() {
    for (path, text, complaint) in [
        ("benches/new.py", "import os\n", Some("F401")),
        ("benches/new.py", ILL_TYPED, Some("[return-value]")),
        ("benches/new.py", "def half(n: int) -> int:\n    return n // 2\n", None),
        ("tests/new.py", "import os\n", Some("F401")),
        ("tests/new.py", ILL_TYPED, None),
        ("benches/run.py", "import os\n", None),
    ] {
        let run = lint(path, text);
        assert_eq!(run.code != 0, complaint.is_some(), "{path}: {run:?}");
        assert!(run.stdout.contains(complaint.unwrap_or_default()), "{path}: {run:?}");
    }
}
