//! What lets a driver draw on the panel.

use panel_core::Pixels;
use panel_core::draw::Layout;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::power::list_const;
use super::values::ident;
use crate::model::Model;
use crate::model::picture::Start;

fn starts_alone(start: &Start<'_>, panel: &Ident) -> TokenStream {
    let Start { pulse_us, after_reset_us, .. } = start;
    let lists = start.lists.iter().map(|(list, after_us)| {
        let constant = ident(&list_const(&list.name));
        quote!((Self::#constant, #after_us))
    });
    quote! {
        impl rt::draw::StartsAlone for #panel {
            const __START: rt::draw::Start =
                rt::draw::Start::new(#pulse_us, #after_reset_us, &[#(#lists),*]);
        }
    }
}

/// The traits of `draw` that the spec says enough for.
pub(super) fn impls(model: &Model, panel: &Ident) -> Option<TokenStream> {
    let bits: u8 = match model.interface.pixels? {
        Pixels::Rgb565 => 16,
        Pixels::Rgb666 => 18,
        Pixels::Rgb888 => 24,
        _ => return None,
    };
    let Layout { memory: (columns, rows), address_mode, is_swapped, is_inverted, rest_us, .. } =
        model.layout()?;
    let start = model.start().map(|start| starts_alone(&start, panel));
    Some(quote! {
        impl rt::draw::Drawable for #panel {
            type Depth = rt::draw::Depth<#bits>;
            const __LAYOUT: rt::draw::Layout = rt::draw::Layout::new(
                (#columns, #rows), #address_mode, #is_swapped, #is_inverted, #rest_us
            );
        }
        #start
    })
}
