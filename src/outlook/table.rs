//! Trials from a table, one to a row. What a row does not give is as in the present case.

use crate::case::{Case, MeasuredCut, PreparedCase};
use crate::error::{Problem, Result, require};
use crate::formats::column_names::name_words;
use crate::formats::table::{Row, Table};
use crate::geometry::memory::Memory;
use crate::input::{Edit, Field, FieldKind};
use crate::material::{MATERIAL, written_as};
use crate::process::Trial;
use crate::process::cutting::{ANY_FEED, DEPTH, FEED, FEED_PER_REV, FEED_RATE, NOSE, SPINDLE};
use crate::process::trial::{DIRECTION, MAX_TRIALS, MEASURED, key_of};
use crate::text::{Message, message};
use crate::units::{Unit, length_um, round_to};
use serde_json::{Map, Value};

const MAX_BYTES: usize = 2_000_000;
/// More bad rows than this are counted, and not named.
const MOST_NAMED: usize = 10;
const SPEED: &str = "cut.speed_m_s";

/// The words that name a column, and the keys that it may then be. The column's unit chooses among
/// them. The first entry that has one of a name's words takes it.
const NAMES: &[(&[&str], &[&str])] = &[
    (&["sa"], &[MEASURED[0][0].path]),
    (&["ra"], &[MEASURED[0][1].path]),
    (&["sq"], &[MEASURED[1][0].path]),
    (&["rq"], &[MEASURED[1][1].path]),
    (&["sz"], &[MEASURED[2][0].path]),
    (&["rz"], &[MEASURED[2][1].path]),
    (&["rms"], &[MEASURED[1][0].path]),
    (&["roughness", "finish"], &[MEASURED[0][0].path]),
    (&["edge"], &["tool.edge_radius_um"]),
    (&["swing"], &["tool.swing_radius_mm"]),
    (&["runout"], &["tool.runout_um"]),
    (&["nose", "radius"], &[NOSE.path]),
    (&["shift"], &["shift_ratio"]),
    (
        &["step", "stepover", "width", "ae", "radial"],
        &["cut.step_um", "cut.width_um"],
    ),
    (&["depth", "doc", "ap"], &[DEPTH.path]),
    (
        &["feed", "feedrate", "f", "fn", "vf", "fz"],
        &[FEED_PER_REV.path, FEED_RATE.path],
    ),
    (
        &["spindle", "rpm", "speed", "n", "vc"],
        &[SPINDLE.path, SPEED],
    ),
    (&["diameter"], &["cut.diameter_mm", "tool.diameter_mm"]),
];

/// These name a column only with [`PLAIN`] words beside them: a burr's width is no width of cut.
const VAGUE: [&str; 8] = [
    "rms",
    "roughness",
    "finish",
    "radius",
    "width",
    "depth",
    "radial",
    "diameter",
];
/// The empty word marks a unit with a factor, whose column must be refused and not passed over.
const PLAIN: [&str; 13] = [
    "of", "cut", "cutting", "axial", "tool", "corner", "tip", "surface", "measured", "mean",
    "average", "avg", "",
];

/// Each list holds keys that say one thing in different ways, so that one takes the others' place.
const ALTERNATIVES: [&[&str]; 3] = [ANY_FEED, &[SPINDLE.path, SPEED], &["shift_ratio", "path"]];

/// The trials that were read from a table, with an account of how it was read.
#[derive(Default)]
pub struct Imported {
    /// One trial for each row that could be used.
    pub trials: Vec<Trial>,
    /// What each column was taken for, as a sentence.
    pub reading: String,
    /// Messages about the rows and columns that were left out, each with its cause.
    pub notes: Vec<Message>,
    /// The numbers of the lines that were taken. They are given only if some rows were left out.
    pub taken_lines: Option<Vec<usize>>,
}

struct Column {
    place: usize,
    field: Field,
    /// The factor that turns a value in the column's unit into the field's unit.
    size: f64,
}

fn words(name: &str) -> Vec<String> {
    let mut words = name_words(&name.to_lowercase().replace("run-out", "runout"));
    words.retain(|word| word != "per");
    words
}

/// The size of the unit that a name ends with, such as `um`, `rev` or `mm`, `min`.
fn size_in(words: &[String], field: &Field, case: &PreparedCase) -> Option<f64> {
    let unit = field.range().unit;
    let (last, before) = words.split_last()?;
    match (unit, last.as_str(), &case.given) {
        (Unit::Ratio, ..) => Some(1.0),
        (Unit::UmRev, "tooth", Case::MicroMill(mill)) => {
            Some(length_um(before.last()?)? * mill.tool.flutes as f64)
        }
        _ => (before
            .last()
            .and_then(|over| unit.size_of(&format!("{over}/{last}"))))
        .or(unit.size_of(last)),
    }
}

