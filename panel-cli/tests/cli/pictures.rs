//! `--ocr`. The tests in `with_models` need the folder that `PANEL_TEST_MODELS` names.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Command;

use crate::support::sheets::{SHEET, of_streams, page, pdf};
use crate::support::{Desk, PANEL, Ran};

/// A PNG of `width` x `height` pixels, whose data are those of one white pixel.
fn png(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut writer = png::Encoder::new(&mut bytes, width, height).write_header().unwrap();
    let zlib = [0x78, 0x01, 0x01, 0x02, 0x00, 0xFD, 0xFF, 0x00, 0xFF, 0x01, 0x01, 0x01, 0x00];
    writer.write_chunk(png::chunk::IDAT, &zlib).unwrap();
    drop(writer);
    bytes
}

/// Starts a server that gives each request the `answer` to its path, and returns its address.
fn serve(answer: impl Fn(&str) -> Vec<u8> + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let lines = BufReader::new(&stream).lines().map_while(Result::ok);
            let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
            let _ = stream.write_all(&answer(head[0].split(' ').nth(1).unwrap()));
        }
    });
    address
}

fn response(status: &str, length: usize, body: &[u8]) -> Vec<u8> {
    let head =
        format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    [head.as_bytes(), body].concat()
}

/// Imports a white picture, with `hub` as the only place that the command can ask for its models.
fn import_from(desk: &Desk, hub: &str) -> Ran {
    desk.write("white.png", png(1, 1));
    let mut command = Command::new(PANEL);
    command.args(["import", "white.png", "--ocr"]).env_clear();
    command.env("PANEL_OCR_MODELS", "").env("PANEL_OCR_HUB", hub);
    command.env("XDG_CACHE_HOME", desk.path("cache"));
    desk.run(command, [])
}

#[test]
fn without_the_flag_a_picture_is_not_read_and_the_flag_is_named() {
    let desk = Desk::new();
    desk.write("table.png", png(1, 1));
    desk.panel("import table.png").expect(1, &["this is a picture; pass --ocr"]);
    desk.panel("check spi.panel --datasheet table.png").expect(1, &["pass --ocr"]);
    let picture = b"q 400 0 0 200 50 20 cm BI /W 1 /H 1 /BPC 8 /CS /G ID \x80 EI Q";
    let first = page(SHEET.split("\n\n").next().unwrap(), true);
    desk.write("sheet.pdf", of_streams(&[[&first[..], b"\n", picture].concat()]));
    desk.panel("import sheet.pdf").expect(0, &["Pictures are read only with --ocr."]);
}

#[test]
fn a_pdf_without_pictures_needs_no_models_and_gives_the_same_draft() {
    let desk = Desk::new();
    desk.write("sheet.pdf", pdf(SHEET, true));
    assert_eq!(desk.panel("import sheet.pdf --ocr").ok().out, desk.panel("import sheet.pdf").out);
}

#[test]
fn a_picture_that_is_too_large_or_damaged_is_refused_before_the_models_are_sought() {
    let desk = Desk::new();
    desk.write("large.png", png(8000, 5001));
    desk.panel("import large.png --ocr").expect(1, &["8000 x 5001 pixels, and at most 40 million"]);
    desk.write("cut.png", &png(1, 1)[..45]);
    desk.panel("import cut.png --ocr").expect(1, &["cut.png: this picture is damaged"]);
}

#[test]
fn a_folder_without_the_right_models_is_an_error() {
    let desk = Desk::new();
    desk.write("white.png", png(1, 1));
    let import = || desk.shell("PANEL_OCR_MODELS=models panel import white.png --ocr");
    import().expect(2, &["cannot read the model models/PP-OCRv6_det_small.onnx"]);
    desk.write("models/PP-OCRv6_det_small.onnx", vec![0; 9_929_594]);
    import().expect(2, &["is not the model that panel needs"]);
}

