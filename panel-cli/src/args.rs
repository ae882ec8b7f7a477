//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use panel_compiler::{Format, Host};
use panel_core::{Hertz, Mapping, Volts};

use crate::flag_values::{
    attenuation, check_name, format, frequency, host, mapping, mapping_name, rail, share, size,
    time_unit, voltage,
};

/// Checks display panel specs, and turns them into EDIDs, code and device trees.
#[derive(Parser)]
#[command(
    name = "panel",
    version,
    after_help = "\
Examples:
  panel check specs
  panel import /sys/class/drm/card0-eDP-1/edid -o laptop.panel
  panel build specs/b140xw03.panel --format dts

A path of `-` is standard input, and a directory stands for its files.
Exit status: 0 if all is well, 1 if an input is wrong, 2 for wrong usage or a file that cannot be \
read or written."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report everything that is wrong with specs
    #[command(after_help = "Examples:\n  panel check specs\n  \
            panel check specs/b140xw03.panel --message-format json\n  \
            panel check lcd.panel --datasheet lcd.pdf")]
    Check {
        /// Specs, or directories of them
        #[arg(required = true)]
        specs: Vec<PathBuf>,
        /// Also compare the spec's figures and pins with this datasheet, a PDF or its text
        #[arg(long, value_name = "SHEET")]
        datasheet: Option<PathBuf>,
        /// Also write the PDF's pages, with each row shaded and the spec's line beside it
        #[arg(long, value_name = "PAGE.html", requires = "datasheet")]
        review: Option<PathBuf>,
        /// Also read the datasheet's pictures, or take a scan, a PNG or a JPEG as the datasheet
        #[arg(long, requires = "datasheet")]
        ocr: bool,
        #[command(flatten)]
        messages: Messages,
    },
    #[command(name = crate::pdf::WORKER, hide = true)]
    ReadPdf {
        pages: Vec<usize>,
        #[arg(long)]
        side: Option<u16>,
    },
    /// Write specs as EDIDs, code or device trees
    #[command(after_help = "Examples:\n  \
            panel build specs/b140xw03.panel --format bin --edid conformant -o edid.bin\n  \
            panel build specs --format c -o include/")]
    Build(Build),
    /// Turn datasheets, EDIDs, device trees, modes and lists of commands into specs
    #[command(after_help = "Examples:\n  panel import lcd.pdf -o lcd.panel --review lcd.html\n  \
            panel import /sys/class/drm/card0-eDP-1/edid\n  \
            xrandr --props | panel import - -o screens/\n  \
            cvt 1024 600 | panel import - --size 154x86mm\n  \
            panel import lcd_init.c --into lcd.panel")]
    Import(Import),
    /// Summarise a spec, or draw it as a web page
    #[command(after_help = "Examples:\n  panel show specs/b140xw03.panel\n  \
            panel show specs/b140xw03.panel --html -o b140xw03.html")]
    Show {
        /// The spec
        spec: PathBuf,
        /// Write one self-contained HTML page
        #[arg(long)]
        html: bool,
        /// The file to write [default: standard output]
        #[arg(short, long)]
        output: Option<PathBuf>,
        /// Let -o replace a .panel file
        #[arg(long)]
        force: bool,
    },
    /// Find the legal mode for a pixel clock, a refresh rate or a host
    #[command(after_help = "Examples:\n  panel fit specs/b140xw03.panel --clock 70MHz\n  \
            panel fit specs/b140xw03.panel --clock 70MHz --h-multiple 2 --max-h-sync 32\n  \
            panel fit specs/b140xw03.panel --refresh 60Hz --host stm32-ltdc")]
    Fit(Fit),
    /// Tell whether one panel can replace another
    #[command(
        after_help = "Example:\n  panel compare specs/b140xw03.panel specs/b140xtn06.panel\n\n\
            The exit status is 1 unless NEW is a drop-in replacement."
    )]
    Compare {
        /// The panel that the board was made for
        old: PathBuf,
        /// The panel to fit instead
        new: PathBuf,
    },
    /// Judge a board's device tree, config.txt, modeline or EDID against a spec
    #[command(after_help = "Examples:\n  panel verify specs/b140xw03.panel examples/board.dts\n  \
            panel verify lcd.panel /sys/firmware/fdt --logic 3.3V\n  \
            panel verify lcd.panel /boot/firmware/config.txt\n\n\
            The exit status is 1 if a row fails or none is checked.")]
    Verify(Verify),
    /// Judge a logic analyser's or an oscilloscope's capture against the power table
    #[command(after_help = "Examples:\n  panel trace specs/b140xw03.panel boot.vcd\n  \
            panel trace specs/b140xw03.panel scope.csv --map CH1=vdd --map CH2=backlight\n\n\
            The exit status is 1 if a row fails or none is measured.")]
    Trace(Trace),
    /// Align specs in place
    #[command(after_help = "Examples:\n  panel fmt specs\n  panel fmt --check specs")]
    Fmt {
        /// Specs, or directories of them
        #[arg(required = true)]
        specs: Vec<PathBuf>,
        /// Change nothing, and exit with 1 if a spec would change
        #[arg(long)]
        check: bool,
        /// Move each spec to the newest format, and exit with 1 if it has errors there
        #[arg(long)]
        upgrade: bool,
        /// Take a spec that is not UTF-8 or UTF-16 to be Windows-1252, and save it as UTF-8
        #[arg(long)]
        force: bool,
    },
    /// Say what a check guarantees, and how to answer it
    #[command(after_help = "Example:\n  panel explain period-sum")]
    Explain {
        /// The name in brackets after `error`
        #[arg(value_parser = check_name())]
        check: String,
    },
    /// Serve an editor by the Language Server Protocol, on standard input and output
    #[command(
        after_help = "Example:\n  panel lsp\n\nAn editor starts this for you. See docs/editors.md."
    )]
    Lsp {
        /// Accepted because some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Write a shell's completion script
    #[command(after_help = "Example:\n  \
            panel completions bash > ~/.local/share/bash-completion/completions/panel")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum MessageFormat {
    Human,
    Json,
}

