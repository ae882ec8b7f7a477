//! The size and the name that both the base block and DisplayID state.

use crate::model::Model;

/// The picture's size in millimetres, or zeros if it is unknown or beyond the base block's 255 cm.
pub(super) fn image_mm(model: &Model) -> [u32; 2] {
    model
        .image_size_mm()
        .filter(|size| size.iter().all(|mm| (5..2555).contains(mm)))
        .unwrap_or_default()
}

/// As much of the model name as a name descriptor holds, in ASCII.
pub(super) fn product_name(model: &Model) -> Vec<u8> {
    let ascii =
        model.name.trim().chars().map(|c| {
            u8::try_from(c).ok().filter(|byte| (b' '..=b'~').contains(byte)).unwrap_or(b'?')
        });
    ascii.take(13).collect::<Vec<_>>().trim_ascii().to_vec()
}
