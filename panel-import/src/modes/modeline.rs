//! X11 modelines, as `cvt` and `gtf` print them or as nine bare numbers.

use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_core::Hertz;

use super::listed::Listed;
use crate::findings::{Form, FoundMode, Place, Unknown};

/// The mode with these running sums: active, sync start, sync end and total, across and then down.
pub(super) fn from_sums(
    form: Form,
    place: Place,
    clock: Hertz,
    sums: [u32; 8],
) -> Result<FoundMode, Unknown> {
    let (across, down) = sums.split_at(4);
    if [across, down].iter().any(|axis| !axis.is_sorted() || axis[3] > 0xFFFF) {
        return Err(Unknown::BadSums);
    }
    let sums = [across, down].map(|axis| [0, 1, 2, 3].map(|i| axis[i].into()));
    let mut mode = FoundMode::from_parts(form, place, clock, sums);
    mode.horizontal.subtract_sums();
    mode.vertical.subtract_sums();
    Ok(mode)
}

fn parse(
    place: Place,
    clock: &str,
    counts: [u32; 8],
    flags: &[&str],
) -> Result<FoundMode, Unknown> {
    let mut polarities = [None; 2];
    let mut is_interlaced = false;
    for flag in flags {
        match flag.replace('−', "-").to_ascii_lowercase().as_str() {
            word @ ("+hsync" | "-hsync") => polarities[0] = Some(word.starts_with('+')),
            word @ ("+vsync" | "-vsync") => polarities[1] = Some(word.starts_with('+')),
            "interlace" => is_interlaced = true,
            _ if flag.starts_with(['(', '#']) => break,
            _ => return Err(Unknown::UnsupportedFlag((*flag).into())),
        }
    }
    let clock = parse_quantity(&format!("{clock} MHz"), Kind::Frequency);
    let clock = Hertz::from_raw(clock.map_err(Unknown::BadQuantity)?);
    let mut mode = from_sums(Form::Modeline, place, clock, counts)?;
    mode.set_polarities(place, polarities);
    if is_interlaced {
        mode.halve_lines()?;
    }
    let pixels = i64::from(counts[3]) * i64::from(counts[7]);
    if pixels > 0 && clock.as_hz() / pixels >= 1000 {
        return Err(Unknown::ClockInKilohertz {
            clock,
            meant: Hertz::from_raw(clock.raw() / 1000),
        });
    }
    Ok(mode)
}

/// What follows the quoted name, if there is one before the figures.
fn after_name(line: &str) -> &str {
    let is_quote = |c: char| matches!(c, '"' | '“' | '”');
    let has_figures = |text: &&str| {
        text.split_whitespace().filter(|word| word.parse::<u32>().is_ok()).count() >= 7
    };
    let mut rests = line.rmatch_indices(is_quote).map(|(at, quote)| &line[at + quote.len()..]);
    // An Xorg log puts the refresh rate straight after the name, as in `"1366x768"x60.0`.
    let rest =
        rests.clone().find(has_figures).or_else(|| rests.next().filter(|_| !has_figures(&line)));
    rest.map_or(line, |rest| rest.trim_start_matches(|c: char| !c.is_whitespace()))
}

/// Nine bare numbers count only with `takes_bare`, since a hex dump may look like them.
pub(super) fn read(place: Place, line: &str, takes_bare: bool) -> Option<Listed> {
    let lower = line.to_ascii_lowercase();
    let command = lower
        .find("--newmode")
        .map(|at| line[at..].split(['&', ';', '|']).next().unwrap_or_default());
    let is_named = command.is_some() || lower.contains("modeline");
    let words = after_name(command.unwrap_or(line)).split_whitespace();
    let mut words: Vec<&str> = words.map(|word| word.trim_matches(['"', '\'', '“', '”'])).collect();
    let is_number = |word: &str| word.bytes().all(|c| c.is_ascii_digit() || c == b'.' || c == b',');
    words.drain(..words.iter().take(2).take_while(|word| is_named && !is_number(word)).count());
    let clock = words
        .first()
        .filter(|word| !word.is_empty() && is_number(word) && (is_named || takes_bare))?;
    // Nobody pads a figure with zeros, but bytes in hex are.
    let is_padded = |word: &&str| {
        word.len() > 1 && word.bytes().all(|c| c.is_ascii_digit()) && word.starts_with('0')
    };
    if !is_named && words.iter().take(9).any(is_padded) {
        return None;
    }
    let counts: Option<Vec<u32>> =
        words.iter().skip(1).take(8).map(|word| word.parse().ok()).collect();
    let counts = counts.and_then(|counts| counts.try_into().ok());
    let mode = match counts.filter(|_| words.get(9).is_none_or(|word| !is_number(word))) {
        Some(counts) => parse(place, clock, counts, &words[9..])
            .map_err(|why| Unknown::WrongModeline { place, cause: why.into() }),
        None if is_named => Err(Unknown::ShortModeline(place)),
        None => return None,
    };
    // Xorg ends a line with the mode's types, as in `(49.3 kHz eP)`.
    let is_preferred = line
        .rsplit_once("kHz")
        .is_some_and(|(_, types)| types.ends_with(')') && types.contains('P'));
    Some(Listed { is_preferred, ..Listed::new(place, mode) })
}
