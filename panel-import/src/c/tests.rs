use super::evaluate::Constants;
use super::tree::{ExpressionKind, StatementKind};
use super::{CError, Source};
use crate::Options;
use crate::findings::Place;

fn read(text: &str) -> Source {
    Source::read(text, &Options::default()).unwrap().unwrap()
}

#[test]
fn constants_have_the_values_that_c_gives_them() {
    let cases = [
        ("2 + 3 * 4", Some(14)),
        ("010 | 0b1 | BIT(4)", Some(25)),
        ("(uint8_t)0x1FF", Some(255)),
        ("(int8_t)0x80", Some(-128)),
        ("16.5e6", Some(16_500_000)),
        ("THIRD", Some(6)),
        ("HALF > 3 ? 'A' : 0", Some(65)),
        ("5 -1", Some(4)),
        ("(int)HALF * THIRD * HALF == 96", Some(1)),
        ("1 / 0", None),
        ("1.5", None),
        ("MISSING", None),
    ];
    for (text, expected) in cases {
        let head = "#define FOUR 4\nenum { FIRST = FOUR, SECOND, THIRD }; const int HALF = 8 / 2;";
        let unit = read(&format!("{head} int wanted = {text};")).unit;
        let value = unit.variables.last().unwrap().value.as_ref().unwrap();
        assert_eq!(Constants::new(&unit).value(value), expected, "{text}");
    }
}

#[test]
fn declarations_keep_their_types_designators_and_lines() {
    let unit = read(
        "namespace a { struct B : C { static constexpr uint8_t D = 1; void e(int f) { g(); } }; }
         static const uint8_t PROGMEM rows[2][3] = {{1}}, more[] = {2};
         static const struct mode wide = {
             .flags.low = 1,
         };
         Panel *first = new Panel(1, 2), second(3);",
    )
    .unit;
    let names: Vec<_> = unit.variables.iter().map(|variable| variable.name.as_str()).collect();
    assert_eq!(names, ["D", "rows", "more", "wide", "first", "second"]);
    assert_eq!(unit.functions[0].class.as_deref(), Some("B"));
    assert_eq!(unit.variables[1].kind.dimensions.len(), 2);
    assert_eq!(unit.variables[3].kind.name, "mode");
    let value = |at: usize| &unit.variables[at].value.as_ref().unwrap().kind;
    let ExpressionKind::List(fields) = value(3) else { panic!() };
    assert_eq!(fields[0].designators, ["flags", "low"]);
    assert_eq!(fields[0].value.span.place, Place::Line(4));
    assert!(matches!(value(4), ExpressionKind::Call(_, arguments) if arguments.len() == 2));
    assert!(matches!(value(5), ExpressionKind::Call(_, arguments) if arguments.len() == 1));
}

#[test]
fn unknown_macros_in_a_declaration_leave_its_type_and_its_name() {
    for (head, kind) in [
        ("ONE TWO struct mode wide", "mode"),
        ("static ONE const struct mode TWO wide __three", "mode"),
        ("SECTION(\"a\") ONE struct mode wide", "mode"),
        ("ONE TWO THREE timing_t wide", "timing_t"),
        ("das größte - 屏幕\nstruct mode wide", "mode"),
        ("const uint8_t code wide[]", "uint8_t"),
        ("ONE TWO unsigned char wide[]", "unsigned char"),
        ("ONE TWO Panel *wide THREE", "Panel"),
    ] {
        let unit = read(&format!("int first = 1;\n{head} = {{ 2 }};")).unit;
        let last = unit.variables.last().unwrap();
        assert_eq!((last.name.as_str(), last.kind.name.as_str()), ("wide", kind), "{head}");
    }
}

#[test]
fn what_does_not_parse_is_kept_as_unreadable() {
    let unit = read("void a(void) { b(); goto 1 2; c(); }").unit;
    let body = &unit.functions[0].body;
    assert!(body.iter().any(|statement| matches!(statement.kind, StatementKind::Unreadable)));
}

#[test]
fn a_guard_is_entered_and_other_branches_stay_apart() {
    let source = read("#if HAS(A)\nint a[] = {\n#ifdef B\n1,\n#else\n2, 3,\n#endif\n};\n#endif\n");
    let table = &source.unit.variables[0];
    let value = &table.value.as_ref().unwrap().kind;
    assert!(matches!(value, ExpressionKind::List(elements) if elements.len() == 2));
    assert_eq!(source.doubt_in(table.span).unwrap().place, Place::Line(3));
}

#[test]
fn the_limits_are_refusals() {
    let error = |text: &str| Source::read(text, &Options::default()).err();
    assert!(matches!(error(&"(".repeat(65)), Some(CError::TooDeep)));
    assert!(matches!(error(&"a(12345678);\n".repeat(90_000)), Some(CError::TooLong)));
    assert!(error(&format!("int a = 1{};", " + 1".repeat(5000))).is_none());
}
