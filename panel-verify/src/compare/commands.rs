//! Whether the link and the commands that suit the old panel suit the new one.

use panel_compiler::__internal::model::{Block, CommandList, Model};
use panel_compiler::__internal::text::hex_bytes;
use panel_core::Seconds;

use super::list::{List, Risk, change, excess};

fn lists(list: &mut List<'_>, old: &CommandList, new: &CommandList) {
    let topic = format!("commands {}", new.name);
    for i in 0..old.writes.len().max(new.writes.len()) {
        let [was, is] = [old, new].map(|side| side.writes.get(i));
        let [old_bytes, new_bytes] =
            [was, is].map(|write| write.map(|write| hex_bytes(&write.payload())));
        if old_bytes != new_bytes {
            // Registers set the panel's inner voltages, so another panel's values can harm it.
            return list.add(
                Risk::MayDamage,
                &topic,
                format!("write {}: {}", i + 1, change(old_bytes, new_bytes)),
            );
        }
        let [old_wait, new_wait] =
            [was, is].map(|write| Seconds::us(write.map_or(0, |write| write.wait_us)));
        if old_wait != new_wait {
            let risk = if old_wait < new_wait { Risk::NeedsChange } else { Risk::Harmless };
            list.add(risk, &topic, format!("wait after write {}: {old_wait} -> {new_wait}", i + 1));
        }
    }
}

pub(super) fn compare(list: &mut List<'_>, sides @ [old, new]: [&Model; 2]) {
    let facts = |model: &Model| {
        let interface = &model.interface;
        let waits = &model.own_waits;
        let time = |us: Option<u32>| us.map(|us| Seconds::us(us).to_string());
        [
            ("traffic", interface.traffic.map(|traffic| traffic.name().into())),
            ("offset", Some(format!("{}, {}", interface.offset.0, interface.offset.1))),
            ("memory", model.memory().map(|[columns, rows]| format!("{columns} x {rows}"))),
            ("brightness_bits", interface.brightness_bits.map(|bits| bits.to_string())),
            ("sleep_out_wait", time(waits.sleep_out)),
            ("sleep_in_wait", time(waits.sleep_in)),
            ("soft_reset_wait", time(waits.soft_reset)),
            ("sleep_gap", time(waits.sleep_gap)),
        ]
    };
    for ((topic, was), (_, is)) in facts(old).into_iter().zip(facts(new)) {
        list.about(Block::Interface, &[topic], |list| {
            list.same(topic, [was, is], Risk::NeedsChange, false);
        });
    }
    for (key, topic) in [("lane_rate", "lane_rate"), ("clock", "bus clock")] {
        let rates = sides.map(|model| {
            model.interface_figures.iter().find(|(name, _)| *name == key).map(|(_, figure)| figure)
        });
        list.about(Block::Interface, &[key], |list| {
            list.figures(topic, rates, |old, new| excess(old, new, Risk::NeedsChange));
        });
    }
    let mut names: Vec<&String> =
        old.commands.iter().chain(&new.commands).map(|sequence| &sequence.name).collect();
    names.sort();
    names.dedup();
    for name in names {
        let both = sides.map(|model| model.commands.iter().find(|list| list.name == *name));
        list.about(Block::Commands, &[name], |list| match both {
            [Some(was), Some(is)] => lists(list, was, is),
            [was, is] => list.add(
                Risk::NeedsChange,
                &format!("commands {name}"),
                change(was.map(|_| "given".into()), is.map(|_| "given".into())),
            ),
        });
    }
}
