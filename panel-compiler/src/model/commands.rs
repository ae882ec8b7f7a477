//! The `commands` blocks.

use panel_core::Traffic;
use panel_core::commands::{Commands, dcs};

use super::{InterfaceKind, Model};
use crate::source::Span;

/// One write, with the wait that follows it.
#[derive(Clone, Debug, Default)]
pub struct WriteSpec {
    /// The command.
    pub command: u8,
    /// Its parameters.
    pub data: Vec<u8>,
    /// The microseconds to wait after it.
    pub wait_us: u32,
    /// Its standard name, unless it is a `write` row.
    pub name: Option<&'static str>,
    /// Its row.
    pub span: Span,
}

/// A `commands` block.
#[derive(Clone, Debug, Default)]
pub struct CommandList {
    /// Its name.
    pub name: String,
    /// Its writes.
    pub writes: Vec<WriteSpec>,
    /// Whether a wait is written in frames.
    pub counts_frames: bool,
    /// The block's first line.
    pub span: Span,
}

/// The rows of an interface that replace DCS's waits, in microseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct OwnWaits {
    /// From `sleep_out` to the next command.
    pub sleep_out: Option<u32>,
    /// From `sleep_in` to the next command.
    pub sleep_in: Option<u32>,
    /// From `soft_reset` to the next command.
    pub soft_reset: Option<u32>,
    /// From any of them to a sleep command the other way.
    pub sleep_gap: Option<u32>,
}

impl OwnWaits {
    /// The least wait after `write`, if it is one that needs any.
    pub fn after(&self, write: &WriteSpec) -> Option<u32> {
        self.after_command(write.standard()?)
    }

    /// The least wait after a standard command, if it is one that needs any.
    pub fn after_command(&self, command: u8) -> Option<u32> {
        let stated = match command {
            dcs::SLEEP_OUT => self.sleep_out,
            dcs::SLEEP_IN => self.sleep_in,
            dcs::SOFT_RESET => self.soft_reset,
            _ => return None,
        };
        Some(stated.unwrap_or(dcs::SETTLE_US))
    }

    /// The least time from such a command to a sleep command the other way.
    pub fn gap_us(&self) -> u32 {
        self.sleep_gap.unwrap_or(dcs::SLEEP_GAP_US)
    }

    /// The wait after such a command that is long enough whatever comes next.
    pub fn longest_us(&self) -> u32 {
        let settling = [self.sleep_out, self.sleep_in, self.soft_reset];
        settling
            .map(|wait| wait.unwrap_or(dcs::SETTLE_US))
            .into_iter()
            .fold(self.gap_us(), u32::max)
    }
}

impl WriteSpec {
    /// The command, if the spec calls it by its standard name.
    pub fn standard(&self) -> Option<u8> {
        self.name.map(|_| self.command)
    }

    /// The command, then its parameters.
    pub fn payload(&self) -> Vec<u8> {
        [&[self.command], &self.data[..]].concat()
    }
}

impl CommandList {
    /// Whether it is `sleep` or `wake`, which need no place in the power table.
    pub fn is_sleep_or_wake(&self) -> bool {
        matches!(self.name.as_str(), "sleep" | "wake")
    }

    /// The bytes of its constant. Reading has refused every write that they cannot hold.
    pub fn bytes(&self) -> Vec<u8> {
        let one = |write: &WriteSpec| {
            Commands::header(write.data.len(), write.wait_us)
                .into_iter()
                .flatten()
                .chain(write.payload())
        };
        self.writes.iter().flat_map(one).collect()
    }
}

impl Model {
    /// Whether the panel keeps the picture itself, so that it has no porches.
    pub fn has_memory(&self) -> bool {
        self.kind == Some(InterfaceKind::Dbi) || self.interface.traffic == Some(Traffic::Command)
    }

    /// Whether the spec is whole without a mode: the panel has memory, its datasheet prints no
    /// timing, or the spec is only a list of commands.
    pub fn needs_no_mode(&self) -> bool {
        self.has_memory()
            || self.lacks_timing()
            || (self.kind.is_none()
                && !self.commands.is_empty()
                && self.timing_table.rows.is_empty())
    }

    /// Whether a power row or a wait is written in frames, so that a slower mode would break it.
    pub(crate) fn counts_frames(&self) -> bool {
        self.power.rows.iter().any(|row| row.frames.is_some())
            || self.commands.iter().any(|list| list.counts_frames)
    }

    /// The lists that are sent while switching on or, without `up`, off, in order. Without a power table, `exit` is the way off.
    pub fn lists(&self, up: bool) -> Vec<&CommandList> {
        let table = &self.power;
        let schedule = table.schedule().or_else(|| table.with_ramps_closed(0).schedule());
        let Some(schedule) = schedule.filter(|_| !table.signals.is_empty()) else {
            return self.commands.iter().filter(|list| (list.name != "exit") == up).collect();
        };
        let steps = if up { schedule.up() } else { schedule.down() };
        let sent_at = |name: &str| {
            self.commands.iter().find(|list| name.strip_suffix(".begin") == Some(&list.name))
        };
        steps.iter().filter_map(|step| sent_at(table.name(step.signal))).collect()
    }

    /// The lists that no power cycle sends: first any that an awake panel takes, then `sleep`, then `wake`.
    pub fn lists_on_demand(&self) -> Vec<&CommandList> {
        let table = &self.power;
        let is_on_demand = |list: &&CommandList| {
            let is_other = !table.signals.is_empty() && !matches!(&*list.name, "init" | "exit");
            (list.is_sleep_or_wake() || is_other)
                && table.signal(&format!("{}.begin", list.name)).is_none()
        };
        let mut lists: Vec<_> = self.commands.iter().filter(is_on_demand).collect();
        lists.sort_by_key(|list| (list.is_sleep_or_wake(), list.name == "wake"));
        lists
    }

    /// What the checks could not judge about the link and the commands, for want of a row.
    pub fn command_remarks(&self) -> Vec<String> {
        let interface = &self.interface;
        let has = |command: u8| {
            self.commands
                .iter()
                .flat_map(|list| &list.writes)
                .any(|write| write.standard() == Some(command))
        };
        let is_link_known = interface.lanes.is_some()
            && interface.pixels.is_some()
            && interface.lane_rate.max.or(interface.lane_rate.typ).is_some();
        let remarks = [
            (
                self.kind == Some(InterfaceKind::Dsi) && !self.modes.is_empty() && !is_link_known,
                "Whether the lanes carry the modes is not checked: that needs `lanes`, `pixels` \
                 and the highest `lane_rate`.",
            ),
            (
                has(dcs::PIXEL_FORMAT) && interface.pixels.is_none() && interface.bits.is_none(),
                "`pixel_format` is not checked: the interface has no `pixels` or `bits`.",
            ),
            (
                (has(dcs::COLUMN_ADDRESS) || has(dcs::PAGE_ADDRESS))
                    && self.timing.horizontal.active == 0,
                "The address window is not checked: the spec has no resolution.",
            ),
        ];
        remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, text)| text.into()).collect()
    }
}
