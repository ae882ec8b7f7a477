//! Reads each file of a board, and collects the rows of all that it says.

use std::fmt;
use std::path::Path;

use panel_compiler::__internal::model::{Block, InterfaceKind, Model};
use panel_compiler::{EdidChoice, Format, Host, Options, Spec};
use panel_core::{Controller, Volts};
use panel_import::findings::{Found, FoundPanel, FoundPanels, Located, NoSuchPanel};
use panel_import::write::{WriteError, edid_panel};

use super::row::Row;
use super::section::Section;
use super::stated::Stated;
use super::{advice, commands, mode, surroundings};

/// Why it is not clear which panel of a file to judge.
#[derive(Debug)]
pub enum Ambiguous {
    /// It does not have the one that is asked for.
    Missing(NoSuchPanel),
    /// It has several, and none is asked for.
    Several {
        /// How many it has.
        count: usize,
        /// The names of the first few.
        listed: String,
    },
}

impl fmt::Display for Ambiguous {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(missing) => missing.fmt(f),
            Self::Several { count, listed } => {
                write!(f, "it has {count} panels; choose one with --panel: {listed}")
            }
        }
    }
}

impl std::error::Error for Ambiguous {}

/// Judges the files of one board in turn.
pub struct Judge<'a> {
    spec: &'a Spec,
    stated: &'a Stated,
    sections: Vec<Section>,
    /// The voltages that files give, which relative levels follow.
    supplies: Vec<(&'static str, [Volts; 2])>,
}

impl<'a> Judge<'a> {
    /// A judge that has seen no file yet.
    pub fn new(spec: &'a Spec, stated: &'a Stated) -> Self {
        Self { spec, stated, sections: Vec::new(), supplies: Vec::new() }
    }