/// Finds which input a column gives. There is none for a column that says nothing of this process's
/// cuts.
fn column(place: usize, name: &str, case: &PreparedCase) -> Result<Option<Column>> {
    let (words, fields) = (words(name), case.given.schema().fields);
    let is_plain = words.iter().all(|word| {
        let word = word.as_str();
        VAGUE.contains(&word)
            || PLAIN.contains(&word)
            || length_um(word).is_some()
            || word.len() == 1
    });
    let is_named = |known: &[&str]| {
        words.iter().enumerate().any(|(k, word)| {
            let word = word.as_str();
            known.contains(&word)
                && (k == 0 || word.len() > 1)
                && (is_plain || !VAGUE.contains(&word))
        })
    };
    // Nothing but a feed comes in these units, whatever language its name is in.
    let is_feed = size_in(&words, &FEED_PER_REV, case).is_some()
        || words.ends_with(&["mm".into(), "min".into()]);
    let named = NAMES
        .iter()
        .find(|(known, _)| is_named(known))
        .map(|entry| entry.1);
    let Some(paths) = named.or(is_feed.then_some(FEED)) else {
        return Ok(None);
    };
    let mut sized = None;
    let known = fields.iter().chain(MEASURED.as_flattened());
    let known: Vec<&Field> = known
        .filter(|field| paths.contains(&field.path) && matches!(field.kind, FieldKind::Number(_)))
        .collect();
    for &field in &known {
        sized = sized.or(size_in(&words, field, case).map(|size| (*field, size)));
    }
    // A process that takes no cutting speed has a fixed radius, so the spindle speed follows from
    // it.
    if let (None, true, Some(speed)) = (
        &sized,
        paths.contains(&SPEED),
        case.process().present_cut().conditions().speed_m_s,
    ) {
        let (as_speed, rpm) = (
            Field::number(SPEED, "", Unit::MS, [0.0; 2]),
            case.process().feed().rpm,
        );
        sized = size_in(&words, &as_speed, case).map(|size| (SPINDLE, size * rpm / speed));
    }
    match (sized, known.first()) {
        (Some((field, size)), _) => Ok(Some(Column { place, field, size })),
        (None, None) => Ok(None),
        (None, Some(field)) => {
            let message = message!(
                "Column “{}” has no unit that fits. End its name with one, such as ({}).",
                format!("{name:.60}"),
                Message::Symbol(field.range().unit)
            );
            Err(Problem::new("file", message))
        }
    }
}

/// Whether two inputs give the same thing, as Sa and Ra do.
fn is_alike(one: &Field, other: &Field) -> bool {
    let has = |pair: &[Field; 2], field: &Field| pair.iter().any(|own| own.path == field.path);
    one.path == other.path
        || MEASURED
            .iter()
            .any(|pair| has(pair, one) && has(pair, other))
}

/// The direction that the name of a trace's column gives, as in `Ra across the feed (nm)`.
fn direction_in(name: &str) -> Option<&'static str> {
    let words = words(name);
    let is_there = |way: &&str| words.iter().any(|word| word == way);
    ["along", "across"].into_iter().find(is_there)
}

/// Reads one row. `material` is the place of the column of materials, and `measured` holds what the names of the columns say of every row's measurement.
fn trial(
    row: &Row,
    (columns, material): (&[Column], Option<usize>),
    (base, mut measured): (&Value, Map<String, Value>),
    memory: &Memory,
) -> Result<Trial> {
    let mut document = base.clone();
    if let Some(name) = material
        .map(|place| row.text(place))
        .filter(|name| !name.is_empty())
    {
        let unknown = format!(
            "“{name:.40}” is not in the list of materials. Write it as the list does, or leave the cell empty for the job's own."
        );
        let material = written_as(name).ok_or_else(|| row.fault(unknown))?;
        Edit::new(&MATERIAL, serde_json::json!(material)).apply(&mut document);
    }
    for Column { place, field, size } in columns {
        let value = row
            .number(*place)?
            .map(|number| round_to(number * size, 12));
        match (value, field.path.strip_prefix("trials[].")) {
            // A row may leave one measurement empty, as long as it has another.
            (None, Some(_)) => (),
            (None, _) => return Err(row.fault(format!("{} is missing.", field.label))),
            (Some(nm), Some(key)) => drop(measured.insert(key.into(), nm.into())),
            (Some(value), None) => {
                let others = ALTERNATIVES
                    .iter()
                    .filter(|ways| ways.contains(&field.path));
                others.copied().flatten().for_each(|&path| {
                    Edit {
                        path,
                        value: Value::Null,
                    }
                    .apply(&mut document)
                });
                Edit::new(field, value).apply(&mut document);
            }
        }
    }
    let cut = MeasuredCut::read(
        document.as_object().unwrap_or(&measured),
        &Trial(measured.clone()),
        memory,
    );
    let (measured, cut) = cut.map_err(|problem| row.fault(problem.message))?;
    match cut.process().areal().uncut_fraction < 0.5 {
        true => Ok(measured.to_trial()),
        false => Err(row.fault("This cut would leave most of the surface uncut. Check its units.")),
    }
}

