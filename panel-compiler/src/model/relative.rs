//! Levels that follow a supply, such as `0.7 vdd`.

use panel_core::__internal::quantity::Kind;
use panel_core::__internal::window::Level;

/// The longest name that a spec may choose.
const LONGEST_NAME: usize = 32;

/// The columns of a row that follow a supply.
#[derive(Clone, Copy, Debug)]
pub struct Relative {
    /// Padded with zeros, so that a figure can be copied.
    supply: [u8; LONGEST_NAME],
    /// Each column that follows it.
    pub levels: [Option<Level>; 3],
    /// The supply's lowest and highest legal value, once every table is read.
    pub range: Option<(i64, i64)>,
}

impl Relative {
    pub(crate) fn new(name: &str, levels: [Option<Level>; 3]) -> Self {
        let mut bytes = name.bytes();
        Self { supply: [0; LONGEST_NAME].map(|_| bytes.next().unwrap_or(0)), levels, range: None }
    }

    /// The supply's name.
    pub fn supply(&self) -> &str {
        str::from_utf8(&self.supply).unwrap_or_default().trim_end_matches('\0')
    }

    /// A column as a spec writes it, if it follows the supply.
    pub(super) fn formula(&self, column: usize) -> Option<String> {
        let Level { share, offset } = self.levels[column]?;
        let share = if share == 1_000_000 {
            String::new()
        } else {
            format!("{} ", Kind::Number.show(share))
        };
        let offset = match offset {
            0 => String::new(),
            _ => format!(
                " {} {}",
                if offset < 0 { '-' } else { '+' },
                Kind::Voltage.show(offset.abs())
            ),
        };
        Some(format!("{share}{}{offset}", self.supply()))
    }
}
