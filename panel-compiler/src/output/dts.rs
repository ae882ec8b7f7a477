//! Linux device tree nodes: the panel and its PWM backlight.

use panel_core::power::Edge::{Off, On, Rising};
use panel_core::{ClockEdge, Mode, Polarity};

use super::account::Account;
use super::c_text::{compatible, heading, reference, string};
use super::delays::{
    Delay, Habit, held_ms, wait_ms, warn_of_habit, warn_of_no_commands, warn_of_no_sequence,
};
use super::{Options, first_mode, linux, missing};
use crate::diagnostic::Diagnostic;
use crate::model::{Block, InterfaceKind, Model};
use crate::text::put;

/// The delays of `pwm-backlight`, each with the events that it separates.
pub const BACKLIGHT: [Delay; 2] = [
    ("post-pwm-on-delay-ms", ("pwm", On), ("backlight", On)),
    ("pwm-off-delay-ms", ("backlight", Off), ("pwm", Off)),
];
const EDP: Delay = ("hpd-absent-delay-ms", ("vdd", Rising), ("hpd", On));

/// The clock, the porches, the pulses and their levels, as properties of a timing node.
pub fn mode_properties(mode: &Mode, indent: &str) -> String {
    let mut out = format!("{indent}clock-frequency = <{}>;\n", (mode.clock.raw() + 500) / 1000);
    for (letter, axis) in [('h', mode.horizontal), ('v', mode.vertical)] {
        let high = (axis.polarity == Polarity::Positive).into();
        for (name, value) in [
            ("front-porch", axis.front),
            ("sync-len", axis.sync),
            ("back-porch", axis.back),
            ("sync-active", high),
        ] {
            put!(out, "{indent}{letter}{name} = <{value}>;");
        }
    }
    out
}

/// The properties that Linux's `panel-timing` and Zephyr's `zephyr,panel-timing` share.
pub(super) fn timing_properties(
    account: &mut Account<'_>,
    format: &str,
    is_inverted: bool,
    indent: &str,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let (spec, mode) = first_mode(model, format)?;
    if u32::try_from((mode.clock.raw() + 500) / 1000).is_err() {
        return Err(missing(model, format, "a `mode` with a clock below 4.29 GHz"));
    }
    if mode.interlaced {
        return Err(missing(model, format, "a first `mode` that is not interlaced"));
    }
    account.hold_mode(spec);
    account.hold(Block::Interface, "de");
    let mut out = mode_properties(&mode, indent);
    put!(out, "{indent}de-active = <{}>;", u8::from(model.interface.de_active_low == is_inverted));
    // The property names the edge on which the host drives data, which is the other one.
    match (model.interface.clock_edge, model.kind) {
        (Some(edge), Some(InterfaceKind::Rgb)) => {
            account.hold(Block::Interface, "clock_edge");
            put!(
                out,
                "{indent}pixelclk-active = <{}>;",
                u8::from((edge == ClockEdge::Falling) != is_inverted)
            );
        }
        (_, Some(InterfaceKind::Lvds | InterfaceKind::Edp | InterfaceKind::Dsi))
            if format == "zephyr" =>
        {
            put!(
                out,
                "{indent}pixelclk-active = <0>; /* Set this for the serialiser, not the panel. */"
            );
        }
        (_, Some(InterfaceKind::Lvds | InterfaceKind::Edp | InterfaceKind::Dsi)) => {}
        _ => return Err(missing(model, format, "`clock_edge` in `interface rgb`")),
    }
    Ok(out)
}

/// The PWM period in nanoseconds: that of the typical frequency, or else the legal one nearest 1
/// kHz.
fn pwm_period(model: &Model) -> Option<u32> {
    const NS_TIMES_MILLIHERTZ: i64 = 1_000_000_000_000;
    let row = model
        .enforced_figure(Block::Backlight, "pwm_frequency")
        .filter(|row| row.nominal().is_some())?;
    let rate = row
        .typ
        .unwrap_or(1_000_000.max(row.min.unwrap_or(0)).min(row.max.unwrap_or(i64::MAX)))
        .max(1);
    let round_up = row.max == Some(rate) && NS_TIMES_MILLIHERTZ % rate != 0;
    (NS_TIMES_MILLIHERTZ / rate + i64::from(round_up)).try_into().ok()
}

