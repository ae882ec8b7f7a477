panel_spec::panel!("../specs/edid-color.panel");

fn main() {}