#[test]
fn a_download_that_fails_leaves_nothing_behind() {
    for (answer, why) in [
        (response("404 Not Found", 0, b""), "cannot download"),
        (response("200 OK", 9_929_594, b"broken off"), "cannot download"),
        (response("200 OK", 9_929_594, &vec![0; 9_929_594]), "its SHA-256 is not 090f04ab"),
        (Vec::new(), "Without a network"),
    ] {
        let (desk, hub) = (Desk::new(), serve(move |_| answer.clone()));
        let notice = format!("(10 MB, Apache-2.0) from {hub}/det/PP-OCRv6_det_small.onnx to ");
        import_from(&desk, &hub).expect(2, &[&notice, why, "PANEL_OCR_MODELS"]);
        assert!(!desk.path("cache").exists());
    }
}

mod with_models {
    use std::path::PathBuf;

    use pdf_writer::{Filter, Name, Pdf, Rect, Ref};

    use super::{import_from, response, serve};
    use crate::support::sheets::{SHEET, of_streams, page};
    use crate::support::{Desk, Ran, assert_holds};

    const TIMING: &str = "\
Item|Symbol|Min.|Typ.|Max.|Unit
Clock frequency|fclk|26.4|33.3|46.8|MHz
Horizontal period|th|862|1056|1200|clocks
Horizontal display|thd|800|<|<|^
Hsync pulse width|thpw|1|-|40|^
Hsync back porch|thb|46|46|46|^
Hsync front porch|thfp|16|210|354|^";
    const TIMING_ROWS: [&str; 4] = [
        "clock 26.4 / 33.3 / 46.8 MHz # p. 1, \"Clock frequency\"; from a picture\n",
        "h_period 862 / 1056 / 1200 # p. 1, \"Horizontal period\"; from a picture\n",
        "h_sync 1 / - / 40 # p. 1, \"Hsync pulse width\"; from a picture\n",
        "h_front 16 / 210 / 354 # p. 1, \"Hsync front porch\"; from a picture\n",
    ];

    fn run(desk: &Desk, script: &str) -> Ran {
        desk.shell(&format!("export PANEL_OCR_MODELS=\"$PANEL_TEST_MODELS\"; {script}"))
    }

    /// Has poppler draw the top of a page as `table.png` or `table.jpg`.
    fn draw(desk: &Desk, stream: &[u8], options: &str) {
        desk.write("drawn.pdf", of_streams(&[stream.into()]));
        desk.shell(&format!("pdftoppm -singlefile {options} drawn.pdf table")).ok();
    }

    #[test]
    #[ignore = "needs the models and pdftoppm"]
    fn a_table_is_read_the_same_each_time_and_also_small_aslant_or_without_lines() {
        let desk = Desk::new();
        draw(&desk, &page(TIMING, true), "-png -r 120 -H 320");
        let import = "panel import table.png --ocr";
        let first = run(&desk, &format!("{import} --review page.html")).expect(0, &TIMING_ROWS);
        assert_eq!(run(&desk, import).out, first.out);
        assert_holds(&desk.text("page.html"), &["<b>6</b> drafted from a picture"]);
        let aslant = [b"0.9997 0.026 -0.026 0.9997 20 0 cm\n", &page(TIMING, true)[..]].concat();
        draw(&desk, &aslant, "-jpeg -r 96 -H 260");
        run(&desk, "panel import table.jpg --ocr").expect(0, &TIMING_ROWS);
        draw(&desk, &page(TIMING, false), "-png -r 150 -H 400");
        run(&desk, import).expect(0, &TIMING_ROWS);
    }

