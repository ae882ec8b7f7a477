//! Fetches a file into memory, so that a download that is broken off leaves nothing behind.

use std::io::{self, Read};
use std::sync::Arc;
use std::time::Duration;

use ureq::tls::TlsConfig;

/// The longest wait for a connection, and for each part of the answer.
const PATIENCE: Duration = Duration::from_secs(30);

/// The file at `address`, or one byte more of it than `length`. `advance` gets each part's length.
pub(super) fn fetch(address: &str, length: u64, advance: impl Fn(u64)) -> io::Result<Vec<u8>> {
    #[allow(deprecated, reason = "it lacks post-quantum keys, and these files are public")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let agent = ureq::Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .timeout_resolve(Some(PATIENCE))
        .timeout_connect(Some(PATIENCE))
        .timeout_per_read(Some(PATIENCE))
        .build()
        .new_agent();
    let answer = agent.get(address).call().map_err(ureq::Error::into_io)?;
    let mut body = answer.into_body().into_reader().take(length + 1);
    let mut bytes = Vec::new();
    loop {
        match body.by_ref().take(64 * 1024).read_to_end(&mut bytes)? {
            0 => return Ok(bytes),
            count => advance(count as u64),
        }
    }
}
