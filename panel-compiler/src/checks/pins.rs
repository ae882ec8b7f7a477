//! Every pin is listed once, and the differential pairs are whole and match the interface.

use std::collections::BTreeSet;

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, ConnectorSpec, InterfaceKind, Model, PinSpec};

/// The pair that a pin is half of, such as `link2_data0`.
fn pair(pin: &PinSpec) -> Option<&str> {
    let name = pin.function.strip_suffix("_n").or(pin.function.strip_suffix("_p"))?;
    let bare = name.rsplit('_').next()?;
    (matches!(bare, "clock" | "aux") || bare.starts_with("data")).then_some(name)
}

/// The pairs that the interface needs, if the spec says enough to tell.
fn wanted_pairs(model: &Model) -> Option<BTreeSet<String>> {
    let interface = &model.interface;
    let extra = match model.kind? {
        InterfaceKind::Lvds | InterfaceKind::Dsi => "clock",
        InterfaceKind::Edp => "aux",
        _ => return Some(BTreeSet::new()),
    };
    let in_link: Vec<_> =
        (0..interface.lanes?).map(|lane| format!("data{lane}")).chain([extra.into()]).collect();
    let prefixes = (1..=interface.links)
        .map(|link| if link == 1 { String::new() } else { format!("link{link}_") });
    Some(
        prefixes
            .flat_map(|prefix| in_link.iter().map(move |name| format!("{prefix}{name}")))
            .collect(),
    )
}

fn numbers(connector: &ConnectorSpec, found: &mut Vec<Diagnostic>) {
    let pins = &connector.pins;
    let subject =
        |what: &str| format!("{}.{what}", connector.name).trim_start_matches('.').to_owned();
    for [first, second] in pins
        .windows(2)
        .filter_map(|two| <&[_; 2]>::try_from(two).ok())
        .filter(|[a, b]| a.number == b.number)
    {
        let error = Diagnostic::new(
            Check::Pins,
            second.span,
            format!("pin {} is listed twice", second.number),
        );
        found.push(
            error
                .label(first.span, "")
                .finding(subject(&format!("pin.{}", second.number)), "twice"),
        );
    }
    let highest = pins.last().map_or(0, |pin| pin.number);
    let (count, span) = connector.count.unwrap_or((highest, connector.span));
    if highest > count {
        let error = Diagnostic::new(
            Check::Pins,
            span,
            format!("the connector has {count} pins, and the list goes up to {highest}"),
        );
        found.push(error.finding(subject("count"), format!("{count} vs {highest}")));
    }
    let missing: Vec<_> = (1..=count)
        .filter(|number| pins.iter().all(|pin| pin.number != *number))
        .map(|number| number.to_string())
        .collect();
    if !missing.is_empty() {
        let error = Diagnostic::new(
            Check::Pins,
            span,
            format!("these pins are not listed: {}", missing.join(", ")),
        );
        found.push(
            error.help("list an unused pin as `nc`").finding(subject("missing"), missing.join(" ")),
        );
    }
}

fn pairs(model: &Model, pins: &[PinSpec], found: &mut Vec<Diagnostic>) {
    let wanted = wanted_pairs(model).filter(|_| model.is_whole(Block::Interface));
    let present: BTreeSet<_> = pins.iter().filter_map(pair).map(String::from).collect();
    for name in present.union(wanted.as_ref().unwrap_or(&present)) {
        let pair_pins: Vec<_> = pins.iter().filter(|pin| pair(pin) == Some(name)).collect();
        let negative = pair_pins.iter().filter(|pin| pin.function.ends_with('n')).count();
        let (message, value) = match (negative, pair_pins.len() - negative) {
            (0, 0) => (
                format!("the interface needs the pair `{name}`, and no pin carries it"),
                "missing".into(),
            ),
            (1, 1) if wanted.as_ref().is_none_or(|wanted| wanted.contains(name)) => continue,
            (1, 1) => (
                format!("the connector has the pair `{name}`, and the interface does not use it"),
                "unused".into(),
            ),
            (n, p) => (
                format!("the pair `{name}` has {n} negative and {p} positive pins"),
                format!("{n} and {p}"),
            ),
        };
        let error =
            pair_pins.iter().fold(Diagnostic::general(Check::Pins, message), |error, pin| {
                error.label(pin.span, "")
            });
        found.push(error.label(model.interface_span("kind"), "").finding(name.clone(), value));
    }
}

