//! Reads PDFs in a separate process. On a damaged file the library may panic, loop or grow without
//! end, and then only that process ends.

use std::fs::File;
use std::io::{self, BufReader, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use panel_datasheet::page::Page;
use panel_datasheet::{MAX_PDF_BYTES, PdfError, Sheet, SheetError};
use serde::de::DeserializeOwned;
use wait_timeout::ChildExt;

/// The hidden command that does the work.
pub(crate) const WORKER: &str = "read-pdf";

const MOST_SECONDS: u64 = 20;
const SECONDS_AN_IMAGE: u64 = 10;
#[cfg(all(unix, feature = "pdf"))]
const MOST_BYTES: u64 = 900 * 1024 * 1024;

/// Why a PDF gives no datasheet, or no images.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("this PDF is longer than 64 MiB, the most that is read")]
    TooLong,
    #[error("cannot run the PDF reader: {0}")]
    Worker(#[from] io::Error),
    #[error("this PDF is damaged or too complex: reading it took more than {seconds} s")]
    TimedOut { seconds: u64 },
    #[error("this PDF is damaged or too complex: the reader failed on it, or ran out of memory")]
    Crashed,
    #[error("this PDF has far more text than a datasheet does")]
    TooMuchText,
    #[error(transparent)]
    Pdf(#[from] PdfError),
    #[error(transparent)]
    Sheet(#[from] SheetError),
}

/// The worker's side: reads a PDF from standard input, and writes its pages or, for `numbers`,
/// their images. With a `side` it writes the width and the bare pixels of one page.
#[cfg(feature = "pdf")]
pub(crate) fn work(numbers: &[usize], side: Option<u16>) -> io::Result<()> {
    use base64::prelude::{BASE64_STANDARD, Engine};
    use panel_datasheet::pdf;

    #[cfg(unix)]
    for (resource, most) in
        [(rustix::process::Resource::As, MOST_BYTES), (rustix::process::Resource::Core, 0)]
    {
        // This fails only where a lower limit holds already, or the system has none.
        let _ = rustix::process::setrlimit(
            resource,
            rustix::process::Rlimit { current: Some(most), maximum: Some(most) },
        );
    }
    let bytes = panel_compiler::__internal::source::read_limited(io::stdin(), MAX_PDF_BYTES)?;
    let mut out = io::BufWriter::new(io::stdout().lock());
    if let (Some(side), [number]) = (side, numbers) {
        let (width, pixels) = pdf::pixels(bytes, *number, side).map_err(io::Error::other)?;
        out.write_all(&width.to_le_bytes())?;
        out.write_all(&pixels)?;
    } else if numbers.is_empty() {
        serde_json::to_writer(&mut out, &pdf::pages(bytes))?;
    } else {
        let images = pdf::images(bytes, numbers)
            .map(|all| all.iter().map(|png| BASE64_STANDARD.encode(png)).collect::<Vec<_>>());
        serde_json::to_writer(&mut out, &images)?;
    }
    out.flush()
}

#[cfg(not(feature = "pdf"))]
pub(crate) fn work(_: &[usize], _: Option<u16>) -> io::Result<()> {
    Ok(serde_json::to_writer(io::stdout(), &Err::<(), _>(PdfError::FeatureOff))?)
}

/// What the worker writes.
fn output_of(pdf: &[u8], numbers: &[usize], side: Option<u16>) -> Result<File, Error> {
    if pdf.len() > MAX_PDF_BYTES {
        return Err(Error::TooLong);
    }
    let mut input = tempfile::tempfile()?;
    input.write_all(pdf)?;
    input.rewind()?;
    let mut output: File = tempfile::tempfile()?;
    let mut command = Command::new(std::env::current_exe()?);
    command
        .arg(WORKER)
        .args(side.map(|side| format!("--side={side}")))
        .args(numbers.iter().map(usize::to_string));
    let mut child =
        command.stdin(input).stdout(output.try_clone()?).stderr(Stdio::null()).spawn()?;
    let seconds = MOST_SECONDS + SECONDS_AN_IMAGE * numbers.len() as u64;
    let Some(status) = child.wait_timeout(Duration::from_secs(seconds))? else {
        child.kill()?;
        child.wait()?;
        return Err(Error::TimedOut { seconds });
    };
    if !status.success() {
        return Err(Error::Crashed);
    }
    if output.metadata()?.len() > 2 * MAX_PDF_BYTES as u64 {
        return Err(Error::TooMuchText);
    }
    output.rewind()?;
    Ok(output)
}

fn run_worker<T: DeserializeOwned>(pdf: &[u8], numbers: &[usize]) -> Result<T, Error> {
    let output = output_of(pdf, numbers, None)?;
    let answer: Result<T, PdfError> =
        serde_json::from_reader(BufReader::new(output)).map_err(io::Error::from)?;
    Ok(answer?)
}

/// The pages of a PDF.
pub(crate) fn pages(pdf: &[u8]) -> Result<Vec<Page>, Error> {
    run_worker(pdf, &[])
}

/// The datasheet in a PDF, and its pages.
pub(crate) fn read(pdf: &[u8]) -> Result<(Sheet, Vec<Page>), Error> {
    let pages = pages(pdf)?;
    Ok((Sheet::from_pages(&pages)?, pages))
}

/// A PNG image of each of these pages, in base64.
pub(crate) fn images(pdf: &[u8], numbers: &[usize]) -> Result<Vec<String>, Error> {
    if numbers.is_empty() { Ok(Vec::new()) } else { run_worker(pdf, numbers) }
}

/// The width of a page with `side` pixels on its longer side, and its rows of RGBA.
#[cfg(feature = "ocr")]
pub(crate) fn pixels(pdf: &[u8], number: usize, side: u16) -> Result<(u16, Vec<u8>), Error> {
    use std::io::Read;

    let mut output = output_of(pdf, &[number], Some(side))?;
    let (mut width, mut pixels) = ([0; 2], Vec::new());
    output.read_exact(&mut width)?;
    output.read_to_end(&mut pixels)?;
    Ok((u16::from_le_bytes(width), pixels))
}
