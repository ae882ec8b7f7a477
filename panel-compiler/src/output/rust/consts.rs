//! The constants of a panel's type.

use panel_core::power::Step;

use super::values::{built, counted, list, mode, packed, packed_value, set};
use crate::model::{ModeSpec, Model};
use crate::text::put;

/// Collects the items of the type's own `impl`, and the fields that hand them to its `Panel` impl.
#[derive(Default)]
pub(super) struct Consts {
    pub(super) own: String,
    pub(super) parts: String,
}

impl Consts {
    pub(super) fn own(&mut self, doc: &str, name: &str, kind: &str, value: &str) {
        put!(self.own, "        /// {doc}\n        pub const {name}: {kind} = {value};");
    }

    pub(super) fn shared(&mut self, doc: &str, name: &str, kind: &str, value: &str) {
        self.own(doc, name, kind, value);
        put!(self.parts, "            {}: Self::{name},", name.to_ascii_lowercase());
    }
}

/// The name of a mode's constant.
pub(super) fn mode_const(spec: &ModeSpec) -> String {
    format!("MODE_{}", spec.name.to_ascii_uppercase())
}

pub(super) fn modes_and_timing(model: &Model, consts: &mut Consts) {
    for (i, (spec, value)) in model.usable_modes().enumerate() {
        consts.own(
            &format!("The mode `{}`: {value}.", spec.name),
            &mode_const(spec),
            "rt::Mode",
            &mode(&value),
        );
        if i == 0 {
            consts.own(
                "The preferred mode.",
                "MODE",
                "rt::Mode",
                &format!("Self::{}", mode_const(spec)),
            );
        }
    }
    let all = list(model.usable_modes().map(|(spec, _)| format!("Self::{}", mode_const(spec))));
    consts.shared(
        "The modes, preferred first.",
        "MODES",
        "&'static [rt::Mode]",
        &format!("&{all}"),
    );

    let (timing, mut statements) = (&model.timing, Vec::new());
    for (key, figure) in &model.timing_table.rows {
        match key.split_once('_') {
            // The margin around a rate without limits is applied when a mode is checked, so that a board can widen it.
            None => statements.push(set(&format!("t.{key}"), figure, None)),
            Some((_, "active")) => {}
            Some((axis, part)) => {
                let side = if axis == "h" { "horizontal" } else { "vertical" };
                statements.push(set(
                    &format!("t.{side}.{part}"),
                    figure,
                    model.enforced_timing(key),
                ));
            }
        }
    }
    statements.extend(timing.sync_in_back_porch.then(|| "t.sync_in_back_porch = true".into()));
    statements.push("t.note_modes(Self::MODES)".into());
    let start = format!(
        "rt::Timing::unknown(Self::MODEL, {}, {}, {})",
        timing.horizontal.active, timing.vertical.active, timing.links
    );
    consts.shared(
        "The timing table, in figures for the whole panel.",
        "TIMING",
        "rt::Timing",
        &built(&start, &statements),
    );
}

pub(super) fn interface(model: &Model) -> String {
    let i = &model.interface;
    let statements = [
        i.kind.map(|kind| format!("t.kind = Some({kind:?})")),
        (i.links != 1).then(|| format!("t.links = {}", i.links)),
        i.mapping.map(|mapping| format!("t.mapping = Some(rt::Mapping::{mapping:?})")),
        i.lanes.map(|lanes| format!("t.lanes = Some({lanes})")),
        i.link_rate
            .map(|rate| format!("t.link_rate = Some(rt::Quantity::from_raw({}))", rate.raw())),
        i.bits.map(|bits| format!("t.bits = Some({bits})")),
        i.clock_edge.map(|edge| format!("t.clock_edge = Some(rt::ClockEdge::{edge:?})")),
        i.sync.map(|sync| format!("t.sync = Some(rt::SyncMode::{sync:?})")),
        i.de_active_low.then(|| "t.de_active_low = true".into()),
    ];
    built(
        "rt::Interface::unknown(Self::MODEL)",
        &statements.into_iter().flatten().collect::<Vec<_>>(),
    )
}

