panel_spec::panel!("../specs/pins.panel");

fn main() {}
