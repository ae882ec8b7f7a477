//! `sleep` and `wake` together leave the panel as switching on did.

use panel_core::commands::dcs;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::sent::{self, Sent, last};
use crate::model::{Block, CommandList, Model};

/// The standard commands that set one thing about the picture, and the write that a reset stands for.
const SETTINGS: [(&[&str], Option<&[u8]>); 5] = [
    (&["sleep_out", "sleep_in"], Some(&[dcs::SLEEP_IN])),
    (&["display_on", "display_off"], Some(&[dcs::DISPLAY_OFF])),
    (&["invert_on", "invert_off"], Some(&[dcs::INVERT_OFF])),
    // Controllers differ in what a soft reset does to these two.
    (&["address_mode"], None),
    (&["pixel_format"], None),
];

/// The write that is in force after `writes`, without any dummy byte.
fn in_force(writes: &[Sent<'_>], names: &[&str], after_reset: Option<&[u8]>) -> Option<Vec<u8>> {
    let Some(after_reset) = after_reset else {
        return last(writes, names).map(|sent| sent.write.payload());
    };
    let reset = writes.iter().rposition(|sent| sent.is(dcs::SOFT_RESET)).unwrap_or(0);
    Some(last(&writes[reset..], names).map_or(after_reset.into(), |sent| vec![sent.write.command]))
}

/// A write as a spec has it.
fn row(bytes: &[u8]) -> String {
    let Some((command, data)) = bytes.split_first() else { return String::new() };
    let standard = dcs::STANDARD.iter().find(|(_, number, _)| number == command);
    let name = standard.map_or("", |(name, ..)| *name);
    data.iter().fold(name.into(), |row, byte| format!("{row} {byte:02X}"))
}

fn lacks_its_other_half(list: &CommandList, other: &str) -> Diagnostic {
    let message = format!("`commands {}` is never sent without `commands {other}`", list.name);
    Diagnostic::new(Check::Commands, list.span, message)
        .help(format!("add `commands {other}`"))
        .finding(other, "missing")
        .since_format(3)
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    if !model.is_whole(Block::Commands) || !model.is_whole(Block::Power) || model.is_draft {
        return;
    }
    let on_demand = model.lists_on_demand();
    let named = |name: &str| model.commands.iter().find(|list| list.name == name);
    let is_on_demand = |list: &CommandList| on_demand.iter().any(|other| other.name == list.name);
    let (sleep, wake) = match (named("sleep"), named("wake")) {
        (Some(sleep), Some(wake)) => (sleep, wake),
        // Without a power table, a lone list is for some other driver.
        _ if model.power.signals.is_empty() && model.memory().is_none() => return,
        (Some(sleep), None) if is_on_demand(sleep) => {
            return found.push(lacks_its_other_half(sleep, "wake"));
        }
        (None, Some(wake)) if is_on_demand(wake) => {
            return found.push(lacks_its_other_half(wake, "sleep"));
        }
        _ => return,
    };
    let start = model.start_lists();
    if start.is_empty() {
        return;
    }
    let before = sent::in_order(model, &start);
    let after = sent::in_order(model, &[start, vec![sleep, wake]].concat());
    for (names, after_reset) in SETTINGS {
        let [wanted, left] = [&before, &after].map(|writes| in_force(writes, names, after_reset));
        let wanted =
            wanted.or_else(|| (names == ["address_mode"]).then(|| vec![dcs::ADDRESS_MODE, 0]));
        let (Some(wanted), Some(left)) = (wanted, left) else { continue };
        // A start that leaves the panel dark has a finding of its own, or is for a driver that lights it.
        let is_dark = matches!(wanted[..], [dcs::SLEEP_IN | dcs::DISPLAY_OFF]);
        if wanted == left || is_dark {
            continue;
        }
        let [wanted, left] = [row(&wanted), row(&left)];
        let message = format!(
            "`commands sleep` and `commands wake` leave `{left}` in force, and switching on leaves \
             `{wanted}`"
        );
        let error = Diagnostic::new(Check::Commands, wake.span, message)
            .label(sleep.span, "")
            .help(format!("send `{wanted}` in `commands wake`"));
        found.push(
            error.finding(format!("wake.{}", names[0]), format!("\"{left}\"")).since_format(3),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, bare};

    const WAKE: &str = "sleep_out; wait 120 ms";

    /// The chip's `sleep` switches the display off, and its `init` inverts.
    fn with(wake: &str) -> Vec<String> {
        bare(&format!(
            "chip st7789v; general {{ resolution 240 x 240 }}; interface dbi {{ bus spi-4; pixels \
             rgb565; invert on }}; commands wake {{ {wake} }}"
        ))
    }

    #[test]
    fn wake_undoes_sleep_and_changes_nothing_else() {
        assert_eq!(with(&format!("{WAKE}; address_mode 00; invert_on; display_on")), NONE);
        assert_eq!(with(WAKE), ["commands wake.display_on = \"display_off\""]);
        assert_eq!(with("display_on"), ["commands wake.sleep_out = \"sleep_in\""]);
        for (row, name) in [
            ("pixel_format 66", "pixel_format"),
            ("invert_off", "invert_on"),
            ("address_mode 08", "address_mode"),
        ] {
            let found = with(&format!("{WAKE}; {row}; display_on"));
            assert_eq!(found, [format!("commands wake.{name} = \"{row}\"")]);
        }
        let anew = with(&format!("soft_reset; wait 120 ms; {WAKE}; display_on"));
        assert_eq!(anew, ["commands wake.invert_on = \"invert_off\""]);
    }

    #[test]
    fn one_list_needs_the_other() {
        let rows = "commands init { write B0 }; commands sleep { sleep_in; wait 5 ms }";
        assert_eq!(bare(rows), NONE);
        assert_eq!(
            bare(&format!("{rows}; power {{ vdd.on -> init.begin }}")),
            ["commands wake = missing"]
        );
    }
}
