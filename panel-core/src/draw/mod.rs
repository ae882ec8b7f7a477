//! Hands a panel to a driver that draws: `mipidsi` or `lcd-async`, each behind the feature of its name.
//!
//! The driver gets its size, offset, colours and commands from the spec. There are two ways:
//!
//! - `draw::mipidsi` and `draw::lcd_async` give a builder, which resets and starts the panel.
//! - `draw::mipidsi_lit` and `draw::lcd_async_lit` give a display on a panel that a sequencer has started.

#[cfg(feature = "lcd-async")]
mod asynch;
#[cfg(feature = "mipidsi")]
mod blocking;
#[cfg(any(feature = "mipidsi", feature = "lcd-async"))]
mod model;
mod picture;

#[cfg(feature = "lcd-async")]
pub use asynch::{lcd_async, lcd_async_lit};
#[cfg(feature = "mipidsi")]
pub use blocking::{mipidsi, mipidsi_lit};
#[cfg(any(feature = "mipidsi", feature = "lcd-async"))]
pub use model::{KeptReset, Model};
#[doc(hidden)]
pub use picture::{Depth, Layout, Start};
pub use picture::{Drawable, StartsAlone};
