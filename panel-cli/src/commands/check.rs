//! `panel check`

use std::path::PathBuf;

use panel_compiler::__internal::source::MAX_SPEC_BYTES;
use panel_compiler::Spec;

use crate::args::MessageFormat;
use crate::batch;
use crate::console::{Outcome, Status, counted, rendered, tell};
use crate::report::messages_json;

pub(super) fn run(specs: &[PathBuf], format: MessageFormat) -> Outcome {
    let files = batch::expand(specs, Some("panel"))?;
    let totals = batch::run(&files, |path, report| {
        match (Spec::compile(&batch::name(path), &batch::read(path, MAX_SPEC_BYTES)?), format) {
            (Ok(spec), MessageFormat::Human) => report.stderr.extend(rendered(spec.diagnostics())),
            (Ok(spec), MessageFormat::Json) => {
                report.stdout = messages_json(spec.diagnostics()).into();
            }
            (Err(error), MessageFormat::Human) => return Err(error.into()),
            (Err(error), MessageFormat::Json) => {
                report.stdout = messages_json(error.diagnostics()).into();
                report.status = Status::WrongInput;
            }
        }
        Ok(())
    })?;
    if format == MessageFormat::Human {
        let warned = if totals.warned > 0 {
            format!(", {} with warnings", totals.warned)
        } else {
            String::new()
        };
        tell(&format!(
            "checked {}: {} failed{warned}",
            counted(files.len(), "spec"),
            totals.failed
        ));
    }
    Ok(totals.status)
}
