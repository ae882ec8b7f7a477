//! What was written against each release still compiles, and means the same.

#[path = "../frozen/drawing/main.rs"]
mod drawing;
#[path = "../frozen/main.rs"]
mod format1;
#[path = "../frozen/format2/main.rs"]
mod format2;
#[allow(clippy::redundant_closure_for_method_calls, reason = "a frozen program is never edited")]
#[path = "../frozen/format3/main.rs"]
mod format3;
mod stored_rust;
