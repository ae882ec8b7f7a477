//! Whether the old panel's video suits the new one.

use panel_compiler::__internal::model::{Block, Figure, Model, RowId};
use panel_compiler::__internal::output::modeline;
use panel_core::__internal::quantity::Kind;
use panel_core::{Axis, Mode, SyncMode};

use super::list::{List, Outcome, Risk, change, excess};

/// The limits that a mode must keep. They may come from other rows than that of the same name.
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

/// Why `new` may not take `mode`, which it does not list, although its limits allow it.
fn doubt(mode: Mode, listed: Mode, new: &Model) -> Option<&'static str> {
    let axes = [("h_", mode.horizontal, listed.horizontal), ("v_", mode.vertical, listed.vertical)];
    let porches = |axis: Axis| [axis.front, axis.sync, axis.back];
    for (prefix, was, is) in axes {
        let has_limits = new.timing_table.rows.iter().any(|(key, row)| {
            key.starts_with(prefix) && !key.ends_with("active") && row.min.or(row.max).is_some()
        });
        if porches(was) != porches(is) && !has_limits {
            return Some("the porches differ, and the new spec gives no limits for them");
        }
        if was.polarity != is.polarity && new.sync_mode() != Some(SyncMode::De) {
            return Some("a sync pulse has the other polarity, and the new panel may read it");
        }
    }
    (mode.interlaced != listed.interlaced).then_some("only one of the modes is interlaced")
}

fn modes(list: &mut List<'_>, [old, new]: [&Model; 2]) {
    let named = |model: &Model, name: &str| {
        model.usable_modes().find(|(spec, _)| spec.name == name).map(|(_, mode)| mode)
    };
    for (spec, mode) in old.usable_modes() {
        let topic = format!("mode {}", spec.name);
        let is_shared = new.usable_modes().any(|(_, other)| other == mode);
        let namesake = named(new, &spec.name);
        let listed = namesake.or(new.usable_modes().next().map(|(_, mode)| mode));
        let doubt = listed.filter(|_| !is_shared).and_then(|listed| doubt(mode, listed, new));
        list.about(Block::Mode, &[&spec.name], |list| match (new.timing.check(mode), doubt) {
            (Err(violation), _) if old.timing.check(mode).is_ok() || !is_shared => {
                list.add(Risk::NeedsChange, &topic, violation.to_string());
            }
            (_, Some(doubt)) => list.add(Risk::Unknown, &topic, doubt.into()),
            _ if namesake != Some(mode) => {
                let [was, is] = [Some(mode), namesake].map(|mode| Some(modeline::line(&mode?)));
                list.add(Risk::Harmless, &topic, change(was, is));
            }
            _ => {}
        });
    }
    // The board never sends a mode that only the new panel has.
    for (spec, _) in new.usable_modes().filter(|(spec, _)| named(old, &spec.name).is_none()) {
        list.settle(RowId::new(Block::Mode, &spec.name), Outcome::Equivalent);
    }
}

fn timing(list: &mut List<'_>, sides: [&Model; 2]) {
    let resolution = sides.map(|model| {
        Some(format!("{} x {}", model.timing.horizontal.active, model.timing.vertical.active))
    });
    let is_same_size = resolution[0] == resolution[1];
    let rows =
        [(Block::General, "resolution"), (Block::Timing, "h_active"), (Block::Timing, "v_active")];
    list.about_rows(rows.map(|(block, key)| RowId::new(block, key)).into(), |list| {
        list.same("resolution", resolution, Risk::NeedsChange, true);
    });
    if !is_same_size {
        // No timing of the one can suit the other.
        for model in sides {
            let modes = model.modes.iter().map(|spec| RowId::new(Block::Mode, &spec.name));
            let table = model.video_rows.iter().map(|row| row.id.clone());
            for id in modes.chain(table.filter(|id| id.block == Block::Timing)) {
                list.settle(id, Outcome::Skipped);
            }
        }
        return;
    }
    modes(list, sides);
    for key in TIMING_KEYS {
        let [was, is] = sides.map(|model| limits(model, key));
        let row = if key == "frame_pixels" { "total_rate" } else { key };
        list.about(Block::Timing, &[row], |list| {
            list.figures(key, [was.as_ref(), is.as_ref()], |old, new| {
                excess(old, new, Risk::NeedsChange)
            });
        });
    }
    // The limits above are those of the whole panel, however the spec counts them.
    list.settle(RowId::new(Block::Timing, "per_link"), Outcome::Equivalent);
    let back_porch = sides.map(|model| {
        Some(if model.timing.sync_in_back_porch { "with sync" } else { "without sync" }.into())
    });
    list.about(Block::Timing, &["sync_in_back_porch"], |list| {
        list.same("back porch rows", back_porch, Risk::Unknown, false);
    });
}

pub(super) fn compare(list: &mut List<'_>, sides @ [old, new]: [&Model; 2]) {
    timing(list, sides);
    let risk = if old.kind == new.kind { Risk::NeedsChange } else { Risk::MayDamage };
    let in_text = ["kind", "links", "mapping", "link_rate", "bits", "control", "bus", "pixels"];
    list.about(Block::Interface, &in_text, |list| {
        list.same("interface", sides.map(Model::interface_text), risk, true);
    });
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
        let block = if topic == "color_depth" { Block::General } else { Block::Interface };
        list.about(block, &[topic], |list| list.same(topic, [was, is], Risk::NeedsChange, false));
    }
    let area = sides
        .map(|model| model.image_size_mm().map(|[width, height]| format!("{width} x {height} mm")));
    let is_close = old
        .image_size()
        .zip(new.image_size())
        .is_some_and(|(a, b)| a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1_000_000));
    let risk = if is_close { Risk::Harmless } else { Risk::NeedsChange };
    list.about(Block::General, &["active_area"], |list| {
        list.same("active area", area, risk, false);
    });
}
