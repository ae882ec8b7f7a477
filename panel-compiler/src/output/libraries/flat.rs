//! Flat tables of bytes: a command, a count, the parameters and, if the count has bit 7, a wait.
//!
//! Adafruit's `Adafruit_ST77xx::displayInit`, `LovyanGFX`'s `Panel_Device::command_list` and
//! `CircuitPython`'s `common_hal_busdisplay_busdisplay_construct` all take a wait of 255 for 500
//! ms. They differ in how a table ends.

use panel_core::commands::dcs;

use super::{both_runs, hash_heading, name_comment, numbers, refuse, warn_of_rotation};
use crate::diagnostic::Diagnostic;
use crate::model::{Block, InterfaceKind, WriteSpec};
use crate::output::account::Account;
use crate::output::c_text::heading;
use crate::output::delays::whole_ms;
use crate::output::joined::last_of;
use crate::output::{Format, missing};
use crate::text::{hex_bytes, put};

/// The bit of a count that asks for a wait.
const FLAG: u8 = 0x80;
/// The wait that 255 stands for.
const LONGEST_MS: u32 = 500;

/// A write's count without the flag, and its byte of waiting.
fn count_and_wait(format: Format, write: &WriteSpec) -> Result<(u8, Option<u8>), Diagnostic> {
    let count = u8::try_from(write.data.len()).ok().filter(|count| *count < FLAG);
    let count = count.ok_or_else(|| refuse(format, write, "a row has at most 127 parameters"))?;
    match whole_ms(write) {
        0 => Ok((count, None)),
        ms @ ..=LONGEST_MS => Ok((count, Some(u8::try_from(ms).unwrap_or(u8::MAX)))),
        ms => {
            let why = format!("the library waits at most {LONGEST_MS} ms, and {ms} ms must follow");
            Err(refuse(format, write, &why).help("put a `nop` between two shorter waits"))
        }
    }
}

/// The rows of a table in C, in which `flag` names the bit.
fn c_rows(format: Format, writes: &[WriteSpec], flag: &str) -> Result<String, Diagnostic> {
    let mut out = String::new();
    for write in writes {
        let (count, wait) = count_and_wait(format, write)?;
        let mut cells = numbers(&write.payload());
        cells.insert(
            1,
            if wait.is_some() { format!("{count} + {flag}") } else { count.to_string() },
        );
        cells.extend(wait.map(|ms| ms.to_string()));
        put!(out, "    {},{}", cells.join(", "), name_comment(write, "//"));
    }
    Ok(out)
}

fn advise_on_255(account: &mut Account<'_>, runs: &[super::Run]) {
    if runs.iter().flat_map(|(_, writes)| writes).any(|write| whole_ms(write) >= 255) {
        account
            .advise("A wait of 255 stands for 500 ms, the only one above 254 ms that a row has.");
    }
}

pub(in crate::output) fn adafruit(
    account: &mut Account<'_>,
    name: &str,
) -> Result<String, Diagnostic> {
    let format = Format::Adafruit;
    let runs = both_runs(account, format, LONGEST_MS)?;
    account.advise(format!(
        "Include this after the library's header. In a class derived from Adafruit_ST77xx, pass \
         {name}_init_cmds to displayInit."
    ));
    advise_on_255(account, &runs);
    let remedies = ["RGB", "BGR"].map(|order| format!("Yours must send the order {order}."));
    warn_of_rotation(account, &runs[0].1, [&remedies[0], &remedies[1]]);
    let mut out =
        String::from("#pragma once\n\n#include <stdint.h>\n\n#define ST_CMD_DELAY 0x80\n");
    put!(out, "#if !defined(ARDUINO) && !defined(PROGMEM)\n#define PROGMEM\n#endif");
    for (list, writes) in &runs {
        if let Some(surplus) = writes.get(255) {
            return Err(refuse(format, surplus, "a table has at most 255 rows"));
        }
        put!(
            out,
            "\nstatic const uint8_t PROGMEM {name}_{list}_cmds[] = {{\n    {},",
            writes.len()
        );
        put!(out, "{}}};", c_rows(format, writes, "ST_CMD_DELAY")?);
    }
    Ok(heading(account) + &out)
}

