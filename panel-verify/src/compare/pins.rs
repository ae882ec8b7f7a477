//! What happens when the old panel's cable is plugged into the new one.

use std::collections::BTreeSet;

use panel_compiler::__internal::model::{Block, ConnectorSpec, Model, PinSpec, Role};

use super::list::{List, Risk, change};

fn risk(old: Role, new: Role) -> Risk {
    match (old, new) {
        (Role::Open | Role::Ground, Role::Open | Role::Ground) => Risk::Harmless,
        // The board's supply meets the wrong pin, or its output meets a supply or a ground.
        (Role::Supply, _)
        | (Role::Ground | Role::Signal, Role::Supply)
        | (Role::Signal, Role::Ground) => Risk::MayDamage,
        _ => Risk::NeedsChange,
    }
}

fn purpose(pin: &PinSpec) -> String {
    if pin.function == "other" { pin.label.clone() } else { pin.function.clone() }
}

pub(super) fn compare(list: &mut List<'_>, sides: [&Model; 2]) {
    let names: BTreeSet<&str> = sides
        .iter()
        .flat_map(|model| model.connectors())
        .map(|connector| connector.name.as_str())
        .collect();
    let absent = ConnectorSpec::default();
    for name in names {
        let both = sides.map(|model| {
            model.connectors().find(|connector| connector.name == name).unwrap_or(&absent)
        });
        let key = if name.is_empty() { "pins" } else { name };
        list.about(Block::Connector, &[key], |list| {
            connector(list, sides, both, &|topic| format!("{name} {topic}").trim_start().into());
        });
    }
}

fn connector(
    list: &mut List<'_>,
    sides: [&Model; 2],
    [old, new]: [&ConnectorSpec; 2],
    topic: &dyn Fn(&str) -> String,
) {
    // Parts of different makers often mate, and a spec cannot tell.
    if old.mate.is_none() || old.mate != new.mate {
        list.same(&topic("connector"), [old.part.clone(), new.part.clone()], Risk::Unknown, true);
    } else if old.part != new.part {
        list.add(Risk::Harmless, &topic("connector"), change(old.part.clone(), new.part.clone()));
    }
    if old.part == new.part && old.mate != new.mate {
        list.add(Risk::Harmless, &topic("mate"), change(old.mate.clone(), new.mate.clone()));
    }
    if old.pins.len() != new.pins.len() || old.pins.is_empty() {
        let counts = [old, new]
            .map(|side| (!side.pins.is_empty()).then(|| format!("{} pins", side.pins.len())));
        return list.same(&topic("pins"), counts, Risk::NeedsChange, true);
    }
    for (was, is) in old
        .pins
        .iter()
        .zip(&new.pins)
        .filter(|(was, is)| !purpose(was).eq_ignore_ascii_case(&purpose(is)))
    {
        list.add(
            risk(sides[0].pin_role(was), sides[1].pin_role(is)),
            &topic(&format!("pin {}", was.number)),
            change(Some(purpose(was)), Some(purpose(is))),
        );
    }
}
