//! What a fitted mode does not promise.

use panel_compiler::__internal::model::{Block, InterfaceKind, Model, RowKind, SpecRow};
use panel_core::{Hertz, Mode};

/// A refresh rate counts as reached within one part in this many.
const CLOSE_ENOUGH: u64 = 100;

fn named(rows: &[&SpecRow]) -> String {
    rows.iter().map(|row| row.id.to_string()).collect::<Vec<_>>().join(", ")
}

/// What someone who asked for `refresh` should know of `mode`.
pub fn remarks(model: &Model, refresh: Option<Hertz>, mode: Mode) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(wanted) = refresh
        && mode.refresh().raw().abs_diff(wanted.raw()) > wanted.raw().unsigned_abs() / CLOSE_ENOUGH
    {
        remarks.push(format!(
            "{wanted} is out of reach; the nearest legal mode has {}",
            mode.refresh()
        ));
    }
    let rows = model.rows();
    let about_video = || {
        rows.iter()
            .filter(|row| matches!(row.id.block, Block::Timing | Block::Interface | Block::Mode))
    };
    let in_words: Vec<&SpecRow> =
        about_video().filter(|row| matches!(row.kind, RowKind::Other | RowKind::Note)).collect();
    if !in_words.is_empty() {
        remarks.push(format!(
            "not checked, because only a person can judge them: {}",
            named(&in_words)
        ));
    }
    let interface = &model.interface;
    let lacks_rate = match model.kind {
        Some(InterfaceKind::Dsi) => {
            interface.lane_rate.max.or(interface.lane_rate.typ).is_none()
                || interface.pixels.is_none()
                || interface.lanes.is_none()
        }
        Some(InterfaceKind::Edp) => interface.link_rate.is_none() || interface.lanes.is_none(),
        _ => false,
    };
    if lacks_rate {
        remarks.push("not checked: whether the lanes carry the mode, since the spec lacks their number, rate or pixel format".into());
    }
    let assumed: Vec<&SpecRow> = about_video().filter(|row| model.is_assumed(&row.id)).collect();
    if !assumed.is_empty() {
        remarks.push(format!("the mode rests on assumed rows: {}", named(&assumed)));
    }
    remarks
}
