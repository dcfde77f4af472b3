//! What each column of a table is: from its name where it has one, and else from its numbers.

use super::super::options::ColumnRole::{self, Skip, Valid, X, Y, Z};
use super::super::options::ReadOptions;
use super::cells::Cells;
use super::{matrix, profile, xyz};
use crate::error::{Problem, Result, require};
use crate::formats::table_layout::WIDEST_RECORD;
use crate::geometry::extent;

fn by_name(name: &str) -> Option<ColumnRole> {
    let name = name.to_lowercase();
    let words = || {
        name.split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
    };
    let has = |wanted: &[&str]| words().any(|word| wanted.contains(&word));
    let starts = |starts: &[&str]| {
        words()
            .next()
            .is_some_and(|word| starts.iter().any(|start| word.starts_with(start)))
    };
    [
        (has(&["valid", "ok"]), Valid),
        (
            starts(&[
                "intens", "quality", "normal", "colo", "red", "green", "blue", "time",
            ]),
            Skip,
        ),
        (has(&["z"]), Z),
        (has(&["y"]), Y),
        (
            has(&["x"]) || starts(&["length", "dist", "pos", "lateral"]),
            X,
        ),
        (
            has(&["h"]) || starts(&["height", "höhe", "primary", "raw"]),
            Z,
        ),
    ]
    .into_iter()
    .find_map(|(holds, role)| holds.then_some(role))
}

fn ask(message: &str) -> Problem {
    Problem::new("layout", message)
}

/// Returns the role of each column, from the options, the names or the numbers. Where two readings
/// are possible, the error asks for the layout. It may add notes to `cells`.
pub fn work_out(cells: &mut Cells, options: &ReadOptions) -> Result<Vec<ColumnRole>> {
    let (width, layout) = (cells.width(), options.layout.as_deref());
    if !options.columns.is_empty() {
        let rest = if layout == Some("matrix") { Z } else { Skip };
        return Ok((0..width)
            .map(|place| options.columns.get(place).copied().unwrap_or(rest))
            .collect());
    }
    let named: Vec<_> = (0..width).map(|place| by_name(cells.name(place))).collect();
    // With its heights missing, a profile's distances would pass for a list of heights.
    let is_bare = cells.table.header.len() == 1 && cells.units_um[0].is_none();
    require!(
        named != [Some(X)] || is_bare,
        "columns",
        "The only column of numbers is {}, which holds distances. The file has no heights.",
        cells.title(0)
    );
    let is_xyz = [X, Y, Z].iter().all(|&role| named.contains(&Some(role)));
    let is_matrix = cells.stated.is_picture || (width > WIDEST_RECORD && !is_xyz);
    if width == 1 || layout.map_or(is_matrix, |layout| layout == "matrix") {
        return Ok(of_a_matrix(cells));
    }
    let mut roles: Vec<_> = named
        .iter()
        .map(|&role| if role == Some(Valid) { Valid } else { Skip })
        .collect();
    let is_free = |&place: &usize| !matches!(named[place], Some(Valid | Skip)) || width == 2;
    let mut free: Vec<usize> = (0..width).filter(is_free).collect();
    if free.len() > 2
        && named[free[0]].is_none()
        && cells.units_um[free[0]].is_none()
        && is_row_number(cells, &free)
    {
        free.remove(0);
    }
    let first = |role: ColumnRole| {
        free.iter()
            .copied()
            .find(|&place| named[place] == Some(role))
    };
    let places = match (first(X), first(Y), first(Z), &free[..]) {
        _ if layout == Some("profile") => None,
        (Some(x), Some(y), Some(z), _) => Some([x, y, z]),
        (.., &[x, y, z, ..]) if layout == Some("xyz") || xyz::is_grid(cells, x, y) => {
            Some([x, y, z])
        }
        _ if layout == Some("xyz") => {
            return Err(ask(
                "x, y and z need three columns of numbers. Say what else the table is.",
            ));
        }
        _ => None,
    };
    if let Some([x, y, z]) = places {
        (roles[x], roles[y], roles[z]) = (X, Y, Z);
        if free.len() > 3 && named[z].is_none() {
            cells.notes.push(format!(
                "The heights are taken from {}, after x and y.",
                cells.title(z)
            ));
        }
    } else if let Some((x, z)) = of_a_profile(cells, &free, &named, layout.is_some())? {
        (roles[x], roles[z]) = (X, Z);
    } else if width <= 3 {
        return Err(ask(
            "These columns are not x, y and z on a grid. Say whether they are a matrix or a profile.",
        ));
    } else if options.dx_um.is_none()
        && (!cells.table.header.is_empty() || cells.rows() > 8 * width)
    {
        // A list of points would need no spacing, so a table with a given spacing is a matrix.
        return Err(ask(
            "This could be a narrow matrix, or a list of points that are not on a grid. Say which, or choose what each column is.",
        ));
    } else {
        return Ok(of_a_matrix(cells));
    }
    if let Some(&last) = free
        .last()
        .filter(|&&last| roles[last] == Skip && is_flag(cells, last))
    {
        roles[last] = Valid;
        cells.notes.push(format!(
            "A zero in {} is taken to mark a point that was not measured.",
            cells.title(last)
        ));
    }
    Ok(roles)
}

