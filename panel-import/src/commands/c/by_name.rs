//! What names mean in any language: makers call a function or a pin in Python what they do in C.

use super::pins::Pin;
use super::roles::{self, Role, Sender};
use crate::commands::names::words;

/// What a function does, as far as its name tells.
#[derive(Clone, Copy)]
pub(in crate::commands) enum Purpose {
    Command,
    Data,
    Wait { unit_us: u64 },
    SetPin,
}

/// What one of a panel's pins is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::commands) enum Line {
    Reset,
    DataOrCommand,
    ChipSelect,
    Backlight,
}

pub(in crate::commands) fn purpose(name: &str) -> Option<Purpose> {
    match roles::of(name)? {
        Role::Send(Sender::Command) => Some(Purpose::Command),
        Role::Send(Sender::Data) => Some(Purpose::Data),
        Role::Wait { unit_us, at: 0 } => Some(Purpose::Wait { unit_us }),
        Role::SetPin { level: None, is_inverted: false } => Some(Purpose::SetPin),
        _ => None,
    }
}

/// The pin that a variable's name stands for, if it names nothing else.
pub(in crate::commands) fn line(name: &str) -> Option<Line> {
    let mut words = words(name);
    words.retain(|word| !["pin", "gpio", "lcd", "tft", "disp", "display"].contains(&word.as_str()));
    let [word] = &words[..] else { return None };
    Some(match Pin::of_word(word)? {
        Pin::Reset => Line::Reset,
        Pin::DataOrCommand => Line::DataOrCommand,
        Pin::ChipSelect => Line::ChipSelect,
        Pin::Backlight => Line::Backlight,
    })
}
