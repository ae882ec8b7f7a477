panel_spec::panel!("../specs/power-budget.panel");

fn main() {}
