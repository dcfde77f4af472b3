//! A table whose cells are the heights, perhaps with labels along its top and down its side.

use super::super::options::ReadOptions;
use super::super::raw::{Raw, Spacing, checked_size};
use super::cells::Cells;
use super::ramp::{ramp, rises_evenly};
use crate::error::{Result, require};
use crate::geometry::extent;

/// The fewest labels that are recognised by their even steps. Shorter lines rise evenly by chance
/// too often, so they count as labels only with a corner cell that is no number.
const FEWEST_LABELS: usize = 6;

/// Returns whether the first of three lines holds labels. The heights of a tilted surface rise
/// evenly too. But then the next two lines also do, and lie as close to the first as to each other.
fn is_labels([first, second, third]: [Vec<f64>; 3]) -> bool {
    let apart = |a: &[f64], b: &[f64]| extent(a.iter().zip(b).map(|(a, b)| (a - b).abs())).1;
    first.len() >= FEWEST_LABELS && rises_evenly(&first) && {
        let (step, off) = ramp(&first);
        let least = 1e-6 * step.abs();
        let is_rougher =
            ramp(&second).1 > 10.0 * off + least && apart(&first, &second) > step.abs();
        is_rougher || apart(&first, &second) > 5.0 * apart(&second, &third).max(0.0) + least
    }
}

/// Returns whether the first column labels the rows, and so holds no heights.
pub fn has_side_labels(cells: &Cells) -> bool {
    let is_long = || {
        cells.width() >= 3
            && is_labels([0, 1, 2].map(|place| cells.column(place).skip(1).collect()))
    };
    cells.stated.spans.is_none() && (cells.has_axes() || is_long())
}

/// Returns the spacing that labels give. Labels that only count from 0 or 1 give none.
fn spacing_of(labels: &[f64]) -> Spacing {
    match labels.len() > 1
        && rises_evenly(labels)
        && !(ramp(labels) == (1.0, 0.0) && (labels[0] == 0.0 || labels[0] == 1.0))
    {
        true => Spacing::new(ramp(labels).0, None),
        false => Spacing::Unknown,
    }
}

/// Makes a map from a matrix. `heights` holds the places of its columns of heights, and `side` the
/// place of the column that labels its rows.
pub fn read(
    mut cells: Cells,
    heights: &[usize],
    side: Option<usize>,
    options: &ReadOptions,
) -> Result<Raw> {
    let width = cells.width();
    let row = |j: usize| {
        heights
            .iter()
            .map(|place| cells.values[j * width + place])
            .collect::<Vec<_>>()
    };
    let is_long =
        cells.rows() >= 3 && cells.stated.spans.is_none() && is_labels([0, 1, 2].map(row));
    let has_top = is_long || (side == Some(0) && cells.has_axes());
    let labels = [
        has_top.then(|| row(0)),
        side.map(|side| cells.column(side).skip(has_top.into()).collect()),
    ];

    let mut empty = std::mem::take(&mut cells.empty_rows);
    empty.retain(|&(before, _)| before > usize::from(has_top));
    // An empty line after every row is only spacing. Empty lines are also ignored where labels give
    // the rows' places.
    if empty.len() + 1 + usize::from(has_top) == cells.rows()
        && empty.windows(2).all(|pair| pair[0].0 < pair[1].0)
        || side.is_some()
    {
        empty.clear();
    }
    if let Some((_, line)) = empty.first() {
        require!(
            options.layout.is_some() || cells.stated.is_picture,
            "layout",
            "Line {line} is a row of empty cells. If such rows were not measured, say that this is a matrix, and they keep their place. If they are only spacing, delete them."
        );
    }
    let size = checked_size(
        heights.len() as f64,
        (cells.rows() + empty.len() - usize::from(has_top)) as f64,
    )?;
    let mut is_height = vec![false; width];
    heights.iter().for_each(|&place| is_height[place] = true);
    let (mut values, mut places) = (std::mem::take(&mut cells.values), 0..);
    values.retain(|_| {
        places
            .next()
            .is_some_and(|k| is_height[k % width] && !(has_top && k < width))
    });
    // The rows are moved down starting with the last, so that each moves only once.
    let mut end = values.len();
    values.resize(size.0 * size.1, f64::NAN);
    for (earlier, &(before, _)) in empty.iter().enumerate().rev() {
        let start = (before - usize::from(has_top)) * size.0;
        values.copy_within(start..end, start + (earlier + 1) * size.0);
        values[start + earlier * size.0..][..size.0].fill(f64::NAN);
        end = start;
    }

    let stated = &cells.stated;
    let spacing = [0, 1].map(|axis| {
        let whole = stated
            .spans
            .map(|spans| spans[axis] / [size.0, size.1][axis] as f64);
        let labelled = labels[axis].as_deref().map_or(Spacing::Unknown, spacing_of);
        whole
            .or(stated.spacing[axis])
            .map_or(labelled, |um| Spacing::new(um, Some(1.0)))
    });
    let format = match (stated.spans, has_top || side.is_some()) {
        (Some(_), _) => "Text, Gwyddion matrix",
        (_, true) => "Text, matrix with axes",
        _ => "Text, matrix",
    };
    // A mirror along x leaves the same lay as one along y.
    let [x_falls, y_falls] = labels
        .map(|labels| labels.is_some_and(|labels| rises_evenly(&labels) && ramp(&labels).0 < 0.0));
    let raw = Raw {
        format,
        top_row_first: (stated.is_picture || y_falls) != x_falls,
        ..Raw::new(
            size,
            spacing,
            values,
            cells.units_um[heights[0]].filter(|_| {
                heights
                    .iter()
                    .all(|&place| cells.units_um[place] == cells.units_um[heights[0]])
            }),
        )
    };
    Ok(raw
        .noting(
            is_long,
            "The first row rises evenly, and is taken for labels and not for heights.",
        )
        .noting(
            !empty.is_empty(),
            format!(
                "{} empty rows keep their place, as lines that were not measured.",
                empty.len()
            ),
        ))
}
