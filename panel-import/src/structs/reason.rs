//! Why a field of a C struct gives no value, or keeps a panel from working.

use crate::findings::{Place, Unknown};

#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Reason {
    #[error("it depends on `{0}`; decide that with -D or -U")]
    UnderDirective(String),
    #[error("the code under it is not read; decide it with -D or -U")]
    HiddenBranch,
    #[error("`{0}` depends on an #if; decide that with -D or -U")]
    DoubtfulName(String),
    #[error("{0} sets it only under a condition")]
    Conditional(Place),
    #[error("{0} sets it too, and which comes last is not known")]
    SetTwice(Place),
    #[error("{0} sets it after the driver has taken the struct")]
    SetTooLate(Place),
    #[error("{0} resets the panel afterwards, which undoes it")]
    Undone(Place),
    #[error("`{0}` may change it")]
    PassedOn(String),
    #[error("`{0}` has no value in this file; -I and -D can give it one")]
    NoValue(String),
    #[error("it does not parse as C")]
    Unreadable,
    #[error("it is not the usual {0}, and we do not know what that does to the panel")]
    Unusual(i64),
    #[error("the flag `{0}` is not judged")]
    FurtherFlag(String),
    #[error("`{0}` is not a value that we know")]
    UnknownChoice(String),
    #[error("the driver gives the host only `bus_flags`, and this is only in the timing's `flags`")]
    NotInBusFlags,
    #[error("it is 0 or missing, so the driver offers no mode")]
    NoCount,
    #[error("it is more than the {0} that the array holds")]
    CountTooHigh(usize),
    #[error("the clock is set up elsewhere, in the RCC")]
    ClockInRcc,
    #[error("the clock depends on `begin()` and on the PSRAM's mode")]
    ClockOfLibrary,
    #[error("the library has its own commands and reset pulse, and the bus its own clock")]
    ListOfLibrary,
    #[error("the picture is mirrored, so the offset depends on the size of the chip's memory")]
    Mirrored,
    #[error("there is no D/C pin, so the bus depends on the panel's driver")]
    NoCommandPin,
}

impl From<Reason> for Unknown {
    fn from(reason: Reason) -> Self {
        Self::of(reason)
    }
}
