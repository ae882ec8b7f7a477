//! Which files are read as PDFs.

/// The most pages that are read.
pub const MAX_PAGES: usize = 500;
/// The longest PDF.
pub const MAX_PDF_BYTES: usize = 64 * 1024 * 1024;

/// Whether `bytes` are a PNG or a JPEG.
pub fn is_picture(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x89PNG\r\n\x1A\n") || bytes.starts_with(b"\xFF\xD8\xFF")
}

/// Whether `bytes` are a PDF.
pub fn is_pdf(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(1024)].windows(5).any(|mark| mark == b"%PDF-")
}
