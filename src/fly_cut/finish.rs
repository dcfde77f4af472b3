//! The roughness of the endless fly-cut surface.

use super::cell::Cell;
use super::lattice_search::LatticeSearch;
use super::marks::Marks;
use super::setup::Setup;
use crate::geometry::polygon::Polygon;
use nalgebra::Vector2;

use crate::geometry::extent;
use crate::geometry::memory::Memory;
use crate::geometry::solve::peak_within;
use crate::surface::{Areal, Method};

/// The closed form runs only where a torus stands less than this share above its paraboloid.
const PARABOLOID_ERROR: f64 = 4e-4;
/// A pattern that takes more passes to repeat is taken never to repeat.
const LONGEST_PERIOD: u32 = 1000;

/// How many marks stand for a surface that is no lattice, with paraboloids and with true tori.
const SAMPLED_MARKS: (usize, usize) = (96, 16);

/// So many finishes are remembered, which is more than a curve and the searches need together.
const REMEMBERED: usize = 200;

/// Whether the marks are so close to paraboloids that their finish has a closed form.
pub fn is_near_paraboloids(marks: &Marks) -> bool {
    let setup = &marks.setup;
    // The ceiling of an irregular pattern is a loose one, and its true tori are slow.
    let allowed = PARABOLOID_ERROR * if setup.pattern.is_lattice() { 1.0 } else { 5.0 };
    marks.torus.is_round
        && marks.notches.is_empty()
        && marks.ceiling * (0.5 / setup.nose + 1.0 / setup.swing) < allowed
}

/// Whether the finish has a closed form.
pub fn is_quick(setup: &Setup) -> bool {
    is_near_paraboloids(&Marks::new(setup))
}

fn seen_from(setup: &Setup, place: f64) -> Setup {
    Setup {
        pattern: setup.pattern.seen_from(place),
        ..setup.clone()
    }
}

fn places(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| k as f64 / count as f64)
}

/// Where a zig-zag's highest cusp is, as a place for [`seen_from`].
fn worst_place(marks: &Marks, cells: &[Polygon]) -> Option<f64> {
    marks.setup.pattern.turnaround?;
    let tops = places(cells.len()).zip(cells.iter().map(Polygon::paraboloid_top));
    let (place, gap) = (
        tops.max_by(|a, b| a.1.total_cmp(&b.1))?.0,
        1.0 / cells.len() as f64,
    );
    let top = |place: f64| cell_of(&seen_from(&marks.setup, place), marks.ceiling).paraboloid_top();
    Some(peak_within(20, place - gap, place + gap, top).0)
}

fn irregular_cells(marks: &Marks) -> Vec<Polygon> {
    let cell = |place: f64| cell_of(&seen_from(&marks.setup, place), marks.ceiling);
    places(SAMPLED_MARKS.0).map(cell).collect()
}

fn with_paraboloids(marks: &Marks) -> Areal {
    let setup = &marks.setup;
    let cells = match setup.pattern.is_lattice() {
        true => vec![LatticeSearch::new(setup).lattice.cell()],
        false => irregular_cells(marks),
    };
    let worst =
        worst_place(marks, &cells).map(|place| cell_of(&seen_from(setup, place), marks.ceiling));
    let top = extent(cells.iter().chain(&worst).map(Polygon::paraboloid_top)).1;
    let area =
        cells.len() as f64 * setup.feed * setup.step / (2.0 * (setup.swing * setup.nose).sqrt());
    let below = |height: f64| cells.iter().map(|cell| cell.paraboloid_below(height)).sum();
    Areal::integrate(below, area, (0.0, top), setup.depth, Method::ClosedForm)
}

/// Works out Sa, Sq and Sz of the endless surface. In a lattice every mark owns the same cell, so
/// one cell stands for them all.
///
/// Slow results are remembered, since the searches, the curve and each move of a slider ask for the
/// same ones.
pub fn areal(marks: &Marks, memory: &Memory) -> Areal {
    if is_near_paraboloids(marks) && marks.setup.pattern.is_lattice() {
        return with_paraboloids(marks);
    }
    memory.recall(REMEMBERED, seen_from(&marks.setup, 0.0), |_| {
        integrated(marks)
    })
}

fn integrated(marks: &Marks) -> Areal {
    if is_near_paraboloids(marks) {
        return with_paraboloids(marks);
    }
    let setup = &marks.setup;
    let (count, worst) = match setup.pattern.is_lattice() {
        true => (1, None),
        false if !marks.torus.is_round => (SAMPLED_MARKS.1, None),
        false => (SAMPLED_MARKS.1, worst_place(marks, &irregular_cells(marks))),
    };
    let sampled = places(count)
        .chain(worst)
        .map(|place| Marks::new(&seen_from(setup, place)).thinned());
    let sampled: Vec<Marks> = sampled.collect();
    let cells: Vec<Cell> = sampled.iter().map(Cell::new).collect();
    let range = extent(
        cells
            .iter()
            .flat_map(|cell| <[f64; 2]>::from(cell.height_range())),
    );
    let below = |height: f64| cells[..count].iter().map(|cell| cell.below(height)).sum();
    Areal::integrate(
        below,
        count as f64 * sampled[0].area(),
        range,
        setup.depth,
        Method::Envelope,
    )
}

