use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Language, PreprocessError, Preprocessed, Problem, evaluate, run};
use crate::findings::Place;
use crate::options::Options;

fn c(text: &str) -> Preprocessed {
    run(text, Language::C, &Options::default()).unwrap()
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

#[test]
fn macros_expand_as_the_standard_says() {
    for (source, expected) in [
        ("#define A B + 1\n#define B A * 2\nA B", "A * 2 + 1 B + 1 * 2"),
        ("#define F(x) (x + x)\nF(F(1)) F", "((1 + 1) + (1 + 1)) F"),
        ("#define F(x) x G\n#define G(y) [y]\nF(1)(2)", "1 [2]"),
        ("#define S(x) #x\n#define N 4\n#define T(x) S(x)\nS(N \"a\") T(N)", r#""N \"a\"" "4""#),
        ("#define J(a, b, c) a##b##c\n#define xy 7\nJ(x,,y) J(,,) J(,0x,1F)", "7 0x1F"),
        ("#define W(c, ...) w(c, ##__VA_ARGS__)\nW(1) W(1, 2, (3, 4))", "w(1) w(1,2, (3, 4))"),
        ("#define W(rest...) {rest}\nW(1, 2) W()", "{1, 2} {}"),
        ("#define F(a, b) a\nF(1) F(1, 2, 3) F(", "F(1) F(1, 2, 3) F("),
        ("#define A 1\n\"A // b\" 'A' /* A */ A // A \\\n A", "\"A // b\" 'A' 1"),
        ("#define F(a, b) a b\nF(1,\n#if 0\n2\n#else\n3\n#endif\n)", "1 3"),
        ("#define A 1\nA\n#undef A\nA\n#ifdef A\nno\n#endif", "1 A"),
        ("#define M -1\n-M R\"(M \")\"", "- -1 R\"(M \")\""),
    ] {
        assert_eq!(words(c(source).text.as_str()), expected, "{source}");
    }
}

#[test]
fn expressions_have_the_values_of_c() {
    for (text, value) in [
        ("1 + 2 * 3 << 1 | 0x40UL", Some(78)),
        ("010 - 0b11 - -1", Some(6)),
        ("2 > 1 ? ~0 : 5", Some(-1)),
        ("0 && NAME(1, (2)) || !3", Some(0)),
        ("NAME || 'a' == 97", Some(1)),
        ("NAME + 1", None),
        ("1 / 0", None),
        ("1 << 63", None),
        ("(1", None),
        ("1 2", None),
    ] {
        assert_eq!(evaluate(text), value, "{text}");
    }
    assert_eq!(evaluate(&"(".repeat(100_000)), None);
}

#[test]
fn an_undecided_if_keeps_its_branches_apart() {
    let source =
        "a\n#if 0\nb\n#elif WIDE\nc\n#ifndef X\nd\n#endif\n#elif 1\ne\n#else\nf\n#endif\ng";
    let found = c(source);
    let conditions: Vec<&str> =
        found.doubts.iter().flat_map(|doubt| &doubt.branches).map(|b| &*b.condition).collect();
    assert_eq!(conditions, ["#elif WIDE", "#elif 1", "#ifndef X", "#else"]);
    assert_eq!(words(&found.choose(|_, doubt| doubt.default)), "a e g");
    assert_eq!(words(&found.choose(|_, _| 0)), "a c d g");
    assert_eq!(words(&found.choose(|index, _| index)), "a c g");
    let at = |letter| found.text.as_str().find(letter).unwrap();
    assert_eq!(found.branch_at(at('d')).map(|id| id.doubt), Some(1));
    assert_eq!((found.branch_at(at('g')), found.text.place(at('g'))), (None, Place::Line(14)));

    let options =
        Options { defines: vec!["WIDE".into()], undefines: vec!["X".into()], ..Options::default() };
    let decided = run(source, Language::C, &options).unwrap();
    assert_eq!((words(decided.text.as_str()), decided.doubts.len()), ("a c d g".into(), 0));
}

#[test]
fn a_macro_that_the_branches_disagree_on_has_no_value() {
    let found = c("#define H 1\n#ifdef BIG\n#define W 8\n#define D 2\n#undef H\nW\n#else\n\
                   #define W 4\n#define D 2\nW H\n#endif\nW D H\n#ifdef W\nyes\n#endif");
    assert_eq!(words(found.text.as_str()), "8 4 1 W 2 H yes");
    assert_eq!(found.doubts.len(), 1);
    assert_eq!(["W", "D", "H"].map(|name| found.is_doubtful(name)), [true, false, true]);
}

#[test]
fn a_default_holds_unless_a_missing_header_may_set_it() {
    let source = "#ifndef G\n#define G\n#ifndef W\n#define W 4\n#endif\nW\n#endif";
    assert_eq!(words(c(source).text.as_str()), "4");
    let found = c(&format!("#include \"board.h\"\n{source}"));
    assert_eq!((words(found.text.as_str()), &*found.missing[0].value), ("W".into(), "board.h"));
}

#[test]
fn a_table_in_a_definition_keeps_its_lines() {
    let found = c("#define ON 0x29\n#define TABLE { \\\n {ON}, \\\n}");
    let body = &found.definitions[1].body;
    assert_eq!(squeezed(body.as_str()), "{{0x29},}");
    assert_eq!(body.place(body.as_str().find("0x29").unwrap()), Place::Line(3));
}

#[test]
fn a_tree_keeps_its_properties_and_knows_the_usual_headers() {
    let source = "#include <freq.h>\n#address-cells = <1>;\n#line-cells;\nf = <DT_FREQ_M(2)>;";
    let found = run(source, Language::DeviceTree, &Options::default()).unwrap();
    assert_eq!(
        words(found.text.as_str()),
        "#address-cells = <1>; #line-cells; f = <((2) * 1000000)>;"
    );
}

#[test]
fn what_a_compiler_stops_at_is_reported() {
    let found = c("#endif\n#error no panel\n#if 1\n/* x");
    let problems: Vec<Problem> = found.problems.into_iter().map(|found| found.value).collect();
    let expected = [
        Problem::Stray("endif".into()),
        Problem::ErrorDirective("no panel".into()),
        Problem::EndlessComment,
        Problem::Unclosed("#if 1".into()),
    ];
    assert_eq!(problems, expected);
}

#[test]
fn endless_expansion_and_nesting_are_refused() {
    let refusal = |text: &str| run(text, Language::C, &Options::default()).unwrap_err();
    let mut doubling = String::new();
    for level in 0..40 {
        writeln!(doubling, "#define M{level} M{0} M{0}", level + 1).unwrap();
    }
    assert_eq!(refusal(&(doubling + "M0")), PreprocessError::TooMuchExpansion { line: 41 });
    assert_eq!(refusal(&"#if A\n".repeat(65)), PreprocessError::TooDeep { line: 65 });
    let calls = format!("#define F(x) x\n{}{}", "F(".repeat(70), ")".repeat(70));
    assert_eq!(refusal(&calls), PreprocessError::TooDeep { line: 2 });
}

fn trees(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in folder.read_dir().into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            trees(&path, found);
        } else if path.extension().is_some_and(|ending| ending == "dts") {
            found.push(path);
        }
    }
}

