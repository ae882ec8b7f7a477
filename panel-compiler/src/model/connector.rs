//! The connector.

use panel_core::power::SignalKind;

use super::Model;
use crate::source::Span;

/// One pin.
#[derive(Clone, Debug)]
pub struct PinSpec {
    /// Counted from 1.
    pub number: u16,
    /// What it carries.
    pub function: String,
    /// The datasheet's name for it, or nothing.
    pub label: String,
    /// Its row.
    pub span: Span,
}

/// The `connector` block.
#[derive(Clone, Debug, Default)]
pub struct ConnectorSpec {
    /// Its name, or nothing for the main one.
    pub name: String,
    /// The part on the panel.
    pub part: Option<String>,
    /// The part on the cable.
    pub mate: Option<String>,
    /// The number of pins it is said to have.
    pub count: Option<(u16, Span)>,
    /// The pins, lowest first.
    pub pins: Vec<PinSpec>,
    /// The block's first line.
    pub span: Span,
}

/// What a pin is, electrically.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Not connected.
    Open,
    /// A ground.
    Ground,
    /// A supply.
    Supply,
    /// Anything else.
    Signal,
}

impl ConnectorSpec {
    /// `connector`, then `separator` and its name if it has one.
    pub fn title(&self, separator: &str) -> String {
        if self.name.is_empty() {
            "connector".into()
        } else {
            format!("connector{separator}{}", self.name)
        }
    }
}

impl Model {
    /// The main connector, even if the spec has none, then the further ones.
    pub fn connectors(&self) -> impl Iterator<Item = &ConnectorSpec> {
        [&self.connector].into_iter().chain(&self.further_connectors)
    }

    /// What `pin` is, electrically.
    pub fn pin_role(&self, pin: &PinSpec) -> Role {
        match pin.function.as_str() {
            "nc" => Role::Open,
            "gnd" | "vled_gnd" => Role::Ground,
            "vdd" | "vled" | "ddc_vdd" | "led_anode" => Role::Supply,
            name if self
                .power
                .signal(name)
                .is_some_and(|signal| self.power.kind(signal) == SignalKind::Rail) =>
            {
                Role::Supply
            }
            name if self.extras.iter().any(|extra| extra.rail && extra.name == name) => {
                Role::Supply
            }
            _ => Role::Signal,
        }
    }
}
