//! The interface, the picture and the lists suit the chip that the spec names.

use panel_core::Hertz;
use panel_core::power::Edge;
use panel_core::units::BitsPerSecond;

use crate::chip::{Bus, Chip, Citation, Finding, Judge, Level, Port, Setup};
use crate::diagnostic::{Check, Diagnostic};
use crate::model::sent::reset_line;
use crate::model::{Block, CommandList, InterfaceKind, Model, NamedChip, PowerRow, PowerTable};
use crate::source::Span;

/// The name of a write's list, and its row.
type Place<'m> = (&'m str, Span);
type PowerEvent = (u8, Edge);

struct Checker<'m> {
    model: &'m Model,
    chip: &'m Chip,
    /// The `chip` row.
    span: Span,
    found: &'m mut Vec<Diagnostic>,
}

/// The least time that the table leaves between two events, in microseconds.
fn guaranteed_us(
    table: &PowerTable,
    from: Option<PowerEvent>,
    to: Option<PowerEvent>,
) -> Option<u64> {
    let (from, to) = from.zip(to)?;
    let gap = table.with_core(|power| power.guaranteed(from, to))?;
    u64::try_from(gap.raw() / 1000).ok()
}

fn pulse(judge: &mut Judge<'_, Place<'_>>, table: &PowerTable) {
    let Some(line) = reset_line(table) else { return };
    let event = |end: &str| Some((table.signal(&format!("{line}.{end}"))?, Edge::On));
    if let Some(length_us) = guaranteed_us(table, event("begin"), event("end")) {
        let row = table.rows.iter().find(|row| Some(row.to) == event("end"));
        judge.pulse(&("", row.map_or(table.span, |row| row.time.span)), length_us);
    }
}

fn send<'m>(judge: &mut Judge<'_, Place<'m>>, list: &'m CommandList) {
    for write in &list.writes {
        judge.write(&(&list.name, write.span), &write.payload());
        judge.wait(write.wait_us.into());
    }
}

impl<'m> Checker<'m> {
    fn report(&mut self, span: Span, finding: Finding<Place<'_>>) {
        let (subject, span) = match finding.place {
            Some((list, span)) if !list.is_empty() => (format!("{list}.{}", finding.subject), span),
            Some((_, span)) => (finding.subject, span),
            None => (finding.subject, span),
        };
        let span = if span == Span::default() { self.span } else { span };
        let diagnostic = Diagnostic::new(Check::Chip, span, finding.message).help(finding.help);
        self.found.push(match finding.level {
            Level::Error => diagnostic.finding(subject, finding.value),
            Level::Warning => diagnostic.finding(subject, finding.value).warning(),
            Level::Note => diagnostic.note(),
        });
    }

    /// A finding that rests on what the chip's file lacks, and so has no page.
    fn lacks(&mut self, key: &str, value: String, message: String, help: String) {
        let error = Diagnostic::new(Check::Chip, self.model.interface_span(key), message);
        self.found.push(error.label(self.span, "").help(help).finding(key, value));
    }

