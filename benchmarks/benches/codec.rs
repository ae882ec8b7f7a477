//! The base block's codec beside its peers, on the B140RW03's EDID.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use panel_core::edid::Base;
use redid::*;

panel_spec::panel!(Lcd = "../specs/b140rw03.panel");

/// The same fields as redid's types. It has no way to leave out 640 x 480, or to encode from a reference.
fn redid_fields() -> EdidRelease4 {
    fn fit<T: TryFrom<V>, V>(value: V) -> T {
        T::try_from(value).ok().unwrap()
    }
    let sync = EdidDetailedTimingDigitalSyncKind::Separate(
        EdidDetailedTimingDigitalSeparateSync::builder().build(),
    );
    let timing = |khz: u32| {
        let timing = EdidDescriptorDetailedTiming::builder().pixel_clock(fit(khz));
        let timing = timing
            .horizontal_addressable(fit(1600))
            .horizontal_blanking(fit(462))
            .horizontal_front_porch(fit(64))
            .horizontal_sync_pulse(fit(42));
        let timing = timing
            .vertical_addressable(fit(900))
            .vertical_blanking(fit(24))
            .vertical_front_porch(fit(3))
            .vertical_sync_pulse(fit(3));
        let timing = timing
            .horizontal_size(fit(309))
            .vertical_size(fit(174))
            .horizontal_border(fit(0))
            .vertical_border(fit(0));
        let sync = EdidDetailedTimingSync::Digital(
            EdidDetailedTimingDigitalSync::builder().kind(sync).build(),
        );
        EdidR4Descriptor::DetailedTiming(
            timing.sync_type(sync).stereo(EdidDetailedTimingStereo::None).build(),
        )
    };
    let input = EdidR4DigitalVideoInputDefinition::builder()
        .color_depth(EdidR4DigitalColorDepth::Depth6Bpc)
        .interface(EdidR4DigitalInterface::Undefined);
    let parameters = EdidR4BasicDisplayParametersFeatures::builder()
        .video_input(EdidR4VideoInputDefinition::Digital(input.build()))
        .size(EdidR4ImageSize::Size(
            EdidScreenSize::builder().horizontal_cm(fit(31)).vertical_cm(fit(17)).build(),
        ))
        .display_transfer_characteristic(fit::<EdidDisplayTransferCharacteristics, f32>(2.2))
        .feature_support(
            EdidR4FeatureSupport::builder()
                .color(EdidR4DisplayColor::Digital(EdidR4DisplayColorEncoding::RGB444))
                .build(),
        );
    let point = fit::<EdidChromaticityPoint, (f32, f32)>;
    let colors = EdidChromaticityPoints::builder()
        .red(point((0.6, 0.344)))
        .green(point((0.315, 0.555)))
        .blue(point((0.151, 0.141)))
        .white(point((0.296, 0.326)));
    let text = |text: &str| EdidR4Descriptor::DataString(fit(text));
    EdidRelease4::builder()
        .manufacturer(fit("AUO"))
        .product_code(0x313E_u16)
        .date(EdidR4Date::Manufacture(fit((33_u8, 2010_u16))))
        .display_parameters_features(parameters.build())
        .filter_chromaticity(EdidFilterChromaticity::Color(colors.build()))
        .descriptors(vec![timing(114_400), timing(76_270), text("AUO"), text("B140RW03 V1 ")])
        .build()
}

fn codec(criterion: &mut Criterion) {
    let (edid, base, fields) = (Lcd::EDID, Base::decode(&Lcd::EDID).unwrap(), redid_fields());
    let allocations = allocation_counter::measure(|| {
        assert_eq!(Base::decode(black_box(&edid)).unwrap().encode(), Ok(edid))
    });
    assert_eq!(allocations.count_total, 0);
    assert_eq!(fields.clone().into_bytes()[54..126], edid[54..126]);

    let library = piaf::ExtensionLibrary::with_standard_handlers();
    let with_piaf = || {
        piaf::capabilities_from_edid(
            &piaf::parse_edid(black_box(&edid), &library).unwrap(),
            &library,
        )
    };
    let mut decode = criterion.benchmark_group("decode");
    decode.bench_function("panel", |b| b.iter(|| Base::decode(black_box(&edid)).unwrap()));
    decode.bench_function("piaf", |b| b.iter(with_piaf));
    decode.bench_function("liboptic_edid", |b| {
        b.iter(|| liboptic_edid::Edid::new(black_box(&edid)).unwrap())
    });
    decode.bench_function("edid", |b| b.iter(|| edid::parse(black_box(&edid)).unwrap().1));
    decode.finish();

    let mut encode = criterion.benchmark_group("encode");
    encode.bench_function("panel", |b| b.iter(|| black_box(&base).encode().unwrap()));
    encode.bench_function("redid", |b| {
        b.iter_batched(|| fields.clone(), IntoBytes::into_bytes, criterion::BatchSize::SmallInput)
    });
    encode.finish();
}

criterion_group!(benches, codec);
criterion_main!(benches);
