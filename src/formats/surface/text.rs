//! Heights in a table: a profile, rows of x, y and z, or a matrix.

use super::{Raw, ReadOptions, Spacing, checked_size, fault};
use crate::error::require;
use crate::formats::table::Table;
use crate::geometry::extent;
use crate::geometry::resample::{evenly_spaced, is_even};
use crate::surface::MAX_POINTS;
use crate::units::{Unit, UnitSystem, parse_quantity, round_to, symbol_um};
use crate::{Error, HeightMap, Result};
use std::borrow::Cow;
use std::fmt::Write;

const MAX_CELLS: usize = MAX_POINTS + MAX_POINTS / 2;

/// Every cell of a table, in rows. NaN stands for an empty one.
struct Cells<'a> {
    table: Table<'a>,
    /// The table's columns that hold numbers.
    columns: Vec<usize>,
    values: Vec<f64>,
}

impl<'a> Cells<'a> {
    fn read(table: Table<'a>) -> Result<Self> {
        let mut columns = table.columns.clone();
        // An empty column within a matrix is a line that was not measured.
        if let [first, _, _, .., last] = columns[..]
            && table.header.is_empty()
        {
            columns = (first..=last).collect();
        }
        let mut values = Vec::with_capacity(table.most_cells().min(MAX_CELLS));
        table.for_each_row(|row| {
            require!(
                values.len() + columns.len() <= MAX_CELLS,
                "file",
                "The table has over {MAX_CELLS} cells."
            );
            let width = columns[columns.len() - 1] + 1;
            let (filled, cells) = (
                row.cells.iter().rposition(|cell| !cell.is_empty()),
                row.cells.len(),
            );
            if cells < width
                || (columns.len() > 3 && filled.is_some_and(|last| last >= table.width))
            {
                return Err(row.fault(&format!(
                    "This row has {cells} cells, and the others {}. Is the file cut short?",
                    table.width
                )));
            }
            for &column in &columns {
                values.push(row.number(column)?.unwrap_or(f64::NAN));
            }
            Ok(())
        })?;
        Ok(Self {
            table,
            columns,
            values,
        })
    }

    fn rows(&self) -> usize {
        self.values.len() / self.columns.len()
    }

    fn column(&self, place: usize) -> impl Iterator<Item = f64> + Clone {
        self.values
            .iter()
            .skip(place)
            .step_by(self.columns.len())
            .copied()
    }

    fn name(&self, place: usize) -> String {
        (self.table.header.get(self.columns[place]))
            .map_or(String::new(), |name| name.to_ascii_lowercase())
    }

    fn unit_um(&self, place: usize) -> Option<f64> {
        self.table
            .length_unit(self.columns[place], Unit::Um, None)
            .ok()
    }

