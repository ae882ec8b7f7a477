//! Holds each pin of a spec against the datasheet's pin with its number.

use panel_compiler::__internal::model::{ConnectorSpec, Model, PinSpec};
use panel_compiler::__internal::source::Span;
use panel_datasheet::{Key, Medium, Pin, Sheet};

use super::proof::{Difference, Proof};

/// Functions that datasheets give the same symbol.
const ALIKE: [[&str; 2]; 2] = [["gnd", "vled_gnd"], ["vled", "led_anode"]];

/// The signals of a power table, besides `vdd`, whose names the language gives a meaning.
const SIGNALS: [&str; 4] = ["vled", "pwm", "backlight", "hpd"];

#[derive(Clone, Copy, PartialEq)]
enum Match {
    Same,
    Differs { is_sure: bool },
    Unknown,
}

/// A symbol in lower case, without the marks that people leave out or add.
fn plain(symbol: &str) -> String {
    let is_kept = |c: &char| c.is_alphanumeric() || matches!(c, '+' | '-');
    symbol.to_lowercase().chars().filter(is_kept).collect()
}

/// The letters and the number of a symbol such as `db12`.
fn numbered(symbol: &str) -> Option<(&str, u16)> {
    let letters = symbol.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((letters, symbol[letters.len()..].parse().ok()?))
}

/// Whether a `label` such as `DB0 to DB15` or `CS or SCL` takes in the pin with this `symbol`.
fn covers(label: &str, symbol: &str) -> bool {
    let Some((first, last)) = label.split_once(" to ") else {
        return label.contains(" or ")
            && label.split(" or ").any(|name| plain(name) == plain(symbol));
    };
    let [first, last, own] = [first, last, symbol].map(plain);
    match [&first, &last, &own].map(|name| numbered(name)) {
        _ if own.replace('-', "") == format!("{first}{last}") => true,
        [Some((bus, from)), Some((_, to)), Some((letters, number))] => {
            letters == bus && (from.min(to)..=from.max(to)).contains(&number)
        }
        _ => false,
    }
}

struct Table<'a> {
    model: &'a Model,
    sheet: &'a Sheet,
    pins: &'a [Pin],
}

