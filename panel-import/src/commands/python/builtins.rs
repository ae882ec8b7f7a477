//! The functions of Python and MicroPython that only make a value.

use std::rc::Rc;

use super::calls::Call;
use super::value::{LONGEST, Value};
use crate::findings::{Located, Place};

/// Those whose value is not worked out.
#[rustfmt::skip]
const OPAQUE: [&str; 16] = [
    "isinstance", "hasattr", "getattr", "type", "str", "hex", "abs", "min", "max", "round", "float",
    "divmod", "dict", "sorted", "zip", "reversed",
];

/// The `len` bytes of `value`.
fn bytes_of(value: i64, len: usize, is_big: bool) -> Option<Vec<u8>> {
    let all = u64::try_from(value).ok()?.to_le_bytes();
    let (low, high) = all.split_at_checked(len)?;
    let mut bytes = low.to_vec();
    if is_big {
        bytes.reverse();
    }
    high.iter().all(|byte| *byte == 0).then_some(bytes)
}

/// `struct.pack`, for unsigned numbers in a stated order.
fn pack(layout: &str, values: &[&Value<'_>]) -> Option<Vec<u8>> {
    let letters = layout.trim_start_matches(['>', '!', '<']);
    let has_order = letters.len() < layout.len();
    let mut bytes = Vec::new();
    for (letter, value) in letters.chars().zip(values) {
        let len = match letter {
            'B' => 1,
            'H' if has_order => 2,
            'I' if has_order => 4,
            _ => return None,
        };
        bytes.extend(bytes_of(value.integer()?, len, !layout.starts_with('<'))?);
    }
    (letters.len() == values.len()).then_some(bytes)
}

fn sequence<'t>(values: impl Iterator<Item = Value<'t>>, place: Place) -> Value<'t> {
    Value::Sequence(Rc::new(values.map(|value| Located { value, place }).collect()))
}

fn range<'t>(arguments: &[&Value<'t>], place: Place) -> Option<Value<'t>> {
    let numbers: Vec<i64> = arguments.iter().map(|it| it.integer()).collect::<Option<_>>()?;
    let (start, end, step) = match numbers[..] {
        [end] => (0, end, 1),
        [start, end] => (start, end, 1),
        [start, end, step] if step > 0 => (start, end, usize::try_from(step).ok()?),
        _ => return None,
    };
    Some(sequence((start..end).step_by(step).take(LONGEST + 1).map(Value::Integer), place))
}

/// The value of a call of the function `name` on `receiver`, if that is one of these.
pub(super) fn value<'t>(name: &str, receiver: &Value<'t>, call: &Call<'t>) -> Option<Value<'t>> {
    let arguments: Vec<&Value<'t>> = call.arguments.iter().map(|it| &it.value).collect();
    let bytes = |bytes: Option<Vec<u8>>| Some(Value::of_bytes(bytes?, call.place));
    let known = match (name, &arguments[..]) {
        ("const" | "micropython.const" | "memoryview", [only]) => Some((*only).clone()),
        ("bytes" | "bytearray", []) => bytes(Some(Vec::new())),
        ("bytes" | "bytearray", [Value::Integer(len)]) => {
            bytes(usize::try_from(*len).ok().filter(|len| *len <= 256).map(|len| vec![0; len]))
        }
        ("bytes" | "bytearray", [only]) => only.items().map(|it| Value::Bytes(Rc::new(it.clone()))),
        ("list" | "tuple", [only]) => only.items().map(|it| Value::Sequence(Rc::new(it.clone()))),
        ("len", [only]) => only.items().and_then(|it| it.len().try_into().ok()).map(Value::Integer),
        ("int", [only]) => only.integer().map(Value::Integer),
        ("abs", [only]) => only.integer().and_then(i64::checked_abs).map(Value::Integer),
        ("min" | "max", [first, second]) => {
            let pick = if name == "min" { i64::min } else { i64::max };
            first.integer().zip(second.integer()).map(|(a, b)| Value::Integer(pick(a, b)))
        }
        (_, []) if call.name == "keys" => {
            let Value::Dictionary(pairs) = receiver else { return None };
            Some(sequence(pairs.iter().map(|[key, _]| key.clone()), call.place))
        }
        ("bool", [only]) => only.truth().map(|holds| Value::Integer(holds.into())),
        ("range", all) => range(all, call.place),
        ("enumerate", [only]) => only.items().map(|items| {
            let pair = |(at, item): (i64, &Located<Value<'t>>)| Located {
                value: sequence([Value::Integer(at), item.value.clone()].into_iter(), item.place),
                place: item.place,
            };
            Value::Sequence(Rc::new((0..).zip(items).map(pair).collect()))
        }),
        ("struct.pack" | "ustruct.pack", [Value::Text(layout), rest @ ..]) => {
            bytes(pack(layout, rest))
        }
        ("struct.pack" | "ustruct.pack", _) => None,
        (_, [first @ .., len, Value::Text(order)]) if call.name == "to_bytes" => {
            let len = len.integer().and_then(|len| usize::try_from(len).ok());
            // `int.to_bytes(n, ...)` is `n.to_bytes(...)`.
            let both = first.first().copied().unwrap_or(receiver).integer().zip(len);
            bytes(both.and_then(|(value, len)| bytes_of(value, len, &**order == "big")))
        }
        _ if OPAQUE.contains(&name) => None,
        _ => return None,
    };
    Some(known.unwrap_or_else(|| Value::unknown(call.quote)))
}
