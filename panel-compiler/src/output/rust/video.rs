//! The constants of the modes, the timing table and the interface.

use panel_core::SyncMode;
use proc_macro2::TokenStream;
use quote::quote;

use super::consts::Consts;
use super::values::{self, ident, number, set_limits, variant};
use crate::model::{ModeSpec, Model, Rule};

/// The name of a mode's constant.
pub(super) fn mode_const(spec: &ModeSpec) -> String {
    format!("MODE_{}", spec.name.to_ascii_uppercase())
}

pub(super) fn modes(model: &Model, consts: &mut Consts) {
    let mut names = Vec::new();
    for (spec, mode) in model.usable_modes() {
        let name = mode_const(spec);
        let about = format!("The mode `{}`: {mode}.", spec.name);
        consts.inherent(&about, &name, quote!(rt::Mode), values::mode(&mode));
        names.push(ident(&name));
    }
    if let Some(first) = names.first() {
        consts.inherent("The preferred mode.", "MODE", quote!(rt::Mode), quote!(Self::#first));
    }
    let all = quote!(&[#(Self::#names),*]);
    consts.shared("The modes, preferred first.", "MODES", quote!(&'static [rt::Mode]), all);
}

/// The statements that tell `timing` what the rest of the spec means for it.
fn context(model: &Model) -> TokenStream {
    let context = &model.timing.context;
    let [across, down] = context.is_polarity_unstated;
    let reads_syncs = model.sync_mode().is_some_and(|sync| sync != SyncMode::De);
    let fields = [
        context.capacity.map(number).map(|most| quote!(capacity = Some(#most))),
        context.is_clock_derived.then(|| quote!(is_clock_derived = true)),
        (reads_syncs && (across || down)).then(|| quote!(is_polarity_unstated = [#across, #down])),
        context.is_missing.then(|| quote!(is_missing = true)),
    ];
    let given = fields.into_iter().flatten();
    quote!(#(timing.context.#given;)*)
}

pub(super) fn timing(model: &Model, consts: &mut Consts) {
    let mut rows = TokenStream::new();
    let table = &model.timing_table;
    for (key, figure) in &table.rows {
        match key.split_once('_') {
            // The margin around a rate is applied when a mode is checked, so that a board can widen
            // it.
            None => {
                let rate = ident(key);
                let rule = Rule::bounded(*figure, table.bounds(key));
                rows.extend(set_limits(&quote!(timing.#rate), &rule));
            }
            Some((_, "active")) => {}
            Some((letter, part)) => {
                let axis = ident(if letter == "h" { "horizontal" } else { "vertical" });
                let part = ident(part);
                rows.extend(set_limits(
                    &quote!(timing.#axis.#part),
                    &Rule::bounded(*figure, model.enforced_timing(key).unwrap_or_default()),
                ));
            }
        }
    }
    let line_rate = table.line_rate.map(|rate| Rule::bounded(rate, table.bounds("line_rate")));
    rows.extend(line_rate.map(|rule| set_limits(&quote!(timing.line_rate), &rule)));
    let pixels = model.timing_table.frame_pixels().map(|pixels| Rule::bounded(pixels, [None; 2]));
    rows.extend(pixels.map(|rule| set_limits(&quote!(timing.frame_pixels), &rule)));
    let sync = model
        .sync_mode()
        .filter(|sync| *sync != SyncMode::De)
        .map(variant)
        .map(|sync| quote!(timing.note_sync(rt::SyncMode::#sync);));
    let frames = model.counts_frames().then(|| quote!(timing.note_frames();));
    let timing = &model.timing;
    if timing.sync_in_back_porch {
        rows.extend(quote!(timing.sync_in_back_porch = true;));
    }
    let context = context(model);
    let width = number(timing.horizontal.active);
    let height = number(timing.vertical.active);
    let links = number(timing.links);
    let value = quote!({
        let mut timing = rt::Timing::unknown(Self::MODEL, #width, #height, #links);
        #rows
        timing.note_modes(Self::MODES);
        #sync
        #frames
        #context
        timing
    });
    let about = "The timing table, in figures for the whole panel.";
    consts.shared(about, "TIMING", quote!(rt::Timing), value);
}

pub(super) fn interface(model: &Model, consts: &mut Consts) {
    let interface = &model.interface;
    let optional = [
        interface.kind.map(|kind| quote!(kind = Some(#kind))),
        interface.mapping.map(variant).map(|mapping| quote!(mapping = Some(rt::Mapping::#mapping))),
        interface.lanes.map(number).map(|lanes| quote!(lanes = Some(#lanes))),
        interface
            .link_rate
            .map(|rate| number(rate.raw()))
            .map(|rate| quote!(link_rate = Some(rt::Quantity::from_raw(#rate)))),
        interface.bits.map(number).map(|bits| quote!(bits = Some(#bits))),
        interface
            .clock_edge
            .map(variant)
            .map(|edge| quote!(clock_edge = Some(rt::ClockEdge::#edge))),
        interface.sync.map(variant).map(|sync| quote!(sync = Some(rt::SyncMode::#sync))),
        interface.de_active_low.then(|| quote!(de_active_low = true)),
        interface.pixels.map(variant).map(|pixels| quote!(pixels = Some(rt::Pixels::#pixels))),
        interface.traffic.map(variant).map(|traffic| quote!(traffic = Some(rt::Traffic::#traffic))),
        interface.bus.map(variant).map(|bus| quote!(bus = Some(rt::BusKind::#bus))),
        Some(interface.offset)
            .filter(|offset| *offset != (0, 0))
            .map(|(x, y)| quote!(offset = (#x, #y))),
        interface.brightness_bits.map(number).map(|bits| quote!(brightness_bits = Some(#bits))),
        interface.invert.map(|invert| quote!(invert = Some(#invert))),
        interface
            .color_order
            .map(variant)
            .map(|order| quote!(color_order = Some(rt::ColorOrder::#order))),
    ];
    let given = optional.into_iter().flatten();
    let rates = model.interface_figures.iter().map(|(key, figure)| {
        let field = ident(if *key == "clock" { "bus_clock" } else { key });
        set_limits(&quote!(interface.#field), &Rule::bounded(*figure, [None; 2]))
    });
    let links = number(interface.links);
    let value = quote!({
        let mut interface = rt::Interface::unknown(Self::MODEL);
        interface.links = #links;
        #(interface.#given;)*
        #(#rates)*
        interface
    });
    consts.shared("The video input.", "INTERFACE", quote!(rt::Interface), value);
}
