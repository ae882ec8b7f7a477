//! One header for C11 and C++.

use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Level;
use panel_core::power::Schedule;
use panel_core::{ColorOrder, Mode, Polarity};

use super::account::Account;
use super::c_text::{comment_text, heading, string};
use super::caveats::{empty_ranges, is_empty};
use crate::model::{Block, Figure, InterfaceKind, Model, PowerTable, Value};
use crate::text::{hex_bytes, put};

struct Header<'a, 'm> {
    account: &'a mut Account<'m>,
    text: String,
    prefix: String,
}

/// The end of a macro's name, and the stored steps in one of that unit.
fn unit(kind: Kind, key: &str) -> (&'static str, i64) {
    match kind {
        Kind::Frequency if key == "refresh" => ("_MILLIHZ", 1),
        Kind::Frequency => ("_HZ", 1000),
        Kind::Time => ("_US", 1000),
        Kind::Voltage => ("_UV", 1),
        Kind::Current => ("_UA", 1),
        Kind::Power => ("_UW", 1),
        Kind::Length => ("_NM", 1),
        Kind::Temperature => ("_MILLICELSIUS", 1),
        Kind::Fraction => ("_PPM", 1),
        Kind::Luminance => ("_MILLINITS", 1),
        Kind::Angle => ("_MILLIDEGREES", 1),
        Kind::Mass => ("_MG", 1),
        Kind::Acceleration => ("_MILLIG", 1),
        Kind::Resistance => ("_MILLIOHMS", 1),
        Kind::BitRate => ("_BPS", 1),
        Kind::Integer => ("", 1),
        Kind::Number => ("_MILLIONTHS", 1),
        Kind::ShortTime => ("_PS", 1),
        Kind::Capacitance => ("_FF", 1),
    }
}

impl Header<'_, '_> {
    fn section(&mut self, title: &str) {
        put!(self.text, "\n/* {title} */");
    }

    fn define(&mut self, name: &str, value: impl Into<i64>) {
        let value = value.into();
        let name = name.to_ascii_uppercase();
        if value < 0 {
            put!(self.text, "#define {}_{name} ({value})", self.prefix);
        } else {
            put!(self.text, "#define {}_{name} {value}", self.prefix);
        }
    }

    /// A macro for each column. The ends are the enforced ones, rounded inwards. Ends that leave no
    /// value have no macros, and then the result is false.
    fn limits(&mut self, name: &str, figure: &Figure, enforced: Option<[Option<i64>; 2]>) -> bool {
        let [min, max] = enforced.unwrap_or([figure.min, figure.max]);
        let (suffix, one) = unit(figure.kind, name);
        let round =
            |value: Option<i64>, bias: i64| value.map(|value| (value + bias).div_euclid(one));
        let has_ends = !is_empty([round(min, one - 1), round(max, 0)]);
        let has_exact_ends = !is_empty([min, max]);
        if !has_exact_ends {
            put!(
                self.text,
                "/* {} has no ends, because no value is within both. */",
                comment_text(name)
            );
        }
        for (column, value, bias) in
            [("MIN", min, one - 1), ("TYP", figure.typ, one / 2), ("MAX", max, 0)]
        {
            let (Some(exact), Some(rounded)) = (value, round(value, bias)) else { continue };
            let is_end = column != "TYP";
            if has_ends || !is_end {
                self.define(&format!("{name}_{column}{suffix}"), rounded);
            }
            if exact % one != 0 && (has_exact_ends || !is_end) {
                if figure.kind == Kind::Time {
                    self.define(&format!("{name}_{column}_NS"), exact);
                } else if !has_ends {
                    self.define(&format!("{name}_{column}_MILLIHZ"), exact);
                }
            }
        }
        self.relative_limits(name, figure);
        has_ends
    }

    fn relative_limits(&mut self, name: &str, figure: &Figure) {
        let Some(relative) = figure.relative else { return };
        let supply = relative.supply();
        put!(
            self.text,
            "/* Any limits above hold at every legal {supply}. These are the row's own at a \
             given one. */"
        );
        for (column, level) in ["MIN", "TYP", "MAX"].into_iter().zip(relative.levels) {
            if let Some(Level { share, offset }) = level {
                let name = format!("{}_{}_{column}_UV_AT", self.prefix, name.to_ascii_uppercase());
                put!(
                    self.text,
                    "#define {name}({supply}_uv) (({supply}_uv) * {share}LL / 1000000 + ({offset}))"
                );
            }
        }
    }

    fn assert(&mut self, test: &str, message: &str) {
        put!(
            self.text,
            "{0}_ASSERT({1}, \"{message}\");",
            self.prefix,
            test.replace('$', &format!("{}_", self.prefix))
        );
    }

