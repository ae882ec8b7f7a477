//! Linux device tree nodes: the panel and its PWM backlight.

use panel_core::power::Edge::{Off, On, Rising};
use panel_core::{ClockEdge, Mode, Polarity};

use super::c_text::{compatible, heading, reference, string};
use super::delays::{Delay, left_to_the_board, wait_ms};
use super::{Options, first_mode, missing};
use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::text::put;

const BACKLIGHT: [Delay; 2] = [
    ("post-pwm-on-delay-ms", ("pwm", On), ("backlight", On)),
    ("pwm-off-delay-ms", ("backlight", Off), ("pwm", Off)),
];
const EDP: Delay = ("hpd-absent-delay-ms", ("vdd", Rising), ("hpd", On));

/// The properties that Linux's `panel-timing` and Zephyr's `zephyr,panel-timing` share.
pub(super) fn timing_properties(
    model: &Model,
    mode: &Mode,
    format: &str,
    indent: &str,
) -> Result<String, Diagnostic> {
    let clock = u32::try_from((mode.clock.raw() + 500) / 1000)
        .map_err(|_| missing(model, format, "a `mode` with a clock below 4.29 GHz"))?;
    if mode.interlaced {
        return Err(missing(model, format, "a first `mode` that is not interlaced"));
    }
    let mut out = format!("{indent}clock-frequency = <{clock}>;\n");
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
    put!(out, "{indent}de-active = <{}>;", u8::from(!model.interface.de_active_low));
    // The property names the edge on which the host drives data, which is the other one.
    match (model.interface.clock_edge, model.interface.kind) {
        (Some(edge), Some("rgb")) => {
            put!(out, "{indent}pixelclk-active = <{}>;", u8::from(edge == ClockEdge::Falling));
        }
        (_, Some("lvds" | "edp" | "dsi")) if format == "zephyr" => put!(
            out,
            "{indent}pixelclk-active = <0>; /* Set this for the serialiser, not the panel. */"
        ),
        (_, Some("lvds" | "edp" | "dsi")) => {}
        _ => return Err(missing(model, format, "`clock_edge` in `interface rgb`")),
    }
    Ok(out)
}

/// The PWM period in nanoseconds: that of the typical frequency, or else the legal one nearest 1 kHz.
fn pwm_period(model: &Model) -> Option<u32> {
    const NS_TIMES_MILLIHERTZ: i64 = 1_000_000_000_000;
    let row = model
        .enforced_figure("backlight", "pwm_frequency")
        .filter(|row| row.nominal().is_some())?;
    let rate = row
        .typ
        .unwrap_or(1_000_000.max(row.min.unwrap_or(0)).min(row.max.unwrap_or(i64::MAX)))
        .max(1);
    let round_up = row.max == Some(rate) && NS_TIMES_MILLIHERTZ % rate != 0;
    (NS_TIMES_MILLIHERTZ / rate + i64::from(round_up)).try_into().ok()
}

fn backlight(
    model: &Model,
    name: &str,
    period: u32,
    options: &Options,
) -> Result<String, Diagnostic> {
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
    // The driver scales by the last level, and interpolates: a hundred steps from the lowest legal duty.
    let lowest = model
        .figure("backlight", "pwm_duty")
        .and_then(|row| row.min)
        .map_or(0, |ppm| ((ppm + 99) / 100).min(9900));
    put!(
        out,
        "\t\tbrightness-levels = <{lowest} 10000>;\n\t\tnum-interpolated-steps = <100>;\n\t\tdefault-brightness-level = <80>;"
    );
    for (property, from, to) in BACKLIGHT {
        if let Some(ms) = wait_ms(&model.power, from, to) {
            put!(out, "\t\t{property} = <{ms}>;");
        }
    }
    Ok(out + "\t};\n\n")
}

pub(super) fn ports(model: &Model, name: &str, options: &Options) -> Result<String, Diagnostic> {
    let endpoint = |link: usize, indent: &str| {
        let number = if link == 0 { String::new() } else { (link + 1).to_string() };
        let remote = reference(
            options.endpoints.get(link).map(String::as_str),
            &format!("display_out{number}"),
        )?;
        Ok(format!(
            "{indent}{name}_in{number}: endpoint {{\n{indent}\tremote-endpoint = <{remote}>;\n{indent}}};\n"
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
                    "\n\t\t\tport@{link} {{\n\t\t\t\treg = <{link}>;\n\t\t\t\tdual-lvds-{pixels}-pixels;\n\n{endpoint}\t\t\t}};"
                );
            }
            Ok(out + "\t\t};\n")
        }
        _ => Err(missing(model, "dts", "`links` of 1 or 2, since Linux has no binding for more")),
    }
}

