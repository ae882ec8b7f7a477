panel_spec::panel!("../specs/power-order.panel");

fn main() {}
