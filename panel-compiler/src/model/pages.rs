//! Makers' register pages, on which the numbers of the standard commands mean something else.

/// How a family of controllers selects a page.
struct Selector {
    /// The command and its first parameters. One more byte follows, which is the page.
    prefix: &'static [u8],
    /// The pages that hold the standard commands.
    standard: &'static [u8],
}

/// Each is taken from the driver named beside it, in Linux 6.12's `drivers/gpu/drm/panel`.
///
/// Left out are the controllers whose banks only hold numbers that no standard command has, and
/// which their drivers never leave, such as Himax's `BD` and the NT35510's `F0`.
const SELECTORS: &[Selector] = &[
    // ilitek-ili9881c, ilitek-ili9882t, ilitek-ili9806e
    Selector { prefix: &[0xFF, 0x98, 0x81], standard: &[0x00] },
    Selector { prefix: &[0xFF, 0x98, 0x82], standard: &[0x00] },
    Selector { prefix: &[0xFF, 0xFF, 0x98, 0x06, 0x04], standard: &[0x00] },
    // sitronix-st7701
    Selector { prefix: &[0xFF, 0x77, 0x01, 0x00, 0x00], standard: &[0x00] },
    // visionox-vtdr6130
    Selector { prefix: &[0xFF, 0x5A], standard: &[0x00] },
    // novatek-nt36672e and truly-nt35597 return to 10, khadas-ts050 and newvision-nv3051d to 00.
    Selector { prefix: &[0xFF], standard: &[0x00, 0x10] },
    // raydium-rm67191, raydium-rm68200
    Selector { prefix: &[0xFE], standard: &[0x00] },
    // jadard-jd9365da-h3
    Selector { prefix: &[0xE0], standard: &[0x00] },
];

impl Selector {
    /// The page that `write` selects, if it is this selector's.
    fn page(&self, write: &[u8]) -> Option<u8> {
        match write.strip_prefix(self.prefix)? {
            [page] => Some(*page),
            _ => None,
        }
    }

    /// Other controllers have a plain register of one byte under the same number, so a bare
    /// command is taken to select pages only in a list that sends it more than once.
    fn is_used_by(&self, writes: &[impl AsRef<[u8]>]) -> bool {
        let uses = writes.iter().filter(|write| self.page(write.as_ref()).is_some()).count();
        uses > usize::from(self.prefix.len() == 1)
    }
}

/// For each write of a list, whether a maker's register page is selected when it is sent.
///
/// A write is its command, then its parameters. The list starts on the standard page.
pub fn on_makers_page(writes: &[impl AsRef<[u8]>]) -> Vec<bool> {
    let used: Vec<&Selector> =
        SELECTORS.iter().filter(|selector| selector.is_used_by(writes)).collect();
    // A controller has one way to select a page. On a page, the other ways are plain registers.
    let mut chosen: Option<&Selector> = None;
    let mut is_makers = false;
    let mut all = Vec::with_capacity(writes.len());
    for write in writes.iter().map(AsRef::as_ref) {
        all.push(is_makers);
        if !is_makers {
            chosen = used.iter().copied().find(|selector| selector.page(write).is_some());
        }
        if let Some(selector) = chosen
            && let Some(page) = selector.page(write)
        {
            is_makers = !selector.standard.contains(&page);
        }
    }
    all
}

#[cfg(test)]
mod tests {
    /// `M` for each write on a maker's page, and `-` for the others.
    fn pages(list: &str) -> String {
        let bytes = |write: &str| -> Vec<u8> {
            write.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
        };
        let writes: Vec<_> = list.split(';').map(bytes).collect();
        super::on_makers_page(&writes).iter().map(|is| if *is { 'M' } else { '-' }).collect()
    }

    #[test]
    fn a_page_lasts_until_the_standard_one_is_selected() {
        assert_eq!(pages("11; FF 98 81 03; 3A 40; FF 98 81 00; 3A 77"), "--MM-");
        assert_eq!(pages("FF 98 81 01; 11"), "-M");
        assert_eq!(pages("FF 20; 11 05; FF 10; 11"), "-MM-");
    }

    #[test]
    fn another_controllers_selector_is_a_register_on_a_page() {
        assert_eq!(pages("FF 98 81 01; E0 00; 11 00; E0 01; FF 98 81 00; 11"), "-MMMM-");
    }

    #[test]
    fn a_register_of_the_same_number_selects_nothing() {
        assert_eq!(pages("E0 07; 11"), "--");
        assert_eq!(pages("FE; FF 60 01 04; FE; E0 0F 31; E0 0F 31; 3A 05"), "------");
    }
}
