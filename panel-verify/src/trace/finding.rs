//! One row's verdict, from the values measured for it.

use panel_compiler::__internal::model::{Figure, RowId};
use panel_core::__internal::quantity::Kind;

use crate::{Verdict, coverage};

/// One row in one cycle. Values are in the stored steps of `limits.kind`.
#[derive(Clone)]
pub struct Finding {
    /// The row's label.
    pub label: String,
    /// Its events.
    pub events: String,
    /// Its limits.
    pub limits: Figure,
    /// The verdict.
    pub verdict: Verdict,
    /// The value, and how far inside the nearer limit it lies.
    pub measured: Option<(i64, i64)>,
    /// When the two events came.
    pub times: Option<[f64; 2]>,
    /// Why there is no value, or why it settles nothing.
    pub reason: Option<String>,
    /// The row of the spec that it judges.
    pub row: RowId,
    /// Whether the minimum and the maximum are inferred, because the row leaves them open.
    pub inferred: [bool; 2],
    /// The time in the capture that the verdict rests on.
    pub at: Option<f64>,
}

#[allow(clippy::cast_possible_truncation, reason = "the cast saturates, far beyond any limit")]
pub(super) fn whole(value: f64) -> i64 {
    value.round() as i64
}

impl Finding {
    pub(super) fn new(row: RowId, label: &str, events: String, limits: &Figure) -> Self {
        Self {
            label: label.into(),
            events,
            limits: *limits,
            row,
            inferred: [false; 2],
            at: None,
            verdict: Verdict::NotMeasured,
            measured: None,
            times: None,
            reason: None,
        }
    }

    /// Its limits, and in brackets which of them the datasheet does not print.
    pub fn limits_text(&self) -> String {
        match coverage::caveat(Some(&self.limits), self.inferred) {
            Some(caveat) => format!("{} ({caveat})", self.limits),
            None => self.limits.to_string(),
        }
    }

    pub(super) fn why_in_doubt(&self, doubt: i64) -> String {
        let cause = if self.limits.kind == Kind::Voltage { "too noisy" } else { "too coarse" };
        format!("{cause}: the samples leave {} of doubt", self.limits.show(doubt))
    }

    pub(super) fn without_value(mut self, verdict: Verdict, reason: String) -> Self {
        self.verdict = verdict;
        self.reason = Some(reason);
        self
    }

    /// Judges `value`, which may be off by `doubt`, and keeps it if it is the worst so far.
    pub(super) fn consider(
        &mut self,
        value: f64,
        doubt: f64,
        use_max: bool,
        times: Option<[f64; 2]>,
    ) {
        let value = whole(value);
        let doubt = whole(doubt);
        let limits = &self.limits;
        let margins = [
            limits.min.map(|min| value.saturating_sub(min)),
            limits.max.filter(|_| use_max).map(|max| max.saturating_sub(value)),
        ];
        let margin = margins.into_iter().flatten().min().unwrap_or(0);
        // A doubt of a thousandth of the limits is no reason to withhold a pass.
        let scale =
            limits.columns().into_iter().flatten().map(i64::abs).max().unwrap_or(0).max(1_000_000);
        let verdict = match margin {
            _ if margin >= doubt || (margin >= 0 && doubt <= scale / 1000) => Verdict::Passed,
            _ if margin < 0 && margin <= -doubt => Verdict::Failed,
            _ => Verdict::NotMeasured,
        };
        if self.measured.is_none_or(|(_, worst)| (verdict, margin) < (self.verdict, worst)) {
            self.verdict = verdict;
            self.measured = Some((value, margin));
            self.times = times;
            self.at = times.map(|[start, end]| start.max(end));
            self.reason = (verdict == Verdict::NotMeasured).then(|| self.why_in_doubt(doubt));
        }
    }
}
