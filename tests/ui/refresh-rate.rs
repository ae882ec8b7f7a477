panel_spec::panel!("../specs/refresh-rate.panel");

fn main() {}
