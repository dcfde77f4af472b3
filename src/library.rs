//! Named cases, tools and sets of trials, as the browser keeps them and as they are exported.

use crate::case::{Case, MeasuredCut};
use crate::error::{Problem, Result, require};
use crate::formats::text;
use crate::input::{Edit, check_version};
use crate::process::Trial;
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// Version 2 added trials, which a release that knows only version 1 would take for damage.
const VERSION: u32 = 2;
const MAX_ENTRIES: usize = 1000;
const MAX_NAME: usize = 80;

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Library {
    pub version: u32,
    pub cases: Vec<Named>,
    /// Each with the whole case that it was saved from, to which its wear readings belong.
    pub tools: Vec<Named>,
    /// The trials and limits of one material on one machine, each in the case that it was saved from.
    pub trial_sets: Vec<Named>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Named {
    pub name: String,
    #[tsify(type = "object")]
    pub case: Value,
}

fn known_keys(value: &Value, path: &str, known: &[&str]) -> Result<()> {
    let Some(entries) = value.as_object() else {
        return Err(Problem::new(path, format!("The {path} must be an object.")));
    };
    match entries.keys().find(|key| !known.contains(&key.as_str())) {
        Some(key) => Err(Problem::new(
            path,
            format!("Unknown key {key:.60} in the {path}."),
        )),
        None => Ok(()),
    }
}

fn named(entry: &Value, path: &str) -> Result<Named> {
    known_keys(entry, path, &["name", "case"])?;
    let name = entry["name"].as_str().unwrap_or_default().trim();
    require!(
        (1..=MAX_NAME).contains(&name.chars().count()),
        path,
        "A name needs 1 to {MAX_NAME} characters ({path})."
    );
    let blame = |error: Problem| error.within(format!("“{name}”"));
    Case::read(&entry["case"]).map_err(blame)?;
    Ok(Named {
        name: name.into(),
        case: entry["case"].clone(),
    })
}

fn list(library: &Value, key: &str) -> Result<Vec<Named>> {
    let entries = match &library[key] {
        Value::Null => return Ok(Vec::new()),
        Value::Array(entries) => entries,
        _ => return Err(Problem::new(key, format!("{key} must be a list."))),
    };
    require!(
        entries.len() <= MAX_ENTRIES,
        key,
        "The limit is {MAX_ENTRIES} {key}. Export and remove some."
    );
    let mut list = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        add(&mut list, named(entry, &format!("{key}[{index}]"))?);
    }
    Ok(list)
}

/// Never replaces: a name that is taken by something else gets a number.
fn add(list: &mut Vec<Named>, entry: Named) {
    let numbered = (2..).map(|number| format!("{:.1$} ({number})", entry.name, MAX_NAME - 8));
    for name in [entry.name.clone()].into_iter().chain(numbered) {
        match list.iter().find(|other| other.name == name) {
            Some(other) if other.case == entry.case => return,
            Some(_) => {}
            None => {
                return list.push(Named {
                    name,
                    case: entry.case.clone(),
                });
            }
        }
    }
}

impl Library {
    /// A library, or a single case, which is then called `name`.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        let not_json = |cause: &dyn std::fmt::Display| {
            Problem::new("file", format!("This is not whole JSON: {cause}."))
        };
        let text = text::decode(bytes).map_err(|_| not_json(&"it is not text"))?;
        require!(
            text::is_unicode(bytes),
            "file",
            "This file is in an old code page, which would garble its names. Save it as UTF-8."
        );
        let mut value: Value = serde_json::from_str(&text).map_err(|cause| not_json(&cause))?;
        if value.get("process").is_some() {
            value = serde_json::json!({ "cases": [{ "name": format!("{name:.MAX_NAME$}"), "case": value }] });
        }
        // First, since a newer version may have keys that this one lacks.
        check_version("library", value.get("version"), VERSION)?;
        known_keys(
            &value,
            "library",
            &["version", "cases", "tools", "trial_sets"],
        )?;
        Ok(Self {
            version: VERSION,
            cases: list(&value, "cases")?,
            tools: list(&value, "tools")?,
            trial_sets: list(&value, "trial_sets")?,
        })
    }

    pub fn merged(mut self, other: Self) -> Self {
        for (list, entries) in [
            (&mut self.cases, other.cases),
            (&mut self.tools, other.tools),
            (&mut self.trial_sets, other.trial_sets),
        ] {
            entries.into_iter().for_each(|entry| add(list, entry));
        }
        self
    }
}

/// `case` with the tool of `saved`, which must be of the same process. Wear goes with the tool,
/// still tied to the cut in which it was read.
pub fn with_tool(case: &Case, saved: &Case) -> Result<Value> {
    let (mut fitted, mut tool) = (case.to_value(), saved.to_value());
    let process = saved.schema();
    require!(
        process.key == case.schema().key,
        "process",
        "This tool is for {}.",
        process.label.to_lowercase()
    );
    saved
        .pin_readings()?
        .iter()
        .for_each(|pin| pin.apply(&mut tool));
    for &path in process.tool_keys {
        Edit {
            path,
            value: tool[path].take(),
        }
        .apply(&mut fitted);
    }
    Ok(fitted)
}

/// `case` with the trials, the limits and the field of view of `saved`, in place of its own.
pub fn with_trials(case: &Case, saved: &Case) -> Result<Value> {
    let (mut document, mut set, process) = (case.to_value(), saved.to_value(), saved.schema());
    require!(
        process.key == case.schema().key,
        "process",
        "These trials are for {}.",
        process.label.to_lowercase()
    );
    // A trial must not take from the new case what it took from the old.
    let trials: Vec<Trial> = saved
        .measured_cuts()?
        .iter()
        .map(MeasuredCut::to_trial)
        .collect();
    set["trials"] = serde_json::json!((!trials.is_empty()).then_some(trials));
    for path in ["trials", "limits", "instrument"] {
        Edit {
            path,
            value: set[path].take(),
        }
        .apply(&mut document);
    }
    Ok(document)
}
