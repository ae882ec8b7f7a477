panel_spec::panel!("../specs/absolute-maximum.panel");

fn main() {}
