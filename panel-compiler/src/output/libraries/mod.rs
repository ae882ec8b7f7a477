//! The lists of commands, as the libraries for small displays keep them.

pub(super) mod arduino_gfx;
pub(super) mod esphome;
pub(super) mod flat;
pub(super) mod tft_espi;

use panel_core::commands::dcs;

use super::account::Account;
use super::c_text::heading_lines;
use super::joined::{self, Driver, last_of};
use super::{Format, missing};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::WriteSpec;
use crate::text::{printable, put};

/// The writes of one direction, under the name `init` or `exit`.
type Run = (&'static str, Vec<WriteSpec>);

/// The writes that switch the panel on or, without `up`, off. The wait from the last one to the
/// next signal is added to them, if a write's wait can be that long.
fn run(account: &mut Account<'_>, up: bool, longest_ms: u32) -> Vec<WriteSpec> {
    let driver = Driver {
        longest_gap_us: u32::MAX,
        longest_tail_us: longest_ms.saturating_mul(1000),
        moves_after: if up { &["video", "backlight", "pwm"] } else { &["reset", "vdd"] },
    };
    joined::writes(account, up, driver)
}

/// The writes that switch the panel on, which every form needs.
fn init(
    account: &mut Account<'_>,
    format: Format,
    longest_ms: u32,
) -> Result<Vec<WriteSpec>, Diagnostic> {
    let writes = run(account, true, longest_ms);
    if writes.is_empty() {
        return Err(missing(account.model, format.name(), "`commands init`, or a `chip`"));
    }
    if writes.iter().any(|write| !write.wait_us.is_multiple_of(1000)) {
        account.advise("Waits are rounded up to milliseconds.");
    }
    Ok(writes)
}

/// [`init`], then the writes that switch the panel off, if there are any.
fn both_runs(
    account: &mut Account<'_>,
    format: Format,
    longest_ms: u32,
) -> Result<Vec<Run>, Diagnostic> {
    let mut runs = vec![("init", init(account, format, longest_ms)?)];
    let exit = run(account, false, longest_ms);
    if !exit.is_empty() {
        runs.push(("exit", exit));
    }
    Ok(runs)
}

/// The error of a write that the form cannot hold.
fn refuse(format: Format, write: &WriteSpec, why: &str) -> Diagnostic {
    let message = format!("the `{format}` output cannot hold this write: {why}");
    Diagnostic::new(Check::Schema, write.span, message)
}

/// Warns that the library replaces the list's `address_mode`, and says how to make it keep the
/// order of the colours: the first of `remedies` for `rgb`, and the second for `bgr`.
fn warn_of_rotation(account: &mut Account<'_>, writes: &[WriteSpec], remedies: [&str; 2]) {
    let bits = last_of(writes, &[dcs::ADDRESS_MODE]).and_then(|write| write.data.first());
    // A chip's own list leaves the order alone if it is the one after a reset.
    if bits.is_some() || account.model.chip.is_some() {
        let is_bgr = bits.is_some_and(|bits| bits & dcs::BLUE_FIRST != 0);
        let remedy = remedies[usize::from(is_bgr)];
        account.warn(format!("`setRotation` sends an `address_mode` of its own. {remedy}"));
    }
}

/// `bytes` as C and YAML write them in a list.
fn numbers(bytes: &[u8]) -> Vec<String> {
    bytes.iter().map(|byte| format!("{byte:#04X}")).collect()
}

/// The write's standard name as a comment that starts with `mark`, or nothing.
fn name_comment(write: &WriteSpec, mark: &str) -> String {
    write.name.map(|name| format!(" {mark} {name}")).unwrap_or_default()
}

/// A wait as parts of at most 255 ms.
fn parts_of_255(ms: u32) -> impl Iterator<Item = u32> {
    (0..ms).step_by(255).map(move |done| (ms - done).min(255))
}

/// The opening comment, for a language whose comments start with `#`.
fn hash_heading(account: &Account<'_>) -> String {
    let mut out = String::new();
    for line in heading_lines(account) {
        put!(out, "# {}", printable(&line));
    }
    out
}