    /// The column whose name is this letter, with or without a unit.
    fn lettered(&self, letter: char) -> Option<usize> {
        let is_named = |place: &usize| {
            let name = self.name(*place);
            name.strip_prefix(letter)
                .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        (0..self.columns.len()).find(is_named)
    }

    fn raw(
        format: &'static str,
        size: (usize, usize),
        spacing: [Spacing; 2],
        heights: Vec<f64>,
        z_unit_um: Option<f64>,
    ) -> Raw {
        Raw {
            format,
            size,
            spacing,
            heights,
            z_unit_um,
            notes: Vec::new(),
        }
    }

    fn profile(&self, x: usize, z: usize, resample: bool) -> Result<Raw> {
        let mut points: Vec<_> = self
            .column(x)
            .zip(self.column(z))
            .filter(|p| !p.0.is_nan())
            .collect();
        if points
            .first()
            .zip(points.last())
            .is_some_and(|(first, last)| first.0 > last.0)
        {
            points.reverse();
        }
        let (from, to) = extent(points.iter().map(|point| point.0));
        require!(
            to > from && points.is_sorted_by(|a, b| a.0 <= b.0),
            "layout",
            "The distances of a profile must rise or fall from row to row. If this is not a profile, say what it is."
        );
        let (spacing, even) = ((to - from) / (points.len() - 1) as f64, is_even(&points));
        let heights = if resample {
            evenly_spaced(points).1
        } else {
            points.iter().map(|point| point.1).collect()
        };
        let spacing = [Spacing::new(spacing, self.unit_um(x)), Spacing::Unknown];
        let mut raw = Self::raw(
            "Text, profile",
            checked_size(heights.len() as f64, 1.0)?,
            spacing,
            heights,
            self.unit_um(z),
        );
        raw.notes.extend((!even).then(|| match resample {
            true => "The points are unevenly spaced, and have been resampled.".into(),
            false => "The points are unevenly spaced. Each counts once, at the mean spacing, unless you resample.".into(),
        }));
        Ok(raw)
    }

    /// Where a column's values start, their step and how many steps they span, if they lie on a grid.
    fn lines(&self, place: usize) -> Option<(f64, f64, usize)> {
        let mut values: Vec<f64> = Vec::new();
        for value in self.column(place).filter(|value| !value.is_nan()) {
            if let Err(at) = values.binary_search_by(|seen| seen.total_cmp(&value)) {
                values.insert(at, value);
            }
            // No grid has this many lines, and each one more costs more to insert.
            (values.len() <= 65_536).then_some(())?;
        }
        let [from, .., to] = values[..] else {
            return Some((*values.first()?, 0.0, 1));
        };
        let least = extent(values.windows(2).map(|pair| pair[1] - pair[0])).0;
        let fits = |steps: &f64| {
            let is_on_line = |value: &f64| {
                let line = (value - from) / (to - from) * steps;
                (line - line.round()).abs() < 0.4
            };
            values.iter().all(is_on_line) && least > 0.4 * (to - from) / steps
        };
        // Whole lines may be left out where nothing was measured.
        let spans = values
            .windows(2)
            .map(|pair| ((pair[1] - pair[0]) / least).round());
        let steps = [(values.len() - 1) as f64, spans.sum()]
            .into_iter()
            .filter(|steps| *steps < 2.0 * values.len() as f64)
            .find(fits)?;
        Some((from, (to - from) / steps, steps as usize + 1))
    }

    /// None unless the first two columns name the points of a grid, each once.
    fn xyz(&self, [x, y, z]: [usize; 3]) -> Option<Raw> {
        let (across, up) = (self.lines(x)?, self.lines(y)?);
        let size = checked_size(across.2 as f64, up.2 as f64).ok()?;
        let is_named = self.lettered('z').is_some();
        let least = if is_named { 0.01 } else { 0.51 } * (size.0 * size.1) as f64;
        (self.rows() as f64 >= least && (is_named || size.0.min(size.1) > 1)).then_some(())?;
        let mut heights = vec![f64::INFINITY; size.0 * size.1];
        let line = |value: f64, (from, step, _): (f64, f64, usize)| {
            ((value - from) / step).round() as usize
        };
        for ((x, y), z) in self.column(x).zip(self.column(y)).zip(self.column(z)) {
            let height = heights.get_mut(line(y, up) * size.0 + line(x, across))?;
            (*height == f64::INFINITY && !(x + y).is_nan()).then(|| *height = z)?;
        }
        let spacing =
            [(across, x), (up, y)].map(|(lines, place)| Spacing::new(lines.1, self.unit_um(place)));
        Some(match size {
            (1, count) => Self::raw(
                "Text, profile",
                (count, 1),
                [spacing[1], Spacing::Unknown],
                heights,
                self.unit_um(z),
            ),
            _ => Self::raw("Text, XYZ", size, spacing, heights, self.unit_um(z)),
        })
    }

    /// Gwyddion heads a matrix with its width, its height and the unit of its values, in any language.
    fn gwyddion_header(&self) -> Option<([f64; 2], Option<f64>)> {
        let value = |line: &str| {
            Some(
                line.trim_matches('"')
                    .strip_prefix('#')?
                    .split_once([':', '：'])?
                    .1
                    .trim_matches([' ', '\t', ',', ';', '"'])
                    .to_string(),
            )
        };
        let values: Vec<String> = self.table.titles().filter_map(value).collect();
        let length = |text: &str| {
            let um =
                parse_quantity(&text.replace(',', "."), Unit::Um, UnitSystem::Metric, None).ok();
            um.filter(|_| text.ends_with(char::is_alphabetic))
        };
        values.windows(3).find_map(|lines| {
            let is_unit = !lines[2].starts_with(|c: char| c.is_ascii_digit());
            is_unit.then_some((
                [length(&lines[0])?, length(&lines[1])?],
                symbol_um(&lines[2]),
            ))
        })
    }

    fn matrix(mut self) -> Result<Raw> {
        let (width, rows) = (self.columns.len(), self.rows());
        if let Some((spans, z_unit_um)) = self.gwyddion_header() {
            let spacing = [(spans[0], width), (spans[1], rows)]
                .map(|(um, count)| Spacing::new(um / count as f64, Some(1.0)));
            return Ok(Self::raw(
                "Text, Gwyddion matrix",
                checked_size(width as f64, rows as f64)?,
                spacing,
                self.values,
                z_unit_um,
            ));
        }
        let step = |places: Vec<f64>| {
            let points: Vec<_> = places.iter().map(|&place| (place, 0.0)).collect();
            let step = (places.last()? - places.first()?) / (places.len() - 1) as f64;
            (step.is_normal() && is_even(&points)).then_some(Spacing::new(step, None))
        };
        // A spreadsheet may have x along the top and y down the side, and an empty corner.
        let edges = step(self.values[1..width].into()).zip(step(self.column(0).skip(1).collect()));
        let Some((across, up)) = edges.filter(|_| self.values[0].is_nan()) else {
            let size = if width == 1 { (rows, 1) } else { (width, rows) };
            let (format, z_unit_um) = if width == 1 {
                ("Text, profile", self.unit_um(0))
            } else {
                ("Text, matrix", None)
            };
            return Ok(Self::raw(
                format,
                checked_size(size.0 as f64, size.1 as f64)?,
                [Spacing::Unknown; 2],
                self.values,
                z_unit_um,
            ));
        };
        let mut places = 0..;
        self.values
            .retain(|_| places.next().is_some_and(|k| k >= width && k % width > 0));
        Ok(Self::raw(
            "Text, matrix with axes",
            checked_size((width - 1) as f64, (rows - 1) as f64)?,
            [across, up],
            self.values,
            None,
        ))
    }
}

pub fn read(text: Cow<str>, options: &ReadOptions) -> Result<Raw> {
    let cells = Cells::read(Table::of(text)?)?;
    require!(cells.rows() > 0, "file", "The file has no rows of numbers.");
    let (width, layout) = (cells.columns.len(), options.layout.as_deref());
    let is_gwyddion = cells.gwyddion_header().is_some();
    if layout == Some("matrix") || width == 1 || (layout.is_none() && is_gwyddion) {
        return cells.matrix();
    }
    let [x, y, z] = ['x', 'y', 'z'].map(|letter| cells.lettered(letter));
    let counts_rows = cells
        .column(0)
        .zip(cells.column(0).skip(1))
        .all(|(a, b)| b - a == 1.0);
    let has_index = width == 3
        && counts_rows
        && x != Some(0)
        && cells.unit_um(0).is_none()
        && cells.unit_um(1).or(x.map(|_| 0.0)).is_some();
    if layout == Some("profile") || (layout.is_none() && (width == 2 || has_index)) {
        let first = usize::from(has_index);
        let is_height = |place: usize| {
            ["z", "h", "raw"]
                .iter()
                .any(|start| cells.name(place).starts_with(start))
        };
        let x = x.unwrap_or(if is_height(first) && !is_height(first + 1) {
            first + 1
        } else {
            first
        });
        return cells.profile(
            x,
            z.unwrap_or(if x == first { first + 1 } else { first }),
            options.resample,
        );
    }
    let named = x.zip(y).zip(z).map(|((x, y), z)| [x, y, z]);
    if width > 3 && named.is_none() && layout.is_none() {
        return cells.matrix();
    }
    let raw = (width >= 3)
        .then(|| cells.xyz(named.unwrap_or([0, 1, 2])))
        .flatten();
    raw.ok_or_else(|| match named.is_some() || layout.is_some() {
        true => fault("The x and y of this table do not lie on an even grid, each point once. Export it on a grid."),
        false => Error::new("layout", "These three columns are not x, y and z on a grid. Say whether they are a matrix or a profile."),
    })
}

/// A profile as two columns, and a map as a matrix with Gwyddion's header.
pub fn write(map: &HeightMap) -> String {
    let (mut text, tidy) = (String::with_capacity(11 * map.z_um.len()), |value: f64| {
        round_to(value, 9)
    });
    // Writing to a string cannot fail.
    if map.ny == 1 && map.nx > 1 {
        text += "x (um),z (um)\n";
        for (i, z) in map.z_um.iter().enumerate() {
            let _ = writeln!(text, "{},{}", round_to(i as f64 * map.dx_um, 12), tidy(*z));
        }
        return text;
    }
    let [width, height] =
        [map.nx as f64 * map.dx_um, map.ny as f64 * map.dy_um].map(|um| round_to(um, 12));
    let _ = writeln!(
        text,
        "# Channel: Height\n# Width: {width} um\n# Height: {height} um\n# Value units: um"
    );
    for (k, z) in map.z_um.iter().enumerate() {
        let _ = write!(
            text,
            "{}{}",
            tidy(*z),
            if (k + 1) % map.nx == 0 { '\n' } else { ',' }
        );
    }
    text
}