fn of_a_matrix(cells: &Cells) -> Vec<ColumnRole> {
    let mut roles = vec![Z; cells.width()];
    if matrix::has_side_labels(cells) {
        roles[0] = Y;
    }
    roles
}

/// Returns whether the first free column counts the rows, while a later one holds a distance.
fn is_row_number(cells: &Cells, free: &[usize]) -> bool {
    let counts = cells
        .column(free[0])
        .zip(cells.column(free[0]).skip(1))
        .all(|(a, b)| b - a == 1.0);
    let has_distance = || {
        free[1..]
            .iter()
            .any(|&place| by_name(cells.name(place)) == Some(X))
            || profile::is_distance(cells, free[1])
    };
    counts && (has_distance() || (free.len() > 3 && xyz::is_grid(cells, free[1], free[2])))
}

/// Returns whether a column holds mostly ones, some zeros and nothing else.
fn is_flag(cells: &Cells, place: usize) -> bool {
    let ones = cells.column(place).filter(|&value| value == 1.0).count();
    let zeros = cells.column(place).filter(|&value| value == 0.0).count();
    ones + zeros == cells.rows() && (1..ones).contains(&zeros)
}

/// Returns the columns of distance and of height, if the table is a profile. `is_sure` is true if
/// the user said that it is one.
fn of_a_profile(
    cells: &mut Cells,
    free: &[usize],
    named: &[Option<ColumnRole>],
    is_sure: bool,
) -> Result<Option<(usize, usize)>> {
    let is = |role: ColumnRole| move |&&place: &&usize| named[place] == Some(role);
    if let [first, second] = *free {
        let is_swapped = named[second] == Some(X) || named[first] == Some(Z);
        return Ok(Some(if is_swapped && named[first] != named[second] {
            (second, first)
        } else {
            (first, second)
        }));
    }
    let varies = |&&place: &&usize| {
        let (least, most) = extent(cells.column(place));
        least < most
    };
    let unnamed = free.iter().find(varies).filter(|&&place| {
        is_sure || (cells.rows() > free.len() && profile::is_distance(cells, place))
    });
    let Some(&x) = free.iter().filter(varies).find(is(X)).or(unnamed) else {
        return Ok(None);
    };
    let is_curve = |&&place: &&usize| {
        named[place] != Some(X)
            && !cells.column(place).eq(cells.column(x))
            && !is_flag(cells, place)
    };
    let curves: Vec<&usize> = free
        .iter()
        .filter(varies)
        .filter(|&&place| place != x)
        .filter(is_curve)
        .collect();
    let Some(&z) = curves
        .iter()
        .copied()
        .find(is(Z))
        .or(curves.first().copied())
    else {
        return Ok(None);
    };
    if curves.len() > 1 {
        if !is_sure && named[x].is_none() {
            return Err(ask(
                "The first column could be the distance along several profiles, or the labels of a matrix. Say which.",
            ));
        }
        let note = format!(
            "The table has {} curves, and {} is the one read. To read another, change the columns under “Surface file”.",
            curves.len(),
            cells.title(z)
        );
        cells.notes.push(note);
    }
    Ok(Some((x, z)))
}
