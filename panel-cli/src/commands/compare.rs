//! `panel compare`

use std::path::Path;

use panel_compiler::__internal::text::printable;
use panel_verify::compare::{NOT_COMPARED, Risk, common_ground, differences};

use crate::batch;
use crate::console::{Outcome, Status, columns, print};

pub(super) fn run(old: &Path, new: &Path) -> Outcome {
    let old = batch::open_spec(old)?;
    let new = batch::open_spec(new)?;
    let old = old.model();
    let new = new.model();
    let found = differences(old, new).0;
    let is_drop_in = found.iter().all(|difference| difference.risk == Risk::Harmless);
    let verdict =
        if is_drop_in { "is a drop-in replacement" } else { "is not a drop-in replacement" };
    let mut text = printable(&format!("{} {verdict} for {}.", new.name, old.name)) + "\n";
    for (risk, title) in [
        (Risk::MayDamage, "May damage"),
        (Risk::NeedsChange, "Needs a change"),
        (Risk::Unknown, "Unknown"),
        (Risk::Harmless, "Harmless"),
    ] {
        let rows: Vec<_> = found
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
    text = format!("{text}\nLegal for both\n{}\nNot compared: {NOT_COMPARED}.\n", columns(&shared));
    for model in [old, new].into_iter().filter(|model| !model.assumed.is_empty()) {
        text = format!(
            "{text}\n{}\n",
            printable(&format!("Assumed for {}: {}", model.name, model.assumed.join(", ")))
        );
    }
    print(text).map(|()| if is_drop_in { Status::Fine } else { Status::WrongInput })
}
