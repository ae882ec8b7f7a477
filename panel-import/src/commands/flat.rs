//! Flat tables of bytes, in which each row is a command, a count and the parameters.
//!
//! Each library's rules are those of the function that plays its tables.

use crate::findings::{Item, Located};

/// One byte of a table, or the text of an entry whose value is not known.
pub(crate) type Cell = Located<Result<u8, String>>;

/// The bit of a count that asks for a wait.
const FLAG: u8 = 0x80;

/// How a table asks for a wait.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Waits {
    /// A flagged row ends with a byte of milliseconds, in which 255 stands for 500.
    ByteAfterFlag,
    /// A flagged row is followed by 150 ms. A count of FF makes the command's low 7 bits a wait.
    FixedAfterFlag,
    /// The command FF is a wait, and its count is the time in tens of milliseconds.
    CommandFf,
}

/// How a table ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// After the number of rows that its first byte gives.
    Counted,
    /// At the command 00.
    Zero,
    /// At FF FF.
    TwoFf,
    /// With its last byte.
    Length,
}

/// The rules by which one library plays a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Library {
    /// Whose rules they are, for a message.
    pub(crate) name: &'static str,
    waits: Waits,
    end: End,
    /// The milliseconds after each row that asks for no wait.
    pause: u64,
}

/// `Adafruit_ST77xx::displayInit`, and `TFT_eSPI::commandList`.
pub(crate) const ADAFRUIT: Library =
    Library { name: "Adafruit's ST77xx", waits: Waits::ByteAfterFlag, end: End::Counted, pause: 0 };
/// `Adafruit_ILI9341::begin`, and ESPHome's `ILI9XXXDisplay::init_lcd_`, which added the count FF.
pub(crate) const ILI9XXX: Library =
    Library { name: "Adafruit's ILI9341", waits: Waits::FixedAfterFlag, end: End::Zero, pause: 0 };
/// `Panel_Device::command_list`.
pub(crate) const LOVYAN: Library =
    Library { name: "LovyanGFX", waits: Waits::ByteAfterFlag, end: End::TwoFf, pause: 0 };
/// `lv_lcd_generic_mipi_send_cmd_list`.
pub(crate) const LVGL: Library =
    Library { name: "LVGL", waits: Waits::CommandFf, end: End::TwoFf, pause: 0 };
/// `common_hal_busdisplay_busdisplay_construct`.
pub(crate) const CIRCUITPYTHON: Library =
    Library { name: "CircuitPython", waits: Waits::ByteAfterFlag, end: End::Length, pause: 10 };
/// Adafruit's rows, as programs keep them without a count of rows.
pub(crate) const UNCOUNTED: [Library; 2] =
    [Library { end: End::Zero, ..ADAFRUIT }, Library { end: End::Length, ..ADAFRUIT }];

/// What a table sends.
pub(crate) struct Played {
    /// Its writes and waits, up to a `todo` for the first row that does not fit.
    pub(crate) items: Vec<Located<Item>>,
    /// Whether its rows and its end fit its bytes exactly.
    pub(crate) is_whole: bool,
}

/// One row: the cells that it takes, and what it sends.
struct Row {
    cells: std::ops::Range<usize>,
    items: Vec<Item>,
}

/// The write of `cells`, or a `todo` that names the first one without a value.
pub(crate) fn write_of<'c>(cells: impl IntoIterator<Item = &'c Cell>) -> Item {
    match cells.into_iter().map(|cell| cell.value.clone()).collect() {
        Ok(bytes) => Item::Write(bytes),
        Err(text) => Item::Todo(format!("this write needs `{text}`, which is no known byte")),
    }
}

fn milliseconds(count: u64) -> Item {
    Item::Wait(count * 1000)
}

fn byte(cells: &[Cell], at: usize) -> Option<u8> {
    cells.get(at)?.value.as_ref().ok().copied()
}

fn starts_line(cells: &[Cell], at: usize) -> bool {
    at == 0 || at >= cells.len() || cells[at - 1].place != cells[at].place
}

/// Whether a row runs into the middle of a later line, as one does whose count is wrong.
fn straddles(cells: &[Cell], row: &Row) -> bool {
    let (start, end) = (row.cells.start, row.cells.end);
    !starts_line(cells, end) && cells[start].place != cells[end].place
}

fn miscounted(cells: &[Cell], at: usize) -> Item {
    let show = |at: usize| match cells.get(at).map(|cell| &cell.value) {
        Some(Ok(byte)) => format!("{byte:02X}"),
        Some(Err(text)) => format!("`{text}`"),
        None => "nothing".into(),
    };
    Item::Todo(format!(
        "the row of command {} has lost its count, or has a wrong one: {} does not fit the bytes \
         that follow. The rest of the table is not read.",
        show(at),
        show(at + 1)
    ))
}