#[derive(Args)]
pub(crate) struct Messages {
    /// Write results for people, or as JSON on standard output
    #[arg(long, value_enum, default_value = "human")]
    pub(crate) message_format: MessageFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Edid {
    /// The spec's `edid` block, if it has one
    Datasheet,
    /// An EDID 1.4 made from the spec's figures
    Conformant,
}

#[derive(Args)]
pub(crate) struct Build {
    /// Specs, or directories of them
    #[arg(required = true)]
    pub(crate) specs: Vec<PathBuf>,
    /// What to write
    #[arg(short, long, value_parser = format())]
    pub(crate) format: Format,
    /// The file to write, or a directory for STEM.EXT files [default: standard output]
    #[arg(short, long)]
    pub(crate) output: Option<PathBuf>,
    /// Let -o replace a .panel file
    #[arg(long)]
    pub(crate) force: bool,
    /// Which EDID to write
    #[arg(long, value_enum, default_value = "datasheet")]
    pub(crate) edid: Edid,
    /// Fill bin, hex or ihex up to this many bytes with 0xFF
    #[arg(long, value_name = "BYTES")]
    pub(crate) pad: Option<u16>,
    /// What to name types, constants and labels after [default: the file's name]
    #[arg(long)]
    pub(crate) name: Option<String>,
    /// The crate that Rust output takes its types from [default: panel-core]
    #[arg(long, value_name = "CRATE")]
    pub(crate) runtime_crate: Option<String>,
    /// The display controller: the mode must be within its limits, and a Zephyr overlay has its
    /// polarities
    #[arg(long, value_parser = host())]
    pub(crate) host: Option<Host>,
    /// Make the node for the `linux` output in panel-simple.c, which has delays
    #[arg(long, help_heading = "Device trees")]
    pub(crate) panel_simple: bool,
    /// The compatible string [default: maker,model]
    #[arg(long, help_heading = "Device trees")]
    pub(crate) compatible: Option<String>,
    /// The panel's regulator [default: panel_vdd]
    #[arg(long, value_name = "LABEL", help_heading = "Device trees")]
    #[allow(clippy::doc_markdown, reason = "help text is not Markdown")]
    pub(crate) supply: Option<String>,
    /// The backlight's regulator [default: panel_vled]
    #[arg(long, value_name = "LABEL", help_heading = "Device trees")]
    #[allow(clippy::doc_markdown, reason = "help text is not Markdown")]
    pub(crate) backlight_supply: Option<String>,
    /// The PWM controller and channel [default: "pwm0 0"]
    #[arg(long, value_name = "LABEL CHANNEL", help_heading = "Device trees")]
    pub(crate) pwm: Option<String>,
    /// The backlight's enable pin, such as "gpio1 5 0"
    #[arg(long, value_name = "LABEL CELLS", help_heading = "Device trees")]
    pub(crate) backlight_gpio: Option<String>,
    /// The host's endpoint, once for each link [default: display_out, display_out2]
    #[arg(long, value_name = "LABEL", help_heading = "Device trees")]
    #[allow(clippy::doc_markdown, reason = "help text is not Markdown")]
    pub(crate) endpoint: Vec<String>,
    /// Zephyr's display controller [default: lcdif], an eDP panel's AUX bus [edp_aux_bus], or a DSI
    /// or SPI host [dsi0, spi0]
    #[arg(long, value_name = "LABEL", help_heading = "Device trees")]
    #[allow(clippy::doc_markdown, reason = "help text is not Markdown")]
    pub(crate) controller: Option<String>,
    /// The reset pin of a DSI or SPI panel [default: "gpio0 0 1" or "gpio0 0 0"]
    #[arg(long, value_name = "LABEL CELLS", help_heading = "Device trees")]
    pub(crate) reset_gpio: Option<String>,
    /// The D/C pin of an SPI panel [default: "gpio0 1 0"]
    #[arg(long, value_name = "LABEL CELLS", help_heading = "Device trees")]
    pub(crate) dc_gpio: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "How C and device trees are read")]
