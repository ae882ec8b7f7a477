use base64::prelude::{BASE64_STANDARD, Engine};
use ihex::Record;
use insta::assert_snapshot;
use panel_compiler::__internal::text::{hex_bytes, put};
use panel_core::edid::{BLOCK, HEADER, checksum};

use crate::findings::Found;
use crate::{Settings, find, import};

/// E-EDID 1.4, table 3.1.
fn edid() -> Vec<u8> {
    let mut edid = HEADER.to_vec();
    edid.extend([0x6B, 0x5A, 0x70, 0x0A, 0, 0, 0, 0, 7, 30, 1, 4]);
    edid.extend([0xA5, 15, 9, 120, 0x02]);
    edid.extend([0, 0, 0xA0, 0x58, 0x50, 0x98, 0x28, 0x10, 0x50, 0x54, 0, 0, 0]);
    edid.extend([1; 16]);
    edid.extend([0xB8, 0x0B, 0x20, 0x80, 0x30, 0xE0, 0x2D, 0x10, 40, 20, 0xD3, 0]);
    edid.extend([154, 86, 0, 0, 0, 0x18]);
    edid.extend(b"\0\0\0\xFC\0A070\n        ");
    for _ in 0..2 {
        edid.extend([0, 0, 0, 0x10]);
        edid.extend([0; 14]);
    }
    edid.push(0);
    edid.push(checksum(&edid));
    edid
}

/// A line for each `width` bytes, made from their offset and themselves.
fn rows(width: usize, row: impl Fn(usize, &[u8]) -> String) -> String {
    let edid = edid();
    let rows = edid.chunks(width).enumerate().map(|(number, bytes)| row(number * width, bytes));
    rows.collect::<Vec<_>>().join("\n")
}

fn joined(bytes: &[u8], prefix: &str, separator: &str) -> String {
    bytes.iter().map(|byte| format!("{prefix}{byte:02x}")).collect::<Vec<_>>().join(separator)
}

fn xxd(offset: usize, bytes: &[u8]) -> String {
    let words: Vec<_> = bytes.chunks(2).map(|word| joined(word, "", "")).collect();
    format!("{offset:08x}: {}  ................", words.join(" "))
}

/// Without options, `hexdump` prints little-endian words.
fn hexdump(offset: usize, bytes: &[u8]) -> String {
    let words: Vec<_> = bytes.chunks(2).map(|word| joined(&[word[1], word[0]], "", "")).collect();
    format!("{offset:07x} {}", words.join(" "))
}

fn old_edid_decode() -> String {
    let edid = edid();
    let mut rest = &edid[..];
    let mut out = String::from("Extracted contents:\n");
    for (label, len) in [
        ("header", 8),
        ("serial number", 10),
        ("version", 2),
        ("basic params", 5),
        ("chroma info", 10),
        ("established", 3),
        ("standard", 16),
        ("descriptor 1", 18),
        ("descriptor 2", 18),
        ("descriptor 3", 18),
        ("descriptor 4", 18),
        ("extensions", 1),
        ("checksum", 1),
    ] {
        put!(out, "{label}: {}", hex_bytes(rest.split_off(..len).unwrap()));
    }
    out
}

fn intel_hex() -> String {
    let edid = edid();
    let data = (0..).step_by(16).zip(edid.chunks(16));
    let data = data.map(|(offset, bytes)| Record::Data { offset, value: bytes.to_vec() });
    let records: Vec<_> = data.chain([Record::EndOfFile]).collect();
    ihex::create_object_file_representation(&records).unwrap()
}

fn text_forms() -> Vec<(&'static str, String)> {
    let plain = rows(16, |_, bytes| hex_bytes(bytes));
    let xrandr = rows(16, |_, bytes| format!("\t\t{}", joined(bytes, "", "")));
    let xorg = rows(16, |_, bytes| format!("[ 4.2] (II) modeset(0): \t{}", joined(bytes, "", "")));
    let array = rows(8, |_, bytes| format!("    {},", joined(bytes, "0x", ", ")));
    let registry = rows(24, |_, bytes| joined(bytes, "", ",")).replace('\n', ",\\\n  ");
    let inf = joined(&edid(), "0x", ",");
    let table = rows(1, |at, bytes| format!("{at:02X}\tField\t{0:02X}\t{0:08b}", bytes[0]));
    vec![
        ("plain hex", plain),
        ("xxd", rows(16, xxd)),
        ("hexdump", rows(16, hexdump)),
        ("i2cdump", rows(16, |at, bytes| format!("{at:02x}: {}    ....", joined(bytes, "", " ")))),
        ("xrandr", format!("eDP-1 connected\n\tEDID:\n{xrandr}\n\tscaling mode: Full")),
        ("Xorg log", format!("[ 4.2] (II) modeset(0): EDID (in hex):\n{xorg}")),
        ("C array", format!("/* A070 */\nconst uint8_t edid[] = {{\n{array}\n}};")),
        ("registry", format!("[Device Parameters]\n\"EDID\"=hex:{registry}")),
        ("inf", format!("[A070.AddReg]\nHKR,EDID_OVERRIDE,\"0\",0x01,{inf}")),
        ("old edid-decode", old_edid_decode()),
        ("Intel HEX", intel_hex()),
        ("base64", format!("edid:\n{}", BASE64_STANDARD.encode(edid()))),
        ("datasheet table", format!("Address\tName\tHex\tBinary\n{table}")),
    ]
}

#[test]
fn every_form_gives_the_same_bytes() {
    let texts = text_forms().into_iter().map(|(name, text)| (name, text.into_bytes()));
    let mut places = String::new();
    for (name, file) in texts.chain([("binary", [vec![7; 4], edid()].concat())]) {
        let Ok(Found::Edids(found)) = find(&file, None) else { panic!("no EDID in {name}") };
        let bytes: Vec<_> = found.iter().map(|edid| edid.value.clone()).collect();
        assert_eq!(bytes, [edid()], "{name}");
        put!(places, "{name}: {}", found[0].place);
    }
    assert_snapshot!(places);
}

#[test]
fn as_a_spec() {
    assert_snapshot!(import(&edid(), &Settings::default()).unwrap().remove(0).unwrap().text);
}

#[test]
fn damage_is_named() {
    let changed = |change: fn(&mut Vec<u8>)| {
        let mut edid = edid();
        change(&mut edid);
        edid
    };
    let mut causes = String::new();
    for file in [
        changed(|edid| edid.truncate(100)),
        changed(|edid| edid[BLOCK - 1] ^= 1),
        changed(|edid| edid.insert(10, 0x5A)),
        changed(|edid| edid.swap(126, 53)),
        vec![0xFF; BLOCK],
        rows(16, |_, bytes| hex_bytes(bytes)).replace("A0", "AO").into_bytes(),
    ] {
        let result = import(&file, &Settings::default()).and_then(|mut specs| specs.remove(0));
        put!(causes, "{}", result.err().unwrap());
    }
    assert_snapshot!(causes);
}
