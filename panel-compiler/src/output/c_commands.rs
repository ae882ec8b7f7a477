//! The `commands` blocks in a C header: a plain table of each, and one for ESP-IDF's panel drivers.

use super::account::Account;
use super::delays::whole_ms;
use crate::model::Block;
use crate::text::{hex_bytes, put};

pub(super) fn tables(account: &mut Account<'_>, name: &str) -> String {
    let model = account.model;
    let mut out = String::new();
    if model.commands.is_empty() {
        return out;
    }
    let prefix = name.to_ascii_uppercase();
    put!(out, "\n/* Send each command with its data, then wait. */");
    put!(
        out,
        "struct {name}_command {{\n    uint8_t command;\n    const char *data;\n    uint8_t \
         length;\n    uint32_t wait_us;\n}};"
    );
    for list in &model.commands {
        account.hold(Block::Commands, &list.name);
        put!(
            out,
            "\n#define {prefix}_{}_COUNT {}",
            list.name.to_ascii_uppercase(),
            list.writes.len()
        );
        put!(out, "static const struct {name}_command {name}_{}_commands[] = {{", list.name);
        for write in &list.writes {
            let data = format!(" {}", hex_bytes(&write.data)).trim_end().replace(' ', "\\x");
            put!(
                out,
                "    {{{:#04X}, \"{data}\", {}, {}}},",
                write.command,
                write.data.len(),
                write.wait_us
            );
        }
        put!(out, "}};");
    }
    put!(
        out,
        "\n/* For ESP-IDF, define this as your driver's row type, such as st7701_lcd_init_cmd_t. \
         Waits are rounded up to milliseconds. */"
    );
    put!(out, "#ifdef {prefix}_ESP_LCD_ROW");
    for list in &model.commands {
        put!(out, "static const {prefix}_ESP_LCD_ROW {name}_{}_esp_lcd[] = {{", list.name);
        for write in &list.writes {
            let data = if write.data.is_empty() {
                "00".into()
            } else {
                hex_bytes(&write.data).replace(' ', ", 0x")
            };
            put!(
                out,
                "    {{{:#04X}, (const uint8_t[]){{0x{data}}}, {}, {}}},",
                write.command,
                write.data.len(),
                whole_ms(write)
            );
        }
        put!(out, "}};");
    }
    out + "#endif\n"
}
