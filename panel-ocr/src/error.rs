//! Why a picture, or the models, cannot be read.

use std::io;
use std::path::PathBuf;

use crate::models::store::FOLDER_VARIABLE;
use crate::raster::decode::MOST_PIXELS;

/// Why a picture gives no page.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its message")]
pub enum PictureError {
    #[error(
        "this picture has {width} x {height} pixels, and at most {} million are read; crop it to \
         its tables",
        MOST_PIXELS / 1_000_000
    )]
    TooLarge { width: u32, height: u32 },
    #[error("this picture is damaged: {0}")]
    Damaged(#[from] image::ImageError),
    #[error("this picture is truncated: it has no end mark; download it again")]
    Truncated,
    #[error("this picture has more than {0} pieces of text, far more than a page; crop it")]
    TooMuchText(usize),
    #[error("the text recogniser failed: {0}")]
    Network(Box<dyn std::error::Error + Send + Sync>),
}

/// Why the models are not at hand.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each has its message")]
pub enum ModelError {
    #[error("cannot read the model {}, which {FOLDER_VARIABLE} leads to: {cause}", .path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error("{} is not the model that panel needs: its SHA-256 is not {expected}", .path.display())]
    OtherFile { path: PathBuf, expected: &'static str },
    #[error("there is no cache folder for the models; set {FOLDER_VARIABLE} to a folder with them")]
    NoCache,
    #[error(
        "cannot download {address}: {cause}\nWithout a network, fetch both models elsewhere, and \
         set {FOLDER_VARIABLE} to their folder."
    )]
    Download { address: String, cause: io::Error },
    #[error(
        "{address} gave another file than the model, and it was thrown away: its SHA-256 is not \
         {expected}\nTry again, or set {FOLDER_VARIABLE} to a folder with both models."
    )]
    OtherDownload { address: String, expected: &'static str },
    #[error(
        "cannot save the model in {}: {cause}\nSet {FOLDER_VARIABLE} to a folder with both models.",
        .path.display()
    )]
    NotSaved { path: PathBuf, cause: io::Error },
    #[error("cannot load a model: {0}")]
    NotLoaded(#[from] rten::LoadError),
}
