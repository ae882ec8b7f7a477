//! The `chip` row, and what the chip supplies where a spec says nothing: the bus clock, the lists
//! and the power table.

use std::path::Path;
use std::sync::Arc;

use panel_core::__internal::quantity::Kind;
use panel_core::commands::dcs;
use panel_core::power::SignalKind;

use super::catalogue::{self, LoadError};
use crate::chip::{Chip, DefaultList, DefaultRow, Event, Port, Repeated};
use crate::diagnostic::{Check, Diagnostic};
use crate::lower::cursor::{Cursor, Parsed};
use crate::lower::power;
use crate::lower::walk::Walker;
use crate::model::{
    Block, CommandList, Figure, LIGHT, Model, NamedChip, PowerTable, SpecRow, WriteSpec,
};
use crate::source::{Source, Span};
use crate::syntax::{self, Row, TokenKind};
use crate::text::put;

/// `NAME` or `"FILE"`. A file's path counts from `folder`.
pub(in crate::lower) fn row(row: &mut Cursor<'_>, folder: &Path) -> Parsed<NamedChip> {
    if row.peek() != Some(TokenKind::Text) {
        let names = catalogue::built_in_names();
        let word = row.peek_text();
        let name = row.choice("a built-in chip", &names).map_err(|mut error| {
            if let Some((name, _)) = catalogue::find(word) {
                error.help = vec![format!("did you mean `{name}`?")];
            }
            error.help("for a chip of your own, write `chip \"FILE.chip\"`")
        })?;
        let chip = catalogue::built_in(names[name])
            .ok_or_else(|| row.error(Check::Schema, "the file of this chip has errors"))?;
        return Ok(NamedChip { chip: Arc::new(chip), file: None, span: row.span });
    }
    let name = row.text()?;
    let path = folder.join(&name);
    match catalogue::open(&path) {
        Ok(chip) => Ok(NamedChip { chip: Arc::new(chip), file: Some(path), span: row.span }),
        Err(why) => {
            let help = match why {
                LoadError::Invalid(..) => "`panel check` on that file shows all its errors",
                LoadError::Extension => "write a built-in chip's name without quotes",
                LoadError::Io(_) => "the path counts from the spec's folder",
                LoadError::Decode(_) => "",
            };
            Err(row.error(Check::Schema, format!("cannot load {name}: {why}")).help(help))
        }
    }
}

fn list(default: &DefaultList, chip: &Chip, span: Span, model: &Model) -> CommandList {
    let interface = &model.interface;
    let mut writes: Vec<WriteSpec> = Vec::new();
    for (row, _) in &default.rows {
        let bytes = match row {
            DefaultRow::Write(bytes) => Some(bytes.clone()),
            DefaultRow::SetInvert => interface
                .invert
                .map(|is_on| vec![if is_on { dcs::INVERT_ON } else { dcs::INVERT_OFF }]),
            DefaultRow::Set(row) => {
                let word = match row {
                    Repeated::ColorOrder => interface.color_order.map(panel_core::ColorOrder::name),
                    _ => model.pixels_word(),
                };
                word.and_then(|word| chip.write_that_sets(*row, word))
            }
            DefaultRow::Wait(wait_us) => {
                if let Some(last) = writes.last_mut() {
                    last.wait_us = *wait_us;
                }
                None
            }
        };
        if let Some((&command, data)) = bytes.as_ref().and_then(|bytes| bytes.split_first()) {
            let standard = dcs::STANDARD.iter().find(|(_, number, _)| *number == command);
            let name = standard.map(|(name, ..)| *name);
            writes.push(WriteSpec { command, data: data.into(), wait_us: 0, name, span });
        }
    }
    CommandList { name: default.name.into(), writes, span, ..CommandList::default() }
}

/// Gives the spec the chip's bus clock and lists, unless it has its own.
pub(in crate::lower) fn clock_and_lists(walker: &mut Walker<'_>, model: &mut Model) {
    let Some(NamedChip { chip, span, .. }) = model.chip.clone() else { return };
    let bus = model.interface.bus.and_then(|bus| chip.bus(Port::Commands(bus)));
    if let Some(clock) = bus.and_then(|bus| bus.fastest_clock)
        && model.interface_figures.iter().all(|(key, _)| *key != "clock")
    {
        let (most, assumed) = (Some(clock.value.raw()), clock.citation.assumed);
        let figure = Figure { assumed, span, ..Figure::new([None, None, most], Kind::Frequency) };
        model.interface.bus_clock.set(None, None, most, assumed);
        model.interface_figures.push(("clock", figure));
        model.interface_rows.push(("clock", span));
        walker.video_rows.push(SpecRow::of_key(
            Block::Interface,
            "clock",
            figure.to_string(),
            span,
        ));
    }

    // A sequencer keeps this gap between its lists.
    let changes = [dcs::SLEEP_IN, dcs::SLEEP_OUT].map(Event::Sent);
    let gap = changes.into_iter().filter_map(|from| chip.longest_wait_us(from, None)).max();
    let longer = gap.filter(|gap| *gap > dcs::SLEEP_GAP_US);
    model.own_waits.sleep_gap = model.own_waits.sleep_gap.or(longer);

    let has = |model: &Model, name: &str| model.commands.iter().any(|list| list.name == name);
    if chip.needs_init.is_some() && !has(model, "init") {
        return;
    }
    for default in &chip.lists {
        let new = list(default, &chip, span, model);
        if !has(model, default.name) && !new.writes.is_empty() {
            let position = if default.name == "init" { 0 } else { model.commands.len() };
            model.commands.insert(position, new);
        }
    }
}

