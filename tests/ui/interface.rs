panel_spec::panel!("../specs/interface.panel");

fn main() {}
