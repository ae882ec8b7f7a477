//! The entries of Linux's `panel-simple.c` and `panel-edp.c`, and the modes of its other panel
//! drivers.

mod bus;
mod modes;

use std::collections::{HashMap, HashSet};

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::output::linux::driver_delays;

use super::object::{Field, Object, Struct, Value};
use super::pasted::PASTED;
use super::reason::Reason;
use crate::c::tree::Unit;
use crate::findings::{FoundPanel, Located, MAX_MODES, MAX_PANELS, Reading, Remark, Unknown};
pub(crate) use modes::write_timing;

/// The most fields of an entry, which several rows of a table may share.
const MOST_FIELDS: usize = 256;
/// The fields that tell an entry of `panel-simple.c` from another driver's `panel_desc`.
const OF_PANEL_SIMPLE: [&str; 4] = ["timings", "delay", "bus_format", "connector_type"];

struct Driver<'o> {
    objects: &'o [Object],
    /// A struct, or the elements of an array.
    by_name: HashMap<&'o str, &'o [Object]>,
    /// Whether it is `panel-edp.c`.
    is_edp: bool,
    /// Whether it is another driver, which has a `panel_desc` of its own.
    is_other: bool,
}

fn is_description(object: &Object) -> bool {
    matches!(&*object.kind, "panel_desc" | "panel_desc_dsi")
        || object.kind == PASTED && object.whole().has("bpc")
}

fn text(field: &Field) -> Option<String> {
    if let Value::Text(text) = &field.value { Some(text.clone()) } else { None }
}

