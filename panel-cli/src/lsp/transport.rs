//! Reads messages. lsp-server's reader gives up at the first bad one, and trusts any length.

use std::io::{self, BufRead, Read};

use lsp_server::Message;

/// Room for the longest spec, with every character escaped.
const MAX_BODY_BYTES: u64 = 16 * 1024 * 1024;
const MAX_HEADER_BYTES: u64 = 64 * 1024;
const LENGTH: &str = "content-length:";

/// The next message, or why it is none. At the end of the input, `None`.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<serde_json::Result<Message>>> {
    let mut length: Option<u64> = None;
    let length = loop {
        let mut line = Vec::new();
        if input.by_ref().take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        // What is left of a bad message may stand before the next header.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match (line.rsplit_once(LENGTH), length) {
            (Some((_, number)), _) => {
                length = number.trim().parse().ok().filter(|bytes| *bytes <= MAX_BODY_BYTES);
            }
            (None, Some(length)) if line.trim().is_empty() => break length,
            _ => {}
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok(Some(serde_json::from_slice(&body)))
}
