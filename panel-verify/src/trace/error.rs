//! Why a capture cannot be held against a spec.

use std::io;

use panel_import::capture::CaptureError;

/// Why a capture cannot be held against a spec.
#[derive(Debug, thiserror::Error)]
pub enum TraceError {
    /// The file cannot be read as a capture.
    #[error(transparent)]
    Capture(#[from] CaptureError),
    /// Two columns of a CSV file have the wanted name.
    #[error(
        "`{name}` is ambiguous: columns {first} and {second} have that name; map one by its \
         number, as in --map {first}=SIGNAL"
    )]
    AmbiguousColumn {
        /// The wanted name.
        name: String,
        /// One column, counted from 1.
        first: usize,
        /// The other.
        second: usize,
    },
    /// Two variables of a VCD file fit the wanted name equally well.
    #[error("`{name}` is ambiguous: it may be `{first}` or `{second}`; map one by its whole name")]
    AmbiguousVariable {
        /// The wanted name.
        name: String,
        /// The whole name of one variable.
        first: String,
        /// That of the other.
        second: String,
    },
    /// The user names a channel that the file lacks.
    #[error("there is no channel `{name}`; the channels are `{}`", .channels.join("`, `"))]
    NoSuchChannel {
        /// The name that the user gave.
        name: String,
        /// The first of the file's channels.
        channels: Vec<String>,
    },
    /// The user names a signal that the spec lacks.
    #[error("the power table has no signal `{name}`; {suggestion}")]
    NoSuchSignal {
        /// The name that the user gave.
        name: String,
        /// What may have been meant.
        suggestion: String,
    },
    /// The user maps a channel or a signal a second time.
    #[error("--map names `{channel}` or `{signal}` twice")]
    MappedTwice {
        /// The channel of the second mapping.
        channel: String,
        /// Its signal.
        signal: String,
    },
    /// No channel shows any signal.
    #[error(
        "no channel is named after a signal, so nothing is measured; the channels are `{}`; \
         pass --map CHANNEL=SIGNAL for `{}`",
        .channels.join("`, `"),
        .signals.join("`, `")
    )]
    NothingMapped {
        /// The first of the file's channels.
        channels: Vec<String>,
        /// The signals of the power table.
        signals: Vec<String>,
    },
    /// A channel has too many edges to keep.
    #[error(
        "channel `{channel}` switches more than 100,000 times; is it mapped to the right signal?"
    )]
    TooManyEdges {
        /// The channel's name.
        channel: String,
    },
}

impl TraceError {
    /// Whether the file may be sound, and what the user says about it is wrong or not enough.
    pub fn is_usage(&self) -> bool {
        match self {
            Self::Capture(error) => error.is_usage(),
            Self::AmbiguousColumn { .. }
            | Self::AmbiguousVariable { .. }
            | Self::NoSuchChannel { .. }
            | Self::NoSuchSignal { .. }
            | Self::MappedTwice { .. } => true,
            Self::NothingMapped { .. } | Self::TooManyEdges { .. } => false,
        }
    }
}

impl From<io::Error> for TraceError {
    fn from(error: io::Error) -> Self {
        Self::Capture(error.into())
    }
}
