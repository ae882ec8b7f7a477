panel_spec::panel!("../specs/power-slack.panel");

fn main() {}
