panel_spec::panel!("../specs/geometry.panel");

fn main() {}