fn backlight(
    account: &mut Account<'_>,
    name: &str,
    period: u32,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    account.hold(Block::Backlight, "pwm_frequency");
    account.hold_switch(Block::Backlight, "vled");
    let mut out =
        format!("\t{name}_backlight: backlight {{\n\t\tcompatible = \"pwm-backlight\";\n");
    put!(out, "\t\tpwms = <{} {period} 0>;", reference(options.pwm.as_deref(), "pwm0 0")?);
    put!(
        out,
        "\t\tpower-supply = <{}>;",
        reference(options.backlight_supply.as_deref(), "panel_vled")?
    );
    if let Some(gpio) = &options.backlight_gpio {
        put!(out, "\t\tenable-gpios = <{}>;", reference(Some(gpio), "")?);
    }
    // The driver scales by the last level, and interpolates: a hundred steps from the lowest legal
    // duty.
    let lowest = model
        .enforced_figure(Block::Backlight, "pwm_duty")
        .and_then(|row| row.min)
        .map_or(0, |ppm| ((ppm + 99) / 100).min(9900));
    put!(
        out,
        "\t\tbrightness-levels = <{lowest} 10000>;\n\t\tnum-interpolated-steps = <100>;\n\
         \t\tdefault-brightness-level = <80>;"
    );
    for delay @ (property, from, to) in BACKLIGHT {
        // Without the enable pin, the driver waits and nothing follows.
        let has_pin = options.backlight_gpio.is_some();
        let ms = if has_pin { held_ms(account, delay) } else { wait_ms(&model.power, from, to) };
        if let Some(ms) = ms {
            put!(out, "\t\t{property} = <{ms}>;");
        }
    }
    Ok(out + "\t};\n\n")
}

pub(super) fn ports(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    account.hold(Block::Interface, "links");
    let endpoint = |link: usize, indent: &str| {
        let number = if link == 0 { String::new() } else { (link + 1).to_string() };
        let remote = reference(
            options.endpoints.get(link).map(String::as_str),
            &format!("display_out{number}"),
        )?;
        Ok(format!(
            "{indent}{name}_in{number}: endpoint {{\n{indent}\tremote-endpoint = <{remote}>;\n\
             {indent}}};\n"
        ))
    };
    match model.interface.links {
        1 => Ok(format!("\n\t\tport {{\n{}\t\t}};\n", endpoint(0, "\t\t\t")?)),
        2 => {
            let mut out = String::from(
                "\n\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n",
            );
            for (link, pixels) in ["odd", "even"].into_iter().enumerate() {
                let endpoint = endpoint(link, "\t\t\t\t")?;
                put!(
                    out,
                    "\n\t\t\tport@{link} {{\n\t\t\t\treg = <{link}>;\n\
                     \t\t\t\tdual-lvds-{pixels}-pixels;\n\n{endpoint}\t\t\t}};"
                );
            }
            Ok(out + "\t\t};\n")
        }
        _ => Err(missing(model, "dts", "`links` of 1 or 2, since Linux has no binding for more")),
    }
}

/// The driver that is to bind to the node.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Driver {
    Lvds,
    Dpi,
    /// `panel-simple.c`, with the `linux` output in it.
    Simple,
    /// `panel-edp.c`, which finds the panel by its EDID.
    Edp,
    /// `panel-edp.c`, with the `linux` output under its own `compatible`.
    NamedEdp,
}

impl Driver {
    fn choose(kind: InterfaceKind, options: &Options) -> Self {
        match kind {
            InterfaceKind::Edp if options.compatible.is_some() => Self::NamedEdp,
            InterfaceKind::Edp => Self::Edp,
            _ if options.panel_simple => Self::Simple,
            InterfaceKind::Lvds => Self::Lvds,
            _ => Self::Dpi,
        }
    }

    fn compatibles(self, panel_compatible: &str) -> String {
        match self {
            Self::Lvds => format!("{panel_compatible}, \"panel-lvds\""),
            Self::Dpi => format!("{panel_compatible}, \"panel-dpi\""),
            Self::Edp => "\"edp-panel\"".into(),
            Self::Simple | Self::NamedEdp => panel_compatible.into(),
        }
    }

    fn remarks(self, model: &Model, panel_compatible: &str) -> Vec<String> {
        let no_delays =
            "This driver has no delays. To have them, use --panel-simple and the `linux` output.";
        match self {
            Self::Lvds if model.interface.links > 1 => vec![
                "The driver takes two links, but panel-lvds.yaml does not. Mainline Linux needs \
                 --panel-simple for them."
                    .into(),
                no_delays.into(),
            ],
            Self::Lvds => vec![
                format!(
                    "For mainline Linux, {panel_compatible} must be added to the panel-lvds \
                     binding."
                ),
                no_delays.into(),
            ],
            Self::Dpi => vec![
                "panel-dpi cannot carry the width of the bus. Set that on the host.".into(),
                no_delays.into(),
            ],
            Self::Simple => {
                let binding = if model.interface.links > 1 {
                    "panel-simple-lvds-dual-ports"
                } else {
                    "panel-simple"
                };
                vec![
                    "The mode and the delays come from the `linux` output, which must be in \
                     panel-simple.c."
                        .into(),
                    format!(
                        "For mainline Linux, {panel_compatible} must be added to the {binding} \
                         binding."
                    ),
                ]
            }
            Self::Edp => vec![
                "The driver reads the mode from the panel's EDID, and takes its delays from the \
                 `linux` output's EDP_PANEL_ENTRY."
                    .into(),
            ],
            Self::NamedEdp => vec![
                "The mode and the delays come from the `linux` output's panel_desc, which must \
                 be in panel-edp.c."
                    .into(),
            ],
        }
    }
}

