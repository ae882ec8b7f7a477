//! Why a datasheet, or a part of one, cannot be read.

use serde::{Deserialize, Serialize};

use crate::pages::file::MAX_PAGES;

/// Why a PDF gives no pages. It can be serialized, because PDFs are read in a separate process.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its message")]
pub enum PdfError {
    #[error("this PDF is truncated: it has no end mark; download it again")]
    Truncated,
    #[error("this PDF has more than {MAX_PAGES} pages, the most that import reads")]
    TooManyPages,
    #[error("this PDF is locked with a password; save a copy without it")]
    Locked,
    #[error("this PDF is damaged, and cannot be opened")]
    Damaged,
    #[error("there is no page {0}")]
    NoSuchPage(usize),
    #[error("page {page} cannot be drawn: {cause}")]
    NotDrawn { page: usize, cause: String },
    #[error("this build of panel lacks the feature `pdf`")]
    FeatureOff,
}

/// Why the pages of a PDF give no datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its message")]
pub enum SheetError {
    #[error(
        "this PDF's fonts do not say which letters they draw, so it has no usable text, like a \
         scan; pass --ocr, or ask the maker for another copy"
    )]
    UnknownLetters,
    #[error(
        "this PDF is a scan: its pages are pictures, with no text to read; pass --ocr, or ask \
         the maker for the original"
    )]
    Scan,
    #[error(
        "this PDF does not look like a display panel's datasheet: it has no table with a \
         resolution, an active area or a backlight"
    )]
    NoPanel,
    #[error(
        "this is the datasheet of a driver IC, and not of a panel; import the module's datasheet, \
         and name the IC in its `chip` row"
    )]
    DriverChip,
}

/// What is wrong with a datasheet's EDID table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EdidTableError {
    /// These addresses have no row.
    #[error("the EDID table has no readable row for these addresses: {}", in_hex(.0))]
    MissingRows(Vec<usize>),
    /// Every byte was read, but they are no EDID.
    #[error("in the EDID table, {cause}; {}", advice(.doubtful))]
    Invalid {
        /// What is wrong with the bytes.
        cause: panel_core::edid::Error,
        /// The addresses whose hex and binary columns disagree.
        doubtful: Vec<usize>,
    },
}

fn in_hex(addresses: &[usize]) -> String {
    const MOST_SHOWN: usize = 32;
    let shown = addresses.iter().take(MOST_SHOWN).map(|address| format!("{address:02X}"));
    shown.collect::<Vec<_>>().join(", ")
}

fn advice(doubtful: &[usize]) -> String {
    if doubtful.is_empty() {
        "compare the text with the PDF".into()
    } else {
        format!("the hex and binary columns disagree at {}", in_hex(doubtful))
    }
}
