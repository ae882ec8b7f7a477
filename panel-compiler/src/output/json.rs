//! The whole model as JSON. `docs/panel.schema.json` describes it.

use panel_core::__internal::Kind;
use panel_core::edid::{DetailedAxis, SyncType};
use panel_core::power::Step;
use serde_json::{Map, Value as Json, json};

use crate::edid::base_block;
use crate::edid::names::STEREO;
use crate::model::{Figure, ModeSpec, Model, Value};
use crate::text::{decimal, hex_bytes};

/// The end of a field's name, and the stored steps in one of that unit.
fn unit(kind: Kind) -> (&'static str, i64) {
    match kind {
        Kind::Frequency => ("_hz", 1000),
        Kind::Time => ("_us", 1000),
        Kind::Voltage => ("_uv", 1),
        Kind::Current => ("_ua", 1),
        Kind::Power => ("_uw", 1),
        Kind::Length => ("_um", 1000),
        Kind::Temperature => ("_celsius", 1000),
        Kind::Fraction => ("_percent", 10_000),
        Kind::Luminance => ("_nits", 1000),
        Kind::Angle => ("_degrees", 1000),
        Kind::Mass => ("_grams", 1000),
        Kind::Acceleration => ("_gravities", 1000),
        Kind::Resistance => ("_ohms", 1000),
        Kind::BitRate => ("_bps", 1),
        Kind::Integer => ("", 1),
        Kind::Number => ("", 1_000_000),
    }
}

fn array(items: impl Iterator<Item = Json>) -> Json {
    items.collect()
}

fn number(value: i64, kind: Kind) -> Json {
    let one = unit(kind).1;
    if value % one == 0 {
        json!(value / one)
    } else {
        decimal(value.into(), one.into(), 6).parse().unwrap_or_default()
    }
}

fn limits(figure: &Figure, enforced: Option<[Option<i64>; 2]>) -> Json {
    let [min, typ, max] =
        figure.columns().map(|value| value.map(|value| number(value, figure.kind)));
    let mut row = json!({ "min": min, "typ": typ, "max": max, "assumed": figure.assumed });
    if let Some(ends) = enforced.filter(|ends| *ends != [figure.min, figure.max]) {
        let [min, max] = ends.map(|value| value.map(|value| number(value, figure.kind)));
        row["enforced"] = json!({ "min": min, "max": max });
    }
    row
}

fn field(name: &str, kind: Kind) -> String {
    format!("{name}{}", unit(kind).0)
}

fn mode(spec: &ModeSpec) -> Json {
    let axis = |axis: &DetailedAxis| {
        let back = axis.back();
        let polarity = if axis.positive { "positive" } else { "negative" };
        json!({ "active": axis.active, "front": axis.front, "sync": axis.sync, "back": back, "total": axis.active + axis.blanking, "polarity": polarity })
    };
    let shape = &spec.shape;
    json!({
        "name": spec.name,
        "clock_hz": number(spec.clock, Kind::Frequency),
        "refresh_hz": spec.mode().map(|mode| number(mode.refresh().raw(), Kind::Frequency)),
        "horizontal": axis(&shape.horizontal),
        "vertical": axis(&shape.vertical),
        "interlaced": shape.interlaced,
        "size_mm": spec.size_mm,
        "border": shape.border,
        "stereo": STEREO.iter().find(|(_, code)| *code == shape.stereo).map(|(name, _)| name),
        "sync": match shape.sync {
            SyncType::Separate => "separate",
            SyncType::Composite { .. } => "composite",
            SyncType::Analog { .. } => "analog",
        },
    })
}

fn timing(model: &Model) -> Json {
    let (table, timing) = (&model.timing_table, &model.timing);
    let mut out = json!({
        "width": timing.horizontal.active,
        "height": timing.vertical.active,
        "written_per_link": table.per_link,
        "sync_in_back_porch": table.sync_in_back_porch,
    });
    for (key, figure) in &table.rows {
        out[field(key, figure.kind)] = limits(figure, model.enforced_timing(key));
    }
    out
}

