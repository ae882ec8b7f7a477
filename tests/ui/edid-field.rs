panel_spec::panel!("../specs/edid-field.panel");

fn main() {}
