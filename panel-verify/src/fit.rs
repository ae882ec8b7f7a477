//! What a fitted mode does not promise.

use panel_compiler::__internal::model::{Block, Figure, InterfaceKind, Model, RowKind, SpecRow};
use panel_core::{Hertz, Mode};

/// A refresh rate counts as reached within one part in this many.
const CLOSE_ENOUGH: u64 = 100;

fn named(rows: &[&SpecRow]) -> String {
    rows.iter().map(|row| row.id.to_string()).collect::<Vec<_>>().join(", ")
}

/// The parts of `mode` that differ from a row which has a typical value and no limits.
fn untypical_parts(model: &Model, mode: Mode) -> Vec<String> {
    let mut parts = Vec::new();
    for (letter, axis) in [("h", mode.horizontal), ("v", mode.vertical)] {
        let [front, sync, back] = [axis.front, axis.sync, axis.back].map(i64::from);
        let printed_back = if model.timing.sync_in_back_porch { back + sync } else { back };
        for (part, value) in
            [("front", front), ("sync", sync), ("back", printed_back), ("start", sync + back)]
        {
            if let Some([None, Some(typical), None]) =
                model.timing_table.part(letter, part).map(Figure::columns)
                && value != typical
            {
                parts.push(format!("{letter}_{part} is {value}, typically {typical}"));
            }
        }
    }
    parts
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
    let untypical = untypical_parts(model, mode);
    if !untypical.is_empty() {
        remarks.push(format!(
            "not checked, because the spec gives only a typical value: {}",
            untypical.join(", ")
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

#[cfg(test)]
mod tests {
    use panel_compiler::Spec;
    use panel_core::Hertz;

    use super::remarks;

    #[test]
    fn what_a_mode_does_not_promise_is_named() {
        let text = "model \"A\"\ntiming {\nh_start 46\nother skew 2 ns\n}\nmode a {\n\
                    clock 33.264 MHz\nhorizontal 800 front 210 sync 20 back 26\n\
                    vertical 480 front 22 sync 10 back 13\n}";
        let spec = Spec::compile("a", text.as_bytes()).unwrap();
        let (_, mut mode) = spec.model().usable_modes().next().unwrap();
        let at_60 = remarks(spec.model(), Some(Hertz::hz(60)), mode);
        assert_eq!(at_60, ["not checked, because only a person can judge them: timing.skew"]);
        mode.horizontal.back += 1;
        let at_61 = remarks(spec.model(), Some(Hertz::hz(61)), mode);
        assert!(at_61[0].starts_with("61 Hz is out of reach"), "{at_61:?}");
        assert!(at_61[1].ends_with("h_start is 47, typically 46"), "{at_61:?}");
    }
}