/// The properties and the timing node that depend on the kind of interface.
fn description(model: &Model, kind: &str) -> Result<String, Diagnostic> {
    let mut out = String::new();
    if kind == "edp" {
        return Ok(wait_ms(&model.power, EDP.1, EDP.2)
            .map(|ms| format!("\t\t{} = <{ms}>;\n", EDP.0))
            .unwrap_or_default());
    }
    let mode = first_mode(model, "dts")?;
    match model.image_size_mm() {
        Some([width, height]) => {
            put!(out, "\t\twidth-mm = <{width}>;\n\t\theight-mm = <{height}>;");
        }
        None if kind == "lvds" => return Err(missing(model, "dts", "`active_area` in `general`")),
        None => {}
    }
    if kind == "lvds" {
        let mapping = model
            .interface
            .mapping
            .ok_or_else(|| missing(model, "dts", "`mapping` in `interface lvds`"))?;
        put!(out, "\t\tdata-mapping = \"{}\";", mapping.name());
    }
    put!(
        out,
        "\n\t\tpanel-timing {{\n\t\t\thactive = <{}>;\n\t\t\tvactive = <{}>;",
        mode.horizontal.active,
        mode.vertical.active
    );
    Ok(out + &timing_properties(model, &mode, "dts", "\t\t\t")? + "\t\t};\n")
}

pub(super) fn render(model: &Model, name: &str, options: &Options) -> Result<String, Diagnostic> {
    let kind = model.interface.kind.ok_or_else(|| missing(model, "dts", "an `interface` block"))?;
    if !model.commands.is_empty() {
        return Err(missing(
            model,
            "dts",
            "a driver that sends commands, and Linux has no generic one for this interface",
        ));
    }
    let own = string(&compatible(model, options));
    let period = pwm_period(model);
    let (compatibles, remark) = if kind == "edp" {
        ("\"edp-panel\"".into(), "The driver reads the mode from the panel's EDID.".into())
    } else {
        let generic = if kind == "lvds" { "panel-lvds" } else { "panel-dpi" };
        (
            format!("{own}, \"{generic}\""),
            format!("For mainline Linux, {own} must be added to the {generic} binding."),
        )
    };
    let mut remarks = vec![remark];
    remarks.extend(period.is_none().then(|| {
        "There is no backlight node, because the spec has no usable pwm_frequency.".into()
    }));
    let is_chosen = period.is_some()
        && model.figure("backlight", "pwm_frequency").is_some_and(|row| row.typ.is_none());
    remarks.extend(is_chosen.then(|| {
        "The spec has no typical pwm_frequency, so this is the legal one nearest 1 kHz.".into()
    }));
    let duty = model
        .figure("backlight", "pwm_duty")
        .and_then(|row| Some(row.show(row.max.filter(|ppm| *ppm < 1_000_000)?)));
    remarks.extend(
        duty.map(|most| format!("pwm-backlight cannot stop at the highest legal duty, {most}.")),
    );
    let delays: Vec<_> = BACKLIGHT
        .into_iter()
        .filter(|_| period.is_some())
        .chain((kind == "edp").then_some(EDP))
        .collect();
    remarks.extend(left_to_the_board(&model.power, &delays));

    let mut out = heading(model, &remarks) + "/ {\n";
    if let Some(period) = period {
        out += &backlight(model, name, period, options)?;
    }
    if kind == "edp" {
        // An eDP panel is a child of its transmitter's AUX bus.
        put!(out, "}};\n\n{} {{", reference(options.controller.as_deref(), "edp_aux_bus")?);
    }
    put!(out, "\t{name}_panel: panel {{\n\t\tcompatible = {compatibles};");
    put!(out, "\t\tpower-supply = <{}>;", reference(options.supply.as_deref(), "panel_vdd")?);
    if period.is_some() {
        put!(out, "\t\tbacklight = <&{name}_backlight>;");
    }
    Ok(out + &description(model, kind)? + &ports(model, name, options)? + "\t};\n};\n")
}
