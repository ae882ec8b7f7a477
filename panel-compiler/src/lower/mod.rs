//! Rows to the model. The `schema` and `unit` checks are made on the way.

pub(crate) mod chip;
mod commands;
mod connector;
mod cursor;
mod edid;
mod errata;
mod interface;
mod leds;
mod limits;
mod mode;
mod moments;
mod power;
pub(crate) mod quantity;
mod supplies;
mod table;
mod timing;
mod units;
mod walk;

use std::path::Path;

use panel_core::tables::SCHEMA;
use panel_core::{Interface, Timing};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{
    Block, ConnectorSpec, Edid, Model, NEWEST_FORMAT, OwnWaits, PowerTable, Table, TimingTable,
};
use crate::source::{Source, Span};
use crate::syntax::Row;
use cursor::{Cursor, Parsed};
use walk::{Keys, Walker};

/// Whether `word` is a unit of any dimension.
#[cfg(feature = "export")]
pub(crate) fn is_unit(word: &str) -> bool {
    units::resolve(word, None).is_ok() || word.eq_ignore_ascii_case("frames")
}

fn empty_model() -> Model {
    Model {
        format: 1,
        format_span: None,
        further_connectors: Vec::new(),
        lone_ratings: Vec::new(),
        name: String::new(),
        name_span: Span::default(),
        vendor: None,
        datasheet: None,
        chip: None,
        tables: SCHEMA.iter().map(|schema| Table { schema, rows: Vec::new() }).collect(),
        extras: Vec::new(),
        video_rows: Vec::new(),
        kind: None,
        interface: Interface::unknown(""),
        interface_rows: Vec::new(),
        interface_figures: Vec::new(),
        stated_memory: None,
        own_waits: OwnWaits::default(),
        commands: Vec::new(),
        timing_table: TimingTable::default(),
        timing: Timing::unknown("", 0, 0, 1),
        modes: Vec::new(),
        power: PowerTable::default(),
        connector: ConnectorSpec::default(),
        edid_rows: None,
        edid: Edid::default(),
        notes: Vec::new(),
        assumed: Vec::new(),
        errata: Vec::new(),
        damaged: Vec::new(),
        is_draft: false,
    }
}

/// A later format may change any rule, so nothing else is judged in a spec that asks for one.
fn read_format(source: &Source, rows: &[Row], model: &mut Model) -> Parsed<()> {
    if rows.is_empty() {
        return Err(Diagnostic::general(Check::Schema, "the spec is empty")
            .help("start with `model \"NAME\"` and a `mode` block"));
    }
    for mut row in rows.iter().map(|row| Cursor::new(source, row)) {
        if row.eat("format") {
            let _ = row.eat_mark('=') || row.eat_mark(':');
            model.format = row.integer(Check::Schema, "the format", 1, u32::MAX.into())?;
            model.format_span = Some(row.last);
            if model.format > NEWEST_FORMAT {
                return Err(row
                    .error(
                        Check::Schema,
                        format!("this release reads formats 1 to {NEWEST_FORMAT}"),
                    )
                    .help("use a later release of panel"));
            }
        }
    }
    Ok(())
}

