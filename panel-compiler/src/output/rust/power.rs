//! The constants of the power table.

use panel_core::power::{Edge, Schedule, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::consts::Consts;
use super::values::{number, option, variant};
use crate::model::{PowerRow, PowerTable};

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

pub(super) fn power(table: &PowerTable, panel: &Ident, consts: &mut Consts) {
    let signals = table.signals.iter().map(|(name, kind)| {
        let kind = variant(kind);
        quote!(rt::power::Signal::new(#name, rt::power::SignalKind::#kind))
    });
    let rows = table.rows.iter().map(row);
    let value = quote!(rt::power::Power::new(Self::MODEL, &[#(#signals),*], &[#(#rows),*]));
    consts.shared("The power sequence table.", "POWER", quote!(rt::power::Power<'static>), value);

    let list = quote!(&'static [rt::power::Step]);
    let schedule = table.schedule();
    for (name, way, own) in [
        ("POWER_UP", "on", schedule.as_ref().map(Schedule::up)),
        ("POWER_DOWN", "off", schedule.as_ref().map(Schedule::down)),
    ] {
        let about = format!("The fastest legal way to switch {way}.");
        if let Some(own) = own {
            consts.shared(&about, name, &list, steps(own));
        } else {
            // A constant is worked out only where it is used.
            let why = "the power table has no schedule until the board states its ramps with `POWER.tune()`";
            consts.own(&about, name, &list, quote!(::core::panic!(#why)));
        }
    }
    if !table.signals.is_empty() {
        let about = "The sequencer's plan for the slowest ramps that the datasheet allows.";
        let plan = quote!(rt::power::Plan::new(&Self::POWER.tune()));
        consts.own(about, "PLAN", format_ident!("{}Plan", panel), plan);
    }
}
