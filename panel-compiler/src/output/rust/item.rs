//! The type to define, and its name.

use std::path::Path;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// The type to define.
pub struct Item {
    /// Its name.
    pub name: Ident,
    /// Its visibility, or nothing.
    pub visibility: TokenStream,
    /// The path of `panel-core`, or of a crate that re-exports it.
    pub krate: TokenStream,
}

/// Keeps the user's lints away from generated items.
pub(super) fn allow_lints() -> TokenStream {
    quote!(#[allow(dead_code, clippy::all, clippy::pedantic)])
}

/// `words` as the name of a type: `b140xw03` gives `B140xw03`, and `7-inch` gives `Panel7Inch`.
pub(crate) fn camel_case(words: &str) -> String {
    let words = words.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Panel{name}")
    }
}

/// The name of the type for the spec at `path`.
pub fn type_name(path: &Path) -> String {
    camel_case(&path.file_stem().unwrap_or_default().to_string_lossy())
}
