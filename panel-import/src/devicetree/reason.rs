//! What can be the matter with a property or a node.

use crate::findings::Unknown;

/// Why a property gives no value, or why a driver refuses it.
#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Reason {
    #[error("`{0}` has no value here; pass -I for its header, or -D")]
    NoValue(String),
    #[error("`{name}` depends on `{condition}`; pass -D or -U")]
    Conditional { name: String, condition: String },
    #[error("`{name}` is {value}, which is not known here")]
    UnknownValue { name: &'static str, value: String },
    #[error("and {0} more, which are not listed")]
    TooMany(usize),

    // Nodes that a panel needs.
    #[error("`{0}` is disabled, so the panel's driver never starts")]
    Disabled(String),
    #[error("`{0}` is always on, so the driver cannot switch the panel off")]
    AlwaysOn(String),
    #[error("without `power-supply` or `enable-gpios`, the delay times nothing")]
    NoSwitch,
    #[error("without `{0}`, the delay times nothing")]
    TimesNothing(&'static str),
    #[error("the driver asks {0}, so it never switches this one")]
    NotRequested(&'static str),
    #[error("it is switched only if the driver of `{0}` asks for a supply of this name")]
    MayNotBeRequested(String),
    #[error("`{0}` has no `compatible`, so it gets no driver, and the panel's waits for it")]
    RegulatorWithoutDriver(String),
    #[error("Linux has no driver for `{name}`, so the panel's waits for it; write `{meant}`")]
    Misspelt { name: String, meant: &'static str },
    #[error("a fixed regulator does not start unless its lowest and highest voltage are equal")]
    VariableFixed,
    #[error(
        "without `enable-active-high`, Linux switches the regulator on with a low pin; add it, or \
         declare the pin GPIO_ACTIVE_LOW"
    )]
    EnabledLow,
    #[error(
        "with `enable-active-high`, Linux switches the regulator on with a high pin; remove it, or \
         declare the pin GPIO_ACTIVE_HIGH"
    )]
    EnabledHigh,
    #[error("the pin is inverted, which works only if the board inverts it again")]
    InvertedPin,
    #[error("it has no cell for the pin's polarity")]
    NoPinFlags,
    #[error("`{controller}` takes {wanted} cells after its name, and `pwms` has {given}")]
    TooFewPwmCells { controller: String, wanted: i64, given: usize },
    #[error("the PWM's one cell may be a channel, and then the tree does not give the period")]
    OnePwmCell,
    #[error("the light starts at level 0, and stays off until a program sets its brightness")]
    StartsDark,

    // Whether the panel gets a driver.
    #[error("a DSI host passes over a child unless its `reg` is a channel from 0 to 3")]
    NoDsiChannel,
    #[error("`{0}` serves no child of a DSI host; Rockchip's kernels have `simple-panel-dsi`")]
    NotForDsi(&'static str),
    #[error("`simple-panel-dsi` serves only a child of a DSI host")]
    NoDsiHost,
    #[error("each video port that could feed `{0}` here is disabled")]
    NoVideoPort(String),

    // Which mode is in force.
    #[error("{driver} does not start without `{name}`")]
    Required { driver: &'static str, name: &'static str },
    #[error("{0} reads only a child `panel-timing`, and does not start without one")]
    NoPanelTiming(&'static str),
    #[error("the driver of `{0}` may have a mode of its own, and ignore this timing")]
    DriverHasMode(String),
    #[error("without `panel-timing`, the driver starts only if panel-simple.c knows the model")]
    ModelOrTiming,
    #[error("the kernel's command line has `{0}`, which may replace the mode")]
    CommandLine(String),
    #[error("`{0}` is given a fixed rate, so it may not make this pixel clock")]
    AssignedRate(String),

    // Single drivers.
    #[error("panel-mipi-dbi refuses a timing with a front porch, a sync pulse or a flag")]
    DbiTiming,
    #[error("panel-mipi-dbi takes only r5g6b5 and b6x2g6x2r6x2")]
    DbiFormat,
    #[error("the first `compatible` names the file of commands, so put the panel's own first")]
    DbiOrder,
    #[error("the driver loads its commands from `{0}`")]
    DbiFirmware(String),
    #[error("{0} does not read it")]
    NotRead(&'static str),
    #[error("panel-dpi does not read it, so the host is told no mapping; use panel-lvds")]
    MappingOfDpi,
    #[error("`dsi,flags` is not given, so the driver takes 0, which is command mode")]
    NoDsiFlags,
    #[error("the driver reads it from the DSI host's node, and not from the panel's")]
    BelongsToHost,
    #[error("a spec has no row for its flags {0:#x}")]
    FurtherFlags(i64),
    #[error("four wires need `dc-gpios`")]
    NoDcPin,
    #[error("versions of the driver differ in whether `width` and `height` are turned too")]
    TurnedSize,
    #[error("it is none of the lists that Qualcomm's driver sends to switch the panel on or off")]
    FurtherList,
    #[error("the file has several panels; pass --panel to have this one's commands read")]
    ListOfSeveral,
}

impl From<Reason> for Unknown {
    fn from(reason: Reason) -> Self {
        Self::of(reason)
    }
}
