//! A sentence for each key. The tables of plain figures bring their own, and a test holds the rest to the compiler's keys.

use panel_core::commands::dcs;
use panel_core::tables::SCHEMA;

/// The block, or `*` for any; the key, or its end for both directions; and the sentence.
#[rustfmt::skip]
const MEANINGS: &[(&str, &str, &str)] = &[
    ("", "format", "The format of the language. Write 2."),
    ("", "model", "The panel's model name."),
    ("", "vendor", "The panel's maker."),
    ("", "datasheet", "The document and revision that the spec is copied from."),
    ("", "interface", "The video input: `lvds`, `edp`, `rgb`, `dsi` or `dbi`."),
    ("", "timing", "The limits that every mode must keep."),
    ("", "mode", "One video mode, for the whole panel. The first is preferred."),
    ("", "power", "The power sequence: each row is the time between two events."),
    ("", "connector", "A connector and its pins. A further one has a name."),
    ("", "commands", "A list of writes, such as `init` or `exit`."),
    ("", "edid", "The panel's own EDID, field by field."),
    ("", "errata", "The datasheet's contradictions that the spec accepts."),
    ("*", "note", "A remark of the datasheet's, which reaches the outputs."),
    ("*", "todo", "Something left to do. It fails the build."),
    ("*", "other", "A figure that has no key, under a name of your own."),
    ("*", "rail", "A supply that has no key, under a name of your own."),
    ("timing", "refresh", "Frames per second."),
    ("timing", "clock", "The pixel clock."),
    ("timing", "per_link", "The clock and the horizontal rows are one link's. With `clock` after it, only the clock is."),
    ("timing", "total_rate", "Limits both periods times a refresh rate."),
    ("timing", "sync_in_back_porch", "The back porch rows count the sync pulse too."),
    ("timing", "_active", "The visible part"),
    ("timing", "_period", "The whole period"),
    ("timing", "_blanking", "Front porch, sync and back porch together"),
    ("timing", "_front", "The front porch"),
    ("timing", "_sync", "The sync pulse"),
    ("timing", "_back", "The back porch"),
    ("timing", "_start", "Sync and back porch together"),
    ("timing", "_polarity", "The level of the sync pulse"),
    ("interface", "links", "The LVDS links that share each line."),
    ("interface", "mapping", "The order of the colour bits on LVDS."),
    ("interface", "lanes", "The data lanes of each link."),
    ("interface", "sync", "How the panel finds the picture: by data enable, by the sync pulses, or by both."),
    ("interface", "clock_edge", "The edge on which the panel samples data."),
    ("interface", "de", "The level of data enable during visible pixels."),
    ("interface", "link_rate", "The rate of one eDP lane."),
    ("interface", "bits", "The data lines of the parallel bus."),
    ("interface", "control", "The bus for commands, beside the video."),
    ("interface", "bus", "The bus that carries commands and pixels."),
    ("interface", "clock", "The clock of the bus for commands."),
    ("interface", "pixels", "How one pixel is sent."),
    ("interface", "traffic", "How a DSI host sends the picture."),
    ("interface", "lane_rate", "The rate of one DSI lane."),
    ("interface", "offset", "The column and the row of the controller's memory at which the picture starts."),
    ("interface", "sleep_out_wait", "The controller's own wait after `sleep_out`."),
    ("interface", "sleep_in_wait", "The controller's own wait after `sleep_in`."),
    ("interface", "soft_reset_wait", "The controller's own wait after `soft_reset`."),
    ("interface", "sleep_gap", "The controller's own least time between `sleep_in` and `sleep_out`."),
    ("interface", "brightness_bits", "The bits of the `brightness` command's value."),
    ("mode", "clock", "The pixel clock, over all links."),
    ("mode", "horizontal", "A line in pixels: the visible part, then `front`, `sync`, `back` and the polarity."),
    ("mode", "vertical", "A frame in lines: the visible part, then `front`, `sync`, `back` and the polarity."),
    ("mode", "size", "The image size that the EDID gives with this mode."),
    ("mode", "border", "The border that the EDID gives with this mode."),
    ("mode", "interlaced", "A frame is two fields, and `vertical` describes one."),
    ("mode", "stereo", "The EDID's kind of stereo."),
    ("mode", "sync", "The EDID's kind of sync signal."),
    ("power", "line", "Declares a logic signal that the board drives."),
    ("power", "input", "Declares a signal that the panel drives."),
    ("power", "pulse", "Declares that a line drops and returns while the panel is switched on."),
    ("power", "step", "Declares something that the board does, and that takes time."),
    ("connector", "part", "The connector on the panel."),
    ("connector", "mate", "The connector that fits it."),
    ("connector", "pins", "The number of pins."),
    ("connector", "pin", "A pin or a range of pins, and its function."),
    ("commands", "write", "A command of the maker's and its parameters, in hex. It is never judged."),
    ("commands", "wait", "The time after the write above."),
];

fn listed(block: &str, key: &str) -> Option<&'static str> {
    MEANINGS
        .iter()
        .find(|(own, known, _)| [block, "*"].contains(own) && *known == key)
        .map(|(.., text)| *text)
}

fn of_table(block: &str, key: &str) -> Option<&'static str> {
    let table = |name: &str| SCHEMA.iter().find(|schema| schema.block == name);
    match block {
        "" => Some(table(key)?.doc),
        _ => Some(table(block)?.keys.iter().find(|own| own.name == key)?.doc),
    }
}

pub(super) fn meaning(block: &str, key: &str) -> Option<String> {
    let of_direction = || {
        let whole = match key.get(..2)? {
            "h_" => "a line",
            "v_" => "a frame",
            _ => return None,
        };
        Some(format!("{}, of {whole}.", listed(block, &key[1..])?))
    };
    let of_command = || {
        let (_, code, counts) =
            dcs::STANDARD.iter().find(|(name, ..)| block == "commands" && *name == key)?;
        let count = if counts.start() == counts.end() {
            counts.start().to_string()
        } else {
            format!("{} to {}", counts.start(), counts.end())
        };
        Some(format!("The standard command {code:02X}. Bytes of parameters: {count}."))
    };
    let plain = of_table(block, key).or(listed(block, key).filter(|_| !key.starts_with('_')));
    plain.map(String::from).or_else(of_direction).or_else(of_command)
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
            for own in
                complete(&text, text.len()).1.into_iter().filter(|own| !own.word.contains('.'))
            {
                assert!(own.meaning.is_some(), "{block}: {}", own.word);
                offered.push((block, own.word));
            }
        }
        for (block, key, _) in MEANINGS.iter().filter(|(_, key, _)| *key != "todo") {
            assert!(
                offered
                    .iter()
                    .any(|(own, word)| [own, &"*"].contains(&block) && word.ends_with(key)),
                "{block}: {key}"
            );
        }
    }
}
