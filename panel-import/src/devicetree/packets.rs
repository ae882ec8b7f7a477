//! The DSI packets of a property: Rockchip's and Qualcomm's.

use super::account::Account;
use super::node::Node;
use super::value::Value;
use crate::commands::GENERIC;
use crate::findings::{FoundList, Item, Located};

/// Whose header a packet has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    /// `struct panel_cmd_header` of Rockchip's `panel-simple.c`: type, wait, length. That driver
    /// picks a short or a long packet by the length, whatever the type says.
    Rockchip,
    /// `struct dsi_ctrl_hdr` of Qualcomm's `mdss_dsi_cmd.h`: type, last, channel, ack, wait, and a
    /// length of two bytes.
    Qualcomm,
}

impl Header {
    /// Where its wait in milliseconds is, and where it ends. The length lies between.
    fn layout(self) -> [usize; 2] {
        match self {
            Self::Rockchip => [1, 3],
            Self::Qualcomm => [4, 7],
        }
    }

    fn item(self, kind: u8, payload: &[u8]) -> Item {
        let is_exact = self == Self::Qualcomm;
        match (kind, payload) {
            // Qualcomm's lists pad a short write without a parameter to two bytes.
            (0x05, [command, 0]) if is_exact => Item::Write(vec![*command]),
            (0x05, [_, _, ..]) | (0x15 | 0x03 | 0x13 | 0x23, [_, _, _, ..]) if is_exact => {
                let count = payload.len();
                Item::Todo(format!("a short packet of type {kind:02X} cannot hold {count} bytes"))
            }
            (0x05 | 0x15 | 0x39 | 0x03 | 0x13 | 0x23 | 0x29, [_, ..]) => {
                Item::Write(payload.into())
            }
            _ => Item::Todo(format!(
                "a packet of type {kind:02X} and {} bytes is not a write",
                payload.len()
            )),
        }
    }
}

/// The items of a value, and whether any is a generic packet.
fn items(value: &Located<&Value>, header: Header) -> (Vec<Located<Item>>, bool) {
    let (bytes, unknown) = value.value.known_bytes();
    let [wait, end] = header.layout();
    let (mut items, mut has_generic) = (Vec::new(), false);
    let mut rest = bytes;
    while let [kind, ..] = *rest {
        let digits = rest.get(wait + 1..end);
        let len = digits.map(|it| it.iter().fold(0, |len, byte| len * 256 + usize::from(*byte)));
        let Some((packet, after)) = len.and_then(|len| rest.split_at_checked(end + len)) else {
            break;
        };
        let place = value.place_of(bytes.len() - rest.len());
        has_generic |= matches!(kind, 0x03 | 0x13 | 0x23 | 0x29);
        let pause = Item::Wait(u64::from(packet[wait]) * 1000);
        let both = [header.item(kind, &packet[end..]), pause];
        items.extend(both.map(|value| Located { value, place }));
        rest = after;
    }
    let (problem, at) = match unknown {
        Some(why) => (why.to_string(), bytes.len()),
        None if rest.is_empty() => return (items, has_generic),
        None => (
            "this packet's length exceeds the bytes that are left".into(),
            bytes.len() - rest.len(),
        ),
    };
    items.push(Located { value: Item::Todo(problem), place: value.place_of(at) });
    (items, has_generic)
}

/// Adds `items` to the end of the list called `list`.
pub(super) fn append(account: &mut Account<'_>, list: &str, items: Vec<Located<Item>>) {
    let lists = &mut account.commands.lists;
    match lists.iter_mut().find(|known| known.name == list) {
        Some(known) => known.items.extend(items),
        None if items.is_empty() => {}
        None => lists.push(FoundList { name: list.into(), items }),
    }
}

/// Adds the packets of the property `name` to the list called `list`.
pub(super) fn read(
    account: &mut Account<'_>,
    node: Node<'_>,
    name: &str,
    header: Header,
    list: &str,
) {
    let Some(Located { value, place }) = node.value(name) else { return };
    let (items, has_generic) = match value {
        Ok(value) => items(&Located { value, place }, header),
        Err(why) => (vec![Located { value: Item::Todo(why.to_string()), place }], false),
    };
    let warnings = &mut account.commands.warnings;
    if has_generic && !warnings.iter().any(|known| known == GENERIC) {
        warnings.push(GENERIC.into());
    }
    append(account, list, items);
}
