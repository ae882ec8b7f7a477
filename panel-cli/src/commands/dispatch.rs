//! From the arguments to a command, and from its outcome to the exit status.

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::{build, check, compare, explain, fit, fmt, import, show, trace, verify};
use crate::args::{Cli, Command};
use crate::console::{Failure, Status, print, tell};

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Check { specs, datasheet, review, ocr, messages } => check::run(
            &specs,
            datasheet.as_deref(),
            review.as_deref(),
            ocr,
            messages.message_format,
        ),
        Command::ReadPdf { pages, side } => crate::pdf::work(&pages, side)
            .map(|()| Status::Fine)
            .map_err(|cause| Failure::trouble(&cause.to_string())),
        Command::Build(args) => build::run(args),
        Command::Import(args) => import::run(&args),
        Command::Show { spec, html, output, force } => {
            show::run(&spec, html, output.as_deref(), force)
        }
        Command::Fit(args) => fit::run(&args),
        Command::Compare { old, new } => compare::run(&old, &new),
        Command::Verify(args) => verify::run(&args),
        Command::Trace(args) => trace::run(&args),
        Command::Fmt { specs, check, upgrade, force } => fmt::run(&specs, check, upgrade, force),
        Command::Lsp { .. } => crate::lsp::serve(),
        Command::Explain { check } => explain::run(&check),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "panel", &mut script);
            print(script).map(|()| Status::Fine)
        }
    };
    let status = outcome.unwrap_or_else(|failure| {
        tell(&failure.text);
        failure.status
    });
    ExitCode::from(status as u8)
}
