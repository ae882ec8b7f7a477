//! Decides what to do about an EDID that is too long, too short or does not add up.

use panel_core::edid::{BLOCK, Error, checksum, declared_len, verify};

use super::error::{InvalidEdid, VERSION};

fn seal(edid: &mut [u8], block: usize) {
    if let Some((sum, body)) = edid.chunks_mut(BLOCK).nth(block).and_then(<[u8]>::split_last_mut) {
        *sum = checksum(body);
    }
}

/// Why the bytes of the base block are not in their places, if its version shows that.
fn shift(bytes: &[u8]) -> Option<InvalidEdid> {
    let has_version = |at: usize| matches!(bytes.get(at..at + 2), Some([1, 1..=4]));
    if has_version(VERSION) || bytes.get(..BLOCK).is_some_and(|block| checksum(block) == 0) {
        return None;
    }
    let at = [VERSION + 1, VERSION - 1, VERSION + 2, VERSION - 2]
        .into_iter()
        .find(|at| has_version(*at))?;
    Some(InvalidEdid::Shifted { version_at: at })
}

/// A warning for each CTA extension whose last data block runs past the offset of its timings.
fn overruns(edid: &[u8]) -> impl Iterator<Item = String> {
    edid.as_chunks::<BLOCK>().0.iter().enumerate().skip(1).filter_map(|(number, block)| {
        let [0x02, 3..=255, offset @ 5..=127, ..] = *block else { return None };
        let next_end = |at: &usize| Some(at + 1 + usize::from(block.get(*at)? & 31));
        let mut ends = std::iter::successors(Some(4), next_end);
        let end = ends.find(|end| *end >= offset.into()).filter(|end| *end > offset.into())?;
        Some(format!(
            "in block {number}, a data block overruns the offset of the timings: it ends at \
             {end}, and the offset is {offset}; its bytes are kept as they are"
        ))
    })
}

/// A valid EDID, and how it was come by.
pub(crate) struct ValidEdid {
    pub(crate) edid: Vec<u8>,
    /// What was odd about its source.
    pub(crate) warnings: Vec<String>,
    /// What was changed to make it valid.
    pub(crate) repairs: Vec<String>,
}

pub(crate) fn make_valid(bytes: &[u8], repair: bool) -> Result<ValidEdid, InvalidEdid> {
    if let (Err(_), Some(cause)) = (verify(bytes), shift(bytes)) {
        return Err(cause);
    }
    let mut edid = bytes.to_vec();
    let mut repairs = Vec::new();
    loop {
        match verify(&edid) {
            Ok(whole) => {
                let len = whole.len();
                let extra = edid.len() - whole.len();
                let is_another = verify(&edid[len..]).is_ok_and(|next| next != whole);
                let about = if is_another { ", although they hold another EDID" } else { "" };
                let mut warnings = Vec::new();
                if extra > 0 {
                    warnings.push(format!(
                        "the EDID declares {len} bytes; the {extra} after them are left out{about}"
                    ));
                }
                warnings.extend(overruns(whole));
                return Ok(ValidEdid { edid: whole.to_vec(), warnings, repairs });
            }
            Err(error) if edid.len() < BLOCK => {
                return Err(InvalidEdid::ShortBaseBlock(error));
            }
            // The length that a damaged block declares means nothing, so the damage is the cause to
            // name.
            Err(Error::Truncated { .. }) if !repair && checksum(&edid[..BLOCK]) != 0 => {
                return Err(InvalidEdid::TruncatedAndDamaged);
            }
            Err(error @ Error::Truncated { .. }) if !repair => {
                return Err(InvalidEdid::Truncated(error));
            }
            Err(error) if !repair => return Err(InvalidEdid::Damaged(error)),
            Err(Error::Truncated { declared, found }) => {
                // A damaged block must be reported before a new count is sealed into it.
                let damaged = edid.chunks_exact(BLOCK).position(|block| checksum(block) != 0);
                if let Some(block) = damaged {
                    repairs.push(reseal(&mut edid, block));
                    continue;
                }
                let kept = u8::try_from(found / BLOCK - 1).unwrap_or(u8::MAX);
                let is_overridden = declared_len(&edid[..BLOCK]) != declared;
                let count_at = if is_overridden && kept > 0 { BLOCK + 6 } else { 126 };
                edid.truncate(found / BLOCK * BLOCK);
                edid[count_at] = kept;
                seal(&mut edid, count_at / BLOCK);
                let was = declared / BLOCK - 1;
                let kept_bytes = edid.len();
                repairs.push(format!(
                    "kept {kept_bytes} of {declared} bytes, changed the extension count \
                     from {was} to {kept}, and recomputed the checksum"
                ));
            }
            Err(Error::Checksum { block, .. }) => repairs.push(reseal(&mut edid, block)),
            Err(error) => return Err(InvalidEdid::BeyondRepair(error)),
        }
    }
}

fn reseal(edid: &mut [u8], block: usize) -> String {
    let at = block * BLOCK + BLOCK - 1;
    let was = edid[at];
    seal(edid, block);
    format!("changed the checksum of block {block} from {was:#04X} to {:#04X}", edid[at])
}
