panel_spec::panel!(Lcd "a.panel");
panel_spec::panel!(Lcd = 7);

fn main() {}