/// Reads a file of trials for a case. A bad row is named and left out. Only a table that cannot be
/// read at all is an error.
pub fn read(bytes: &[u8], case: &PreparedCase) -> Result<Imported> {
    let (table, mut imported) = (Table::read(bytes, MAX_BYTES)?, Imported::default());
    let (mut columns, mut unused) = (Vec::<Column>::new(), Vec::new());
    // A job without a material counts only trials without one, so there the column is not used.
    let is_material = |name: &String| {
        let words = words(name);
        words.iter().any(|word| word == "material") && !words.iter().any(|word| word == "tool")
    };
    let material = (case.given.material()).and(table.header.iter().position(is_material));
    for (place, name) in table
        .header
        .iter()
        .enumerate()
        .filter(|&(place, name)| !name.is_empty() && Some(place) != material)
    {
        match column(place, name, case)? {
            Some(found) => {
                let twin = columns
                    .iter()
                    .find(|other| is_alike(&other.field, &found.field));
                require!(
                    twin.is_none(),
                    "file",
                    "Columns “{:.60}” and “{name:.60}” give the same thing. Keep one.",
                    twin.map_or("", |twin| &table.header[twin.place])
                );
                columns.push(found);
            }
            None => unused.push(format!("“{name:.40}”")),
        }
    }
    require!(
        columns.iter().any(|column| {
            (MEASURED[..2].as_flattened().iter()).any(|field| field.path == column.field.path)
        }),
        "file",
        "The table needs a row of names, with Sa, Ra, Sq or Rq among them: such as “feed (µm/rev), Ra (nm)”."
    );
    let read_as = |column: &Column| {
        format!(
            "“{:.40}” as {}",
            table.header[column.place], column.field.label
        )
    };
    imported.reading = format!(
        "Read {}.",
        columns.iter().map(read_as).collect::<Vec<_>>().join(", ")
    );
    if material.is_some() {
        imported.reading += " Each row keeps its own material.";
    }
    if !unused.is_empty() {
        imported
            .notes
            .push(format!("Not used: {:.300}.", unused.join(", ")).into());
    }

    let of_a_measurement = |column: &&Column| column.field.path.starts_with("trials[]");
    let direction = (columns.iter().filter(of_a_measurement))
        .find_map(|column| direction_in(&table.header[column.place]));
    let shared = Map::from_iter(direction.map(|way| (key_of(&DIRECTION).into(), way.into())));
    let mut base = Value::from(case.given.base_of_trials());
    // Wear that was read from chips stays the same wear in each row's cut.
    if matches!(case.given, Case::FlyCut(_)) {
        case.process()
            .pin_readings()?
            .iter()
            .for_each(|pin| pin.apply(&mut base));
    }
    let (room, mut bad) = (MAX_TRIALS - case.trials.len(), 0);
    let mut taken = Vec::new();
    let summaries = table.for_each_row(|row| {
        require!(
            imported.trials.len() + bad < 10 * MAX_TRIALS,
            "file",
            "The table has over {} rows, and a case holds {MAX_TRIALS} trials.",
            10 * MAX_TRIALS
        );
        let found = match imported.trials.len() < room {
            true => trial(
                row,
                (&columns, material),
                (&base, shared.clone()),
                &case.memory,
            ),
            false => Err(row.fault(format!("A case holds {MAX_TRIALS} trials."))),
        };
        match found {
            Ok(trial) => {
                imported.trials.push(trial);
                taken.push(row.line);
            }
            Err(problem) => {
                bad += 1;
                imported
                    .notes
                    .extend((bad <= MOST_NAMED).then_some(problem.message));
            }
        }
        Ok(())
    })?;
    imported.notes.extend(summaries.map(Message::from));
    imported.taken_lines = (bad > 0).then_some(taken);
    if bad > MOST_NAMED {
        imported
            .notes
            .push(format!("And {} more rows are left out.", bad - MOST_NAMED).into());
    }
    Ok(imported)
}
