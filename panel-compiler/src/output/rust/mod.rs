//! The Rust code of a panel. The macro, the build script and the command all use this one text.

mod assertions;
mod consts;
mod docs;
mod values;
mod wiring;

use std::path::Path;

use crate::Spec;
use crate::model::Edid;
use crate::text::put;
use assertions::assertions;
use consts::{Consts, interface, modes_and_timing, power, records, tables};
use values::bytes;
use wiring::wiring;

/// Stands for the crate's path where that is a token which text cannot spell, such as `$crate`.
pub const CRATE_PLACEHOLDER: &str = "__panel_crate";

/// The type to define.
pub struct Item<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its visibility, or nothing.
    pub visibility: &'a str,
    /// The path of `panel-core`, or of a crate that re-exports it.
    pub krate: &'a str,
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

const ALLOW: &str = "#[allow(dead_code, clippy::all, clippy::pedantic)]";
const DERIVE: &str = "#[derive(Clone, Copy, Debug)]";

/// The items that define `item` as the panel of `spec`.
pub fn generate(spec: &Spec, item: &Item<'_>) -> String {
    let (model, Item { name, visibility, krate }, mut consts) =
        (&spec.model, item, Consts::default());
    consts.shared("The model name.", "MODEL", "&'static str", &format!("{:?}", model.name));
    for (key, doc, text) in [
        ("VENDOR", "The maker's name.", &model.vendor),
        ("DATASHEET", "The document that the spec was copied from.", &model.datasheet),
    ] {
        consts.shared(doc, key, "::core::option::Option<&'static str>", &format!("{text:?}"));
    }
    let derived = model.edid_rows.as_ref().and_then(|_| crate::edid::conformant(model).ok());
    let mut edids = vec![("EDID", &model.edid)];
    let array = |edid: &Edid| format!("[u8; {}]", edid.bytes.len());
    consts.own("Every block of the EDID.", "EDID", &array(&model.edid), &bytes(&model.edid.bytes));
    consts.shared("`EDID` as a slice.", "EDID_BYTES", "&'static [u8]", "&Self::EDID");
    let doc = "An EDID 1.4 made from the spec's figures, which keeps to the standard.";
    if let Some(derived) = &derived {
        consts.own(doc, "CONFORMANT_EDID", &array(derived), &bytes(&derived.bytes));
        edids.push(("CONFORMANT_EDID", derived));
    } else if model.edid_rows.is_none() {
        consts.own(doc, "CONFORMANT_EDID", &array(&model.edid), "Self::EDID");
    }
    modes_and_timing(model, &mut consts);
    consts.shared("The video input.", "INTERFACE", "rt::Interface", &interface(model));
    tables(model, &mut consts);
    power(model, name, &mut consts);
    records(model, &mut consts);

    let (wiring_items, wiring_impl) = wiring(model, item);
    let mut out = docs::render(model);
    put!(
        out,
        "{DERIVE}\n{ALLOW}\n{visibility} struct {name};\n{wiring_items}#[allow(unused_imports)]\n{ALLOW}\nconst _: () = {{\n    use {krate} as rt;"
    );
    put!(
        out,
        "    use ::core::option::Option::{{None, Some}};\n    impl {name} {{\n{}    }}",
        consts.own
    );
    put!(
        out,
        "    impl rt::Panel for {name} {{\n        const __PARTS: rt::__internal::Parts = rt::__internal::Parts {{\n{}            ..rt::__internal::Parts::EMPTY\n        }};\n    }}\n{wiring_impl}{}}};",
        consts.parts,
        assertions(model, name, &edids)
    );
    out
}

/// A bare type for a spec with errors, so that they are not buried under "cannot find type".
pub fn stand_in(Item { name, visibility, .. }: &Item<'_>) -> String {
    format!("{DERIVE} {ALLOW} {visibility} struct {name};")
}
