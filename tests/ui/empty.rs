panel_spec::panel!("../specs/empty.panel");

fn main() {
    let _still_defined = Empty;
}
