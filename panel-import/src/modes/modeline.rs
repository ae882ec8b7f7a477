//! X11 modelines, as `cvt` and `gtf` print them or as nine bare numbers.

use panel_compiler::__internal::syntax::parse_quantity;
use panel_core::__internal::quantity::Kind;
use panel_core::Hertz;
use panel_core::edid::Detailed;

use crate::findings::{FoundMode, Located};

fn parse(clock: &str, counts: [u32; 8], flags: &[&str]) -> Result<FoundMode, String> {
    let mut shape = Detailed::default();
    for flag in flags {
        match flag.replace('−', "-").to_ascii_lowercase().as_str() {
            "+hsync" => shape.horizontal.positive = true,
            "+vsync" => shape.vertical.positive = true,
            "interlace" => shape.interlaced = true,
            "-hsync" | "-vsync" => {}
            _ if flag.starts_with(['(', '#']) => break,
            _ => return Err(format!("the flag `{flag}` has no place in a spec")),
        }
    }
    let fields = 1 + u32::from(shape.interlaced);
    for (axis, counts, share) in
        [(&mut shape.horizontal, &counts[..4], 1), (&mut shape.vertical, &counts[4..], fields)]
    {
        if !counts.is_sorted() || counts[3] > 0xFFFF {
            return Err(
                "its active, sync start, sync end and total must rise in that order, up to 65535"
                    .into(),
            );
        }
        if counts[..3].iter().any(|count| count % share != 0) || (share == 2 && counts[3] % 2 == 0)
        {
            return Err(
                "an interlaced mode needs an odd total of lines, and even figures before it".into(),
            );
        }
        let [active, start, end, total] = [0, 1, 2, 3].map(|i| counts[i] / share);
        axis.active = active;
        axis.front = start - active;
        axis.sync = end - start;
        axis.blanking = total - active;
    }
    let clock = Hertz::from_raw(parse_quantity(&format!("{clock} MHz"), Kind::Frequency)?);
    let pixels = i64::from(counts[3]) * i64::from(counts[7]);
    if pixels > 0 && clock.as_hz() / pixels >= 1000 {
        let as_khz = Hertz::from_raw(clock.raw() / 1000);
        return Err(format!(
            "a modeline's clock is in MHz, and {clock} gives over 1000 frames a second; if it is in kHz, write it as {as_khz}, without the unit"
        ));
    }
    Ok(FoundMode { clock, shape })
}

pub(crate) fn read(text: &str) -> Result<Vec<Located<FoundMode>>, String> {
    let mut modes = Vec::new();
    for (number, line) in (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.len() < 400 && !line.trim_start().starts_with('#'))
    {
        // An Xorg log puts the refresh rate straight after the name, as in `"1366x768"x60.0`.
        let after_name = line
            .rsplit_once(['"', '”'])
            .map(|(_, rest)| rest.trim_start_matches(|c: char| !c.is_whitespace()));
        let mut words: Vec<_> = after_name.unwrap_or(line).split_whitespace().collect();
        let is_named = line.to_ascii_lowercase().contains("modeline");
        let is_number =
            |word: &str| word.bytes().all(|c| c.is_ascii_digit() || c == b'.' || c == b',');
        words.drain(..words.iter().take(2).take_while(|word| is_named && !is_number(word)).count());
        let counts: Option<Vec<u32>> =
            words.iter().skip(1).take(8).map(|word| word.parse().ok()).collect();
        match counts
            .and_then(|counts| counts.try_into().ok())
            .filter(|_| is_number(words[0]) && words.get(9).is_none_or(|word| !is_number(word)))
        {
            Some(counts) => modes.push(
                parse(words[0], counts, &words[9..])
                    .map(|mode| Located::in_line(number, mode))
                    .map_err(|why| format!("the modeline in line {number} is wrong: {why}"))?,
            ),
            None if is_named && words.first().is_some_and(|word| is_number(word)) => {
                return Err(format!(
                    "the modeline in line {number} needs a clock and eight whole numbers"
                ));
            }
            None => {}
        }
        if modes.len() > 256 {
            return Err("the file holds more than 256 modelines".into());
        }
    }
    Ok(modes)
}
