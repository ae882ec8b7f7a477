//! `panel trace`

use std::fs::File;
use std::io::{self, Seek};
use std::path::Path;

use crate::args::{MessageFormat, Trace};
use crate::batch;
use crate::capture::{self, Problem, Settings, Verdict};
use crate::console::{Failure, Outcome, Status};
use crate::report;

/// Opens the capture so that it can be read twice. What comes from a pipe is kept in a temporary file.
fn open(path: &Path) -> Result<File, Problem> {
    let source: Box<dyn io::Read> = if batch::is_stdin(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            return Ok(file);
        }
        Box::new(file)
    };
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut capture::Text::new(source)?, &mut copy)?;
    copy.rewind()?;
    Ok(copy)
}

pub(super) fn run(args: &Trace) -> Outcome {
    let (spec, name) = (batch::open_spec(&args.spec)?, batch::name(&args.capture));
    let model = spec.model();
    if model.power.rows.is_empty() {
        return Err(Failure::wrong_input(&format!(
            "{} has no `power` rows to judge a capture by",
            batch::name(&args.spec)
        )));
    }
    let settings = Settings { map: &args.map, rate: args.rate };
    let recording = open(&args.capture)
        .and_then(|file| capture::read(file, model, &settings))
        .map_err(|problem| match problem {
            Problem::Io(cause) => batch::unreadable(&args.capture, &cause),
            Problem::Usage(why) => Failure::trouble(&format!("{name}: {why}")),
            Problem::Content(why) => Failure::wrong_input(&format!("{name}: {why}")),
        })?;
    let cycles = capture::judge(model, &recording);
    let (ending, text) = match (args.html, args.messages.message_format) {
        (true, _) => (".html", report::trace_page(model, &name, &recording, &cycles)),
        (false, MessageFormat::Json) => (".json", report::trace_json(model, &recording, &cycles)),
        (false, MessageFormat::Human) => (".txt", report::trace_text(model, &recording, &cycles)),
    };
    batch::write_result(args.output.as_deref(), &args.capture, ending, &text)?;
    let passed = capture::count(&cycles, Verdict::Passed) > 0
        && capture::count(&cycles, Verdict::Failed) == 0;
    Ok(if passed { Status::Fine } else { Status::WrongInput })
}