pub(crate) struct BuildFlags {
    /// Define a macro, as for a C compiler
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
    /// Say that the build does not define a macro
    #[arg(short = 'U', value_name = "NAME")]
    undefines: Vec<String>,
    /// Look for includes in this directory too
    #[arg(short = 'I', value_name = "DIR")]
    include_dirs: Vec<PathBuf>,
    /// Take this table or function as `init`, of a file's several lists of commands
    #[arg(long, value_name = "NAME")]
    list: Option<String>,
}

impl BuildFlags {
    pub(crate) fn options(&self) -> panel_import::Options {
        panel_import::Options {
            defines: self.defines.clone(),
            undefines: self.undefines.clone(),
            include_dirs: self.include_dirs.clone(),
            list: self.list.clone(),
            ..panel_import::Options::default()
        }
    }
}

#[derive(Args)]
#[allow(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Import {
    /// Files in any form, or directories of them
    #[arg(required = true)]
    pub(crate) files: Vec<PathBuf>,
    /// The file to write, or a directory for STEM.panel files [default: standard output]
    #[arg(short, long)]
    pub(crate) output: Option<PathBuf>,
    /// Also write the PDF's pages, with each row shaded and the draft's line beside it
    #[arg(long, value_name = "PAGE.html")]
    pub(crate) review: Option<PathBuf>,
    /// Also read pictures of tables: in a PDF, a scan, a PNG or a JPEG. First use downloads 31 MB
    #[arg(long)]
    pub(crate) ocr: bool,
    /// From a datasheet's text, take only the EDID table, and not a draft
    #[arg(long)]
    pub(crate) edid_only: bool,
    /// Take only this panel from a device tree or a driver: its label, path or compatible string
    #[arg(long, value_name = "NAME")]
    pub(crate) panel: Option<String>,
    /// The driver IC, such as st7789v or mine.chip. Adds its row, and the name of each register
    #[arg(long, value_name = "NAME")]
    pub(crate) chip: Option<PathBuf>,
    /// Add the file's rows to this spec
    #[arg(long, value_name = "SPEC", conflicts_with = "output")]
    pub(crate) into: Option<PathBuf>,
    /// Replace files that exist, or with --into, rows that differ
    #[arg(long)]
    pub(crate) force: bool,
    /// Accept a truncated EDID or a wrong checksum, and say what was changed
    #[arg(long)]
    pub(crate) repair: bool,
    /// The active area to go with a modeline, such as 309x174mm
    #[arg(long, value_parser = size)]
    pub(crate) size: Option<[i64; 2]>,
    #[command(flatten)]
    pub(crate) build: BuildFlags,
}