pub(super) fn tables(model: &Model, consts: &mut Consts) {
    for table in &model.tables {
        let (block, kind) = (table.schema.block, format!("rt::tables::{}", table.schema.type_name));
        let in_order = table
            .schema
            .keys
            .iter()
            .filter_map(|key| table.rows.iter().find(|(own, _)| own.name == key.name));
        let rows = in_order.map(|(key, value)| {
            format!("{} {}", key.name, packed_value(value, model.enforced(block, key.name)))
        });
        put!(consts.parts, "            {block}: {},", packed(&rows.collect::<Vec<_>>()));
        let value = format!("{kind}::of::<Self>()");
        consts.own(table.schema.doc, &block.to_ascii_uppercase(), &kind, &value);
    }
    for extra in &model.extras {
        let (kind, name) = (extra.figure.kind, &extra.name);
        let kind = format!("rt::Limits::<rt::Quantity<rt::units::{kind:?}>>");
        let value = built(
            &format!("{kind}::unknown(Self::MODEL, {name:?})"),
            &[set("t", &extra.figure, model.enforced(extra.block, name))],
        );
        let doc = format!("The row `{name}` of `{}`: {}.", extra.block, extra.figure);
        consts.own(&doc, &format!("{}_{name}", extra.block).to_ascii_uppercase(), &kind, &value);
    }
}

pub(super) fn power(model: &Model, name: &str, consts: &mut Consts) {
    let table = &model.power;
    let signals = list(table.signals.iter().map(|(name, kind)| {
        format!("rt::power::Signal::new({name:?}, rt::power::SignalKind::{kind:?})")
    }));
    let rows = list(table.rows.iter().map(|row| {
        let [from, to] =
            [row.from, row.to].map(|(signal, edge)| format!("{signal}, rt::power::Edge::{edge:?}"));
        let [min, typ, max] =
            row.time.columns().map(|ns| ns.map_or("rt::power::OPEN".into(), |ns| ns.to_string()));
        format!("({:?}, {from}, {to}, {min}, {typ}, {max}, {})", row.label, row.time.assumed)
    }));
    let value =
        format!("rt::power::Power::new(Self::MODEL, &{signals}, &rt::power::Row::list({rows}))");
    consts.shared("The power sequence table.", "POWER", "rt::power::Power<'static>", &value);
    let Some(schedule) = table.schedule() else { return };
    for (key, way, steps) in
        [("POWER_UP", "on", schedule.up()), ("POWER_DOWN", "off", schedule.down())]
    {
        let step = |step: &Step| format!("({}, {})", step.signal, step.at.raw());
        let value = format!("&rt::power::Step::list({})", list(steps.iter().map(step)));
        consts.shared(
            &format!("The fastest legal way to switch {way}."),
            key,
            "&'static [rt::power::Step]",
            &value,
        );
    }
    if !table.signals.is_empty() {
        let doc = "The sequencer's plan for the slowest ramps that the datasheet allows.";
        consts.own(
            doc,
            "PLAN",
            &format!("{name}Plan"),
            "{ let t = Self::POWER; rt::power::Plan::new(&t.tune()) }",
        );
    }
}

pub(super) fn records(model: &Model, consts: &mut Consts) {
    let connector = &model.connector;
    let pins = connector
        .pins
        .iter()
        .map(|pin| format!("{} {} {}", pin.number, counted(&pin.function), counted(&pin.label)));
    let value = format!(
        "rt::Connector::new({:?}, {:?}, {})",
        connector.part,
        connector.mate,
        packed(&pins.collect::<Vec<_>>())
    );
    consts.shared("The connector and its pins.", "CONNECTOR", "rt::Connector", &value);
    let notes =
        list(model.notes.iter().map(|(block, text)| format!("rt::Note::new({block:?}, {text:?})")));
    consts.shared("The datasheet's notes.", "NOTES", "&'static [rt::Note]", &format!("&{notes}"));
    consts.shared(
        "The rows that the datasheet does not print.",
        "ASSUMED",
        "&'static [&'static str]",
        &format!("&{:?}", model.assumed),
    );
    let errata = list(model.errata.iter().map(|e| {
        format!(
            "rt::Erratum::new({:?}, {:?}, {:?}, {:?})",
            e.check.name(),
            e.subject,
            e.value,
            e.reason
        )
    }));
    consts.shared(
        "The datasheet's contradictions that the spec accepts.",
        "ERRATA",
        "&'static [rt::Erratum]",
        &format!("&{errata}"),
    );
}
