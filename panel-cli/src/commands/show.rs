//! `panel show`

use std::path::Path;

use crate::batch;
use crate::console::{Outcome, Status};
use crate::guard::Guard;
use crate::report;

pub(super) fn run(path: &Path, html: bool, output: Option<&Path>, force: bool) -> Outcome {
    let spec = batch::open_spec(path)?;
    let (ending, text) = if html {
        (".html", report::spec_page(spec.model()))
    } else {
        (".txt", report::summary(spec.model()))
    };
    batch::write_result(output, &Guard::new([path], force), path, ending, &text)
        .map(|()| Status::Fine)
}