#[derive(Args)]
pub(crate) struct Fit {
    /// The spec
    pub(crate) spec: PathBuf,
    /// The pixel clock over all links, such as 70MHz [default: the one that suits the refresh rate]
    #[arg(long, value_parser = frequency, required_unless_present_any = ["refresh", "host"])]
    pub(crate) clock: Option<Hertz>,
    /// The display controller, whose limits the flags below replace
    #[arg(long, value_parser = host())]
    pub(crate) host: Option<Host>,
    /// The refresh rate to come closest to [default: the typical one]
    #[arg(long, value_parser = frequency)]
    pub(crate) refresh: Option<Hertz>,
    /// Make every horizontal figure a multiple of this
    #[arg(
        long,
        value_name = "N",
        default_value_t = 1,
        value_parser = clap::value_parser!(u16).range(1..)
    )]
    pub(crate) h_multiple: u16,
    /// The controller's longest horizontal front porch
    #[arg(long, value_name = "PIXELS")]
    pub(crate) max_h_front: Option<u16>,
    /// Its longest horizontal sync pulse
    #[arg(long, value_name = "PIXELS")]
    pub(crate) max_h_sync: Option<u16>,
    /// Its longest horizontal back porch
    #[arg(long, value_name = "PIXELS")]
    pub(crate) max_h_back: Option<u16>,
    /// Its longest line
    #[arg(long, value_name = "PIXELS")]
    pub(crate) max_h_total: Option<u16>,
    /// Its longest vertical front porch
    #[arg(long, value_name = "LINES")]
    pub(crate) max_v_front: Option<u16>,
    /// Its longest vertical sync pulse
    #[arg(long, value_name = "LINES")]
    pub(crate) max_v_sync: Option<u16>,
    /// Its longest vertical back porch
    #[arg(long, value_name = "LINES")]
    pub(crate) max_v_back: Option<u16>,
    /// Its longest frame
    #[arg(long, value_name = "LINES")]
    pub(crate) max_v_total: Option<u16>,
    /// Its shortest horizontal front porch
    #[arg(long, value_name = "PIXELS")]
    pub(crate) min_h_front: Option<u16>,
    /// Its shortest horizontal sync pulse
    #[arg(long, value_name = "PIXELS")]
    pub(crate) min_h_sync: Option<u16>,
    /// Its shortest horizontal back porch
    #[arg(long, value_name = "PIXELS")]
    pub(crate) min_h_back: Option<u16>,
    /// Its shortest vertical front porch
    #[arg(long, value_name = "LINES")]
    pub(crate) min_v_front: Option<u16>,
    /// Its shortest vertical sync pulse
    #[arg(long, value_name = "LINES")]
    pub(crate) min_v_sync: Option<u16>,
    /// Its shortest vertical back porch
    #[arg(long, value_name = "LINES")]
    pub(crate) min_v_back: Option<u16>,
    /// The margin where the datasheet gives no clock or refresh limit [default: 5%]
    #[arg(long, value_name = "PERCENT", value_parser = share)]
    pub(crate) widen: Option<i64>,
    /// Accept this clock although the datasheet's limit forbids it, and say why
    #[arg(long, value_name = "REASON", requires = "clock")]
    pub(crate) accept_clock: Option<String>,
    /// Accept the rate of --refresh in the same way
    #[arg(long, value_name = "REASON", requires = "refresh")]
    pub(crate) accept_refresh: Option<String>,
}

