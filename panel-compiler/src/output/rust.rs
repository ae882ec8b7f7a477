//! The Rust code of a panel. The macro, the build script and the command all use this one text.

use std::path::Path;

use panel_core::power::{SignalKind, Step};
use panel_core::{Axis, Mode};

use super::rust_docs;
use crate::Spec;
use crate::model::{Edid, Figure, Model, Size, Value};
use crate::text::put;

/// Stands for the crate's path where that is a token which text cannot spell, such as `$crate`.
pub const CRATE_PLACEHOLDER: &str = "__panel_crate";

/// The type to define.
pub struct Item<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its visibility, or nothing.
    pub visibility: &'a str,
    /// The path of `panel-core`, or of a crate that re-exports it.
    pub krate: &'a str,
}

/// `words` as the name of a type: `b140xw03` gives `B140xw03`, and `7-inch` gives `Panel7Inch`.
pub(crate) fn camel_case(words: &str) -> String {
    let words = words.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Panel{name}")
    }
}

/// The name of the type for the spec at `path`.
pub fn type_name(path: &Path) -> String {
    camel_case(&path.file_stem().unwrap_or_default().to_string_lossy())
}

const ALLOW: &str = "#[allow(dead_code, clippy::all, clippy::pedantic)]";
const DERIVE: &str = "#[derive(Clone, Copy, Debug)]";

/// Collects the items of the type's own `impl`, and those of its `Panel` impl, which refer to them.
#[derive(Default)]
struct Consts {
    own: String,
    of_trait: String,
}

impl Consts {
    fn own(&mut self, doc: &str, name: &str, kind: &str, value: &str) {
        put!(self.own, "        /// {doc}\n        pub const {name}: {kind} = {value};");
    }

    fn shared(&mut self, doc: &str, name: &str, kind: &str, value: &str) {
        self.own(doc, name, kind, value);
        put!(self.of_trait, "        const {name}: {kind} = Self::{name};");
    }

