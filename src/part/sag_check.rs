//! Holds a part against the sag table of its drawing, and looks for the slip that explains a
//! difference. Lengths are in mm.

use super::drawn::Part;
use super::sag::Sag;
use crate::error::{Problem, Result, require};
use crate::formats::table::Table;
use crate::geometry::extent;
use crate::text::{Message, message};
use crate::units::Unit::Mm;
use crate::units::round_to;
use nalgebra::Vector2;

const MAX_BYTES: usize = 1_000_000;
const MAX_ROWS: usize = 10_000;
/// A slip is looked for on at most so many rows.
const ROWS_TRIED: usize = 100;
/// A drawing's coefficients are rounded too, so no table is held closer than this.
const CLOSEST: f64 = 2e-6;

/// One row of a sag table.
#[derive(Debug, Clone, Copy)]
pub struct SagRow {
    /// The place, in the drawing's x and y.
    pub at: Vector2<f64>,
    /// The sag that the table gives.
    pub drawn: f64,
    /// The part's sag there, with the sign that suits the table best.
    pub ours: f64,
}

/// A table beside a part.
pub struct SagCheck {
    /// The rows that lie on the part.
    pub rows: Vec<SagRow>,
    /// How many rows were not checked, because they lie off the part or lack a number.
    pub left_out: usize,
    /// How far the table's own rounding lets the two differ.
    pub tolerance: f64,
    /// Whether the table gives the parent of an off-axis part, and not the part's own face.
    pub is_of_parent: bool,
    /// If the two differ, a slip that explains it, with the part that has it mended.
    pub slip: Option<(Message, Part)>,
}

/// The size of the last digit that any of these numbers has.
fn last_digit(values: &[f64]) -> f64 {
    let sizes = (0..10).map(|decimals| 10f64.powi(-decimals));
    let fits = |size: &f64| {
        values
            .iter()
            .all(|value| (value / size - (value / size).round()).abs() < 1e-4)
    };
    sizes.into_iter().find(fits).unwrap_or(0.0)
}

/// Reads the places and the sags of a table, and how closely they are given.
fn read(table: &Table, unit_um: f64, is_freeform: bool) -> Result<(Vec<SagRow>, f64)> {
    let mut columns = table.numeric_columns()?;
    // A slope has no unit of length, and a count of the rows is no place.
    let other = table.column_named(&["slope", "angle", "point", "no", "index"], &[]);
    columns.retain(|column| Some(column.0) != other);
    let is_named = |word: &str| table.column_named(&[word], &[]).is_some();
    let places =
        1 + usize::from(columns.len() > 2 && (is_freeform || (is_named("x") && is_named("y"))));
    require!(
        columns.len() == places + 1,
        "file",
        "A sag table needs a column of radii and one of sags, or columns of x, y and sag. Columns of numbers found: {}.",
        columns.len()
    );
    require!(
        (2..=MAX_ROWS).contains(&columns[0].1.len()),
        "file",
        "A sag table needs from 2 to {MAX_ROWS} rows."
    );
    if let Some(named) = columns
        .iter()
        .position(|column| Some(column.0) == table.column_named(&["sag", "z"], &[]))
    {
        columns[named..].rotate_left(1);
    }
    let sizes = columns
        .iter()
        .map(|column| table.length_unit(column.0, Mm, Some(unit_um)));
    let sizes: Vec<f64> = sizes.collect::<Result<_>>()?;
    let cell = |column: usize, row: usize| sizes[column] * columns[column].1[row];
    let row = |k: usize| SagRow {
        at: Vector2::new(cell(0, k), if places == 2 { cell(1, k) } else { 0.0 }),
        drawn: cell(places, k),
        ours: 0.0,
    };
    // Whole numbers are exact. A table that shows no decimals has not rounded them away.
    let digit = last_digit(&columns[places].1).min(if sizes[places] < 0.1 { 1.0 } else { 1e-3 });
    Ok((
        (0..columns[0].1.len()).map(row).collect(),
        CLOSEST + sizes[places] * digit,
    ))
}

/// Fills in the part's sags, with the sign that suits the table, and gives the greatest difference.
fn compare(part: &Part, rows: &mut [SagRow]) -> Result<f64> {
    let sag = Sag::of(&Part {
        rotation_deg: None,
        ..part.clone()
    })?;
    rows.iter_mut().for_each(|row| row.ours = sag.at(row.at).z);
    let sign = rows
        .iter()
        .map(|row| row.ours * row.drawn)
        .sum::<f64>()
        .signum();
    rows.iter_mut().for_each(|row| row.ours *= sign);
    Ok(extent(rows.iter().map(|row| (row.ours - row.drawn).abs())).1)
}

/// The names of a part's signed numbers, in their order.
fn names(part: &Part) -> Vec<String> {
    let radii = [
        part.radius_mm.map(|_| "the radius"),
        part.radius_y_mm.map(|_| "the radius along y"),
    ];
    (radii.into_iter().flatten().map(String::from))
        .chain((1..=part.even.len()).map(|k| format!("A{}", 2 * k)))
        .chain((1..=part.odd.len()).map(|k| format!("A{}", 2 * k - 1)))
        .chain((1..=part.xy.len()).map(|k| format!("XY term {k}")))
        .chain(part.zernike.iter().map(|term| format!("Z{}", term.number)))
        .collect()
}

