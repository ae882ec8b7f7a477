//! PDFs of an invented panel's datasheet.
#![allow(clippy::cast_precision_loss, reason = "these count a few cells")]

use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

/// Pages, apart by empty lines. A line with `|` is a table's row, where `^` extends the cell above and `<` the one to the left.
pub const SHEET: &str = "\
Example Displays Co., Ltd
Model name: EX070WV01
1. General specification
Item|Specification|Unit
Resolution|800 x 3(RGB) x 480|-
Active area|154.08(W) x 85.92(H)|mm
Interface|LVDS|-
2. Absolute maximum ratings
Item|Symbol|Min.|Max.|Unit
Supply voltage|VCC|-0.3|4.0|V
Storage temperature|Tstg|-30|80|deg C
3. Electrical characteristics
Item|Symbol|Min.|Typ.|Max.|Unit
Supply voltage|VCC|3.0|3.3|3.6|V
Supply current|ICC|-|(120)|180|mA
4. Backlight
Item|Symbol|Min.|Typ.|Max.|Unit
Forward voltage|VF|8.4|9.6|10.2|V
Forward current|IF|-|140|160|mA

5. Timing
Item|<|Symbol|Min.|Typ.|Max.|Unit
Clock frequency|<|fclk|26.4|33.3|46.8|MHz
Horizontal|Period|th|862|1056|1200|clocks
^|Active|thd|800|<|<|^
Vertical|Period|tv|510|525|650|lines
^|Active|tvd|480|<|<|^
6. Power sequence
Item|Symbol|Min.|Typ.|Max.|Unit
Power rise time|T1|0.5|-|10|ms
-|T2|0|-|50|^
-|T3|200|-|-|^
Note: If T3 < 200 ms, the screen may flash.
7. Pin assignment
No.|Symbol|Description
1~2|VCC|Supply
3|GND|Ground
4|RXIN0-|Data
5|RXIN0+|Data
6|RXIN1-|Data
7|RXIN1+|Data
8|RXIN2-|Data
9|RXIN2+|Data
10|RXCLK-|Clock
11|RXCLK+|Clock
12|LEDA|Anode
13|LEDK|Cathode";

fn show(content: &mut Content, text: &str, x: f32, y: f32) {
    content.begin_text().set_font(Name(b"F"), 9.0).next_line(x, y);
    content.show(Str(text.as_bytes())).end_text();
}

/// The content stream of one page.
pub fn page(text: &str, is_ruled: bool) -> Vec<u8> {
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split('|').collect()).collect();
    let mut content = Content::new();
    content.set_line_width(0.5);
    let mut top = 800.0;
    for (at, row) in rows.iter().enumerate() {
        if let [line] = row[..] {
            show(&mut content, line, 50.0, top - 24.0);
            top -= 34.0;
            continue;
        }
        let step = 390.0 / (row.len() - 1) as f32;
        let edge = |i: usize| if i == 0 { 50.0 } else { 160.0 + step * (i - 1) as f32 };
        for (i, cell) in row.iter().enumerate().filter(|(_, cell)| !matches!(**cell, "^" | "<")) {
            let across = 1 + row[i + 1..].iter().take_while(|next| **next == "<").count();
            let below = rows[at + 1..].iter().take_while(|next| next.get(i) == Some(&"^"));
            let (width, height) = (edge(i + across) - edge(i), 18.0 * (1 + below.count()) as f32);
            if is_ruled {
                content.rect(edge(i), top - height, width, height).stroke();
            }
            let left = edge(i) + width / 2.0 - 2.3 * cell.len() as f32;
            show(&mut content, cell, left, top - height / 2.0 - 3.0);
        }
        top -= 18.0;
    }
    content.finish().to_vec()
}

/// A PDF with these content streams as its pages.
pub fn of_streams(streams: &[Vec<u8>]) -> Vec<u8> {
    let [catalog, tree, font] = [1, 2, 3].map(Ref::new);
    let ids: Vec<i32> = (4..).step_by(2).take(streams.len()).collect();
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids(ids.iter().copied().map(Ref::new)).count(ids.len().try_into().unwrap());
    pdf.type1_font(font).base_font(Name(b"Helvetica"));
    for (id, stream) in ids.into_iter().zip(streams) {
        pdf.stream(Ref::new(id + 1), stream);
        let mut page = pdf.page(Ref::new(id));
        page.parent(tree).media_box(Rect::new(0.0, 0.0, 595.0, 842.0)).contents(Ref::new(id + 1));
        page.resources().fonts().pair(Name(b"F"), font);
    }
    pdf.finish()
}

pub fn pdf(text: &str, is_ruled: bool) -> Vec<u8> {
    of_streams(&text.split("\n\n").map(|text| page(text, is_ruled)).collect::<Vec<_>>())
}
