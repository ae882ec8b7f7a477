//! The codec against the standard's byte layout.

use panel_core::edid::{
    self, Base, Chromaticity, Descriptor, Detailed, DetailedAxis, DisplayIdTiming, Error, Input,
    RangeLimits, StandardTiming, SyncType, Text,
};
use panel_core::{Axis, Hertz, Mode, Polarity};
use proptest::prelude::*;

fn sealed(mut block: [u8; 128]) -> [u8; 128] {
    block[..8].copy_from_slice(&[0, 255, 255, 255, 255, 255, 255, 0]);
    block[127] = block[..127].iter().fold(0_u8, |sum, byte| sum.wrapping_sub(*byte));
    block
}

/// Every field differs from the others, and uses its high bits.
const TIMING: [u8; 18] = [
    0xB0, 0x36, 0x01, 0x02, 0x57, 0x03, 0x04, 0x39, 0x05, 0x06, 0x78, 0x6D, 0x09, 0x0A, 0xBC, 11,
    12, 0xDD,
];

#[test]
fn a_detailed_timing_has_its_bits_where_the_standard_puts_them() {
    let timing = Detailed::decode(&TIMING);
    assert_eq!(
        timing.horizontal,
        DetailedAxis { active: 0x501, blanking: 0x702, front: 0x105, sync: 0x206, positive: false }
    );
    assert_eq!(
        timing.vertical,
        DetailedAxis { active: 0x303, blanking: 0x904, front: 0x37, sync: 0x18, positive: true }
    );
    assert_eq!(
        (timing.clock_khz, timing.size_mm, timing.border),
        (140_000, [0xB09, 0xC0A], [11, 12])
    );
    assert_eq!((timing.interlaced, timing.stereo, timing.sync), (true, 5, SyncType::Separate));
    let sync = |flags| {
        let timing =
            Detailed::decode(&std::array::from_fn(|i| if i == 17 { flags } else { TIMING[i] }));
        (timing.sync, timing.horizontal.positive, timing.vertical.positive)
    };
    assert_eq!(sync(0x1A), (SyncType::Separate, true, false));
    assert_eq!(sync(0x16), (SyncType::Composite { serrated: true }, true, false));
    assert_eq!(
        sync(0x0A),
        (SyncType::Analog { bipolar: true, serrated: false, on_rgb: true }, false, false)
    );
}

#[test]
fn a_timing_is_a_mode_only_if_its_porches_fit() {
    let axis = |blanking, active| {
        DetailedAxis { active, blanking, front: 40, sync: 280, positive: true }.axis()
    };
    assert_eq!(axis(480, 1280), Some(Axis::new(1280, 40, 280, 160, Polarity::Positive)));
    assert_eq!([axis(320, 65_535), axis(65_855, 1)].map(|axis| axis.unwrap().back), [0, 65_535]);
    assert_eq!([axis(319, 1280), axis(65_856, 1), axis(480, 65_536)], [None; 3]);
    assert_eq!(
        [[65_536, 1, 1], [1, 65_536, 1], [1, 1, 65_536], [65_536, 65_536, 1], [1, 65_536, 65_536]]
            .map(|[active, front, sync]| DetailedAxis {
                active,
                front,
                sync,
                blanking: front + sync,
                positive: false
            }
            .axis()),
        [None; 5]
    );
}

#[test]
fn no_field_wraps() {
    type Field = fn(&mut Detailed) -> &mut u32;
    let fields: [(Field, u32); 12] = [
        (|t| &mut t.horizontal.active, 4095),
        (|t| &mut t.horizontal.blanking, 4095),
        (|t| &mut t.horizontal.front, 1023),
        (|t| &mut t.horizontal.sync, 1023),
        (|t| &mut t.vertical.active, 4095),
        (|t| &mut t.vertical.blanking, 4095),
        (|t| &mut t.vertical.front, 63),
        (|t| &mut t.vertical.sync, 63),
        (|t| &mut t.size_mm[0], 4095),
        (|t| &mut t.size_mm[1], 4095),
        (|t| &mut t.border[0], 255),
        (|t| &mut t.border[1], 255),
    ];
    for (field, most) in fields {
        let mut timing = Detailed::decode(&TIMING);
        *field(&mut timing) = most;
        assert_eq!(Detailed::decode(&timing.encode().unwrap()), timing);
        *field(&mut timing) += 1;
        assert_eq!(
            timing.encode().map_err(|error| (error.value, error.max)),
            Err((most + 1, most))
        );
    }
    let mut timing = Detailed::decode(&TIMING);
    for clock in [0, 140_005, 655_360] {
        timing.clock_khz = clock;
        assert_eq!(
            timing.encode().unwrap_err().to_string(),
            format!(
                "clock in kHz is {clock}, and the EDID field holds 10 to 655350 in steps of 10"
            )
        );
    }
    (timing.clock_khz, timing.sync) = (10, SyncType::Composite { serrated: false });
    assert_eq!(
        timing.encode().unwrap_err().to_string(),
        "vertical polarity (positive is 1) is 1, and the EDID field holds 0 to 0"
    );
}

