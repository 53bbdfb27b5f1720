//! Counts as report fields and as sentences.

use super::Counts;
use super::estimate::{CONFIDENCE, Sample};
use crate::report::Report;
use crate::report::question::Estimate;
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// A case that fewer than one input in 2^this falls into escapes random testing.
const RARE_BITS: u64 = 40;

pub fn exact([holds, fails, undefined, _]: &Counts, report: &mut Report) {
    let total = holds + fails + undefined;
    let findings = &mut report.question;
    [findings.count, findings.false_count, findings.undefined, findings.total] =
        [holds, fails, undefined, &total].map(|count| Some(count.to_string()));
    if total.is_zero() {
        report.verdict = Some("The assumptions keep no input.".into());
        return;
    }
    let share = |count: &BigUint| match number(count) {
        text if count.is_zero() || *count == total => text,
        text => {
            format!("{text} ({})", percent((count * 10_000_000u32 / &total).to_f64().unwrap_or(0.0) / 1e7))
        }
    };
    report.verdict = Some(format!("True for exactly {} of {} inputs.", share(holds), number(&total)));
    let mut explanation = format!("It is false for {} and undefined for {}.", share(fails), share(undefined));
    for (count, case) in [(holds, "true"), (fails, "false"), (undefined, "undefined")] {
        if !count.is_zero() && count.bits() + RARE_BITS <= total.bits() {
            explanation += &format!(" Random testing would never find an input that makes it {case}.");
        }
    }
    report.explanation = Some(explanation);
}

pub fn sampled(sample: &Sample, bits: usize, report: &mut Report) {
    let [holds, fails, undefined, dropped] = sample.hits;
    report.question.estimate = Some(Estimate {
        samples: sample.size,
        confidence: CONFIDENCE,
        count: sample.interval(holds, bits),
        false_count: sample.interval(fails, bits),
        undefined: sample.interval(undefined, bits),
        total: sample.interval(sample.size - dropped, bits),
    });
    let share = |hits: u32| {
        let [low, high] = sample.shares(hits).map(|share| 100.0 * share);
        format!("{:.4}% to {:.4}%", (low * 1e4).floor() / 1e4, (high * 1e4).ceil() / 1e4)
    };
    report.verdict = Some(format!("An estimate: true for {} of all 2^{bits} inputs.", share(holds)));
    let assumed =
        if dropped == 0 { String::new() } else { format!(" The assumptions drop {}.", share(dropped)) };
    report.explanation = Some(format!(
        "It is false for {} and undefined for {}.{assumed} These are {:.1}% confidence intervals from {} random inputs, not exact counts.",
        share(fails),
        share(undefined),
        100.0 * CONFIDENCE,
        sample.size
    ));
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
