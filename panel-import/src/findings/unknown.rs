//! Why a file does not give a value.

use panel_compiler::__internal::syntax::QuantityError;
use panel_core::Hertz;

use super::place::Place;

/// Why a value cannot be known, or cannot be used.
#[derive(Clone, Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum Unknown {
    /// A reason from the enum of one reader. See [`Unknown::of`].
    #[error("{0}")]
    OfReader(std::sync::Arc<dyn std::error::Error + Send + Sync>),

    // Numbers and fields of any form.
    #[error("`{0}` is not given")]
    NotGiven(String),
    #[error("`{0}` is not a whole number")]
    NotWholeNumber(String),
    #[error("{0} is not between 0 and 65535")]
    CountOutOfRange(i64),

    // Modes of any form.
    #[error("the mode in {place} is wrong: {cause}")]
    WrongMode { place: Place, cause: Box<Self> },
    #[error("the mode is not whole")]
    IncompleteMode,
    #[error("{0} is no clock")]
    BadClock(i64),
    #[error("{0} ps is no clock's period")]
    BadPeriod(i64),
    #[error("its active, sync start, sync end and total must rise in that order")]
    NegativePart,
    #[error("its active, sync start, sync end and total must rise in that order, up to 65535")]
    BadSums,
    #[error("an interlaced mode needs an odd total of lines, and even figures before it")]
    UnevenFields,
    #[error("double scan has no place in a spec")]
    DoubleScan,
    #[error("the flag `{0}` has no place in a spec")]
    UnsupportedFlag(String),
    #[error("neither data enable nor both sync pulses have a pin, so nothing marks the picture")]
    NoSyncSignal,

    // A picture in a chip's memory.
    #[error("the picture is mirrored or turned, so the offset counts from another corner")]
    TurnedOffset,
    #[error("the size is the panel's turned, which needs a list that turns it; pass that file too")]
    MayBeTurned,

    // DSI of any form.
    #[error("without MIPI_DSI_MODE_LPM the commands go at high speed, which not every panel takes")]
    HighSpeedCommands,

    // X11 modelines.
    #[error("the modeline in {place} is wrong: {cause}")]
    WrongModeline { place: Place, cause: Box<Self> },
    #[error("the modeline in {0} needs a clock and eight whole numbers")]
    ShortModeline(Place),
    #[error(transparent)]
    BadQuantity(QuantityError),
    #[error(
        "a modeline's clock is in MHz, and {clock} gives over 1000 frames a second; if it is in \
         kHz, write it as {meant}, without the unit"
    )]
    ClockInKilohertz { clock: Hertz, meant: Hertz },

    // fbset and U-Boot.
    #[error("it has no `geometry`")]
    NoGeometry,
    #[error("`timings` needs seven numbers")]
    ShortTimings,
    #[error("the driver reports no timings, as one on DRM does; use /sys/kernel/debug/dri/0/state")]
    ZeroTimings,
    #[error("its `vmode` has no place in a spec")]
    UnsupportedVmode,

    // The Raspberry Pi's config.txt.
    #[error("`{key}` in {place} is wrong: {cause}")]
    WrongSetting { key: String, place: Place, cause: Box<Self> },

    // C.
    #[error("`{0}` is not defined in this file")]
    UndefinedName(String),
    #[error("a `timing_entry` needs three values")]
    BadTimingEntry,

    // The properties of a device tree.
    #[error("the value of `{0}` is not understood")]
    BadValue(String),
    #[error("`{0}` depends on an #if")]
    Conditional(String),
    #[error("`&{0}` is no number")]
    ReferenceForNumber(String),
    #[error("`{0}` has no number")]
    NoNumber(String),
    #[error("`{0}` is no string")]
    NoString(String),
    #[error("the label `{0}` is not defined here")]
    UndefinedLabel(String),
    #[error("no node has the phandle of `{0}`")]
    UndefinedPhandle(String),
    #[error("`{0}` refers to nothing")]
    NoReference(String),

    // A device tree's timings, interface and supplies.
    #[error("the timing `{node}` is wrong: {cause}")]
    WrongTiming { node: String, cause: Box<Self> },
    #[error("`{0}` needs one value or three")]
    BadRange(String),
    #[error("`{0}` has no place in a spec")]
    UnsupportedProperty(&'static str),
    #[error("`{0}` is not jeida-18, jeida-24 or vesa-24")]
    BadMapping(String),
    #[error("`fsl,data-mapping` and `fsl,data-width` give no known mapping")]
    BadBridgeMapping,
    #[error("the ports do not say which has the odd pixels and which the even")]
    UnclearPorts,
    #[error("the regulator `{0}` states no voltage here")]
    NoVoltage(String),
    #[error("Zephyr's drivers differ in what it means; pass --host stm32-ltdc or nxp-elcdif")]
    DependsOnZephyrDriver,

    // A device tree's backlight.
    #[error("`{0}` is no pwm-backlight here")]
    NotPwmBacklight(String),
    #[error("`pwms` has no period")]
    NoPwmPeriod,
    #[error("the period is zero")]
    ZeroPwmPeriod,
    #[error("the PWM is inverted, so the duty at the panel depends on the board")]
    InvertedPwm,
    #[error("`brightness-levels` has no level that is on")]
    NoLitLevel,
}

impl Unknown {
    /// A reason that only one reader has, from that reader's own enum.
    pub fn of(reason: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::OfReader(std::sync::Arc::new(reason))
    }

    /// This fault as that of the mode at `place`.
    pub(crate) fn in_mode(self, place: Place) -> Self {
        Self::WrongMode { place, cause: Box::new(self) }
    }
}
