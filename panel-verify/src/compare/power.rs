//! Whether a sequence that keeps the old power table keeps the new one.

use panel_compiler::__internal::model::{Block, Figure, Model, PowerRow, PowerTable, RowId};
use panel_core::power::SignalKind;

use super::list::{List, Outcome, Risk, change, excess, marks, range};

/// What makes two rows the same row, whatever their labels. A logic signal's paired edges coincide.
pub(super) fn key(table: &PowerTable, row: &PowerRow) -> [(String, bool, bool); 2] {
    [row.from, row.to].map(|(signal, edge)| {
        (
            table.name(signal).into(),
            edge.is_up(),
            edge.is_settled() && table.kind(signal) == SignalKind::Rail,
        )
    })
}

/// A row without a minimum still orders its events.
fn limits(row: &PowerRow) -> Figure {
    Figure { min: row.time.min.or(row.time.typ).or(Some(0)), ..row.time }
}

fn topic(table: &PowerTable, row: &PowerRow) -> String {
    let events = table.events(row);
    if row.label == events { events } else { format!("{} ({events})", row.label) }
}

pub(super) fn compare(list: &mut List<'_>, sides: [&Model; 2]) {
    let [old, new] = sides.map(|model| &model.power);
    // Each row is matched by its events below, so a label that differs is no difference.
    for row in old.rows.iter().chain(&new.rows) {
        list.settle(RowId::new(Block::Power, &row.label), Outcome::Reported);
    }
    if old.rows.is_empty() || new.rows.is_empty() {
        let given = [old, new].map(|table| (!table.rows.is_empty()).then(|| "given".into()));
        return list.same("power sequence", given, Risk::Unknown, true);
    }
    for (name, kind) in &new.signals {
        if let Some(was) = old.signal(name).map(|signal| old.kind(signal)) {
            let risk = if [was, *kind].contains(&SignalKind::Input) {
                Risk::MayDamage
            } else {
                Risk::NeedsChange
            };
            list.same(
                name,
                [was, *kind].map(|kind| Some(format!("{kind:?}").to_ascii_lowercase())),
                risk,
                false,
            );
        }
    }
    let has_moment = |table: &PowerTable, name: &str| table.signal(name).is_some();
    for (name, _) in old
        .signals
        .iter()
        .chain(&new.signals)
        .filter(|(_, kind)| matches!(kind, SignalKind::PulseBegin | SignalKind::StepBegin))
    {
        let given = [old, new]
            .map(|table| Some(if has_moment(table, name) { "given" } else { "none" }.into()));
        list.same(name, given, Risk::NeedsChange, false);
    }
    for row in &new.rows {
        let Some(earlier) = old.rows.iter().find(|other| key(old, other) == key(new, row)) else {
            list.add(
                Risk::NeedsChange,
                &topic(new, row),
                change(Some("no such row".into()), Some(range(&limits(row))))
                    + &marks([None, row.time.caveat()]),
            );
            continue;
        };
        // The board waits for what the panel does, so there a wider range is the harmful one.
        let is_driven_by_panel = new.kind(row.to.0) == SignalKind::Input;
        let [was, is] = [earlier, row].map(limits);
        let (used, allowed) = if is_driven_by_panel { (&is, &was) } else { (&was, &is) };
        let (risk, [from, to]) = match excess(used, allowed, Risk::NeedsChange) {
            Some(risk) => (risk, [range(&was), range(&is)]),
            None if was.typ != is.typ => (Risk::Harmless, [was.to_string(), is.to_string()]),
            None => continue,
        };
        let detail = change(Some(from), Some(to)) + &marks([was.caveat(), is.caveat()]);
        list.add(risk, &topic(new, row), detail);
    }
    for row in
        old.rows.iter().filter(|row| new.rows.iter().all(|other| key(new, other) != key(old, row)))
    {
        let risk = if old.kind(row.to.0) == SignalKind::Input {
            Risk::NeedsChange
        } else {
            Risk::Harmless
        };
        list.add(
            risk,
            &topic(old, row),
            change(Some(range(&row.time)), Some("no such row".into()))
                + &marks([row.time.caveat(), None]),
        );
    }
}
