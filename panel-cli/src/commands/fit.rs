//! `panel fit`

use panel_compiler::__internal::output::modeline;
use panel_compiler::__internal::text::{printable, put};
use panel_compiler::Host;
use panel_core::{Controller, Percent};
use panel_verify::fit::remarks;

use crate::args::Fit;
use crate::batch;
use crate::console::{Failure, Outcome, Status, print, tell, warning};
use panel_import::write::modes::rows;

fn controller(args: &Fit) -> Controller {
    type Setter = fn(Controller, u16) -> Controller;
    let flags: [(Option<u16>, Setter); 14] = [
        (args.min_h_front, Controller::min_h_front),
        (args.min_h_sync, Controller::min_h_sync),
        (args.min_h_back, Controller::min_h_back),
        (args.min_v_front, Controller::min_v_front),
        (args.min_v_sync, Controller::min_v_sync),
        (args.min_v_back, Controller::min_v_back),
        (args.max_h_front, Controller::max_h_front),
        (args.max_h_sync, Controller::max_h_sync),
        (args.max_h_back, Controller::max_h_back),
        (args.max_v_front, Controller::max_v_front),
        (args.max_v_sync, Controller::max_v_sync),
        (args.max_v_back, Controller::max_v_back),
        (args.max_h_total, Controller::max_h_total),
        (args.max_v_total, Controller::max_v_total),
    ];
    let mut host = args.host.map_or(Controller::ANY, Host::controller).h_multiple(args.h_multiple);
    for (given, set) in flags {
        host = given.map_or(host, |limit| set(host, limit));
    }
    host = args.clock.map_or(host, |clock| host.clock(clock));
    args.refresh.map_or(host, |wanted| host.refresh(wanted))
}

pub(super) fn run(args: &Fit) -> Outcome {
    let spec = batch::open_spec(&args.spec)?;
    if spec.model().modes.is_empty() && spec.model().needs_no_mode() {
        return Err(Failure::wrong_input(&format!(
            "{} has no video timing, so there is no mode to fit",
            batch::name(&args.spec)
        )));
    }
    let mut timing = args
        .widen
        .map_or(spec.model().timing, |ppm| spec.model().timing.widen(Percent::from_raw(ppm)));
    let mut accepted = String::new();
    if let (Some(reason), Some(clock)) = (&args.accept_clock, args.clock) {
        timing = timing.accept_clock(clock, "");
        put!(
            accepted,
            "# The clock is accepted whatever the datasheet allows: {}",
            printable(reason)
        );
    }
    if let (Some(reason), Some(refresh)) = (&args.accept_refresh, args.refresh) {
        timing = timing.accept_refresh(refresh, "");
        put!(
            accepted,
            "# The refresh rate is accepted whatever the datasheet allows: {}",
            printable(reason)
        );
    }
    let refuse = |violation| {
        Failure::wrong_input(&format!("no mode fits {}: {violation}", printable(spec.name())))
    };
    let mode = timing.try_fit_to(&controller(args)).map_err(refuse)?;
    let mut text = format!(
        "{accepted}# {mode}\n# {}\nmode fitted {{\n{}}}\n",
        modeline::line(&mode),
        rows(&mode, "    ")
    );
    if timing.links > 1 {
        text = format!(
            "{text}# Each of the {} links carries:\n{}",
            timing.links,
            rows(&timing.try_per_link(mode).map_err(refuse)?, "#   ")
        );
    }
    for remark in remarks(spec.model(), args.refresh, mode) {
        put!(text, "# {}", printable(&remark));
        tell(&warning(&remark));
    }
    print(text).map(|()| Status::Fine)
}
