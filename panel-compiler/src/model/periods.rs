//! The rows of `timing` that give a rate as its period.

use panel_core::__internal::quantity::Kind;

use super::{Block, Extra, Figure, Meaning, PERIODS, TimingTable};

/// How a period turns into the millihertz of the whole panel.
#[derive(Clone, Copy)]
struct Inverse {
    /// A period's stored steps times its rate's.
    product: i64,
    /// The step to which a rate is rounded.
    step: i64,
}

impl Inverse {
    fn down(self, period: i64) -> i64 {
        self.product / period.max(1) / self.step * self.step
    }

    fn up(self, period: i64) -> i64 {
        let divisor = period.max(1).saturating_mul(self.step);
        (self.product / divisor + i64::from(self.product % divisor != 0)) * self.step
    }

    /// The rate's row. Its ends are rounded outwards, so that one period leaves some rate.
    fn row(self, period: &Figure) -> Figure {
        let columns = [
            period.max.map(|longest| self.down(longest)),
            period.typ.map(|usual| self.down(usual)),
            period.min.map(|shortest| self.up(shortest)),
        ];
        let [max, typ, min] = period.assumed_columns;
        Figure {
            assumed: period.assumed,
            assumed_columns: [min, typ, max],
            provisional: period.provisional,
            span: period.span,
            ..Figure::new(columns, Kind::Frequency)
        }
    }

    /// Whether a printed period is this rate, as nearly as the last digits of both can say.
    fn agrees(self, period: i64, of: &Figure, rate: i64, row: &Figure) -> bool {
        let slowest = self.down(period.saturating_add(of.precision / 2));
        let fastest = self.up(period - of.precision / 2);
        (slowest - row.precision / 2..=fastest.saturating_add(row.precision / 2)).contains(&rate)
    }

    /// The ends that `period` sets to `rate`. Where both print the same end, the rate's stands.
    fn bounds(self, period: &Figure, rate: &Figure) -> [Option<i64>; 2] {
        let of_period = self.row(period);
        [(period.max, of_period.min, rate.min), (period.min, of_period.max, rate.max)].map(
            |(time, end, printed)| match time.zip(printed) {
                Some((time, printed)) if self.agrees(time, period, printed, rate) => None,
                _ => end,
            },
        )
    }
}

/// The typical rate that the row of its period gives, if that is not the row's own, within 1 %.
pub(crate) fn other_typical(period: &Figure, rate: &Figure, links: u8) -> Option<i64> {
    let inverse = inverse(period, links);
    let (time, printed) = period.typ.zip(rate.typ)?;
    let computed = inverse.down(time);
    let is_close = i128::from(computed - printed).abs() * 100 <= i128::from(printed);
    (!is_close && !inverse.agrees(time, period, printed, rate)).then_some(computed)
}

/// `links` is the number of links, for the period of one link's clock.
fn inverse(period: &Figure, links: u8) -> Inverse {
    let product = if period.kind == Kind::ShortTime { 10_i64.pow(15) } else { 10_i64.pow(12) };
    // Four digits or more of the rate are kept.
    let rate = product / period.largest().unwrap_or(1).max(1);
    let step = [1_000_000, 1_000].into_iter().find(|step| rate / step >= 1_000).unwrap_or(1);
    Inverse { product: product * i64::from(links), step }
}

/// Makes each period limit its rate, or stand for it. The rates are those of the whole panel.
pub(crate) fn resolve(table: &mut TimingTable, extras: &[Extra], links: u8) {
    for (key, name) in PERIODS {
        let is_it = |extra: &&Extra| {
            extra.block == Block::Timing
                && extra.name == name
                && extra.meaning == Some(Meaning::Timing)
        };
        let Some(period) = extras.iter().find(is_it).map(|extra| &extra.figure) else { continue };
        // `range-order` reports such a row.
        if !period.columns().into_iter().flatten().is_sorted() {
            continue;
        }
        let inverse = inverse(period, table.links_of(key, links));
        match table.rate(key) {
            Some(rate) => table.period_bounds.push((key, inverse.bounds(period, rate))),
            None if key == "line_rate" => table.line_rate = Some(inverse.row(period)),
            None => table.rows.push((key, inverse.row(period))),
        }
    }
}

#[cfg(test)]
mod tests {
    use panel_core::{Controller, Hertz};

    use crate::testing::{MODE, NONE, findings, model};

    fn ends(rows: &str, key: &str) -> [Option<i64>; 2] {
        model(&format!("{MODE}timing {{ {rows} }}")).enforced_timing(key).unwrap()
    }

    #[test]
    fn a_period_stands_for_its_rate() {
        let hertz = |low: i64, high: i64| [Some(low * 1000), Some(high * 1000)];
        assert_eq!(ends("clock_period 20/30/40 ns", "clock"), hertz(25_000_000, 50_000_000));
        assert_eq!(ends("frame_period 12.5/-/20 ms", "refresh"), hertz(50, 80));
        assert_eq!(ends("line_period 31.25/-/40 us", "line_rate"), hertz(25_000, 32_000));
        let rows = "interface lvds { links 2 }; timing { per_link; clock_period 50 ns; h_active \
            400; h_period 500; v_active 480; v_period 500 }";
        assert_eq!(model(rows).modes[0].clock, Hertz::mhz(40).raw());
    }

    #[test]
    fn the_stricter_row_holds_unless_only_their_rounding_differs() {
        // 11.77 ns is 84.96 MHz.
        let fastest =
            |period| ends(&format!("clock -/-/85 MHz; clock_period {period} ns"), "clock")[1];
        assert_eq!(fastest("11.77/-/-"), Some(Hertz::mhz(85).raw()));
        assert_eq!(fastest("12.50/-/-"), Some(Hertz::mhz(80).raw()));
    }

    #[test]
    fn a_mode_keeps_the_line_rate() {
        // The mode has 33.264 MHz / 1056 = 31.5 kHz.
        assert_eq!(findings("timing { line_rate 31.5/-/31.5 kHz }"), NONE);
        assert_eq!(findings("timing { other line_rate -/-/31 kHz }"), NONE);
        assert_eq!(
            findings("timing { line_rate -/-/31.499 kHz }"),
            ["mode-range native.line_rate = 31.5 kHz"]
        );
        assert_eq!(findings("timing { line_period 32/-/- us }").len(), 1);
        assert_eq!(
            findings("timing { clock_period 0/30/- ns }"),
            ["unit: `clock_period` cannot be zero"]
        );
    }

    #[test]
    fn a_fitted_mode_does_too() {
        let rows = "timing { clock 20/-/50 MHz; refresh 40/-/80 Hz; line_rate 31/-/32 kHz }";
        let timing = model(&format!("{MODE}{rows}")).timing;
        let hosts = [Controller::ANY.refresh(Hertz::hz(45)), Controller::new(Hertz::mhz(45))];
        for host in hosts {
            let rate = timing.fit_to(&host).line_rate();
            assert!((Hertz::khz(31)..=Hertz::khz(32)).contains(&rate), "{rate}");
        }
        assert_eq!(timing.try_fit(Hertz::mhz(30)).unwrap_err().limit(), "line_rate");
    }

    #[test]
    fn the_typical_values_agree() {
        let with =
            |period| findings(&format!("timing {{ refresh 60 Hz; frame_period {period} ms }}"));
        assert_eq!([with("16.6"), with("17")], [NONE; 2]);
        assert_eq!(with("20"), ["refresh-rate frame_period.typ = 50 Hz vs 60 Hz"]);
    }
}
