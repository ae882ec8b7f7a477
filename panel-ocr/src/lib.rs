//! Reads pictures of tables into the words and ruling lines of a [`Page`], which then takes the
//! same path through `panel-datasheet` as the page of any PDF.
//!
//! | folder | takes | gives |
//! |---|---|---|
//! | `models` | a folder, or the model hub | the two networks, which find and read lines of text |
//! | `raster` | a PNG or a JPEG | an upright picture, and its ink |
//! | `layout` | the ink | ruling lines, cells, and the phrases in and around them |
//! | `reading` | phrases | their text, read twice, and what is in doubt |
//!
//! [`Page`]: panel_datasheet::page::Page

mod error;
mod layout;
mod models;
mod page;
mod raster;
mod reading;

pub use error::{ModelError, PictureError};
pub use models::engine::Engine;
pub use models::store::{Progress, Store};
pub use page::{PAGE_SIDE, Picture};
