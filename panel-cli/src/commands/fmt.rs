//! `panel fmt`

use std::path::PathBuf;

use panel_compiler::__internal::files::write_whole;
use panel_compiler::__internal::source::{MAX_SPEC_BYTES, Source};

use crate::batch;
use crate::console::{Failure, Outcome};
use panel_compiler::__internal::syntax::format;

pub(super) fn run(specs: &[PathBuf], check: bool) -> Outcome {
    let totals = batch::run(&batch::expand(specs, Some("panel"))?, |path, report| {
        let name = batch::name(path);
        let bytes = batch::read(path, MAX_SPEC_BYTES)?;
        let text = format(&Source::new(&name, &bytes)?)?;
        // Padding can push a spec over a limit, and then the file is better left as it is.
        format(&Source::new(&name, text.as_bytes())?)?;
        if check && text.as_bytes() != bytes {
            let line = text
                .split('\n')
                .zip(bytes.split(|&byte| byte == b'\n'))
                .take_while(|(new, old)| new.as_bytes() == *old)
                .count()
                + 1;
            return Err(Failure::wrong_input(&format!(
                "{name}:{line}: not formatted; run `panel fmt`"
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
