//! A sentence for each key. The tables of keys bring their own, and a test holds the rest to the compiler's keys.

use crate::model::{Block, KeyInfo};
use panel_core::commands::dcs;
use panel_core::tables::SCHEMA;

/// The block, or nothing for any; the key; and the sentence.
#[rustfmt::skip]
const MEANINGS: &[(Option<Block>, &str, &str)] = &[
    (Some(Block::Top), "format", "The format of the language. Write 3."),
    (Some(Block::Top), "model", "The panel's model name."),
    (Some(Block::Top), "vendor", "The panel's maker."),
    (Some(Block::Top), "datasheet", "The document and revision that the spec is copied from."),
    (Some(Block::Top), "chip", "The driver IC, by its name or its file. It supplies the bus clock, \
        the reset and the lists that the spec leaves out."),
    (Some(Block::Top), "interface", "The video input: `lvds`, `edp`, `rgb`, `dsi` or `dbi`."),
    (Some(Block::Top), "timing", "The limits that every mode must keep."),
    (Some(Block::Top), "mode", "One video mode, for the whole panel. The first is preferred."),
    (Some(Block::Top), "power", "The power sequence: each row is the time between two events."),
    (Some(Block::Top), "connector", "A connector and its pins. A further one has a name."),
    (Some(Block::Top), "commands", "A list of writes, such as `init` or `exit`."),
    (Some(Block::Top), "edid", "The panel's own EDID, field by field."),
    (Some(Block::Top), "errata", "The datasheet's contradictions that the spec accepts."),
    (None, "note", "A remark of the datasheet's, which reaches the outputs."),
    (None, "todo", "Something left to do. It fails the build."),
    (None, "other", "A figure that has no key, under a name of your own."),
    (None, "rail", "A supply that has no key, under a name of your own."),
    (None, "between", "The voltage of one supply less that of another."),
    (None, "current", "The current that the panel draws from a rail."),
    (Some(Block::Mode), "clock", "The pixel clock, over all links."),
    (Some(Block::Mode), "horizontal", "A line in pixels: the visible part, then `front`, `sync`, \
        `back` and the polarity."),
    (Some(Block::Mode), "vertical", "A frame in lines: the visible part, then `front`, `sync`, \
        `back` and the polarity."),
    (Some(Block::Mode), "size", "The image size that the EDID gives with this mode."),
    (Some(Block::Mode), "border", "The border that the EDID gives with this mode."),
    (Some(Block::Mode), "interlaced", "A frame is two fields, and `vertical` describes one."),
    (Some(Block::Mode), "stereo", "The EDID's kind of stereo."),
    (Some(Block::Mode), "sync", "The EDID's kind of sync signal."),
    (Some(Block::Power), "line", "Declares a logic signal that the board drives."),
    (Some(Block::Power), "input", "Declares a signal that the panel drives."),
    (Some(Block::Power), "pulse", "Declares that a line drops and returns while the panel is \
        switched on."),
    (Some(Block::Power), "step", "Declares something that the board does, and that takes time."),
    (Some(Block::Connector), "part", "The connector on the panel."),
    (Some(Block::Connector), "mate", "The connector that fits it."),
    (Some(Block::Connector), "pins", "The number of pins."),
    (Some(Block::Connector), "pin", "A pin or a range of pins, and its function."),
    (Some(Block::Commands), "write", "A command of the maker's and its parameters, in hex."),
    (Some(Block::Commands), "wait", "The time after the write above."),
];

/// `block` is nothing inside a block that the language does not have.
pub(super) fn meaning(block: Option<Block>, key: &str) -> Option<String> {
    let of_table = || match block? {
        Block::Top => Some(SCHEMA.iter().find(|schema| schema.block.name() == key)?.doc),
        block => Some(KeyInfo::find(block, key)?.doc),
    };
    let listed = || {
        let is_it = |(place, known, _): &&(Option<Block>, &str, &str)| {
            (place.is_none() || *place == block) && *known == key
        };
        MEANINGS.iter().find(is_it).map(|(.., text)| *text)
    };
    let of_command = || {
        let (_, code, counts) = dcs::STANDARD
            .iter()
            .find(|(name, ..)| block == Some(Block::Commands) && *name == key)?;
        let count = if counts.start() == counts.end() {
            counts.start().to_string()
        } else {
            format!("{} to {}", counts.start(), counts.end())
        };
        Some(format!("The standard command {code:02X}. Bytes of parameters: {count}."))
    };
    of_table().or_else(listed).map(String::from).or_else(of_command)
}

#[cfg(test)]
mod tests {
    use super::MEANINGS;
    use crate::editor::complete;

    #[test]
    fn every_key_has_a_meaning_and_every_meaning_a_key() {
        let heads = [
            "timing",
            "mode a",
            "connector",
            "commands a",
            "power",
            "electrical",
            "interface lvds",
            "interface edp",
            "interface rgb",
            "interface dsi",
            "interface dbi",
        ];
        let mut offered = Vec::new();
        for (block, text) in heads
            .iter()
            .map(|head| (head.split(' ').next().unwrap(), format!("{head} {{\n")))
            .chain([("", String::new())])
        {
            for offer in
                complete(&text, text.len()).1.into_iter().filter(|offer| !offer.word.contains('.'))
            {
                assert!(offer.meaning.is_some(), "{block}: {}", offer.word);
                offered.push((block, offer.word));
            }
        }
        for (block, key, _) in MEANINGS.iter().filter(|(_, key, _)| *key != "todo") {
            assert!(
                offered
                    .iter()
                    .any(|(place, word)| block.is_none_or(|block| block.name() == *place)
                        && word == key),
                "{block:?}: {key}"
            );
        }
    }
}
