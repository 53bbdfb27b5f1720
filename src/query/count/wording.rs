//! Counts as a finding with its sentences.

use super::estimate::{CONFIDENCE, Sample, Share};
use super::exact::Counts;
use crate::report::question::Estimate;
use crate::report::{self, Conclusion, Finding, Model};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// A case that fewer than one input in 2^this falls into escapes random testing.
const RARE_BITS: u64 = 40;

pub fn exact([holds, fails, undefined, _]: &Counts, witnesses: Option<Vec<Model>>) -> Conclusion {
    let total = holds + fails + undefined;
    let finding = Finding::Count(
        report::Counts::Exact([holds, fails, undefined, &total].map(BigUint::to_string)),
        witnesses,
    );
    if total.is_zero() {
        return finding.worded("The assumptions keep no input.");
    }
    let share = |count: &BigUint| match number(count) {
        text if count.is_zero() || *count == total => text,
        text => {
            format!("{text} ({})", percent((count * 10_000_000u32 / &total).to_f64().unwrap_or(0.0) / 1e7))
        }
    };
    let verdict = format!("True for exactly {} of {} inputs.", share(holds), number(&total));
    let mut explanation = format!("It is false for {} and undefined for {}.", share(fails), share(undefined));
    for (count, case) in [(holds, "true"), (fails, "false"), (undefined, "undefined")] {
        if !count.is_zero() && count.bits() + RARE_BITS <= total.bits() {
            explanation += &format!(" Random testing would never find an input that makes it {case}.");
        }
    }
    finding.worded(verdict).explained(explanation)
}

pub fn sampled(sample: &Sample, bits: usize, witnesses: Option<Vec<Model>>) -> Conclusion {
    let [holds, fails, undefined, dropped] = [0, 1, 2, 3];
    let estimate = Box::new(Estimate {
        samples: sample.size,
        confidence: CONFIDENCE,
        count: sample.interval(&[holds], bits),
        false_count: sample.interval(&[fails], bits),
        undefined: sample.interval(&[undefined], bits),
        total: sample.interval(&[holds, fails, undefined], bits),
    });
    let share = |case| estimated(sample.share(&[case]));
    let verdict = format!("An estimate: true for {} of the 2^{bits} inputs.", share(holds));
    let assumed = if sample.hits[dropped] == 0 {
        String::new()
    } else {
        format!(" The assumptions drop {}.", share(dropped))
    };
    Finding::Count(report::Counts::Estimated(estimate), witnesses).worded(verdict).explained(format!(
        "It is false for {} and undefined for {}.{assumed} These are {:.1}% confidence intervals from {} random inputs, not exact counts.",
        share(fails),
        share(undefined),
        100.0 * CONFIDENCE,
        sample.size
    ))
}

/// Rounded outward. It says "none" or "all" only where that is proved.
fn estimated(share: Share) -> String {
    let down = |share: f64| format!("{:.4}%", (share * 1e6).floor() / 1e4);
    let up = |share: f64| format!("{:.4}%", (share * 1e6).ceil() / 1e4);
    match share {
        Share::None => "none".into(),
        Share::All => "all".into(),
        Share::Rare { most, occurs: false } => format!("at most {}", up(most)),
        Share::Rare { most, occurs: true } | Share::Between([0.0..0.000_001, most]) => {
            format!("some, but at most {}", up(most))
        }
        Share::Common { least } | Share::Between([least, 0.999_999..=1.0]) => {
            format!("at least {}", down(least))
        }
        Share::Between([least, most]) => format!("{} to {}", down(least), up(most)),
    }
}

fn number(count: &BigUint) -> String {
    if count.count_ones() == 1 && count.bits() > 20 {
        format!("2^{}", count.bits() - 1)
    } else {
        count.to_string()
    }
}

/// A share strictly between none and all, which rounding must not hide.
fn percent(share: f64) -> String {
    match share {
        ..0.000_01 => "under 0.001%".into(),
        0.999_99.. => "over 99.999%".into(),
        _ => format!("{}%", format!("{:.3}", 100.0 * share).trim_end_matches('0').trim_end_matches('.')),
    }
}

#[cfg(test)]
mod tests {
    use crate::Options;
    use crate::base::options::Engine;
    use crate::{Question, ask};

    #[test]
    fn an_estimate_says_none_or_all_only_where_that_is_proved() {
        let cases = [
            ("unsigned x; x == 12345", "some, but at most 0.0011%", "at least 99.9989%", ["1", "1"]),
            ("unsigned x; (x & 1) == 2", "none", "all", ["0", "0"]),
        ];
        for (source, holds, fails, [low, value]) in cases {
            let options = Options { engine: Engine::Simulate, ..Options::default() };
            let report = ask(source, &Question::Count { witnesses: 0 }, &options);
            assert_eq!(report.verdict.unwrap(), format!("An estimate: true for {holds} of the 2^32 inputs."));
            let explanation = report.explanation.unwrap();
            assert!(
                explanation.starts_with(&format!("It is false for {fails} and undefined for none.")),
                "{explanation}"
            );
            let count = report.question.estimate.unwrap().count;
            assert_eq!([count.low, count.value], [low, value]);
        }
    }
}
