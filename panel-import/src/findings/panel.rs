//! What a board's or a driver's file says of a panel.

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::delays::Event;
use panel_compiler::Host;
use panel_core::units::BitsPerSecond;
use panel_core::{BusKind, Mapping, Pixels, Seconds, SyncMode, Traffic, Volts};

use super::mode::FoundMode;
use super::place::{Located, Place};
use super::reading::Reading;
use super::remark::Remark;
use super::unknown::Unknown;

/// A `pwm-backlight`.
#[derive(Clone, Debug, Default)]
pub struct FoundBacklight {
    /// The PWM's period.
    pub period: Option<Reading<Seconds>>,
    /// The lowest duty at which it is on, in parts per million.
    pub lowest_duty: Option<Reading<i64>>,
    /// The lowest and highest voltage of its supply.
    pub supply: Option<Reading<[Volts; 2]>>,
    /// Whether it has an enable pin, without which its delays time nothing.
    pub has_enable: bool,
    /// Its delays in milliseconds, under their properties' names.
    pub delays: Vec<(&'static str, Reading<i64>)>,
}

/// The time that a driver leaves between two events of a power table.
#[derive(Clone, Debug)]
pub struct FoundWait {
    /// What the file calls it.
    pub name: String,
    /// The earlier event, such as `("vdd", On)` or `("reset.end", On)`.
    pub from: Event,
    /// The later event. Its edge tells the phase: `("exit.begin", Off)`.
    pub to: Event,
    /// All that the driver waits between them, with the default for what the file leaves out.
    pub time: Reading<Seconds>,
    /// Why the wait times nothing, if the driver does not bring one of its events about.
    pub idle: Option<Unknown>,
}

/// One panel. What the file does not mention is `None`.
#[derive(Clone, Debug, Default)]
#[allow(clippy::struct_excessive_bools, reason = "each is a fact of its own")]
pub struct FoundPanel {
    /// What the file calls it, the most telling name first.
    pub names: Vec<String>,
    /// Its `compatible` string, if that names the model.
    pub compatible: Option<String>,
    /// The board's output that it is on, where a file may set one up differently for each board.
    pub output: Option<&'static str>,
    /// Whether the file switches it off.
    pub is_disabled: bool,
    /// Whether it is an entry of a Linux driver.
    pub is_from_kernel: bool,
    /// Its modes, and the lines that should be modes and are not.
    pub modes: Vec<Reading<FoundMode>>,
    /// Whether the file says that the first mode is the one in use.
    pub prefers_first: bool,
    /// Whether the driver may show another mode than these. `unread` says why.
    pub doubts_modes: bool,
    /// Whether the driver fixes the order of the commands, and the file gives only parameters.
    pub orders_commands: bool,
    /// Whether its size and offset are those of the picture as a list in another file turns it.
    pub is_turned_by_list: bool,
    /// The kind of its video input.
    pub kind: Option<Located<InterfaceKind>>,
    /// The order of the bits on LVDS.
    pub mapping: Option<Reading<Mapping>>,
    /// LVDS links.
    pub links: Option<Reading<i64>>,
    /// DSI lanes.
    pub lanes: Option<Reading<i64>>,
    /// The width of a parallel bus.
    pub bits: Option<Reading<i64>>,
    /// The signals by which the host marks the picture, if it leaves the others out.
    pub sync: Option<Reading<SyncMode>>,
    /// The bits of one colour.
    pub depth: Option<Reading<i64>>,
    /// The clock of an SPI bus, in hertz.
    pub bus_clock: Option<Reading<i64>>,
    /// The bus for commands.
    pub bus: Option<Reading<BusKind>>,
    /// How a pixel is sent over DSI or DBI.
    pub pixels: Option<Reading<Pixels>>,
    /// How a DSI host sends the picture.
    pub traffic: Option<Reading<Traffic>>,
    /// The rate of one DSI lane.
    pub lane_rate: Option<Reading<BitsPerSecond>>,
    /// The pixels across and down, where the file has no mode, as the panel scans them.
    pub resolution: Option<Reading<[i64; 2]>>,
    /// The column and the row of the chip's memory at which the picture starts.
    pub offset: Option<Reading<[i64; 2]>>,
    /// Whether the driver inverts the colours.
    pub inverts: Option<Reading<bool>>,
    /// Whether the driver sends blue first.
    pub is_bgr: Option<Reading<bool>>,
    /// Whether the reset pin is low while the driver holds the panel in reset.
    pub resets_low: Option<Reading<bool>>,
    /// The driver IC that the file names, in lower case and without its maker.
    pub chip: Option<Located<String>>,
    /// The width and the height in millimetres.
    pub size: [Option<Reading<i64>>; 2],
    /// The lowest and highest voltage of its supply.
    pub supply: Option<Reading<[Volts; 2]>>,
    /// The same of each further supply, under its name in lower case: `avdd` for `avdd-supply`.
    pub rails: Vec<(String, Reading<[Volts; 2]>)>,
    /// Its backlight.
    pub backlight: Option<Reading<FoundBacklight>>,
    /// A driver's delays in milliseconds, under their fields' names.
    pub delays: Vec<(&'static str, Reading<i64>)>,
    /// The waits of any other driver.
    pub waits: Vec<FoundWait>,
    /// Everything in the reader's scope that is neither a value above nor known to be harmless.
    pub unread: Vec<Remark>,
    /// What keeps any panel from working, such as a property that the driver refuses.
    pub faults: Vec<Remark>,
    /// The display controller, if the file tells.
    pub host: Option<Host>,
    /// What else the file says, which a spec has no row for.
    pub remarks: Vec<String>,
}

/// The panels of a file.
#[derive(Clone, Debug, Default)]
pub struct FoundPanels {
    /// The panels.
    pub panels: Vec<FoundPanel>,
    /// The parts that could not be read, and may say more.
    pub unread: Vec<Located<String>>,
    /// The paths of the files that it includes.
    pub included: Vec<String>,
}

/// A file does not have the panel that was asked for.
#[derive(Debug, thiserror::Error)]
#[error("it has no panel `{wanted}`, but {listed}")]
pub struct NoSuchPanel {
    wanted: String,
    listed: String,
}

impl FoundPanel {
    /// Whether `wanted` is one of its names, or its model without the maker.
    pub fn is_called(&self, wanted: &str) -> bool {
        let model =
            self.compatible.as_deref().and_then(|compatible| Some(compatible.split_once(',')?.1));
        let mut names =
            self.names.iter().map(String::as_str).chain(self.compatible.as_deref()).chain(model);
        names.any(|name| name.eq_ignore_ascii_case(wanted.trim_start_matches('&')))
    }

