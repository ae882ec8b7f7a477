//! One tree from a base file and the overlays that go with it.

use std::path::Path;

use super::error::TreeError;
use super::tree::{ROOT, Tree};
use super::{blob, overlay, source};
use crate::findings::{Located, Place};
use crate::options::Options;
use crate::preprocess::{self, Language, Preprocessed};

/// What only a tree's text is likely to hold, besides a value in angle brackets.
const MARKS: [&str; 6] =
    [".dts", "/dts-v1/", "/include/", "panel-init-sequence", "panel-exit-sequence", "qcom,mdss-"];

/// The endings of overlays, which need not say that they are.
const OVERLAY_ENDINGS: [&str; 3] = ["dtso", "dtbo", "overlay"];

/// What a file of a tree holds.
enum Content {
    Source(Box<Preprocessed>),
    Compiled(Vec<u8>),
}

/// The tree of one file, to which overlays can be applied.
pub(super) struct Board {
    pub(super) tree: Tree,
    /// The paths that `Place::Included` counts.
    pub(super) included: Vec<String>,
    /// The parts that could not be read, and may say more.
    pub(super) unread: Vec<Located<String>>,
    /// Whether nothing is missing, so that a property which it lacks is not there at all.
    pub(super) is_whole: bool,
    is_overlay: bool,
    name: String,
    content: Content,
}

fn looks_like_source(text: &str) -> bool {
    text.match_indices('=').any(|(at, _)| text[at + 1..].trim_start().starts_with('<'))
        || MARKS.iter().any(|mark| text.contains(mark))
}

/// What the preprocessor could not do. A header only defines macros, and each that matters is
/// reported where it is used.
fn left_out(source: &Preprocessed) -> Vec<Located<String>> {
    let is_header = |name: &str| Path::new(name).extension().is_some_and(|ending| ending == "h");
    let missing =
        source.missing.iter().filter(|name| !is_header(&name.value)).map(|name| Located {
            value: format!("the include `{}` is not found, and may say more; pass -I", name.value),
            place: name.place,
        });
    let problems = source.problems.iter();
    let problems = problems.map(|it| Located { value: it.value.to_string(), place: it.place });
    missing.chain(problems).collect()
}

impl Board {
    fn new(mut tree: Tree, content: Content, options: &Options) -> Result<Self, TreeError> {
        let path = options.path.as_deref();
        let ending = path.and_then(|path| path.extension()?.to_str());
        let is_overlay = overlay::has_fragments(&tree)
            || ending.is_some_and(|ending| OVERLAY_ENDINGS.contains(&ending));
        overlay::restore_labels(&mut tree);
        overlay::apply_fragments(&mut tree)?;
        let name = path.map_or("stdin".into(), |path| path.to_string_lossy().into());
        let (included, unread) = (Vec::new(), Vec::new());
        Ok(Self { tree, included, unread, is_whole: !is_overlay, is_overlay, name, content })
    }

    /// The tree of a `.dtb` or `.dtbo`, or `None` if `bytes` are something else.
    pub(super) fn compiled(bytes: &[u8], options: &Options) -> Result<Option<Self>, TreeError> {
        let Some(tree) = blob::read(bytes)? else { return Ok(None) };
        Self::new(tree, Content::Compiled(bytes.into()), options).map(Some)
    }

    /// The tree of source text, or `None` if `text` is something else.
    pub(super) fn source(text: &str, options: &Options) -> Result<Option<Self>, TreeError> {
        Self::placed(text, options, &|place| place)
    }

    /// As [`source`](Self::source), with each thing in the place that `moved` gives for its own.
    pub(super) fn placed(
        text: &str,
        options: &Options,
        moved: &dyn Fn(Place) -> Place,
    ) -> Result<Option<Self>, TreeError> {
        if !looks_like_source(text) {
            return Ok(None);
        }
        let source = preprocess::run(text, Language::DeviceTree, options)?;
        let mut tree = Tree::new(Place::Line(1));
        let mut unread = left_out(&source);
        match source::read(&source, moved, &mut tree) {
            // Text that is not a tree at all may still nest too deeply for one.
            Err(_) if !["hactive", "backlight", "panel"].iter().any(|word| text.contains(word)) => {
                return Ok(None);
            }
            lines => unread.extend(lines?),
        }
        let [has_version, is_plugin] =
            ["/dts-v1/", "/plugin/"].map(|mark| source.text.as_str().contains(mark));
        let included = source.files.clone();
        let board = Self::new(tree, Content::Source(source.into()), options)?;
        let is_overlay = board.is_overlay || is_plugin;
        let is_whole = has_version && !is_overlay && unread.is_empty();
        Ok(Some(Self { included, unread, is_whole, is_overlay, ..board }))
    }

    /// The labels of other files' nodes that it adds to, each with its place.
    fn foreign_labels(&self) -> impl Iterator<Item = Located<&str>> {
        self.tree.node(ROOT).children().filter_map(|node| {
            Some(Located { value: node.name().strip_prefix('&')?, place: node.place() })
        })
    }

    pub(super) fn is_overlay(&self) -> bool {
        self.is_overlay
    }

    /// Whether it adds to a node that `base` defines.
    pub(super) fn refers_to(&self, base: &Self) -> bool {
        let mut nodes = self.foreign_labels().filter_map(|label| base.tree.find(label.value));
        nodes.any(|node| !node.name().starts_with('&'))
    }

    /// Does what `overlay` says to this tree, as the boot loader or Zephyr's build would.
    pub(super) fn apply(&mut self, overlay: &Self) -> Result<(), TreeError> {
        let first = self.included.len();
        self.included.extend([&overlay.name].into_iter().chain(&overlay.included).cloned());
        let locate = |place: Place| match place {
            Place::Included { file, line } => Place::Included { file: first + 1 + file, line },
            place => Place::Included { file: first, line: place.number() },
        };
        let mut unread = overlay.unread.clone();
        for label in overlay.foreign_labels().filter(|it| self.tree.find(it.value).is_none()) {
            let value = format!("`{}` has no label `{}` to apply this to", self.name, label.value);
            unread.push(Located { value, place: label.place });
        }
        self.is_whole &= unread.is_empty();
        let located = |part: Located<String>| Located { place: locate(part.place), ..part };
        self.unread.extend(unread.into_iter().map(located));
        match &overlay.content {
            Content::Source(text) => _ = source::read(text, &locate, &mut self.tree)?,
            Content::Compiled(bytes) => {
                if let Some(mut nodes) = blob::read(bytes)? {
                    overlay::restore_labels(&mut nodes);
                    overlay::add_compiled(nodes, &mut self.tree, locate(Place::Whole))?;
                }
            }
        }
        overlay::restore_labels(&mut self.tree);
        overlay::apply_fragments(&mut self.tree)
    }
}
