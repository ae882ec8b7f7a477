//! The figures that someone bringing a panel up looks for first.

use panel_core::Seconds;
use panel_core::power::Step;

use super::{Block, InterfaceKind, Model, PowerTable};

fn counted(count: impl Into<usize>, noun: &str) -> String {
    let count = count.into();
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Model {
    /// The interface in a few words, such as `LVDS, 2 links, jeida-18`.
    pub fn interface_text(&self) -> Option<String> {
        let interface = &self.interface;
        let pixels = interface.pixels.map(|pixels| pixels.name().into());
        let parts = match self.kind? {
            InterfaceKind::Lvds => [
                Some("LVDS".into()),
                Some(counted(interface.links, "link")),
                interface.mapping.map(|mapping| mapping.name().into()),
            ],
            InterfaceKind::Edp => [
                Some("eDP".into()),
                interface.lanes.map(|lanes| counted(lanes, "lane")),
                interface.link_rate.map(|rate| rate.to_string()),
            ],
            InterfaceKind::Dsi => [
                Some("MIPI DSI".into()),
                interface.lanes.map(|lanes| match interface.links {
                    1 => counted(lanes, "lane"),
                    links => format!("{links} ports of {}", counted(lanes, "lane")),
                }),
                pixels,
            ],
            InterfaceKind::Dbi => {
                [Some("MIPI DBI".into()), interface.bus.map(|bus| bus.name().into()), pixels]
            }
            InterfaceKind::Rgb => [
                Some("parallel RGB".into()),
                interface.bits.map(|bits| counted(bits, "bit")),
                interface.bus.map(|bus| format!("commands over {}", bus.name())),
            ],
        };
        Some(parts.into_iter().flatten().collect::<Vec<String>>().join(", "))
    }

    /// What whoever switches the panel must know: the notes on power, and the schedule's remarks.
    pub fn power_remarks(&self) -> Vec<String> {
        let notes = self.notes.iter().filter(|(block, _)| *block == Block::Power);
        notes.map(|(_, text)| text.clone()).chain(self.power.remarks()).collect()
    }

    /// A name and a value for each key figure that the spec has.
    pub fn key_figures(&self) -> Vec<(String, String)> {
        let mut rows = Vec::new();
        let mut add = |name: &str, value: Option<String>| {
            rows.extend(value.map(|value| (name.to_owned(), value)));
        };
        let width = self.timing.horizontal.active;
        let height = self.timing.vertical.active;
        add("Resolution", (width > 0).then(|| format!("{width} x {height}")));
        add("Active area", self.size("active_area").map(ToString::to_string));
        add("Interface", self.interface_text());
        for (key, figure) in &self.interface_figures {
            add(if *key == "clock" { "Bus clock" } else { "Lane rate" }, Some(figure.to_string()));
        }
        for list in &self.commands {
            let waits = panel_core::commands::Commands::new(&list.bytes()).duration();
            add(
                &format!("Commands {}", list.name),
                Some(format!("{}, with {waits} of waits", counted(list.writes.len(), "write"))),
            );
        }
        for (spec, mode) in self.usable_modes().take(4) {
            add(&format!("Mode {}", spec.name), Some(mode.to_string()));
            let share = |link: panel_core::Mode| {
                let h = link.horizontal;
                format!(
                    "clock {}, {} front {} sync {} back {}",
                    link.clock, h.active, h.front, h.sync, h.back
                )
            };
            add("Each link", self.per_link(&mode).map(share));
        }
        add(
            "More modes",
            self.usable_modes()
                .count()
                .checked_sub(4)
                .filter(|more| *more > 0)
                .map(|more| more.to_string()),
        );
        let total_rate = self.timing_table.total_rate;
        add(
            "Total rate",
            total_rate.map(|(rate, refresh)| format!("{rate} at {}", rate.show(refresh))),
        );
        add("Line rate", self.timing_table.line_rate.map(|rate| rate.to_string()));
        for (name, figure) in self.supplies() {
            add(&name.to_ascii_uppercase(), Some(figure.to_string()));
        }
        if self.figure(Block::Backlight, "led_voltage").is_some() {
            for (name, key) in [("LED voltage", "led_voltage"), ("LED current", "led_current")] {
                add(name, self.figure(Block::Backlight, key).map(ToString::to_string));
            }
        }
        for (name, key) in [("Logic high", "logic_high"), ("Logic low", "logic_low")] {
            add(name, self.figure(Block::Electrical, key).map(ToString::to_string));
        }
        for (name, block, key) in [
            ("PWM", Block::Backlight, "pwm_frequency"),
            ("PWM duty", Block::Backlight, "pwm_duty"),
            ("Luminance", Block::Optical, "luminance"),
            ("Temperature", Block::General, "operating_temperature"),
        ] {
            add(name, self.enforced_figure(block, key).map(|figure| figure.to_string()));
        }
        rows
    }
}

impl PowerTable {
    /// The fastest schedule in words: nothing for an empty table or one that has none.
    pub fn schedule_rows(&self) -> Vec<(String, String)> {
        if self.signals.is_empty() {
            return Vec::new();
        }
        let Some(schedule) = self.schedule() else {
            return Vec::new();
        };
        let steps = |steps: &[Step]| {
            steps
                .iter()
                .map(|step| format!("{} {}", self.name(step.signal), step.at))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let mut rows = vec![
            ("Switch on".into(), steps(schedule.up())),
            ("Switch off".into(), steps(schedule.down())),
        ];
        if schedule.off_time() > Seconds::ms(0) {
            rows.push(("Stay off".into(), schedule.off_time().to_string()));
        }
        rows
    }
}
