//! Links and grading.

mod gradescope;
mod marks;

use std::path::Path;

use super::arguments::{Arguments, Grade};
use super::console::{Console, Exit, print};
use super::diagnostic::one_line;
use super::input::Input;
use super::parallel;
use crate::base::limits::Budget;
use crate::base::options::{Config, Format};
use crate::base::source::{Error, Project, Source, Span};
use crate::format;
use crate::report::{Remark, Report};
use crate::shell::exercise::Exercise;
use crate::shell::library::Options;
use crate::shell::link::Link;
use marks::Marked;

/// For each task, so that one answer cannot hold up a class.
const DEFAULT_SECONDS: f64 = 10.0;

/// Exits with 0 if every answer is correct, with 2 if the exercise is faulty, and else with 1.
pub fn grade(asked: &Grade, config: &Config, arguments: &Arguments, console: &Console) -> Exit {
    let (claim, config) = read_claim(&asked.exercise, config)?;
    let exercise = match Exercise::new(&claim.text, &config) {
        Ok(exercise) => exercise,
        Err(error) => return console.fail(error, &claim),
    };
    let mut answers: Vec<(String, Result<Input, Error>)> =
        asked.answers.iter().map(|path| (path.display().to_string(), Input::of_file(path))).collect();
    answers.extend(arguments.text.iter().map(|text| ("<expression>".into(), Input::read(None, Some(text)))));

    if let Some(site) = &arguments.dump.link {
        if answers.len() > 1 {
            return Err(Error::new("a link holds one answer to start from"));
        }
        let source = answers.pop().map(|(_, input)| input).transpose()?.unwrap_or_default().text;
        let options = link_options(&config, exercise.project, &claim.name);
        let exercise = Link { source, claim: Some(claim.text), options, ..Link::default() };
        return print(link(&exercise, site.as_deref())?).map(|()| 0);
    }
    if answers.is_empty() {
        return Err(Error::new("name the files to grade after the exercise"));
    }
    if asked.gradescope.is_some() && answers.len() > 1 {
        return Err(Error::new("`--gradescope` writes the marks of one student, so it takes one answer"));
    }
    warn(&exercise, &claim, console);
    let all = match mark_all(&exercise, &answers) {
        Ok(all) => all,
        Err(error) => return console.fail(error, &claim),
    };
    if let Some(path) = &asked.gradescope {
        let name = Path::new(&claim.name).file_stem().unwrap_or_default().to_string_lossy();
        gradescope::write(path, &all[0].grade, &name)?;
    }
    marks::print_all(&all, console.flags.json)?;
    Ok(u8::from(!all.iter().all(|marked| marked.grade.correct)))
}

fn warn(exercise: &Exercise, claim: &Input, console: &Console) {
    let source = Source::new(&claim.text);
    let remark = |(span, message): (Span, String)| Remark::at(span, &source, message);
    let warnings = exercise.warnings().map(remark).collect();
    console.complain_of(&Report { warnings, ..Report::default() }, claim);
}

/// A late answer may show a fault of the exercise, and then none gets a mark. A file that could not be read is refused.
fn mark_all(exercise: &Exercise, answers: &[(String, Result<Input, Error>)]) -> Result<Vec<Marked>, Error> {
    let mark = |(file, answer): &(String, Result<Input, Error>)| {
        let grade = match answer {
            Ok(answer) => {
                exercise.grade(&answer.text, |seconds| Budget::new(seconds.or(Some(DEFAULT_SECONDS))))
            }
            Err(unreadable) => Ok(exercise.refuse(unreadable)),
        };
        grade.map(|grade| Marked::new(file.clone(), grade)).map_err(|error| {
            let message = format!("{} (found with the answer {})", error.message, one_line(file));
            Error { message, ..error }
        })
    };
    let mut all = Vec::new();
    parallel::for_each(answers, mark, |marked| marked.map(|marked| all.push(marked)))?;
    Ok(all)
}

/// A link brings its own options, though `--timeout` still holds.
fn read_claim(exercise: &Path, config: &Config) -> Result<(Input, Config), Error> {
    let Some(address) = exercise.to_str().filter(|text| text.contains('#') && !exercise.exists()) else {
        let claim = Input::of_file(exercise)?;
        let project = Project { name: Some(claim.name.clone()), ..Project::clone(&config.project) };
        let mut config = Config { project: project.into(), ..config.clone() };
        let promised = format::of_extension(exercise).filter(|&format| format == Format::Logic);
        config.question.format = config.question.format.or(promised);
        return Ok((claim, config));
    };
    let link = Link::decode(address)?;
    let claim = link.claim.ok_or_else(|| Error::new("this link is not an exercise"))?;
    let timeout = config.search.timeout.or(link.options.timeout);
    Ok((Input::new("<claim>", claim), Options { timeout, ..link.options }.config()))
}

/// The main text's path goes into a link only where other files are found by it.
pub fn link_options(config: &Config, project: Project, path: &str) -> Options {
    let name = (!project.files.is_empty()).then(|| project.name.clone().unwrap_or(path.into()));
    Options::of(&Config { project: Project { name, ..project }.into(), ..config.clone() })
}

/// The line that `--link` prints.
pub fn link(link: &Link, site: Option<&str>) -> Result<String, Error> {
    let page = if link.claim.is_some() { "embed.html" } else { "index.html" };
    let address = match site.map(|site| site.split('#').next().unwrap_or(site)) {
        None => page.to_owned(),
        Some(site) if site.contains('?') || site.ends_with(".html") => site.to_owned(),
        Some(folder) => format!("{}/{page}", folder.trim_end_matches('/')),
    };
    Ok(format!("{address}#{}\n", link.encode()?))
}
