//! The constants of the power table.

use panel_core::power::{Edge, Schedule, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::consts::Consts;
use super::values::{bytes, ident, number, option, variant};
use crate::model::{Model, PowerRow, PowerTable};

fn event((signal, edge): (u8, Edge)) -> TokenStream {
    let signal = number(signal);
    let edge = variant(edge);
    quote!((#signal, rt::power::Edge::#edge))
}

fn row(row: &PowerRow) -> TokenStream {
    let label = &row.label;
    let from = event(row.from);
    let to = event(row.to);
    let nanoseconds = row.time.columns().map(|column| option(column.map(number)));
    let assumed = row.time.assumed;
    let frames = row.frames.map(|frames| {
        let millionths = frames.columns().map(|column| option(column.map(number)));
        quote!(.in_frames([#(#millionths),*]))
    });
    quote!(rt::power::Row::new(#label, #from, #to, [#(#nanoseconds),*], #assumed) #frames)
}

fn steps(steps: &[Step]) -> TokenStream {
    let signals = steps.iter().map(|step| number(step.signal));
    let nanoseconds = steps.iter().map(|step| number(step.at.raw()));
    quote!(&rt::power::Step::list([#((#signals, #nanoseconds)),*]))
}

pub(super) fn list_const(name: &str) -> String {
    format!("COMMANDS_{}", name.to_ascii_uppercase())
}

pub(super) fn commands(model: &Model, consts: &mut Consts) {
    for list in &model.commands {
        let bytes = bytes(&list.bytes());
        let about = format!("The writes of `commands {}`.", list.name);
        consts.inherent(
            &about,
            &list_const(&list.name),
            quote!(rt::commands::Commands<'static>),
            quote!(rt::commands::Commands::new(&#bytes)),
        );
        if list.is_sleep_or_wake() {
            let constant = ident(&list_const(&list.name));
            consts.part(&list.name, quote!(Self::#constant));
        }
    }
    if !model.commands.is_empty() {
        consts.part("sleep_gap_us", number(model.own_waits.longest_us()));
    }
}

fn signal(table: &PowerTable, position: u8) -> TokenStream {
    let name = table.name(position);
    let kind = variant(table.kind(position));
    let moment = table.moment(position).map(|moment| {
        let owner = number(moment.owner);
        let up = moment.up;
        let list = ident(&list_const(table.lane_name(position)));
        let commands = if moment.commands.is_empty() {
            quote!(rt::commands::Commands::new(&[]))
        } else {
            quote!(Self::#list)
        };
        let rest_us = number(moment.rest_us);
        quote!(.moment(#owner, #up, #commands, #rest_us))
    });
    quote!(rt::power::Signal::new(#name, rt::power::SignalKind::#kind) #moment)
}

pub(super) fn power(table: &PowerTable, panel: &Ident, consts: &mut Consts) {
    let signals = (0..).zip(&table.signals).map(|(position, _)| signal(table, position));
    let rows = table.rows.iter().map(row);
    let value = quote!(rt::power::Power::new(Self::MODEL, &[#(#signals),*], &[#(#rows),*]));
    consts.shared("The power sequence table.", "POWER", quote!(rt::power::Power<'static>), value);

    let list = quote!(&'static [rt::power::Step]);
    let schedule = table.schedule();
    for (name, way, scheduled) in [
        ("POWER_UP", "on", schedule.as_ref().map(Schedule::up)),
        ("POWER_DOWN", "off", schedule.as_ref().map(Schedule::down)),
    ] {
        let about = format!("The fastest legal way to switch {way}.");
        if let Some(scheduled) = scheduled {
            consts.shared(&about, name, &list, steps(scheduled));
        } else {
            // A constant is worked out only where it is used.
            let why = "the power table has no schedule until the board states its ramps with \
                `POWER.tune()`";
            consts.inherent(&about, name, &list, quote!(::core::panic!(#why)));
        }
    }
    if !table.signals.is_empty() {
        let about = "The sequencer's plan for the slowest ramps that the datasheet allows.";
        let plan = quote!(rt::power::Plan::new(&Self::POWER.tune()));
        consts.inherent(about, "PLAN", format_ident!("{}Plan", panel), plan);
    }
}
