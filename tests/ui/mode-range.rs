panel_spec::panel!("../specs/mode-range.panel");

fn main() {}
