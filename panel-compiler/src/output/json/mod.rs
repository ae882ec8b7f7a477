//! The whole model as JSON. `docs/panel.schema.json` describes these structs, and a test holds it
//! to them.

mod figures;
mod power;
mod video;

use serde::Serialize;

use super::account::Account;
use super::json_fields::{Fields, indented};
use super::{left_over, whole_model};
use crate::model::{Block, ConnectorSpec, WriteSpec};
use crate::text::hex_bytes;
use figures::{Other, Value};
use power::Power;
use video::{Edid, Interface, Mode, Timing};

#[derive(Serialize)]
struct Pin<'a> {
    number: u16,
    function: &'a str,
    label: &'a str,
}

#[derive(Serialize)]
struct Connector<'a> {
    part: Option<&'a str>,
    mate: Option<&'a str>,
    pins: Vec<Pin<'a>>,
}

impl<'a> Connector<'a> {
    fn new(connector: &'a ConnectorSpec) -> Self {
        let pins = connector.pins.iter().map(|pin| Pin {
            number: pin.number,
            function: &pin.function,
            label: &pin.label,
        });
        Self {
            part: connector.part.as_deref(),
            mate: connector.mate.as_deref(),
            pins: pins.collect(),
        }
    }
}

#[derive(Serialize)]
struct Write {
    command: u8,
    data: String,
    wait_us: u32,
}

impl Write {
    fn new(write: &WriteSpec) -> Self {
        Self {
            command: write.command,
            data: hex_bytes(&write.data).replace(' ', "").to_ascii_lowercase(),
            wait_us: write.wait_us,
        }
    }
}

#[derive(Serialize)]
struct Note<'a> {
    block: &'a str,
    text: &'a str,
}

#[derive(Serialize)]
struct Erratum<'a> {
    check: &'a str,
    subject: &'a str,
    value: &'a str,
    reason: &'a str,
}

#[derive(Serialize)]
struct Panel<'a> {
    /// The version of this JSON, not of the spec.
    format: u8,
    model: &'a str,
    vendor: Option<&'a str>,
    datasheet: Option<&'a str>,
    chip: Option<&'a str>,
    #[serde(flatten)]
    tables: Fields<Fields<Value<'a>>>,
    other: Vec<Other<'a>>,
    interface: Interface,
    timing: Timing,
    modes: Vec<Mode<'a>>,
    power: Power<'a>,
    connector: Connector<'a>,
    further_connectors: Fields<Connector<'a>>,
    commands: Fields<Vec<Write>>,
    edid: Option<Edid>,
    notes: Vec<Note<'a>>,
    assumed: &'a [String],
    errata: Vec<Erratum<'a>>,
    remarks: Vec<String>,
}

pub(super) fn render(account: &mut Account<'_>, edid: &[u8]) -> String {
    let model = account.model;
    whole_model::hold(account);
    for spec in &model.modes {
        account.hold_mode(spec);
    }
    for (key, _) in video::own_waits(model) {
        account.hold(Block::Interface, key);
    }
    let mut remarks = left_over::for_terminal(account);
    remarks.extend(model.power.remarks());
    remarks.extend(model.command_remarks());
    let tables = model
        .tables
        .iter()
        .map(|table| (table.schema.block.name().into(), figures::table(model, table)));
    let errata = model.errata.iter().map(|erratum| Erratum {
        check: erratum.check.name(),
        subject: &erratum.subject,
        value: &erratum.value,
        reason: &erratum.reason,
    });
    indented(&Panel {
        format: 1,
        model: &model.name,
        vendor: model.vendor.as_deref(),
        datasheet: model.datasheet.as_deref(),
        chip: model.chip.as_ref().map(|named| named.chip.model.as_str()),
        tables: tables.collect(),
        other: model.extras.iter().map(|extra| Other::new(model, extra)).collect(),
        interface: Interface::new(model),
        timing: Timing::new(model),
        modes: model.modes.iter().map(|spec| Mode::new(model, spec)).collect(),
        power: Power::new(&model.power),
        connector: Connector::new(&model.connector),
        commands: model
            .commands
            .iter()
            .map(|list| (list.name.clone(), list.writes.iter().map(Write::new).collect()))
            .collect(),
        edid: (!edid.is_empty()).then(|| Edid::new(model, edid)),
        notes: model.notes.iter().map(|(block, text)| Note { block: block.name(), text }).collect(),
        assumed: &model.assumed,
        errata: errata.collect(),
        remarks,
        further_connectors: model
            .further_connectors
            .iter()
            .map(|connector| (connector.name.clone(), Connector::new(connector)))
            .collect(),
    })
}
