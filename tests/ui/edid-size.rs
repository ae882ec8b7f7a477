panel_spec::panel!("../specs/edid-size.panel");

fn main() {}
