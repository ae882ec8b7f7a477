//! The differences found so far, and the ways to compare two values.

use panel_compiler::__internal::model::Figure;

/// What a difference means for a board made for the old panel, from the mildest to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Risk {
    /// The board works as it is.
    Harmless,
    /// The specs do not say enough, so a person must decide.
    Unknown,
    /// The board or its software must change.
    NeedsChange,
    /// Plugging the new panel in may damage it or the board.
    MayDamage,
}

/// One thing in which two panels differ.
pub struct Difference {
    /// What it means for the board.
    pub risk: Risk,
    /// What differs, such as `VDD` or `pin 7`.
    pub topic: String,
    /// How it differs, most often as `old -> new`.
    pub detail: String,
}

/// The differences between two panels, in the order in which they were found.
#[derive(Default)]
pub struct List(pub Vec<Difference>);

pub(super) fn change(old: Option<String>, new: Option<String>) -> String {
    let [old, new] = [old, new].map(|side| side.unwrap_or("not given".into()));
    format!("{old} -> {new}")
}

/// The lowest and highest value that a board may use.
pub(super) fn ends(figure: &Figure) -> [i64; 2] {
    match (figure.min, figure.typ, figure.max) {
        (None, Some(typ), None) => [typ, typ],
        (min, _, max) => [min.unwrap_or(i64::MIN), max.unwrap_or(i64::MAX)],
    }
}

pub(super) fn range(figure: &Figure) -> String {
    let mut figure = *figure;
    figure.typ = figure.typ.filter(|_| figure.min.or(figure.max).is_none());
    figure.to_string()
}

/// The risk of using all of `used` where only `allowed` is. `above` is that of passing it further
/// from zero.
pub(super) fn excess(used: &Figure, allowed: &Figure, above: Risk) -> Option<Risk> {
    let was = ends(used);
    let is = ends(allowed);
    let is_beyond = (was[1] > is[1] && was[1] > 0) || (was[0] < is[0] && was[0] < 0);
    match was {
        _ if used.kind != allowed.kind => Some(Risk::Unknown),
        _ if is_beyond => Some(above),
        [low, high] if low < is[0] || high > is[1] => Some(Risk::NeedsChange),
        _ if was != is => Some(Risk::Harmless),
        _ => None,
    }
}

impl List {
    pub(super) fn add(&mut self, risk: Risk, topic: &str, detail: String) {
        self.0.push(Difference { risk, topic: topic.into(), detail });
    }

    /// A fact that must be the same. One that neither spec gives is unknown only if it is `vital`.
    pub(super) fn same(
        &mut self,
        topic: &str,
        [old, new]: [Option<String>; 2],
        risk: Risk,
        vital: bool,
    ) {
        match (&old, &new) {
            (Some(a), Some(b)) if a == b => {}
            (Some(_), Some(_)) => self.add(risk, topic, change(old, new)),
            (None, None) if !vital => {}
            _ => self.add(Risk::Unknown, topic, change(old, new)),
        }
    }

    /// Two rows, with the risk that `judge` finds in the step from one to the other.
    pub(super) fn figures(
        &mut self,
        topic: &str,
        sides: [Option<&Figure>; 2],
        judge: impl Fn(&Figure, &Figure) -> Option<Risk>,
    ) {
        let [was, is] = sides.map(|side| side.map(range));
        match sides {
            [Some(old), Some(new)] => {
                if let Some(risk) = judge(old, new) {
                    self.add(risk, topic, change(was, is));
                }
            }
            _ => self.same(topic, [was, is], Risk::Unknown, false),
        }
    }
}
