//! The struct that says what each power signal is connected to.

use panel_core::power::SignalKind;

use super::{ALLOW, Item};
use crate::model::Model;
use crate::text::put;

/// The wiring struct and the plan's alias, then the wiring's impl.
pub(super) fn wiring(
    model: &Model,
    Item { name, visibility, krate }: &Item<'_>,
) -> (String, String) {
    let (signals, mut items, mut code) = (&model.power.signals, String::new(), String::new());
    if signals.is_empty() {
        return (items, code);
    }
    let parameters = (0..signals.len()).map(|i| format!("Line{i}")).collect::<Vec<_>>().join(", ");
    put!(
        items,
        "/// What each signal in the power table of `{name}` is connected to.\n#[allow(missing_debug_implementations)]\n{ALLOW}\n{visibility} struct {name}Wiring<{parameters}> {{"
    );
    let (mut types, mut pairs, mut fields) =
        (String::from("()"), String::from("()"), String::new());
    for (i, (signal, _)) in signals.iter().enumerate() {
        put!(items, "    /// The signal `{signal}`.\n    pub r#{signal}: Line{i},");
        fields = format!("{fields} r#{signal}: line{i},");
    }
    for (i, (_, kind)) in signals.iter().enumerate().rev() {
        types = format!("(rt::sequencer::Field<Line{i}, {}>, {types})", *kind == SignalKind::Input);
        pairs = format!("(rt::sequencer::Field(line{i}), {pairs})");
    }
    put!(items, "}}\n/// A sequencer's plan for `{name}`.\n{ALLOW}");
    put!(items, "{visibility} type {name}Plan = {krate}::power::Plan<{name}, {}>;", signals.len());
    put!(code, "    impl<{parameters}> rt::sequencer::Wiring for {name}Wiring<{parameters}> {{");
    put!(code, "        type Panel = {name};\n        type Lines = {types};");
    put!(
        code,
        "        fn into_lines(self) -> Self::Lines {{\n            let Self {{{fields} }} = self;\n            {pairs}\n        }}"
    );
    put!(
        code,
        "        fn from_lines({pairs}: Self::Lines) -> Self {{\n            Self {{{fields} }}\n        }}\n    }}"
    );
    (items, code)
}
