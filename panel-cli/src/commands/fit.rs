//! `panel fit`

use panel_compiler::__internal::output::modeline;
use panel_compiler::__internal::text::{printable, put};
use panel_core::{Controller, Mode, Percent};

use crate::args::Fit;
use crate::batch;
use crate::console::{Failure, Outcome, Status, print};
use panel_import::write::modes::{axis_row, megahertz};

fn controller(args: &Fit) -> Controller {
    let most = |given: Option<u16>| given.unwrap_or(u16::MAX);
    let host = Controller::new(args.clock).h_multiple(args.h_multiple);
    let host = host
        .max_h_front(most(args.max_h_front))
        .max_h_sync(most(args.max_h_sync))
        .max_h_back(most(args.max_h_back));
    let host = host
        .max_v_front(most(args.max_v_front))
        .max_v_sync(most(args.max_v_sync))
        .max_v_back(most(args.max_v_back));
    let host = host.max_h_total(most(args.max_h_total)).max_v_total(most(args.max_v_total));
    args.refresh.map_or(host, |wanted| host.refresh(wanted))
}

/// The rows of a `mode` block, each after `indent`.
fn rows(mode: &Mode, indent: &str) -> String {
    let [h, v] = [mode.horizontal, mode.vertical].map(|axis| axis_row(&axis.into(), true));
    format!(
        "{indent}clock      {}\n{indent}horizontal {h}\n{indent}vertical   {v}\n",
        megahertz(mode.clock.raw())
    )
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
    if let Some(reason) = &args.accept_clock {
        timing = timing.accept_clock(args.clock, "");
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
    print(text).map(|()| Status::Fine)
}
