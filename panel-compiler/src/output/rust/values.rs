//! Single values as Rust expressions. In them, `rt` is the crate that has the types.

use std::fmt::Debug;

use panel_core::__internal::window::{Level, Role};
use panel_core::{Axis, Mode};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::model::Rule;

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// The name of a variant that has no fields.
pub(super) fn variant(value: impl Debug) -> Ident {
    ident(&format!("{value:?}"))
}

/// A whole number without a type suffix.
pub(super) fn number(value: impl Into<i64>) -> Literal {
    Literal::i64_unsuffixed(value.into())
}

pub(super) fn size(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

/// A doc comment of one or more lines.
pub(super) fn doc(text: &str) -> TokenStream {
    let lines = text.lines().map(|line| format!(" {line}"));
    quote!(#(#[doc = #lines])*)
}

/// An array of bytes, in hex.
pub(super) fn bytes(bytes: &[u8]) -> TokenStream {
    let hex = |byte: u8| format!("{byte:#04X}").parse().unwrap_or_else(|_| number(byte));
    let bytes = bytes.iter().copied().map(hex);
    quote!([#(#bytes),*])
}

/// The statements that make the `Limits` at `place` enforce `rule`.
pub(super) fn set_limits(place: &TokenStream, rule: &Rule) -> TokenStream {
    let figure = &rule.figure;
    let optional = |value: Option<i64>| option(value.map(number));
    let [min, typ, max] = figure.columns().map(optional);
    let assumed = figure.assumed;
    let close = (rule.role != Role::Property).then(|| {
        let role = variant(rule.role);
        let reach = optional(rule.reach);
        quote!(#place.close(rt::__internal::window::Role::#role, #reach);)
    });
    let follow = rule.follows.map(|((low, high), levels)| {
        let levels = levels.map(|stated| option(stated.map(level)));
        quote!(#place.follow((#low, #high), [#(#levels),*]);)
    });
    let tighten =
        (rule.bounds != [None; 2] && rule.bounds != [figure.min, figure.max]).then(|| {
            let [lowest, highest] = rule.bounds.map(optional);
            quote!(#place.tighten(#lowest, #highest);)
        });
    quote! { #place.set(#min, #typ, #max, #assumed); #close #follow #tighten }
}

fn level(Level { share, offset }: Level) -> TokenStream {
    quote!(rt::__internal::window::Level { share: #share, offset: #offset })
}

fn axis(axis: Axis) -> TokenStream {
    let parts = [axis.active, axis.front, axis.sync, axis.back].map(number);
    let polarity = variant(axis.polarity);
    quote!(rt::Axis::new(#(#parts,)* rt::Polarity::#polarity))
}

pub(super) fn mode(mode: &Mode) -> TokenStream {
    let clock = number(mode.clock.raw());
    let horizontal = axis(mode.horizontal);
    let vertical = axis(mode.vertical);
    let progressive = quote!(rt::Mode::new(rt::Hertz::from_raw(#clock), #horizontal, #vertical));
    if !mode.interlaced {
        return progressive;
    }
    quote!({
        let mut mode = #progressive;
        mode.interlaced = true;
        mode
    })
}
