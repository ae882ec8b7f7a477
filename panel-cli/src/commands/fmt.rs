//! `panel fmt`

use std::path::PathBuf;

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::syntax::{format, upgrade};

use crate::batch;
use crate::console::{Failure, Outcome, Status, rendered};
use crate::guard::Edited;

pub(super) fn run(specs: &[PathBuf], check: bool, upgrades: bool, force: bool) -> Outcome {
    let totals = batch::run(&batch::expand(specs, Some("panel"))?, |path, report| {
        let name = batch::name(path);
        let bytes = batch::read(path, MAX_SPEC_BYTES)?;
        let mut source = Source::new(&name, &bytes)?;
        let edited = Edited::new(path, &bytes, force)?;
        if upgrades {
            source.text = upgrade(&source)?;
        }
        let text = format(&source)?;
        // Padding can push a spec over a limit, and then the file is better left as it is.
        let result = Source::new(&name, text.as_bytes())?;
        format(&result)?;
        if upgrades && !check {
            let (_, findings) = analyse(&result);
            report.stderr.extend(rendered(findings.iter().map(|found| (&result, found))));
            if findings.iter().any(|found| !found.is_warning) {
                report.status = Status::WrongInput;
            }
        }
        if check && text.as_bytes() != bytes {
            let line = text
                .split('\n')
                .zip(bytes.split(|&byte| byte == b'\n'))
                .take_while(|(new, old)| new.as_bytes() == *old)
                .count()
                + 1;
            return Err(Failure::wrong_input(&format!(
                "{name}:{line}: not formatted; run `panel fmt{}`",
                if upgrades { " --upgrade" } else { "" }
            )));
        }
        if !check {
            edited.save(&text, &mut report.stdout)?;
        }
        Ok(())
    })?;
    Ok(totals.status)
}
