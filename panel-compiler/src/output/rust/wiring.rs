//! The struct that says what each power signal is connected to.

use panel_core::power::SignalKind;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::item::{Item, allow_lints};
use super::values::{doc, size};
use crate::model::PowerTable;

/// `(a, (b, ()))` for `a` and `b`.
fn nested(items: impl DoubleEndedIterator<Item = TokenStream>) -> TokenStream {
    items.rfold(quote!(()), |rest, item| quote!((#item, #rest)))
}

/// The wiring struct with its impl, and the plan's alias.
pub(super) fn wiring(table: &PowerTable, Item { name, visibility, krate }: &Item) -> TokenStream {
    let signals = &table.signals;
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

    let fields: Vec<Ident> =
        signals.iter().map(|(signal, _)| Ident::new_raw(signal, Span::call_site())).collect();
    let field_docs = signals.iter().map(|(signal, _)| doc(&format!("The signal `{signal}`.")));
    let types: Vec<Ident> = (0..signals.len()).map(|i| format_ident!("Line{i}")).collect();
    let values: Vec<Ident> = (0..signals.len()).map(|i| format_ident!("line{i}")).collect();
    let nested_types = nested(signals.iter().zip(&types).map(|((_, kind), line)| {
        let is_input = *kind == SignalKind::Input;
        quote!(#krate::sequencer::Field<#line, #is_input>)
    }));
    let nested_values = nested(values.iter().map(|line| quote!(#krate::sequencer::Field(#line))));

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

        #plan_doc
        #allow_lints
        #visibility type #plan = #krate::power::Plan<#name, #count>;
    }
}
