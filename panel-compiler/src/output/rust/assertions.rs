//! The `const` assertions, with which rustc proves from the constants what the compiler has
//! checked.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::values::{ident, number, size};
use super::video::mode_const;
use crate::model::{Edid, Model};

/// For the EDID in the constant `key`.
pub(super) fn edid(model: &Model, panel: &Ident, key: &str, edid: &Edid) -> TokenStream {
    let constant = ident(key);
    let message = format!("{key} has a wrong header, length or checksum");
    let mut out = quote!(::core::assert!(rt::edid::is_whole(&#panel::#constant), #message););
    for placed in edid.placed.iter().filter(|placed| model.modes[placed.mode].mode().is_some()) {
        let spec = &model.modes[placed.mode];
        let mode = ident(&mode_const(spec));
        let offset = size(placed.offset);
        let step_khz = number(placed.step_khz);
        let message = format!("{key} does not hold mode `{}`", spec.name);
        let holds = ident(if placed.is_frame { "holds_frame" } else { "holds_mode" });
        out.extend(quote! {
            ::core::assert!(
                rt::edid::#holds(&#panel::#constant, #offset, #step_khz, #panel::#mode),
                #message
            );
        });
    }
    out
}

pub(super) fn modes(model: &Model, panel: &Ident) -> TokenStream {
    // A mode that the table refuses has an erratum, or is one of a monitor's other resolutions.
    let legal = model.usable_modes().filter(|(_, mode)| model.timing.check(*mode).is_ok());
    let assertions = legal.map(|(spec, _)| {
        let mode = ident(&mode_const(spec));
        let message = format!("mode `{}` is outside the timing table", spec.name);
        quote!(::core::assert!(#panel::TIMING.check(#panel::#mode).is_ok(), #message);)
    });
    assertions.collect()
}

pub(super) fn power(model: &Model, panel: &Ident) -> TokenStream {
    if model.power.rows.is_empty() || model.power.schedule().is_none() {
        return TokenStream::new();
    }
    quote! {
        ::core::assert!(
            #panel::POWER.is_kept_by(true, #panel::POWER_UP),
            "POWER_UP breaks a row of the power table"
        );
        ::core::assert!(
            #panel::POWER.is_kept_by(false, #panel::POWER_DOWN),
            "POWER_DOWN breaks a row of the power table"
        );
    }
}
