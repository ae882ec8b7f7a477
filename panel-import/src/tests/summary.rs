//! What a reader finds, as a line for each value.

use std::fmt::Debug;

use panel_compiler::__internal::text::{hex_bytes, put};

use crate::findings::{Found, FoundBacklight, FoundCommands, FoundMode, FoundPanel, Item, Reading};
use crate::read::find;

/// Everything that is found in `file`, each value with its place.
pub(super) fn summary(file: impl AsRef<[u8]>) -> String {
    let mut out = String::new();
    match find(file.as_ref(), None).unwrap() {
        Found::Edids(all) => {
            for edid in all {
                put!(out, "EDID of {} bytes ({})", edid.value.len(), edid.place);
            }
        }
        Found::Panels(found, lists) => {
            for found in &found.panels {
                panel(&mut out, found);
            }
            for part in &found.unread {
                put!(out, "unread: {} ({})", part.value, part.place);
            }
            commands(&mut out, &lists.unwrap_or_default());
        }
        Found::Commands(lists) => commands(&mut out, &lists),
    }
    out
}

fn value<T: Debug>(mut out: &mut String, name: &str, reading: Option<&Reading<T>>) {
    let Some(Reading { value, place }) = reading else { return };
    match value {
        Ok(value) => put!(out, "  {name} {value:?} ({place})"),
        Err(why) => put!(out, "  {name} unknown: {why} ({place})"),
    }
}

fn mode(mut out: &mut String, mode: &FoundMode) {
    put!(out, "mode as {:?}", mode.form);
    value(out, "clock", Some(&mode.clock));
    for (letter, axis) in [('h', &mode.horizontal), ('v', &mode.vertical)] {
        for (name, part) in ["active", "front", "sync", "back"].into_iter().zip(axis.parts()) {
            value(out, &format!("{letter}_{name}"), Some(part));
        }
        value(out, &format!("{letter}_positive"), axis.positive.as_ref());
    }
    value(out, "de_active_low", mode.de_active_low.as_ref());
    value(out, "clock_edge", mode.clock_edge.as_ref());
    for (key, range) in mode.ranges.iter().filter(|(_, [min, _, max])| min != max) {
        put!(out, "  range of {key} {range:?}");
    }
}

fn backlight(mut out: &mut String, light: &FoundBacklight) {
    put!(out, "backlight, has_enable {}", light.has_enable);
    value(out, "period", light.period.as_ref());
    value(out, "lowest_duty", light.lowest_duty.as_ref());
    value(out, "supply", light.supply.as_ref());
    for (name, delay) in &light.delays {
        value(out, name, Some(delay));
    }
}

fn panel(mut out: &mut String, panel: &FoundPanel) {
    put!(out, "panel {:?}, compatible {:?}, host {:?}", panel.names, panel.compatible, panel.host);
    if let Some(kind) = &panel.kind {
        put!(out, "  interface {} ({})", kind.value, kind.place);
    }
    value(out, "mapping", panel.mapping.as_ref());
    value(out, "supply", panel.supply.as_ref());
    for (name, number) in [
        ("links", &panel.links),
        ("lanes", &panel.lanes),
        ("bits", &panel.bits),
        ("depth", &panel.depth),
        ("width", &panel.size[0]),
        ("height", &panel.size[1]),
    ] {
        value(out, name, number.as_ref());
    }
    for (name, delay) in panel.delays.iter().filter(|(_, delay)| delay.known() != Some(0)) {
        value(out, name, Some(delay));
    }
    for found in &panel.modes {
        match &found.value {
            Ok(found) => mode(out, found),
            Err(why) => put!(out, "no mode: {why}"),
        }
    }
    match panel.backlight.as_ref().map(|light| &light.value) {
        Some(Ok(light)) => backlight(out, light),
        Some(Err(why)) => put!(out, "no backlight: {why}"),
        None => {}
    }
}

fn commands(mut out: &mut String, found: &FoundCommands) {
    for list in &found.lists {
        put!(out, "commands {}", list.name);
        for item in list.items.iter().filter(|item| item.value != Item::Wait(0)) {
            let text = match &item.value {
                Item::Write(bytes) => format!("write {}", hex_bytes(bytes)),
                Item::Wait(time) => format!("wait {time} us"),
                Item::Todo(text) => format!("todo: {text}"),
            };
            put!(out, "  {text} ({})", item.place);
        }
    }
    for warning in found.remarks() {
        put!(out, "warning: {warning}");
    }
}