    fn model(&self) -> &'a Model {
        self.spec.model()
    }

    fn modes(&self, panel: &FoundPanel, section: &mut Section) {
        let model = self.model();
        let host = self.stated.host.or(panel.host);
        let (judged, others) = panel.modes.split_at(if panel.prefers_first {
            panel.modes.len().min(1)
        } else {
            panel.modes.len()
        });
        for reading in judged {
            let found = match &reading.value {
                Ok(found) => found,
                Err(why) => {
                    section.rows.push(Row::failed(Some(reading.place), "mode", why));
                    continue;
                }
            };
            let rows = mode::rows(model, found, reading.place, host);
            let is_about_mode =
                |row: &Row| row.has_failed() && !matches!(&row.key[..], "de" | "clock_edge");
            if rows.iter().any(is_about_mode) && !model.modes.is_empty() {
                let preferred = model.usable_modes().next().map(|(_, mode)| mode);
                let controller = host.map_or(Controller::ANY, Host::controller);
                section.advice.push((
                    reading.place,
                    advice::advise(&model.timing, preferred, controller, found.form, found.mode()),
                ));
            }
            section.rows.extend(rows);
        }
        if let Some(first) = others.first() {
            let reason = format!("the file prefers another mode to these {}", others.len());
            section.rows.push(Row::not_checked(Some(first.place), "other modes", reason));
        }
    }

    fn panels(&mut self, mut found: FoundPanels, section: &mut Section) -> Result<(), Ambiguous> {
        match &self.stated.panel {
            Some(wanted) if found.panels.iter().any(|panel| !panel.names.is_empty()) => {
                found.choose(wanted).map_err(Ambiguous::Missing)?;
            }
            _ => {}
        }
        if found.panels.iter().any(|panel| !panel.is_disabled) {
            found.panels.retain(|panel| !panel.is_disabled);
        }
        let [panel] = &found.panels[..] else {
            return Err(Ambiguous::Several { count: found.panels.len(), listed: found.listed() });
        };
        if panel.is_disabled {
            section.rows.push(Row::not_checked(
                None,
                "status",
                format!("`{}` is disabled here, so another file must enable it", panel.name()),
            ));
        }
        self.modes(panel, section);
        section.rows.extend(surroundings::rows(self.model(), panel));
        section.rows.extend(
            found
                .unread
                .iter()
                .map(|part| Row::not_checked(Some(part.place), "source", &part.value)),
        );
        let backlight = panel
            .backlight
            .as_ref()
            .and_then(|reading| reading.value.as_ref().ok()?.supply.as_ref());
        for (name, reading) in [("vdd", panel.supply.as_ref()), ("vled", backlight)] {
            if let Some(range) = reading.and_then(Located::known) {
                self.supplies.push((name, range));
            }
        }
        section.included = found.included;
        Ok(())
    }

    /// Whether `bytes` are what `panel build` writes in one of `formats`.
    fn is_output(&self, bytes: &[u8], formats: &[Format]) -> bool {
        [EdidChoice::Datasheet, EdidChoice::Conformant].into_iter().any(|edid| {
            let mut options = Options::default();
            options.edid = edid;
            formats.iter().any(|format| {
                self.spec.render(*format, &options).is_ok_and(|output| output == bytes)
            })
        })
    }

    fn edid(&self, found: &Located<Vec<u8>>, section: &mut Section) {
        let place = Some(found.place);
        let read = panel_core::edid::verify(&found.value).map_err(WriteError::Edid);
        let (bytes, mut panel) =
            match read.and_then(|bytes| Ok((bytes, edid_panel(bytes, found.place)?))) {
                Ok(both) => both,
                Err(why) => return section.rows.push(Row::failed(place, "edid", why)),
            };
        if self.is_output(bytes, &[Format::Bin]) {
            section.rows.push(Row { place, ..Row::word("edid", "the spec's own", "", true) });
            // What is left is a stand-in for a mode that the base block cannot hold.
            panel.modes.retain(|reading| {
                reading
                    .value
                    .as_ref()
                    .is_ok_and(|timing| mode::same_in_spec(self.model(), timing).is_some())
            });
        } else if panel.modes.is_empty() {
            section.rows.push(Row::not_checked(place, "edid", "it has no detailed timing"));
        } else {
            section.rows.extend(surroundings::size(self.model(), &panel));
        }
        self.modes(&panel, section);
    }

    /// Judges one file. `path` is where its includes are looked for.
    pub fn file(
        &mut self,
        name: String,
        bytes: &[u8],
        path: Option<&Path>,
    ) -> Result<(), Ambiguous> {
        let mut section = Section { file: Some(name), ..Section::default() };
        let mut lists = None;
        match panel_import::find(bytes, path) {
            Ok(Found::Edids(all)) => {
                for edid in &all {
                    self.edid(edid, &mut section);
                }
                if let Some(found) = panel_import::modes_beside_edid(bytes, path) {
                    self.panels(found, &mut section)?;
                }
            }
            Ok(Found::Panels(found, commands)) => {
                self.panels(found, &mut section)?;
                lists = commands;
            }
            Ok(Found::Commands(commands)) => lists = Some(commands),
            Err(_) if self.is_output(bytes, &[Format::Rust, Format::Json, Format::C]) => {
                section.rows.push(Row::word("output", "the spec's own", "", true));
            }
            Err(why) => section.rows.push(Row::failed(None, "file", why)),
        }
        section.rows.extend(
            lists
                .iter()
                .flat_map(|found| &found.lists)
                .map(|list| commands::row(self.model(), list)),
        );
        self.sections.push(section);
        Ok(())
    }

    fn flags(&mut self) -> Vec<Row> {
        let (model, stated) = (self.model(), self.stated);
        let mut rows = Vec::new();
        for (name, volts) in [("vdd", stated.vdd), ("vled", stated.vled)] {
            if let Some(volts) = volts {
                rows.push(surroundings::supply(model, name, [volts; 2]));
                self.supplies.push((name, [volts; 2]));
            }
        }
        if let Some(level) = stated.logic {
            rows.extend(surroundings::logic(model, level, &self.supplies));
        }
        if let Some(rate) = stated.pwm {
            rows.push(surroundings::pwm(model, rate));
        }
        if let Some(mapping) = stated.mapping {
            rows.push(surroundings::mapping(model, mapping));
        }
        if let Some(links) = stated.links {
            rows.push(surroundings::links(model, links.into()));
        }
        rows
    }

    /// What the spec limits, and nothing has stated.
    fn unstated(&self) -> Vec<Row> {
        let model = self.model();
        let has = |block: Block, key: &str| model.figure(block, key).is_some();
        let is_lvds = model.kind == Some(InterfaceKind::Lvds);
        let mut wanted: Vec<(&str, &str)> = [
            (!model.modes.is_empty(), "h_active", "no file has a mode"),
            (is_lvds, "mapping", "pass --mapping"),
            (is_lvds, "links", "pass --links"),
            (has(Block::Electrical, "vdd"), "vdd", "pass --vdd"),
            (has(Block::Backlight, "vled"), "vled", "pass --vled"),
            (
                self.stated.logic.is_none()
                    && surroundings::HIGH_LEVELS.iter().any(|(block, key)| has(*block, key)),
                "logic",
                "pass --logic",
            ),
            (has(Block::Backlight, "pwm_frequency"), "pwm_frequency", "pass --pwm"),
            (has(Block::Backlight, "pwm_duty"), "pwm_duty", "no file states it"),
            (has(Block::Backlight, "led_current"), "led_current", "no file states it"),
            (
                model
                    .figures()
                    .any(|(_, key, _)| matches!(key, "vdd_current" | "vdd_power" | "vled_power")),
                "currents",
                "no file states them",
            ),
            (!model.commands.is_empty(), "commands", "no file has them"),
            (
                !model.power.rows.is_empty(),
                "power",
                "only a capture shows the whole sequence; see `panel trace`",
            ),
        ]
        .into_iter()
        .filter_map(|(is_limited, key, reason)| is_limited.then_some((key, reason)))
        .collect();
        let rails =
            model.supplies().into_iter().filter(|(name, _)| !matches!(*name, "vdd" | "vled"));
        wanted.extend(rails.map(|(name, _)| (name, "no file states it")));
        let rows = || self.sections.iter().flat_map(|section| &section.rows);
        wanted.retain(|(key, _)| {
            !rows().any(|row| {
                row.key == *key || (*key == "commands" && row.key.starts_with("commands "))
            })
        });
        wanted
            .into_iter()
            .map(|(key, reason)| {
                Row::not_checked(None, if key == "h_active" { "mode" } else { key }, reason)
            })
            .collect()
    }

    /// The files' sections, then that of the flags and of what is not stated.
    pub fn finish(mut self) -> Vec<Section> {
        let rows = self.flags();
        self.sections.push(Section { rows, ..Section::default() });
        let rows = self.unstated();
        self.sections.push(Section { rows, ..Section::default() });
        self.sections
    }
}
