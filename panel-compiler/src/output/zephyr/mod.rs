//! Zephyr's device tree overlays.

mod bindings;
pub(super) mod spi;
pub(super) mod video;
