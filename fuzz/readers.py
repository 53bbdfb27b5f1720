#!/usr/bin/env python3
"""Fuzzes each reader with cargo-fuzz on stable Rust: fuzz/readers.py [SECONDS [TARGET...]]

Each target gets a core of its own, and seeds made of the project's examples. A finding is left in fuzz/artifacts/.
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
ROOT = FUZZ.parent


def sections(path):
    """The first word of each `=== ` header, with the text under it."""
    return re.findall(r"^=== (\S+)[^\n]*\n(.*?)(?=^=== |\Z)", path.read_text(), re.M | re.S)


def seeds():
    yield from sections(FUZZ / "seeds.txt")
    for path in [*ROOT.glob("tests/cases/*.txt"), *ROOT.glob("tests/language/*.txt")]:
        yield from (("c", source) for _, source in sections(path))
    for path in ROOT.glob("tests/cases/smt2/*.smt2"):
        yield "smtlib", path.read_text()
    for link in json.loads((ROOT / "tests/links.json").read_text()):
        yield "permalink", link["fragment"]
    for claim in ROOT.glob("docs/examples/*/exercise.c"):
        yield from (("exercise", f"{claim.read_text()}\f{answer.read_text()}") for answer in claim.parent.iterdir())


def write_corpus():
    """Each target's seeds, and a dictionary of their words and operators."""
    words = {}
    for number, (target, text) in enumerate(seeds()):
        (FUZZ / "corpus" / target).mkdir(parents=True, exist_ok=True)
        (FUZZ / "corpus" / target / f"seed-{number}").write_text(text)
        words.setdefault(target, set()).update(re.findall(r"[#.:]?[A-Za-z_][\w-]{1,24}|[-+*/%&|^<>=!]{2,3}", text, re.A))
    for target, found in words.items():
        (FUZZ / "corpus" / f"{target}.dict").write_text("".join(f'"{word}"\n' for word in sorted(found)))


def main(seconds="600", *targets):
    write_corpus()
    build = ["--sanitizer", "none", "--debug-assertions", "--codegen-units", "16"]
    subprocess.run(["cargo", "fuzz", "build", *build], cwd=ROOT, check=True)
    limits = [f"-max_total_time={seconds}", "-max_len=1500", "-timeout=60", "-rss_limit_mb=1500"]

    def has_finding(target):
        log = FUZZ / "corpus" / f"{target}.log"
        command = ["cargo", "fuzz", "run", *build, target, "--", *limits, f"-dict=fuzz/corpus/{target}.dict"]
        with log.open("w") as output:
            failed = subprocess.run(command, cwd=ROOT, stderr=output, check=False).returncode != 0
        print(f"{target}:", f"FAILED, see {log}" if failed else log.read_text().splitlines()[-1], flush=True)
        return failed

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        findings = list(pool.map(has_finding, targets or sorted(path.stem for path in FUZZ.glob("fuzz_targets/*.rs"))))
    sys.exit(any(findings))


if __name__ == "__main__":
    main(*sys.argv[1:])
