//! DIMACS files as they are found, each with its answer and its evidence.

use crate::support::{bitproof, corpus, expected};

/// Files that took CaDiCaL longer are left to the benchmark.
const QUICK_SECONDS: f64 = 1.0;

/// The clauses, read without the product's reader.
fn clauses(text: &str) -> Vec<Vec<i64>> {
    let lines =
        text.lines().take_while(|line| !line.starts_with('%')).filter(|line| !line.starts_with(['c', 'p']));
    let numbers: Vec<i64> = lines.flat_map(str::split_whitespace).map(|word| word.parse().unwrap()).collect();
    numbers.split_inclusive(|&number| number == 0).map(<[i64]>::to_vec).collect()
}

#[test]
fn quick_files_get_a_true_model_or_a_checked_proof() {
    let folder = corpus("dimacs");
    for row in
        expected(&folder).iter().filter(|row| row["cadical_seconds"].parse::<f64>().unwrap() < QUICK_SECONDS)
    {
        let path = folder.join(&row["file"]);
        let run = bitproof(&["--certify", path.to_str().unwrap()], "");
        if row["answer"] == "no" {
            assert!(
                run.code == 20
                    && run.stdout.contains("c Checked")
                    && run.stdout.ends_with("s UNSATISFIABLE\n"),
                "{path:?}: {run:?}"
            );
            continue;
        }
        assert_eq!(run.code, 10, "{path:?}: {run:?}");
        let values =
            run.stdout.lines().filter_map(|line| line.strip_prefix('v')).flat_map(str::split_whitespace);
        let model: std::collections::HashSet<i64> =
            values.map(|word| word.parse().unwrap()).filter(|&lit| lit != 0).collect();
        assert!(model.iter().all(|lit| !model.contains(&-lit)), "{path:?}");
        for clause in clauses(&String::from_utf8_lossy(&std::fs::read(&path).unwrap())) {
            assert!(clause.iter().any(|lit| model.contains(lit)), "{path:?}: {clause:?}");
        }
    }
}
