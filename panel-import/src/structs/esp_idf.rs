//! The configuration of ESP-IDF's `esp_lcd`: RGB, DSI, SPI and 8080 panels.

use panel_compiler::__internal::model::InterfaceKind;
use panel_compiler::__internal::text::put;
use panel_compiler::Host;
use panel_core::units::BitsPerSecond;
use panel_core::{BusKind, ClockEdge, Mode, Pixels, Traffic};

use super::object::{Field, Harmless, Object, Struct, Value, agree};
use super::reason::Reason;
use crate::findings::{Form, FoundMode, FoundPanel, Located, Names, Reading, Remark, Unknown};
use crate::modes::parts::{is_high, named_parts};

const RGB: Names = Names {
    clock: "pclk_hz",
    horizontal: ["h_res", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"],
    vertical: ["v_res", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"],
};
const DSI: Names = Names {
    clock: "dpi_clock_freq_mhz",
    horizontal: ["h_size", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"],
    vertical: ["v_size", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"],
};

#[rustfmt::skip]
const FORMATS: [(&str, Pixels); 6] = [
    ("LCD_COLOR_PIXEL_FORMAT_RGB565", Pixels::Rgb565), ("LCD_COLOR_FMT_RGB565", Pixels::Rgb565),
    ("LCD_COLOR_PIXEL_FORMAT_RGB666", Pixels::Rgb666), ("LCD_COLOR_FMT_RGB666", Pixels::Rgb666),
    ("LCD_COLOR_PIXEL_FORMAT_RGB888", Pixels::Rgb888), ("LCD_COLOR_FMT_RGB888", Pixels::Rgb888),
];
/// Whether blue comes first, under the names of three releases.
#[rustfmt::skip]
const ORDERS: [(&str, bool); 6] = [
    ("LCD_RGB_ELEMENT_ORDER_RGB", false), ("LCD_RGB_ELEMENT_ORDER_BGR", true),
    ("LCD_RGB_ENDIAN_RGB", false), ("LCD_RGB_ENDIAN_BGR", true),
    ("ESP_LCD_COLOR_SPACE_RGB", false), ("ESP_LCD_COLOR_SPACE_BGR", true),
];

#[rustfmt::skip]
const HARMLESS: [Harmless; 8] = [
    Harmless(&[
        "hsync_gpio_num", "vsync_gpio_num", "de_gpio_num", "pclk_gpio_num", "disp_gpio_num",
        "data_gpio_nums", "cs_gpio_num", "dc_gpio_num", "wr_gpio_num", "reset_gpio_num", "bus_id",
    ], &[], "the board's wiring"),
    Harmless(&[
        "num_fbs", "bounce_buffer_size_px", "sram_trans_align", "psram_trans_align",
        "dma_burst_size", "trans_queue_depth", "max_transfer_bytes", "flags.fb_in_psram",
        "flags.double_fb", "flags.no_fb", "flags.bb_invalidate_cache", "flags.use_dma2d",
    ], &[], "how the picture is kept in memory"),
    Harmless(&["on_color_trans_done", "on_frame_trans_done", "user_ctx"], &[], "callbacks"),
    Harmless(&["clk_src", "dpi_clk_src", "phy_clk_src"], &[], "what the clock is divided from"),
    Harmless(&["lcd_cmd_bits", "lcd_param_bits"], &[8], "a spec's commands are bytes"),
    Harmless(&["spi_mode"], &[0, 3], "both sample on the rising edge"),
    Harmless(&["dc_levels.dc_data_level"], &[1], "D/C is high for data"),
    Harmless(&[
        "virtual_channel", "flags.pclk_idle_high", "flags.disp_active_low", "flags.relax_on_idle",
        "flags.refresh_on_demand", "flags.dc_high_on_cmd", "flags.dc_low_on_data",
        "flags.dc_low_on_param", "flags.octal_mode", "flags.quad_mode", "flags.sio_mode",
        "flags.lsb_first", "flags.cs_high_active", "flags.disable_lp", "dc_levels.dc_idle_level",
        "dc_levels.dc_cmd_level", "dc_levels.dc_dummy_level",
    ], &[0], "off is the default"),
];

/// How the names of the calls start that act on a panel.
const PANEL_CALLS: [&str; 3] = ["esp_lcd_panel_", "esp_lcd_rgb_panel_", "esp_lcd_dpi_panel_"];
/// Those that start a panel, draw on it or report on it. The reader of lists has `tx_param`.
#[rustfmt::skip]
const HARMLESS_CALLS: [&str; 13] = [
    "reset", "init", "del", "draw_bitmap", "disp_on_off", "disp_off", "get_frame_buffer",
    "register_event_callbacks", "io_register_event_callbacks", "io_del", "io_tx_color",
    "io_tx_param", "io_rx_param",
];

fn add_rgb(config: &Struct<'_>, timing: &Struct<'_>, panel: &mut FoundPanel) {
    let place = timing.place();
    let mut mode = FoundMode::from_fields(Form::EspIdf, place, &RGB, |name| timing.number(name));
    let flag = |name: &str| timing.is_set(&format!("flags.{name}"));
    mode.horizontal.positive = flag("hsync_idle_low");
    mode.vertical.positive = flag("vsync_idle_low");
    mode.de_active_low = flag("de_idle_high");
    // The flag names the edge on which data is clocked out.
    let edge = |is_set| if is_set { ClockEdge::Rising } else { ClockEdge::Falling };
    mode.clock_edge = flag("pclk_active_neg").map(|is_set| is_set.map(edge));
    panel.modes.push(Reading::at(place, mode));
    panel.leave_out(
        ["de", "hsync", "vsync"].map(|pin| config.get(&format!("{pin}_gpio_num"))?.no_pin()),
    );
    panel.unread.extend(timing.unread(&HARMLESS));
    timing.close();
    if let Some(width) = config.number("data_width") {
        panel.set_kind(width.place, InterfaceKind::Rgb);
        // With more bits than lines, a pixel takes several clocks.
        if let Some(bits) = config.number("bits_per_pixel")
            && ![Some(0), width.known()].contains(&bits.known())
        {
            panel.unread.push(Remark::unknown("bits_per_pixel", bits.place));
        }
        agree(&mut panel.bits, Some(width));
    }
}

fn add_dsi(config: &Struct<'_>, panel: &mut FoundPanel) {
    let place = config.place();
    let timing = if config.has("h_size") { config.clone() } else { config.inner("video_timing") };
    let mode = FoundMode::from_fields(Form::EspDsi, place, &DSI, |name| {
        if name == DSI.clock { config.number(name) } else { timing.number(name) }
    });
    panel.modes.push(Reading::at(place, mode));
    panel.set_kind(place, InterfaceKind::Dsi);
    // `esp_lcd_panel_dpi.c` has no other.
    panel.traffic = Some(Reading::at(place, Traffic::Burst));
    // Each defaults to the next, and 0 is no format.
    let formats = ["out_color_format", "in_color_format", "pixel_format"].map(|it| config.get(it));
    let format = formats.into_iter().flatten().find(|it| it.number().known() != Some(0));
    agree(&mut panel.pixels, format.map(|format| format.choice(&FORMATS)));
}

fn add_lanes(bus: &Struct<'_>, panel: &mut FoundPanel) {
    panel.set_kind(bus.place(), InterfaceKind::Dsi);
    // 0 asks for all that the host has.
    agree(&mut panel.lanes, bus.number("num_data_lanes").filter(|it| it.known() != Some(0)));
    let rate =
        |mbps: i64| BitsPerSecond::from_raw(mbps.saturating_mul(BitsPerSecond::mbps(1).raw()));
    agree(&mut panel.lane_rate, bus.number("lane_bit_rate_mbps").map(|mbps| mbps.map(rate)));
}

fn spi_bus(pin: &Field) -> Reading<BusKind> {
    let has_pin = pin.read(|value| match value {
        Value::Number(number) => Some(*number >= 0),
        _ => Some(pin.quote.strip_prefix("GPIO_NUM_")? != "NC"),
    });
    has_pin.and_then(|has| if has { Ok(BusKind::Spi4) } else { Err(Reason::NoCommandPin.into()) })
}

/// What `table` has for a number.
fn look_up<T: Copy>(number: Reading<i64>, table: &[(i64, T)]) -> Reading<T> {
    number.and_then(|number| {
        let found = table.iter().find(|(known, _)| *known == number);
        Ok(found.ok_or_else(|| Reason::UnknownChoice(number.to_string()))?.1)
    })
}

fn add_device(device: &Struct<'_>, panel: &mut FoundPanel) {
    let orders = ["rgb_ele_order", "rgb_endian", "color_space"].map(|name| device.get(name));
    let order = orders.into_iter().flatten().next().map(|order| order.choice(&ORDERS));
    agree(&mut panel.is_bgr, order.or_else(|| device.by_default(false)));
    let is_high = device.is_set("flags.reset_active_high");
    if device.get("reset_gpio_num").is_some_and(|pin| !["-1", "GPIO_NUM_NC"].contains(&&*pin.quote))
    {
        agree(&mut panel.resets_low, is_high.map(|is_high| is_high.map(|is_high| !is_high)));
    }
    if panel.bits.is_none() {
        let formats = [(16, Pixels::Rgb565), (18, Pixels::Rgb666), (24, Pixels::Rgb888)];
        agree(&mut panel.pixels, device.number("bits_per_pixel").map(|it| look_up(it, &formats)));
    }
}

/// Reads `object` if it is a configuration of a bus or of a picture, and tells whether it is.
fn add_config(object: &Object, panel: &mut FoundPanel) -> bool {
    let config = object.whole();
    let is = |kind: &str, telling: &[&str]| {
        object.kind == kind || telling.iter().any(|name| config.has(name))
    };
    let timings = object.find("esp_lcd_rgb_timing_t", &["h_res", "hsync_pulse_width"]);
    let is_timing = |it: &&Struct<'_>| it.has("pclk_hz") || it.has("hsync_back_porch");
    let timings: Vec<_> = timings.iter().filter(is_timing).collect();
    if is("esp_lcd_dpi_panel_config_t", &[DSI.clock, "video_timing", "h_size"]) {
        if !(config.has(DSI.clock) || !timings.is_empty() || object.kind.starts_with("esp_lcd")) {
            return false;
        }
        add_dsi(&config, panel);
    } else if !timings.is_empty() {
        for timing in timings {
            add_rgb(&config, timing, panel);
        }
    } else if is("esp_lcd_rgb_panel_config_t", &["timings.pclk_hz"]) {
        add_rgb(&config, &config.inner("timings"), panel);
    } else if is("esp_lcd_dsi_bus_config_t", &["lane_bit_rate_mbps"]) {
        add_lanes(&config, panel);
    } else if object.kind == "esp_lcd_i80_bus_config_t" {
        let buses = [(8, BusKind::Parallel8), (16, BusKind::Parallel16)];
        agree(&mut panel.bus, config.number("bus_width").map(|width| look_up(width, &buses)));
    } else if object.kind == "esp_lcd_panel_io_i80_config_t" {
        agree(&mut panel.bus_clock, config.number("pclk_hz"));
    } else if is("esp_lcd_panel_io_spi_config_t", &["lcd_cmd_bits"])
        && config.get("pclk_hz").is_some()
    {
        // A touch controller is set up with the same struct, from a macro of its own.
        if object.fields.get("").is_some_and(|it| it.quote.starts_with("ESP_LCD_TOUCH_")) {
            return false;
        }
        agree(&mut panel.bus_clock, config.number("pclk_hz"));
        agree(&mut panel.bus, config.get("dc_gpio_num").as_ref().map(spi_bus));
    } else if object.kind != "esp_lcd_dbi_io_config_t" {
        return false;
    }
    panel.unread.extend(config.unread(&HARMLESS));
    true
}

/// The argument at `position` of a call that the file makes.
fn argument(calls: &Struct<'_>, name: &str, position: usize) -> Option<Reading<i64>> {
    let call = calls.get(&format!("esp_lcd_panel_{name}"))?;
    Some(call.items().get(position).unwrap_or(&call).number())
}

/// The gap is added to the addresses that are sent, which `swap_xy` exchanges.
fn offset(calls: &Struct<'_>) -> Option<Reading<[i64; 2]>> {
    let [x, y] = [argument(calls, "set_gap", 1)?, argument(calls, "set_gap", 2)?];
    let is_on = |name: &str, position: usize| -> Result<bool, Unknown> {
        argument(calls, name, position).map_or(Ok(false), |on| Ok(on.value? != 0))
    };
    Some(x.and_then(|x| {
        if is_on("mirror", 1)? || is_on("mirror", 2)? {
            return Err(Reason::Mirrored.into());
        }
        Ok(if is_on("swap_xy", 1)? { [y.value?, x] } else { [x, y.value?] })
    }))
}

/// The drivers send the inversion at once and keep no note of it, so a later reset undoes it.
fn inverts(calls: &Struct<'_>) -> Option<Reading<bool>> {
    let is_on = argument(calls, "invert_color", 1)?.map(|on| on != 0);
    let call = calls.get("esp_lcd_panel_invert_color")?;
    let is_later =
        |it: &Field| it.function == call.function && it.place.number() > call.place.number();
    let reset = calls.get("esp_lcd_panel_reset").filter(is_later);
    Some(is_on.and_then(|is_on| reset.map_or(Ok(is_on), |it| Err(Reason::Undone(it.place).into()))))
}

fn add_calls(calls: &Struct<'_>, panel: &mut FoundPanel) {
    for (name, call) in calls.fields() {
        if let Some(chip) = name.strip_prefix("esp_lcd_new_panel_") {
            if !chip.starts_with("io_") && chip != "dpi" && call.doubt.is_none() {
                panel.chip = Some(Located { value: chip.into(), place: call.place });
            }
            continue;
        }
        let is_off = || call.items().iter().skip(1).all(|it| it.number().known() == Some(0));
        match PANEL_CALLS.iter().find_map(|start| name.strip_prefix(start)) {
            None | Some("set_gap" | "invert_color") => {}
            Some("mirror" | "swap_xy") if is_off() => {}
            Some("set_pclk") => {
                for mode in panel.modes.iter_mut().flat_map(|mode| &mut mode.value) {
                    mode.clock.value = Err(Reason::SetTwice(call.place).into());
                }
            }
            Some(action) if HARMLESS_CALLS.contains(&action) => {}
            Some(_) => panel.unread.push(Remark::unknown(name, call.place)),
        }
    }
}

/// Adds all that the file gives `esp_lcd`, and tells whether there is any.
pub(super) fn read(
    objects: &[Object],
    calls: &Struct<'_>,
    text: &str,
    panel: &mut FoundPanel,
) -> bool {
    let mut is_found = false;
    for object in objects {
        is_found |= add_config(object, panel);
    }
    for device in objects.iter().filter(|object| object.kind == "esp_lcd_panel_dev_config_t") {
        add_device(&device.whole(), panel);
        panel.unread.extend(device.whole().unread(&HARMLESS));
        is_found = true;
    }
    panel.offset = offset(calls);
    panel.inverts = inverts(calls);
    if !is_found && panel.offset.is_none() && panel.inverts.is_none() {
        return false;
    }
    add_calls(calls, panel);
    if let (Some(clock), None, []) = (&panel.bus_clock, &panel.kind, &panel.modes[..]) {
        panel.set_kind(clock.place, InterfaceKind::Dbi);
    }
    let letters = text.to_ascii_lowercase().replace(['-', '_'], "");
    if panel.bits.is_some() && letters.contains("esp32s3") && !letters.contains("esp32p4") {
        panel.host = Some(Host::Esp32S3);
    }
    true
}

pub(crate) fn write_rgb(mode: &Mode) -> String {
    let mut out = format!(".pclk_hz = {},\n", mode.clock.as_hz());
    for (name, value) in named_parts(&RGB, mode) {
        put!(out, ".{name} = {value},");
    }
    for (letter, axis) in [('h', mode.horizontal), ('v', mode.vertical)] {
        put!(out, ".flags.{letter}sync_idle_low = {},", u8::from(is_high(&axis)));
    }
    out
}

pub(crate) fn write_dsi(mode: &Mode) -> String {
    let megahertz = (mode.clock.as_hz() + 500_000) / 1_000_000;
    let mut out = format!(".{} = {megahertz},\n.video_timing = {{\n", DSI.clock);
    for (name, value) in named_parts(&DSI, mode) {
        put!(out, "    .{name} = {value},");
    }
    out + "},"
}
