//! Whether the old panel's video suits the new one.

use panel_compiler::__internal::model::{Figure, Model};
use panel_core::__internal::quantity::Kind;

use super::list::{List, Risk, excess};

const TIMING_KEYS: [&str; 15] = [
    "clock",
    "refresh",
    "h_period",
    "h_blanking",
    "h_front",
    "h_sync",
    "h_back",
    "v_period",
    "v_blanking",
    "v_front",
    "v_sync",
    "v_back",
    "h_start",
    "v_start",
    "frame_pixels",
];

/// The limits of a row of the timing table. A rate has some even without a row.
fn limits(model: &Model, key: &str) -> Option<Figure> {
    let ends = model.enforced_timing(key)?;
    let kind = if key.contains('_') { Kind::Integer } else { Kind::Frequency };
    match model.timing_table.get(key) {
        Some(row) => Some(row.between(ends)),
        None if ends == [None; 2] => None,
        None => Some(Figure::new([None; 3], kind).between(ends)),
    }
}

fn timing(list: &mut List, sides @ [old, new]: [&Model; 2]) {
    let resolution = sides.map(|model| {
        Some(format!("{} x {}", model.timing.horizontal.active, model.timing.vertical.active))
    });
    if resolution[0] != resolution[1] {
        return list.same("resolution", resolution, Risk::NeedsChange, true);
    }
    for (spec, mode) in old.usable_modes() {
        let is_shared = || new.usable_modes().any(|(_, other)| other == mode);
        if let Err(violation) = new.timing.check(mode)
            && (old.timing.check(mode).is_ok() || !is_shared())
        {
            list.add(Risk::NeedsChange, &format!("mode {}", spec.name), violation.to_string());
        }
    }
    for key in TIMING_KEYS {
        let [was, is] = sides.map(|model| limits(model, key));
        list.figures(key, [was.as_ref(), is.as_ref()], |old, new| {
            excess(old, new, Risk::NeedsChange)
        });
    }
    let back_porch = sides.map(|model| {
        Some(if model.timing.sync_in_back_porch { "with sync" } else { "without sync" }.into())
    });
    list.same("back porch rows", back_porch, Risk::Unknown, false);
}

pub(super) fn compare(list: &mut List, sides @ [old, new]: [&Model; 2]) {
    timing(list, sides);
    let risk = if old.kind == new.kind { Risk::NeedsChange } else { Risk::MayDamage };
    list.same("interface", sides.map(Model::interface_text), risk, true);
    let word = |value: &dyn std::fmt::Debug| format!("{value:?}").to_ascii_lowercase();
    let facts = |model: &Model| {
        let interface = &model.interface;
        [
            ("lanes", interface.lanes.map(|lanes| lanes.to_string())),
            ("color_depth", model.depth().map(|bits| bits.to_string())),
            ("sync", interface.sync.map(|sync| word(&sync))),
            ("clock_edge", interface.clock_edge.map(|edge| word(&edge))),
            ("de", Some(if interface.de_active_low { "negative" } else { "positive" }.into())),
        ]
    };
    for ((topic, was), (_, is)) in facts(old).into_iter().zip(facts(new)) {
        list.same(topic, [was, is], Risk::NeedsChange, false);
    }
    let area = sides
        .map(|model| model.image_size_mm().map(|[width, height]| format!("{width} x {height} mm")));
    let is_close = old
        .image_size()
        .zip(new.image_size())
        .is_some_and(|(a, b)| a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1_000_000));
    list.same(
        "active area",
        area,
        if is_close { Risk::Harmless } else { Risk::NeedsChange },
        false,
    );
}
