//! Collects the constants of a panel's type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::values::{doc, ident};

#[derive(Default)]
pub(super) struct Consts {
    /// The items of the type's own `impl`.
    pub(super) items: TokenStream,
    /// The fields of `Parts`, which hand them to its `Panel` impl.
    pub(super) parts: TokenStream,
}

impl Consts {
    /// Adds a constant that only the type has.
    pub(super) fn inherent(
        &mut self,
        about: &str,
        name: &str,
        kind: impl ToTokens,
        value: impl ToTokens,
    ) {
        let doc = doc(about);
        let name = ident(name);
        self.items.extend(quote! {
            #doc
            pub const #name: #kind = #value;
        });
    }

    /// Adds a constant that the trait `Panel` has too.
    pub(super) fn shared(
        &mut self,
        about: &str,
        name: &str,
        kind: impl ToTokens,
        value: impl ToTokens,
    ) {
        self.inherent(about, name, kind, value);
        let constant = ident(name);
        self.part(&name.to_ascii_lowercase(), quote!(Self::#constant));
    }

    pub(super) fn part(&mut self, field: &str, value: impl ToTokens) {
        let field = ident(field);
        self.parts.extend(quote!(#field: #value,));
    }
}
