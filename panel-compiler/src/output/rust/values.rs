//! Single values as Rust expressions.

use panel_core::{Axis, Mode};

use crate::model::{Figure, Value};

pub(super) fn list(items: impl IntoIterator<Item = String>) -> String {
    let mut out = String::from("[");
    for item in items {
        out += "\n            ";
        out += &item;
        out.push(',');
    }
    let end = if out.len() > 1 { "\n        ]" } else { "]" };
    out + end
}

/// `text` after its length, as it stands inside a packed row.
pub(super) fn counted(text: &str) -> String {
    format!("{}:{}", text.len(), text.escape_default())
}

/// The string literal that `panel-core`'s `packed.rs` reads, with a row a line.
pub(super) fn packed(rows: &[String]) -> String {
    const NEXT: &str = "\\\n            ";
    if rows.is_empty() {
        "\"\"".into()
    } else {
        format!("\"{NEXT}{};\"", rows.join(&format!(";{NEXT}")))
    }
}

pub(super) fn packed_value(value: &Value, enforced: Option<[Option<i64>; 2]>) -> String {
    let numbers = |all: [Option<i64>; 3]| {
        all.map(|number| number.map(|number| number.to_string()).unwrap_or_default()).join("/")
    };
    match (value, enforced.unwrap_or_default()) {
        (Value::Limits(figure), ends) if !figure.assumed && ends == [figure.min, figure.max] => {
            numbers(figure.columns())
        }
        (Value::Limits(figure), [low, high]) => format!(
            "{};!{}",
            numbers(figure.columns()),
            numbers([low, high, figure.assumed.then_some(1)])
        ),
        (Value::Size(size), _) => {
            numbers([Some(size.both[0]), Some(size.both[1]), size.assumed.then_some(1)])
        }
        (Value::Text(text), _) => counted(text),
    }
}

pub(super) fn bytes(edid: &[u8]) -> String {
    // One literal costs the compiler far less than 128 numbers.
    let lines: Vec<_> = edid
        .chunks(16)
        .map(|line| format!("\\x{}", crate::text::hex_bytes(line).replace(' ', "\\x")))
        .collect();
    format!("*b\"\\\n            {}\"", lines.join("\\\n            "))
}

pub(super) fn set(place: &str, figure: &Figure, enforced: Option<[Option<i64>; 2]>) -> String {
    let mut code = format!(
        "{place}.set({:?}, {:?}, {:?}, {})",
        figure.min, figure.typ, figure.max, figure.assumed
    );
    if let Some([low, high]) = enforced.filter(|ends| *ends != [figure.min, figure.max]) {
        code = format!("{code}; {place}.tighten({low:?}, {high:?})");
    }
    code
}

pub(super) fn mode(mode: &Mode) -> String {
    let axis = |a: &Axis| {
        format!(
            "rt::Axis::new({}, {}, {}, {}, rt::Polarity::{:?})",
            a.active, a.front, a.sync, a.back, a.polarity
        )
    };
    let (h, v) = (axis(&mode.horizontal), axis(&mode.vertical));
    let start = format!("rt::Mode::new(rt::Hertz::from_raw({}), {h}, {v})", mode.clock.raw());
    built(&start, &Vec::from_iter(mode.interlaced.then(|| "t.interlaced = true".into())))
}

/// A value that starts as `start`, in a variable `t`, and is then changed by `statements`.
pub(super) fn built(start: &str, statements: &[String]) -> String {
    if statements.is_empty() {
        return start.into();
    }
    format!(
        "{{\n            let mut t = {start};\n            {};\n            t\n        }}",
        statements.join(";\n            ")
    )
}
