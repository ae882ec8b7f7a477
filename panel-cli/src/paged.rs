//! The datasheets that have pages: PDFs and, with `--ocr`, pictures.

use base64::prelude::{BASE64_STANDARD, Engine};
use panel_datasheet::page::Page;
use panel_datasheet::{MAX_PDF_BYTES, Sheet, is_pdf, is_picture};

use crate::console::{Failure, Outcome};
use crate::pdf;

/// Whether `bytes` are such a file.
pub(crate) fn is_paged(bytes: &[u8]) -> bool {
    is_pdf(bytes) || is_picture(bytes)
}

/// The datasheet in the file called `name`, and its pages.
pub(crate) fn read(name: &str, bytes: &[u8], ocr: bool) -> Outcome<(Sheet, Vec<Page>)> {
    let refusal = |why: &dyn std::fmt::Display| Failure::wrong_input(&format!("{name}: {why}"));
    match (ocr, is_picture(bytes)) {
        (false, false) => pdf::read(bytes).map_err(|why| refusal(&why)),
        (false, true) => Err(refusal(&"this is a picture; pass --ocr to read its tables")),
        (true, true) if bytes.len() > MAX_PDF_BYTES => {
            Err(refusal(&"this picture is longer than 64 MiB, the most that is read"))
        }
        #[cfg(feature = "ocr")]
        (true, _) => crate::ocr::read(name, bytes),
        #[cfg(not(feature = "ocr"))]
        (true, _) => Err(Failure::trouble("this build of panel lacks the feature `ocr`")),
    }
}

/// An image of each of these pages, in base64. A picture is its own only page.
pub(crate) fn images(bytes: &[u8], numbers: &[usize]) -> Result<Vec<String>, pdf::Error> {
    if is_picture(bytes) {
        Ok(numbers.iter().map(|_| BASE64_STANDARD.encode(bytes)).collect())
    } else {
        pdf::images(bytes, numbers)
    }
}
