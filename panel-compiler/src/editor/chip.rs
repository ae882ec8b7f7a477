//! What an editor says of a write that goes to a known chip, and of the keys of a chip's file.

use crate::model::Model;
use crate::text::printable;

#[rustfmt::skip]
const MEANINGS: &[(&str, &str)] = &[
    ("format", "The format of the language. Write 3."),
    ("model", "The chip's name."),
    ("vendor", "The chip's maker."),
    ("datasheet", "The document and revision that the pages count in."),
    ("alias", "Other names that module sheets have for the chip."),
    ("memory", "The columns and rows of the memory. If pins choose, write a row for each size."),
    ("largest", "The largest picture of a chip that has no memory."),
    ("undefined_is_nop", "The chip ignores a command that it does not know."),
    ("short_write_keeps_rest", "A write with too few parameters leaves the others as they were."),
    ("needs_init", "Why the chip cannot start without the module maker's registers."),
    ("note", "A remark, such as where the datasheet contradicts itself."),
    ("bus", "A bus that the chip has, with its limits."),
    ("clock_period", "The limits of one write cycle. A faster clock is a warning."),
    ("pixels", "The pixel formats that this bus carries."),
    ("bits", "The widths of the parallel video bus."),
    ("lane_rate", "The rate of one DSI lane, for one number of `lanes`."),
    ("waits", "The least times after a reset and after the sleep commands."),
    ("commands", "The list that a spec gets if it has none of this name."),
    ("set", "Sends what the spec's row of this name asks for."),
    ("command", "A command that writes: its number, its name, what it does, and its parameters."),
    ("uses", "For each parameter, the bits that have a meaning. Any other is a warning."),
    ("soft_reset", "Whether a soft reset `keeps` this command's parameters, or `clears` them."),
    ("field", "Some bits of one parameter. The first parameter is byte 1."),
    ("value", "A legal value and its meaning, or a run of them."),
    ("default", "The field's value after a reset."),
    ("if", "The field counts only on this interface, or while another field has this value."),
    ("equals", "The field repeats this row of the spec. A difference is an error."),
    ("should_equal", "The field repeats this row of the spec. A difference is a warning."),
    ("covers", "It is an error if the field means less than this row of the spec."),
    ("adds_to", "The field's meaning is added to that of another."),
    ("flips", "What this bit reverses while it differs from its default."),
    ("selects", "The interface that the pixels come on while this field is not zero."),
    ("bank", "Commands whose numbers hold only after the write of `select`."),
    ("select", "The write that puts this bank in force."),
    ("lock", "Commands that the chip ignores until it is given a key."),
    ("guards", "The commands that need the lock open."),
    ("open", "A write that opens the lock. With several rows it takes them all, in order."),
    ("adjacent", "No other write may come between the writes that open the lock."),
    ("close", "A write that closes the lock."),
    ("pin", "The pin that opens the lock. No list shows it, so the lock is not checked."),
];

/// What `key` means in a chip's file.
pub(super) fn meaning(key: &str) -> Option<String> {
    MEANINGS.iter().find(|(known, _)| *known == key).map(|(_, text)| (*text).into())
}

/// A chip's file may be anyone's, so its words go in a code span, where Markdown means nothing.
fn plain(text: &str) -> String {
    format!("`{}`", printable(text).replace('`', "'"))
}

/// Markdown about the write whose row holds `offset`.
pub(super) fn write_at(model: &Model, offset: usize) -> Option<String> {
    model.commands.iter().filter(|list| !model.is_from_chip(list.span)).find_map(|list| {
        let holds = |span: crate::source::Span| (span.start..=span.end).contains(&offset);
        let position = list.writes.iter().position(|write| holds(write.span))?;
        let explanation = model.explain(list).into_iter().nth(position)?;
        let mut parts = vec![plain(&explanation.text)];
        if let Some(command) = explanation.command {
            parts.push(format!("Parameters: {} ({}).", command.takes, command.citation));
            parts.extend(command.notes.iter().map(|note| plain(note)));
        }
        Some(parts.join("\n\n"))
    })
}
