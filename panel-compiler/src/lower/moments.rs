//! Pulses and steps in the `power` block. Each adds two moments, its begin and its end.

use panel_core::commands::Commands;
use panel_core::power::{Edge, MAX_SIGNALS, SignalKind};

use super::cursor::Parsed;
use crate::diagnostic::{Check, Diagnostic};
use crate::model::{CommandList, Moment, OwnWaits, PowerTable};
use crate::source::Span;

fn add(table: &mut PowerTable, name: &str, line: Option<u8>, span: Span) -> Parsed<u8> {
    let begin = u8::try_from(table.signals.len())
        .ok()
        .filter(|count| usize::from(*count) + 2 <= MAX_SIGNALS);
    let begin = begin.ok_or_else(|| {
        Diagnostic::new(
            Check::Schema,
            span,
            format!(
                "a power table has at most {MAX_SIGNALS} signals, and a pulse or a step counts \
                 as two"
            ),
        )
    })?;
    if table.signal(&format!("{name}.begin")).is_some()
        || (line.is_none() && table.signal(name).is_some())
    {
        return Err(Diagnostic::new(Check::Schema, span, format!("`{name}` is declared twice")));
    }
    let kinds = match line {
        Some(_) => [SignalKind::PulseBegin, SignalKind::PulseEnd],
        None => [SignalKind::StepBegin, SignalKind::StepEnd],
    };
    for (signal, (end, kind)) in (begin..).zip(["begin", "end"].into_iter().zip(kinds)) {
        table.signals.push((format!("{name}.{end}"), kind));
        table.moments.push(Moment {
            signal,
            owner: line.unwrap_or(begin),
            up: true,
            ..Moment::default()
        });
    }
    Ok(begin)
}

pub(super) fn add_pulse(table: &mut PowerTable, line: u8, span: Span) -> Parsed<()> {
    let name = table.name(line).to_owned();
    if table.kind(line) != SignalKind::Line {
        return Err(Diagnostic::new(
            Check::Schema,
            span,
            format!("only a line can pulse, and `{name}` is not one"),
        ));
    }
    add(table, &name, Some(line), span).map(drop)
}

/// Adds a step, which sends `list` if there is one.
pub(super) fn add_step(
    table: &mut PowerTable,
    name: &str,
    list: Option<&CommandList>,
    waits: &OwnWaits,
    span: Span,
) -> Parsed<()> {
    add(table, name, None, span)?;
    if let (Some(list), [.., begin, end]) = (list, table.moments.as_mut_slice()) {
        begin.commands = list.bytes();
        end.rest_us = Commands::new(&begin.commands).rest_us(waits.gap_us());
    }
    Ok(())
}

/// Whether a step belongs to switching on: `init` does, `exit` does not, and others go with the events beside them.
fn phase(table: &PowerTable, step: u8, open: &[u8]) -> Parsed<Option<bool>> {
    match table.lane_name(step) {
        "init" => return Ok(Some(true)),
        "exit" => return Ok(Some(false)),
        _ => {}
    }
    let ends = table
        .rows
        .iter()
        .flat_map(|row| [(row.from, row.to, row.time.span), (row.to, row.from, row.time.span)]);
    let mut beside = ends.filter(|(end, other, _)| {
        table.owner(end.0) == step && !open.contains(&table.owner(other.0))
    });
    let Some((_, (_, first), first_row)) = beside.next() else { return Ok(None) };
    match beside.find(|(_, (_, edge), _)| edge.is_up() != first.is_up()) {
        None => Ok(Some(first.is_up())),
        Some((.., row)) => {
            let message = format!(
                "the step `{}` has rows to both switching on and switching off",
                table.lane_name(step)
            );
            Err(Diagnostic::new(Check::Schema, row, message)
                .label(first_row, "")
                .help("a step comes once in a cycle; tie it to one direction"))
        }
    }
}

/// Gives each step its phase, once every row is read.
pub(super) fn resolve(table: &mut PowerTable) -> Parsed<()> {
    let begins = table.moments.iter().map(|moment| moment.signal);
    let mut open: Vec<u8> =
        begins.filter(|&signal| table.kind(signal) == SignalKind::StepBegin).collect();
    while let Some(&first) = open.first() {
        let mut settled = open
            .iter()
            .filter_map(|&step| phase(table, step, &open).transpose().map(|up| (step, up)));
        let Some((step, up)) = settled.next() else {
            let message = format!("no row ties the step `{}` to a signal", table.lane_name(first));
            return Err(Diagnostic::new(Check::Schema, table.span, message)
                .help("add a row to its `.begin`, and one from its `.end`"));
        };
        let up = up?;
        open.retain(|other| *other != step);
        for moment in table.moments.iter_mut().filter(|moment| moment.owner == step) {
            moment.up = up;
        }
        let events = table.rows.iter_mut().flat_map(|row| [&mut row.from, &mut row.to]);
        for event in events.filter(|event| [step, step + 1].contains(&event.0)) {
            event.1 = if up { Edge::On } else { Edge::Off };
        }
    }
    Ok(())
}
