//! `panel check`

use std::path::PathBuf;

use panel_compiler::__internal::source::MAX_SPEC_BYTES;
use panel_compiler::Spec;

use crate::args::MessageFormat;
use crate::batch;
use crate::console::{Outcome, Status, counted, tell};
use crate::report::messages_json;

pub(super) fn run(specs: &[PathBuf], format: MessageFormat) -> Outcome {
    let files = batch::expand(specs, Some("panel"))?;
    let totals = batch::run(&files, |path, report| {
        let Err(error) = Spec::compile(&batch::name(path), &batch::read(path, MAX_SPEC_BYTES)?)
        else {
            return Ok(());
        };
        if format == MessageFormat::Human {
            return Err(error.into());
        }
        report.stdout = messages_json(error.diagnostics()).into();
        report.status = Status::WrongInput;
        Ok(())
    })?;
    if format == MessageFormat::Human {
        tell(&format!("checked {}: {} failed", counted(files.len(), "spec"), totals.failed));
    }
    Ok(totals.status)
}
