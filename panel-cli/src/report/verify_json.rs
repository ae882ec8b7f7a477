//! A judged board as JSON.

use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::output::json_fields::{self, Fields, Number};
use panel_verify::Verdict;
use panel_verify::board::{Section, count};
use serde::Serialize;

use super::trace_json::figures;
use super::verify::{locate, word};

#[derive(Serialize)]
struct Row<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    label: &'a str,
    value: &'a str,
    limits: &'a str,
    result: String,
    reason: Option<&'a str>,
    spec_rows: Vec<String>,
    assumed: bool,
    inferred: bool,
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
                spec_rows: row.covers.iter().map(ToString::to_string).collect(),
                assumed: row.is_assumed,
                inferred: row.is_inferred,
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
