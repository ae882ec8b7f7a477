panel_spec::panel!("../specs/range-order.panel");

fn main() {}
