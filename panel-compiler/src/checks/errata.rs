//! An erratum accepts exactly one finding, for as long as its value stays the same.

use std::collections::BTreeMap;

use crate::diagnostic::{Check, Diagnostic, PLACEHOLDER_REASON};
use crate::model::Model;

/// A value without what differs between ways of typing it: spaces, case, dashes and trailing zeros.
pub fn normal(value: &str) -> String {
    let mut out = String::new();
    let mut in_fraction = false;
    for c in value.chars().chain([' ']) {
        if in_fraction && !c.is_ascii_digit() {
            out.truncate(out.trim_end_matches('0').trim_end_matches('.').len());
        }
        in_fraction = c == '.' || (in_fraction && c.is_ascii_digit());
        match c {
            '−' | '–' | '—' | '‑' => out.push('-'),
            'µ' | 'μ' => out.push('u'),
            '℃' => out.push('c'),
            '×' => out.push('x'),
            '°' | 'º' | '+' | '"' | '“' | '”' | '„' => {}
            _ if c.is_whitespace() => {}
            _ => out.push(c.to_ascii_lowercase()),
        }
    }
    out
}

fn placeholders(model: &Model, found: &mut Vec<Diagnostic>) {
    for erratum in &model.errata {
        if erratum.reason.trim_matches([' ', '.']).eq_ignore_ascii_case(PLACEHOLDER_REASON) {
            let message = "this erratum's reason is still the placeholder";
            let help = "say why the finding does no harm; if you cannot, remove the erratum and \
                correct the rows";
            found.push(
                Diagnostic::new(Check::Schema, erratum.span, message).help(help).since_format(3),
            );
        }
    }
}

pub(super) fn apply(model: &Model, found: &mut Vec<Diagnostic>) {
    placeholders(model, found);
    let mut by_subject: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (i, erratum) in model.errata.iter().enumerate() {
        by_subject
            .entry((erratum.check, erratum.subject.as_str()))
            .or_default()
            .push((i, normal(&erratum.value)));
    }
    let mut used = vec![false; model.errata.len()];
    let mut now = BTreeMap::new();
    found.retain(|diagnostic| {
        let Some((subject, value)) = diagnostic.finding.as_deref() else { return true };
        let Some(candidates) = by_subject.get(&(diagnostic.check, subject.as_str())) else {
            return true;
        };
        let wanted = normal(value);
        let mut accepted = false;
        for (i, value_there) in candidates {
            if *value_there == wanted {
                used[*i] = true;
                accepted = true;
            } else {
                now.insert(*i, value.clone());
            }
        }
        !accepted
    });
    // A row that could not be read may be the very one an erratum is about.
    if model.is_incomplete() {
        return;
    }
    for (i, erratum) in model.errata.iter().enumerate().filter(|(i, _)| !used[*i]) {
        // Only `check --datasheet` has the findings that these accept.
        if erratum.check == Check::Datasheet {
            continue;
        }
        let error = Diagnostic::new(
            Check::Schema,
            erratum.span,
            format!("this erratum matches no finding of `{}`", erratum.check.name()),
        );
        found.push(error.help(match now.get(&i) {
            Some(value) => format!(
                "the value is now {value}; check the rows against the datasheet, then update or \
                 remove the erratum"
            ),
            None => "remove it".into(),
        }));
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{MODE, NONE, findings, in_format};

    const TABLE: &str = "timing { v_period 525; v_blanking 44 };";
    const UNMATCHED: &str = "schema: this erratum matches no finding of `period-sum`";

    #[test]
    fn accepts_only_the_value_it_names() {
        let with = |value: &str| {
            findings(&format!("{TABLE}errata {{ period-sum v_period.typ = {value} \"why\" }}"))
        };
        assert_eq!(with("525 vs 524"), NONE);
        assert_eq!(with("525.0  VS 524"), NONE);
        assert_eq!(with("525 vs 523"), ["period-sum v_period.typ = 525 vs 524", UNMATCHED]);
        assert_eq!(with("5250 vs 524").len(), 2);
    }

    #[test]
    fn is_an_error_without_a_finding_or_a_reason() {
        assert_eq!(
            findings("errata { period-sum v_period.typ = 525 vs 524 \"why\" }"),
            [UNMATCHED]
        );
        assert_eq!(findings("errata { pins a = 1 \" \" }"), ["schema: an erratum needs a reason"]);
        assert_eq!(
            findings("errata { power-sequence a = 1 \"why\" }"),
            ["schema: an erratum cannot accept `power-sequence`"]
        );
    }

    #[test]
    fn the_offered_reason_is_none() {
        let rows = format!(
            "{MODE}{TABLE}errata {{ period-sum v_period.typ = 525 vs 524 \"Why it is safe.\" }}"
        );
        assert_eq!(in_format(2, &rows), NONE);
        assert_eq!(in_format(3, &rows), ["schema: this erratum's reason is still the placeholder"]);
    }

    #[test]
    fn spelling_does_not_matter() {
        assert_eq!(
            super::normal("−20.50 ℃ vs +1.0 µs “A×B”"),
            super::normal("-20.5 °C vs 1 us \"AxB\"")
        );
        assert_ne!(super::normal("10 V"), super::normal("1 V"));
        assert_ne!(super::normal("-1 V"), super::normal("1 V"));
    }
}