    fn mode(&mut self, name: &str, mode: &Mode) {
        self.define(&format!("{name}CLOCK_HZ"), (mode.clock.raw() + 500) / 1000);
        self.define(&format!("{name}REFRESH_MILLIHZ"), mode.refresh().raw());
        self.define(&format!("{name}INTERLACED"), mode.interlaced);
        for (letter, axis) in [('H', mode.horizontal), ('V', mode.vertical)] {
            let parts = [
                ("ACTIVE", axis.active),
                ("FRONT", axis.front),
                ("SYNC", axis.sync),
                ("BACK", axis.back),
            ];
            for (part, value) in parts {
                self.define(&format!("{name}{letter}_{part}"), value);
            }
            self.define(&format!("{name}{letter}_TOTAL"), axis.total());
            self.define(
                &format!("{name}{letter}_SYNC_POSITIVE"),
                axis.polarity == Polarity::Positive,
            );
            let sum = parts.map(|(part, _)| format!("${name}{letter}_{part}")).join(" + ");
            self.assert(
                &format!("{sum} == ${name}{letter}_TOTAL"),
                "the parts must add up to the total",
            );
        }
    }

    fn timing(&mut self, model: &Model) {
        for (i, (spec, mode)) in model.usable_modes().enumerate() {
            self.account.hold_mode(spec);
            self.section(&format!("Mode {}, for the whole panel", spec.name));
            self.mode(
                &if i == 0 {
                    String::new()
                } else {
                    format!("MODE_{}_", spec.name.to_ascii_uppercase())
                },
                &mode,
            );
        }
        if let Some(share) = model.usable_modes().next().and_then(|(_, mode)| model.per_link(&mode))
        {
            self.section("What each link carries of the first mode");
            self.mode("LINK_", &share);
        }
        if let Some(mapping) = model.interface.mapping {
            self.account.hold(Block::Interface, "mapping");
            self.section("The order of the bits on LVDS");
            put!(self.text, "#define {}_MAPPING \"{}\"", self.prefix, mapping.name());
            self.define(&format!("mapping_{}", mapping.name().replace('-', "_")), 1);
        }
        self.section("Timing limits, for the whole panel");
        self.define("links", model.interface.links);
        self.account.hold(Block::Interface, "links");
        if let Some((rate, refresh)) = &model.timing_table.total_rate {
            self.account.hold(Block::Timing, "total_rate");
            self.limits("total_rate", rate, None);
            self.define("total_rate_at_millihz", *refresh);
        }
        if let Some(pixels) = model.timing_table.frame_pixels() {
            self.limits("frame_pixels", &pixels, None);
        }
        let legal =
            model.usable_modes().next().is_some_and(|(_, mode)| model.timing.check(mode).is_ok());
        for (key, figure) in &model.timing_table.rows {
            let enforced = model.enforced_timing(key);
            let has_ends = self.limits(key, figure, enforced);
            self.account.hold(Block::Timing, key);
            let (constant, suffix) = match *key {
                "clock" => ("$CLOCK_HZ", "_HZ"),
                "h_period" => ("$H_TOTAL", ""),
                "v_period" => ("$V_TOTAL", ""),
                _ => continue,
            };
            for ((column, compare), end) in
                [("MIN", ">="), ("MAX", "<=")].into_iter().zip(enforced.unwrap_or_default())
            {
                if legal && has_ends && end.is_some() {
                    self.assert(
                        &format!(
                            "{constant} {compare} ${}_{column}{suffix}",
                            key.to_ascii_uppercase()
                        ),
                        &format!("the mode must keep {key}"),
                    );
                }
            }
        }
    }

    fn edid(&mut self, name: &str, edid: &[u8]) {
        put!(self.text, "#define {}_EDID_SIZE {}\n", self.prefix, edid.len());
        put!(self.text, "static const uint8_t {name}_edid[] = {{");
        for line in edid.chunks(16) {
            put!(self.text, "    0x{},", hex_bytes(line).replace(' ', ", 0x"));
        }
        put!(self.text, "}};");
        self.assert(
            &format!("sizeof {name}_edid == $EDID_SIZE"),
            "the EDID must have all its blocks",
        );
    }

    /// The figures of a DSI link, or of a bus for commands.
    fn link(&mut self, model: &Model) {
        let interface = &model.interface;
        if matches!(model.kind, Some(InterfaceKind::Dsi | InterfaceKind::Dbi)) {
            self.section("The picture, and where it starts in the controller's memory");
            self.define("width", model.timing.horizontal.active);
            self.define("height", model.timing.vertical.active);
            self.define("offset_x", interface.offset.0);
            self.define("offset_y", interface.offset.1);
            self.account.hold_resolution();
            self.account.hold_each(Block::Interface, &["offset", "lanes", "pixels"]);
            for (name, value) in [
                ("lanes", interface.lanes),
                ("bits_per_pixel", interface.pixels.map(panel_core::Pixels::bits)),
            ] {
                if let Some(value) = value {
                    self.define(name, value);
                }
            }
        }
        let is_bgr = interface.color_order.map(|order| order == ColorOrder::Bgr);
        for (key, name, value) in
            [("invert", "invert", interface.invert), ("color_order", "color_order_bgr", is_bgr)]
        {
            if let Some(value) = value {
                self.define(name, value);
                self.account.hold(Block::Interface, key);
            }
        }
        for (key, figure) in &model.interface_figures {
            self.limits(if *key == "clock" { "bus_clock" } else { key }, figure, None);
            self.account.hold(Block::Interface, key);
        }
    }

