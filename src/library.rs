//! Named cases, tools and sets of trials, as the browser keeps them and as they are exported.

use crate::case::{Case, MeasuredCut, PreparedCase};
use crate::error::{Problem, Result, require};
use crate::formats::text;
use crate::input::{Edit, check_version};
use crate::process::Trial;
use crate::process::trial::MAX_TRIALS;
use serde::Serialize;
use serde_json::Value;
use tsify::Tsify;

/// Version 2 added trials. A release that knows only version 1 would take them for damage.
const VERSION: u32 = 2;
const MAX_ENTRIES: usize = 1000;
const MAX_NAME: usize = 80;

/// Everything that the user has saved under a name. Each list holds up to 1000 entries.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Library {
    /// The version of the format. Reading a library raises it to the newest.
    pub version: u32,
    /// The cases that earlier releases saved by name. The page makes a job of each.
    pub cases: Vec<Named>,
    /// The saved tools. Each is stored as a whole case, because its wear readings belong to that
    /// cut.
    pub tools: Vec<Named>,
    /// The saved sets of trials and limits, each for one material on one machine. Each is stored as
    /// the whole case that it was saved from.
    pub trial_sets: Vec<Named>,
}

/// One entry of a [`Library`].
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
pub struct Named {
    /// The user's name for the entry. It has 1 to 80 characters, and is unique in its list.
    pub name: String,
    /// The case, exactly as it was saved.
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

/// Adds an entry without replacing any. If a different case has the name, the new one gets a
/// number.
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
    /// Reads and checks a library file. A file with a single case becomes a library of one entry,
    /// which is called `name`.
    pub fn read(bytes: &[u8], name: &str) -> Result<Self> {
        let not_json = |cause: &dyn std::fmt::Display| {
            Problem::new(
                "file",
                format!(
                    "The file is cut short, or Cusplab did not save it. It is not whole JSON: {cause}."
                ),
            )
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
        // The version is checked before the keys, since a newer version may have keys that this one
        // lacks.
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

    /// Adds the entries of `other`. An entry that is already there is skipped, and a name that is
    /// taken gets a number.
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

/// Returns `case` with the tool of `saved`, which must be of the same process. The tool brings its
/// wear readings, which stay tied to the cut in which they were taken.
pub fn with_tool(case: &Case, saved: &PreparedCase) -> Result<Value> {
    let (mut fitted, mut tool) = (case.to_value(), saved.given.to_value());
    let process = saved.given.schema();
    require!(
        process.key == case.schema().key,
        "process",
        "This tool is for {}.",
        process.label.to_lowercase()
    );
    saved
        .process()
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

/// Returns the trials of `case` that `other` lacks. Two cuts may measure the same, so a trial that
/// is listed twice needs two matches.
pub fn trials_apart(case: &PreparedCase, other: &PreparedCase) -> Vec<Trial> {
    let mut unmatched: Vec<Trial> = other.trials.iter().map(MeasuredCut::to_trial).collect();
    let lacks_match = |cut: &MeasuredCut| {
        let trial = cut.to_trial();
        let found = unmatched.iter().position(|other| *other == trial);
        found.map(|k| unmatched.swap_remove(k)).is_none()
    };
    let marks = case.trials.iter().map(lacks_match);
    (case.given.trials_in_full().into_iter().zip(marks))
        .filter_map(|(trial, is_apart)| is_apart.then_some(trial))
        .collect()
}

/// Returns `case` with the trials of `saved` added to its own, and with the limits and the field of
/// view of `saved`. Loading a set twice adds nothing the second time.
pub fn with_trials(case: &PreparedCase, saved: &PreparedCase) -> Result<Value> {
    let (mut document, mut set) = (case.given.to_value(), saved.given.to_value());
    let process = saved.given.schema();
    require!(
        process.key == case.given.schema().key,
        "process",
        "These trials are for {}.",
        process.label.to_lowercase()
    );
    let trials = [case.given.trials_in_full(), trials_apart(saved, case)].concat();
    require!(
        trials.len() <= MAX_TRIALS,
        "trials",
        "Together they make {} trials, and a job can hold only {MAX_TRIALS}.",
        trials.len()
    );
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
