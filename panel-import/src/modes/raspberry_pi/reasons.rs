//! What can be the matter with a `config.txt`.

use crate::findings::{Place, Remark, Unknown};

/// Why a `config.txt` gives no panel.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum ConfigError {
    #[error("this config.txt has settings of a display in more than {0} sections")]
    TooManySections(usize),
    #[error("this config.txt has no mode: the one in {0} is under `[none]`, which no board reads")]
    UnderNone(Place),
    #[error(
        "this config.txt has no mode that we read: it is in the overlay `{0}`, its parameters or \
         its driver; pass /sys/firmware/fdt or /sys/kernel/debug/dri/*/state of the running board"
    )]
    ModeInOverlay(String),
    #[error(
        "this config.txt has no timings: `{0}` selects a standard mode; pass \
         /sys/kernel/debug/dri/*/state, or the display's EDID"
    )]
    StandardMode(String),
    #[error("this config.txt has no mode, and {0}")]
    Incomplete(String),
    #[error(
        "this looks like a Raspberry Pi's config.txt, but it has no `dpi_timings`, `hdmi_timings`, \
         `vc4-kms-dpi-generic` or `vc4-kms-dsi-generic`"
    )]
    NoMode,
}

/// What is the matter with one setting.
#[derive(Debug, thiserror::Error)]
pub(super) enum Reason {
    #[error(
        "it has {length} characters, and the firmware ignores all past {limit}: `{rest}`; move \
         parameters to `dtparam` lines"
    )]
    LongLine { length: usize, limit: usize, rest: String },
    #[error("the firmware does not take quotes off a value; remove them")]
    Quoted,
    #[error("the names of overlays and parameters are in lower case, and this one is not")]
    UpperCase,

    // The firmware's own modes.
    #[error("it has {0} numbers, and needs 17")]
    NumberCount(usize),
    #[error("interlace and repeated pixels are not read from this form")]
    InterlacedOrRepeated,
    #[error("the offsets of the vertical sync are {0} and {1}, and should be 0")]
    SyncOffsets(i64, i64),
    #[error("it states {stated} frames a second, and its clock gives {real}")]
    FrameRate { stated: i64, real: i64 },
    #[error("the firmware uses `{timings}` only with `{needed}`")]
    NotSelected { timings: String, needed: String },
    #[error("the firmware uses it only with `{0}`, which this file lacks")]
    Unselected(String),
    #[error("the firmware works the timings out by CVT, and they are not read")]
    Cvt,
    #[error("it is for the firmware's own display driver, which `{0}` replaces")]
    ReplacedByKms(String),
    #[error(
        "a Pi 4 drops a mode with an odd horizontal figure; pass --host raspberrypi4-hdmi for \
         one"
    )]
    OddFigure,
    #[error("`dpi_output_format` inverts the firmware's default level")]
    InvertedDefaultLevel,
    #[error("the output format {0} is no plain parallel bus")]
    OutputFormat(i64),
    #[error("{}", .0.join("; "))]
    FormatBits(Vec<String>),

    // Overlays.
    #[error("the firmware ignores it; the overlay calls it `{0}`")]
    Misspelt(String),
    #[error("`{0}` has no such parameter that we know, and the firmware ignores one that it lacks")]
    UnknownParameter(&'static str),
    #[error("it follows another overlay, or none, and so does not reach `{0}`")]
    OutOfScope(&'static str),
    #[error("the overlay applies it whatever its value")]
    ValueIgnored,
    #[error("it changes which colour is on which pins")]
    ColorOrder,
    #[error("the bus format {0:#x} is not known")]
    BusFormat(i64),
    #[error("it takes pins that DPI needs")]
    TakesPins,
    #[error("the panel's overlay works only with `dtoverlay=vc4-kms-v3d`, which this file lacks")]
    NeedsKms,
    #[error("this overlay is not read, and may take the panel's pins or set up another")]
    OtherOverlay,
    #[error("the overlay has too many parameters, and these are not read")]
    TooManyParameters,
}

impl Reason {
    pub(super) fn about(self, name: &str, place: Place) -> Remark {
        Remark::because(name, place, self)
    }
}

impl From<Reason> for Unknown {
    fn from(reason: Reason) -> Self {
        Self::of(reason)
    }
}