    fn connectors(&mut self, model: &Model) {
        for connector in model.connectors().filter(|connector| !connector.pins.is_empty()) {
            self.section(&format!("The function of each pin of the {}", connector.title(" ")));
            let name = if connector.name.is_empty() { "pins" } else { &connector.name };
            self.account.hold(Block::Connector, name);
            // An erratum may accept a number that is listed twice.
            for pin in connector.pins.chunk_by(|a, b| a.number == b.number).map(|same| &same[0]) {
                put!(
                    self.text,
                    "#define {}_{}_PIN_{} \"{}\"",
                    self.prefix,
                    connector.title("_").to_ascii_uppercase(),
                    pin.number,
                    pin.function
                );
            }
        }
    }

    fn schedule(&mut self, table: &PowerTable, schedule: &Schedule) {
        self.section(
            "When to switch each signal, counted from the first step. Legal for every ramp the \
             datasheet allows.",
        );
        for (way, steps) in [("ON", schedule.up()), ("OFF", schedule.down())] {
            for step in steps {
                self.define(
                    &format!("POWER_{way}_{}_AT_US", table.name(step.signal).replace('.', "_")),
                    step.at.as_us(),
                );
            }
        }
        self.section("From the last step of switching off to the first of switching on");
        self.define("POWER_OFF_TIME_US", schedule.off_time().as_us());
    }

    fn power(&mut self, model: &Model) {
        let table = &model.power;
        if !table.signals.is_empty()
            && let Some(schedule) = table.schedule()
        {
            self.schedule(table, &schedule);
        }
        self.text.push('\n');
        for (i, row) in table.rows.iter().enumerate() {
            let plain = super::options::is_identifier(&row.label)
                && table
                    .rows
                    .iter()
                    .filter(|other| other.label.eq_ignore_ascii_case(&row.label))
                    .count()
                    == 1;
            self.account.hold(Block::Power, &row.label);
            put!(self.text, "/* {} */", comment_text(&table.title(row)));
            self.limits(
                &if plain { format!("POWER_{}", row.label) } else { format!("POWER_{}", i + 1) },
                &row.time,
                None,
            );
        }
    }
}

pub(super) fn render(account: &mut Account<'_>, name: &str, edid: &[u8]) -> String {
    let model = account.model;
    let prefix = name.to_ascii_uppercase();
    for remark in empty_ranges(model) {
        account.warn(remark);
    }
    let mut text = String::new();
    put!(text, "#ifndef {prefix}_PANEL_H\n#define {prefix}_PANEL_H\n\n#include <stdint.h>\n");
    put!(
        text,
        "#ifdef __cplusplus\n#define {prefix}_ASSERT static_assert\n#else\n#define \
         {prefix}_ASSERT _Static_assert\n#endif\n"
    );
    put!(text, "#define {prefix}_MODEL {}", string(&model.name));
    if let Some(named) = &model.chip {
        put!(text, "#define {prefix}_CHIP {}", string(&named.chip.model));
    }
    let mut header = Header { account, text, prefix };
    if !edid.is_empty() {
        header.edid(name, edid);
    }
    header.link(model);
    header.timing(model);
    for table in model.tables.iter().filter(|table| !table.rows.is_empty()) {
        let block = table.schema.block;
        header.section(table.schema.doc.trim_end_matches('.'));
        for (key, value) in &table.rows {
            let name = format!("{block}_{}", key.name);
            match value {
                Value::Limits(figure) => {
                    header.limits(&name, figure, model.enforced(block, key.name));
                }
                Value::Size(size) => {
                    for (side, value) in ["WIDTH", "HEIGHT"].into_iter().zip(size.both) {
                        header.define(&format!("{name}_{side}{}", unit(size.kind, "").0), value);
                    }
                }
                Value::Text(_) => continue,
            }
            header.account.hold(block, key.name);
        }
    }
    for extra in &model.extras {
        header.account.hold(extra.block, &extra.name);
        header.limits(
            &format!("{}_{}", extra.block, extra.name),
            &extra.figure,
            model.enforced(extra.block, &extra.name),
        );
    }
    header.connectors(model);
    header.power(model);
    let text = header.text + &super::c_commands::tables(account, name);
    heading(account) + &text + "\n#endif\n"
}
