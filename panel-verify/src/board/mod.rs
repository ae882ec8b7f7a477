//! Judges a board's own files, and what its flags state, against a spec.

mod advice;
mod board;
mod commands;
mod mode;
mod row;

use std::path::Path;

use panel_compiler::__internal::model::{Block, Model};
use panel_compiler::{EdidChoice, Format, Host, Options, Spec};
use panel_core::{Controller, Hertz, Mapping, Volts};
use panel_import::findings::{Found, FoundPanel, FoundPanels, Located, Place};
use panel_import::write::edid_panel;

use crate::Verdict;
pub use advice::Advice;
pub use row::Row;

/// What the user says of a board, beside its files.
#[derive(Clone, Debug, Default)]
pub struct Stated {
    /// Which of a file's panels to judge.
    pub panel: Option<String>,
    /// The display controller.
    pub host: Option<Host>,
    /// The panel's supply.
    pub vdd: Option<Volts>,
    /// The backlight's supply.
    pub vled: Option<Volts>,
    /// The high level of the board's outputs.
    pub logic: Option<Volts>,
    /// The frequency of the backlight's PWM.
    pub pwm: Option<Hertz>,
    /// The host's order of bits on LVDS.
    pub mapping: Option<Mapping>,
    /// The host's LVDS links.
    pub links: Option<u8>,
}

/// The rows of one file, of the flags, or of what nothing states.
#[derive(Default)]
pub struct Section {
    /// The file's name.
    pub file: Option<String>,
    /// The paths that `Place::Included` counts in.
    pub included: Vec<String>,
    pub rows: Vec<Row>,
    pub advice: Vec<(Place, Advice)>,
}

/// The file has several panels, or not the one that is asked for.
pub struct Ambiguous(pub String);

pub struct Judge<'a> {
    spec: &'a Spec,
    args: &'a Stated,
    sections: Vec<Section>,
    /// The voltages that files give, which relative levels follow.
    supplies: Vec<(&'static str, [Volts; 2])>,
}

impl<'a> Judge<'a> {
    pub fn new(spec: &'a Spec, args: &'a Stated) -> Self {
        Self { spec, args, sections: Vec::new(), supplies: Vec::new() }
    }

