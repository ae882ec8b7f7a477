//! Uses specs without a procedural macro, and shares one with C.

use panel_core::Known;

include!(concat!(env!("OUT_DIR"), "/panels.rs"));

// Declaring C functions takes this keyword. Neither has a pointer or a precondition.
unsafe extern "C" {
    safe fn driver_line_length() -> u32;
    safe fn driver_edid_byte(address: u8) -> u8;
}

fn main() {
    let edid: Vec<u8> = (0..128).map(|address| driver_edid_byte(address)).collect();
    let found = Known::identify(PANELS, &edid).map(|index| PANELS[index].model);
    println!("Of {} panels, the C driver's EDID is that of {found:?}.", PANELS.len());
    println!(
        "A line has {} pixels in C and {} in Rust.",
        driver_line_length(),
        B140xw03::MODE.horizontal.total()
    );
    assert_eq!(
        (found, driver_line_length()),
        (Some(B140xw03::MODEL), B140xw03::MODE.horizontal.total())
    );
}
