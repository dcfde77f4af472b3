//! Named cases, tools and sets of trials, as the browser keeps them and as they are exported.

use crate::case::{Case, MeasuredCut, PreparedCase};
use crate::error::{Problem, Result, require};
use crate::formats::text;
use crate::input::{Edit, check_version};
use crate::material::{MATERIAL, Material};
use crate::process::Trial;
use crate::process::limits::{CRACK_DEPTH, MAX_CHIP};
use crate::process::trial::MAX_TRIALS;
use crate::text::{Message, message};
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
    /// which is called `name`. `parse` turns text into JSON, or says what is wrong with it.
    pub fn read(
        bytes: &[u8],
        name: &str,
        parse: fn(&str) -> Result<Value, Message>,
    ) -> Result<Self> {
        let not_json = |cause: Message| {
            let message = message!(
                "The file is cut short, or Cusplab did not save it. It is not whole JSON: {}.",
                cause
            );
            Problem::new("file", message)
        };
        let text = text::decode(bytes).map_err(|_| not_json("it is not text".into()))?;
        require!(
            text::is_unicode(bytes),
            "file",
            "This file is in an old code page, which would garble its names. Save it as UTF-8."
        );
        let mut value = parse(&text).map_err(not_json)?;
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
    // A trial that has since been given its material is still the same trial.
    let marked = |cut: &MeasuredCut| {
        let mut trial = cut.to_trial();
        trial.0.remove(MATERIAL.path);
        (trial, cut.case.material())
    };
    let mut unmatched = Vec::from_iter(other.trials.iter().map(marked));
    let lacks_match = |cut: &MeasuredCut| {
        let (trial, material) = marked(cut);
        let found = unmatched.iter().position(|other| {
            other.0 == trial && other.1.zip(material).is_none_or(|(a, b)| a == b)
        });
        found.map(|k| unmatched.swap_remove(k)).is_none()
    };
    let marks = case.trials.iter().map(lacks_match);
    (case.given.trials_in_full().into_iter().zip(marks))
        .filter_map(|(trial, is_apart)| is_apart.then_some(trial))
        .collect()
}

/// Gives a material to each of the trials that name none.
fn claim(trials: &mut [Trial], material: Option<Material>) {
    for Trial(trial) in trials {
        if trial.get(MATERIAL.path).is_none_or(Value::is_null) {
            trial.insert(MATERIAL.path.into(), serde_json::json!(material));
        }
    }
}

/// Returns `case` in another material. Its trials stay those of the material that they were cut in.
/// A case that named none may be said to have been of this material all along, with `is_the_same`.
/// Otherwise its limits on the chip and on cracks go, since they belong to the old material.
pub fn with_material(case: &Case, material: Option<Material>, is_the_same: bool) -> Value {
    let (mut document, mut trials) = (case.to_value(), case.trials_in_full());
    let mut edits = vec![Edit::new(&MATERIAL, serde_json::json!(material))];
    if is_the_same && case.material().is_none() {
        claim(&mut trials, material);
    } else if case.material() != material && !document["limits"].is_null() {
        edits.extend([&MAX_CHIP, &CRACK_DEPTH].map(|field| Edit::new(field, Value::Null)));
    }
    edits.push(Edit {
        path: "trials",
        value: serde_json::json!((!trials.is_empty()).then_some(trials)),
    });
    edits.iter().for_each(|edit| edit.apply(&mut document));
    if document["limits"]
        .as_object()
        .is_some_and(|limits| limits.is_empty())
    {
        Edit {
            path: "limits",
            value: Value::Null,
        }
        .apply(&mut document);
    }
    document
}

/// Returns `case` with the trials of `saved` added to its own, and with the material, the limits
/// and the field of view of `saved`. Loading a set twice adds nothing the second time.
///
/// If only one of the two names a material, the case's own trials are taken to be of the same
/// material as the set's. The page asks before it comes to that.
pub fn with_trials(case: &PreparedCase, saved: &PreparedCase) -> Result<Value> {
    let (mut document, mut set) = (case.given.to_value(), saved.given.to_value());
    let process = saved.given.schema();
    require!(
        process.key == case.given.schema().key,
        "process",
        "These trials are for {}.",
        process.label.to_lowercase()
    );
    let has_own = !trials_apart(case, saved).is_empty();
    let material = (saved.given.material()).or(case.given.material().filter(|_| has_own));
    let (mut trials, mut added) = (case.given.trials_in_full(), trials_apart(saved, case));
    for (list, owner) in [(&mut trials, case), (&mut added, saved)] {
        if owner.given.material().is_none() {
            claim(list, material);
        }
    }
    trials.extend(added);
    set[MATERIAL.path] = serde_json::json!(material);
    require!(
        trials.len() <= MAX_TRIALS,
        "trials",
        "Together they make {} trials, and a job can hold only {MAX_TRIALS}.",
        trials.len()
    );
    set["trials"] = serde_json::json!((!trials.is_empty()).then_some(trials));
    for path in [MATERIAL.path, "trials", "limits", "instrument"] {
        Edit {
            path,
            value: set[path].take(),
        }
        .apply(&mut document);
    }
    Ok(document)
}
