//! The values of C expressions, from the standard names and a file's own plain `#define`s.

use std::collections::HashMap;

use super::tokens::{self, Token, enclosed, parts};
use crate::findings::Item;

/// `LCD_CMD_*` of ESP-IDF's `esp_lcd_panel_commands.h`.
#[rustfmt::skip]
const ESP_IDF: &[(&str, u8)] = &[
    ("NOP", 0x00), ("SWRESET", 0x01), ("SLPIN", 0x10), ("SLPOUT", 0x11), ("PTLON", 0x12),
    ("NORON", 0x13), ("INVOFF", 0x20), ("INVON", 0x21), ("GAMSET", 0x26), ("DISPOFF", 0x28),
    ("DISPON", 0x29), ("CASET", 0x2A), ("RASET", 0x2B), ("RAMWR", 0x2C), ("PTLAR", 0x30),
    ("VSCRDEF", 0x33), ("TEOFF", 0x34), ("TEON", 0x35), ("MADCTL", 0x36), ("VSCSAD", 0x37),
    ("IDMOFF", 0x38), ("IDMON", 0x39), ("COLMOD", 0x3A), ("RAMWRC", 0x3C), ("STE", 0x44),
    ("WRDISBV", 0x51), ("MH_BIT", 0x04), ("BGR_BIT", 0x08), ("ML_BIT", 0x10), ("MV_BIT", 0x20),
    ("MX_BIT", 0x40), ("MY_BIT", 0x80),
];

/// `MIPI_DCS_*` of Linux's `include/video/mipi_display.h`.
#[rustfmt::skip]
const LINUX: &[(&str, u8)] = &[
    ("NOP", 0x00), ("SOFT_RESET", 0x01), ("ENTER_SLEEP_MODE", 0x10), ("EXIT_SLEEP_MODE", 0x11),
    ("ENTER_PARTIAL_MODE", 0x12), ("ENTER_NORMAL_MODE", 0x13), ("EXIT_INVERT_MODE", 0x20),
    ("ENTER_INVERT_MODE", 0x21), ("SET_GAMMA_CURVE", 0x26), ("SET_DISPLAY_OFF", 0x28),
    ("SET_DISPLAY_ON", 0x29), ("SET_COLUMN_ADDRESS", 0x2A), ("SET_PAGE_ADDRESS", 0x2B),
    ("WRITE_MEMORY_START", 0x2C), ("WRITE_LUT", 0x2D), ("SET_PARTIAL_ROWS", 0x30),
    ("SET_PARTIAL_COLUMNS", 0x31), ("SET_SCROLL_AREA", 0x33), ("SET_TEAR_OFF", 0x34),
    ("SET_TEAR_ON", 0x35), ("SET_ADDRESS_MODE", 0x36), ("SET_SCROLL_START", 0x37),
    ("EXIT_IDLE_MODE", 0x38), ("ENTER_IDLE_MODE", 0x39), ("SET_PIXEL_FORMAT", 0x3A),
    ("WRITE_MEMORY_CONTINUE", 0x3C), ("SET_3D_CONTROL", 0x3D), ("SET_VSYNC_TIMING", 0x40),
    ("SET_TEAR_SCANLINE", 0x44), ("SET_DISPLAY_BRIGHTNESS", 0x51), ("WRITE_CONTROL_DISPLAY", 0x53),
    ("WRITE_POWER_SAVE", 0x55), ("SET_CABC_MIN_BRIGHTNESS", 0x5E), ("PIXEL_FMT_24BIT", 0x07),
    ("PIXEL_FMT_18BIT", 0x06), ("PIXEL_FMT_16BIT", 0x05),
];

const TYPES: [&str; 7] = ["u8", "uint8_t", "u16", "uint16_t", "int", "unsigned", "char"];

