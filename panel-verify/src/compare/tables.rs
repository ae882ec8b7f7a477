//! Compares every row of figures that bears on the board.

use std::collections::BTreeMap;

use panel_compiler::__internal::model::{Block, Figure, Model, RowId, RowKind, SpecRow};
use panel_core::__internal::key::Change;
use panel_core::__internal::quantity::Kind;

use super::list::{List, Risk, excess};

/// What a row is to the board.
#[derive(Clone, Copy)]
enum Meaning {
    /// Limits that it must keep, with the risk of passing them further from zero.
    Allowed(Risk),
    /// Something that the panel takes from it, such as room or current.
    Taken,
    /// A range that it must cope with all of.
    Covered,
    /// An `other` row, which may be any of these.
    Unknown,
}

/// `None` for a row that is not compared as a figure.
fn meaning(row: &SpecRow, kind: Kind) -> Option<Meaning> {
    let is_rating = row.id.block == Block::AbsoluteMaximum;
    Some(match (row.kind, row.change) {
        (_, Change::Ignored) => return None,
        (RowKind::Other, _) if is_rating && matches!(kind, Kind::Temperature | Kind::Fraction) => {
            Meaning::Allowed(Risk::NeedsChange)
        }
        (RowKind::Other, _) if is_rating => Meaning::Allowed(Risk::MayDamage),
        (RowKind::Other, _) => Meaning::Unknown,
        (_, Change::Exact) => return None,
        (_, Change::Limit) => Meaning::Allowed(Risk::NeedsChange),
        (_, Change::Burns) => Meaning::Allowed(Risk::MayDamage),
        (_, Change::Taken) => Meaning::Taken,
        (_, Change::Covered) => Meaning::Covered,
    })
}

fn taken(old: &Figure, new: &Figure) -> Option<Risk> {
    let [was, is] = [old, new].map(|row| row.columns().into_iter().flatten().map(i64::abs).max());
    let has_lost_its_limit = old.max.is_some() && new.max.is_none();
    match is.cmp(&was) {
        std::cmp::Ordering::Greater => Some(Risk::NeedsChange),
        _ if has_lost_its_limit => Some(Risk::Unknown),
        // Without a maximum, a board is sized by the typical value.
        _ if new.typ > old.typ && old.max.is_none() => Some(Risk::NeedsChange),
        std::cmp::Ordering::Less => Some(Risk::Harmless),
        std::cmp::Ordering::Equal => None,
    }
}

/// The worst risk at either end of a supply that the row follows, since a board may have any.
fn allowed(sides: [&Model; 2], block: Block, key: &str, above: Risk) -> Option<Risk> {
    let [old, new] = [sides[0].rule(block, key)?, sides[1].rule(block, key)?];
    if let [Some(one), Some(other)] = sides.map(|model| model.followed_supply(block, key))
        && one != other
    {
        return Some(Risk::Unknown);
    }
    let (low, high) = old.follows.or(new.follows).map(|(range, _)| range).unwrap_or_default();
    let at = |supply: i64| {
        let [old, new] =
            [old, new].map(|rule| rule.figure.between(rule.at_supply((supply, supply)).ends()));
        excess(&old, &new, above)
    };
    at(low).max(at(high))
}

pub(super) fn compare(
    list: &mut List<'_>,
    sides: [&Model; 2],
    rows: &BTreeMap<&RowId, [Option<&SpecRow>; 2]>,
) {
    if sides.iter().all(|model| model.figure(Block::Electrical, "vdd").is_none()) {
        list.same("VDD", [None, None], Risk::Unknown, true);
    }
    for (id, pair) in rows {
        let (block, key) = (id.block, id.key.as_str());
        let Some((side, row)) = (0..2).find_map(|side| Some((side, pair[side]?))) else { continue };
        if row.kind == RowKind::Note {
            continue;
        }
        let model = sides[side];
        let Some(meaning) = model.figure(block, key).and_then(|figure| meaning(row, figure.kind))
        else {
            continue;
        };
        let topic = match block {
            Block::AbsoluteMaximum => format!("{key} rating"),
            _ if model.supply_block(key) == Some(block) => key.to_ascii_uppercase(),
            _ => key.into(),
        };
        let printed = sides.map(|model| model.figure(block, key));
        list.about(block, &[key], |list| match meaning {
            Meaning::Allowed(above) => {
                let shown = |model: &Model| {
                    model
                        .figure(block, key)
                        .filter(|row| row.relative.is_some())
                        .copied()
                        .or(model.enforced_figure(block, key))
                };
                let [was, is] = sides.map(shown);
                list.figures(&topic, [was.as_ref(), is.as_ref()], |_, _| {
                    allowed(sides, block, key, above)
                });
            }
            Meaning::Taken => list.figures(&topic, printed, taken),
            Meaning::Covered => list.figures(&topic, printed, |old, new| {
                let is_open = new.min.is_none()
                    || new.max.is_none()
                    || old.min.is_none()
                    || old.max.is_none();
                let risk = excess(new, old, Risk::NeedsChange);
                if is_open && old.columns() != new.columns() {
                    risk.max(Some(Risk::NeedsChange))
                } else {
                    risk
                }
            }),
            Meaning::Unknown => list.figures(&topic, printed, |old, new| {
                let above = if matches!(old.kind, Kind::Voltage | Kind::Current) {
                    Risk::MayDamage
                } else {
                    Risk::NeedsChange
                };
                let risk = excess(old, new, above);
                if old.to_string() == new.to_string() {
                    risk
                } else {
                    risk.max(Some(Risk::Unknown))
                }
            }),
        });
    }
}
