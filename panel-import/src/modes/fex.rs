//! The `[lcd0_para]` sections of Allwinner's `sys_config.fex`.

use super::allwinner;
use super::words::{lines, whole_number};
use crate::findings::{Form, FoundPanel, Located, MAX_PANELS, Place, Reading};

struct Section {
    name: String,
    place: Place,
    keys: Vec<(String, Reading<i64>)>,
}

impl Section {
    fn panel(self) -> Option<FoundPanel> {
        let has = |name: &str| {
            self.keys.iter().any(|(key, value)| key == name && value.known() != Some(0))
        };
        if !has("lcd_x") && !has("lcd_ht") {
            return None;
        }
        let short = self.name.trim_end_matches("_para").to_owned();
        let panel = allwinner::panel(Form::Fex, self.place, self.keys.into_iter());
        Some(FoundPanel { names: vec![short, self.name], ..panel })
    }
}

/// A panel for each section that has a mode. A part that someone pasted may lack its heading.
pub(super) fn read(text: &str) -> Vec<FoundPanel> {
    let mut panels = Vec::new();
    let mut open = Some(Section { name: "lcd".into(), place: Place::Line(1), keys: Vec::new() });
    for (place, line) in lines(text) {
        let line = line.split(';').next().unwrap_or_default().trim();
        if let Some(name) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let name = name.trim().to_ascii_lowercase();
            panels.extend(open.take().and_then(Section::panel));
            if name.starts_with("lcd") && panels.len() <= MAX_PANELS {
                open = Some(Section { name, place, keys: Vec::new() });
            }
        } else if let Some((section, (key, value))) = open.as_mut().zip(line.split_once('=')) {
            let (key, value) = (key.trim().to_ascii_lowercase(), value.trim());
            let is_inside = section.name != "lcd" || key.starts_with("lcd");
            // A value in angle brackets is a device tree's.
            if is_inside && !value.is_empty() && !value.starts_with('<') {
                section.keys.push((key, Located { value: whole_number(value), place }));
            }
        }
    }
    panels.extend(open.and_then(Section::panel));
    panels
}