impl<'o> Driver<'o> {
    /// The objects that a pointer names.
    fn pointed(&self, pointer: &Field) -> Reading<&'o [Object]> {
        pointer.flags(&[]).and_then(|names| {
            let found = names.first().and_then(|name| self.by_name.get(name.as_str()));
            found.copied().ok_or_else(|| Unknown::UndefinedName(names.join(" ")))
        })
    }

    /// A panel with the delays in `delays`. One that is left out is zero.
    fn with_delays(&self, delays: &Struct<'_>) -> FoundPanel {
        let object = delays.object;
        let mut panel = FoundPanel {
            names: vec![object.name.clone()],
            is_from_kernel: true,
            ..FoundPanel::default()
        };
        for (name, ..) in driver_delays(self.is_edp).into_iter().filter(|_| !self.is_other) {
            panel.delays.push((name, delays.number(name).unwrap_or(Reading::at(object.place, 0))));
        }
        if self.is_edp {
            panel.set_kind(object.place, InterfaceKind::Edp);
        }
        panel
    }

    /// An eDP panel with the delays that `pointer` names: `&delays`, or `&entry.delay`.
    fn with_pointed_delays(&self, pointer: &Field) -> FoundPanel {
        let found = pointer.flags(&[]).and_then(|names| {
            let path = names.concat();
            let (name, field) = path.split_once('.').unwrap_or((&path, ""));
            let object = self.by_name.get(name).and_then(|objects| objects.first());
            Ok(object.ok_or_else(|| Unknown::UndefinedName(name.into()))?.whole().inner(field))
        });
        match found.value {
            Ok(delays) => {
                let panel = self.with_delays(&delays);
                FoundPanel { unread: delays.unread(&[]), ..panel }
            }
            Err(why) => {
                let unread = vec![Remark::because("delay", found.place, why)];
                let mut panel =
                    FoundPanel { is_from_kernel: true, unread, ..FoundPanel::default() };
                panel.set_kind(found.place, InterfaceKind::Edp);
                panel
            }
        }
    }

    /// How many of `all` modes the driver offers. It is `all` where that is a fault or in doubt.
    fn counted(&self, entry: &Struct<'_>, name: &str, all: usize, panel: &mut FoundPanel) -> usize {
        let count = entry.get(name).map(|count| match (&count.value, &count.items()[..]) {
            (Value::Call(name, _), [array]) if name == "ARRAY_SIZE" => {
                self.pointed(array).map(<[Object]>::len)
            }
            _ => count.number().map(|count| usize::try_from(count).unwrap_or(usize::MAX)),
        });
        let is_needed = !self.is_other && OF_PANEL_SIMPLE.iter().any(|name| entry.has(name));
        match count.or(is_needed.then(|| Reading::at(entry.place(), 0))) {
            Some(Located { value: Ok(count), .. }) if (1..=all).contains(&count) => return count,
            Some(Located { value: Ok(count), place }) => {
                let why = if count == 0 { Reason::NoCount } else { Reason::CountTooHigh(all) };
                panel.faults.push(Remark::because(name, place, why));
            }
            Some(Located { value: Err(why), place }) => {
                panel.unread.push(Remark::because(name, place, why));
            }
            None => {}
        }
        all
    }

    /// Adds the modes that the field `name` of `entry` points to.
    fn add_modes(&self, entry: &Struct<'_>, name: &str, panel: &mut FoundPanel) {
        let Some(pointer) = entry.get(name) else { return };
        match self.pointed(&pointer) {
            Located { value: Ok(all), .. } => {
                let count = self.counted(entry, &format!("num_{name}"), all.len(), panel);
                for mode in all.iter().take(count.min(MAX_MODES + 1)) {
                    modes::add(&mode.whole(), panel);
                }
            }
            Located { value: Err(why), place } => {
                panel.modes.push(Located { value: Err(why), place });
            }
        }
    }

    fn described(&self, object: &Object) -> FoundPanel {
        let whole = object.whole();
        let entry = if whole.has("desc") { whole.inner("desc") } else { whole.clone() };
        let number = |name: &str| entry.number(name).filter(|reading| reading.known() != Some(0));
        let mut panel = self.with_delays(&entry.inner("delay"));
        panel.size = ["size.width", "size.height"].map(number);
        panel.depth = number("bpc");
        for name in ["timings", "modes"] {
            self.add_modes(&entry, name, &mut panel);
        }
        if self.is_edp {
            // eDP has no data enable and no clock line.
            for mode in panel.modes.iter_mut().flat_map(|mode| &mut mode.value) {
                (mode.de_active_low, mode.clock_edge) = (None, None);
            }
        }
        bus::add(&entry, &mut panel);
        if whole.has("lanes") {
            bus::add_dsi(
                &whole,
                if whole.has("flags") { "flags" } else { "mode_flags" },
                &mut panel,
            );
        }
        panel.unread.extend(whole.unread(&[]));
        panel
    }

    /// The panel of a row of a match table.
    fn matched(&self, row: &Object) -> Option<FoundPanel> {
        let compatible = text(&row.whole().get("compatible")?)?;
        let data = Field { doubt: None, ..row.whole().get("data")? };
        let object = self.pointed(&data).known()?.first().filter(|it| is_description(it))?;
        let mut panel = self.described(object);
        panel.names.insert(0, compatible.clone());
        panel.compatible = Some(compatible);
        // `panel-dpi` has an empty entry, and takes its figures from the device tree.
        Some(panel).filter(|panel| !panel.modes.is_empty())
    }

    /// The panel of an `EDP_PANEL_ENTRY`: three letters, a product code, the delays, the name, and
    /// perhaps a mode. The driver's own macro makes fields of those.
    fn identified(&self, row: &Object) -> Option<FoundPanel> {
        let row = row.whole();
        let arguments = if let Some(call) = row.object.fields.get("") {
            call.items()
        } else {
            let id = row.get("ident.panel_id").or(row.get("panel_id"))?.items();
            let name = row.get("ident.name").or(row.get("name"));
            let rest = [row.get("delay"), name, row.get("override_edid_mode")];
            id.into_iter().chain(rest.into_iter().flatten()).collect()
        };
        let [first, second, third, code, delays, name, rest @ ..] = &arguments[..] else {
            return None;
        };
        let letter = |it: &Field| Some(char::from(u8::try_from(it.number().known()?).ok()?));
        let letters: String = [first, second, third].map(letter).into_iter().flatten().collect();
        let id = format!("{letters}-{:04x}", u16::try_from(code.number().known()?).ok()?);
        let mut panel = self.with_pointed_delays(delays);
        let name = text(name)?;
        panel.compatible =
            Some(format!("{letters},{}", if name == "Unknown" { &id } else { &name }));
        panel.names = vec![format!("{id}-{name}"), id.clone()];
        panel.remarks.push(format!("Its EDID has the maker and product code {id}."));
        match rest.first().map(|mode| self.pointed(mode)) {
            Some(Located { value: Ok([mode, ..]), .. }) => modes::add(&mode.whole(), &mut panel),
            Some(Located { value: Err(why), place }) => {
                panel.modes.push(Located { value: Err(why), place });
            }
            _ => {}
        }
        Some(panel)
    }

    /// A panel for each mode or array of modes, with the settings of the file's one DSI device.
    fn bare(&self) -> Vec<FoundPanel> {
        let is_device = |it: &&Object| it.kind == "mipi_dsi_device" && it.whole().has("lanes");
        let devices: Vec<_> = self.objects.iter().filter(is_device).collect();
        let mut panels = Vec::new();
        for array in self.objects.chunk_by(is_same_variable) {
            let originals = array.iter().filter(|object| !object.is_copied);
            let found: Vec<_> = originals.flat_map(modes::find).take(MAX_MODES + 1).collect();
            if found.is_empty() || panels.len() > MAX_PANELS {
                continue;
            }
            let names = Vec::from_iter(Some(array[0].name.clone()).filter(|name| name != PASTED));
            let mut panel = FoundPanel { names, is_from_kernel: true, ..FoundPanel::default() };
            for mode in &found {
                modes::add(mode, &mut panel);
            }
            if let [device] = devices[..] {
                bus::add_dsi(&device.whole(), "mode_flags", &mut panel);
                panel.unread.extend(device.whole().unread(&[]));
            }
            panels.push(panel);
        }
        panels
    }

    fn panels(&self) -> Vec<FoundPanel> {
        let rows = |kind: &'static str| {
            self.objects.iter().filter(move |object| object.kind == kind).take(MAX_PANELS + 1)
        };
        let mut panels: Vec<_> = rows("of_device_id").filter_map(|row| self.matched(row)).collect();
        let matched: HashSet<String> = panels.iter().flat_map(|it| it.names.clone()).collect();
        let others = self.objects.iter().filter(|it| is_description(it) && it.is_zeroed);
        let others = others.filter(|object| !matched.contains(&object.name)).take(MAX_PANELS + 1);
        panels.extend(others.map(|it| self.described(it)).filter(|panel| !panel.modes.is_empty()));
        panels.extend(rows("edp_panel_entry").filter_map(|row| self.identified(row)));
        if panels.is_empty() { self.bare() } else { panels }
    }
}

fn is_same_variable(first: &Object, second: &Object) -> bool {
    first.name == second.name && first.place == second.place
}

/// Each panel that a driver describes.
pub(super) fn read(objects: &[Object], unit: &Unit) -> Vec<FoundPanel> {
    let is_short = |array: &&[Object]| array.iter().all(|it| it.fields.len() <= MOST_FIELDS);
    let arrays = objects.chunk_by(is_same_variable).filter(is_short);
    let declared = unit.records.iter().find(|record| record.name == "panel_desc");
    let driver = Driver {
        objects,
        by_name: arrays.map(|array| (array[0].name.as_str(), array)).collect(),
        is_edp: unit.variables.iter().any(|variable| variable.kind.name == "panel_delay"),
        is_other: declared.is_some_and(|it| it.fields.iter().all(|field| field.name != "delay")),
    };
    driver.panels()
}
