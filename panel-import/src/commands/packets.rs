//! The DSI packets of a device tree property: Rockchip's and Qualcomm's.

use super::GENERIC;
use crate::c::tokens::{Token, not_understood};
use crate::findings::{FoundList, Item, Located};

/// Where a packet's header has its wait in milliseconds. Its length follows, up to the header's
/// end.
struct Layout {
    wait: usize,
    len: usize,
}

/// `struct panel_cmd_header` of Rockchip's `panel-simple.c`: type, wait, length.
const ROCKCHIP: Layout = Layout { wait: 1, len: 3 };
/// `struct dsi_ctrl_hdr` of Qualcomm's `mdss_dsi_cmd.h`: type, last, channel, ack, wait, and a
/// length of two bytes.
const QUALCOMM: Layout = Layout { wait: 4, len: 7 };

const PROPERTIES: [(&str, &str, Layout); 4] = [
    ("panel-init-sequence=", "init", ROCKCHIP),
    ("panel-exit-sequence=", "exit", ROCKCHIP),
    ("qcom,mdss-dsi-on-command=", "init", QUALCOMM),
    ("qcom,mdss-dsi-off-command=", "exit", QUALCOMM),
];

/// What follows `text` at the start of `tokens`.
fn after<'t, 'a>(mut tokens: &'t [Token<'a>], mut text: &str) -> Option<&'t [Token<'a>]> {
    while !text.is_empty() {
        text = text.strip_prefix(tokens.first()?.text)?;
        tokens = &tokens[1..];
    }
    Some(tokens)
}

/// The bytes of a value, each with its line, up to the first token that is none. `dtc` writes some
/// values as 32-bit cells.
fn bytes(value: &[Token<'_>]) -> (Vec<(u8, usize)>, Option<Located<Item>>) {
    let mut bytes = Vec::new();
    let mut in_cells = false;
    for (at, token) in value.iter().enumerate() {
        let parsed: Option<Vec<u8>> = match token.text {
            "[" | "]" | "<" | ">" | "," => {
                in_cells = token.text == "<";
                continue;
            }
            text if in_cells => crate::c::constants::number(text)
                .and_then(|cell| u32::try_from(cell).ok())
                .map(|cell| cell.to_be_bytes().into()),
            text => (0..text.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(text.get(at..at + 2)?, 16).ok())
                .collect(),
        };
        let Some(parsed) = parsed else { return (bytes, Some(not_understood(&value[at..]))) };
        bytes.extend(parsed.into_iter().map(|byte| (byte, token.line)));
    }
    (bytes, None)
}

fn items(value: &[Token<'_>], layout: &Layout, warnings: &mut Vec<String>) -> Vec<Located<Item>> {
    let (all, problem) = bytes(value);
    let mut rest = &all[..];
    let mut items = Vec::new();
    while let [(kind, line), ..] = *rest {
        let len = rest
            .get(layout.wait + 1..layout.len)
            .map(|digits| digits.iter().fold(0, |len, (byte, _)| len * 256 + usize::from(*byte)));
        let Some((packet, after)) = len.and_then(|len| rest.split_at_checked(layout.len + len))
        else {
            items.push(Located::in_line(
                line,
                Item::Todo("this packet's length exceeds the bytes that are left".into()),
            ));
            break;
        };
        let payload: Vec<u8> = packet[layout.len..].iter().map(|(byte, _)| *byte).collect();
        if matches!(kind, 0x03 | 0x13 | 0x23 | 0x29) {
            warnings.push(GENERIC.into());
        }
        let write = match (kind, payload.as_slice()) {
            // Qualcomm's lists pad a short write without a parameter to two bytes.
            (0x05, [command, 0]) if layout.len == QUALCOMM.len => Item::Write(vec![*command]),
            (0x05 | 0x15 | 0x39 | 0x03 | 0x13 | 0x23 | 0x29, [_, ..]) => Item::Write(payload),
            _ => Item::Todo(format!(
                "a packet of type {kind:02X} and {} bytes is not a write",
                payload.len()
            )),
        };
        items.extend(
            [write, Item::Wait(u64::from(packet[layout.wait].0) * 1000)]
                .map(|item| Located::in_line(line, item)),
        );
        rest = after;
    }
    items.extend(problem);
    items
}

pub(super) fn read(mut tokens: &[Token<'_>], warnings: &mut Vec<String>) -> Vec<FoundList> {
    let mut lists = Vec::new();
    while !tokens.is_empty() {
        let Some((rest, name, layout)) = PROPERTIES
            .iter()
            .find_map(|(text, name, layout)| Some((after(tokens, text)?, name, layout)))
        else {
            tokens = &tokens[1..];
            continue;
        };
        let value;
        (value, tokens) =
            rest.split_at(rest.iter().position(|token| token.text == ";").unwrap_or(rest.len()));
        lists.push(FoundList { name: (*name).into(), items: items(value, layout, warnings) });
    }
    lists.retain(|list| !list.items.is_empty());
    lists
}
