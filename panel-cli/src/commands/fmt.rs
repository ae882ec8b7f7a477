//! `panel fmt`

use std::path::PathBuf;

use panel_compiler::__internal::checks::analyse;
use panel_compiler::__internal::files::write_whole;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};
use panel_compiler::__internal::syntax::{format, upgrade};

use crate::batch;
use crate::console::{Failure, Outcome, rendered};

pub(super) fn run(specs: &[PathBuf], check: bool, upgrades: bool) -> Outcome {
    let totals = batch::run(&batch::expand(specs, Some("panel"))?, |path, report| {
        let name = batch::name(path);
        let bytes = batch::read(path, MAX_SPEC_BYTES)?;
        let mut source = Source::new(&name, &bytes)?;
        if upgrades {
            source.text = upgrade(&source)?;
        }
        let text = format(&source)?;
        // Padding can push a spec over a limit, and then the file is better left as it is.
        let result = Source::new(&name, text.as_bytes())?;
        format(&result)?;
        if upgrades && !check {
            report.stderr.extend(rendered(analyse(&result).1.iter().map(|found| (&result, found))));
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
        match (check, batch::is_stdin(path)) {
            (true, _) => {}
            (false, true) => report.stdout = text.into(),
            (false, false) => write_whole(path, text.as_bytes(), true)?,
        }
        Ok(())
    })?;
    Ok(totals.status)
}