/// A row for the power table: its events, and its time as the language writes it.
type Offered = (String, String);

fn reset_row(chip: &Chip, from: Event, to: Option<Event>, events: String) -> Offered {
    let waits = chip.waits.iter().filter(|wait| wait.from == from);
    let waits = waits.filter(|wait| to.is_none_or(|to| wait.to == to));
    let time = waits.max_by_key(|wait| wait.least_us).map(|wait| {
        let caveat = if wait.citation.assumed { " assumed" } else { "" };
        format!("{} / - / - us{caveat}", wait.least_us)
    });
    (events, time.unwrap_or_default())
}

/// The rows of a whole cycle: supplies, reset, lists, video and light, and back.
fn cycle(chip: &Chip, model: &Model) -> Vec<Offered> {
    let table = &model.power;
    let is_named = |name: &str| table.signal(name).is_some();
    let mut rails: Vec<&str> = Vec::new();
    for (name, kind) in &table.signals {
        if *kind == SignalKind::Rail && name != "vled" && (name == "vdd" || !is_named("reset")) {
            rails.push(name);
        }
    }
    if table.signals.iter().all(|(name, kind)| *kind != SignalKind::Rail || name == "vled") {
        rails.push("vdd");
    }
    let light = LIGHT.into_iter().find(|name| is_named(name));
    let light = light.unwrap_or("backlight");
    let has_video = !model.has_memory() && !model.modes.is_empty();

    let order = |from: &str, to: &str| (format!("{from} -> {to}"), String::new());
    let mut rows: Vec<_> =
        rails.iter().map(|rail| order(&format!("{rail}.on"), "reset.on")).collect();
    rows.push(reset_row(chip, Event::ResetEnd, None, "reset.end -> init.begin".into()));
    let mut last = String::from("init.end");
    if has_video {
        rows.push(order(&last, "video.rising"));
        last = "video.on".into();
    }
    rows.push(order(&last, &format!("{light}.rising")));
    last = format!("{light}.off");
    if model.commands.iter().any(|list| list.name == "exit") {
        rows.push(order(&last, "exit.begin"));
        last = "exit.end".into();
    }
    if has_video {
        rows.push(order(&last, "video.falling"));
        last = "video.off".into();
    }
    rows.push(order(&last, "reset.off"));
    rows.extend(rails.iter().map(|rail| order("reset.off", &format!("{rail}.falling"))));
    rows
}

/// Reads `text` as the rows of a `power` block. Its places are those of `text`.
fn table_of(text: String, supplies: &[String], model: &Model) -> Result<PowerTable, Diagnostic> {
    let source = Source { name: String::new(), text };
    let mut found = Vec::new();
    let rows = syntax::rows(&source, &mut found).unwrap_or_default();
    let mut walker = Walker::new(&source, &mut found, supplies);
    walker.block = Block::Power;
    let table = power::read(&mut walker, &rows, Span::default(), model);
    found.into_iter().find(|found| found.check != Check::Todo).map_or(Ok(table), Err)
}

/// Adds the chip's rows to the power table, whose own rows are `written`.
///
/// A table that says when `init` begins is taken as whole, and gets at most the pulse's length.
pub(in crate::lower) fn power(walker: &mut Walker<'_>, written: &[Row], model: &mut Model) {
    let Some(NamedChip { chip, span, .. }) = model.chip.clone() else { return };
    if walker.damaged.contains(&Block::Power)
        || model.commands.iter().all(|list| list.name != "init")
    {
        return;
    }
    let table = &model.power;
    let is_whole = table.rows.iter().any(|row| table.name(row.to.0) == "init.begin");
    let has_pulse = table.signal("reset.begin").is_some();
    if is_whole && table.signal("exit.begin").is_none() {
        model.commands.retain(|list| list.name != "exit" || list.span != span);
    }
    let mut offered = if is_whole { Vec::new() } else { cycle(&chip, model) };
    if has_pulse || !is_whole {
        let events = "reset.begin -> reset.end".into();
        let position = offered.iter().position(|(events, _)| events.starts_with("reset.end"));
        let pulse = reset_row(&chip, Event::ResetBegin, Some(Event::ResetEnd), events);
        offered.insert(position.unwrap_or(0), pulse);
    }
    offered.retain(|(events, _)| table.rows.iter().all(|row| table.events(row) != *events));
    if offered.is_empty() {
        return;
    }

    let mut text = String::new();
    for row in written {
        put!(text, "{}", walker.source.slice(row.whole));
    }
    if !has_pulse {
        put!(text, "pulse reset");
    }
    for (events, time) in offered {
        put!(text, "{events} {time}");
    }
    let mut whole = match table_of(text, walker.supplies, model) {
        Ok(whole) => whole,
        Err(why) => {
            let message = format!("the chip's rows do not fit the power table: {}", why.message);
            let error = Diagnostic::new(Check::Schema, span, message).label(table.span, "");
            walker.block = Block::Power;
            return walker.report(error.help("write the whole table, with a row to `init.begin`"));
        }
    };
    whole.span = if written.is_empty() { span } else { table.span };
    for (position, row) in whole.rows.iter_mut().enumerate() {
        row.time.span = table.rows.get(position).map_or(span, |written| written.time.span);
        if let Some(frames) = &mut row.frames {
            frames.span = row.time.span;
        }
        if row.time.assumed && position >= table.rows.len() {
            walker.assumed.push(format!("power.{}", row.label));
        }
    }
    model.power = whole;
}
