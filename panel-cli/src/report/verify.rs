//! A judged board as text and as JSON.

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::output::json_fields::{self, Fields, Number};
use panel_compiler::__internal::text::{printable, put};
use panel_import::findings::Place;
use panel_verify::Verdict;
use panel_verify::board::{self as verify, Section, count};
use serde::Serialize;

use super::trace_json::figures;
use crate::console::columns;

const HEADINGS: [&str; 6] = ["Where", "Row", "Value", "Limits", "Margin", "Result"];

fn word(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Passed => "passed",
        Verdict::Failed => "failed",
        Verdict::NotMeasured => "not checked",
    }
}

/// The file and the line of a place in `section`.
fn locate(section: &Section, place: Option<Place>) -> (Option<&str>, Option<usize>) {
    match place {
        Some(Place::Included { file, line }) => {
            (section.included.get(file).map(String::as_str), Some(line))
        }
        Some(Place::Line(line)) => (section.file.as_deref(), Some(line)),
        _ => (section.file.as_deref(), None),
    }
}

fn shown(section: &Section, place: Option<Place>) -> String {
    let (file, line) = locate(section, place);
    format!(
        "{}{}",
        file.unwrap_or_default(),
        line.map(|line| format!(":{line}")).unwrap_or_default()
    )
}

fn cells(section: &Section, row: &verify::Row) -> Vec<String> {
    let margin = row
        .measure
        .and_then(|measure| Some(measure.limits.show(measure.margin?)))
        .unwrap_or_default();
    let word = if row.verdict == Verdict::Failed { "FAILED" } else { word(row.verdict) };
    let result = row.reason.as_ref().map_or(word.into(), |reason| format!("{word} ({reason})"));
    let is_flag = section.file.is_none() && !row.value.is_empty();
    let place = if is_flag { "flag".into() } else { shown(section, row.place) };
    vec![place, row.key.clone(), row.value.clone(), row.limit.clone(), margin, result]
}

pub(crate) fn verify_text(model: &Model, sections: &[Section]) -> String {
    let rows =
        sections.iter().flat_map(|section| section.rows.iter().map(move |row| cells(section, row)));
    let rows: Vec<_> = [HEADINGS.map(String::from).into()].into_iter().chain(rows).collect();
    let mut out = format!("{}\n\n{}\n", printable(&model.name), columns(&rows));
    for section in sections {
        for (place, advice) in &section.advice {
            let cause = advice
                .cause
                .map(|cause| format!(" The likely cause: {cause}."))
                .unwrap_or_default();
            put!(out, "The mode at {} is wrong.{cause}", printable(&shown(section, Some(*place))));
            match &advice.nearest {
                Ok(text) => {
                    put!(
                        out,
                        "The nearest legal one is:\n\n    {}\n",
                        text.replace('\n', "\n    ")
                    );
                }
                Err(why) => put!(out, "No mode fits: {}\n", printable(&why.to_string())),
            }
        }
    }
    let counts = [Verdict::Passed, Verdict::Failed, Verdict::NotMeasured]
        .map(|verdict| format!("{} {}", count(sections, verdict), word(verdict)));
    out + &counts.join(", ") + "\n"
}

#[derive(Serialize)]
struct Row<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    label: &'a str,
    value: &'a str,
    limits: &'a str,
    result: String,
    reason: Option<&'a str>,
    /// `measured`, `min`, `max` and `margin`, each with its unit.
    #[serde(flatten)]
    figures: Option<Fields<Option<Number>>>,
}

#[derive(Serialize)]
struct Advice<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    cause: Option<String>,
    nearest: Option<&'a str>,
}

#[derive(Serialize)]
struct Report<'a> {
    format: u8,
    model: &'a str,
    rows: Vec<Row<'a>>,
    wrong_modes: Vec<Advice<'a>>,
    passed: usize,
    failed: usize,
    not_checked: usize,
}

pub(crate) fn verify_json(model: &Model, sections: &[Section]) -> String {
    let mut rows = Vec::new();
    let mut wrong_modes = Vec::new();
    for section in sections {
        for row in &section.rows {
            let (file, line) = locate(section, row.place);
            rows.push(Row {
                file,
                line,
                label: &row.key,
                value: &row.value,
                limits: &row.limit,
                result: word(row.verdict).replace(' ', "_"),
                reason: row.reason.as_deref(),
                figures: row
                    .measure
                    .map(|measure| figures(&measure.limits, Some(measure.value), measure.margin)),
            });
        }
        for (place, advice) in &section.advice {
            let (file, line) = locate(section, Some(*place));
            wrong_modes.push(Advice {
                file,
                line,
                cause: advice.cause.map(|slip| slip.to_string()),
                nearest: advice.nearest.as_deref().ok(),
            });
        }
    }
    json_fields::line(&Report {
        format: 1,
        model: &model.name,
        rows,
        wrong_modes,
        passed: count(sections, Verdict::Passed),
        failed: count(sections, Verdict::Failed),
        not_checked: count(sections, Verdict::NotMeasured),
    })
}
