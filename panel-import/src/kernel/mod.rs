//! The entries of Linux's `panel-simple.c` and `panel-edp.c`, and the modes of its other panel
//! drivers.

mod modes;
mod objects;

use panel_compiler::__internal::output::linux::{LVDS_FORMATS, PARALLEL_FORMATS, driver_delays};
use panel_core::ClockEdge;

use crate::c::constants::Constants;
use crate::c::fields::Fields;
use crate::c::tokens::{self, Token, enclosed, parts};
use crate::findings::{FoundPanel, Located, MAX_PANELS, Place, Reading, Unknown};
pub(crate) use modes::write_timing;
use objects::{Object, Objects};
use panel_compiler::__internal::model::InterfaceKind;

const CONNECTORS: [(&str, InterfaceKind); 4] = [
    ("LVDS", InterfaceKind::Lvds),
    ("DPI", InterfaceKind::Rgb),
    ("DSI", InterfaceKind::Dsi),
    ("eDP", InterfaceKind::Edp),
];

struct Driver<'t, 'a> {
    objects: Objects<'t, 'a>,
    constants: Constants<'a>,
    /// Whether it is `panel-edp.c`.
    is_edp: bool,
}

fn unquoted(tokens: &[Token<'_>]) -> Option<String> {
    Some(tokens.first()?.text.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?.into())
}

fn apply_bus_format(format: &Reading<Vec<&str>>, panel: &mut FoundPanel) {
    let Some(name) = format.known().and_then(|names| names.first()?.strip_prefix("MEDIA_BUS_FMT_"))
    else {
        return;
    };
    if let Some((mapping, _)) = LVDS_FORMATS.into_iter().find(|(_, known)| *known == name) {
        panel.mapping = Some(Reading::at(format.place, mapping));
        panel.set_kind(format.place, InterfaceKind::Lvds);
    } else if let Some((bits, _)) = PARALLEL_FORMATS.into_iter().find(|(_, known)| *known == name) {
        panel.bits = Some(Reading::at(format.place, bits.into()));
        panel.set_kind(format.place, InterfaceKind::Rgb);
    } else {
        panel.remarks.push(format!("The kernel's bus format is {name}."));
    }
}

/// `bus_flags` count for more than the flags of a timing.
fn apply_bus_flags(flags: &Reading<Vec<&str>>, panel: &mut FoundPanel) {
    for mode in panel.modes.iter_mut().filter_map(|mode| mode.value.as_mut().ok()) {
        for flag in
            flags.value.iter().flatten().filter_map(|flag| flag.strip_prefix("DRM_BUS_FLAG_"))
        {
            let edge = |edge: ClockEdge| Some(Reading::at(flags.place, edge));
            match flag {
                "DE_LOW" | "DE_HIGH" => {
                    mode.de_active_low = Some(Reading::at(flags.place, flag == "DE_LOW"));
                }
                "PIXDATA_SAMPLE_POSEDGE" | "PIXDATA_DRIVE_NEGEDGE" => {
                    mode.clock_edge = edge(ClockEdge::Rising);
                }
                "PIXDATA_SAMPLE_NEGEDGE" | "PIXDATA_DRIVE_POSEDGE" => {
                    mode.clock_edge = edge(ClockEdge::Falling);
                }
                _ => {}
            }
        }
    }
}

impl Driver<'_, '_> {
    /// A panel with the delays of `object`. One that is left out is zero.
    fn with_delays(&self, object: &Object<'_, '_>) -> FoundPanel {
        let fields = Fields::new(object.body);
        let delay = |name: &'static str| {
            (name, fields.number(name, &self.constants).unwrap_or(Reading::at(object.place, 0)))
        };
        let delays = driver_delays(self.is_edp).into_iter().map(|(name, ..)| delay(name)).collect();
        let mut panel = FoundPanel {
            names: vec![object.name.into()],
            is_from_kernel: true,
            delays,
            ..FoundPanel::default()
        };
        if self.is_edp {
            panel.set_kind(object.place, InterfaceKind::Edp);
        }
        panel
    }

    fn add_modes(&self, names: Reading<Vec<&str>>, panel: &mut FoundPanel) {
        let object = names.value.iter().flatten().find_map(|name| self.objects.get(name));
        match object {
            Some(object) => panel.modes.extend(modes::read(object, &self.constants)),
            None => panel
                .modes
                .push(names.and_then(|names| Err(Unknown::UndefinedName(names.join(" "))))),
        }
    }

    fn described(&self, object: &Object<'_, '_>) -> FoundPanel {
        let fields = Fields::new(object.body);
        let number = |name: &str| {
            fields.number(name, &self.constants).filter(|reading| reading.known() != Some(0))
        };
        let mut panel = self.with_delays(object);
        for names in ["timings", "modes"].into_iter().filter_map(|field| fields.names(field)) {
            self.add_modes(names, &mut panel);
        }
        panel.size = ["width", "height"].map(number);
        panel.depth = number("bpc");
        panel.lanes = number("lanes");
        if let Some(format) = fields.names("bus_format") {
            apply_bus_format(&format, &mut panel);
        }
        if let Some(flags) = fields.names("bus_flags") {
            apply_bus_flags(&flags, &mut panel);
        }
        if let Some(Located { value: Ok(names), place }) = fields.names("connector_type") {
            let is_named = |(name, _): &(&str, InterfaceKind)| {
                names.iter().any(|word| word.strip_prefix("DRM_MODE_CONNECTOR_") == Some(name))
            };
            for (_, kind) in CONNECTORS.into_iter().filter(is_named) {
                panel.set_kind(place, kind);
            }
        }
        panel
    }

    /// A panel for each row of a match table.
    fn matched(&self, row: &[Token<'_>]) -> Option<FoundPanel> {
        let fields = Fields::new(row);
        let compatible = unquoted(fields.get("compatible")?.known()?)?;
        let object = self
            .objects
            .get(fields.names("data")?.known()?.first()?)
            .filter(|object| object.is_description())?;
        let mut panel = self.described(object);
        panel.names.insert(0, compatible.clone());
        panel.compatible = Some(compatible);
        // `panel-dpi` has an empty entry, and takes its figures from the device tree.
        Some(panel).filter(|panel| !panel.modes.is_empty())
    }

    /// The panel of an `EDP_PANEL_ENTRY`: three letters, a product code, the delays, the name, and
    /// perhaps a mode.
    fn identified(&self, row: &[Token<'_>]) -> Option<FoundPanel> {
        let arguments = parts(enclosed(row.get(1..)?).0);
        let [first, second, third, code, delays, name, rest @ ..] = &arguments[..] else {
            return None;
        };
        let letters =
            [first, second, third].map(|letter| unquoted(letter).unwrap_or_default()).concat();
        let id = format!("{letters}-{:04x}", self.constants.value::<u16>(code)?);
        let mut panel =
            self.with_delays(delays.iter().find_map(|token| self.objects.get(token.text))?);
        let name = unquoted(name)?;
        panel.compatible =
            Some(format!("{letters},{}", if name == "Unknown" { &id } else { &name }));
        panel.names = vec![format!("{id}-{name}"), id.clone()];
        panel.remarks.push(format!("Its EDID has the maker and product code {id}."));
        if let Some(mode) = rest.first() {
            let names =
                mode.iter().filter(|token| token.is_name()).map(|token| token.text).collect();
            self.add_modes(Reading::at(Place::Line(row[0].line), names), &mut panel);
        }
        Some(panel)
    }

    fn rows<'s>(&'s self, kind: &'s str) -> impl Iterator<Item = &'s [Token<'s>]> {
        self.objects
            .all()
            .filter(move |object| object.kind == kind)
            .flat_map(|object| parts(object.body))
            .take(MAX_PANELS + 1)
    }

    fn panels(&self) -> Vec<FoundPanel> {
        let mut panels: Vec<FoundPanel> =
            self.rows("of_device_id").filter_map(|row| self.matched(row)).collect();
        let is_unmatched = |object: &&Object<'_, '_>| {
            !panels.iter().any(|panel| panel.names.iter().any(|name| name == object.name))
        };
        let others = self
            .objects
            .all()
            .filter(|object| object.is_description())
            .take(MAX_PANELS + 1)
            .filter(is_unmatched);
        let others: Vec<_> = others
            .map(|object| self.described(object))
            .filter(|panel| !panel.modes.is_empty())
            .collect();
        panels.extend(others);
        panels.extend(self.rows("edp_panel_entry").filter_map(|row| self.identified(row)));
        if panels.is_empty() {
            let bare = self.objects.all().filter(|object| object.is_mode()).take(MAX_PANELS + 1);
            panels.extend(bare.map(|object| FoundPanel {
                names: vec![object.name.into()],
                is_from_kernel: true,
                modes: modes::read(object, &self.constants),
                ..FoundPanel::default()
            }));
        }
        panels
    }
}

/// Each panel that `text` describes.
pub(crate) fn in_text(text: &str) -> Vec<FoundPanel> {
    if !["drm_display_mode", "display_timing", "edp_panel_entry"]
        .iter()
        .any(|name| text.contains(name))
    {
        return Vec::new();
    }
    let tokens = tokens::read(text);
    let objects = Objects::new(&tokens);
    let is_edp = objects.all().any(|object| object.kind == "panel_delay");
    Driver { objects, constants: Constants::new(&tokens), is_edp }.panels()
}