    fn model(&self) -> &'a Model {
        self.spec.model()
    }

    fn modes(&self, panel: &FoundPanel, section: &mut Section) {
        let model = self.model();
        let host = self.args.host.or(panel.host);
        let (judged, others) = panel.modes.split_at(if panel.prefers_first {
            panel.modes.len().min(1)
        } else {
            panel.modes.len()
        });
        for told in judged {
            let found = match &told.value {
                Ok(found) => found,
                Err(why) => {
                    section.rows.push(Row::failed(Some(told.place), "mode", why));
                    continue;
                }
            };
            let rows = mode::rows(model, found, told.place, host);
            let is_about_mode =
                |row: &Row| row.has_failed() && !matches!(&row.key[..], "de" | "clock_edge");
            if rows.iter().any(is_about_mode) && !model.modes.is_empty() {
                let own = model.usable_modes().next().map(|(_, mode)| mode);
                let controller = host.map_or(Controller::ANY, Host::controller);
                section.advice.push((
                    told.place,
                    advice::advise(&model.timing, own, controller, found.form, found.mode()),
                ));
            }
            section.rows.extend(rows);
        }
        section.rows.extend(others.first().map(|told| {
            Row::not_checked(
                Some(told.place),
                "other modes",
                format!("the file prefers another mode to these {}", others.len()),
            )
        }));
    }

    fn panels(&mut self, mut found: FoundPanels, section: &mut Section) -> Result<(), Ambiguous> {
        match &self.args.panel {
            Some(wanted) if found.panels.iter().any(|panel| !panel.names.is_empty()) => {
                found.choose(wanted).map_err(Ambiguous)?;
            }
            _ => {}
        }
        if found.panels.iter().any(|panel| !panel.is_disabled) {
            found.panels.retain(|panel| !panel.is_disabled);
        }
        let [panel] = &found.panels[..] else {
            return Err(Ambiguous(format!(
                "it has {} panels; choose one with --panel: {}",
                found.panels.len(),
                found.listed()
            )));
        };
        if panel.is_disabled {
            section.rows.push(Row::not_checked(
                None,
                "status",
                format!("`{}` is disabled here, so another file must enable it", panel.name()),
            ));
        }
        self.modes(panel, section);
        section.rows.extend(board::rows(self.model(), panel));
        section.rows.extend(
            found.unread.iter().map(|own| Row::not_checked(Some(own.place), "source", &own.value)),
        );
        let backlight =
            panel.backlight.as_ref().and_then(|told| told.value.as_ref().ok()?.supply.as_ref());
        for (name, told) in [("vdd", panel.supply.as_ref()), ("vled", backlight)] {
            self.supplies.extend(told.and_then(Located::known).map(|range| (name, range)));
        }
        section.included = found.included;
        Ok(())
    }

    /// Whether `bytes` are what `panel build` writes in one of `formats`.
    fn is_output(&self, bytes: &[u8], formats: &[Format]) -> bool {
        [EdidChoice::Datasheet, EdidChoice::Conformant].into_iter().any(|edid| {
            let mut options = Options::default();
            options.edid = edid;
            formats
                .iter()
                .any(|format| self.spec.render(*format, &options).is_ok_and(|own| own == bytes))
        })
    }

    fn edid(&self, found: &Located<Vec<u8>>, section: &mut Section) {
        let place = Some(found.place);
        let read = panel_core::edid::verify(&found.value).map_err(|error| error.to_string());
        let (bytes, mut panel) =
            match read.and_then(|bytes| Ok((bytes, edid_panel(bytes, found.place)?))) {
                Ok(both) => both,
                Err(why) => return section.rows.push(Row::failed(place, "edid", why)),
            };
        if self.is_output(bytes, &[Format::Bin]) {
            section.rows.push(Row { place, ..Row::word("edid", "the spec's own", "", true) });
            // What is left is a stand-in for a mode that the base block cannot hold.
            panel.modes.retain(|told| {
                told.value.as_ref().is_ok_and(|own| mode::own_mode(self.model(), own).is_some())
            });
        } else if panel.modes.is_empty() {
            section.rows.push(Row::not_checked(place, "edid", "it has no detailed timing"));
        } else {
            section.rows.extend(board::size(self.model(), &panel));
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
        let (model, args) = (self.model(), self.args);
        let mut rows = Vec::new();
        for (name, volts) in [("vdd", args.vdd), ("vled", args.vled)] {
            rows.extend(volts.map(|volts| board::supply(model, name, [volts; 2])));
            self.supplies.extend(volts.map(|volts| (name, [volts; 2])));
        }
        rows.extend(
            args.logic.into_iter().flat_map(|level| board::logic(model, level, &self.supplies)),
        );
        rows.extend(args.pwm.map(|rate| board::pwm(model, rate)));
        rows.extend(args.mapping.map(|mapping| board::mapping(model, mapping)));
        rows.extend(args.links.map(|links| board::links(model, links.into())));
        rows
    }

    /// What the spec limits, and nothing has stated.
    fn unstated(&self) -> Vec<Row> {
        let model = self.model();
        let has = |block: Block, key: &str| model.figure(block, key).is_some();
        let is_lvds = model.interface.kind == Some("lvds");
        let mut wanted: Vec<(&str, &str)> = [
            (!model.modes.is_empty(), "h_active", "no file has a mode"),
            (is_lvds, "mapping", "pass --mapping"),
            (is_lvds, "links", "pass --links"),
            (has(Block::Electrical, "vdd"), "vdd", "pass --vdd"),
            (has(Block::Backlight, "vled"), "vled", "pass --vled"),
            (
                self.args.logic.is_none()
                    && board::HIGH_LEVELS.iter().any(|(block, key)| has(*block, key)),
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

/// The rows with this verdict.
pub fn count(sections: &[Section], verdict: Verdict) -> usize {
    sections.iter().flat_map(|section| &section.rows).filter(|row| row.verdict == verdict).count()
}