/// The model of every row that could be understood. What could not is added to `found`.
/// The path of a chip's file counts from `folder`.
pub(crate) fn lower(
    source: &Source,
    rows: &[Row],
    folder: &Path,
    found: &mut Vec<Diagnostic>,
) -> Option<Model> {
    let mut model = empty_model();
    read_format(source, rows, &mut model).map_err(|diagnostic| found.push(diagnostic)).ok()?;
    let supplies = supplies::names(source, rows);
    let mut walker = Walker::new(source, found, &supplies);
    let heads = [
        "format",
        "model",
        "vendor",
        "datasheet",
        "chip",
        "interface",
        "timing",
        "power",
        "edid",
        "errata",
    ];
    let once: Vec<_> =
        heads.into_iter().chain(SCHEMA.iter().map(|schema| schema.block.name())).collect();

    // These refer to other blocks, wherever those stand, so they are read last.
    let mut power = None;
    let mut connectors = Vec::new();
    let mut edid = None;
    let mut lists = Vec::new();
    let seen = walker.rows(
        rows,
        Keys { once: &once, many: &["mode", "connector", "commands"] },
        &mut |walker, key, row| {
            walker.block = Block::named(key).unwrap_or(Block::Names);
            match walker.block {
                Block::Top | Block::Names => top_row(key, row, folder, &mut model)?,
                Block::Interface => interface::read(walker, row, &mut model)?,
                Block::Timing => model.timing_table = timing::read(walker, row)?,
                Block::Mode => mode::read(walker, row, &mut model.modes)?,
                Block::Errata => model.errata = errata::read(walker, row)?,
                Block::Power => power = Some((row.block()?, row.span)),
                Block::Connector => connectors.push(connector::head(row, &connectors)?),
                Block::Commands => lists.push(commands::head(row, &lists)?),
                Block::Edid => edid = Some((edid::version(row)?, row.block()?, row.span)),
                Block::General
                | Block::Mechanical
                | Block::Optical
                | Block::AbsoluteMaximum
                | Block::Electrical
                | Block::Backlight
                | Block::Reliability => table::read(walker, row, &mut model.tables)?,
            }
            Ok(())
        },
    );
    if seen.iter().all(|(key, _)| *key != "model") && !walker.damaged.contains(&Block::Top) {
        walker.report(
            Diagnostic::general(Check::Schema, "the spec has no `model` row")
                .help("add `model \"NAME\"` at the top"),
        );
    }

    model.extras.clone_from(&walker.extras);
    walker.block = Block::Timing;
    let is_only_a_list =
        !lists.is_empty() && model.kind.is_none() && model.timing_table.rows.is_empty();
    timing::resolve(
        &mut walker,
        &mut model,
        is_only_a_list || seen.iter().any(|(key, _)| *key == "edid"),
    );
    walker.block = Block::Commands;
    model.commands =
        lists.into_iter().map(|pending| commands::read(&mut walker, pending, &model)).collect();
    chip::supply::clock_and_lists(&mut walker, &mut model);
    if let Some((rows, span)) = power {
        walker.block = Block::Power;
        model.power = power::read(&mut walker, rows, span, &model);
    }
    chip::supply::power(&mut walker, power.unwrap_or_default().0, &mut model);
    if model.counts_frames() {
        model.timing.note_frames();
    }
    walker.block = Block::Connector;
    for pending in connectors {
        let connector = connector::read(&mut walker, pending, &model);
        if connector.name.is_empty() {
            model.connector = connector;
        } else {
            model.further_connectors.push(connector);
        }
    }
    model.extras = std::mem::take(&mut walker.extras);
    connector::check_names(&mut walker, &model);
    supplies::resolve(&mut walker, &mut model);
    read_or_derive_edid(&mut walker, edid, &mut model);
    // The depth of an eDP panel's colours may stand only in its EDID.
    timing::note_capacity(&mut model);
    model.video_rows = walker.video_rows;
    model.notes = walker.notes;
    model.assumed = walker.assumed;
    model.damaged = walker.damaged;
    model.is_draft = walker.is_draft;
    Some(model)
}

fn top_row(key: &str, row: &mut Cursor<'_>, folder: &Path, model: &mut Model) -> Parsed<()> {
    match key {
        "model" => (model.name, model.name_span) = (model_name(row)?, row.span),
        "vendor" => model.vendor = Some(row.text()?),
        "datasheet" => model.datasheet = Some(row.text()?),
        "chip" => model.chip = Some(chip::supply::row(row, folder)?),
        // `read_format` has read it.
        _ => drop(row.advance()),
    }
    Ok(())
}

fn model_name(row: &mut Cursor<'_>) -> Parsed<String> {
    let name = row.text()?;
    if name.trim().is_empty() || name.len() > 128 {
        return Err(row.error(Check::Schema, "the model name must have 1 to 128 bytes"));
    }
    Ok(name)
}

fn read_or_derive_edid<'a>(
    walker: &mut Walker<'a>,
    edid: Option<([u8; 2], &'a [Row], Span)>,
    model: &mut Model,
) {
    walker.block = Block::Edid;
    if let Some((version, rows, span)) = edid {
        edid::read(walker, version, rows, span, model);
    } else if !walker.is_incomplete() && model.usable_modes().next().is_some() {
        match crate::edid::conformant(model) {
            Ok(edid) => model.edid = edid,
            Err(diagnostic) => walker.report(diagnostic),
        }
    }
}
