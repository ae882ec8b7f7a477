panel_spec::panel!("../specs/chip.panel");

fn main() {}
