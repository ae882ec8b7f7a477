//! The model to each output format.

#[cfg_attr(not(feature = "export"), allow(dead_code))]
mod account;
#[cfg(feature = "export")]
mod c;
#[cfg(feature = "export")]
mod c_commands;
#[cfg(feature = "export")]
mod c_text;
mod caveats;
#[cfg(feature = "export")]
pub mod delays;
#[cfg(feature = "export")]
pub mod dts;
mod host;
mod image;
#[cfg(feature = "export")]
mod joined;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "json")]
pub mod json_fields;
mod left_over;
#[cfg(feature = "export")]
mod libraries;
#[cfg(feature = "export")]
pub mod linux;
#[cfg(feature = "export")]
pub mod mipi_dbi;
pub mod modeline;
mod options;
#[cfg(feature = "export")]
mod picture;
#[cfg(feature = "export")]
mod rockchip;
pub mod rust;
#[cfg(feature = "export")]
mod vendors;
mod whole_model;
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
use crate::model::{Block, Edid, ModeSpec, Model};
use account::Account;

/// The error of an output that needs a row which the spec lacks.
fn missing(model: &Model, format: &str, row: &str) -> Diagnostic {
    Diagnostic::new(Check::Schema, model.name_span, format!("the `{format}` output needs {row}"))
}

/// The preferred mode that can be driven.
fn first_mode<'a>(
    model: &'a Model,
    format: &str,
) -> Result<(&'a ModeSpec, panel_core::Mode), Diagnostic> {
    model.usable_modes().next().ok_or_else(|| {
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

fn chosen_edid<'a>(model: &'a Model, options: &Options) -> Result<Cow<'a, Edid>, Diagnostic> {
    Ok(match options.edid {
        EdidChoice::Conformant if model.edid_rows.is_some() => Cow::Owned(conformant(model)?),
        _ => Cow::Borrowed(&model.edid),
    })
}

/// The chosen EDID, with what it holds and the remarks on it recorded.
fn held_edid(account: &mut Account<'_>, options: &Options) -> Result<Vec<u8>, Diagnostic> {
    let model = account.model;
    let chosen = chosen_edid(model, options)?;
    let is_derived = options.edid == EdidChoice::Conformant || model.edid_rows.is_none();
    for remark in edid::remarks(model, &chosen, is_derived) {
        account.warn(remark);
    }
    for spec in chosen.placed.iter().filter_map(|placed| model.modes.get(placed.mode)) {
        account.hold_mode(spec);
        account.hold(Block::General, "active_area");
        if is_derived {
            account.hold(Block::General, "color_depth");
        }
    }
    Ok(chosen.bytes.clone())
}

fn check_host(model: &Model, host: Host, format: Format) -> Result<(), Diagnostic> {
    let (spec, mode) = first_mode(model, format.name())?;
    host.controller().check(mode).map(drop).map_err(|violation| {
        Diagnostic::new(Check::Schema, spec.span, violation.to_string())
            .help(format!("`panel fit SPEC --host {host}` finds a mode; put it first in the spec"))
    })
}

/// The EDID alone, filled up as the options ask.
fn edid_image(
    account: &mut Account<'_>,
    format: Format,
    options: &Options,
) -> Result<Vec<u8>, Diagnostic> {
    let model = account.model;
    if let Some(remark) = caveats::assumed(model) {
        account.warn(remark);
    }
    let edid = held_edid(account, options)?;
    if edid.is_empty() {
        return Err(missing(model, format.name(), "an EDID, and a panel without a mode has none"));
    }
    let image = image::padded(&edid, options.pad)?;
    if format == Format::Bin && image.len() > edid.len() {
        account
            .warn("this image is for an EEPROM; Linux's drm.edid_firmware refuses a padded EDID");
    }
    Ok(image)
}

fn rust_file(
    account: &mut Account<'_>,
    file: &Path,
    options: &Options,
) -> Result<String, Diagnostic> {
    let name = options.name.as_deref().map_or_else(|| rust::type_name(file), rust::camel_case);
    let item = rust::Item {
        name: rust::ident(&name),
        visibility: quote!(pub),
        krate: options.runtime_path()?,
    };
    held_edid(account, options).ok();
    whole_model::hold(account);
    let comment = left_over::for_file(account).into_iter().map(|line| format!("// {line}\n"));
    Ok(comment.collect::<String>() + &rust::print(&rust::generate(account.model, &item))?)
}

/// The output for the spec in `file`. Each writer records in `account` what it holds.
fn write(
    account: &mut Account<'_>,
    file: &Path,
    format: Format,
    options: &Options,
) -> Result<Vec<u8>, Diagnostic> {
    if let Some(host) = options.known_host() {
        check_host(account.model, host, format)?;
    }
    #[cfg(feature = "export")]
    let name = &c_text::identifier(file, options);
    let text = match format {
        Format::Bin => return edid_image(account, format, options),
        Format::Hex => image::hex(&edid_image(account, format, options)?),
        Format::Rust => rust_file(account, file, options)?,
        Format::Modeline => modeline::render(account)?,
        #[cfg(feature = "json")]
        Format::Json => {
            let edid = held_edid(account, options)?;
            json::render(account, &edid)
        }
        #[cfg(feature = "export")]
        Format::Ihex => image::intel_hex(&edid_image(account, format, options)?)?,
        #[cfg(feature = "export")]
        Format::C => {
            let edid = held_edid(account, options)?;
            c::render(account, name, &edid)
        }
        #[cfg(feature = "export")]
        Format::Dts => match account.model.kind {
            Some(crate::model::InterfaceKind::Dbi) => mipi_dbi::node(account, name, options)?,
            Some(crate::model::InterfaceKind::Dsi) => rockchip::node(account, name, options)?,
            _ => dts::render(account, name, options)?,
        },
        #[cfg(feature = "export")]
        Format::MipiDbi => return mipi_dbi::file(account, options),
        #[cfg(feature = "export")]
        Format::Linux => linux::render(account, name, options)?,
        #[cfg(feature = "export")]
        Format::Zephyr => match account.model.kind {
            Some(crate::model::InterfaceKind::Dbi) => zephyr::spi::render(account, name, options)?,
            _ => zephyr::video::render(account, options)?,
        },
        #[cfg(feature = "export")]
        Format::Adafruit => libraries::flat::adafruit(account, name)?,
        #[cfg(feature = "export")]
        Format::ArduinoGfx => libraries::arduino_gfx::render(account, name)?,
        #[cfg(feature = "export")]
        Format::LovyanGfx => libraries::flat::lovyangfx(account, name)?,
        #[cfg(feature = "export")]
        Format::TftEspi => libraries::tft_espi::render(account)?,
        #[cfg(feature = "export")]
        Format::CircuitPython => libraries::flat::circuitpython(account)?,
        #[cfg(feature = "export")]
        Format::Esphome => libraries::esphome::render(account)?,
    };
    Ok(text.into_bytes())
}

pub(crate) fn render(
    spec: &Spec,
    format: Format,
    options: &Options,
) -> Result<Vec<u8>, Diagnostic> {
    write(&mut Account::new(&spec.model), Path::new(&spec.source.name), format, options)
}

/// The remarks on an output, and what it leaves to the board. One that cannot be written has none.
pub(crate) fn remarks(model: &Model, format: Format, options: &Options) -> Vec<String> {
    let mut account = Account::new(model);
    match write(&mut account, Path::new("panel"), format, options) {
        Ok(_) => left_over::for_terminal(&account),
        Err(_) => Vec::new(),
    }
}
