panel_spec::panel!("../specs/syntax.panel");

fn main() {}
