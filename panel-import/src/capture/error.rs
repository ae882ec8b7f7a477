//! Why a capture cannot be read.

use std::io;

/// Why a capture cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum CaptureError {
    /// The system cannot read the file.
    #[error(transparent)]
    Io(io::Error),
    /// The bytes are not lines of text.
    #[error(transparent)]
    NotText(io::Error),
    /// The file is neither VCD nor CSV.
    #[error(
        "there are no samples: this is no VCD file, and no row of numbers is among its first \
         {searched} lines"
    )]
    NoSamples {
        /// How many lines may stand before the first sample.
        searched: usize,
    },
    /// The time column names a unit that is not one of time.
    #[error("the unit of `{heading}` is not s, ms, us, ns or ps")]
    UnknownTimeUnit {
        /// The column's heading.
        heading: String,
    },
    /// Neither the file nor the user says when the samples were taken.
    #[error("the file has no time column and no sample rate; pass --rate")]
    NoTimes,
    /// The times could be in any unit.
    #[error(
        "the times are whole numbers without a unit, which is ambiguous; pass --time-unit s, ms, \
         us or ns"
    )]
    AmbiguousTimes,
    /// The CSV parser gave up.
    #[error("{0:?}")]
    CsvSyntax(csv::ErrorKind),
    /// A row of a CSV file is wrong.
    #[error("line {line}: {fault}")]
    Csv {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        fault: CsvFault,
    },
    /// A line of a VCD file is wrong.
    #[error("line {line}: {fault}")]
    Vcd {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        fault: VcdFault,
    },
    /// A VCD file ends in its header.
    #[error("the VCD file ends before `$enddefinitions`")]
    UnfinishedHeader,
}

impl CaptureError {
    /// Whether the file may be sound, and the user has to say more about it.
    pub fn is_usage(&self) -> bool {
        matches!(self, Self::NoTimes | Self::AmbiguousTimes)
    }
}

impl From<io::Error> for CaptureError {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => Self::NotText(error),
            _ => Self::Io(error),
        }
    }
}

impl From<csv::Error> for CaptureError {
    fn from(error: csv::Error) -> Self {
        match error.into_kind() {
            csv::ErrorKind::Io(cause) => cause.into(),
            other => Self::CsvSyntax(other),
        }
    }
}

/// What is wrong with a row of a CSV file.
#[derive(Debug, thiserror::Error)]
pub enum CsvFault {
    /// The row ends before a column that is needed.
    #[error("there are {found} columns, not {expected}")]
    TooFewColumns {
        /// The columns of this row.
        found: usize,
        /// The columns of the first row.
        expected: usize,
    },
    /// A comma splits a quoted cell.
    #[error(
        "a quoted number has a comma in it; export without thousands separators, and with \
         decimal points or semicolons"
    )]
    QuotedComma,
    /// A cell that is needed is empty.
    #[error("column {column} is empty")]
    EmptyCell {
        /// Its column, counted from 1.
        column: usize,
    },
    /// A cell holds something other than a number.
    #[error("`{cell}` is not a number")]
    NotANumber {
        /// The start of the cell.
        cell: String,
    },
    /// The time is before that of the row above, or too far from zero.
    #[error("time runs backwards, or beyond 30 years")]
    TimeOutOfOrder,
}

/// What is wrong with a line of a VCD file.
#[derive(Debug, thiserror::Error)]
pub enum VcdFault {
    /// `$timescale` cannot be read.
    #[error("`$timescale` needs a number and a unit of time")]
    BadTimescale,
    /// `$var` cannot be read.
    #[error("`$var` needs a kind, a size, a code and a name")]
    BadVariable,
    /// The header is too large to keep.
    #[error("the variables' names take more than 16 MiB; dump only the panel's signals")]
    TooManyNames,
    /// A command is too large to keep.
    #[error("a command is longer than 1 MiB")]
    LongCommand,
    /// A time has no unit.
    #[error("there is no `$timescale` before the first time")]
    NoTimescale,
    /// What follows `#` is not a count of ticks.
    #[error("`#{ticks}` is not a time")]
    NotATime {
        /// What follows `#`.
        ticks: String,
    },
    /// A time is before the one above it.
    #[error("time runs backwards")]
    TimeOutOfOrder,
    /// What follows `r` is not a number.
    #[error("`{value}` is not a real value")]
    NotAReal {
        /// The value, with its `r`.
        value: String,
    },
    /// What follows `b` is not levels.
    #[error("`{value}` is not a vector of levels")]
    NotAVector {
        /// The value, with its `b`.
        value: String,
    },
    /// A word has no meaning in a dump.
    #[error("`{word}` is no command, time or value")]
    UnknownWord {
        /// The start of the word.
        word: String,
    },
    /// The file is cut short.
    #[error("the VCD file ends inside a command or a value")]
    CutShort,
}
