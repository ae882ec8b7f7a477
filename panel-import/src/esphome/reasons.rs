//! What can be the matter with ESPHome's YAML.

use crate::findings::Unknown;
use crate::yaml::YamlError;

/// Why ESPHome's YAML gives no panel.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum EsphomeError {
    #[error("this looks like ESPHome's YAML, but {0}")]
    Yaml(#[from] YamlError),
    #[error("this ESPHome display has the platform `{found}`, and only these are read: {known}")]
    Platform { found: String, known: String },
    #[error("this ESPHome file has more than {0} displays")]
    TooManyDisplays(usize),
}

/// Why a setting has no value.
#[derive(Debug, thiserror::Error)]
pub(super) enum Reason {
    #[error("its value is `!{0}`, which is not in this file")]
    Tag(String),
    #[error("the substitution `{0}` is not defined in this file, or is an expression")]
    Substitution(String),
    #[error("`{text}` is not {wanted}")]
    Value { text: String, wanted: &'static str },
    #[error("`{0}` is not given, and the model's own value is in ESPHome's source")]
    FromModel(String),
    #[error("ESPHome's source has this model's defaults and commands")]
    Model,
    #[error("the pin is inverted, which works only if the board inverts it again")]
    InvertedPin,
    #[error("a spec has no row for quad SPI")]
    QuadSpi,
    #[error("the picture is mirrored, so the offset counts from the other end of the memory")]
    MirroredOffset,
}

impl From<Reason> for Unknown {
    fn from(reason: Reason) -> Self {
        Self::of(reason)
    }
}