    /// The most telling of its names.
    pub fn name(&self) -> &str {
        self.names.first().map_or("the panel", String::as_str)
    }

    /// Takes note of the signals of the last mode that have no pin, each with the place that says
    /// so. A signal without a pin has no polarity.
    pub(crate) fn leave_out(&mut self, [de, hsync, vsync]: [Option<Place>; 3]) {
        if let Some(Ok(mode)) = self.modes.last_mut().map(|mode| &mut mode.value) {
            mode.de_active_low.take_if(|_| de.is_some());
            mode.horizontal.positive.take_if(|_| hsync.is_some());
            mode.vertical.positive.take_if(|_| vsync.is_some());
        }
        match (de, hsync.or(vsync)) {
            (Some(place), Some(_)) => {
                self.faults.push(Remark::because("sync", place, Unknown::NoSyncSignal));
            }
            (Some(place), None) => self.sync = Some(Reading::at(place, SyncMode::Hv)),
            (None, Some(place)) => self.sync = Some(Reading::at(place, SyncMode::De)),
            (None, None) => {}
        }
    }

    pub(crate) fn set_kind(&mut self, place: Place, kind: InterfaceKind) {
        self.kind = Some(Located { value: kind, place });
    }
}

impl FoundPanels {
    /// Keeps the panels called `wanted`, or says which there are.
    pub fn choose(&mut self, wanted: &str) -> Result<(), NoSuchPanel> {
        if !self.panels.iter().any(|panel| panel.is_called(wanted)) {
            return Err(NoSuchPanel { wanted: wanted.into(), listed: self.listed() });
        }
        self.panels.retain(|panel| panel.is_called(wanted));
        Ok(())
    }

    /// The names of the first few panels, for a message.
    pub fn listed(&self) -> String {
        let names: Vec<&str> = self.panels.iter().take(12).map(FoundPanel::name).collect();
        let more = if names.len() < self.panels.len() { " and more" } else { "" };
        format!("`{}`{more}", names.join("`, `"))
    }
}

impl From<Vec<FoundPanel>> for FoundPanels {
    fn from(panels: Vec<FoundPanel>) -> Self {
        Self { panels, ..Self::default() }
    }
}