/// The operators, from the loosest binding to the tightest.
const LEVELS: [&[&str]; 5] = [&["|"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/"]];

/// The most steps that one expression may take, with its definitions.
const MOST_STEPS: u32 = 200;

fn standard(name: &str) -> Option<i64> {
    let find = |table: &[(&str, u8)], prefix: &str| {
        let rest = name.strip_prefix(prefix)?;
        table.iter().find(|(known, _)| *known == rest).map(|(_, value)| *value)
    };
    let tear = [("VBLANK", 0), ("VHBLANK", 1)];
    find(ESP_IDF, "LCD_CMD_")
        .or(find(LINUX, "MIPI_DCS_"))
        .or(find(&[("false", 0), ("true", 1)], ""))
        .or(find(&tear, "MIPI_DSI_DCS_TEAR_MODE_"))
        .map(i64::from)
}

/// A C integer.
pub(crate) fn number(text: &str) -> Option<i64> {
    let text = text.to_ascii_lowercase();
    let text = text.trim_end_matches(['u', 'l']);
    let (digits, radix) = match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => (digits, 16),
        (_, Some(digits)) => (digits, 2),
        _ => (text, if text.starts_with('0') { 8 } else { 10 }),
    };
    i64::from_str_radix(digits, radix).ok()
}

/// Each `#define` without parameters. One that has two different bodies depends on an `#if`, and so
/// has none.
pub(crate) struct Constants<'a>(HashMap<&'a str, Option<Vec<Token<'a>>>>);

impl<'a> Constants<'a> {
    pub(crate) fn new(all: &[Token<'a>]) -> Self {
        let mut known: HashMap<&str, Option<Vec<Token<'_>>>> = HashMap::new();
        for line in all.iter().filter(|token| token.is_directive()) {
            if let [define, name, body @ ..] = &tokens::read(&line.text[1..])[..]
                && define.text == "define"
                && !line.text.contains(&format!("{}(", name.text))
            {
                let definition = known.entry(name.text).or_insert_with(|| Some(body.to_vec()));
                definition.take_if(|first| {
                    !first.iter().map(|token| token.text).eq(body.iter().map(|token| token.text))
                });
            }
        }
        Self(known)
    }

    fn operand(&self, tokens: &[Token<'_>], steps: &mut u32) -> Option<i64> {
        match tokens {
            [one] if one.is_name() => match self.0.get(one.text) {
                Some(body) => self.evaluate(body.as_ref()?, steps),
                None => standard(one.text),
            },
            [one] => number(one.text),
            [name, open, ..] if name.text == "BIT" && open.text == "(" => {
                1_i64.checked_shl(self.evaluate(&tokens[1..], steps)?.try_into().ok()?)
            }
            [open, ..] if open.text == "(" => match enclosed(tokens) {
                (inner, []) => self.evaluate(inner, steps),
                (cast, rest) if cast.iter().all(|token| TYPES.contains(&token.text)) => {
                    self.evaluate(rest, steps)
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn evaluate(&self, tokens: &[Token<'_>], steps: &mut u32) -> Option<i64> {
        *steps = steps.checked_sub(1)?;
        let mut depth = 0;
        let outside = |&(_, token): &(usize, &Token<'_>)| {
            depth += i32::from(token.text == "(") - i32::from(token.text == ")");
            depth == 0
        };
        let top: Vec<_> = tokens.iter().enumerate().filter(outside).collect();
        let Some(&(at, operator)) = LEVELS
            .iter()
            .find_map(|level| top.iter().rfind(|(_, token)| level.contains(&token.text)))
        else {
            return self.operand(tokens, steps);
        };
        let left = self.evaluate(&tokens[..at], steps)?;
        let right = self.evaluate(&tokens[at + 1..], steps)?;
        match operator.text {
            "|" => Some(left | right),
            "&" => Some(left & right),
            "<<" => left.checked_mul(2_i64.checked_pow(right.try_into().ok()?)?),
            ">>" => left.checked_shr(right.try_into().ok()?),
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            _ => left.checked_div(right),
        }
    }

    /// The value of an expression, if it has one that fits `T`.
    pub(crate) fn value<T: TryFrom<i64>>(&self, tokens: &[Token<'_>]) -> Option<T> {
        self.evaluate(tokens, &mut { MOST_STEPS })?.try_into().ok()
    }

    pub(crate) fn bytes(&self, expressions: &[&[Token<'_>]]) -> Option<Vec<u8>> {
        expressions.iter().map(|one| self.value(one)).collect()
    }

    /// The bytes of `(uint8_t[]){…}`, `{…}`, `NULL` or a string of `\x` escapes.
    fn array(&self, tokens: &[Token<'_>]) -> Option<Vec<u8>> {
        match tokens {
            [one] if matches!(one.text, "NULL" | "nullptr" | "0") => Some(Vec::new()),
            [one] => {
                let mut digits = one.text.strip_prefix('"')?.strip_suffix('"')?.split("\\x");
                digits.next().filter(|start| start.is_empty())?;
                digits.map(|pair| u8::from_str_radix(pair, 16).ok()).collect()
            }
            [open, ..] if open.text == "{" => self.bytes(&parts(enclosed(tokens).0)),
            [open, ..] if open.text == "(" => {
                let (kind, rest) = enclosed(tokens);
                let is_bytes =
                    kind.iter().any(|token| matches!(token.text, "u8" | "uint8_t" | "char"));
                self.array(Some(rest).filter(|rest| {
                    is_bytes && rest.first().is_some_and(|token| token.text != "(")
                })?)
            }
            _ => None,
        }
    }

    /// The write of `command`, if it is apart, and of the first `length` bytes of `data`.
    pub(crate) fn counted_write(
        &self,
        command: Option<u8>,
        data: &[Token<'_>],
        length: &[Token<'_>],
        warnings: &mut Vec<String>,
    ) -> Option<Item> {
        let bytes = self.array(data)?;
        let count: usize = self.value(length)?;
        let line = data.first()?.line;
        let Some((sent, dropped)) = bytes.split_at_checked(count) else {
            let of_command =
                command.map(|command| format!(" of command {command:02X}")).unwrap_or_default();
            return Some(Item::Todo(format!(
                "the length{of_command} is {count}, which exceeds its {} bytes of data",
                bytes.len()
            )));
        };
        if !dropped.is_empty() && (count, dropped) != (0, &[0]) {
            warnings.push(format!(
                "line {line}: the length is {count}, so {} of the {} bytes of data are not sent",
                dropped.len(),
                bytes.len()
            ));
        }
        Some([command.as_slice(), sent].concat()).filter(|bytes| !bytes.is_empty()).map(Item::Write)
    }
}
