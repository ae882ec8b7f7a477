//! The `display` of ESPHome's YAML: its mode, its bus, its colours and its `init_sequence`.

mod display;
mod platforms;
mod reasons;
mod sequence;
mod values;

use panel_compiler::Host;

use crate::findings::{Found, FoundCommands, FoundList, FoundPanel, FoundPanels, Item, Located};
use crate::yaml::{Document, Node, YamlError};
use platforms::{PLATFORMS, Platform};
use values::Values;

pub(crate) use display::write;
pub use reasons::EsphomeError;

const MOST_DISPLAYS: usize = 16;

/// `mipi_spi` refuses `pixel_format` in a list, and `address_mode` beside a `transform`.
const REFUSED_IN_A_LIST: [u8; 2] = [0x3A, 0x36];

/// The keys of a display that has only a list.
const AROUND_A_LIST: [&str; 4] = ["platform", "id", "model", "init_sequence"];

/// Whether a line is one that only ESPHome's YAML has.
fn is_telling(line: &str) -> bool {
    let line = line.split('#').next().unwrap_or_default().trim();
    let Some((key, value)) = line.trim_start_matches(['-', ' ']).split_once(':') else {
        return false;
    };
    let value = value.trim().trim_matches(['"', '\'']);
    match key {
        "display" => value.is_empty(),
        "init_sequence" => value.is_empty() || value.starts_with('['),
        "platform" => PLATFORMS.iter().any(|platform| platform.name == value),
        _ => false,
    }
}

/// The document. If the text is not valid as a whole, only the two sections that are read count:
/// ESPHome's own parser is more lenient than the standard.
fn parse(text: &str) -> Result<Document, YamlError> {
    Document::parse(text).or_else(|why| {
        let mut is_kept = false;
        let mut kept = String::new();
        for line in text.lines() {
            if line.starts_with(|c: char| !matches!(c, ' ' | '\t' | '#' | '-')) {
                is_kept = line.starts_with("display:") || line.starts_with("substitutions:");
            }
            kept.extend([if is_kept { line } else { "" }, "\n"]);
        }
        if kept.contains("display:") { Document::parse(&kept) } else { Err(why) }
    })
}

fn add_list(
    display: Node<'_>,
    name: String,
    platform: Option<&Platform>,
    values: &Values<'_>,
    found: &mut FoundCommands,
) {
    let Some(sequence) = display.get("init_sequence") else { return };
    let mut items = Vec::new();
    if let Some(Located { value: model, place }) = display::model(display, values) {
        let todo = format!("ESPHome first sends its own list for the model `{model}`");
        items.push(Located { value: Item::Todo(todo), place });
    }
    let has_presets = platform.is_some_and(|platform| platform.name == "st7701s");
    items.extend(sequence::items(sequence, values, has_presets));
    found.warnings.push(format!(
        "{}: ESPHome adds commands of its own to `init_sequence`, which depend on its version: the \
         pixel format, the address mode, the inversion, sleep out and display on",
        sequence.place()
    ));
    if platform.is_some_and(|platform| platform.name == "mipi_spi") {
        found.sent_from_settings = &REFUSED_IN_A_LIST;
    }
    found.lists.push(FoundList { name, items });
}

/// Whether the file is for an ESP32-S3. The older platforms for RGB run on nothing else.
fn is_s3(root: Node<'_>, platform: &Platform) -> bool {
    let names = ["variant", "board"].map(|key| root.get("esp32")?.get(key)?.text());
    let is_named = names.into_iter().flatten().any(|name| name.to_ascii_lowercase().contains("s3"));
    matches!(platform.name, "st7701s" | "rpi_dpi_rgb") || (platform.name == "mipi_rgb" && is_named)
}

/// What `text` holds, if it is ESPHome's YAML with a display, or a part of that. Of several
/// displays, only the list of the one called `wanted` is taken.
pub(crate) fn read(text: &str, wanted: Option<&str>) -> Result<Option<Found>, EsphomeError> {
    if !text.lines().any(is_telling) {
        return Ok(None);
    }
    let document = parse(text)?;
    let Some(root) = document.root() else { return Ok(None) };
    let values = Values::new(root);
    let displays: Vec<Node<'_>> = root.get("display").unwrap_or(root).items().collect();
    if displays.len() > MOST_DISPLAYS {
        return Err(EsphomeError::TooManyDisplays(MOST_DISPLAYS));
    }
    let mut panels: Vec<FoundPanel> = Vec::new();
    let mut commands = FoundCommands::default();
    let mut other_platform = None;
    let mut unread = Vec::new();
    let id_tag = |item: &Node<'_>| item.get("id").and_then(Node::tag).map(String::from);
    let (mut changes, displays): (Vec<_>, Vec<_>) = displays
        .into_iter()
        .partition(|item| matches!(id_tag(item).as_deref(), Some("extend" | "remove")));
    for (number, node) in (1..).zip(displays) {
        let text = |key: &str| values.text(node.get(key)?).known();
        let id = text("id").unwrap_or_else(|| format!("display{number}"));
        let name = text("platform");
        let platform = PLATFORMS.iter().find(|known| Some(known.name) == name.as_deref());
        if platform.is_none() && name.is_some() {
            other_platform = name;
            continue;
        }
        let extends_it = |item: &mut Node<'_>| {
            id_tag(item).as_deref() == Some("extend")
                && item.get("id").and_then(Node::text) == Some(id.as_str())
        };
        let extensions: Vec<Node<'_>> = changes.extract_if(.., extends_it).collect();
        let is_other = |key: Node<'_>| !key.text().is_some_and(|key| AROUND_A_LIST.contains(&key));
        let is_only_a_list =
            node.get("init_sequence").is_some() && !node.entries().any(|(key, _)| is_other(key));
        let names = vec![id, name.unwrap_or_default()];
        let is_wanted =
            wanted.is_none_or(|it| names.iter().any(|name| name.eq_ignore_ascii_case(it)));
        if is_wanted || is_only_a_list {
            let list =
                if commands.lists.is_empty() { "init".into() } else { format!("init{number}") };
            add_list(node, list, platform, &values, &mut commands);
        }
        if let Some(platform) = platform.filter(|_| !is_only_a_list) {
            let host = is_s3(root, platform).then_some(Host::Esp32S3);
            panels.push(FoundPanel {
                names,
                host,
                ..display::panel(node, &extensions, platform, &values)
            });
        }
    }
    for item in changes {
        let value = "this item changes or removes a display, and is not applied".into();
        unread.push(Located { value, place: item.place() });
    }
    let commands = (!commands.lists.is_empty()).then_some(commands);
    match (panels.is_empty(), commands, other_platform) {
        (false, commands, _) => {
            Ok(Some(Found::Panels(FoundPanels { unread, ..panels.into() }, commands)))
        }
        (true, None, Some(found)) => {
            let known = PLATFORMS.map(|platform| platform.name).join(", ");
            Err(EsphomeError::Platform { found, known })
        }
        (true, commands, _) => Ok(commands.map(Found::Commands)),
    }
}