/// Estimates the finish quickly, to guide searches. It takes marks as paraboloids and leaves
/// notches out. An edge that is not round has no such short cut, and gets its exact finish.
pub fn estimate(setup: &Setup, memory: &Memory) -> Areal {
    if !setup.is_round() {
        return areal_of(setup, memory);
    }
    let marks = Marks::new(&Setup {
        notches: Default::default(),
        ..setup.clone()
    });
    if is_near_paraboloids(&marks) {
        areal(&marks, memory)
    } else {
        with_paraboloids(&marks)
    }
}

/// The finish of a zig-zag in a field of so many passes, for each angle at which the spindle may
/// start.
///
/// Seen from the next pass, the pattern is a mirror image whose turnaround has moved on by twice
/// the shift. At a shift of 0, ¼, ½ or ¾ it comes straight back, so the finish stays wherever the
/// starting angle put it. At other shifts a wide field holds every offset, and all starts are
/// alike.
pub fn by_starting_angle(setup: &Setup, passes: f64) -> Vec<Areal> {
    const OFFSETS: usize = 48;
    if !setup.is_round() {
        // Each offset is taken to last over the whole field, which is the widest that the range can
        // be.
        let held = |place: f64| {
            let marks = Marks::new(&seen_from(setup, place)).thinned();
            let cell = Cell::new(&marks);
            Areal::integrate(
                |height| cell.below(height),
                marks.area(),
                cell.height_range(),
                setup.depth,
                Method::Envelope,
            )
        };
        return places(4).map(held).collect();
    }
    let sound = Setup {
        notches: Default::default(),
        ..setup.clone()
    };
    let ceiling = Marks::new(&sound).ceiling;
    let cells: Vec<Polygon> = places(OFFSETS)
        .map(|place| cell_of(&seen_from(&sound, place), ceiling))
        .collect();
    let (passes, mut counts) = (passes.round().clamp(2.0, 1000.0), [0.0; OFFSETS]);
    for pass in 0..passes as usize {
        counts[((2.0 * setup.shift * pass as f64).rem_euclid(1.0) * OFFSETS as f64).round()
            as usize
            % OFFSETS] += 1.0;
    }
    let area = passes * setup.feed * setup.step / (2.0 * (setup.swing * setup.nose).sqrt());
    let from = |start: usize| {
        let in_view = || {
            (0..OFFSETS)
                .filter(|&k| counts[k] > 0.0)
                .map(|k| (counts[k], &cells[(start + k) % OFFSETS]))
        };
        let top = extent(in_view().map(|(_, cell)| cell.paraboloid_top())).1;
        let below = |height: f64| {
            in_view()
                .map(|(count, cell)| cell.paraboloid_below(height).times(count))
                .sum()
        };
        Areal::integrate(below, area, (0.0, top), setup.depth, Method::ClosedForm)
    };
    // The more offsets a field holds, the less its start matters.
    let stride = if counts.iter().filter(|&&count| count > 0.0).count() > 12 {
        6
    } else {
        2
    };
    (0..OFFSETS).step_by(stride).map(from).collect()
}

/// Whether a line across the feed meets the whole pattern within `length`.
pub fn repeats_within(setup: &Setup, length: f64) -> bool {
    setup.pattern.is_lattice()
        && period(setup.shift).is_some_and(|passes| f64::from(passes) * setup.step <= length)
}

/// Works out the same finish as [`areal`], for a cut whose marks have not been laid out yet.
pub fn areal_of(setup: &Setup, memory: &Memory) -> Areal {
    areal(&Marks::new(setup), memory)
}

/// Returns the number of passes after which the marks line up again, or `None` if they do not
/// within [`LONGEST_PERIOD`] passes.
pub fn period(shift: f64) -> Option<u32> {
    (1..=LONGEST_PERIOD).find(|&passes| {
        let slip = f64::from(passes) * shift;
        (slip - slip.round()).abs() < 1e-9
    })
}

/// The cell of the mark at the origin, with marks as paraboloids and each axis scaled by
/// `1/√(2·radius)`. Beyond `ceiling` its outline is not to be trusted.
fn cell_of(setup: &Setup, ceiling: f64) -> Polygon {
    let (along, across) = setup.radii();
    let scale = Vector2::new(along, across).map(|radius| (2.0 * radius).sqrt());
    let mut cell = Polygon::rectangle(0.5 * setup.feed / scale.x, 1.01 * ceiling.sqrt());
    for away in 1.. {
        let y = f64::from(away) * setup.step / scale.y;
        if 0.25 * y * y >= cell.paraboloid_top().min(ceiling) {
            break;
        }
        for side in [-1, 1] {
            let nearest = -setup.past_nearest_mark(i64::from(side * away), 0.0);
            for x in [nearest, nearest - setup.feed.copysign(nearest)] {
                cell.keep_nearer_than(Vector2::new(x / scale.x, f64::from(side) * y));
            }
        }
    }
    cell
}
