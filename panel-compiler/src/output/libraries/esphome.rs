//! `ESPHome`'s `init_sequence`, in a `mipi_spi` display if the panel is on 4-wire SPI.
//!
//! The rules are those of `map_sequence` and `get_sequence` in its component `mipi`, and of
//! `customise_schema` in `mipi_spi`. After the sequence, `ESPHome` sends the pixel format, the
//! address mode and the inversion from keys of their own, then sleep out and display on.

use panel_core::commands::dcs;
use panel_core::{BusKind, Pixels};

use super::{hash_heading, init, name_comment, numbers, parts_of_255, refuse};
use crate::diagnostic::Diagnostic;
use crate::model::{Block, InterfaceKind, WriteSpec};
use crate::output::account::Account;
use crate::output::delays::whole_ms;
use crate::output::picture::Picture;
use crate::output::{Format, missing};
use crate::text::put;

const FORMAT: Format = Format::Esphome;
/// The commands that select a page. In a list with one, `ESPHome` takes no command for a standard
/// one.
const PAGE_COMMANDS: [u8; 2] = [0xFE, 0xFF];
/// The rates that it makes exactly from the 80 MHz of an ESP32, in kHz.
const RATES_KHZ: [u64; 10] =
    [80_000, 40_000, 20_000, 10_000, 8_000, 5_000, 4_000, 2_000, 1_000, 200];

/// The key `init_sequence`. A write of one of the commands `left_out` becomes a comment.
fn sequence(writes: &[WriteSpec], left_out: &[u8], indent: &str) -> Result<String, Diagnostic> {
    let mut out = format!("{indent}init_sequence:\n");
    for write in writes {
        if write.data.len() > 127 {
            return Err(refuse(FORMAT, write, "ESPHome sends at most 127 parameters"));
        }
        let bytes = numbers(&write.payload()).join(", ");
        if left_out.contains(&write.command) {
            put!(out, "{indent}  # ESPHome sends [{bytes}] itself, from the keys above.");
        } else {
            put!(out, "{indent}  - [{bytes}]{}", name_comment(write, "#"));
        }
        for ms in parts_of_255(whole_ms(write)) {
            put!(out, "{indent}  - delay {ms}ms");
        }
    }
    Ok(out)
}

fn data_rate(account: &mut Account<'_>) -> Option<u64> {
    let clock = account.model.interface.bus_clock;
    let most = clock.max.or(clock.typ)?;
    let least = clock.min.map_or(0, |rate| rate.raw());
    let is_legal = |khz: &u64| {
        i64::try_from(khz * 1_000_000).is_ok_and(|rate| (least..=most.raw()).contains(&rate))
    };
    let khz = RATES_KHZ.into_iter().find(is_legal)?;
    account.hold(Block::Interface, "clock");
    Some(khz)
}

fn spi_display(account: &mut Account<'_>, writes: &[WriteSpec]) -> Result<String, Diagnostic> {
    let picture = Picture::new(account.model, writes);
    let bits = match picture.pixels {
        Some(Pixels::Rgb565) => 16,
        Some(Pixels::Rgb666) => 18,
        _ => {
            return Err(missing(
                account.model,
                FORMAT.name(),
                "`pixels rgb565` or `pixels rgb666`",
            ));
        }
    };
    account.advise("Add your dc_pin, cs_pin and reset_pin, and the `spi` component.");
    account
        .hold_each(Block::Interface, &["kind", "bus", "pixels", "offset", "invert", "color_order"]);
    account.hold_resolution();
    let mut out = String::from("display:\n  - platform: mipi_spi\n    model: CUSTOM\n");
    match data_rate(account) {
        Some(khz) if khz >= 1000 => put!(out, "    data_rate: {}MHz", khz / 1000),
        Some(khz) => put!(out, "    data_rate: {khz}kHz"),
        None => {}
    }
    let ([width, height], [column, row]) = (picture.size, picture.offset);
    put!(out, "    dimensions:\n      width: {width}\n      height: {height}");
    put!(out, "      offset_width: {column}\n      offset_height: {row}");
    put!(out, "    pixel_mode: {bits}bit");
    put!(out, "    color_order: {}", if picture.is_bgr() { "bgr" } else { "rgb" });
    put!(out, "    invert_colors: {}", picture.inverts);
    let turns = picture.turns();
    if turns.contains(&true) {
        put!(out, "    transform:");
        for (key, is_on) in ["mirror_y", "mirror_x", "swap_xy"].into_iter().zip(turns) {
            put!(out, "      {key}: {is_on}");
        }
    }
    if picture.has_other_address_bits() {
        account.warn(
            "ESPHome replaces the list's `address_mode`, and keeps only its bits 3 and 5 to 7.",
        );
    }

    let mut left_out = Vec::new();
    if !writes.iter().any(|write| PAGE_COMMANDS.contains(&write.command)) {
        left_out.push(dcs::PIXEL_FORMAT);
        if turns.contains(&true) {
            left_out.push(dcs::ADDRESS_MODE);
        }
    }
    left_out.retain(|command| writes.iter().any(|write| write.command == *command));
    if !left_out.is_empty() {
        account.warn(format!(
            "ESPHome refuses {} in this sequence. It sends the same after it, from the \
             display's keys.",
            numbers(&left_out).join(" and ")
        ));
    }
    Ok(out + &sequence(writes, &left_out, "    ")?)
}

pub(in crate::output) fn render(account: &mut Account<'_>) -> Result<String, Diagnostic> {
    let model = account.model;
    let writes = init(account, FORMAT, u32::MAX)?;
    let is_spi =
        model.kind == Some(InterfaceKind::Dbi) && model.interface.bus == Some(BusKind::Spi4);
    let out = if is_spi {
        spi_display(account, &writes)?
    } else {
        account.advise("Put this in a display whose model is CUSTOM, such as one of mipi_rgb.");
        account.warn(
            "After the sequence, ESPHome sends the pixel format, the address mode and the \
             inversion from the display's keys. Set those to match.",
        );
        sequence(&writes, &[], "")?
    };
    Ok(hash_heading(account) + &out)
}
