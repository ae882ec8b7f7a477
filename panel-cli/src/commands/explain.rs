//! `panel explain`, which prints a section of the manual.

use crate::console::{Failure, Outcome, Status, print};

const MANUAL: &str = include_str!("../checks.md");

pub(super) fn run(check: &str) -> Outcome {
    let section = MANUAL.split("\n## ").find(|section| section.lines().next() == Some(check));
    let section = section.ok_or_else(|| {
        Failure::trouble(&format!("this build's manual has no section on `{check}`"))
    })?;
    let lines = section.trim_end().lines().filter(|line| !line.starts_with("```"));
    print(lines.flat_map(|line| [line, "\n"]).collect::<String>()).map(|()| Status::Fine)
}
