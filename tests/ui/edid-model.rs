panel_spec::panel!("../specs/edid-model.panel");

fn main() {}
