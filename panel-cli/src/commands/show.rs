//! `panel show`

use std::path::Path;

use crate::console::{Outcome, Status};
use crate::guard::Guard;
use crate::{batch, chips, report};

pub(super) fn run(path: &Path, html: bool, output: Option<&Path>, force: bool) -> Outcome {
    let text = if let Some(chip) = chips::named(path)? {
        report::chip_summary(&chip, html)
    } else {
        let spec = batch::open_spec(path)?;
        if html { report::spec_page(spec.model()) } else { report::summary(spec.model()) }
    };
    let ending = if html { ".html" } else { ".txt" };
    batch::write_result(output, &Guard::new([path], force), path, ending, &text)
        .map(|()| Status::Fine)
}
