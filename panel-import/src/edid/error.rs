//! Why an EDID cannot be taken from a file.

use panel_core::edid::Error;

/// Where a base block has its version.
pub(super) const VERSION: usize = 18;

/// Why the bytes of an EDID cannot be read from a file.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum DumpError {
    #[error("line {line} is not a sound Intel HEX record: {cause}")]
    BadRecord { line: usize, cause: ihex::ReaderError },
    #[error("line {line} overlaps another record, or lies far from the rest")]
    MisplacedRecord { line: usize },
    #[error("line {line} has `{word}`, which is not hex; is it `{meant}`?")]
    Misread { line: usize, word: String, meant: String },
    #[error(transparent)]
    Table(Box<dyn std::error::Error + Send + Sync>),
    #[error(
        "there is no EDID: every byte is FF, so the EEPROM is blank, or nothing answered on the bus"
    )]
    AllOnes,
    #[error("there is no EDID: every byte is 00, so the EEPROM is blank, or the bus is held low")]
    AllZeros,
}

/// Why bytes that start like an EDID are not a valid one.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum InvalidEdid {
    #[error(
        "the EDID's bytes are shifted: its version is at offset {version_at}, not {VERSION}, so \
         the read {} a byte; read it again",
        if *.version_at > VERSION { "repeated" } else { "lost" }
    )]
    Shifted { version_at: usize },
    #[error("{0}; the base block cannot be repaired")]
    ShortBaseBlock(Error),
    #[error(
        "the EDID is truncated or has stray bytes, and its base block has a wrong checksum; check \
         the input, or pass --repair"
    )]
    TruncatedAndDamaged,
    #[error("{0}; pass --repair to keep its whole blocks")]
    Truncated(Error),
    #[error("{0}; pass --repair to recompute it")]
    Damaged(Error),
    #[error(transparent)]
    BeyondRepair(Error),
}
