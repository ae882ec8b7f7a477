//! A spec as a web page.

use panel_compiler::__internal::model::{Block, ConnectorSpec, Model, Value, WriteSpec};
use panel_compiler::__internal::text::{hex_bytes, put};
use panel_core::Seconds;

use super::edid_fields::edid_fields;
use super::html::{escape, page, pairs, table};
use super::waveform::diagram_of;
use super::{frame, gamut, summary};

fn pinout(model: &Model, connector: &ConnectorSpec) -> String {
    if connector.pins.is_empty() {
        return String::new();
    }
    let parts = [("On the panel", &connector.part), ("On the cable", &connector.mate)];
    let mut out =
        pairs(parts.into_iter().filter_map(|(name, part)| Some((name.into(), part.clone()?))))
            + "<ul class=\"pins\">\n";
    for pin in &connector.pins {
        let class = format!("{:?}", model.pin_role(pin)).to_ascii_lowercase();
        put!(
            out,
            "<li class=\"{class}\"><b>{}</b>{} <small>{}</small></li>",
            pin.number,
            pin.function,
            escape(&pin.label)
        );
    }
    out + "</ul>\n"
}

fn commands(model: &Model) -> String {
    let row = |write: &WriteSpec| {
        let wait = Some(Seconds::us(write.wait_us))
            .filter(|_| write.wait_us > 0)
            .map(|wait| wait.to_string());
        vec![
            write.name.unwrap_or("write").into(),
            hex_bytes(&write.payload()),
            wait.unwrap_or_default(),
        ]
    };
    let mut out = String::new();
    for list in &model.commands {
        let mut headings = vec![list.name.as_str(), "Bytes", "Wait"];
        let mut rows: Vec<_> = list.writes.iter().map(row).collect();
        if model.chip.is_some() {
            headings.push("Register");
        }
        for (cells, explanation) in rows.iter_mut().zip(model.explain(list)) {
            cells.push(escape(&explanation.text));
        }
        out += &table(&headings, rows);
    }
    out
}

fn edid(model: &Model) -> String {
    if model.edid.bytes.is_empty() {
        return String::new();
    }
    let mut out = String::from(
        "<p class=\"hint screen\">Point at a byte, or tab to it, to see what it means.</p>\n\
         <div class=\"bytes\">\n",
    );
    for (i, (range, meaning)) in edid_fields(model).into_iter().enumerate() {
        let class = if i % 2 == 1 { " class=\"odd\"" } else { "" };
        let meaning = escape(&meaning);
        for at in range.clone() {
            // One tab stop for each field, and a tap reaches every byte.
            let tab = -i32::from(at != range.start);
            put!(
                out,
                "<span{class} tabindex=\"{tab}\">{:02X}<em>Byte {at:#04X}: {meaning}</em></span>",
                model.edid.bytes[at]
            );
        }
        if range.end.is_multiple_of(128) && range.end < model.edid.bytes.len() {
            out += "</div>\n<div class=\"bytes\">\n";
        }
    }
    out + "</div>\n"
}

fn errata(model: &Model) -> String {
    let rows = model.errata.iter().map(|e| {
        vec![
            e.check.name().into(),
            escape(&format!("{} = {}", e.subject, e.value)),
            escape(&e.reason),
        ]
    });
    if model.errata.is_empty() {
        String::new()
    } else {
        table(&["Check", "Finding", "Reason"], rows)
    }
}

fn tables(model: &Model) -> String {
    let mut out = String::new();
    for listed in &model.tables {
        let mark = |text: String, caveat: Option<String>| match caveat {
            Some(caveat) => format!("{} <span class=\"assumed\">({caveat})</span>", escape(&text)),
            None => escape(&text),
        };
        let rows = listed.rows.iter().map(|(key, value)| {
            vec![
                key.name.into(),
                match value {
                    Value::Limits(figure) => mark(figure.to_string(), figure.caveat()),
                    Value::Size(size) => {
                        mark(size.to_string(), size.assumed.then(|| "assumed".into()))
                    }
                    Value::Text(text) => escape(text),
                },
            ]
        });
        let extras = model.extras.iter().filter(|extra| extra.block == listed.schema.block);
        let rows: Vec<_> = rows
            .chain(extras.map(|extra| {
                vec![extra.name.clone(), mark(extra.figure.to_string(), extra.figure.caveat())]
            }))
            .collect();
        if !rows.is_empty() {
            out += &table(&[listed.schema.block.name(), ""], rows);
        }
    }
    let is_listed = |block: Block| model.tables.iter().any(|listed| listed.schema.block == block);
    let rest: Vec<_> = model
        .extras
        .iter()
        .filter(|extra| !is_listed(extra.block))
        .map(|extra| {
            vec![format!("{}.{}", extra.block, extra.name), escape(&extra.figure.with_caveat())]
        })
        .collect();
    if !rest.is_empty() {
        out += &table(&["other", ""], rest);
    }
    if out.is_empty() { out } else { format!("<div class=\"beside\">\n{out}</div>\n") }
}

fn power(model: &Model) -> String {
    let svg = diagram_of(model);
    if svg.is_empty() {
        return String::new();
    }
    format!(
        "<div class=\"scroll\">{svg}</div>\n\
         <p class=\"hint\">Edges are in order, not to scale.</p>\n"
    )
}

fn assumed(model: &Model) -> String {
    if model.assumed.is_empty() {
        return String::new();
    }
    format!(
        "<p class=\"assumed\">The datasheet does not print: {}.</p>\n",
        escape(&model.assumed.join(", "))
    )
}

fn notes(model: &Model) -> String {
    if model.notes.is_empty() {
        return String::new();
    }
    pairs(model.notes.iter().map(|(block, text)| (block.name().into(), text.clone())))
}

pub(crate) fn spec_page(model: &Model) -> String {
    let heading = |connector: &ConnectorSpec| {
        if connector.name.is_empty() {
            String::new()
        } else {
            format!("<h3>{}</h3>\n", connector.name)
        }
    };
    let connectors: Vec<_> = model
        .connectors()
        .map(|connector| heading(connector) + &pinout(model, connector))
        .collect();
    let sections = [
        ("Key figures", pairs(summary::figures(model))),
        ("Errata", errata(model)),
        ("Assumed rows", assumed(model)),
        ("Power sequence", power(model)),
        ("Commands", commands(model)),
        ("Frame", frame::frame(model)),
        ("Modes within their limits", frame::modes_within_limits(model)),
        ("Gamut", gamut::gamut(model)),
        ("Connector", connectors.concat()),
        ("EDID", edid(model)),
        ("Notes", notes(model)),
        ("Tables", tables(model)),
    ];
    page(
        &summary::title(model),
        model.datasheet.as_deref().unwrap_or_default(),
        &sections.map(|(title, body)| (title.into(), body)),
    )
}