#[test]
fn the_base_block_has_its_fields_where_the_standard_puts_them() {
    let mut block = [0; 128];
    block[8..40].copy_from_slice(&[
        6, 0xAF, 1, 2, 3, 4, 5, 6, 7, 20, 1, 4, 0xA5, 31, 17, 120, 2, 0x1B, 0xE4, 1, 2, 3, 4, 5, 6,
        7, 8, 9, 10, 11, 0xD1, 0xCF,
    ]);
    let base = Base::decode(&sealed(block)).unwrap();
    assert_eq!(
        (base.letters(), base.product, base.serial, base.week, base.year),
        (Some(*b"AUO"), 0x0201, 0x0605_0403, 7, 2010)
    );
    assert_eq!(
        (base.input, base.size_cm, base.gamma, base.established),
        (Input::Digital { depth: 2, port: 5 }, [31, 17], Some(220), [9, 10, 11])
    );
    assert_eq!(
        base.colors,
        [(4, 9), (14, 19), (23, 26), (29, 32)].map(|(x, y)| Chromaticity { x, y })
    );
    assert_eq!(base.standard[0], StandardTiming { width: 1920, aspect: 3, refresh_hz: 75 });
    assert_eq!(
        [*b"AUO", *b"A@O", *b"auo"].map(Base::manufacturer_code),
        [Some(0x06AF), None, None]
    );
    assert_eq!(Base::EMPTY.letters(), None);
    assert_eq!(
        [1920, 1924].map(|width| StandardTiming { width, ..base.standard[0] }.encode().ok()),
        [Some([0xD1, 0xCF]), None]
    );
}

#[test]
fn descriptors_are_told_by_their_tags() {
    let with =
        |head: [u8; 11]| Descriptor::decode(&[&head[..], b"\n      "].concat().try_into().unwrap());
    let text = Text::new(b"ABCDEF").unwrap();
    assert_eq!(
        [0xFF, 0xFE, 0xFC].map(|tag| with([0, 0, 0, tag, 0, 65, 66, 67, 68, 69, 70])),
        [Descriptor::Serial(text), Descriptor::Text(text), Descriptor::Name(text)]
    );
    assert_eq!(with([0, 0, 0, 0x0F, 0, 65, 66, 67, 68, 69, 70]), Descriptor::Other(0x0F, text.0));
    assert_eq!((text.as_bytes(), Text([b'x'; 13]).as_bytes().len()), (&b"ABCDEF"[..], 13));
    for (flags, vertical_hz, horizontal_khz) in
        [(0, [48, 60], [30, 83]), (0x0E, [48, 315], [285, 338])]
    {
        let mut range = RangeLimits::default();
        (range.vertical_hz, range.horizontal_khz, range.max_clock_mhz) =
            (vertical_hz, horizontal_khz, 170);
        assert_eq!(with([0, 0, 0, 0xFD, flags, 48, 60, 30, 83, 17, 1]), Descriptor::Range(range));
    }
    assert!(matches!(with([0, 0, 1, 0xFC, 0, 65, 66, 67, 68, 69, 70]), Descriptor::Raw(_)));
    for head in
        [[0, 0, 0, 0xFD, 0, 255, 255, 255, 255, 255, 1], [0, 0, 0, 0xFD, 2, 255, 1, 0, 0, 0, 1]]
    {
        assert_eq!(with(head).encode().unwrap()[..11], head);
    }
}

