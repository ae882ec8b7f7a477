panel_spec::panel!("../specs/todo.panel");

fn main() {}
