//! Operating ranges lie inside the absolute maximum ratings.

use crate::diagnostic::{Check, Diagnostic};
use crate::model::Model;

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    for (block, key, row) in model.figures() {
        let Some(rating) = model.rating(block, key) else { continue };
        let below = row.smallest().zip(rating.min).filter(|(own, limit)| own < limit);
        let above = row.largest().zip(rating.max).filter(|(own, limit)| own > limit);
        for (side, beyond) in [("min", below), ("max", above)] {
            let Some((own, limit)) = beyond.map(|(own, limit)| (row.show(own), row.show(limit)))
            else {
                continue;
            };
            let error = Diagnostic::new(
                Check::AbsoluteMaximum,
                row.span,
                format!("`{key}` reaches {own}, beyond its absolute {side}imum of {limit}"),
            );
            found.push(
                error
                    .label(rating.span, "the rating")
                    .finding(format!("{key}.{side}"), format!("{own} vs {limit}")),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{NONE, findings};

    #[test]
    fn each_end_is_judged() {
        let with = |rows: &str| {
            findings(&format!(
                "absolute_maximum {{ vdd -0.3/-/4 V; logic -/-/4 V; rail vgl -12/-/0.3 V }}; electrical {{ {rows} }}"
            ))
        };
        assert_eq!(with("vdd -0.3 / - / 4 V; rail vgl -12 V"), NONE);
        assert_eq!(with("vdd 5 V"), ["absolute-maximum vdd.max = 5 V vs 4 V"]);
        assert_eq!(
            with("logic_high 2 / - / 5.5 V"),
            ["absolute-maximum logic_high.max = 5.5 V vs 4 V"]
        );
        assert_eq!(with("rail vgl -13 / - / -6 V"), ["absolute-maximum vgl.min = -13 V vs -12 V"]);
    }
}
