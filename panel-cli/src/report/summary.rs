//! A spec on one screen.

use panel_compiler::__internal::edid;
use panel_compiler::__internal::model::Model;
use panel_compiler::__internal::text::printable;

use super::registers;
use crate::console::{columns, counted};

pub(super) fn title(model: &Model) -> String {
    [model.vendor.as_deref(), Some(&model.name)].into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The key figures, the schedule, the connector and the EDID.
pub(super) fn figures(model: &Model) -> Vec<(String, String)> {
    let mut rows = [model.key_figures(), model.power.schedule_rows()].concat();
    if let Some(named) = &model.chip {
        rows.insert(0, ("Chip".into(), named.chip.model.clone()));
    }
    for connector in model.connectors() {
        let mut facts: Vec<_> = connector.part.iter().cloned().collect();
        if !connector.pins.is_empty() {
            facts.push(counted(connector.pins.len(), "pin"));
        }
        if !facts.is_empty() {
            rows.push((connector.title(" ").replacen('c', "C", 1), facts.join(", ")));
        }
    }
    let origin =
        if model.edid_rows.is_some() { "as the spec gives it" } else { "derived from the spec" };
    let size = model.edid.bytes.len();
    if size > 0 {
        rows.push(("EDID".into(), format!("{size} bytes, {origin}")));
    }
    let remarks = edid::remarks(model, &model.edid, model.edid_rows.is_none());
    rows.extend(
        remarks.into_iter().chain(model.command_remarks()).map(|remark| ("Remark".into(), remark)),
    );
    rows.extend(model.power_remarks().into_iter().map(|remark| ("Power".into(), remark)));
    rows
}

/// `items` with `gap` between, broken into lines that fit a terminal beside a title.
fn wrapped(title: &str, gap: &str, items: impl Iterator<Item = String>) -> Vec<(String, String)> {
    let mut rows: Vec<(String, String)> = Vec::new();
    for item in items {
        match rows.last_mut() {
            Some((_, line)) if line.len() + item.len() < 78 => line.extend([gap, &item]),
            Some(_) => rows.push((String::new(), item)),
            None => rows.push((title.into(), item)),
        }
    }
    rows
}

pub(crate) fn summary(model: &Model) -> String {
    let mut checks: Vec<_> = model.errata.iter().map(|erratum| erratum.check).collect();
    checks.sort();
    let errata =
        checks.chunk_by(|a, b| a == b).map(|same| format!("{} {}", same.len(), same[0].name()));
    let rows = [
        figures(model)
            .iter()
            .flat_map(|(name, text)| wrapped(name, " ", text.split(' ').map(String::from)))
            .collect(),
        wrapped("Errata", ", ", errata),
        wrapped("Assumed", ", ", model.assumed.iter().cloned()),
    ]
    .concat();
    let rows: Vec<_> = rows.into_iter().map(|(name, value)| vec![name, value]).collect();
    format!("{}\n\n{}{}", printable(&title(model)), columns(&rows), registers::lists_text(model))
}