impl Table<'_> {
    fn pin(&self, number: u16) -> Option<&Pin> {
        self.pins.iter().find(|pin| pin.number == number)
    }

    /// Whether the sheet and the spec may mean different supplies by `name`.
    fn is_ambiguous_supply(&self, name: &str) -> bool {
        let rails = || self.model.extras.iter().filter(|extra| extra.rail);
        let is_in_sheet = |name: &str| {
            self.sheet.figures.iter().any(|figure| figure.key == Key::Rail(name.into()))
        };
        let has_own_name = |name: &str| rails().any(|rail| rail.name == name) && !is_in_sheet(name);
        // A spec that gives a supply a name of its own may have chosen another `vdd`.
        has_own_name(name) || (name == "vdd" && rails().any(|rail| has_own_name(&rail.name)))
    }

    fn compare(&self, ours: &PinSpec, theirs: &Pin) -> Match {
        let symbol = plain(&theirs.symbol);
        let label =
            if covers(&ours.label, &theirs.symbol) { symbol.clone() } else { plain(&ours.label) };
        let name = ours.function.as_str();
        let is_elsewhere = |text: &str| {
            text != symbol && self.pins.iter().any(|other| plain(&other.symbol) == text)
        };
        let is_supply = |name: &str| {
            name == "vdd"
                || self.sheet.figures.iter().any(|figure| figure.key == Key::Rail(name.into()))
        };
        // A signal of the power table may have a name of the spec's own, as `other` has none.
        let is_own_name = name == "other"
            || (self.model.power.signal(name).is_some()
                && !is_supply(name)
                && !SIGNALS.contains(&name));
        let Some(function) = theirs.function.as_deref() else {
            let has_other_pins = |pin: &Pin| pin.function.as_deref() == Some(name);
            return if plain(name) == symbol || (label == symbol && is_own_name) {
                Match::Same
            } else if label == symbol {
                // The label shows which pin it is, but not that the function is right.
                Match::Unknown
            } else if is_elsewhere(&label) || is_elsewhere(&plain(name)) {
                Match::Differs { is_sure: name != "nc" }
            } else if !label.is_empty() && symbol.contains(&label) {
                if is_own_name { Match::Same } else { Match::Unknown }
            } else if self.pins.iter().any(has_other_pins) || name == "other" {
                Match::Differs { is_sure: false }
            } else {
                Match::Unknown
            };
        };
        let is_alike = ALIKE.iter().any(|pair| pair.contains(&name) && pair.contains(&function));
        let is_labelled_so = is_own_name && label == symbol;
        let is_same_signal = is_labelled_so && function != "gnd" && !is_supply(function);
        let is_same_supply = plain(name) == symbol && is_supply(function);
        if name == function || is_alike || is_same_supply || is_same_signal {
            Match::Same
        } else if is_supply(function) && self.is_ambiguous_supply(name) {
            if label == symbol { Match::Same } else { Match::Unknown }
        } else {
            // Some makers count their lanes from 1.
            let has_lane_0 = self.pins.iter().any(|pin| pin.function.as_deref() == Some("data0_p"));
            let is_renumbered = function.contains("data") && name.contains("data") && !has_lane_0;
            Match::Differs { is_sure: !is_renumbered && !is_labelled_so }
        }
    }

    /// How many pins of `connector` agree with this table.
    fn likeness(&self, connector: &ConnectorSpec) -> usize {
        let agrees = |ours: &&PinSpec| {
            self.pin(ours.number).is_some_and(|theirs| self.compare(ours, theirs) == Match::Same)
        };
        connector.pins.iter().filter(agrees).count()
    }

    fn report(&self, connector: &ConnectorSpec, proof: &mut Proof) {
        let title = connector.title(".");
        let mut unknown = Vec::new();
        for ours in &connector.pins {
            let found = self.pin(ours.number).map(|theirs| (self.compare(ours, theirs), theirs));
            match found {
                Some((Match::Same, theirs)) => {
                    proof.agree(&format!("{title}.pin{}", ours.number), ours.span, theirs.origin);
                }
                Some((Match::Differs { is_sure }, theirs)) => {
                    let is_other = ours.function == "other";
                    let found = Difference {
                        row: format!("{title}.pin{}", ours.number),
                        part: "function",
                        in_spec: word(if is_other { &ours.label } else { &ours.function }),
                        in_sheet: word(theirs.function.as_ref().unwrap_or(&theirs.symbol)),
                        // One wrong letter makes another symbol.
                        is_sure: is_sure && theirs.origin.medium == Medium::Text,
                    };
                    proof.differ(self.model, ours.span, theirs.origin, found);
                }
                Some((Match::Unknown, _)) | None => unknown.push(ours.number.to_string()),
            }
        }
        if !unknown.is_empty() {
            proof.not_compared.push(format!("{title} (pin {})", unknown.join(" ")));
        }
        for theirs in self.pins {
            if connector.pins.iter().all(|ours| ours.number != theirs.number) {
                proof.lack(format!("{title}.pin{}", theirs.number), theirs.origin);
            }
        }
    }
}

/// A symbol as one word, which an erratum can name.
fn word(symbol: &str) -> String {
    symbol.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// Compares each connector with the table that is most like it.
pub(super) fn compare(model: &Model, sheet: &Sheet, proof: &mut Proof) {
    let all = sheet.pins();
    let mut tables: Vec<Table<'_>> = all.iter().map(|pins| Table { model, sheet, pins }).collect();
    for connector in model.connectors().filter(|connector| connector.span != Span::default()) {
        let likeness = tables.iter().map(|table| table.likeness(connector));
        let best = likeness.enumerate().rev().max_by_key(|(_, likeness)| *likeness);
        // With one table for one connector, even pins that are all shifted are that table's.
        let is_the_only = all.len() == 1
            && connector.name.is_empty()
            && all[0].last().map(|pin| pin.number) >= connector.pins.last().map(|pin| pin.number);
        match best {
            Some((at, likeness)) if 2 * likeness >= connector.pins.len() || is_the_only => {
                tables.remove(at).report(connector, proof);
            }
            _ => proof.not_compared.push(connector.title(".")),
        }
    }
    for first in tables.iter().filter_map(|table| table.pins.first()) {
        proof.lack("a connector".into(), first.origin);
    }
}
