panel_spec::panel!("../specs/schema.panel");

fn main() {}