impl Library {
    /// The cells that the end mark at `at` takes, if there is one.
    fn end_mark(&self, cells: &[Cell], at: usize) -> Option<usize> {
        match (self.end, byte(cells, at), byte(cells, at + 1)) {
            (End::Zero, Some(0), _) => Some(1),
            (End::TwoFf, Some(0xFF), Some(0xFF)) => Some(2),
            _ => None,
        }
    }

    fn row(&self, cells: &[Cell], start: usize) -> Option<Row> {
        let count = byte(cells, start + 1)?;
        let wait_alone = match (self.waits, byte(cells, start)) {
            (Waits::CommandFf, Some(0xFF)) => Some(u64::from(count) * 10),
            (Waits::FixedAfterFlag, Some(time)) if count == 0xFF => Some(u64::from(time & !FLAG)),
            _ => None,
        };
        if let Some(time) = wait_alone {
            return Some(Row { cells: start..start + 2, items: vec![milliseconds(time)] });
        }
        let is_flagged = self.waits != Waits::CommandFf && count & FLAG != 0;
        let mut end = start + 2 + usize::from(if is_flagged { count & !FLAG } else { count });
        let write = write_of([&cells[start]].into_iter().chain(cells.get(start + 2..end)?));
        let wait = match self.waits {
            _ if !is_flagged => milliseconds(self.pause),
            Waits::ByteAfterFlag => {
                end += 1;
                match &cells.get(end - 1)?.value {
                    Ok(255) => milliseconds(500),
                    Ok(time) => milliseconds(u64::from(*time)),
                    Err(text) => Item::Todo(format!("the wait `{text}` is no known byte")),
                }
            }
            _ => milliseconds(150),
        };
        Some(Row { cells: start..end, items: vec![write, wait] })
    }

    /// The rows, and what is wrong where they stop.
    fn rows(&self, cells: &[Cell]) -> (Vec<Row>, Option<(usize, Item)>) {
        let mut rows: Vec<Row> = Vec::new();
        let counted = byte(cells, 0).filter(|_| self.end == End::Counted).map(usize::from);
        let mut at = usize::from(self.end == End::Counted);
        let todo = |at: usize, text: &str| Some((at, Item::Todo(text.into())));
        if counted.is_some_and(|count| count * 2 > cells.len()) {
            return (rows, todo(0, "the table has fewer rows than its first byte says"));
        }
        let fault = loop {
            if let Some(mark) =
                self.end_mark(cells, at).or((counted == Some(rows.len())).then_some(0))
            {
                // Zeros may fill an array of a fixed size.
                if (at + mark..cells.len()).all(|rest| byte(cells, rest) == Some(0)) {
                    break None;
                }
                break todo(at, "the table ends here, so the bytes that follow are never sent");
            }
            if at >= cells.len() {
                break match self.end {
                    End::Length => None,
                    End::Counted => todo(0, "the table has fewer rows than its first byte says"),
                    _ => todo(at, "the table has no end mark"),
                };
            }
            let Some(row) = self.row(cells, at) else { break Some((at, miscounted(cells, at))) };
            at = row.cells.end;
            rows.push(row);
        };
        (rows, fault)
    }

    /// Whether its waits are the library's own, so that the table does not show them.
    pub(crate) fn hides_waits(&self) -> bool {
        self.waits != Waits::ByteAfterFlag
    }

    /// What the library sends for the table `cells`.
    pub(crate) fn play(&self, cells: &[Cell]) -> Played {
        let (mut rows, mut fault) = self.rows(cells);
        // A wrong count shows only some rows later, or not at all. Where each row has its line,
        // the lines tell which one it is.
        if let Some(first) = rows.iter().position(|row| straddles(cells, row)) {
            let aligned = |rows: &[Row]| {
                rows.iter().filter(|row| starts_line(cells, row.cells.start)).count()
            };
            let judged = if fault.is_some() { &rows[..=first] } else { &rows[..] };
            if aligned(judged) * 4 >= judged.len() * 3 {
                let start = rows[first].cells.start;
                fault = Some((start, miscounted(cells, start)));
                rows.truncate(first);
            }
        }
        let mut items = Vec::new();
        for row in rows {
            let place = cells[row.cells.start].place;
            items.extend(row.items.into_iter().map(|value| Located { value, place }));
        }
        let is_whole = fault.is_none();
        if let Some((at, value)) = fault
            && let Some(cell) = cells.get(at).or(cells.last())
        {
            items.push(Located { value, place: cell.place });
        }
        Played { items, is_whole }
    }
}
