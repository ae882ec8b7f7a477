panel_spec::panel!("../specs/edid-checksum.panel");

fn main() {}
