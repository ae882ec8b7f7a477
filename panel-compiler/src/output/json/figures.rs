//! Rows of figures, in the units that their fields are named after.

use panel_core::__internal::quantity::Kind;
use serde::Serialize;

use crate::model::{self, Extra, Figure, Model, Table};
use crate::output::caveats::is_empty;
use crate::output::json_fields::{Fields, Number};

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
        Kind::ShortTime => ("_ps", 1),
        Kind::Capacitance => ("_pf", 1000),
    }
}

pub(super) fn number(steps: i64, kind: Kind) -> Number {
    let (_, one) = unit(kind);
    if steps % one == 0 { Number::Whole(steps / one) } else { Number::rounded(steps, one, 6) }
}

/// The name of the field for the row `key`.
pub(super) fn field(key: &str, kind: Kind) -> String {
    format!("{key}{}", unit(kind).0)
}

#[derive(Serialize)]
struct Ends {
    min: Option<Number>,
    max: Option<Number>,
}

#[derive(Serialize)]
pub(super) struct Limits {
    min: Option<Number>,
    typ: Option<Number>,
    max: Option<Number>,
    assumed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    enforced: Option<Ends>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    no_legal_value: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    assumed_columns: Vec<&'static str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    provisional: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    relative: Option<Box<Relative>>,
}

#[derive(Serialize)]
struct Level {
    share: Number,
    offset_uv: i64,
}

#[derive(Serialize)]
struct Relative {
    supply: String,
    min: Option<Level>,
    typ: Option<Level>,
    max: Option<Level>,
}

impl Relative {
    fn new(relative: &model::Relative) -> Self {
        let [min, typ, max] = relative.levels.map(|level| {
            level.map(|level| Level {
                share: number(level.share, Kind::Number),
                offset_uv: level.offset,
            })
        });
        Self { supply: relative.supply().into(), min, typ, max }
    }
}

impl Limits {
    pub(super) fn new(figure: &Figure, enforced: Option<[Option<i64>; 2]>) -> Self {
        let in_unit = |steps: Option<i64>| steps.map(|steps| number(steps, figure.kind));
        Self {
            min: in_unit(figure.min),
            typ: in_unit(figure.typ),
            max: in_unit(figure.max),
            assumed: figure.assumed,
            assumed_columns: figure.assumed_names(),
            provisional: figure.provisional,
            relative: figure.relative.as_ref().map(Relative::new).map(Box::new),
            no_legal_value: is_empty(enforced.unwrap_or([figure.min, figure.max])),
            enforced: enforced
                .filter(|ends| *ends != [figure.min, figure.max] && !is_empty(*ends))
                .map(|[min, max]| Ends { min: in_unit(min), max: in_unit(max) }),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Value<'a> {
    Limits(Limits),
    Size { width: Number, height: Number, assumed: bool },
    Text(&'a str),
}

pub(super) fn table<'a>(model: &Model, table: &'a Table) -> Fields<Value<'a>> {
    let rows = table.rows.iter().map(|(key, value)| match value {
        model::Value::Limits(figure) => {
            let enforced = model.enforced(table.schema.block, key.name);
            (field(key.name, figure.kind), Value::Limits(Limits::new(figure, enforced)))
        }
        model::Value::Size(size) => {
            let [width, height] = size.both.map(|side| number(side, size.kind));
            (field(key.name, size.kind), Value::Size { width, height, assumed: size.assumed })
        }
        model::Value::Text(text) => (key.name.into(), Value::Text(text)),
    });
    rows.collect()
}

#[derive(Serialize)]
pub(super) struct Other<'a> {
    block: &'a str,
    name: &'a str,
    rail: bool,
    #[serde(flatten)]
    value: Fields<Limits>,
}

impl<'a> Other<'a> {
    pub(super) fn new(model: &Model, extra: &'a Extra) -> Self {
        let limits = Limits::new(&extra.figure, model.enforced(extra.block, &extra.name));
        Self {
            block: extra.block.name(),
            name: &extra.name,
            rail: extra.rail,
            value: Fields::from_iter([(field("value", extra.figure.kind), limits)]),
        }
    }
}

/// A variant's name in lower case.
pub(super) fn word(variant: impl std::fmt::Debug) -> String {
    format!("{variant:?}").to_ascii_lowercase()
}
