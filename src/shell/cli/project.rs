//! The flags that a compiler has too: `-I`, `-D` and `-U`, and `--with`.

use super::disk;
use crate::base::source::{Disk, Project};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, Error, FromArgMatches};

pub struct ProjectFlags(pub Project);

impl FromArgMatches for ProjectFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<ProjectFlags, Error> {
        let values = |id| matches.get_many::<String>(id).into_iter().flatten().cloned();
        let numbered = |id| matches.indices_of(id).into_iter().flatten().zip(values(id));
        // A project undefines before it defines, so a `-D` that a later `-U` undoes is left out.
        let stands = |(at, definition): &(usize, String)| {
            let name = definition.split(['=', '(']).next();
            !numbered("undefine").any(|(later, undone)| later > *at && name == Some(&undone))
        };
        Ok(ProjectFlags(Project {
            include: values("include").collect(),
            define: numbered("define").filter(stands).map(|(_, definition)| definition).collect(),
            undefine: values("undefine").collect(),
            with: values("with").collect(),
            disk: Some(Disk(disk::read)),
            ..Project::default()
        }))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        ProjectFlags::from_arg_matches(matches).map(|read| *self = read)
    }
}

impl Args for ProjectFlags {
    fn augment_args(command: Command) -> Command {
        let flag = |id, value, help| {
            Arg::new(id).value_name(value).help(help).action(ArgAction::Append).global(true)
        };
        command.args([
            flag("include", "DIR", "Look for headers in this folder too").short('I'),
            flag("define", "NAME[=VALUE]", "Define a macro, by default as 1").short('D'),
            flag("undefine", "NAME", "Undefine a macro").short('U'),
            flag("with", "FILE", "Another translation unit of the same program").long("with"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        ProjectFlags::augment_args(command)
    }
}
