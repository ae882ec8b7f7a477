//! The model to each output format.

#[cfg(feature = "export")]
mod c;
#[cfg(feature = "export")]
mod c_commands;
#[cfg(feature = "export")]
mod c_text;
#[cfg(feature = "export")]
pub mod delays;
#[cfg(feature = "export")]
pub mod dts;
mod host;
mod image;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "json")]
pub mod json_fields;
#[cfg(feature = "export")]
pub mod linux;
#[cfg(feature = "export")]
mod mipi_dbi;
pub mod modeline;
mod options;
#[cfg(feature = "export")]
mod rockchip;
pub mod rust;
#[cfg(feature = "export")]
mod vendors;
#[cfg(feature = "export")]
mod zephyr;

use std::borrow::Cow;
use std::path::Path;

use quote::quote;

pub use host::Host;
pub use options::{EdidChoice, Format, Options};

use crate::Spec;
use crate::diagnostic::{Check, Diagnostic};
use crate::edid::{self, conformant};
use crate::model::{Edid, InterfaceKind, Model};
use crate::text::printable;

/// The error of an output that needs a row which the spec lacks.
fn missing(model: &Model, format: &str, row: &str) -> Diagnostic {
    Diagnostic::new(Check::Schema, model.name_span, format!("the `{format}` output needs {row}"))
}

/// The preferred mode that can be driven.
fn first_mode(model: &Model, format: &str) -> Result<panel_core::Mode, Diagnostic> {
    model.usable_modes().map(|(_, mode)| mode).next().ok_or_else(|| {
        missing(
            model,
            format,
            if model.modes.is_empty() {
                "a `mode`, and this panel has none"
            } else {
                "a `mode` whose porches fit its blanking"
            },
        )
    })
}

/// The sentence that names the assumed rows, if there are any.
fn assumed_remark(model: &Model) -> Option<String> {
    (!model.assumed.is_empty()).then(|| {
        printable(&format!("Assumed, not printed in the datasheet: {}.", model.assumed.join(", ")))
    })
}

fn chosen_edid<'a>(model: &'a Model, options: &Options) -> Result<Cow<'a, Edid>, Diagnostic> {
    Ok(match options.edid {
        EdidChoice::Conformant if model.edid_rows.is_some() => Cow::Owned(conformant(model)?),
        _ => Cow::Borrowed(&model.edid),
    })
}

fn edid_remarks(model: &Model, options: &Options) -> Vec<String> {
    let is_derived = options.edid == EdidChoice::Conformant || model.edid_rows.is_none();
    chosen_edid(model, options)
        .map(|chosen| edid::remarks(model, &chosen, is_derived))
        .unwrap_or_default()
}

fn check_host(model: &Model, host: Host, format: Format) -> Result<(), Diagnostic> {
    let verdict = host.controller().check(first_mode(model, format.name())?);
    verdict.map(drop).map_err(|violation| {
        let span = model.usable_modes().next().map_or(model.name_span, |(spec, _)| spec.span);
        Diagnostic::new(Check::Schema, span, violation.to_string())
            .help(format!("`panel fit SPEC --host {host}` finds a mode; put it first in the spec"))
    })
}

pub(crate) fn render(
    spec: &Spec,
    format: Format,
    options: &Options,
) -> Result<Vec<u8>, Diagnostic> {
    let model = &spec.model;
    if let Some(host) = options.known_host() {
        check_host(model, host, format)?;
    }
    let name = options
        .name
        .as_deref()
        .map_or_else(|| rust::type_name(Path::new(&spec.source.name)), rust::camel_case);
    let image = || match &chosen_edid(model, options)?.bytes[..] {
        [] => Err(missing(model, format.name(), "an EDID, and a panel without a mode has none")),
        bytes => image::padded(bytes, options.pad),
    };
    let text = match format {
        Format::Bin => return image(),
        Format::Hex => image::hex(&image()?),
        Format::Rust => {
            let item = rust::Item {
                name: rust::ident(&name),
                visibility: quote!(pub),
                krate: options.runtime_path()?,
            };
            rust::print(&rust::generate(model, &item))?
        }
        Format::Modeline => modeline::render(model)?,
        #[cfg(feature = "json")]
        Format::Json => {
            json::render(model, &chosen_edid(model, options)?.bytes, edid_remarks(model, options))
        }
        #[cfg(feature = "export")]
        Format::Ihex => image::intel_hex(&image()?)?,
        #[cfg(feature = "export")]
        Format::C => c::render(
            model,
            &c_text::identifier(spec, options),
            &chosen_edid(model, options)?.bytes,
            &edid_remarks(model, options),
        ),
        #[cfg(feature = "export")]
        Format::Dts => {
            let render = match model.kind {
                Some(InterfaceKind::Dbi) => mipi_dbi::node,
                Some(InterfaceKind::Dsi) => rockchip::node,
                _ => dts::render,
            };
            render(model, &c_text::identifier(spec, options), options)?
        }
        #[cfg(feature = "export")]
        Format::MipiDbi => return mipi_dbi::firmware(model),
        #[cfg(feature = "export")]
        Format::Linux => linux::render(model, &c_text::identifier(spec, options), options)?,
        #[cfg(feature = "export")]
        Format::Zephyr => zephyr::render(model, options)?,
    };
    Ok(text.into_bytes())
}

pub(crate) fn remarks(model: &Model, format: Format, options: &Options) -> Vec<String> {
    #[cfg(feature = "export")]
    if format == Format::MipiDbi {
        return mipi_dbi::remarks(model, options);
    }
    let holds_edid = format.is_edid_image() || matches!(format.name(), "rust" | "c" | "json");
    let assumed = assumed_remark(model).filter(|_| format.is_edid_image());
    let is_padded = format == Format::Bin
        && chosen_edid(model, options)
            .is_ok_and(|edid| options.pad.is_some_and(|len| usize::from(len) > edid.bytes.len()));
    let padded = is_padded.then(|| {
        "this image is for an EEPROM; Linux's drm.edid_firmware refuses a padded EDID".into()
    });
    assumed
        .into_iter()
        .chain(padded)
        .chain(if holds_edid { edid_remarks(model, options) } else { Vec::new() })
        .collect()
}
