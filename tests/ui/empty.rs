panel_spec::panel!("../specs/empty.panel");

fn main() {
    let _no_further_errors = (Empty, Empty::MODE.clock, EmptyWiring { vdd: () });
    let _: &EmptyPlan = &Empty::PLAN;
}