/// The slips that people make when they copy a drawing, each with the part that has it mended.
fn slips(part: &Part) -> Vec<(String, Part)> {
    let mut slips = Vec::new();
    let mut add = |words: String, mend: &dyn Fn(&mut Part)| {
        let mut mended = part.clone();
        mend(&mut mended);
        slips.extend((mended != *part).then_some((words, mended)));
    };
    let (names, radii) = (
        names(part),
        [part.radius_mm, part.radius_y_mm].iter().flatten().count(),
    );
    let times = |k: usize, factor: f64| {
        move |part: &mut Part| {
            let mut number = part.signed_numbers().skip(k).take(1);
            number
                .by_ref()
                .for_each(|number| *number = round_to(factor * *number, 14))
        }
    };
    // The side was chosen by the radius, so it is the terms that must be turned round.
    for (k, name) in names.iter().enumerate().skip(radii.min(1)) {
        add(format!("{name} has the other sign"), &times(k, -1.0));
    }
    add(
        "all the terms have the other sign, against the radius".into(),
        &|part| {
            part.signed_numbers()
                .skip(radii)
                .for_each(|term| *term = 0.0 - *term)
        },
    );
    add("the conic has the other sign".into(), &|part| {
        part.conic = part.conic.map(|k| 0.0 - k)
    });
    add(
        "the conic is less by 1, as it is where a drawing gives 1 + k".into(),
        &|part| part.conic = Some(round_to(part.conic.unwrap_or(0.0) - 1.0, 12)),
    );
    add(
        "each even term moves up one place, so that A2 becomes A4".into(),
        &|part| {
            part.even
                .splice(0..0, (!part.even.is_empty()).then_some(0.0));
        },
    );
    for (k, name) in names.iter().enumerate() {
        for (factor, words) in [
            (10.0, "ten times larger"),
            (0.1, "ten times smaller"),
            (100.0, "100 times larger"),
            (0.01, "100 times smaller"),
        ] {
            add(format!("{name} is {words}"), &times(k, factor));
        }
    }
    slips
}

impl SagCheck {
    /// How many rows differ by more than the table's rounding.
    pub fn differing(&self) -> usize {
        let differs = |row: &&SagRow| (row.ours - row.drawn).abs() > self.tolerance;
        self.rows.iter().filter(differs).count()
    }

    /// Reads a table, and holds the part against it. `unit_um` is the size of the unit of any column
    /// that names none.
    pub fn of(bytes: &[u8], unit_um: f64, part: &Part) -> Result<Self> {
        let sag = Sag::of(part)?;
        let (table, mut count) = (Table::read(bytes, MAX_BYTES)?, 0);
        table.for_each_row(|_| {
            count += 1;
            Ok(())
        })?;
        let (all, tolerance) = read(&table, unit_um, sag.is_freeform())?;
        let check = |part: &Part, reach: f64| {
            let mut rows = Vec::from_iter(
                all.iter()
                    .copied()
                    .filter(|row| row.at.norm() <= 1.001 * reach),
            );
            let is_telling = rows.iter().any(|row| row.at != Vector2::zeros());
            let worst = compare(part, &mut rows).ok().filter(|_| is_telling)?;
            Some((worst, part.clone(), rows))
        };
        let parent = (part.off_axis_mm).and_then(|mm| {
            let whole = Part {
                inner_diameter_mm: None,
                ..part.as_ring_of_parent().ok()?
            };
            check(&whole, mm.abs() + sag.edge())
        });
        let found = check(part, sag.edge()).into_iter().chain(parent);
        let (worst, compared, rows) = found.min_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(|| {
            let message = message!(
                "No row of the table lies on the part, which reaches {} from its centre. Check the table's unit.",
                Mm.given(sag.edge())
            );
            Problem::new("file", message)
        })?;
        let is_of_parent = compared != *part;
        let mut tried = Vec::from_iter(
            rows.iter()
                .copied()
                .step_by(rows.len().div_ceil(ROWS_TRIED)),
        );
        let explains = |(_, mended): &(String, Part)| {
            let mended = if is_of_parent {
                mended.as_ring_of_parent()
            } else {
                Ok(mended.clone())
            };
            (mended.and_then(|mended| compare(&mended, &mut tried)))
                .is_ok_and(|worst| worst <= tolerance)
        };
        let slip = slips(part)
            .into_iter()
            .filter(|_| worst > tolerance)
            .find(explains);
        Ok(Self {
            left_out: count - rows.len(),
            slip: slip.map(|(words, mended)| (words.into(), mended)),
            rows,
            tolerance,
            is_of_parent,
        })
    }

    /// The row at which the part and the table differ most.
    pub fn worst(&self) -> SagRow {
        let apart = |row: &SagRow| (row.ours - row.drawn).abs();
        (self.rows.iter()).fold(self.rows[0], |worst, row| {
            if apart(row) > apart(&worst) {
                *row
            } else {
                worst
            }
        })
    }
}
