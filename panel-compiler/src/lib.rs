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
mod chip;
mod diagnostic;
mod edid;
#[cfg(feature = "export")]
mod editor;
mod error;
#[cfg(feature = "export")]
mod files;
mod lower;
mod model;
mod output;
mod source;
mod spec;
#[cfg(feature = "export")]
mod stale;
mod syntax;
#[cfg(test)]
mod testing;
mod text;
#[cfg(feature = "export")]
mod upgrade;

#[cfg(feature = "export")]
pub use builder::Builder;
pub use error::Error;
pub use output::{EdidChoice, Format, Host, Options};
pub use spec::Spec;

/// The compiler's layers, for the other crates of this workspace. Not covered by the compatibility promise.
#[doc(hidden)]
pub mod __internal {
    /// Bytes to text, and places in it.
    pub mod source {
        pub use crate::source::{
            DecodeError, MAX_SPEC_BYTES, Source, Span, decode, read_limited, with_line_feeds,
        };
        pub use crate::spec::read_spec;
    }

    /// Text in the spec language, apart from any model.
    pub mod syntax {
        pub use crate::lower::quantity::{QuantityError, parse_quantity};
        #[cfg(feature = "export")]
        pub use crate::{
            syntax::formatter::format,
            syntax::tree::{Entry, outline},
            upgrade::upgrade,
        };
    }

    /// What a spec says.
    pub mod model {
        pub use crate::model::*;
    }

    /// Driver ICs, and the judge of a list against one.
    pub mod chip {
        pub use crate::chip::*;
        pub use crate::lower::chip::{
            LoadError, built_in, built_in_names, find, is_chip_file, open, read,
        };
    }

    /// What is wrong with it.
    pub mod checks {
        pub use crate::checks::commands::of_other_list;
        pub use crate::checks::edid_model::looks_like_a_model;
        pub use crate::checks::errata::normal as normal_value;
        pub use crate::diagnostic::{Check, Diagnostic};
        pub use crate::spec::analyse;
    }

    /// An EDID's first block, and the words for its codes.
    pub mod edid {
        pub use crate::edid::{base_block, names, remarks};
    }

    /// The outputs that other crates use a part of.
    pub mod output {
        #[cfg(feature = "json")]
        pub use crate::output::json_fields;
        #[cfg(feature = "export")]
        pub use crate::output::{delays, dts, linux, mipi_dbi};
        pub use crate::output::{modeline, rust};
    }

    /// What an editor asks of a spec.
    #[cfg(feature = "export")]
    pub mod editor {
        pub use crate::editor::*;
    }

    /// Finding and writing files.
    #[cfg(feature = "export")]
    pub mod files {
        pub use crate::files::{list_files, write_whole};
    }

    /// Numbers and a user's text, made fit to print.
    pub mod text {
        pub use crate::text::{decimal, hex_bytes, printable, put, quoted, suggest};
    }
}
