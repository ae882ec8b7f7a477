//! `esp_lcd_rgb_timing_t` of ESP-IDF's `esp_lcd_panel_rgb.h`, in an initializer, a macro or a run
//! of assignments.

use panel_compiler::__internal::text::put;
use panel_core::{ClockEdge, Mode};

use super::listed::Listed;
use super::parts::{is_high, named_parts};
use crate::c::constants::Constants;
use crate::c::fields::Fields;
use crate::c::tokens::{self, Token};
use crate::findings::{Form, FoundMode, MAX_MODES, Names, Place, Reading};

const NAMES: Names = Names {
    clock: "pclk_hz",
    horizontal: ["h_res", "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"],
    vertical: ["v_res", "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"],
};
const TELLING_FIELD: &str = NAMES.horizontal[2];

/// `tokens` with each macro that holds a timing opened up.
fn with_macros<'a>(tokens: &[Token<'a>]) -> Vec<Token<'a>> {
    let open = |token: &Token<'a>| {
        if !token.is_directive() || !token.text.contains(TELLING_FIELD) {
            return vec![*token];
        }
        let inside = tokens::read(&token.text[1..]).into_iter();
        inside.map(|inner| Token { line: token.line + inner.line - 1, ..inner }).collect()
    };
    tokens.iter().flat_map(open).collect()
}

/// What the innermost braces around each timing enclose.
fn scopes<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut found = Vec::new();
    // Where each open scope starts, and whether it sets the field.
    let mut open = vec![(0, false)];
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "{" => open.push((at + 1, false)),
            "}" if open.len() > 1 => {
                if let Some((start, true)) = open.pop() {
                    found.push(&tokens[start..at]);
                }
            }
            TELLING_FIELD if tokens.get(at + 1).is_some_and(|next| next.text == "=") => {
                if let Some((_, sets)) = open.last_mut() {
                    *sets = true;
                }
            }
            _ => {}
        }
    }
    found.extend(open.into_iter().filter(|(_, sets)| *sets).map(|(start, _)| &tokens[start..]));
    found.truncate(MAX_MODES + 1);
    found
}

fn parse(scope: &[Token<'_>], constants: &Constants<'_>) -> Option<Listed> {
    let fields = Fields::new(scope);
    let place: Place = fields.get("h_res")?.place;
    let mut mode =
        FoundMode::from_fields(Form::EspIdf, place, &NAMES, |name| fields.number(name, constants));
    let flag = |name: &str| {
        fields.number(name, constants).unwrap_or(Reading::at(place, 0)).map(|value| value != 0)
    };
    mode.horizontal.positive = Some(flag("hsync_idle_low"));
    mode.vertical.positive = Some(flag("vsync_idle_low"));
    mode.de_active_low = Some(flag("de_idle_high"));
    // The flag names the edge on which data is clocked out.
    mode.clock_edge = Some(
        flag("pclk_active_neg").map(|is| if is { ClockEdge::Rising } else { ClockEdge::Falling }),
    );
    Some(Listed::new(place, Ok(mode)))
}

pub(super) fn read(text: &str) -> Vec<Listed> {
    if !text.contains(TELLING_FIELD) {
        return Vec::new();
    }
    let plain = tokens::read(text);
    let constants = Constants::new(&plain);
    scopes(&with_macros(&plain)).into_iter().filter_map(|scope| parse(scope, &constants)).collect()
}

pub(crate) fn write(mode: &Mode) -> String {
    let mut out = format!(".pclk_hz = {},\n", mode.clock.as_hz());
    for (name, value) in named_parts(&NAMES, mode) {
        put!(out, ".{name} = {value},");
    }
    for (letter, axis) in [('h', mode.horizontal), ('v', mode.vertical)] {
        put!(out, ".flags.{letter}sync_idle_low = {},", u8::from(is_high(&axis)));
    }
    out
}
