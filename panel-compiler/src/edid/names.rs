//! The words for EDID's coded fields. Specs are read with these tables, and imports written with them.

/// The stereo codes of a detailed timing. Code 1 means none, as 0 does.
pub const STEREO: &[(&str, u8)] = &[
    ("none", 0),
    ("none_bit0", 1),
    ("sequential_right", 2),
    ("interleaved_right", 3),
    ("sequential_left", 4),
    ("interleaved_left", 5),
    ("interleaved_4way", 6),
    ("side_by_side", 7),
];

/// The options of composite sync, which has only the first, and of analog sync.
pub const SYNC_OPTIONS: &[(&str, u16)] = &[("serrated", 1), ("bipolar", 2), ("on_rgb", 4)];

/// The ports of a digital input. Version 1.3 calls code 1 `dfp`.
pub const PORTS: &[(&str, u8)] =
    &[("dvi", 1), ("dfp", 1), ("hdmi_a", 2), ("hdmi_b", 3), ("mddi", 4), ("displayport", 5)];

/// The video and sync levels of an analog input, in millivolts.
pub const LEVELS: &[(&str, u8)] = &[
    ("video_700_sync_300", 0),
    ("video_714_sync_286", 1),
    ("video_1000_sync_400", 2),
    ("video_700_sync_0", 3),
];

/// The flags of an analog input.
pub const ANALOG: &[(&str, u16)] = &[
    ("setup", 16),
    ("separate_sync", 8),
    ("composite_sync", 4),
    ("sync_on_green", 2),
    ("serration", 1),
];

/// The feature byte without its colour type.
pub const FEATURES: &[(&str, u16)] = &[
    ("standby", 0x80),
    ("suspend", 0x40),
    ("active_off", 0x20),
    ("srgb", 4),
    ("preferred_timing", 2),
    ("continuous_frequency", 1),
];

/// The meaning of bits 4 and 3 of the feature byte, which depends on the version and the input.
pub fn color_types(base: &panel_core::edid::Base) -> &'static [(&'static str, u8)] {
    if base.version >= [1, 4] && matches!(base.input, panel_core::edid::Input::Digital { .. }) {
        &[
            ("rgb444", 0),
            ("rgb444_ycbcr444", 8),
            ("rgb444_ycbcr422", 16),
            ("rgb444_ycbcr444_ycbcr422", 24),
        ]
    } else {
        &[("monochrome", 0), ("rgb", 8), ("non_rgb", 16), ("undefined", 24)]
    }
}

/// The keys of the four colours.
pub const COLORS: [&str; 4] = ["red", "green", "blue", "white"];

/// Those four of sRGB, x and y in millionths.
pub const SRGB: [[i64; 2]; 4] =
    [[640_000, 330_000], [300_000, 600_000], [150_000, 60_000], [312_700, 329_000]];

/// Width, height and refresh rate of the established timings, from bit 7 of byte 35 on.
pub const ESTABLISHED: [[u16; 3]; 17] = [
    [720, 400, 70],
    [720, 400, 88],
    [640, 480, 60],
    [640, 480, 67],
    [640, 480, 72],
    [640, 480, 75],
    [800, 600, 56],
    [800, 600, 60],
    [800, 600, 72],
    [800, 600, 75],
    [832, 624, 75],
    [1024, 768, 87],
    [1024, 768, 60],
    [1024, 768, 70],
    [1024, 768, 75],
    [1280, 1024, 75],
    [1152, 870, 75],
];

/// The aspect ratios of a standard timing, by code.
pub fn standard_aspects(version: [u8; 2]) -> [[u16; 2]; 4] {
    [if version < [1, 3] { [1, 1] } else { [16, 10] }, [4, 3], [5, 4], [16, 9]]
}

/// The timing formulas of the range limits.
pub const FORMULAS: &[(&str, u8)] = &[("gtf", 0), ("none", 1), ("secondary_gtf", 2), ("cvt", 4)];

/// The flags in byte 3 of a CTA-861 extension.
pub const CTA_SUPPORT: &[(&str, u16)] =
    &[("underscan", 0x80), ("audio", 0x40), ("ycbcr444", 0x20), ("ycbcr422", 0x10)];

/// The two bytes of CTA-861's colorimetry block, the first in the low bits.
pub const COLORIMETRY: &[(&str, u16)] = &[
    ("xvycc601", 1),
    ("xvycc709", 2),
    ("sycc601", 4),
    ("opycc601", 8),
    ("oprgb", 0x10),
    ("bt2020_cycc", 0x20),
    ("bt2020_ycc", 0x40),
    ("bt2020_rgb", 0x80),
    ("md0", 0x100),
    ("md1", 0x200),
    ("md2", 0x400),
    ("md3", 0x800),
    ("default_rgb", 0x1000),
    ("srgb", 0x2000),
    ("ictcp", 0x4000),
    ("dci_p3", 0x8000),
];

/// The first two bytes of CTA-861's HDR static metadata block, the first in the low bits.
pub const HDR: &[(&str, u16)] =
    &[("sdr", 1), ("hdr_gamma", 2), ("st2084", 4), ("hlg", 8), ("metadata_type1", 0x100)];

/// The optional luminance codes that follow them, in order.
pub const HDR_LUMINANCES: [&str; 3] = ["max_luminance", "average_luminance", "min_luminance"];

/// DisplayID's timing blocks: the word, the tag and the clock step in kHz.
pub const DISPLAYID_TIMINGS: [(&str, (u8, u32)); 2] = [("type1", (0x03, 10)), ("type7", (0x22, 1))];

/// The aspect ratios of a DisplayID timing, by code.
const DISPLAYID_ASPECTS: [[u64; 2]; 8] =
    [[1, 1], [5, 4], [4, 3], [15, 9], [16, 9], [16, 10], [64, 27], [256, 135]];

/// The DisplayID code of a picture's aspect ratio. 8 says to work it out from the pixels.
pub fn displayid_aspect(width: u32, height: u32) -> u8 {
    (0..)
        .zip(DISPLAYID_ASPECTS)
        .find(|(_, [w, h])| u64::from(width) * h == u64::from(height) * w)
        .map_or(8, |(code, _)| code)
}

/// A colour coordinate in millionths as EDID's 1024ths, to the nearest.
pub fn color_code(millionths: i64) -> u16 {
    u16::try_from((millionths * 1024 + 500_000) / 1_000_000).unwrap_or(u16::MAX)
}
