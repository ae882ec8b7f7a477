//! `panel lsp`: a language server over the compiler and the formatter.

mod answers;
mod document;
mod findings;
mod server;
mod transport;

pub(crate) use server::serve;