    /// A value that starts as `start`, in a variable `t`, and is then changed by `statements`.
    fn built(start: &str, statements: &[String]) -> String {
        if statements.is_empty() {
            return start.into();
        }
        format!(
            "{{\n            let mut t = {start};\n            {};\n            t\n        }}",
            statements.join(";\n            ")
        )
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    let lines: String =
        items.into_iter().flat_map(|item| ["\n            ".into(), item, ",".into()]).collect();
    if lines.is_empty() { "[]".into() } else { format!("[{lines}\n        ]") }
}

fn bytes(edid: &[u8]) -> String {
    // One literal costs the compiler far less than 128 numbers.
    let lines: Vec<_> = edid
        .chunks(16)
        .map(|line| format!("\\x{}", crate::text::hex_bytes(line).replace(' ', "\\x")))
        .collect();
    format!("*b\"\\\n            {}\"", lines.join("\\\n            "))
}

fn set(place: &str, figure: &Figure, enforced: Option<[Option<i64>; 2]>) -> String {
    let mut code = format!(
        "{place}.set({:?}, {:?}, {:?}, {})",
        figure.min, figure.typ, figure.max, figure.assumed
    );
    if let Some([low, high]) = enforced.filter(|ends| *ends != [figure.min, figure.max]) {
        code = format!("{code}; {place}.tighten({low:?}, {high:?})");
    }
    code
}

fn mode(mode: &Mode) -> String {
    let axis = |a: &Axis| {
        format!(
            "rt::Axis::new({}, {}, {}, {}, rt::Polarity::{:?})",
            a.active, a.front, a.sync, a.back, a.polarity
        )
    };
    let (h, v) = (axis(&mode.horizontal), axis(&mode.vertical));
    let start = format!("rt::Mode::new(rt::Hertz::from_raw({}), {h}, {v})", mode.clock.raw());
    Consts::built(&start, &Vec::from_iter(mode.interlaced.then(|| "t.interlaced = true".into())))
}

fn modes_and_timing(model: &Model, consts: &mut Consts) {
    let name = |spec: &crate::model::ModeSpec| format!("MODE_{}", spec.name.to_ascii_uppercase());
    for (i, (spec, value)) in model.usable_modes().enumerate() {
        consts.own(
            &format!("The mode `{}`: {value}.", spec.name),
            &name(spec),
            "rt::Mode",
            &mode(&value),
        );
        if i == 0 {
            consts.own("The preferred mode.", "MODE", "rt::Mode", &format!("Self::{}", name(spec)));
        }
    }
    let all = list(model.usable_modes().map(|(spec, _)| format!("Self::{}", name(spec))));
    consts.shared(
        "The modes, preferred first.",
        "MODES",
        "&'static [rt::Mode]",
        &format!("&{all}"),
    );

    let (timing, mut statements) = (&model.timing, Vec::new());
    for (key, figure) in &model.timing_table.rows {
        match key.split_once('_') {
            // The margin around a rate without limits is applied when a mode is checked, so that a board can widen it.
            None => statements.push(set(&format!("t.{key}"), figure, None)),
            Some((_, "active")) => {}
            Some((axis, part)) => {
                let side = if axis == "h" { "horizontal" } else { "vertical" };
                statements.push(set(
                    &format!("t.{side}.{part}"),
                    figure,
                    model.enforced_timing(key),
                ));
            }
        }
    }
    statements.extend(timing.sync_in_back_porch.then(|| "t.sync_in_back_porch = true".into()));
    statements.push("t.note_modes(Self::MODES)".into());
    let start = format!(
        "rt::Timing::unknown(Self::MODEL, {}, {}, {})",
        timing.horizontal.active, timing.vertical.active, timing.links
    );
    consts.shared(
        "The timing table, in figures for the whole panel.",
        "TIMING",
        "rt::Timing",
        &Consts::built(&start, &statements),
    );
}

fn interface(model: &Model) -> String {
    let i = &model.interface;
    let statements = [
        i.kind.map(|kind| format!("t.kind = Some({kind:?})")),
        (i.links != 1).then(|| format!("t.links = {}", i.links)),
        i.mapping.map(|mapping| format!("t.mapping = Some(rt::Mapping::{mapping:?})")),
        i.lanes.map(|lanes| format!("t.lanes = Some({lanes})")),
        i.link_rate
            .map(|rate| format!("t.link_rate = Some(rt::Quantity::from_raw({}))", rate.raw())),
        i.bits.map(|bits| format!("t.bits = Some({bits})")),
        i.clock_edge.map(|edge| format!("t.clock_edge = Some(rt::ClockEdge::{edge:?})")),
        i.sync.map(|sync| format!("t.sync = Some(rt::SyncMode::{sync:?})")),
        i.de_active_low.then(|| "t.de_active_low = true".into()),
    ];
    Consts::built(
        "rt::Interface::unknown(Self::MODEL)",
        &statements.into_iter().flatten().collect::<Vec<_>>(),
    )
}

fn tables(model: &Model, consts: &mut Consts) {
    for table in &model.tables {
        let (block, kind) = (table.schema.block, format!("rt::tables::{}", table.schema.type_name));
        let (mut packed, mut statements) = (String::new(), Vec::new());
        let in_order = table.schema.keys.iter().filter_map(|key| table.rows.iter().find(|(own, _)| own.name == key.name));
        for (key, value) in in_order {
            let (field, enforced) = (key.field, model.enforced(block, key.name));
            match value {
                Value::Limits(figure) if !figure.assumed && enforced == Some([figure.min, figure.max]) => {
                    let columns = figure.columns().map(|column| column.map(|value| value.to_string()).unwrap_or_default());
                    put!(packed, "                {} {};\\", key.name, columns.join("/"));
                }
                Value::Limits(figure) => statements.push(set(&format!("t.{field}"), figure, enforced)),
                Value::Size(Size { both: [width, height], assumed, .. }) => {
                    statements.push(format!("t.{field} = Some(rt::tables::Size::from_raw({width}, {height}, {assumed}))"));
                }
                Value::Text(text) => statements.push(format!("t.{field} = Some({text:?})")),
            }
        }
        let start = format!("{kind}::unpack(Self::MODEL, \"\\\n{packed}            \")");
        let (name, value) = (block.to_ascii_uppercase(), Consts::built(&start, &statements));
        consts.own(table.schema.doc, &name, &kind, &value);
        // rustc evaluates a constant that another one names, used or not. A copy is cheaper than that.
        put!(consts.of_trait, "        const {name}: {kind} = {value};");
    }
    for extra in &model.extras {
        let (kind, name) = (extra.figure.kind, &extra.name);
        let kind = format!("rt::Limits::<rt::Quantity<rt::units::{kind:?}>>");
        let value = Consts::built(
            &format!("{kind}::unknown(Self::MODEL, {name:?})"),
            &[set("t", &extra.figure, model.enforced(extra.block, name))],
        );
        let doc = format!("The row `{name}` of `{}`: {}.", extra.block, extra.figure);
        consts.own(&doc, &format!("{}_{name}", extra.block).to_ascii_uppercase(), &kind, &value);
    }
}

fn power(model: &Model, name: &str, consts: &mut Consts) {
    let table = &model.power;
    let signals = list(table.signals.iter().map(|(name, kind)| {
        format!("rt::power::Signal::new({name:?}, rt::power::SignalKind::{kind:?})")
    }));
    let rows = list(table.rows.iter().map(|row| {
        let [from, to] = [row.from, row.to]
            .map(|(signal, edge)| format!("({signal}, rt::power::Edge::{edge:?})"));
        format!(
            "rt::power::Row::new({:?}, {from}, {to}, {:?}, {})",
            row.label,
            row.time.columns(),
            row.time.assumed
        )
    }));
    let value = format!("rt::power::Power::new(Self::MODEL, &{signals}, &{rows})");
    consts.shared("The power sequence table.", "POWER", "rt::power::Power<'static>", &value);
    let Some(schedule) = table.schedule() else { return };
    for (key, way, steps) in
        [("POWER_UP", "on", schedule.up()), ("POWER_DOWN", "off", schedule.down())]
    {
        let step =
            |step: &Step| format!("rt::power::Step::new({}, {})", step.signal, step.at.as_us());
        let value = format!("&{}", list(steps.iter().map(step)));
        consts.shared(
            &format!("The fastest legal way to switch {way}."),
            key,
            "&'static [rt::power::Step]",
            &value,
        );
    }
    if !table.signals.is_empty() {
        let doc = "The sequencer's plan for the slowest ramps that the datasheet allows.";
        consts.own(
            doc,
            "PLAN",
            &format!("{name}Plan"),
            "rt::power::Plan::new(&Self::POWER.tune())",
        );
    }
}

fn records(model: &Model, consts: &mut Consts) {
    let connector = &model.connector;
    let pins =
        list(connector.pins.iter().map(|pin| {
            format!("rt::Pin::new({}, {:?}, {:?})", pin.number, pin.function, pin.label)
        }));
    let value = format!("rt::Connector::new({:?}, {:?}, &{pins})", connector.part, connector.mate);
    consts.shared("The connector and its pins.", "CONNECTOR", "rt::Connector", &value);
    let notes =
        list(model.notes.iter().map(|(block, text)| format!("rt::Note::new({block:?}, {text:?})")));
    consts.shared("The datasheet's notes.", "NOTES", "&'static [rt::Note]", &format!("&{notes}"));
    consts.shared(
        "The rows that the datasheet does not print.",
        "ASSUMED",
        "&'static [&'static str]",
        &format!("&{:?}", model.assumed),
    );
    let errata = list(model.errata.iter().map(|e| {
        format!(
            "rt::Erratum::new({:?}, {:?}, {:?}, {:?})",
            e.check.name(),
            e.subject,
            e.value,
            e.reason
        )
    }));
    consts.shared(
        "The datasheet's contradictions that the spec accepts.",
        "ERRATA",
        "&'static [rt::Erratum]",
        &format!("&{errata}"),
    );
}

/// Has rustc prove, from the constants themselves, what the compiler has checked.
fn assertions(model: &Model, name: &str, edids: &[(&str, &Edid)]) -> String {
    let mut out = String::new();
    let mut assert =
        |test: String, message: String| put!(out, "    ::core::assert!({test}, {message:?});");
    let constant =
        |index: usize| format!("{name}::MODE_{}", model.modes[index].name.to_ascii_uppercase());
    for (key, edid) in edids {
        assert(
            format!("rt::edid::is_whole(&{name}::{key})"),
            format!("{key} has a wrong header, length or checksum"),
        );
        for placed in edid.placed.iter().filter(|placed| model.modes[placed.mode].mode().is_some())
        {
            let test = format!(
                "rt::edid::holds_mode(&{name}::{key}, {}, {}, &{})",
                placed.offset,
                placed.step_khz,
                constant(placed.mode)
            );
            assert(test, format!("{key} does not hold mode `{}`", model.modes[placed.mode].name));
        }
    }
    for (index, spec) in model.modes.iter().enumerate() {
        // A mode that the table refuses has an erratum, or is one of a monitor's other resolutions.
        if spec.mode().is_some_and(|mode| model.timing.check(mode).is_ok()) {
            assert(
                format!("{name}::TIMING.check({}).is_ok()", constant(index)),
                format!("mode `{}` is outside the timing table", spec.name),
            );
        }
    }
    for (key, up) in [("POWER_UP", true), ("POWER_DOWN", false)]
        .into_iter()
        .filter(|_| !model.power.rows.is_empty())
    {
        assert(
            format!("{name}::POWER.is_kept_by({up}, {name}::{key})"),
            format!("{key} breaks a row of the power table"),
        );
    }
    out
}

/// The wiring struct and the plan's alias, then the wiring's impl.
fn wiring(model: &Model, Item { name, visibility, krate }: &Item<'_>) -> (String, String) {
    let (signals, mut items, mut code) = (&model.power.signals, String::new(), String::new());
    if signals.is_empty() {
        return (items, code);
    }
    let parameters = (0..signals.len()).map(|i| format!("Line{i}")).collect::<Vec<_>>().join(", ");
    put!(
        items,
        "/// What each signal in the power table of `{name}` is connected to.\n#[derive(Debug)]\n{ALLOW}\n{visibility} struct {name}Wiring<{parameters}> {{"
    );
    let (mut types, mut pairs, mut fields) =
        (String::from("()"), String::from("()"), String::new());
    for (i, (signal, _)) in signals.iter().enumerate() {
        put!(items, "    /// The signal `{signal}`.\n    pub r#{signal}: Line{i},");
        fields = format!("{fields} r#{signal}: line{i},");
    }
    for (i, (_, kind)) in signals.iter().enumerate().rev() {
        types = format!("(rt::sequencer::Field<Line{i}, {}>, {types})", *kind == SignalKind::Input);
        pairs = format!("(rt::sequencer::Field(line{i}), {pairs})");
    }
    put!(items, "}}\n/// A sequencer's plan for `{name}`.\n{ALLOW}");
    put!(items, "{visibility} type {name}Plan = {krate}::power::Plan<{name}, {}>;", signals.len());
    put!(code, "    impl<{parameters}> rt::sequencer::Wiring for {name}Wiring<{parameters}> {{");
    put!(code, "        type Panel = {name};\n        type Lines = {types};");
    put!(
        code,
        "        fn into_lines(self) -> Self::Lines {{\n            let Self {{{fields} }} = self;\n            {pairs}\n        }}"
    );
    put!(
        code,
        "        fn from_lines({pairs}: Self::Lines) -> Self {{\n            Self {{{fields} }}\n        }}\n    }}"
    );
    (items, code)
}

/// The items that define `item` as the panel of `spec`.
pub fn generate(spec: &Spec, item: &Item<'_>) -> String {
    let (model, Item { name, visibility, krate }, mut consts) =
        (&spec.model, item, Consts::default());
    consts.shared("The model name.", "MODEL", "&'static str", &format!("{:?}", model.name));
    for (key, doc, text) in [
        ("VENDOR", "The maker's name.", &model.vendor),
        ("DATASHEET", "The document that the spec was copied from.", &model.datasheet),
    ] {
        consts.shared(doc, key, "::core::option::Option<&'static str>", &format!("{text:?}"));
    }
    let derived = model.edid_rows.as_ref().and_then(|_| crate::edid::conformant(model).ok());
    let mut edids = vec![("EDID", &model.edid)];
    let array = |edid: &Edid| format!("[u8; {}]", edid.bytes.len());
    consts.own("Every block of the EDID.", "EDID", &array(&model.edid), &bytes(&model.edid.bytes));
    consts.shared("`EDID` as a slice.", "EDID_BYTES", "&'static [u8]", "&Self::EDID");
    let doc = "An EDID 1.4 made from the spec's figures, which keeps to the standard.";
    if let Some(derived) = &derived {
        consts.own(doc, "CONFORMANT_EDID", &array(derived), &bytes(&derived.bytes));
        edids.push(("CONFORMANT_EDID", derived));
    } else if model.edid_rows.is_none() {
        consts.own(doc, "CONFORMANT_EDID", &array(&model.edid), "Self::EDID");
    }
    modes_and_timing(model, &mut consts);
    consts.shared("The video input.", "INTERFACE", "rt::Interface", &interface(model));
    tables(model, &mut consts);
    power(model, name, &mut consts);
    records(model, &mut consts);

    let (wiring_items, wiring_impl) = wiring(model, item);
    let mut out = rust_docs::render(model);
    put!(
        out,
        "{DERIVE}\n{ALLOW}\n{visibility} struct {name};\n{wiring_items}#[allow(unused_imports)]\n{ALLOW}\nconst _: () = {{\n    use {krate} as rt;"
    );
    put!(
        out,
        "    use ::core::option::Option::{{None, Some}};\n    impl {name} {{\n{}    }}",
        consts.own
    );
    put!(
        out,
        "    impl rt::Panel for {name} {{\n{}    }}\n{wiring_impl}{}}};",
        consts.of_trait,
        assertions(model, name, &edids)
    );
    out
}

/// A bare type for a spec with errors, so that they are not buried under "cannot find type".
pub fn stand_in(Item { name, visibility, .. }: &Item<'_>) -> String {
    format!("{DERIVE} {ALLOW} {visibility} struct {name};")
}