#[derive(Args)]
pub(crate) struct Verify {
    /// The spec. Or a chip, such as st7789v or mine.chip, to judge a list of commands alone
    pub(crate) spec: PathBuf,
    /// The board's files, or directories of them
    pub(crate) files: Vec<PathBuf>,
    /// Which of a file's panels to judge: its label, path or compatible string
    #[arg(long, value_name = "NAME")]
    pub(crate) panel: Option<String>,
    /// The display controller, whose limits and polarities then count
    #[arg(long, value_parser = host())]
    pub(crate) host: Option<Host>,
    /// The panel's supply, such as 3.3V
    #[arg(long, value_name = "VOLTS", value_parser = voltage, help_heading = "What no file states")]
    pub(crate) vdd: Option<Volts>,
    /// The backlight's supply
    #[arg(long, value_name = "VOLTS", value_parser = voltage, help_heading = "What no file states")]
    pub(crate) vled: Option<Volts>,
    /// A further supply, by the name of its `rail` row, such as vddio=1.8V
    #[arg(long, value_name = "NAME=VOLTS", value_delimiter = ',', value_parser = rail, help_heading = "What no file states")]
    pub(crate) rail: Vec<(String, Volts)>,
    /// The high level of the board's outputs
    #[arg(long, value_name = "VOLTS", value_parser = voltage, help_heading = "What no file states")]
    pub(crate) logic: Option<Volts>,
    /// The frequency of the backlight's PWM, such as 1kHz
    #[arg(
        long,
        value_name = "FREQUENCY",
        value_parser = frequency,
        help_heading = "What no file states"
    )]
    pub(crate) pwm: Option<Hertz>,
    /// The host's order of bits on LVDS
    #[arg(long, value_parser = mapping_name(), help_heading = "What no file states")]
    pub(crate) mapping: Option<Mapping>,
    /// The host's LVDS links
    #[arg(long, value_name = "N", help_heading = "What no file states")]
    pub(crate) links: Option<u8>,
    /// The data lines of a parallel bus that the board wires, if they are not all of the panel's
    #[arg(long, value_name = "N", help_heading = "What no file states")]
    pub(crate) bits: Option<u8>,
    #[command(flatten)]
    pub(crate) messages: Messages,
    #[command(flatten)]
    pub(crate) build: BuildFlags,
}

#[derive(Args)]
pub(crate) struct Trace {
    /// The spec
    pub(crate) spec: PathBuf,
    /// A VCD or CSV file
    pub(crate) capture: PathBuf,
    /// Which signal a channel shows; `D0=!vdd` if it is inverted. A column may be given by its
    /// number
    #[arg(long, value_name = "CHANNEL=SIGNAL", value_delimiter = ',', value_parser = mapping)]
    pub(crate) map: Vec<(String, String)>,
    /// The sample rate of a CSV file that has no time column, such as 1MHz
    #[arg(long, value_parser = frequency)]
    pub(crate) rate: Option<Hertz>,
    /// The unit of a time column that names none
    #[arg(long, value_name = "UNIT", value_parser = time_unit)]
    pub(crate) time_unit: Option<f64>,
    /// What to multiply an analog channel by, if the file does not allow for its probe: `CH1=10`,
    /// or `10` for all
    #[arg(long, value_name = "[CHANNEL=]FACTOR", value_delimiter = ',', value_parser = attenuation)]
    pub(crate) attenuation: Vec<(String, f64)>,
    /// Write one self-contained HTML page with the waveforms
    #[arg(long, conflicts_with = "message_format")]
    pub(crate) html: bool,
    /// The file to write [default: standard output]
    #[arg(short, long)]
    pub(crate) output: Option<PathBuf>,
    /// Let -o replace a .panel file
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) messages: Messages,
}
