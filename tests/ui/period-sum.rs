panel_spec::panel!("../specs/period-sum.panel");

fn main() {}
