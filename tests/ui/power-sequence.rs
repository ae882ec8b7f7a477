panel_spec::panel!("../specs/power-sequence.panel");

fn main() {}
