//! `panel compare`

use std::path::Path;

use panel_compiler::__internal::text::printable;
use panel_verify::compare::{Risk, common_ground, compare};
use panel_verify::coverage::by_block;

use crate::batch;
use crate::console::{Outcome, Status, columns, print};

pub(super) fn run(old: &Path, new: &Path) -> Outcome {
    let old = batch::open_spec(old)?;
    let new = batch::open_spec(new)?;
    let old = old.model();
    let new = new.model();
    let comparison = compare(old, new);
    let is_drop_in = comparison.is_drop_in();
    let verdict =
        if is_drop_in { "is a drop-in replacement" } else { "is not a drop-in replacement" };
    let mut text = printable(&format!("{} {verdict} for {}.", new.name, old.name)) + "\n";
    for (risk, title) in [
        (Risk::MayDamage, "May damage"),
        (Risk::NeedsChange, "Needs a change"),
        (Risk::Unknown, "Unknown"),
        (Risk::Harmless, "Harmless"),
    ] {
        let rows: Vec<_> = comparison
            .differences
            .iter()
            .filter(|d| d.risk == risk)
            .map(|d| vec![format!("  {}", d.topic), d.detail.clone()])
            .collect();
        if !rows.is_empty() {
            text = format!("{text}\n{title}\n{}", columns(&rows));
        }
    }
    let shared: Vec<_> = common_ground(old, new)
        .into_iter()
        .map(|(topic, detail)| vec![format!("  {topic}"), detail])
        .collect();
    text = format!("{text}\nLegal for both\n{}", columns(&shared));
    let mut left_out = by_block(&comparison.not_compared);
    // These blocks have no rows that say something of the panel.
    if old.edid_rows.is_some() || new.edid_rows.is_some() {
        left_out.push(("edid".into(), "every field".into()));
    }
    if !old.errata.is_empty() || !new.errata.is_empty() {
        left_out.push(("errata".into(), "every row".into()));
    }
    left_out
        .push(("the rest".into(), "whatever neither spec gives, such as mounting holes".into()));
    let left_out: Vec<_> =
        left_out.into_iter().map(|(block, rows)| vec![format!("  {block}"), rows]).collect();
    text = format!("{text}\nNot compared\n{}", columns(&left_out));
    for model in [old, new].into_iter().filter(|model| !model.assumed.is_empty()) {
        text = format!(
            "{text}\n{}\n",
            printable(&format!("Assumed for {}: {}", model.name, model.assumed.join(", ")))
        );
    }
    print(text).map(|()| if is_drop_in { Status::Fine } else { Status::WrongInput })
}
