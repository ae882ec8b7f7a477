//! Rows to the model. The `schema` and `unit` checks are made on the way.

mod connector;
mod cursor;
mod edid;
mod errata;
mod interface;
mod mode;
mod power;
pub(crate) mod quantity;
mod table;
mod timing;
mod units;
mod walk;

use panel_core::tables::SCHEMA;
use panel_core::{Interface, Timing};

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{ConnectorSpec, Edid, Model, PowerTable, Table, TimingTable};
use crate::source::{Source, Span};
use crate::syntax::Row;
use cursor::{Cursor, Parsed};
use walk::{Keys, Walker};

fn empty_model() -> Model {
    Model {
        name: String::new(),
        name_span: Span::default(),
        vendor: None,
        datasheet: None,
        tables: SCHEMA.iter().map(|schema| Table { schema, rows: Vec::new() }).collect(),
        extras: Vec::new(),
        interface: Interface::unknown(""),
        interface_rows: Vec::new(),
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
    }
}

/// A later format may change any rule, so nothing else is judged in a spec that asks for one.
fn check_format(source: &Source, rows: &[Row]) -> Parsed<()> {
    if rows.is_empty() {
        return Err(Diagnostic::general(Check::Schema, "the spec is empty")
            .help("start with `model \"NAME\"` and a `mode` block"));
    }
    for mut row in rows.iter().map(|row| Cursor::new(source, row)) {
        if row.eat("format")
            && row.integer::<u32>(Check::Schema, "the format", 1, u32::MAX.into())? != 1
        {
            return Err(row
                .error(Check::Schema, "this release reads format 1 only")
                .help("use a later release of panel"));
        }
    }
    Ok(())
}

/// The model of every row that could be understood. What could not is added to `found`.
pub(crate) fn lower(source: &Source, rows: &[Row], found: &mut Vec<Diagnostic>) -> Option<Model> {
    check_format(source, rows).map_err(|diagnostic| found.push(diagnostic)).ok()?;
    let mut model = empty_model();
    let mut walker = Walker {
        source,
        found,
        block: "",
        notes: Vec::new(),
        assumed: Vec::new(),
        extras: Vec::new(),
        damaged: Vec::new(),
    };
    let own = [
        "format",
        "model",
        "vendor",
        "datasheet",
        "interface",
        "timing",
        "power",
        "connector",
        "edid",
        "errata",
    ];
    let once: Vec<_> = own.into_iter().chain(SCHEMA.iter().map(|schema| schema.block)).collect();

    // These three refer to other blocks, wherever those stand, so they are read last.
    let mut power = None;
    let mut connector = None;
    let mut edid = None;
    let seen = walker.rows(rows, Keys { once: &once, many: &["mode"] }, &mut |walker, key, row| {
        walker.block = key;
        match key {
            "format" => drop(row.advance()),
            "model" => (model.name, model.name_span) = (model_name(row)?, row.span),
            "vendor" => model.vendor = Some(row.text()?),
            "datasheet" => model.datasheet = Some(row.text()?),
            "interface" => interface::read(walker, row, &mut model)?,
            "timing" => model.timing_table = timing::read(walker, row)?,
            "mode" => mode::read(walker, row, &mut model.modes)?,
            "errata" => model.errata = errata::read(walker, row)?,
            "power" => power = Some((row.block()?, row.span)),
            "connector" => connector = Some((row.block()?, row.span)),
            "edid" => edid = Some((edid::version(row)?, row.block()?, row.span)),
            _ => table::read(walker, row, &mut model.tables)?,
        }
        Ok(())
    });
    if seen.iter().all(|(key, _)| *key != "model") && !walker.damaged.contains(&"") {
        walker.report(
            Diagnostic::general(Check::Schema, "the spec has no `model` row")
                .help("add `model \"NAME\"` at the top"),
        );
    }

    walker.block = "timing";
    timing::resolve(&mut walker, &mut model, seen.iter().any(|(key, _)| *key == "edid"));
    if let Some((rows, span)) = power {
        walker.block = "power";
        model.power = power::read(&mut walker, rows, span, &model.timing);
    }
    if let Some((rows, span)) = connector {
        walker.block = "connector";
        model.connector = connector::read(&mut walker, rows, span, &model.power);
    }
    walker.block = "edid";
    if let Some((version, rows, span)) = edid {
        edid::read(&mut walker, version, rows, span, &mut model);
    } else if walker.damaged.is_empty() && model.usable_modes().next().is_some() {
        match crate::edid::conformant(&model) {
            Ok(edid) => model.edid = edid,
            Err(diagnostic) => walker.report(diagnostic),
        }
    }
    model.notes = walker.notes;
    model.assumed = walker.assumed;
    model.extras = walker.extras;
    model.damaged = walker.damaged;
    Some(model)
}

fn model_name(row: &mut Cursor<'_>) -> Parsed<String> {
    let name = row.text()?;
    if name.trim().is_empty() || name.len() > 128 {
        return Err(row.error(Check::Schema, "the model name must have 1 to 128 bytes"));
    }
    Ok(name)
}
