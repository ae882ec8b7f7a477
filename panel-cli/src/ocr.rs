//! `--ocr`: reads the pictures of a PDF, or a picture file, and shows the progress.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use panel_compiler::__internal::text::printable;
use panel_datasheet::page::Page;
use panel_datasheet::{Sheet, Wanted, is_picture, wanted};
use panel_ocr::{Engine, ModelError, PAGE_SIDE, Picture, PictureError, Progress, Store};

use crate::console::{Failure, Outcome, counted, tell};
use crate::pdf;

/// The models, once they are needed. Files take turns with them, since each uses every core.
static ENGINE: Mutex<Option<Engine>> = Mutex::new(None);

#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Models(#[from] ModelError),
    #[error(transparent)]
    Pdf(#[from] pdf::Error),
    #[error(transparent)]
    Picture(#[from] PictureError),
    #[error("p. {0}: {1}")]
    Page(usize, PictureError),
    #[error(
        "no table of a panel's figures or pins was found in this picture; it must be upright and \
         sharp, and show the table's header"
    )]
    NoTable,
}

/// A bar that draws itself on a terminal only.
fn bar(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template);
    ProgressBar::new(length).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// The bar of the file that is being fetched.
#[derive(Default)]
struct Download(std::cell::RefCell<Option<ProgressBar>>);

impl Progress for Download {
    fn begin(&self, address: &str, bytes: u64, folder: &Path) {
        drop(self.0.take());
        let (megabytes, folder) = (bytes.div_ceil(1_000_000), folder.display());
        tell(&printable(&format!(
            "downloading a model of PP-OCRv6 ({megabytes} MB, Apache-2.0) from {address} to {folder}"
        )));
        self.0.replace(Some(bar(bytes, "{wide_bar} {decimal_bytes} of {decimal_total_bytes}")));
    }

    fn advance(&self, bytes: u64) {
        if let Some(bar) = &*self.0.borrow() {
            bar.inc(bytes);
        }
    }
}

fn loaded(slot: &mut Option<Engine>) -> Result<&Engine, ModelError> {
    let engine = match slot.take() {
        Some(engine) => engine,
        None => Store::from_environment()?.load(&Download::default())?,
    };
    Ok(slot.insert(engine))
}

fn read_picture(bytes: &[u8], engine: &mut Option<Engine>) -> Result<(Sheet, Vec<Page>), Error> {
    let page = Picture::decode(bytes)?.read(loaded(engine)?)?;
    Ok((Sheet::from_picture(&page).ok_or(Error::NoTable)?, vec![page]))
}

fn read_pdf(
    name: &str,
    bytes: &[u8],
    engine: &mut Option<Engine>,
) -> Result<(Sheet, Vec<Page>), Error> {
    let mut pages = pdf::pages(bytes)?;
    let wanted = wanted(&pages);
    let by_page: Vec<&[Wanted]> = wanted.chunk_by(|a, b| a.page == b.page).collect();
    if !by_page.is_empty() {
        let engine = loaded(engine)?;
        let count = counted(by_page.len(), "page");
        tell(&printable(&format!("{name}: reading the pictures on {count}")));
        let progress = bar(by_page.len() as u64, "{wide_bar} {pos} of {len} pages, {eta} left");
        progress.tick();
        for parts in by_page {
            let number = parts[0].page;
            let (width, pixels) = pdf::pixels(bytes, number, PAGE_SIDE)?;
            let picture = Picture::of_rgba(width, &pixels);
            let read = picture.read_parts(&mut pages[number - 1], parts, engine);
            read.map_err(|why| Error::Page(number, why))?;
            progress.inc(1);
        }
    }
    for page in &mut pages {
        page.is_searched = true;
    }
    Ok((Sheet::from_pages(&pages).map_err(pdf::Error::from)?, pages))
}

/// The datasheet in the PDF or the picture called `name`, and its pages.
pub(crate) fn read(name: &str, bytes: &[u8]) -> Outcome<(Sheet, Vec<Page>)> {
    let work = || {
        let mut engine = ENGINE.lock().unwrap_or_else(PoisonError::into_inner);
        if is_picture(bytes) {
            read_picture(bytes, &mut engine)
        } else {
            read_pdf(name, bytes, &mut engine)
        }
    };
    // While a thread of the batch waits for the models' threads it would take up another file, and
    // then wait for its own lock. A plain thread does not.
    let read = std::thread::scope(|scope| scope.spawn(work).join());
    read.unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(|why| match why {
        Error::Models(why) => Failure::trouble(&why.to_string()),
        why => Failure::wrong_input(&format!("{name}: {why}")),
    })
}
