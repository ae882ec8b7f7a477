//! The `lcd_*` keys of Allwinner's own kernels, which mean the same as in a `.fex` file.

use crate::devicetree::account::Account;
use crate::devicetree::node::Node;
use crate::findings::{Form, FoundPanel};
use crate::modes::allwinner;

pub(super) fn is_panel(node: Node<'_>) -> bool {
    node.has_any(&["lcd_x", "lcd_dclk_freq"])
}

pub(super) fn read(account: &mut Account<'_>, node: Node<'_>) {
    let is_key =
        |name: &&str| name.starts_with("lcd") || matches!(*name, "deu_mode" | "smart_color");
    let names = node.properties().map(|(name, _)| name).filter(is_key);
    let keys = names.filter_map(|name| Some((name.to_owned(), node.number(name)?)));
    let found = allwinner::panel(Form::AllwinnerTree, node.place(), keys);
    let names = std::mem::take(&mut account.panel.names);
    let is_disabled = account.panel.is_disabled || found.is_disabled;
    account.panel = FoundPanel { names, is_disabled, ..found };
}
