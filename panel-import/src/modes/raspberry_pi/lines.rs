//! The lines of a `config.txt` and of its includes that are about a display.

use std::fs::File;
use std::path::{Component, Path};
use std::rc::Rc;

use panel_compiler::__internal::source::read_limited;

use super::filters::Filters;
use super::reasons::Reason;
use crate::findings::{FoundPanels, Located, MAX_INPUT_BYTES, Place, Reading, Remark};
use crate::modes::words::whole_number;
use crate::text::from_bytes;

/// The firmware ignores the characters of a line past this.
const LONGEST_LINE: usize = 98;

/// The most files that are included, which also ends a file that includes itself.
const MOST_INCLUDES: usize = 16;

const QUOTES: [char; 4] = ['"', '\'', '“', '”'];

/// One setting.
pub(super) struct Line {
    /// Its position among the lines that are kept.
    pub(super) at: usize,
    pub(super) place: Place,
    pub(super) filters: Rc<Filters>,
    /// The HDMI port that it is for.
    pub(super) port: u8,
    /// In lower case.
    pub(super) key: String,
    /// In lower case, and without quotes.
    pub(super) value: String,
    pub(super) has_upper_case: bool,
    is_quoted: bool,
    /// Its length, and the part that the firmware ignores.
    cut: Option<(usize, String)>,
}

impl Line {
    pub(super) fn number(&self) -> Reading<i64> {
        Located { value: whole_number(&self.value), place: self.place }
    }

    /// What keeps the firmware from reading the line as it was meant.
    pub(super) fn faults(&self) -> Vec<Remark> {
        let long = self.cut.clone().map(|(length, rest)| Reason::LongLine {
            length,
            limit: LONGEST_LINE,
            rest,
        });
        let reasons = long.into_iter().chain(self.is_quoted.then_some(Reason::Quoted));
        reasons.map(|reason| reason.about(&self.key, self.place)).collect()
    }
}

/// The firmware's own name for `key`, if it is about a display or an overlay.
fn key_in_scope(key: &str) -> Option<&str> {
    match key {
        "dtoverlay" | "device_tree_overlay" => Some("dtoverlay"),
        "dtparam" | "dtparams" | "device_tree_param" | "device_tree_params" => Some("dtparam"),
        "enable_dpi_lcd" => Some(key),
        _ if key.starts_with("dpi_") || key.starts_with("hdmi_") => Some(key),
        _ => None,
    }
}

struct Reader<'a> {
    directory: Option<&'a Path>,
    found: &'a mut FoundPanels,
    lines: Vec<Line>,
    filters: Rc<Filters>,
    port: u8,
    /// The bytes that includes may still add.
    room: usize,
}

impl Reader<'_> {
    fn section(&mut self, filter: &str) {
        match filter {
            "hdmi:0" => self.port = 0,
            "hdmi:1" => self.port = 1,
            _ => {
                self.filters = Rc::new(self.filters.then(filter));
                if filter == "all" {
                    self.port = 0;
                }
            }
        }
    }

    /// The text of an included file. The firmware sees only the boot partition.
    fn open(&mut self, name: &str) -> Option<(String, String)> {
        let name = Path::new(name.trim_start_matches('/'));
        let is_inside = name.components().all(|part| part != Component::ParentDir);
        let path = self.directory?.join(name);
        if !is_inside || !path.is_file() || self.found.included.len() == MOST_INCLUDES {
            return None;
        }
        let bytes = File::open(&path).and_then(|file| read_limited(file, self.room)).ok()?;
        self.room = self.room.checked_sub(bytes.len())?;
        Some((path.display().to_string(), from_bytes(&bytes)))
    }

    fn include(&mut self, name: &str, place: Place) {
        if let Some((path, text)) = self.open(name) {
            self.found.included.push(path);
            self.file(&text, Some(self.found.included.len() - 1));
        } else if self.found.unread.len() < MOST_INCLUDES {
            let value = format!("`{name}` is included, and could not be read");
            self.found.unread.push(Located { value, place });
        }
    }

    fn setting(&mut self, text: &str, place: Place) {
        let end = text.char_indices().nth(LONGEST_LINE).map_or(text.len(), |(at, _)| at);
        let (seen, ignored) = text.split_at(end);
        let Some((key, value)) = seen.split_once(['=', ' ', '\t']) else { return };
        let key = key.to_ascii_lowercase();
        let value = value.trim_start_matches([' ', '\t', '=']).trim_end();
        if key == "include" && !value.contains(' ') && !self.filters.is_never() {
            return self.include(value, place);
        }
        // `hdmi_timings:1` is for the second port.
        let (key, port) = match key.split_once(':') {
            Some((key, port)) => (key, u8::from(port == "1")),
            None => (key.as_str(), self.port),
        };
        let Some(key) = key_in_scope(key).filter(|_| !value.ends_with(';')) else { return };
        let shown = || ignored.chars().take(LONGEST_LINE).collect();
        self.lines.push(Line {
            at: self.lines.len(),
            place,
            filters: Rc::clone(&self.filters),
            port,
            key: key.into(),
            value: value.to_ascii_lowercase().replace(QUOTES, ""),
            has_upper_case: value.split(',').any(|part| part.starts_with(char::is_uppercase)),
            is_quoted: value.contains(QUOTES),
            cut: (!ignored.is_empty()).then(|| (text.chars().count(), shown())),
        });
    }

    fn file(&mut self, text: &str, file: Option<usize>) {
        for (line, text) in (1..).zip(text.lines()) {
            let place = file.map_or(Place::Line(line), |file| Place::Included { file, line });
            let text = text.split('#').next().unwrap_or_default().trim();
            match text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
                Some(filter) if filter.len() < LONGEST_LINE => {
                    self.section(&filter.trim().to_ascii_lowercase());
                }
                _ => self.setting(text, place),
            }
        }
    }
}

/// The lines of `text`. The files that it includes, and those that it fails to, go into `found`.
pub(super) fn read(text: &str, path: Option<&Path>, found: &mut FoundPanels) -> Vec<Line> {
    let mut reader = Reader {
        directory: path.and_then(Path::parent),
        found,
        lines: Vec::new(),
        filters: Rc::default(),
        port: 0,
        room: MAX_INPUT_BYTES,
    };
    reader.file(text, None);
    reader.lines
}
