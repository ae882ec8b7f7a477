//! The `panel!` macro. Most programs use it through `panel-spec`.

use std::path::PathBuf;

use panel_compiler::__internal::rust::{self, CRATE_PLACEHOLDER, Item};
use panel_compiler::Spec;
use proc_macro::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr, Token, Visibility};

/// `[@ CRATE;] [[VISIBILITY] [NAME =]] "PATH"`
struct Input {
    krate: proc_macro2::TokenStream,
    visibility: Visibility,
    name: Option<Ident>,
    path: LitStr,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut krate = quote!(::panel_core);
        if input.parse::<Option<Token![@]>>()?.is_some() {
            krate = input.parse::<proc_macro2::TokenTree>()?.into();
            input.parse::<Token![;]>()?;
        }
        let visibility = input.parse()?;
        let name: Option<Ident> = input.parse()?;
        let usage = "expected a path, as in `panel!(\"specs/lcd.panel\")` or `panel!(pub Lcd = \"specs/lcd.panel\")`";
        let advise = |error: syn::Error| syn::Error::new(error.span(), usage);
        if name.is_some() {
            input.parse::<Token![=]>().map_err(advise)?;
        }
        let path = input.parse().map_err(advise)?;
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { krate, visibility, name, path })
    }
}

/// Compiles a spec into a type that implements `panel_core::Panel`.
///
/// Write `panel!("specs/lcd.panel")` or `panel!(pub Lcd = "specs/lcd.panel")`. The path counts from
/// the directory of the calling crate's `Cargo.toml`. That crate must depend on `panel-core`.
#[proc_macro]
pub fn panel(input: TokenStream) -> TokenStream {
    syn::parse(input)
        .and_then(|input| expand(&input))
        .unwrap_or_else(|error| error.into_compile_error().into())
}

fn expand(input: &Input) -> syn::Result<TokenStream> {
    let (shown, span) = (input.path.value(), input.path.span());
    let path =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&shown);
    let name = input.name.as_ref().map_or_else(|| rust::type_name(&path), ToString::to_string);
    let item = Item {
        name: &name,
        visibility: &input.visibility.to_token_stream().to_string(),
        krate: CRATE_PLACEHOLDER,
    };

    let mut out = proc_macro2::TokenStream::new();
    let compiled = panel_compiler::__internal::read_spec(&path).and_then(|bytes| {
        // Including the file makes Cargo rebuild when it changes.
        let tracked = path.to_str().unwrap_or(&shown);
        out.extend(quote!(
            const _: &[u8] = ::core::include_bytes!(#tracked);
        ));
        Spec::compile(&shown, &bytes)
    });
    let code = match compiled {
        Ok(spec) => rust::generate(&spec, &item),
        Err(error) => {
            for message in error.for_rustc() {
                out.extend(quote_spanned!(span=> ::core::compile_error!(#message);));
            }
            rust::stand_in(&item)
        }
    };
    let code = code.parse().map_err(|error| {
        syn::Error::new(span, format!("the generated code is not Rust: {error}"))
    })?;
    let mut out = TokenStream::from(out);
    out.extend(with_crate(code, &input.krate.clone().into(), true));
    Ok(out)
}

/// Puts the crate's path where the generator left a placeholder: among the items, and among those
/// of a `const _` block. Deeper code goes through an alias, which spares walking all of it.
fn with_crate(code: TokenStream, krate: &TokenStream, top: bool) -> TokenStream {
    let replace = |tree| match tree {
        TokenTree::Ident(ident) if ident.to_string() == CRATE_PLACEHOLDER => krate.clone(),
        TokenTree::Group(group) if top && group.delimiter() == Delimiter::Brace => {
            TokenTree::from(Group::new(Delimiter::Brace, with_crate(group.stream(), krate, false)))
                .into()
        }
        other => other.into(),
    };
    code.into_iter().map(replace).collect()
}
