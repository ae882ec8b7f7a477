//! `docs/panel.schema.json` describes every field of the JSON output, and nothing else.

use std::collections::BTreeSet;
use std::fs;

use panel_compiler::{Format, Options, Spec};
use serde_json::Value;

/// Walks outputs beside the schema. Unlike a validator, it refuses a field that is not described.
struct Walk {
    root: Value,
    /// The JSON pointer of each part of the schema that an output has met.
    met: BTreeSet<String>,
}

fn has_type(value: &Value, name: &Value) -> bool {
    match name.as_str() {
        Some("null") => value.is_null(),
        Some("boolean") => value.is_boolean(),
        Some("integer") => value.is_i64(),
        Some("number") => value.is_number(),
        Some("string") => value.is_string(),
        Some("array") => value.is_array(),
        Some("object") => value.is_object(),
        _ => name.as_array().unwrap().iter().any(|name| has_type(value, name)),
    }
}

impl Walk {
    fn check(&mut self, at: &str, value: &Value) -> Result<(), String> {
        let schema = self.root.pointer(at).ok_or(format!("nothing describes {at}"))?.clone();
        self.met.insert(at.into());
        if let Some(target) = schema["$ref"].as_str() {
            return self.check(&target[1..], value);
        }
        if let Some(choices) = schema["anyOf"].as_array() {
            let results: Vec<_> =
                (0..choices.len()).map(|i| self.check(&format!("{at}/anyOf/{i}"), value)).collect();
            return if results.iter().any(Result::is_ok) {
                Ok(())
            } else {
                Err(format!("{results:?}"))
            };
        }
        let fits = match (&schema["const"], schema["enum"].as_array()) {
            (Value::Null, None) => has_type(value, &schema["type"]),
            (Value::Null, Some(all)) => all.contains(value),
            (only, _) => only == value,
        };
        let mut required = schema["required"].as_array().into_iter().flatten();
        if !fits || required.any(|name| value.get(name.as_str().unwrap()).is_none()) {
            return Err(format!("{value} does not fit {at}"));
        }
        for item in value.as_array().into_iter().flatten() {
            self.check(&format!("{at}/items"), item)?;
        }
        for (name, field) in value.as_object().into_iter().flatten() {
            let mut patterns = schema["patternProperties"].as_object().into_iter().flatten();
            let part = match patterns.find(|(pattern, _)| name.starts_with(&pattern[1..])) {
                _ if schema["properties"].get(name).is_some() => format!("properties/{name}"),
                Some((pattern, _)) => format!("patternProperties/{pattern}"),
                None => "additionalProperties".into(),
            };
            self.check(&format!("{at}/{part}"), field).map_err(|why| format!("{name}: {why}"))?;
        }
        Ok(())
    }

    fn never_met(&self, at: &str, schema: &Value) -> Vec<String> {
        let own = at.rsplit('/').nth(1) == Some("properties") && !self.met.contains(at);
        let inner = schema.as_object().into_iter().flatten();
        let inner = inner.flat_map(|(name, part)| self.never_met(&format!("{at}/{name}"), part));
        own.then(|| at.to_owned()).into_iter().chain(inner).collect()
    }
}

/// A spec with the fields that none of the repository's has.
const RARE_FIELDS: &str = r#"model "Rare"
general {
    resolution 240 x 320
}
absolute_maximum {
    logic - / - / vdd V
}
electrical {
    vdd 2 / 2.5 / 3.2 V
    logic_high 0.7 vdd / - / - V
}
interface dbi {
    sleep_out_wait 10 ms
    sleep_in_wait 10 ms
    soft_reset_wait 10 ms
    sleep_gap 100 ms
    invert on
    color_order bgr
}
"#;

#[test]
fn the_schema_and_the_output_have_the_same_fields() {
    let root = serde_json::from_slice(&fs::read("../docs/panel.schema.json").unwrap()).unwrap();
    let mut walk = Walk { root, met: BTreeSet::new() };
    let files = ["../specs", "../tests/fixtures", "../examples"]
        .into_iter()
        .flat_map(|dir| fs::read_dir(dir).unwrap());
    for path in files
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "panel"))
    {
        let json = Spec::open(&path).unwrap().render(Format::Json, &Options::default()).unwrap();
        let mut json: Value = serde_json::from_slice(&json).unwrap();
        assert_eq!(walk.check("", &json), Ok(()), "{}", path.display());
        json["power"]["surprise"] = 1.into();
        assert!(walk.check("", &json).is_err());
    }
    let json = Spec::compile("rare", RARE_FIELDS.as_bytes()).unwrap();
    let json = json.render(Format::Json, &Options::default()).unwrap();
    assert_eq!(walk.check("", &serde_json::from_slice(&json).unwrap()), Ok(()));
    assert_eq!(walk.never_met("", &walk.root), [""; 0]);
}
