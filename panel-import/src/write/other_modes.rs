//! The modes that an EDID offers by a code, without a detailed timing.

use panel_compiler::__internal::edid::names;
use panel_core::edid::{BLOCK, Base, Descriptor};

/// The modes beside an EDID's detailed timings. A host may choose any of them.
#[derive(Debug, thiserror::Error)]
#[error("the EDID also offers {}", .0.join(", "))]
pub(super) struct OtherModes(Vec<String>);

/// The descriptors that list modes (E-EDID 1.4, 3.10.3).
const DESCRIPTORS: [(u8, &str); 3] =
    [(0xFA, "more standard timings"), (0xF8, "CVT codes"), (0xF7, "established timings III")];

/// The extended tags of CTA-861's data blocks that list modes: 4:2:0 video, and DisplayID's.
const CTA_EXTENDED: [u8; 4] = [14, 34, 35, 42];

/// The tags of DisplayID's data blocks that list modes, but for the detailed ones that we read.
const DISPLAYID_BLOCKS: [u8; 10] = [0x04, 0x05, 0x06, 0x07, 0x08, 0x11, 0x13, 0x23, 0x24, 0x2A];

fn of_base(base: &Base, found: &mut Vec<String>) {
    let bits = base.established.into_iter().flat_map(|byte| (0..8).map(move |bit| byte << bit));
    for ([width, height, refresh], bits) in names::ESTABLISHED.iter().zip(bits) {
        if bits & 0x80 != 0 {
            found.push(format!("{width}x{height} at {refresh} Hz"));
        }
    }
    for timing in base.standard {
        if !matches!(timing.encode(), Ok([0, 0] | [1, 1])) {
            let [across, down] =
                names::standard_aspects(base.version)[usize::from(timing.aspect & 3)];
            let height = u32::from(timing.width) * u32::from(down) / u32::from(across);
            found.push(format!("{}x{height} at {} Hz", timing.width, timing.refresh_hz));
        }
    }
    for (tag, what) in DESCRIPTORS {
        if base.descriptors.iter().any(|it| matches!(it, Descriptor::Other(has, _) if *has == tag))
        {
            found.push(what.into());
        }
    }
}

fn of_cta(block: &[u8; BLOCK], found: &mut Vec<String>) {
    let mut rest = block.get(4..block[2].into()).filter(|_| block[1] >= 3).unwrap_or_default();
    while let Some((head, after)) = rest.split_first()
        && let Some((bytes, after)) = after.split_at_checked((head & 31).into())
    {
        match (head >> 5, bytes) {
            (2, [_, ..]) => {
                // These codes have a bit that marks a native mode.
                let plain = |code: &u8| if (129..=192).contains(code) { code - 128 } else { *code };
                let codes: Vec<String> = bytes.iter().map(|code| plain(code).to_string()).collect();
                found.push(format!("the CTA video codes {}", codes.join(" ")));
            }
            (7, [tag, _, ..]) if CTA_EXTENDED.contains(tag) => {
                found.push(format!("the modes of CTA's extended block {tag}"));
            }
            _ => {}
        }
        rest = after;
    }
}

fn of_displayid(block: &[u8; BLOCK], found: &mut Vec<String>) {
    let mut rest = block.get(5..5 + usize::from(block[2])).unwrap_or_default();
    while let [tag, _, length, after @ ..] = rest
        && let Some(after) = after.get(usize::from(*length)..)
    {
        if DISPLAYID_BLOCKS.contains(tag) {
            found.push(format!("the modes of DisplayID's block {tag:#04X}"));
        }
        rest = after;
    }
}

impl OtherModes {
    /// Those of `edid`, if it has any.
    pub(super) fn of(edid: &[u8]) -> Option<Self> {
        let (first, extensions) = edid.as_chunks::<BLOCK>().0.split_first()?;
        let mut found = Vec::new();
        of_base(&Base::decode(first).ok()?, &mut found);
        for block in extensions {
            match block[0] {
                0x02 => of_cta(block, &mut found),
                0x70 => of_displayid(block, &mut found),
                0x10 => found.push("the modes of a video timing extension".into()),
                _ => {}
            }
        }
        (!found.is_empty()).then_some(Self(found))
    }
}
