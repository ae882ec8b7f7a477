//! In each column of the timing table, the parts add up to the whole.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::{Block, COLUMNS, Figure, Model};

/// Reports each column in which `whole` is not `active` plus `parts`.
fn compare(
    model: &Model,
    axis: &str,
    whole: &str,
    active: i64,
    parts: &[&str],
    found: &mut Vec<Diagnostic>,
) {
    let table = &model.timing_table;
    let rows: Option<Vec<&Figure>> = parts.iter().map(|part| table.part(axis, part)).collect();
    let (Some(figure), Some(rows)) = (table.part(axis, whole), rows) else { return };
    // A per-link table is reported in the figures it is written in.
    let share = if table.per_link && axis == "h" { model.interface.links.into() } else { 1 };
    for (column, name) in COLUMNS.iter().enumerate() {
        let terms: Option<Vec<_>> = (active > 0)
            .then_some(Some(active))
            .into_iter()
            .chain(rows.iter().map(|row| row.columns()[column]))
            .collect();
        let (Some(printed), Some(terms)) = (figure.columns()[column], terms) else { continue };
        let sum: i64 = terms.iter().sum();
        if sum != printed {
            let sync = table.part(axis, "sync").and_then(|row| row.columns()[column]);
            let help = if parts.contains(&"sync") && sync == Some(sum - printed) {
                "the excess is the sync pulse; if the back porch counts it, add \
                 `sync_in_back_porch`"
            } else if table.sync_in_back_porch && parts.len() > 1 && sync == Some(printed - sum) {
                "the sync pulse is missing; if the back porch does not count it, remove \
                 `sync_in_back_porch`"
            } else {
                ""
            };
            let printed = printed / share;
            let sum = sum / share;
            let terms: Vec<_> = terms.iter().map(|term| (term / share).to_string()).collect();
            let message = format!(
                "the {name} `{axis}_{whole}` is {printed}, and its parts add up to {} = {sum}",
                terms.join(" + ")
            );
            let error = rows
                .iter()
                .fold(Diagnostic::new(Check::PeriodSum, figure.span, message), |error, row| {
                    error.label(row.span, "")
                });
            found.push(
                error
                    .help(help)
                    .finding(format!("{axis}_{whole}.{name}"), format!("{printed} vs {sum}")),
            );
        }
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let table = &model.timing_table;
    let porches: &[_] =
        if table.sync_in_back_porch { &["front", "back"] } else { &["front", "sync", "back"] };
    for (axis, limits) in [("h", &model.timing.horizontal), ("v", &model.timing.vertical)] {
        let active = i64::from(limits.active);
        if active == 0 || !model.is_whole(Block::Interface) {
            continue;
        }
        if let Some(row) = table.part(axis, "active")
            && let Some(stated) = row.nominal().filter(|stated| *stated != active)
        {
            let error = Diagnostic::new(
                Check::PeriodSum,
                row.span,
                format!(
                    "`{axis}_active` makes {stated} for the whole panel, and the resolution has \
                     {active}"
                ),
            );
            found.push(
                error
                    .help("if the table is for one LVDS link, add `per_link`")
                    .finding(format!("{axis}_active"), format!("{stated} vs {active}")),
            );
        }
        compare(model, axis, "blanking", 0, porches, found);
        compare(
            model,
            axis,
            "period",
            active,
            if table.part(axis, "blanking").is_some() { &["blanking"] } else { porches },
            found,
        );
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings, helps, underlined};

    #[test]
    fn judges_each_column_that_is_complete() {
        assert_eq!(findings("timing { v_period 490 / 525 / 600; v_blanking 10 / 45 / - }"), NONE);
        assert_eq!(
            findings("timing { v_period 490 / 525 / 600; v_blanking 8 / 45 / 121 }"),
            ["period-sum v_period.min = 490 vs 488", "period-sum v_period.max = 600 vs 601"]
        );
    }

    #[test]
    fn sync_counts_once() {
        let rows = "h_period 1056; h_front 210; h_sync 20; h_back 46";
        assert_eq!(findings(&format!("timing {{ {rows}; sync_in_back_porch }}")), NONE);
        assert_eq!(
            findings(&format!("timing {{ {rows} }}")),
            ["period-sum h_period.typ = 1056 vs 1076"]
        );
        assert_eq!(
            findings(&format!("timing {{ {rows}; h_blanking 256 }}")),
            ["period-sum h_blanking.typ = 256 vs 276"]
        );
    }

    #[test]
    fn a_sum_that_is_off_by_the_sync_pulse_offers_the_row_for_that() {
        let with = |rows: &str| {
            helps(&format!("timing {{ h_period 1056; h_front 210; h_sync 20; {rows} }}")).remove(0)
        };
        assert!(with("h_back 46").ends_with("add `sync_in_back_porch`"));
        assert!(with("h_back 26; sync_in_back_porch").ends_with("remove `sync_in_back_porch`"));
        assert_eq!(with("h_back 47"), "");
    }

    #[test]
    fn a_per_link_table_must_say_so() {
        let with = |rows: &str| {
            findings(&format!("interface lvds {{ links 2 }}; timing {{ h_active 400; {rows} }}"))
        };
        assert_eq!(with("per_link; h_period 528; h_blanking 128"), NONE);
        assert_eq!(
            with("per_link; h_period 528; h_blanking 127"),
            ["period-sum h_period.typ = 528 vs 527"]
        );
        assert_eq!(with(""), ["period-sum h_active = 400 vs 800"]);
    }

    #[test]
    fn shows_the_sum_as_the_table_writes_it() {
        let with = |rows: &str| {
            underlined(&format!("interface lvds {{ links 2 }}; timing {{ {rows} }}")).remove(0)
        };
        assert!(
            with("per_link; h_period 528; h_blanking 127").starts_with(
                "the typ `h_period` is 528, and its parts add up to 400 + 127 = 527 |"
            )
        );
        assert!(
            with("per_link; v_blanking 44; v_front 22; v_sync 10; v_back 13")
                .contains("is 44, and its parts add up to 22 + 10 + 13 = 45 |")
        );
        assert!(with("h_period 1056; h_blanking 254").contains("800 + 254 = 1054 |"));
        // Without the number of links, a per-link table cannot be judged.
        assert_eq!(
            findings("interface lvds { links 3 }; timing { per_link; h_active 400 }").len(),
            1
        );
    }
}