#[test]
#[ignore = "needs gcc and the source of Linux 6.12"]
fn linuxs_trees_come_out_as_from_gcc() {
    let linux = PathBuf::from(std::env::var_os("LINUX_SOURCE").expect("LINUX_SOURCE is set"));
    let folders = [linux.join("include"), linux.join("scripts/dtc/include-prefixes")];
    let mut all = Vec::new();
    for architecture in ["arm", "arm64", "riscv"] {
        trees(&linux.join("arch").join(architecture).join("boot/dts"), &mut all);
    }
    all.sort();
    let mut compared = 0;
    for path in all.iter().step_by(10) {
        let mut gcc = Command::new("gcc");
        gcc.args(["-E", "-P", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp"]);
        for folder in &folders {
            gcc.arg("-I").arg(folder);
        }
        let ran = gcc.arg(path).output().unwrap();
        assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
        let expected = String::from_utf8_lossy(&ran.stdout);
        // GCC leaves these to dtc.
        if expected.contains("/include/") {
            continue;
        }
        let options = Options { include_dirs: folders.to_vec(), ..Options::default() };
        let text = crate::text::from_bytes(&std::fs::read(path).unwrap());
        let found = run(&text, Language::DeviceTree, &options.for_file(Some(path))).unwrap();
        let ours = found.choose(|_, doubt| doubt.default);
        assert!(squeezed(&ours) == squeezed(&expected), "{} differs", path.display());
        compared += 1;
    }
    println!("{compared} trees equal GCC's");
    assert!(compared >= 200);
}
