//! Other people's files to findings, and findings to spec text.
//!
//! This crate is a part of the `panel` command. It is not an API, and changes without notice.

mod edid;
pub mod findings;
mod modes;
mod read;
pub mod write;

use panel_compiler::__internal::edid::remarks;
use panel_compiler::__internal::source::Source;
use panel_compiler::__internal::syntax::format;
use panel_compiler::Spec;

use edid::repair::{Settled, settle};
use findings::Found;
pub use read::find;

/// How to import.
#[derive(Default)]
pub struct Settings {
    /// Whether to accept a truncated EDID or a wrong checksum.
    pub repair: bool,
    /// The active area that goes with a modeline, in nanometres.
    pub size: Option<[i64; 2]>,
}

/// A spec that compiles, and what was odd about its source.
pub struct Imported {
    /// The spec.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<String>,
}

/// Lays `text` out, compiles it, and adds an erratum for each finding that takes one.
fn finish(
    text: String,
    mut warnings: Vec<String>,
    origin: &str,
    edid: Option<&[u8]>,
) -> Result<Imported, String> {
    let lay_out = |text| {
        format(&Source { name: "the imported spec".into(), text })
            .map_err(|error| error.to_string())
    };
    let compile = |text: &str| Spec::compile("the imported spec", text.as_bytes());
    let mut text = lay_out(text)?;
    let spec = compile(&text).or_else(|error| {
        let mut errata = Vec::new();
        for (_, finding) in error.diagnostics() {
            let row = format!(
                "{} \"As found in the {origin}.\"",
                finding.erratum().ok_or_else(|| finding.message.clone())?
            );
            warnings.push(format!(
                "{}; added an erratum for `{}`",
                finding.message,
                finding.check.name()
            ));
            errata.push(row);
        }
        text = format!("{text}\n{}", lay_out(format!("errata {{\n{}\n}}", errata.join("\n")))?);
        compile(&text).map_err(|error| error.to_string())
    })?;
    if edid.is_some_and(|edid| edid != spec.edid()) {
        return Err(
            "the spec would not build back to the same bytes; please report this EDID as a bug"
                .into(),
        );
    }
    let model = spec.model();
    warnings.extend(remarks(model, &model.edid, model.edid_rows.is_none()));
    Ok(Imported { text, warnings })
}

fn import_edid(bytes: &[u8], settings: &Settings) -> Result<Imported, String> {
    let Settled { edid, warnings, repairs } = settle(bytes, settings.repair)?;
    let notes: String =
        repairs.iter().flat_map(|repair| ["# Repaired on import: ", repair, ".\n"]).collect();
    let mut warnings: Vec<_> =
        repairs.iter().map(|repair| format!("repaired: {repair}")).chain(warnings).collect();
    warnings
        .extend(settings.size.map(|_| "--size is for modelines; the EDID keeps its own".into()));
    finish(notes + &write::edid_spec(&edid)?, warnings, "EDID", Some(&edid))
}

/// A spec, or why there is none, for each EDID in `input`. Fails if it holds no EDID or modeline.
pub fn import(input: &[u8], settings: &Settings) -> Result<Vec<Result<Imported, String>>, String> {
    Ok(match find(input)? {
        Found::Edids(all) => all.iter().map(|edid| import_edid(&edid.value, settings)).collect(),
        Found::Modes(modes) => {
            vec![finish(write::modeline_spec(&modes, settings.size), Vec::new(), "modeline", None)]
        }
    })
}
