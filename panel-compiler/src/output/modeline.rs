//! X11 modelines.

use panel_core::{Axis, Mode, Polarity};

use super::account::Account;
use super::{caveats, first_mode, left_over};
use crate::diagnostic::Diagnostic;
use crate::text::{decimal, printable, put};

/// Active, start of sync, end of sync and total, as X11 and Linux count them: for an interlaced
/// mode, the lines of both fields.
pub fn positions(mode: &Mode) -> [[u32; 4]; 2] {
    let running = |axis: &Axis| {
        let start = u32::from(axis.active) + u32::from(axis.front);
        [axis.active.into(), start, start + u32::from(axis.sync), axis.total()]
    };
    let mut down = running(&mode.vertical);
    if mode.interlaced {
        down = down.map(|lines| lines * 2);
        down[3] += 1;
    }
    [running(&mode.horizontal), down]
}

/// One mode as a line of an X11 configuration.
pub fn line(mode: &Mode) -> String {
    let [across, down] = positions(mode);
    let places = (2..9).find(|places| mode.clock.raw() % 10_i64.pow(9 - places) == 0).unwrap_or(9);
    let clock = decimal(mode.clock.raw().into(), 1_000_000_000, places);
    let numbers = [across, down].map(|axis| axis.map(|n| n.to_string()).join(" ")).join("  ");
    let [h, v] = [mode.horizontal, mode.vertical]
        .map(|axis| if axis.polarity == Polarity::Positive { '+' } else { '-' });
    let (mark, flag) = if mode.interlaced { ("i", " Interlace") } else { ("", "") };
    let refresh = decimal(mode.refresh().raw().into(), 1000, 2);
    format!(
        "Modeline \"{}x{}{mark}_{refresh}\" {clock}  {numbers}  {h}HSync {v}VSync{flag}",
        across[0], down[0]
    )
}

pub(super) fn render(account: &mut Account<'_>) -> Result<String, Diagnostic> {
    let model = account.model;
    first_mode(model, "modeline")?;
    account.hold_usable_modes();
    let mut out = format!("# {}\n", printable(&model.name));
    let remarks = account.remark_lines().map(printable);
    for line in
        caveats::assumed(model).into_iter().chain(remarks).chain(left_over::for_file(account))
    {
        put!(out, "# {line}");
    }
    for (_, mode) in model.usable_modes() {
        put!(out, "{}", line(&mode));
    }
    Ok(out)
}
