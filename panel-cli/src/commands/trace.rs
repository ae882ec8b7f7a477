//! `panel trace`

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use panel_import::capture::CaptureError;
use panel_verify::Verdict;
use panel_verify::trace::{self, Settings, TraceError};

use crate::args::{MessageFormat, Trace};
use crate::batch;
use crate::console::{Failure, Outcome, Status};
use crate::guard::Guard;
use crate::report;

/// A pipe that can be read again, because what passes through is kept in a temporary file.
struct Spool {
    /// `None` once it is replayed.
    pipe: Option<Box<dyn Read>>,
    copy: File,
}

impl Read for Spool {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(pipe) = &mut self.pipe else { return self.copy.read(buffer) };
        let len = pipe.read(buffer)?;
        self.copy.write_all(&buffer[..len]).map(|()| len)
    }
}

impl Seek for Spool {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.pipe = None;
        self.copy.seek(to)
    }
}

fn open(path: &Path) -> io::Result<Spool> {
    let pipe: Box<dyn Read> = if batch::is_stdin(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path)?;
        if file.metadata()?.is_file() {
            return Ok(Spool { pipe: None, copy: file });
        }
        Box::new(file)
    };
    Ok(Spool { pipe: Some(pipe), copy: tempfile::tempfile()? })
}

pub(super) fn run(args: &Trace) -> Outcome {
    let spec = batch::open_spec(&args.spec)?;
    let name = batch::name(&args.capture);
    let model = spec.model();
    if model.power.rows.is_empty() {
        return Err(Failure::wrong_input(&format!(
            "{} has no `power` rows to judge a capture by",
            batch::name(&args.spec)
        )));
    }
    let settings = Settings {
        map: &args.map,
        rate: args.rate,
        time_unit: args.time_unit,
        attenuation: &args.attenuation,
    };
    let recording = open(&args.capture)
        .map_err(|cause| CaptureError::Io(cause).into())
        .and_then(|file| trace::read(file, model, &settings))
        .map_err(|error| match error {
            TraceError::Capture(CaptureError::Io(cause)) => {
                batch::unreadable(&args.capture, &cause)
            }
            _ if error.is_usage() => Failure::trouble(&format!("{name}: {error}")),
            _ => Failure::wrong_input(&format!("{name}: {error}")),
        })?;
    let cycles = trace::judge(model, &recording);
    let (ending, text) = match (args.html, args.messages.message_format) {
        (true, _) => (".html", report::trace_page(model, &name, &recording, &cycles)),
        (false, MessageFormat::Json) => (".json", report::trace_json(model, &recording, &cycles)),
        (false, MessageFormat::Human) => (".txt", report::trace_text(model, &recording, &cycles)),
    };
    let guard = Guard::new([&args.spec, &args.capture], args.force);
    batch::write_result(args.output.as_deref(), &guard, &args.capture, ending, &text)?;
    let passed =
        trace::count(&cycles, Verdict::Passed) > 0 && trace::count(&cycles, Verdict::Failed) == 0;
    Ok(if passed { Status::Fine } else { Status::WrongInput })
}