/// The supply and the video's clock reach the panel.
fn vital_pins(model: &Model, pins: &[PinSpec], found: &mut Vec<Diagnostic>) {
    let has_vdd =
        model.figure(Block::Electrical, "vdd").is_some() || model.power.signal("vdd").is_some();
    let clock = match model.kind {
        Some(InterfaceKind::Rgb) => Some("pclk"),
        // With `lanes`, the clock is among the pairs that the interface needs.
        Some(InterfaceKind::Lvds | InterfaceKind::Dsi) if model.interface.lanes.is_none() => {
            Some("clock")
        }
        _ => None,
    };
    for name in has_vdd.then_some("vdd").into_iter().chain(clock) {
        if pins.iter().any(|pin| pair(pin).unwrap_or(&pin.function) == name) {
            continue;
        }
        let message = format!("the panel needs `{name}`, and no pin carries it");
        let error = Diagnostic::new(Check::Pins, model.connector.span, message)
            .help("look for it among the pins that are `nc` or `other`");
        found.push(error.finding(name, "missing").since_format(3));
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    if !model.is_whole(Block::Connector) {
        return;
    }
    for connector in model.connectors().filter(|connector| !connector.pins.is_empty()) {
        numbers(connector, found);
    }
    // The video may be spread over several connectors, but is not on a further one alone.
    if model.connector.pins.is_empty() {
        return;
    }
    let pins: Vec<PinSpec> =
        model.connectors().flat_map(|connector| connector.pins.clone()).collect();
    pairs(model, &pins, found);
    vital_pins(model, &pins, found);
    let is_color = |pin: &&PinSpec| {
        ["red", "green", "blue"]
            .contains(&pin.function.trim_end_matches(|c: char| c.is_ascii_digit()))
    };
    let lines =
        pins.iter().filter(is_color).map(|pin| &pin.function).collect::<BTreeSet<_>>().len();
    if let Some(bits) = model.interface.bits.filter(|bits| usize::from(*bits) != lines) {
        let error = Diagnostic::new(
            Check::Pins,
            model.interface_span("bits"),
            format!("the bus has {bits} bits, and the connector {lines} colour pins"),
        );
        found.push(
            error.label(model.connector.span, "").finding("bits", format!("{bits} vs {lines}")),
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn every_number_is_listed_once() {
        let with = |rows: &str| findings(&format!("connector {{ pins 4; {rows} }}"));
        assert_eq!(with("pin 1 to 4 gnd"), NONE);
        assert_eq!(with("pin 1 to 4 gnd; pin 2 vdd"), ["pins pin.2 = twice"]);
        assert_eq!(with("pin 2 to 3 gnd"), ["pins missing = 1 4"]);
        assert_eq!(with("pin 1 to 5 gnd"), ["pins count = 4 vs 5"]);
    }

    #[test]
    fn pairs_are_whole_and_match_the_lanes() {
        let with = |lanes, rest: &str| {
            findings(&format!(
                "interface edp {{ lanes {lanes} }}; connector {{ pin 1 aux_n; pin 2 aux_p; pin 3 \
                 data0_n; {rest} }}"
            ))
        };
        assert_eq!(with(1, "pin 4 data0_p"), NONE);
        assert_eq!(with(1, "pin 4 data0_n"), ["pins data0 = 2 and 0"]);
        assert_eq!(with(2, "pin 4 data0_p"), ["pins data1 = missing"]);
        assert_eq!(with(1, "pin 4 data0_p; pin 5 clock_n; pin 6 clock_p"), ["pins clock = unused"]);
    }

    #[test]
    fn a_parallel_bus_has_a_pin_for_each_bit() {
        assert_eq!(
            findings(
                "interface rgb { bits 18 }; connector { pin 1 red0; pin 2 blue5; pin 3 pclk }"
            ),
            ["pins bits = 18 vs 2"]
        );
    }

    #[test]
    fn the_supply_and_the_clock_have_pins() {
        let with = |kind: &str, pins: &str| {
            findings(&format!(
                "electrical {{ vdd 3.3 V }}; interface {kind} {{ }}; connector {{ {pins} }}"
            ))
        };
        assert_eq!(with("rgb", "pin 1 vdd; pin 2 pclk"), NONE);
        assert_eq!(with("lvds", "pin 1 vdd; pin 2 clock_n; pin 3 clock_p"), NONE);
        assert_eq!(with("rgb", "pin 1 ddc_vdd"), ["pins vdd = missing", "pins pclk = missing"]);
        assert_eq!(with("dsi", "pin 1 vdd"), ["pins clock = missing"]);
    }

    #[test]
    fn each_lvds_link_needs_its_clock_and_lanes() {
        let pairs =
            ["clock", "data0", "data1", "data2", "link2_data0", "link2_data1", "link2_data2"];
        let pins = (0..)
            .zip(pairs)
            .map(|(i, pair)| format!("pin {} {pair}_n; pin {} {pair}_p", 2 * i + 1, 2 * i + 2));
        let rows = format!(
            "interface lvds {{ links 2; lanes 3 }}; connector {{ {} }}",
            pins.collect::<Vec<_>>().join(";")
        );
        assert_eq!(findings(&rows), ["pins link2_clock = missing"]);
    }
}
