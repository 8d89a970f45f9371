//! The short help, the manual page and the shells' completions.

use super::outcome::{Failure, Outcome, Status};
use super::output;
use clap::Command;
use clap_complete::Shell;
use std::path::PathBuf;

/// `-h` shows only these flags of a command that has very many. `--help` shows all, by topic.
const EVERYDAY_FLAGS: [&str; 18] = [
    "sample",
    "output",
    "units",
    "plate",
    "plates",
    "spacing",
    "edge",
    "quantity",
    "rotation",
    "material",
    "thickness",
    "time",
    "machine",
    "post",
    "tabs",
    "common-line",
    "restart",
    "json",
];
const MOST_FLAGS_IN_SHORT_HELP: usize = 25;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print the completions for this shell
    #[arg(value_name = "SHELL", required_unless_present = "man_pages")]
    shell: Option<Shell>,
    /// Write a man page for each command into this folder
    #[arg(long, value_name = "FOLDER")]
    man_pages: Option<PathBuf>,
}

pub(super) fn with_short_help(program: Command) -> Command {
    program.mut_subcommands(|command| {
        if command.get_arguments().count() <= MOST_FLAGS_IN_SHORT_HELP {
            return command;
        }
        command.mut_args(|flag| {
            let is_rare = flag.get_long().is_some_and(|name| !EVERYDAY_FLAGS.contains(&name));
            flag.hide_short_help(is_rare)
        })
    })
}

pub(super) fn run(arguments: &Arguments, mut program: Command) -> Outcome {
    if let Some(shell) = arguments.shell {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut program, "nestwright", &mut script);
        output::say(String::from_utf8_lossy(&script));
    }
    if let Some(folder) = &arguments.man_pages {
        let written = std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(program, folder));
        written.map_err(|error| Failure::new(format!("{}: {error}", folder.display())))?;
    }
    Ok(Status::Done)
}
