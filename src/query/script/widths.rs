//! `check-sat` where widths are unknown. The frames say which widths can have a model, and the script is searched at
//! those, the smallest first. So a model has been evaluated like any other.

use super::check_sat::CheckSat;
use super::solver::Solver;
use crate::base::limits::{Budget, Stop};
use crate::base::options::{Config, Engine};
use crate::base::schedule::MILLISECOND;
use crate::base::source::{Error, ErrorKind};
use crate::format::smtlib::{Context, OpenScript};
use crate::query::wording::listed;
use crate::solve::frames::{self, Points};
use crate::solve::{Solved, Verdict};
use num_bigint::BigInt;

const WORK_FOR_FRAMES: u64 = 500 * MILLISECOND;
const MAX_INSTANCES: usize = 256;
/// For all instances, and for one.
const WORK_FOR_INSTANCES: [u64; 2] = [3000 * MILLISECOND, 500 * MILLISECOND];

pub fn check_sat(context: &Context, text: &str, config: &Config, budget: &Budget) -> Result<CheckSat, Error> {
    let script = OpenScript::read(context, text, budget)?;
    // A proof about all widths rests on the integers, which no checker sees.
    let refuted =
        || CheckSat::of(Solved { is_uncertifiable: true, ..Solved::by(Engine::Integers, Verdict::PROVED) });
    let Some(region) = script.region(budget)? else { return Ok(refuted()) };
    let (system, _) = script.equations(region.clone());
    let frames = frames::solve(system, &[], frames::MAX_FRAMES, &budget.slice(WORK_FOR_FRAMES))?;
    let mut regions: Vec<_> = frames.found.into_iter().map(|frame| frame.region).collect();
    // Within the fragment, every width of a frame has a model.
    if !frames.is_complete && (regions.is_empty() || script.outside.is_some()) {
        regions = vec![region];
    }
    let (mut points, work) =
        (Points::new(regions, script.unknowns.len()), budget.slice(WORK_FOR_INSTANCES[0]));
    let (mut tried, mut are_all_refuted) = (Vec::new(), true);
    for _ in 0..MAX_INSTANCES {
        let point = match points.next(&work) {
            Ok(Some(point)) => point,
            Ok(None) if are_all_refuted => return Ok(refuted()),
            Err(Stop::Timeout) if tried.is_empty() => return Err(Stop::Timeout.into()),
            _ => break,
        };
        let search = script.instance(&point, text, &work).and_then(|mut instance| {
            let mut found = CheckSat::find(
                (&mut instance, &mut Solver::default()),
                Vec::new(),
                config,
                &work.slice(WORK_FOR_INSTANCES[1]),
            )?;
            found.instance = Some(Box::new(instance));
            Ok(found)
        });
        match search {
            Ok(found) if matches!(found.solved.verdict, Verdict::Witness(_)) => return Ok(found),
            Ok(found) if found.solved.verdict.is_proved() => tried.push(point),
            Err(error) if !matches!(error.kind, ErrorKind::Limit | ErrorKind::Work | ErrorKind::Timeout) => {
                return Err(error);
            }
            _ => are_all_refuted = false,
        }
    }
    Ok(CheckSat::unknown(Error::of_kind(ErrorKind::Work, reason(&script.unknowns, &tried)), &config.search))
}

fn reason(unknowns: &[String], tried: &[Vec<BigInt>]) -> String {
    if tried.is_empty() {
        return "no widths could be decided".into();
    }
    let range = |(at, name): (usize, &String)| {
        let values = tried.iter().map(|point| &point[at]);
        Some(format!("{name} from {} to {}", values.clone().min()?, values.max()?))
    };
    let declared = unknowns.iter().enumerate().filter(|(_, name)| !name.starts_with('('));
    format!(
        "no method decides this for all widths; there is no model at the {} that were tried, with {}",
        tried.len(),
        listed(declared.filter_map(range))
    )
}
