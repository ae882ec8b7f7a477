//! A judged board as text: the failures with their lines, the passes, then what was not checked.

use std::collections::HashMap;

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::source::decode;
use panel_compiler::__internal::text::{printable, put};
use panel_import::findings::{MAX_INPUT_BYTES, Place};
use panel_verify::Verdict;
use panel_verify::board::{Input, Row, Section, count};

use crate::batch;
use crate::console::columns;

const HEADINGS: [&str; 6] = ["Where", "Row", "Value", "Limits", "Margin", "Result"];

/// The most characters of a file's line that are quoted.
const QUOTED_CHARS: usize = 140;

/// The most names in one line of what was not checked. The JSON has them all.
const MOST_NAMES: usize = 40;

pub(super) fn word(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Passed => "passed",
        Verdict::Failed => "failed",
        Verdict::NotMeasured => "not checked",
    }
}

/// The file and the line of a place in `section`.
pub(super) fn locate(section: &Section, place: Option<Place>) -> (Option<&str>, Option<usize>) {
    match place {
        Some(Place::Included { file, line }) => {
            (section.included.get(file).map(String::as_str), Some(line))
        }
        Some(Place::Line(line)) => (section.file.as_deref(), Some(line)),
        _ => (section.file.as_deref(), None),
    }
}

fn shown(section: &Section, place: Option<Place>) -> String {
    if section.are_flags {
        return "flag".into();
    }
    let (file, line) = locate(section, place);
    format!(
        "{}{}",
        file.unwrap_or_default(),
        line.map(|line| format!(":{line}")).unwrap_or_default()
    )
}

fn cells(section: &Section, row: &Row) -> Vec<String> {
    let margin = row
        .measure
        .and_then(|measure| Some(measure.limits.show(measure.margin?)))
        .unwrap_or_default();
    let word = if row.verdict == Verdict::Failed { "FAILED" } else { word(row.verdict) };
    let marks = [(row.is_assumed, "the limit is assumed"), (row.is_inferred, "an end is inferred")];
    let marks = marks.into_iter().filter(|(applies, _)| *applies).map(|(_, mark)| mark);
    let remarks: Vec<&str> = row.reason.as_deref().into_iter().chain(marks).collect();
    let result =
        if remarks.is_empty() { word.into() } else { format!("{word} ({})", remarks.join("; ")) };
    let place = shown(section, row.place);
    vec![place, row.key.clone(), row.value.clone(), row.limit.clone(), margin, result]
}

/// The lines of the board's files, each file decoded when it is first quoted.
struct Lines<'a> {
    inputs: &'a [Input],
    of_file: HashMap<String, Vec<String>>,
}

impl Lines<'_> {
    fn quote(&mut self, file: &str, line: usize) -> Option<String> {
        let lines = self.of_file.entry(file.into()).or_insert_with(|| {
            let bytes = match self.inputs.iter().find(|input| input.name == file) {
                Some(input) => input.bytes.clone(),
                None => batch::read(file.as_ref(), MAX_INPUT_BYTES).unwrap_or_default(),
            };
            decode(&bytes).unwrap_or_default().lines().map(String::from).collect()
        });
        let text = lines.get(line.checked_sub(1)?)?.trim().replace('\t', " ");
        let start: String = text.chars().take(QUOTED_CHARS).collect();
        let more = if start.len() < text.len() { " ..." } else { "" };
        Some(format!("    {line} | {}{more}", printable(&start)))
    }
}

/// The rows that were judged, failures first. Below a failure stands the line that causes it.
fn table(sections: &[Section], inputs: &[Input]) -> String {
    let rows =
        sections.iter().flat_map(|section| section.rows.iter().map(move |row| (section, row)));
    let mut rows: Vec<_> = rows.filter(|(_, row)| row.verdict != Verdict::NotMeasured).collect();
    if rows.is_empty() {
        return String::new();
    }
    rows.sort_by_key(|(_, row)| row.verdict);
    let mut all = vec![HEADINGS.map(String::from).into()];
    all.extend(rows.iter().map(|(section, row)| cells(section, row)));
    let cause = |index: usize| {
        let (section, row) = rows.get(index).filter(|(_, row)| row.verdict == Verdict::Failed)?;
        let (file, line) = locate(section, row.place);
        file.zip(line)
    };
    let mut lines = Lines { inputs, of_file: HashMap::new() };
    let mut out = String::new();
    for (index, text) in columns(&all).lines().enumerate() {
        put!(out, "{text}");
        // Failures in one line share its quotation.
        let here = index.checked_sub(1).and_then(cause).filter(|here| Some(*here) != cause(index));
        if let Some(quoted) = here.and_then(|(file, line)| lines.quote(file, line)) {
            put!(out, "{quoted}");
        }
    }
    out + "\n"
}

fn advice(section: &Section) -> String {
    let mut out = String::new();
    for (place, advice) in &section.advice {
        let cause =
            advice.cause.map(|cause| format!(" The likely cause: {cause}.")).unwrap_or_default();
        put!(out, "The mode at {} is wrong.{cause}", printable(&shown(section, Some(*place))));
        match &advice.nearest {
            Ok(text) => {
                let lines: Vec<String> =
                    text.lines().map(|line| printable(&line.replace('\t', "    "))).collect();
                put!(out, "The nearest legal one is:\n\n    {}\n", lines.join("\n    "));
            }
            Err(why) => put!(out, "No mode fits: {}\n", printable(&why.to_string())),
        }
    }
    out
}

/// A line for each reason why rows of `section` were not checked, in the place of the first.
fn not_checked(section: &Section) -> Vec<Vec<String>> {
    let mut groups: Vec<(&Row, Vec<String>)> = Vec::new();
    let mut positions: HashMap<Option<&str>, usize> = HashMap::new();
    for row in section.rows.iter().filter(|row| row.verdict == Verdict::NotMeasured) {
        let position = *positions.entry(row.reason.as_deref()).or_insert(groups.len());
        if position == groups.len() {
            groups.push((row, Vec::new()));
        }
        groups[position].1.push(format!("{} {}", row.key, row.value).trim_end().into());
    }
    let line = |(first, mut names): (&Row, Vec<String>)| {
        names.dedup();
        let more = names.len().saturating_sub(MOST_NAMES);
        names.truncate(MOST_NAMES);
        let more = if more > 0 { format!(" and {more} more") } else { String::new() };
        let reason = first.reason.as_deref().unwrap_or_default();
        let is_of_spec = section.file.is_none() && !section.are_flags;
        let place = if is_of_spec { "spec".into() } else { shown(section, first.place) };
        vec![place, format!("{}{more} not checked ({reason})", names.join(", "))]
    };
    groups.into_iter().map(line).collect()
}

pub(crate) fn verify_text(model: &Model, sections: &[Section], inputs: &[Input]) -> String {
    let mut out = format!("{}\n\n{}", printable(&model.name), table(sections, inputs));
    out.extend(sections.iter().map(advice));
    let left: Vec<Vec<String>> = sections.iter().flat_map(not_checked).collect();
    if !left.is_empty() {
        put!(out, "{}", columns(&left));
    }
    let counts = [Verdict::Passed, Verdict::Failed, Verdict::NotMeasured]
        .map(|verdict| format!("{} {}", count(sections, verdict), word(verdict)));
    out + &counts.join(", ") + "\n"
}
