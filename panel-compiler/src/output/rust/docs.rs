//! The rustdoc of a generated type.

use crate::model::Model;
use crate::output::caveats;
use crate::text::{printable, put};

/// `text` as Markdown that shows exactly that text.
fn markdown(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in printable(text.trim()).chars() {
        if c.is_ascii_punctuation() && !matches!(c, ',' | '/' | '%') {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

pub(super) fn render(model: &Model) -> String {
    let mut out = String::new();
    let maker = model
        .vendor
        .as_deref()
        .map(|vendor| format!(" by {}", markdown(vendor)))
        .unwrap_or_default();
    put!(
        out,
        "The display panel {}{maker}.\n\n| Figure | Value |\n|---|---|",
        markdown(&model.name)
    );
    for (name, value) in model.key_figures() {
        put!(out, "| {} | {} |", markdown(&name), markdown(&value));
    }
    let edid = crate::edid::remarks(model, &model.edid, model.edid_rows.is_none());
    for remark in caveats::assumed(model)
        .into_iter()
        .chain(model.modes.iter().filter_map(|spec| caveats::made_up_parts(model, spec)))
        .chain(caveats::empty_ranges(model))
        .chain(model.power_remarks())
        .chain(model.command_remarks())
        .chain(edid)
    {
        put!(out, "\n{}", markdown(&remark));
    }
    if !model.errata.is_empty() {
        put!(out, "\n# Errata\n");
    }
    for erratum in &model.errata {
        let finding = format!("{} = {}: {}", erratum.subject, erratum.value, erratum.reason);
        put!(out, "- `{}` {}", erratum.check.name(), markdown(&finding));
    }
    out
}