#[test]
fn a_displayid_timing_counts_from_one() {
    // 3840 x 2160 at 700 MHz.
    let bytes = [
        0x6F, 0x11, 1, 0xB4, 0xFF, 0x0E, 0x9F, 0, 0x2F, 0x80, 0x1F, 0, 0x6F, 8, 0x3D, 0, 2, 0, 4, 0,
    ];
    let timing = DisplayIdTiming::decode(&bytes);
    let mut mode = Mode::new(
        Hertz::mhz(700),
        Axis::new(3840, 48, 32, 80, Polarity::Positive),
        Axis::new(2160, 3, 5, 54, Polarity::Negative),
    );
    mode.interlaced = true;
    // One field has half of the frame's 2160 active and 62 blank lines.
    let mut field = mode;
    field.vertical = Axis::new(1080, 1, 2, 28, Polarity::Negative);
    assert_eq!(
        (timing.mode(10), timing.preferred, timing.stereo, timing.aspect),
        (Some(field), true, 1, 4)
    );
    assert_eq!([field, mode].map(|mode| edid::holds_frame(&bytes, 0, 10, mode)), [true, false]);
    let holds = |change: &dyn Fn(&mut Mode)| {
        let mut other = mode;
        change(&mut other);
        edid::holds_mode(&[&[0][..], &bytes].concat(), 1, 10, other)
    };
    assert!(holds(&|mode| mode.clock = Hertz::khz(700_005)));
    let changes: [&dyn Fn(&mut Mode); 7] = [
        &|m| m.clock = Hertz::hz(700_005_001),
        &|m| m.interlaced = false,
        &|m| m.horizontal.active += 1,
        &|m| m.vertical.front += 1,
        &|m| m.vertical.sync += 1,
        &|m| m.vertical.back += 1,
        &|m| m.vertical.polarity = Polarity::Positive,
    ];
    assert!(!changes.into_iter().any(holds));
    let own = Detailed::decode(&TIMING).mode().unwrap();
    assert!(
        edid::holds_mode(&TIMING, 0, 0, own)
            && !edid::holds_mode(&TIMING, 1, 0, own)
            && !edid::holds_mode(&TIMING, 99, 0, own)
    );
    let shifted = |khz| {
        let mut other = own;
        other.clock = Hertz::khz(khz);
        edid::holds_mode(&TIMING, 0, 0, other)
    };
    assert_eq!([140_005, 140_006].map(shifted), [true, false]);
    assert_eq!(
        [mode.horizontal, mode.vertical].map(DetailedAxis::from),
        [timing.horizontal, timing.vertical]
    );
    let mut wide = timing;
    wide.clock_steps = 1 << 24;
    assert!(wide.encode().is_ok());
}

#[test]
fn the_length_is_the_one_declared() {
    let mut base = [0; 128];
    base[126] = 1;
    let with = |start: &[u8]| edid::declared_len(&[&sealed(base)[..], start].concat());
    assert_eq!(
        [with(&[]), with(&[2, 3, 7, 0, 0xE2, 0x78, 3]), with(&[2, 3, 7, 0, 0xE2, 0x79, 3])],
        [256, 512, 256]
    );
    let plain = [&sealed([0; 128])[..], &[2, 3, 7, 0, 0xE2, 0x78, 3]].concat();
    assert_eq!(
        (edid::verify(&plain), edid::is_whole(&plain), edid::is_whole(&plain[..128])),
        (Ok(&plain[..128]), false, true)
    );
    assert_eq!(
        edid::verify(&plain[..8]).unwrap_err().to_string(),
        "the EDID is truncated: it declares 128 bytes, and has 8"
    );
    assert_eq!([edid::verify(&plain[..7]), edid::verify(&plain[1..])], [Err(Error::Header); 2]);
    assert_eq!(Base::decode(&[0; 128]), Err(Error::Header));
    let mut two = [sealed(base), [0; 128]].concat();
    two[255] = 1;
    assert_eq!(edid::verify(&two), Err(Error::Checksum { block: 1, found: 1, expected: 0 }));
    two[127] += 1;
    assert_eq!(
        Base::decode(two.first_chunk().unwrap()),
        Err(Error::Checksum { block: 0, found: 6, expected: 5 })
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_block_encodes_back_to_itself(mut block: [u8; 128], tags in [0xF8..=0xFF_u8, 0xFD..=0xFD], flags in 0..17_u8) {
        block[72..77].copy_from_slice(&[0, 0, 0, tags[0], 0]);
        block[90..95].copy_from_slice(&[0, 0, 0, tags[1], flags]);
        let block = sealed(block);
        prop_assert_eq!(Base::decode(&block).unwrap().encode(), Ok(block));
    }

    #[test]
    fn bytes_of_any_length_and_their_checksum_add_up_to_zero(bytes in prop::collection::vec(any::<u8>(), 0..300)) {
        let sum: u32 = bytes.iter().copied().map(u32::from).sum();
        prop_assert_eq!((sum + u32::from(edid::checksum(&bytes))) % 256, 0);
    }

    #[test]
    fn any_displayid_timing_encodes_back_to_itself(bytes: [u8; 20]) {
        prop_assert_eq!(DisplayIdTiming::decode(&bytes).encode(), Ok(bytes));
    }
}