fn interface(model: &Model) -> Json {
    let i = &model.interface;
    let word = |value: Option<&dyn std::fmt::Debug>| {
        value.map(|value| format!("{value:?}").to_ascii_lowercase())
    };
    json!({
        "kind": i.kind,
        "links": i.links,
        "mapping": i.mapping.map(panel_core::Mapping::name),
        "lanes": i.lanes,
        "link_rate_bps": i.link_rate.map(|rate| rate.raw()),
        "bits": i.bits,
        "clock_edge": word(i.clock_edge.as_ref().map(|edge| edge as _)),
        "sync": word(i.sync.as_ref().map(|sync| sync as _)),
        "de_active_low": i.de_active_low,
    })
}

fn power(model: &Model) -> Json {
    let (table, schedule) = (&model.power, model.power.schedule());
    let steps = |steps: &[Step]| {
        array(
            steps
                .iter()
                .map(|step| json!({ "signal": table.name(step.signal), "at_us": step.at.as_us() })),
        )
    };
    json!({
        "signals": array(table.signals.iter().map(|(name, kind)| json!({ "name": name, "kind": format!("{kind:?}").to_ascii_lowercase() }))),
        "rows": array(table.rows.iter().map(|row| json!({
            "label": row.label,
            "from": table.event(row.from),
            "to": table.event(row.to),
            "time_us": limits(&row.time, None),
            "frames": row.frames.as_ref().map(|frames| limits(frames, None)),
        }))),
        "up": schedule.as_ref().map(|schedule| steps(schedule.up())),
        "down": schedule.as_ref().map(|schedule| steps(schedule.down())),
        "off_time_us": schedule.map(|schedule| schedule.off_time().as_us()),
    })
}

fn edid(bytes: &[u8], derived: bool) -> Json {
    let mut out = json!({ "derived": derived, "hex": hex_bytes(bytes).replace(' ', "").to_ascii_lowercase() });
    if let Some(base) = base_block(bytes) {
        out["version"] = json!(format!("{}.{}", base.version[0], base.version[1]));
        out["manufacturer"] =
            json!(base.letters().map(|letters| String::from_utf8_lossy(&letters).into_owned()));
        (out["product"], out["serial"], out["week"], out["year"]) =
            (json!(base.product), json!(base.serial), json!(base.week), json!(base.year));
        (out["size_cm"], out["gamma_hundredths"]) = (json!(base.size_cm), json!(base.gamma));
        out["colors_1024ths"] = crate::edid::names::COLORS
            .into_iter()
            .zip(base.colors.map(|color| json!([color.x, color.y])))
            .collect();
    }
    out
}

pub(super) fn render(model: &Model, edid_bytes: &[u8]) -> String {
    let mut out = json!({ "format": 1, "model": model.name, "vendor": model.vendor, "datasheet": model.datasheet });
    for table in &model.tables {
        let rows = table.rows.iter().map(|(key, value)| match value {
            Value::Limits(figure) => (
                field(key.name, figure.kind),
                limits(figure, model.enforced(table.schema.block, key.name)),
            ),
            Value::Size(size) => {
                let [width, height] = size.both.map(|value| number(value, size.kind));
                (
                    field(key.name, size.kind),
                    json!({ "width": width, "height": height, "assumed": size.assumed }),
                )
            }
            Value::Text(text) => (key.name.into(), json!(text)),
        });
        out[table.schema.block] = rows.collect::<Map<_, _>>().into();
    }
    out["other"] = array(model.extras.iter().map(|extra| {
        let mut row = json!({ "block": extra.block, "name": extra.name, "rail": extra.rail });
        row[field("value", extra.figure.kind)] =
            limits(&extra.figure, model.enforced(extra.block, &extra.name));
        row
    }));
    (out["interface"], out["timing"]) = (interface(model), timing(model));
    (out["modes"], out["power"]) = (model.modes.iter().map(mode).collect(), power(model));
    let pins =
        model.connector.pins.iter().map(
            |pin| json!({ "number": pin.number, "function": pin.function, "label": pin.label }),
        );
    out["connector"] =
        json!({ "part": model.connector.part, "mate": model.connector.mate, "pins": array(pins) });
    out["edid"] = edid(edid_bytes, model.edid_rows.is_none() || edid_bytes != model.edid.bytes);
    out["notes"] =
        model.notes.iter().map(|(block, text)| json!({ "block": block, "text": text })).collect();
    out["assumed"] = json!(model.assumed);
    out["errata"] = model.errata.iter().map(|e| json!({ "check": e.check.name(), "subject": e.subject, "value": e.value, "reason": e.reason })).collect();
    crate::text::json_text(&format!("{out:#}")) + "\n"
}