fn remark_on_backlight(account: &mut Account<'_>, has_node: bool, options: &Options) {
    let model = account.model;
    if !has_node {
        account.advise("There is no backlight node, because the spec has no usable pwm_frequency.");
        return;
    }
    if model.figure(Block::Backlight, "pwm_frequency").is_some_and(|row| row.typ.is_none()) {
        account.advise(
            "The spec has no typical pwm_frequency, so this is the legal one nearest 1 kHz.",
        );
    }
    let duty = model
        .figure(Block::Backlight, "pwm_duty")
        .and_then(|row| Some(row.show(row.max.filter(|ppm| *ppm < 1_000_000)?)));
    match duty {
        Some(most) => {
            account.warn(format!("pwm-backlight cannot stop at the highest legal duty, {most}."));
        }
        None => account.hold(Block::Backlight, "pwm_duty"),
    }
    let has_delays =
        BACKLIGHT.iter().any(|(_, from, to)| wait_ms(&model.power, *from, *to).is_some());
    if has_delays && options.backlight_gpio.is_none() {
        account.warn(
            "The backlight's delays time its enable pin, and the node has none. Pass \
             --backlight-gpio.",
        );
    }
}

/// The properties and the timing node that depend on the kind of interface.
fn description(account: &mut Account<'_>, driver: Driver) -> Result<String, Diagnostic> {
    let model = account.model;
    let mut out = String::new();
    if matches!(driver, Driver::Simple | Driver::NamedEdp | Driver::Edp) {
        if driver == Driver::Edp
            && let Some(ms) = held_ms(account, EDP)
        {
            put!(out, "\t\t{} = <{ms}>;", EDP.0);
        }
        account.hold_elsewhere("the `linux` output", linux::hold_what_the_entry_has);
        return Ok(out);
    }
    let (_, mode) = first_mode(model, "dts")?;
    match model.image_size_mm() {
        Some([width, height]) => {
            account.hold(Block::General, "active_area");
            put!(out, "\t\twidth-mm = <{width}>;\n\t\theight-mm = <{height}>;");
        }
        None if driver == Driver::Lvds => {
            return Err(missing(model, "dts", "`active_area` in `general`"));
        }
        None => {}
    }
    if driver == Driver::Lvds {
        let mapping = model
            .interface
            .mapping
            .ok_or_else(|| missing(model, "dts", "`mapping` in `interface lvds`"))?;
        account.hold(Block::Interface, "mapping");
        put!(out, "\t\tdata-mapping = \"{}\";", mapping.name());
    }
    put!(
        out,
        "\n\t\tpanel-timing {{\n\t\t\thactive = <{}>;\n\t\t\tvactive = <{}>;",
        mode.horizontal.active,
        mode.vertical.active
    );
    Ok(out + &timing_properties(account, "dts", false, "\t\t\t")? + "\t\t};\n")
}

pub(super) fn render(
    account: &mut Account<'_>,
    name: &str,
    options: &Options,
) -> Result<String, Diagnostic> {
    let model = account.model;
    let kind = model.kind.ok_or_else(|| missing(model, "dts", "an `interface` block"))?;
    if !model.commands.is_empty() {
        return Err(missing(
            model,
            "dts",
            "a driver that sends commands, and Linux has no generic one for this interface",
        ));
    }
    let panel_compatible = string(&compatible(model, options));
    let period = pwm_period(model);
    let driver = Driver::choose(kind, options);
    let compatibles = driver.compatibles(&panel_compatible);
    for remark in driver.remarks(model, &panel_compatible) {
        account.advise(remark);
    }
    remark_on_backlight(account, period.is_some(), options);
    warn_of_no_commands(account);
    warn_of_no_sequence(account);
    if period.is_some() {
        warn_of_habit(account, Habit::PwmOutsideSupply);
    }
    if matches!(driver, Driver::Simple | Driver::Dpi) {
        warn_of_habit(account, Habit::HoldsSupply);
    }
    account.hold(Block::Interface, "kind");
    account.hold_switch(Block::Electrical, "vdd");

    let mut out = String::from("/ {\n");
    if let Some(period) = period {
        out += &backlight(account, name, period, options)?;
    }
    if kind == InterfaceKind::Edp {
        // An eDP panel is a child of its transmitter's AUX bus.
        put!(out, "}};\n\n{} {{", reference(options.controller.as_deref(), "edp_aux_bus")?);
    }
    put!(out, "\t{name}_panel: panel {{\n\t\tcompatible = {compatibles};");
    put!(out, "\t\tpower-supply = <{}>;", reference(options.supply.as_deref(), "panel_vdd")?);
    if period.is_some() {
        put!(out, "\t\tbacklight = <&{name}_backlight>;");
    }
    out += &description(account, driver)?;
    out += &ports(account, name, options)?;
    Ok(heading(account) + &out + "\t};\n};\n")
}
