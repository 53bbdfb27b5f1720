"""The benchmark's questions: our case files, and the outside files under CORPUS."""

import csv
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OWN_FAMILIES = ("tricks", "arithmetic", "search", "thesis", "more", "hard")
OUTSIDE_FAMILIES = ("mba", "c32sat", "smtlib")


@dataclass(frozen=True)
class Case:
    family: str
    name: str
    source: str
    options: dict[str, str | int]
    answer: str
    twin: Path | None
    """The same question in SMT-LIB, satisfiable exactly when there is a witness."""

    def answer_for(self, has_witness: bool) -> str:
        return "yes" if has_witness == (self.options.get("mode", "sat") == "sat") else "no"


def read_case_file(family: str, path: Path) -> list[Case]:
    cases = []
    for block in ("\n" + path.read_text()).split("\n=== ")[1:]:
        header, source = block.split("\n", 1)
        name, mode, answer, *settings = header.split()
        options: dict[str, str | int] = {"mode": mode}
        for key, value in (setting.split("=") for setting in settings):
            options[key] = int(value) if value.isdigit() else value
        twin = path.parent / "smt2" / f"{name}.smt2"
        cases.append(Case(family, name, source, options, answer, twin if twin.exists() else None))
    return cases


def read_listed_files(family: str, folder: Path) -> list[Case]:
    cases = []
    with (folder / "expected.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            path = folder / row["file"]
            if row["answer"] == "error":
                continue
            options: dict[str, str | int] = {"format": "smtlib"}
            if family == "c32sat":
                options = {"mode": row["mode"], "width": int(row["width"]), "rules": "c32sat"}
                options["overflow"] = row["overflow"]
            twin = path if family == "smtlib" else None
            cases.append(Case(family, row["file"], path.read_text(), options, row["answer"], twin))
    return cases


def read_family(family: str, corpus: Path | None) -> list[Case]:
    if family in OWN_FAMILIES:
        return read_case_file(family, ROOT / "tests" / "cases" / f"{family}.txt")
    if corpus is None:
        raise SystemExit(f"the family {family} is in the outside files: set CORPUS")
    if family == "mba":
        return read_case_file(family, corpus / family / "cases.txt")
    return read_listed_files(family, corpus / family)
