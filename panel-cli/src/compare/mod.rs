//! Whether a board made for one panel suits another.
//!
//! The board may use anything that the old panel allows, so a narrower limit is a difference even if
//! this particular board never comes near it.

mod common;
mod pins;

use panel_compiler::__internal::model::{Figure, Model};

pub(crate) use common::common_ground;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Risk {
    Harmless,
    Unknown,
    NeedsChange,
    MayDamage,
}

pub(crate) struct Difference {
    pub(crate) risk: Risk,
    pub(crate) topic: String,
    pub(crate) detail: String,
}

#[derive(Default)]
struct List(Vec<Difference>);

fn change(old: Option<String>, new: Option<String>) -> String {
    let [old, new] = [old, new].map(|side| side.unwrap_or("not given".into()));
    format!("{old} -> {new}")
}

/// The lowest and highest value that a board may use.
fn ends(figure: &Figure) -> [i64; 2] {
    match (figure.min, figure.typ, figure.max) {
        (None, Some(typ), None) => [typ, typ],
        (min, _, max) => [min.unwrap_or(i64::MIN), max.unwrap_or(i64::MAX)],
    }
}

fn range(figure: Figure) -> String {
    Figure { typ: figure.typ.filter(|_| figure.min.or(figure.max).is_none()), ..figure }.to_string()
}

impl List {
    fn add(&mut self, risk: Risk, topic: &str, detail: String) {
        self.0.push(Difference { risk, topic: topic.into(), detail });
    }

    /// A fact that must be the same. One that neither spec gives is unknown only if it is `vital`.
    fn same(&mut self, topic: &str, [old, new]: [Option<String>; 2], risk: Risk, vital: bool) {
        match (&old, &new) {
            (Some(a), Some(b)) if a == b => {}
            (Some(_), Some(_)) => self.add(risk, topic, change(old, new)),
            (None, None) if !vital => {}
            _ => self.add(Risk::Unknown, topic, change(old, new)),
        }
    }

    /// Limits that a board must keep. `above` is the risk of passing the new limit further from zero.
    fn limits(&mut self, topic: &str, [old, new]: [Option<Figure>; 2], above: Risk, vital: bool) {
        let (Some(old), Some(new)) = (old, new) else {
            return self.same(topic, [old, new].map(|side| side.map(range)), above, vital);
        };
        let was = ends(&old);
        let is = ends(&new);
        let too_low = was[0] < is[0];
        let too_high = was[1] > is[1];
        let risk = match if is[1] < 0 { (too_high, too_low) } else { (too_low, too_high) } {
            (_, true) => above,
            (true, false) => Risk::NeedsChange,
            _ if was == is => return,
            _ => Risk::Harmless,
        };
        self.add(risk, topic, change(Some(range(old)), Some(range(new))));
    }

    /// Something that the panel takes from the board, such as room or current.
    fn demand(&mut self, topic: &str, sides: [Option<&Figure>; 2]) {
        let [old, new] = sides.map(|side| side.and_then(Figure::largest));
        let risk = if new > old { Risk::NeedsChange } else { Risk::Harmless };
        self.same(
            topic,
            sides.map(|side| side.and_then(|figure| Some(figure.show(figure.largest()?)))),
            risk,
            false,
        );
    }

    fn timing(&mut self, [old, new]: [&Model; 2]) {
        let resolution = [old, new].map(|model| {
            Some(format!("{} x {}", model.timing.horizontal.active, model.timing.vertical.active))
        });
        if resolution[0] != resolution[1] {
            return self.same("resolution", resolution, Risk::NeedsChange, true);
        }
        for (spec, mode) in old.usable_modes().filter(|(_, mode)| old.timing.check(*mode).is_ok()) {
            if let Err(violation) = new.timing.check(mode) {
                self.add(Risk::NeedsChange, &format!("mode {}", spec.name), violation.to_string());
            }
        }
        let keys = [
            "clock",
            "refresh",
            "h_blanking",
            "h_front",
            "h_sync",
            "h_back",
            "v_blanking",
            "v_front",
            "v_sync",
            "v_back",
        ];
        for key in keys {
            let sides = [old, new].map(|model| {
                let [min, max] = model.enforced_timing(key)?;
                model.timing_table.get(key).map(|figure| Figure { min, max, ..*figure })
            });
            self.limits(key, sides, Risk::NeedsChange, false);
        }
    }

