panel_spec::panel!("../specs/commands.panel");

fn main() {}
