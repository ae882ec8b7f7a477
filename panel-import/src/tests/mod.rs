//! A small invented file for each reader, with a snapshot of what is found in it.
//!
//! All describe one panel of 800 x 480 at 30 MHz. Its front porch, sync and back porch are 40, 20
//! and 68 pixels across, and 13, 3 and 29 lines down.

mod commands;
mod devicetree;
mod edid;
mod forms;
mod kernel;
mod modes;
mod summary;
