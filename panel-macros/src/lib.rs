//! The `panel!` macro. Most programs use it through `panel-spec`.

use std::path::{Path, PathBuf};

use panel_compiler::__internal::output::rust::{self, Item};
use panel_compiler::__internal::source::read_spec;
use panel_compiler::Spec;
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::{Parse, ParseStream};
use syn::{Ident, LitStr, Token, Visibility};

/// `[@ CRATE;] [[VISIBILITY] [NAME =]] "PATH"`
struct Input {
    krate: TokenStream,
    visibility: Visibility,
    name: Option<Ident>,
    path: LitStr,
}

impl Parse for Input {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut krate = quote!(::panel_core);
        if input.parse::<Option<Token![@]>>()?.is_some() {
            krate = input.parse::<TokenTree>()?.into();
            input.parse::<Token![;]>()?;
        }
        let visibility = input.parse()?;
        let name: Option<Ident> = input.parse()?;
        let usage = "expected a path, as in `panel!(\"specs/lcd.panel\")` or `panel!(pub Lcd = \
            \"specs/lcd.panel\")`";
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
pub fn panel(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    syn::parse(input).map_or_else(syn::Error::into_compile_error, expand).into()
}

fn expand(input: Input) -> TokenStream {
    let shown = input.path.value();
    let path =
        PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(&shown);
    let item = Item {
        name: input.name.unwrap_or_else(|| format_ident!("{}", rust::type_name(&path))),
        visibility: input.visibility.to_token_stream(),
        krate: input.krate,
    };

    let bytes = read_spec(&path);
    // Including the file makes Cargo rebuild when it changes.
    let track = |path: &str| {
        quote!(
            const _: &[u8] = ::core::include_bytes!(#path);
        )
    };
    let tracked = bytes.is_ok().then(|| track(path.to_str().unwrap_or(&shown)));
    let code = match bytes.and_then(|bytes| Spec::compile_at(&shown, &bytes, &path)) {
        Ok(spec) => {
            let chip = spec.chip_file().and_then(Path::to_str).map(track);
            let code = rust::generate(spec.model(), &item);
            quote!(#chip #code)
        }
        Err(error) => {
            let span = input.path.span();
            let report = |message: String| quote_spanned!(span=> ::core::compile_error!(#message));
            rust::errors(&item, &error.for_rustc().into_iter().map(report).collect::<Vec<_>>())
        }
    };
    quote!(#tracked #code)
}
