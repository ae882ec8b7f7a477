//! The Rust code of a panel. The macro, the build script and the command all use these tokens.

mod assertions;
mod consts;
mod docs;
mod draw;
mod item;
mod packed;
mod power;
mod tables;
mod values;
mod video;
mod wiring;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::diagnostic::Diagnostic;
use crate::model::{Edid, Model};
use consts::Consts;
use item::allow_lints;
pub(crate) use item::camel_case;
pub use item::{Item, type_name};
pub(crate) use values::ident;
use values::{bytes, doc, option, size};

fn names(model: &Model, consts: &mut Consts) {
    let optional = quote!(::core::option::Option<&'static str>);
    consts.shared("The model name.", "MODEL", quote!(&'static str), &model.name);
    consts.shared("The maker's name.", "VENDOR", &optional, option(model.vendor.as_ref()));
    let about = "The document that the spec was copied from.";
    consts.shared(about, "DATASHEET", &optional, option(model.datasheet.as_ref()));
}

fn chip(model: &Model, consts: &mut Consts) {
    if let Some(named) = &model.chip {
        consts.inherent("The driver IC's name.", "CHIP", quote!(&'static str), &named.chip.model);
    }
    if let Some([columns, rows]) = model.memory() {
        let about = "The columns and rows of the controller's memory, before any rotation.";
        consts.inherent(about, "MEMORY", quote!((u16, u16)), quote!((#columns, #rows)));
    }
}

/// Adds the EDIDs' constants, and returns their assertions.
fn edids(model: &Model, panel: &Ident, consts: &mut Consts) -> TokenStream {
    if model.edid.bytes.is_empty() {
        return TokenStream::new();
    }
    let array = |edid: &Edid| {
        let len = size(edid.bytes.len());
        quote!([u8; #len])
    };
    consts.inherent(
        "Every block of the EDID.",
        "EDID",
        array(&model.edid),
        bytes(&model.edid.bytes),
    );
    consts.shared("`EDID` as a slice.", "EDID_BYTES", quote!(&'static [u8]), quote!(&Self::EDID));
    let mut checks = assertions::edid(model, panel, "EDID", &model.edid);

    let about = "An EDID 1.4 made from the spec's figures, which keeps to the standard.";
    if model.edid_rows.is_none() {
        consts.inherent(about, "CONFORMANT_EDID", array(&model.edid), quote!(Self::EDID));
    } else if let Ok(derived) = crate::edid::conformant(model) {
        let about =
            [vec![about.into()], crate::edid::remarks(model, &derived, true)].concat().join(" ");
        consts.inherent(&about, "CONFORMANT_EDID", array(&derived), bytes(&derived.bytes));
        checks.extend(assertions::edid(model, panel, "CONFORMANT_EDID", &derived));
    }
    checks
}

/// The items that define `item` as the panel of `model`.
pub fn generate(model: &Model, item: &Item) -> TokenStream {
    let Item { name, visibility, krate } = item;
    let mut consts = Consts::default();
    names(model, &mut consts);
    chip(model, &mut consts);
    let edid_assertions = edids(model, name, &mut consts);
    video::modes(model, &mut consts);
    video::timing(model, &mut consts);
    video::interface(model, &mut consts);
    tables::tables(model, &mut consts);
    power::commands(model, &mut consts);
    power::power(&model.power, name, &mut consts);
    tables::connector(model, &mut consts);
    tables::remarks(model, &mut consts);
    let Consts { items, parts } = consts;

    let docs = doc(&docs::render(model));
    let allow_lints = allow_lints();
    let wiring = wiring::wiring(model, item);
    let drawable = draw::impls(model, name);
    let mode_assertions = assertions::modes(model, name);
    let power_assertions = assertions::power(model, name);
    quote! {
        #docs
        #[derive(Clone, Copy, Debug)]
        #allow_lints
        #visibility struct #name;

        #wiring

        #[allow(unused_imports)]
        #allow_lints
        const _: () = {
            use #krate as rt;
            use ::core::option::Option::{None, Some};

            impl #name {
                #items
            }

            impl rt::Panel for #name {
                const __PARTS: rt::__internal::Parts = rt::__internal::Parts {
                    #parts
                    ..rt::__internal::Parts::EMPTY
                };
            }

            #drawable

            #edid_assertions
            #mode_assertions
            #power_assertions
        };
    }
}

/// What stands for a spec with errors: the errors, and types that rustc then says nothing more
/// about.
pub fn errors(Item { name, visibility, .. }: &Item, errors: &[TokenStream]) -> TokenStream {
    let Some((last, others)) = errors.split_last() else { return TokenStream::new() };
    let wiring = quote::format_ident!("{}Wiring", name);
    let plan = quote::format_ident!("{}Plan", name);
    quote! {
        #(#others;)*
        // An error inside a projection gives a type about which rustc reports nothing further.
        #visibility type #name = <[(); #last] as ::core::iter::IntoIterator>::Item;
        #[allow(non_upper_case_globals)]
        #visibility const #name: #name = ();
        #visibility type #wiring = #name;
        #visibility type #plan = #name;
    }
}

/// `code` laid out as a source file.
#[cfg(feature = "export")]
pub(crate) fn print(code: &TokenStream) -> Result<String, Diagnostic> {
    let file = syn::parse2(code.clone()).map_err(|error| {
        let message = format!("with these names, the code would not be Rust: {error}");
        Diagnostic::general(crate::diagnostic::Check::Schema, message)
    })?;
    Ok(prettyplease::unparse(&file))
}

/// `code` on one line, since laying it out takes crates that users of the macro should not compile.
#[cfg(not(feature = "export"))]
#[allow(clippy::unnecessary_wraps, reason = "the form with `export` can fail")]
pub(crate) fn print(code: &TokenStream) -> Result<String, Diagnostic> {
    Ok(code.to_string())
}
