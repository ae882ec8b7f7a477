//! Tables and pins as the strings that `panel-core`'s `packed.rs` reads.

use crate::model::{Model, PinSpec, Rule, Table, Value};

/// `text` after its length.
fn counted(text: &str) -> String {
    format!("{}:{text}", text.len())
}

fn numbers(all: impl IntoIterator<Item = Option<i64>>) -> String {
    let each =
        all.into_iter().map(|number| number.map(|number| number.to_string()).unwrap_or_default());
    each.collect::<Vec<_>>().join("/")
}

fn limits(rule: &Rule) -> String {
    let figure = &rule.figure;
    let reach = rule.reach.map(|reach| format!("^{reach}"));
    let follows = rule.follows.map(|((low, high), levels)| {
        let levels = levels
            .into_iter()
            .flat_map(|level| [level.map(|level| level.share), level.map(|level| level.offset)]);
        format!("~{}", numbers([Some(low), Some(high)].into_iter().chain(levels)))
    });
    let rest = [rule.bounds[0], rule.bounds[1], figure.assumed.then_some(1)];
    let rest = (rest != [None; 3]).then(|| format!("!{}", numbers(rest)));
    [Some(numbers(figure.columns())), reach, follows, rest]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(";")
}

/// The rows in the order of the table's keys.
pub(super) fn table(model: &Model, table: &Table) -> String {
    let rows = table.schema.keys.iter().filter_map(|key| {
        let value = match &table.rows.iter().find(|(row_key, _)| row_key.name == key.name)?.1 {
            Value::Limits(_) => limits(&model.rule(table.schema.block, key.name)?),
            Value::Size(size) => {
                numbers([Some(size.both[0]), Some(size.both[1]), size.assumed.then_some(1)])
            }
            Value::Text(text) => counted(text),
        };
        Some(format!("{} {value};", key.name))
    });
    rows.collect::<Vec<_>>().concat()
}

pub(super) fn pins(pins: &[PinSpec]) -> String {
    let row = |pin: &PinSpec| {
        format!("{} {} {};", pin.number, counted(&pin.function), counted(&pin.label))
    };
    pins.iter().map(row).collect()
}