    #[test]
    #[ignore = "needs the models and pdftoppm"]
    fn a_typo_fails_against_a_picture_but_not_against_a_blotted_one() {
        let desk = Desk::new();
        draw(&desk, &page(TIMING, true), "-png -r 120 -H 320");
        run(&desk, "panel import table.png --ocr | sed 's/ 354 / 364 /' >typo.panel").ok();
        let check = "panel check typo.panel --datasheet table.png --ocr";
        run(&desk, check).expect(1, &["is 364, and the datasheet has 354 (p. 1)", " 1 differ"]);
        // The blot hides the 5 of 354.
        let blotted = [&page(TIMING, true)[..], b"\n431.5 679.5 4 7 re f"].concat();
        draw(&desk, &blotted, "-png -r 120 -H 320");
        run(&desk, check).expect(1, &[" 0 differ"]);
        let draft = run(&desk, "panel import table.png --ocr").ok().out;
        let mut rows = draft.lines().filter(|line| line.contains("front"));
        assert!(rows.any(|line| line.trim().starts_with("todo")), "{draft}");
    }

    #[test]
    #[ignore = "needs the models and pdftoppm"]
    fn a_scan_gives_the_figures_of_its_original() {
        let desk = Desk::new();
        let original = page(SHEET.split("\n\n").next().unwrap(), true);
        draw(&desk, &original, "-jpeg -scale-to-x 1240 -scale-to-y 1754");
        let [catalog, tree, sheet, content, image] = [1, 2, 3, 4, 5].map(Ref::new);
        let mut scan = Pdf::new();
        scan.catalog(catalog).pages(tree);
        scan.pages(tree).kids([sheet]).count(1);
        scan.stream(content, b"595 0 0 842 0 0 cm /I Do");
        let jpeg = desk.read("table.jpg");
        let mut object = scan.image_xobject(image, &jpeg);
        object.filter(Filter::DctDecode);
        object.width(1240).height(1754).bits_per_component(8).color_space().device_rgb();
        drop(object);
        let mut page = scan.page(sheet);
        page.parent(tree).media_box(Rect::new(0.0, 0.0, 595.0, 842.0)).contents(content);
        page.resources().x_objects().pair(Name(b"I"), image);
        drop(page);
        desk.write("scan.pdf", scan.finish());
        let figures = |ran: Ran| -> Vec<String> {
            let rows = ran.out.lines().filter(|line| line.starts_with(' '));
            rows.filter_map(|row| Some(row.split_once(" # p. 1")?.0.into())).collect()
        };
        let expected = figures(desk.panel("import drawn.pdf").ok());
        assert!(expected.len() >= 8);
        let read = run(&desk, "panel import scan.pdf --ocr");
        assert_eq!(figures(read.expect(0, &["reading the pictures on 1 page"])), expected);
    }

    #[test]
    #[ignore = "needs the models"]
    fn the_models_are_downloaded_once_and_a_damaged_one_again() {
        let models = PathBuf::from(std::env::var_os("PANEL_TEST_MODELS").unwrap());
        let hub = serve(move |path| {
            let model = std::fs::read(models.join(path.rsplit('/').next().unwrap())).unwrap();
            response("200 OK", model.len(), &model)
        });
        let desk = Desk::new();
        let downloads = || {
            let ran = import_from(&desk, &hub).expect(1, &["no table of a panel's figures"]);
            ran.err.matches("downloading").count()
        };
        assert_eq!([downloads(), downloads()], [2, 0]);
        desk.write("cache/panel/PP-OCRv6_rec_small.onnx", "damaged");
        assert_eq!(downloads(), 1);
        assert_eq!(std::fs::read_dir(desk.path("cache/panel")).unwrap().count(), 2);
    }

    mod real_data {
        use super::run;
        use crate::support::Desk;

        #[test]
        #[ignore = "needs the models, python3 and the PDFs in PANEL_DATA"]
        fn the_pictures_of_real_datasheets_are_read() {
            let script = "cp \"$PANEL_DATA\"/sheets/{cl43rgb-40a,lm270wq1-sdf1}.* . && \
                          \"$PANEL_DATA/sheets/score\" panel . -v --ocr";
            run(&Desk::new(), script).expect(0, &[" 0 wrong;", "22/22 from pictures"]);
        }
    }
}
