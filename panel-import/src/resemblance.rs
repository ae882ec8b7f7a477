//! What a file looks like, for one in which no reader finds anything.

/// A kind of file. Its message says what a reader would have needed in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "the message of each says what it is")]
pub enum Resemblance {
    #[error(
        "this is a PDF; `panel import` drafts a spec from it, and `panel check --datasheet` \
         compares one with it"
    )]
    Pdf,
    #[error("this is a picture or an archive; pass the text or the files that it holds")]
    Container,
    #[error(
        "this file is binary, and does not start as an EDID, a compiled device tree or a \
         panel-mipi-dbi file does"
    )]
    Binary,
    #[error("this looks like a .panel spec already; `panel compare` compares two specs")]
    Spec,
    #[error("this looks like a web page; save the raw file that it shows")]
    Html,
    #[error("this looks like a capture; `panel trace` judges those")]
    Capture,
    #[error(
        "this looks like DRM's state, but no CRTC in it has a mode; take it while the display \
         is on"
    )]
    DrmState,
    #[error(
        "this looks like a device tree, but no node has a timing, a panel's properties or a \
         list of commands; pass the file that has the panel's node, or its headers with -I"
    )]
    DeviceTree,
    #[error("this looks like an Allwinner .fex, but no `[lcd0_para]` has `lcd_x` and `lcd_ht`")]
    Fex,
    #[error(
        "this looks like ESPHome's YAML, but it has no `display` with a `platform`; pass the \
         package or include that has it"
    )]
    Esphome,
    #[error(
        "this looks like C or C++, but it has no struct with a mode, and no table or calls that \
         send commands; pass the file that has them"
    )]
    C,
    #[error("this looks like Python, but it has no bytes, tuples or calls that send commands")]
    Python,
    #[error(
        "this looks like a kernel's command line, but no `video=` in it has a size such as \
         800x480"
    )]
    CommandLine,
}

/// How a line starts, or a text that it holds, in each kind. The first kind that is seen counts.
const SIGNS: [(Resemblance, &[&str], &[&str]); 10] = [
    (Resemblance::Html, &["<!DOCTYPE html", "<!doctype html", "<html"], &[]),
    (Resemblance::Spec, &["model \"", "model  "], &[]),
    (Resemblance::Capture, &["$timescale", "$enddefinitions"], &[]),
    (Resemblance::DrmState, &["crtc[", "connector["], &[]),
    (Resemblance::DeviceTree, &["/dts-v1/", "/ {", "compatible = \""], &[" = <", "qcom,", "= [\n"]),
    (Resemblance::Fex, &["[product]", "[lcd0", "[disp_init]"], &[]),
    (
        Resemblance::Esphome,
        &["esphome:", "substitutions:", "packages:", "display:", "- platform:"],
        &[],
    ),
    (Resemblance::C, &["#include", "#define", "static ", "void ", "const "], &[");\n", "};"]),
    (Resemblance::Python, &["import ", "def ", "class "], &[" import "]),
    (Resemblance::CommandLine, &[], &["root=", "console=", "video="]),
];

/// How the files start that hold other files, or pictures: ZIP, gzip, PNG and JPEG.
const CONTAINERS: [&[u8]; 4] = [b"PK\x03\x04", b"\x1F\x8B", b"\x89PNG", b"\xFF\xD8\xFF"];

impl Resemblance {
    pub(crate) fn of_text(text: &str) -> Option<Self> {
        let is_seen = |starts: &[&str], parts: &[&str]| {
            parts.iter().any(|part| text.contains(part))
                || text
                    .lines()
                    .any(|line| starts.iter().any(|it| line.trim_start().starts_with(it)))
        };
        SIGNS.iter().find(|(_, starts, parts)| is_seen(starts, parts)).map(|(kind, ..)| *kind)
    }

    /// `text` is what `input` says if it is decoded.
    pub(crate) fn of(input: &[u8], text: &str) -> Option<Self> {
        if panel_datasheet::is_pdf(input) {
            Some(Self::Pdf)
        } else if CONTAINERS.iter().any(|start| input.starts_with(start)) {
            Some(Self::Container)
        } else if text.contains('\0') {
            Some(Self::Binary)
        } else {
            Self::of_text(text)
        }
    }

    /// Whether it is a language in which a line of bare numbers means something else than a mode.
    pub(crate) fn is_source(self) -> bool {
        matches!(
            self,
            Self::DeviceTree | Self::Fex | Self::Esphome | Self::C | Self::Python | Self::Capture
        )
    }
}