pub(in crate::output) fn lovyangfx(
    account: &mut Account<'_>,
    name: &str,
) -> Result<String, Diagnostic> {
    let format = Format::LovyanGfx;
    let runs = both_runs(account, format, LONGEST_MS)?;
    account.advise(format!(
        "In your panel's class, let getInitCommands return {name}_panel::{name}_init_cmds for \
         list 0, and nullptr for any other."
    ));
    advise_on_255(account, &runs);
    let init = &runs[0].1;
    warn_of_rotation(account, init, ["Set cfg.rgb_order to true.", "Set cfg.rgb_order to false."]);
    if last_of(init, &[dcs::INVERT_OFF, dcs::INVERT_ON])
        .is_some_and(|write| write.command == dcs::INVERT_ON)
    {
        account
            .warn("The library sets the inversion again after the list. Set cfg.invert to true.");
    }
    let mut out = format!("#pragma once\n\n#include <stdint.h>\n\nnamespace {name}_panel {{\n\n");
    put!(out, "static constexpr uint8_t CMD_INIT_DELAY = 0x80;");
    for (list, writes) in &runs {
        let is_end = |write: &&WriteSpec| {
            (write.command, write.data.len()) == (0xFF, 127) && write.wait_us > 0
        };
        if let Some(write) = writes.iter().find(is_end) {
            return Err(refuse(
                format,
                write,
                "its row would start with FF FF, which ends a table",
            ));
        }
        put!(out, "\nstatic constexpr uint8_t {name}_{list}_cmds[] = {{");
        put!(out, "{}    0xFF, 0xFF,\n}};", c_rows(format, writes, "CMD_INIT_DELAY")?);
    }
    Ok(heading(account) + &out + "\n}\n")
}

pub(in crate::output) fn circuitpython(account: &mut Account<'_>) -> Result<String, Diagnostic> {
    let format = Format::CircuitPython;
    let model = account.model;
    let runs = both_runs(account, format, LONGEST_MS)?;
    account.advise(
        "Pass INIT_SEQUENCE to busdisplay.BusDisplay, which waits 10 ms after each row that has no \
         wait of its own.",
    );
    advise_on_255(account, &runs);
    let mut out = String::new();
    if model.kind == Some(InterfaceKind::Dbi) {
        let (width, height) = (model.timing.horizontal.active, model.timing.vertical.active);
        let (column, row) = model.interface.offset;
        put!(out, "\nWIDTH = {width}\nHEIGHT = {height}\nCOLSTART = {column}\nROWSTART = {row}");
        account.hold_resolution();
        account.hold(Block::Interface, "offset");
    }
    for (list, writes) in &runs {
        put!(out, "\n{}_SEQUENCE = (", list.to_ascii_uppercase());
        let mut length = 0;
        for write in writes {
            let (count, wait) = count_and_wait(format, write)?;
            let mut bytes = write.payload();
            bytes.insert(1, if wait.is_some() { count | FLAG } else { count });
            bytes.extend(wait);
            length += bytes.len();
            let escaped = hex_bytes(&bytes).replace(' ', "\\x");
            put!(out, "    b\"\\x{escaped}\"{}", name_comment(write, " #"));
        }
        if length > usize::from(u16::MAX) {
            return Err(missing(model, format.name(), "lists of at most 65,535 bytes"));
        }
        put!(out, ")");
    }
    // Python looks for an encoding in the comments of the first two lines, so no user's text is
    // there.
    let start = "\"\"\"A panel's commands, for CircuitPython's displayio.\"\"\"\n\n";
    Ok(format!("{start}{}{out}", hash_heading(account)))
}
