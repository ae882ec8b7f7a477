//! The compiler of `.panel` specs: text, syntax, model, checks, outputs.
//!
//! The `panel!` macro, [`Builder`] and the `panel` command all go through [`Spec::compile`], so they
//! accept the same specs and report the same errors.
//!
//! ```
//! let text = r#"
//! model "Demo"
//! mode native {
//!     clock 33.3 MHz
//!     horizontal 800 front 210 sync 20 back 26
//!     vertical 480 front 22 sync 10 back 13
//! }
//! "#;
//! let spec = panel_compiler::Spec::compile("demo.panel", text.as_bytes())?;
//! assert_eq!(spec.edid().len(), 128);
//! # Ok::<(), panel_compiler::Error>(())
//! ```
//!
//! The default feature `export` adds [`Builder`] and every [`Format`].

// pest without its `std` feature names this crate.
extern crate alloc;

#[cfg(feature = "export")]
mod builder;
mod checks;
mod diagnostic;
mod edid;
mod error;
#[cfg(feature = "export")]
mod files;
mod lower;
mod model;
mod output;
mod source;
mod spec;
mod syntax;
mod text;

#[cfg(feature = "export")]
pub use builder::Builder;
pub use error::Error;
pub use output::{EdidChoice, Format, Options};
pub use spec::Spec;

/// Shared with the macro and the command. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod __internal {
    pub use crate::checks::edid_model::looks_like_a_model;
    pub use crate::diagnostic::{Check, Diagnostic};
    pub use crate::edid::{base_block, names};
    #[cfg(feature = "export")]
    pub use crate::files::{list_files, write_whole};
    pub use crate::lower::quantity::parse_quantity;
    pub use crate::model::*;
    pub use crate::output::{modeline, rust};
    pub use crate::source::{MAX_SPEC_BYTES, Source, Span, decode, read_limited, read_spec};
    pub use crate::syntax::{Token, TokenKind, tokens};
    pub use crate::text::{decimal, hex_bytes, json_text, printable, put, quoted, suggest};
}
