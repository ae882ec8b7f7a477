//! The firmware file of Linux's `panel-mipi-dbi`, and the text that `mipi-dbi-cmd` makes it from.

use crate::c::literals::integer;
use crate::findings::{FoundCommands, FoundList, Item, Located, Place};

const MAGIC: &[u8] = b"MIPI DBI\0\0\0\0\0\0\0";

/// What is wrong with a firmware file of `panel-mipi-dbi`.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum FirmwareError {
    #[error("this panel-mipi-dbi file is empty, or not of version 1")]
    EmptyOrNewer,
    #[error("at {0}, a command's length exceeds the rest of this panel-mipi-dbi file")]
    Truncated(Place),
}

/// The driver takes command 00 with one parameter for a delay.
fn item(bytes: Vec<u8>) -> Item {
    match bytes[..] {
        [0, ms] => Item::Wait(u64::from(ms) * 1000),
        _ => Item::Write(bytes),
    }
}

pub(crate) fn in_binary(file: &[u8]) -> Result<Option<FoundCommands>, FirmwareError> {
    let mut rest = match file.strip_prefix(MAGIC) {
        None => return Ok(None),
        Some([1, rest @ ..]) if !rest.is_empty() => rest,
        Some(_) => return Err(FirmwareError::EmptyOrNewer),
    };
    let mut items = Vec::new();
    while !rest.is_empty() {
        let place = Place::Byte(file.len() - rest.len());
        let (write, after) = rest
            .get(1)
            .and_then(|count| rest.split_at_checked(2 + usize::from(*count)))
            .ok_or(FirmwareError::Truncated(place))?;
        items.push(Located { value: item([&write[..1], &write[2..]].concat()), place });
        rest = after;
    }
    Ok(Some(FoundCommands {
        lists: vec![FoundList { name: "init".into(), items }],
        ..FoundCommands::default()
    }))
}

fn line(text: &str) -> Option<Item> {
    let mut words = text.split_whitespace();
    let key = words.next()?;
    // The tool is Python, which has no octal in this form.
    let byte = |word: &str| u8::try_from(word.parse().ok().or_else(|| integer(word))?).ok();
    match (key, words.map(byte).collect::<Option<Vec<u8>>>()?) {
        ("command", bytes) if !bytes.is_empty() => Some(item(bytes)),
        ("delay", bytes) if bytes.len() == 1 => Some(item(vec![0, bytes[0]])),
        _ => None,
    }
}

pub(super) fn in_text(text: &str) -> Option<FoundCommands> {
    let lines = (1..)
        .zip(text.lines())
        .map(|(number, row)| (number, row.split('#').next().unwrap_or_default().trim()));
    let todo = |row: &str| {
        Item::Todo(format!("this is not understood: {}", row.chars().take(70).collect::<String>()))
    };
    let items: Vec<_> = lines
        .filter(|(_, row)| !row.is_empty())
        .map(|(number, row)| Located::in_line(number, line(row).unwrap_or_else(|| todo(row))))
        .collect();
    let unknown = items.iter().filter(|item| matches!(item.value, Item::Todo(_))).count();
    let has_write = items.iter().any(|item| matches!(item.value, Item::Write(_)));
    let list = FoundList { name: "init".into(), items };
    (has_write && unknown * 2 <= list.items.len())
        .then(|| FoundCommands { lists: vec![list], ..FoundCommands::default() })
}