    fn power(&mut self, sides: [&Model; 2]) {
        let [old, new] = sides.map(|model| &model.power);
        if old.rows.is_empty() || new.rows.is_empty() {
            return self.same(
                "power sequence",
                [old, new].map(|table| (!table.rows.is_empty()).then(|| "given".into())),
                Risk::Unknown,
                true,
            );
        }
        for row in &new.rows {
            let topic = format!("{} ({})", row.label, new.events(row));
            // A row without a minimum still orders its events.
            let [own, earlier] = [
                Some(row),
                old.rows.iter().find(|other| common::key(old, other) == common::key(new, row)),
            ]
            .map(|row| {
                row.map(|row| Figure { min: row.time.min.or(row.time.typ).or(Some(0)), ..row.time })
            });
            match earlier {
                None => self.add(
                    Risk::NeedsChange,
                    &topic,
                    change(Some("no such row".into()), own.map(range)),
                ),
                Some(_) => self.limits(&topic, [earlier, own], Risk::NeedsChange, true),
            }
        }
        for row in old.rows.iter().filter(|row| {
            new.rows.iter().all(|other| common::key(new, other) != common::key(old, row))
        }) {
            self.add(
                Risk::Harmless,
                &format!("{} ({})", row.label, old.events(row)),
                change(Some(range(row.time)), Some("no such row".into())),
            );
        }
    }
}

pub(crate) fn differences(old: &Model, new: &Model) -> Vec<Difference> {
    let sides = [old, new];
    let mut list = List::default();
    list.timing(sides);
    let other_kind = old.interface.kind != new.interface.kind;
    list.same(
        "interface",
        sides.map(Model::interface_text),
        if other_kind { Risk::MayDamage } else { Risk::NeedsChange },
        true,
    );
    let sampling = |model: &Model| {
        let i = &model.interface;
        let text =
            format!("sync {:?}, clock edge {:?}, de low {}", i.sync, i.clock_edge, i.de_active_low);
        i.kind.map(|_| text.replace("Some(", "").replace(')', "").to_ascii_lowercase())
    };
    list.same("sampling", sides.map(sampling), Risk::NeedsChange, false);
    pins::compare(&mut list, sides);

    let mut supplies: Vec<_> = sides
        .iter()
        .flat_map(|model| model.supplies())
        .map(|(name, _)| name)
        .chain(["vdd"])
        .collect();
    supplies.sort_unstable();
    supplies.dedup();
    for name in supplies {
        let limits = sides.map(|model| {
            model
                .enforced_figure("electrical", name)
                .or_else(|| model.enforced_figure("backlight", name))
        });
        list.limits(&name.to_ascii_uppercase(), limits, Risk::MayDamage, true);
    }
    for (block, key, above) in [
        ("electrical", "logic_high", Risk::MayDamage),
        ("electrical", "logic_low", Risk::NeedsChange),
        ("electrical", "vdd_ripple", Risk::NeedsChange),
        ("electrical", "lvds_differential", Risk::NeedsChange),
        ("electrical", "lvds_common_mode", Risk::NeedsChange),
        ("backlight", "enable_high", Risk::MayDamage),
        ("backlight", "enable_low", Risk::NeedsChange),
        ("backlight", "pwm_high", Risk::MayDamage),
        ("backlight", "pwm_low", Risk::NeedsChange),
        ("backlight", "pwm_frequency", Risk::NeedsChange),
        ("backlight", "pwm_duty", Risk::NeedsChange),
        ("general", "operating_temperature", Risk::NeedsChange),
        ("general", "storage_temperature", Risk::NeedsChange),
    ] {
        list.limits(key, sides.map(|model| model.enforced_figure(block, key)), above, false);
    }
    list.power(sides);
    for (block, key) in [
        ("electrical", "vdd_power"),
        ("electrical", "inrush_current"),
        ("backlight", "vled_power"),
        ("mechanical", "width"),
        ("mechanical", "height"),
        ("mechanical", "thickness"),
    ] {
        list.demand(key, sides.map(|model| model.figure(block, key)));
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
    list.0
}