    fn bus(&mut self, port: Port, key: &str) -> Option<&'m Bus> {
        let bus = self.chip.bus(port);
        if bus.is_none() {
            let names: Vec<_> = self.chip.buses.iter().map(|bus| bus.port.name()).collect();
            let message = format!("the {} has no bus `{}`", self.chip.model, port.name());
            let help = format!("it has `{}`", names.join("`, `"));
            self.lacks(key, format!("\"{}\"", port.name()), message, help);
        }
        bus
    }

    fn pixels(&mut self, bus: &Bus) {
        let Some(wanted) = self.model.interface.pixels.map(panel_core::Pixels::name) else {
            return;
        };
        let (model, name) = (&self.chip.model, bus.port.name());
        let finding = match bus.pixels.iter().find(|pixels| pixels.value == wanted) {
            Some(pixels) if !pixels.citation.assumed => return,
            Some(pixels) => {
                let message = format!("the datasheet of the {model} shows no {wanted} on `{name}`");
                Finding::new(Level::Note, None, &message, pixels.citation)
            }
            None => {
                let Some(first) = bus.pixels.first() else { return };
                let known: Vec<_> = bus.pixels.iter().map(|pixels| pixels.value).collect();
                let message = format!("the {model} takes no {wanted} on `{name}`");
                Finding::new(Level::Error, None, &message, first.citation)
                    .help(format!("there it takes {}", known.join(", ")))
            }
        };
        self.report(self.model.interface_span("pixels"), finding.about("pixels", wanted));
    }

    fn too_fast(&mut self, key: &str, span: Span, rates: [String; 2], citation: Citation) {
        let [found, most] = rates;
        let message = format!("this is {found}, and the {} takes {most}", self.chip.model);
        let finding = Finding::new(Level::Warning, None, &message, citation);
        self.report(span, finding.about(key, format!("{found} vs {most}")));
    }

    fn command_bus(&mut self) {
        let interface = &self.model.interface;
        let carries_pixels = self.model.kind == Some(InterfaceKind::Dbi);
        if carries_pixels && let Some(largest) = self.chip.largest {
            let message = format!("the {} has no memory, so it needs video", self.chip.model);
            let finding = Finding::new(Level::Error, None, &message, largest.citation)
                .help("write `interface rgb` or `interface dsi`");
            self.report(self.model.interface_span("kind"), finding.about("kind", "dbi"));
        }
        let key = if carries_pixels { "bus" } else { "control" };
        let Some(bus) = interface.bus.and_then(|bus| self.bus(Port::Commands(bus), key)) else {
            return;
        };
        if carries_pixels {
            self.pixels(bus);
        }
        let clock = interface.bus_clock.max.or(interface.bus_clock.typ).or(interface.bus_clock.min);
        if let (Some(clock), Some(most)) = (clock, bus.fastest_clock)
            && clock > most.value
        {
            let rates = [clock, most.value].map(|rate| rate.to_string());
            self.too_fast("clock", self.model.interface_span("clock"), rates, most.citation);
        }
    }

    fn parallel_video(&mut self) {
        let Some(bus) = self.bus(Port::Rgb, "kind") else { return };
        if let (Some(bits), Some(first)) = (self.model.interface.bits, bus.bits.first())
            && bus.bits.iter().all(|known| known.value != bits)
        {
            let message = format!("the {} has no video bus of {bits} bits", self.chip.model);
            let finding = Finding::new(Level::Error, None, &message, first.citation);
            self.report(self.model.interface_span("bits"), finding.about("bits", bits.to_string()));
        }
        for spec in &self.model.modes {
            if let Some(most) = bus.fastest_clock.filter(|most| spec.clock > most.value.raw()) {
                let rates = [Hertz::from_raw(spec.clock), most.value].map(|rate| rate.to_string());
                let key = format!("{}.clock", spec.name);
                self.too_fast(&key, spec.span_of("clock"), rates, most.citation);
            }
        }
    }

    fn dsi(&mut self) {
        let interface = &self.model.interface;
        let Some(bus) = self.bus(Port::Dsi, "kind") else { return };
        self.pixels(bus);
        let (Some(lanes), Some(first)) = (interface.lanes, bus.lane_rates.first()) else { return };
        let Some(most) = bus.lane_rates.iter().find(|rate| rate.value.0 == lanes) else {
            let message = format!("the {} does not run on {lanes} lanes", self.chip.model);
            let finding = Finding::new(Level::Error, None, &message, first.citation);
            let finding = finding.about("lanes", lanes.to_string());
            return self.report(self.model.interface_span("lanes"), finding);
        };
        let rate = interface.lane_rate.max.or(interface.lane_rate.typ);
        if let Some(rate) = rate.filter(|rate| rate.raw() > most.value.1) {
            let rates = [rate, BitsPerSecond::from_raw(most.value.1)].map(|rate| rate.to_string());
            self.too_fast(
                "lane_rate",
                self.model.interface_span("lane_rate"),
                rates,
                most.citation,
            );
        }
    }

    fn resolution_span(&self) -> Span {
        self.model.size("resolution").map(|size| size.span).unwrap_or_default()
    }

    fn largest_picture(&mut self) {
        let Some(largest) = self.chip.largest else { return };
        let [columns, rows] = largest.value;
        let (width, height) =
            (self.model.timing.horizontal.active, self.model.timing.vertical.active);
        if width > columns || height > rows {
            let [found, most] = [format!("{width} x {height}"), format!("{columns} x {rows}")];
            let message = format!("this is {found}, and the {} drives {most}", self.chip.model);
            let finding = Finding::new(Level::Warning, None, &message, largest.citation);
            let finding = finding.about("resolution", format!("{found} vs {most}"));
            self.report(self.resolution_span(), finding);
        }
    }

    /// Sends the lists of one direction, with the time that the table leaves between them.
    fn phase(&self, judge: &mut Judge<'_, Place<'m>>, table: &PowerTable, up: bool) {
        let edge = if up { Edge::On } else { Edge::Off };
        let event = |name: &str| table.signal(name).map(|signal| (signal, edge));
        let pulse_end = reset_line(table).and_then(|line| event(&format!("{line}.end")));
        let mut last = pulse_end.or(event("reset")).filter(|_| up);
        if let Some((reset, _)) = last {
            let leads_on = |row: &&PowerRow| row.from == (reset, Edge::On);
            let row = table.rows.iter().rfind(leads_on);
            judge.reset(&("", row.map_or(table.span, |row| row.time.span)));
        }
        for list in self.model.lists(up) {
            let begin = event(&format!("{}.begin", list.name));
            judge.wait(guaranteed_us(table, last, begin).unwrap_or(0));
            send(judge, list);
            last = event(&format!("{}.end", list.name));
        }
        judge.pause();
    }

    fn lists(&mut self) {
        let model = self.model;
        let is_open = model.power.open_ramp().is_some();
        let table = if is_open { &model.power.with_ramps_closed(0) } else { &model.power };
        if !table.signals.is_empty() && table.schedule().is_none() {
            return;
        }
        let setup = Setup { is_for_any_state: true, ..model.chip_setup() };
        let mut judge = Judge::new(self.chip, setup);
        judge.start_fresh();
        pulse(&mut judge, table);
        self.phase(&mut judge, table, true);
        let init = model.commands.iter().find(|list| list.name == "init");
        match (init, &self.chip.needs_init) {
            (Some(_), _) => judge.compare(),
            (None, Some(reason)) if !model.is_draft => {
                judge.compare_memory();
                let message = format!("the {} needs a `commands init`: {reason}", self.chip.model);
                let error = Diagnostic::new(Check::Chip, self.span, message)
                    .help("import the module maker's list with `panel import FILE --into SPEC`");
                self.found.push(error.finding("init", "missing"));
            }
            (None, _) => judge.compare_memory(),
        }
        for list in model.lists_on_demand() {
            send(&mut judge, list);
            judge.pause();
        }
        self.phase(&mut judge, table, false);
        let judgement = judge.finish();
        for row in judgement.rows_not_checked {
            let message = format!(
                "`{row}` is not checked: no list sets a register that the file of the {} gives \
                 for it",
                self.chip.model
            );
            self.report(model.interface_span(row), Finding::note(None, message));
        }
        for finding in judgement.findings {
            let span = match (finding.subject.as_str(), init) {
                ("memory", _) if model.interface.offset != (0, 0) => model.interface_span("offset"),
                ("memory", _) => self.resolution_span(),
                (_, init) => init.map(|list| list.span).unwrap_or_default(),
            };
            self.report(span, finding);
        }
    }
}

pub(super) fn check(model: &Model, found: &mut Vec<Diagnostic>) {
    let Some(NamedChip { chip, span, .. }) = &model.chip else { return };
    if !model.is_whole(Block::Interface) {
        return;
    }
    let mut checker = Checker { model, chip, span: *span, found };
    match model.kind {
        Some(InterfaceKind::Dbi) => checker.command_bus(),
        Some(InterfaceKind::Rgb) => {
            checker.parallel_video();
            checker.command_bus();
        }
        Some(InterfaceKind::Dsi) => checker.dsi(),
        Some(kind @ (InterfaceKind::Lvds | InterfaceKind::Edp)) => {
            let message = format!("the {} has no `interface {kind}`", chip.model);
            checker.lacks("kind", kind.name().into(), message, String::new());
        }
        None => {}
    }
    checker.largest_picture();
    if model.is_whole(Block::Commands) && model.is_whole(Block::Power) {
        checker.lists();
    }
}
