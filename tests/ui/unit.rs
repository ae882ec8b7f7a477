panel_spec::panel!("../specs/unit.panel");

fn main() {}
