panel_spec::panel!("../specs/physical-range.panel");

fn main() {}
