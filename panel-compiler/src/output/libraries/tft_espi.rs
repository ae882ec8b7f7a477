//! A block of calls like `TFT_eSPI`'s `TFT_Drivers/*_Init.h`, which `TFT_eSPI::init` includes.

use super::{init, name_comment, warn_of_rotation};
use crate::diagnostic::Diagnostic;
use crate::output::Format;
use crate::output::account::Account;
use crate::output::c_text::heading;
use crate::output::delays::whole_ms;
use crate::text::put;

pub(in crate::output) fn render(account: &mut Account<'_>) -> Result<String, Diagnostic> {
    let writes = init(account, Format::TftEspi, u32::MAX)?;
    account.advise("This takes the place of your driver's TFT_Drivers/*_Init.h in TFT_eSPI.");
    let remedies = ["Define TFT_RGB_ORDER as TFT_RGB.", "Define TFT_RGB_ORDER as TFT_BGR."];
    warn_of_rotation(account, &writes, remedies);
    let mut out = String::from("{\n");
    for write in &writes {
        put!(out, "  writecommand({:#04X});{}", write.command, name_comment(write, "//"));
        for byte in &write.data {
            put!(out, "  writedata({byte:#04X});");
        }
        if write.wait_us > 0 {
            put!(out, "  delay({});", whole_ms(write));
        }
    }
    Ok(heading(account) + &out + "}\n")
}
