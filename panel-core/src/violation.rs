//! Why a board's value is refused.

use core::fmt;

use crate::kind::Kind;
use crate::message::Message;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    Outside { value: i64, min: Option<i64>, max: Option<i64> },
    Unknown { value: i64 },
    Short { available: i64, needed: i64 },
    NotMultiple { value: i64, of: i64 },
    Differs { found: &'static str, wanted: &'static str },
    Stated(&'static str),
}

/// A value that a panel does not allow. It prints the panel, the limit, the range and the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    panel: &'static str,
    limit: &'static str,
    kind: Kind,
    problem: Problem,
    hint: &'static str,
}

impl Violation {
    pub(crate) const fn new(
        panel: &'static str,
        limit: &'static str,
        kind: Kind,
        problem: Problem,
    ) -> Self {
        Self { panel, limit, kind, problem, hint: "" }
    }

    pub(crate) const fn hint(mut self, hint: &'static str) -> Self {
        self.hint = hint;
        self
    }

    /// The panel's model name.
    pub const fn panel(&self) -> &'static str {
        self.panel
    }

    /// The limit that was broken, as the spec names it: `pwm_frequency`, `h_blanking`, `T1`.
    pub const fn limit(&self) -> &'static str {
        self.limit
    }

    /// The number that was refused, with its unit.
    #[doc(hidden)]
    pub fn value(&self) -> Option<impl fmt::Display> {
        match self.problem {
            Problem::Outside { value, .. }
            | Problem::Unknown { value }
            | Problem::Short { available: value, .. }
            | Problem::NotMultiple { value, .. } => Some(self.kind.show(value)),
            Problem::Differs { .. } | Problem::Stated(_) => None,
        }
    }

    const fn message(&self) -> Message {
        let mut out = Message::about(self.panel);
        let kind = self.kind;
        out.text(self.limit).text(" ");
        match self.problem {
            Problem::Outside { value, min, max } => {
                out.text("is ").quantity(value, kind).text(", but must be ");
                match (min, max) {
                    (Some(min), Some(max)) if min == max => out.quantity(min, kind),
                    (Some(min), Some(max)) => {
                        out.quantity(min, kind).text(" to ").quantity(max, kind)
                    }
                    (Some(min), None) => out.text("at least ").quantity(min, kind),
                    (None, Some(max)) => out.text("at most ").quantity(max, kind),
                    (None, None) => &mut out,
                }
            }
            Problem::Unknown { value } => {
                out.text("is ").quantity(value, kind).text(", but the spec gives no limit for it")
            }
            Problem::Short { available, needed } => out
                .text("may reach ")
                .quantity(needed, kind)
                .text(", but the board gives ")
                .quantity(available, kind),
            Problem::NotMultiple { value, of } => out
                .text("is ")
                .quantity(value, kind)
                .text(", but must be a multiple of ")
                .quantity(of, kind),
            Problem::Differs { found, wanted } => {
                out.text("is ").text(found).text(", but must be ").text(wanted)
            }
            Problem::Stated(text) => out.text(text),
        };
        if !self.hint.is_empty() {
            out.text(" (").text(self.hint).text(")");
        }
        out
    }

    /// Panics with this violation's message.
    ///
    /// # Panics
    /// Always. In a `const` item that is a compile error.
    #[track_caller]
    pub const fn panic(&self) -> ! {
        panic!("{}", self.message().as_str())
    }
}

/// The value of a check that passed, or a panic with the violation's message.
#[track_caller]
pub(crate) const fn required<T: Copy>(result: Result<T, Violation>) -> T {
    match result {
        Ok(value) => value,
        Err(violation) => violation.panic(),
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message().as_str())
    }
}

impl core::error::Error for Violation {}

#[cfg(feature = "defmt")]
impl defmt::Format for Violation {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=str}", self.message().as_str());
    }
}
