//! Tables of opcodes, as `Arduino_DataBus::batchOperation` of `Arduino_GFX` plays them.

use super::{both_runs, name_comment, numbers, parts_of_255, warn_of_rotation};
use crate::diagnostic::Diagnostic;
use crate::model::WriteSpec;
use crate::output::Format;
use crate::output::account::Account;
use crate::output::c_text::heading;
use crate::output::delays::whole_ms;
use crate::text::put;

/// The opcodes of one write. They are those that every version since the tables of bytes has.
fn operation(write: &WriteSpec) -> String {
    let all = numbers(&write.payload());
    match write.data.len() {
        0 => format!("WRITE_COMMAND_8, {}", all[0]),
        1 => format!("WRITE_C8_D8, {}", all.join(", ")),
        2 => format!("WRITE_C8_D16, {}", all.join(", ")),
        count => {
            format!("WRITE_COMMAND_8, {}, WRITE_BYTES, {count}, {}", all[0], all[1..].join(", "))
        }
    }
}

pub(in crate::output) fn render(
    account: &mut Account<'_>,
    name: &str,
) -> Result<String, Diagnostic> {
    let runs = both_runs(account, Format::ArduinoGfx, u32::MAX)?;
    account.advise(format!(
        "Include this after Arduino_GFX_Library.h. Pass {name}_init_operations and its size to \
         the bus's batchOperation, or to Arduino_RGB_Display."
    ));
    let remedies = ["RGB", "BGR"].map(|order| format!("Yours must send the order {order}."));
    warn_of_rotation(account, &runs[0].1, [&remedies[0], &remedies[1]]);
    let mut out = String::from("#pragma once\n\n#include <stdint.h>\n");
    for (list, writes) in &runs {
        put!(out, "\nstatic const uint8_t {name}_{list}_operations[] = {{");
        // The bus is released for each wait.
        for burst in writes.split_inclusive(|write| write.wait_us > 0) {
            put!(out, "    BEGIN_WRITE,");
            for write in burst {
                put!(out, "    {},{}", operation(write), name_comment(write, "//"));
            }
            put!(out, "    END_WRITE,");
            for ms in parts_of_255(burst.last().map_or(0, whole_ms)) {
                put!(out, "    DELAY, {ms},");
            }
        }
        put!(out, "}};");
    }
    Ok(heading(account) + &out)
}
