//! Tables and pins as the strings that `panel-core`'s `packed.rs` reads.

use crate::model::{Model, PinSpec, Table, Value};

/// `text` after its length.
fn counted(text: &str) -> String {
    format!("{}:{text}", text.len())
}

fn numbers(all: [Option<i64>; 3]) -> String {
    all.map(|number| number.map(|number| number.to_string()).unwrap_or_default()).join("/")
}

fn value(value: &Value, enforced: Option<[Option<i64>; 2]>) -> String {
    match value {
        Value::Limits(figure) => {
            let [lowest, highest] = enforced.unwrap_or_default();
            let columns = numbers(figure.columns());
            if !figure.assumed && [lowest, highest] == [figure.min, figure.max] {
                return columns;
            }
            format!("{columns};!{}", numbers([lowest, highest, figure.assumed.then_some(1)]))
        }
        Value::Size(size) => {
            numbers([Some(size.both[0]), Some(size.both[1]), size.assumed.then_some(1)])
        }
        Value::Text(text) => counted(text),
    }
}

/// The rows in the order of the table's keys.
pub(super) fn table(model: &Model, table: &Table) -> String {
    let rows = table.schema.keys.iter().filter_map(|key| {
        let (_, own) = table.rows.iter().find(|(own, _)| own.name == key.name)?;
        Some(format!("{} {};", key.name, value(own, model.enforced(table.schema.block, key.name))))
    });
    rows.collect::<Vec<_>>().concat()
}

pub(super) fn pins(pins: &[PinSpec]) -> String {
    let row = |pin: &PinSpec| {
        format!("{} {} {};", pin.number, counted(&pin.function), counted(&pin.label))
    };
    pins.iter().map(row).collect()
}
