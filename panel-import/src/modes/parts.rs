//! The figures of a mode, for those who write it.

use panel_core::{Axis, Mode, Polarity};

use crate::findings::Names;

pub(crate) fn is_high(axis: &Axis) -> bool {
    axis.polarity == Polarity::Positive
}

/// Each figure of `mode` but the clock, under its name.
pub(crate) fn named_parts(names: &Names, mode: &Mode) -> Vec<(&'static str, u16)> {
    let parts = |axis: &Axis| [axis.active, axis.front, axis.sync, axis.back];
    let across = names.horizontal.into_iter().zip(parts(&mode.horizontal));
    across.chain(names.vertical.into_iter().zip(parts(&mode.vertical))).collect()
}
