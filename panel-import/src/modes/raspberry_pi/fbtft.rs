//! The overlay `fbtft` with a chip as its parameter, as `fbtft-overlay.dts` of the Raspberry Pi's
//! kernel has it. The node that it makes is read as that of any tree.

use panel_compiler::__internal::text::put;

use super::lines::Line;
use super::output::Output;
use super::overlays::{is_on, parameters, split};
use super::reasons::Reason;
use crate::devicetree;
use crate::findings::Remark;
use crate::modes::words::whole_number;

const NAME: &str = "fbtft";

/// The most parameters that are read. The firmware's line has room for fewer.
const MOST_PARAMETERS: usize = 64;

/// The parameters that give a property a number.
#[rustfmt::skip]
const NUMBERS: [(&str, &str); 10] = [
    ("speed", "spi-max-frequency"), ("width", "width"), ("height", "height"),
    ("regwidth", "regwidth"), ("buswidth", "buswidth"), ("debug", "debug"), ("rotate", "rotate"),
    ("fps", "fps"), ("txbuflen", "txbuflen"), ("startbyte", "startbyte"),
];

/// Those that name a pin, with its property and its flags.
const PINS: [(&str, &str, u8); 3] =
    [("reset_pin", "reset-gpios", 1), ("dc_pin", "dc-gpios", 0), ("led_pin", "led-gpios", 0)];

/// Those that choose the bus and the chip select.
const BUSES: [&str; 8] =
    ["spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2", "spi2-0", "spi2-1", "spi2-2"];

/// The statement that a parameter stands for in the node.
fn statement(name: &str, value: Option<&str>) -> Option<String> {
    let number = || whole_number(value?).ok();
    if let Some((_, property)) = NUMBERS.iter().find(|(known, _)| *known == name) {
        return Some(format!("{property} = <{}>;", number()?));
    }
    if let Some((_, property, flags)) = PINS.iter().find(|(known, ..)| *known == name) {
        return Some(format!("{property} = <&gpio {} {flags}>;", number()?));
    }
    match name {
        "bgr" if is_on(value) => Some("bgr;".into()),
        "bgr" => Some("/delete-property/ bgr;".into()),
        _ if BUSES.contains(&name) => Some(String::new()),
        _ => devicetree::fbtft_compatible(name).map(|it| format!("compatible = \"{it}\";")),
    }
}

/// The display of the last such overlay among `lines`, if its chip is known.
pub(super) fn output(lines: &[&Line]) -> Option<Output> {
    let is_overlay = |line: &Line| line.key == "dtoverlay";
    let start = lines.iter().rposition(|line| is_overlay(line) && split(line).0 == NAME)?;
    let first = lines[start];
    let more = lines[start + 1..].iter().take_while(|line| !is_overlay(line));
    let more = more.filter(|line| line.key == "dtparam").map(|line| (*line, line.value.as_str()));
    let lists = [(first, split(first).1)].into_iter().chain(more);
    let mut given = lists.flat_map(|(line, list)| parameters(list).map(move |it| (line, it)));

    let mut node =
        "/ { lcd: display { spi-max-frequency = <32000000>; buswidth = <8>; }; };\n".to_owned();
    let (mut sources, mut unread) = (vec![first.at], Vec::new());
    for (line, (name, value)) in given.by_ref().take(MOST_PARAMETERS) {
        sources.push(line.at);
        match statement(name, value) {
            Some(statement) => put!(node, "&lcd {{ {statement} }};"),
            None => unread.push(Remark::unknown(name, line.place)),
        }
        if line.has_upper_case && unread.is_empty() {
            unread.push(Reason::UpperCase.about(&line.key, line.place));
        }
    }
    unread.extend(given.next().map(|(line, _)| Reason::TooManyParameters.about(NAME, line.place)));
    let others = lines[..start].iter().rfind(|line| is_overlay(line) && split(line).0 == NAME);
    unread.extend(others.map(|line| Reason::OtherOverlay.about(NAME, line.place)));
    let mut panel = devicetree::made_by(first.place, &node).filter(|it| it.chip.is_some())?;
    panel.names.clear();
    panel.unread.extend(unread);
    Some(Output { name: "spi", panel, sources })
}
