//! Device trees of Linux and Zephyr: compiled, as source, or as a pasted fragment.

mod backlight;
mod blob;
mod error;
mod includes;
mod panel;
mod source;
mod supply;
mod timing;
mod tree;

use std::path::Path;

use crate::findings::FoundPanels;
pub use error::TreeError;

/// The panels of a `.dtb` or `.dtbo`, or `None` if `bytes` are something else.
pub(crate) fn in_binary(bytes: &[u8]) -> Result<Option<FoundPanels>, TreeError> {
    let Some(tree) = blob::read(bytes)? else { return Ok(None) };
    let panels = panel::all(&tree)?;
    if panels.is_empty() {
        return Err(TreeError::NoPanel);
    }
    Ok(Some(panels.into()))
}

/// The panels of source text, if it has any. Includes are looked for beside `path`.
pub(crate) fn in_text(text: &str, path: Option<&Path>) -> Result<Option<FoundPanels>, TreeError> {
    let has_cells =
        text.match_indices('=').any(|(at, _)| text[at + 1..].trim_start().starts_with('<'));
    if !has_cells && !text.contains(".dts") {
        return Ok(None);
    }
    let mut expanded = includes::expand(text, path)?;
    // Text that is not a tree at all may still nest too deeply for one.
    let (tree, unread) = match source::read(&expanded) {
        Err(_) if !["hactive", "backlight", "panel"].iter().any(|word| text.contains(word)) => {
            return Ok(None);
        }
        read => read?,
    };
    expanded.unread.extend(unread);
    let panels = panel::all(&tree)?;
    Ok((!panels.is_empty()).then_some(FoundPanels {
        panels,
        unread: expanded.unread,
        included: expanded.files,
    }))
}
