//! The constants of the tables of figures, the connector, the notes and the errata.

use quote::quote;

use super::consts::Consts;
use super::values::{ident, option, set_limits, variant};
use crate::model::{ErratumSpec, Extra, Model};

pub(super) fn tables(model: &Model, consts: &mut Consts) {
    for table in &model.tables {
        let schema = table.schema;
        let name = ident(schema.type_name);
        let value = quote!(rt::tables::#name::of::<Self>());
        consts.inherent(
            schema.doc,
            &schema.block.name().to_ascii_uppercase(),
            quote!(rt::tables::#name),
            value,
        );
        consts.part(schema.block.name(), super::packed::table(model, table));
    }
    for Extra { block, name, figure, .. } in &model.extras {
        let dimension = variant(figure.kind);
        let set = model.rule(*block, name).map(|rule| set_limits(&quote!(limits), &rule));
        let value = quote!({
            let mut limits = rt::Limits::unknown(Self::MODEL, #name);
            #set
            limits
        });
        consts.inherent(
            &format!("The row `{name}` of `{block}`: {figure}."),
            &format!("{block}_{name}").to_ascii_uppercase(),
            quote!(rt::Limits<rt::Quantity<rt::units::#dimension>>),
            value,
        );
    }
}

pub(super) fn connector(model: &Model, consts: &mut Consts) {
    for connector in model.connectors() {
        let part = option(connector.part.as_ref());
        let mate = option(connector.mate.as_ref());
        let pins = super::packed::pins(&connector.pins);
        let value = quote!(rt::Connector::new(#part, #mate, #pins));
        let about = format!("The {} and its pins.", connector.title(" for "));
        let add = if connector.name.is_empty() { Consts::shared } else { Consts::inherent };
        add(
            consts,
            &about,
            &connector.title("_").to_ascii_uppercase(),
            quote!(rt::Connector),
            value,
        );
    }
}

pub(super) fn remarks(model: &Model, consts: &mut Consts) {
    let notes = model.notes.iter().map(|(block, text)| {
        let block = block.name();
        quote!(rt::Note::new(#block, #text))
    });
    consts.shared(
        "The datasheet's notes.",
        "NOTES",
        quote!(&'static [rt::Note]),
        quote!(&[#(#notes),*]),
    );

    let assumed = &model.assumed;
    let about = "The rows that the datasheet does not print.";
    consts.shared(about, "ASSUMED", quote!(&'static [&'static str]), quote!(&[#(#assumed),*]));

    let errata =
        model.errata.iter().map(|ErratumSpec { check, subject, value, reason, .. }| {
            let check = check.name();
            quote!(rt::Erratum::new(#check, #subject, #value, #reason))
        });
    let about = "The datasheet's contradictions that the spec accepts.";
    consts.shared(about, "ERRATA", quote!(&'static [rt::Erratum]), quote!(&[#(#errata),*]));
}
