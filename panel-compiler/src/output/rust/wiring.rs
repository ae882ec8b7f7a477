//! The struct that says what each power signal is connected to.

use panel_core::BusKind;
use panel_core::power::SignalKind;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::item::{Item, allow_lints};
use super::values::{doc, size};
use crate::model::{InterfaceKind, Model};

/// `(a, (b, ()))` for `a` and `b`.
fn nested(items: impl DoubleEndedIterator<Item = TokenStream>) -> TokenStream {
    items.rfold(quote!(()), |rest, item| quote!((#item, #rest)))
}

/// A field of the wiring.
struct Field {
    /// The position in the power table of the signal that it serves.
    signal: usize,
    name: Ident,
    about: String,
    /// The wrapper that tells the sequencer what it carries, and that wrapper's constants.
    wrapper: (Ident, TokenStream),
}

/// A field for each signal and each step, and one for the bus that all lists of commands share.
fn fields(model: &Model) -> Vec<Field> {
    let table = &model.power;
    let bus =
        table.moments.iter().find(|moment| !moment.commands.is_empty()).map(|moment| moment.signal);
    // A spec that does not name its bus may have either, unless its commands go over DSI.
    let allows = |kind: BusKind| match model.interface.bus {
        Some(stated) => stated == kind,
        None => model.kind != Some(InterfaceKind::Dsi),
    };
    let [allows_spi4, allows_spi3] = [BusKind::Spi4, BusKind::Spi3].map(allows);
    let field = |signal: u8| {
        let name = table.lane_name(signal);
        let is_input = table.kind(signal) == SignalKind::Input;
        let line = (format_ident!("Field"), quote!(#is_input));
        let bits = model.interface.brightness_bits.unwrap_or(8);
        let (name, about, wrapper) = match table.moment(signal) {
            None => (name, format!("The signal `{name}`."), line),
            Some(_) if bus == Some(signal) => (
                "commands",
                "The bus for commands.".into(),
                (format_ident!("BusField"), quote!(#bits, #allows_spi4, #allows_spi3)),
            ),
            Some(moment) if moment.owner == signal && moment.commands.is_empty() => {
                (name, format!("The step `{name}`, which is on from its begin to its end."), line)
            }
            Some(_) => return None,
        };
        Some(Field {
            signal: signal.into(),
            name: Ident::new_raw(name, Span::call_site()),
            about,
            wrapper,
        })
    };
    (0..).zip(&table.signals).filter_map(|(signal, _)| field(signal)).collect()
}

/// The wiring struct with its impl, and the plan's alias.
pub(super) fn wiring(model: &Model, Item { name, visibility, krate }: &Item) -> TokenStream {
    let signals = &model.power.signals;
    if signals.is_empty() {
        return TokenStream::new();
    }
    let wiring = format_ident!("{}Wiring", name);
    let wiring_doc =
        doc(&format!("What each signal in the power table of `{name}` is connected to."));
    let plan = format_ident!("{}Plan", name);
    let plan_doc = doc(&format!("A sequencer's plan for `{name}`."));
    let count = size(signals.len());
    let allow_lints = allow_lints();

    let all = fields(model);
    let fields: Vec<&Ident> = all.iter().map(|field| &field.name).collect();
    let field_docs = all.iter().map(|field| doc(&field.about));
    let types: Vec<Ident> = (0..all.len()).map(|i| format_ident!("Line{i}")).collect();
    let values: Vec<Ident> = (0..all.len()).map(|i| format_ident!("line{i}")).collect();
    // A signal without a field keeps its place in the list, as `()`.
    let places = |item: &dyn Fn(usize) -> TokenStream| {
        nested((0..signals.len()).map(|signal| {
            all.iter().position(|field| field.signal == signal).map_or(quote!(()), item)
        }))
    };
    let nested_types = places(&|i| {
        let (wrapper, constant) = &all[i].wrapper;
        let line = &types[i];
        quote!(#krate::sequencer::#wrapper<#line, #constant>)
    });
    let nested_values = places(&|i| {
        let (wrapper, _) = &all[i].wrapper;
        let line = &values[i];
        quote!(#krate::sequencer::#wrapper(#line))
    });
    let mut by_name: Vec<_> = fields.iter().zip(&types).collect();
    by_name.sort_by_key(|(field, _)| field.to_string());
    let alphabetical = by_name.into_iter().map(|(_, line)| line);
    let bus = all.iter().zip(&types).find(|(field, _)| field.wrapper.0 == "BusField");
    let lends_bus = bus.map(|(field, line)| {
        let pattern = (0..field.signal).fold(quote!((bus, _)), |rest, _| quote!((_, #rest)));
        quote! {
            #allow_lints
            impl<#(#types),*> #krate::sequencer::WiredBus for #wiring<#(#types),*> {
                type Bus = #line;

                fn bus(#pattern: &mut Self::Lines) -> &mut #line {
                    &mut bus.0
                }
            }
        }
    });
    let both = model.commands.iter().filter(|list| list.is_sleep_or_wake()).count() == 2;
    let sleeps = both.then(|| quote!(impl #krate::sequencer::Sleeps for #name {}));

    quote! {
        #wiring_doc
        #[allow(missing_debug_implementations)]
        #allow_lints
        #visibility struct #wiring<#(#types),*> {
            #(#field_docs pub #fields: #types,)*
        }

        #allow_lints
        impl<#(#types),*> #krate::sequencer::Wiring for #wiring<#(#types),*> {
            type Panel = #name;
            type Lines = #nested_types;

            fn into_lines(self) -> Self::Lines {
                let Self { #(#fields: #values),* } = self;
                #nested_values
            }

            fn from_lines(#nested_values: Self::Lines) -> Self {
                Self { #(#fields: #values),* }
            }
        }

        #lends_bus
        #sleeps

        #allow_lints
        impl<#(#types),*> #krate::sequencer::Wired<(#(#alphabetical,)*)> for #name {
            type Wiring = #wiring<#(#types),*>;
            type Plan = #plan;
        }

        #plan_doc
        #allow_lints
        #visibility type #plan = #krate::power::Plan<#name, #count>;
    }
}
