//! Lists that were judged by a chip, as text and as JSON.

use panel_compiler::__internal::chip::{Chip, Level};
use panel_compiler::__internal::output::json_fields;
use panel_compiler::__internal::source::decode;
use panel_compiler::__internal::text::{printable, put};
use panel_import::findings::{FoundCommands, Place};
use panel_verify::chip::ListVerdict;
use serde::Serialize;

use crate::console::counted;

/// The most characters of a file's line that are quoted.
const QUOTED_CHARS: usize = 120;

/// One of the user's files, with the verdict on each of its lists.
pub(crate) struct JudgedFile {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
    /// Why nothing in it was judged.
    pub(crate) refusal: Option<String>,
    pub(crate) found: FoundCommands,
    pub(crate) lists: Vec<ListVerdict>,
}

/// A finding, or something that was not checked.
#[derive(Serialize)]
struct Entry<'a> {
    file: &'a str,
    line: Option<usize>,
    /// Where a binary file has it.
    byte: Option<usize>,
    list: Option<&'a str>,
    level: &'static str,
    message: &'a str,
    help: Option<&'a str>,
}

const NOT_CHECKED: &str = "not_checked";

impl JudgedFile {
    /// How many findings have this level. A file without a list is an error.
    pub(crate) fn count(&self, level: Level) -> usize {
        let of_lists: usize = self.lists.iter().map(|list| list.count(level)).sum();
        of_lists + usize::from(level == Level::Error && self.refusal.is_some())
    }

    fn entry<'a>(
        &'a self,
        place: Option<Place>,
        level: &'static str,
        message: &'a str,
    ) -> Entry<'a> {
        let (file, line, byte) = match place {
            Some(Place::Line(line)) => (&self.name, Some(line), None),
            Some(Place::Byte(byte)) => (&self.name, None, Some(byte)),
            _ => (&self.name, None, None),
        };
        Entry { file, line, byte, list: None, level, message, help: None }
    }

    fn entries(&self) -> Vec<Entry<'_>> {
        let mut all = Vec::new();
        all.extend(self.refusal.iter().map(|why| self.entry(None, Level::Error.name(), why)));
        for verdict in &self.lists {
            let list = Some(verdict.name.as_str());
            for finding in &verdict.judgement.findings {
                let help = Some(finding.help.as_str()).filter(|help| !help.is_empty());
                let entry = self.entry(finding.place, finding.level.name(), &finding.message);
                all.push(Entry { list, help, ..entry });
            }
            for part in &verdict.unread {
                all.push(Entry { list, ..self.entry(Some(part.place), NOT_CHECKED, &part.value) });
            }
            for what in &verdict.judgement.not_checked {
                all.push(Entry { list, ..self.entry(None, NOT_CHECKED, what) });
            }
        }
        all.extend(self.found.remarks().map(|text| self.entry(None, NOT_CHECKED, text)));
        all
    }
}

fn writes(files: &[JudgedFile]) -> usize {
    files.iter().flat_map(|file| &file.lists).map(|list| list.judgement.writes).sum()
}

fn total(files: &[JudgedFile], level: Level) -> usize {
    files.iter().map(|file| file.count(level)).sum()
}

pub(crate) fn chip_text(chip: &Chip, files: &[JudgedFile]) -> String {
    let mut out = String::new();
    let mut not_checked = 0;
    for file in files {
        let text = decode(&file.bytes).unwrap_or_default();
        let lines: Vec<&str> = text.lines().collect();
        for entry in file.entries() {
            let place = match (entry.line, entry.byte) {
                (Some(line), _) => format!("{}:{line}", entry.file),
                (None, Some(byte)) => format!("{}, byte {byte}", entry.file),
                (None, None) => entry.file.into(),
            };
            let level = entry.level.replace('_', " ");
            put!(out, "{}", printable(&format!("{place}: {level}: {}", entry.message)));
            not_checked += usize::from(entry.level == NOT_CHECKED);
            let is_fault = [Level::Error.name(), Level::Warning.name()].contains(&entry.level);
            if let Some(number) = entry.line.filter(|_| is_fault && entry.file == file.name)
                && let Some(line) = lines.get(number.saturating_sub(1))
            {
                let line: String = line.trim().chars().take(QUOTED_CHARS).collect();
                put!(out, "    {number} | {}", printable(&line.replace('\t', " ")));
            }
            if let Some(help) = entry.help {
                put!(out, "    help: {}", printable(help));
            }
        }
    }
    if !out.is_empty() {
        put!(out);
    }
    put!(
        out,
        "{} against the {}: {}, {}, {not_checked} not checked",
        counted(writes(files), "write"),
        printable(&chip.model),
        counted(total(files, Level::Error), "error"),
        counted(total(files, Level::Warning), "warning")
    );
    put!(out, "Only a spec can judge the bus, the picture's size, inversion and the colour order.");
    out
}

#[derive(Serialize)]
struct Report<'a> {
    format: u8,
    chip: &'a str,
    writes: usize,
    errors: usize,
    warnings: usize,
    findings: Vec<Entry<'a>>,
}

pub(crate) fn chip_json(chip: &Chip, files: &[JudgedFile]) -> String {
    json_fields::line(&Report {
        format: 1,
        chip: &chip.model,
        writes: writes(files),
        errors: total(files, Level::Error),
        warnings: total(files, Level::Warning),
        findings: files.iter().flat_map(JudgedFile::entries).collect(),
    })
}
