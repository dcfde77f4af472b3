//! The roughness of the endless fly-cut surface.

use super::cell::Cell;
use super::lattice_search::LatticeSearch;
use super::marks::Marks;
use super::pattern;
use super::setup::Setup;
use super::surface::Surface;
use crate::geometry::polygon::Polygon;
use crate::geometry::solve::peak;
use crate::geometry::{evenly, extent};
use crate::surface::{Areal, Finish, Method, Profile};

/// The closed form runs only where a torus stands less than this share above its paraboloid.
const PARABOLOID_ERROR: f64 = 4e-4;
/// A pattern that takes more passes to repeat is taken never to repeat.
const LONGEST_PERIOD: u32 = 1000;

/// How many marks stand for a surface that is no lattice, with paraboloids and with true tori.
const SAMPLED_MARKS: (usize, usize) = (96, 16);

fn is_near_paraboloids(marks: &Marks) -> bool {
    let setup = &marks.setup;
    // The ceiling of an irregular pattern is a loose one, and its true tori are slow.
    let allowed = PARABOLOID_ERROR * if setup.pattern.is_lattice() { 1.0 } else { 5.0 };
    marks.notches.is_empty() && marks.ceiling * (0.5 / setup.nose + 1.0 / setup.swing) < allowed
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
    let top =
        |place: f64| pattern::cell(&seen_from(&marks.setup, place), marks.ceiling).paraboloid_top();
    Some(peak(place - gap, place + gap, top).0)
}

fn irregular_cells(marks: &Marks) -> Vec<Polygon> {
    let cell = |place: f64| pattern::cell(&seen_from(&marks.setup, place), marks.ceiling);
    places(SAMPLED_MARKS.0).map(cell).collect()
}

fn with_paraboloids(marks: &Marks) -> Areal {
    let setup = &marks.setup;
    let cells = match setup.pattern.is_lattice() {
        true => vec![LatticeSearch::new(setup).lattice.cell()],
        false => irregular_cells(marks),
    };
    let worst = worst_place(marks, &cells)
        .map(|place| pattern::cell(&seen_from(setup, place), marks.ceiling));
    let top = extent(cells.iter().chain(&worst).map(Polygon::paraboloid_top)).1;
    let area =
        cells.len() as f64 * setup.feed * setup.step / (2.0 * (setup.swing * setup.nose).sqrt());
    let below = |height: f64| cells.iter().map(|cell| cell.paraboloid_below(height)).sum();
    Areal::integrate(below, area, (0.0, top), setup.depth, Method::ClosedForm)
}

/// In a lattice every mark owns the same cell, so one cell stands for the whole surface.
pub fn areal(marks: &Marks) -> Areal {
    if is_near_paraboloids(marks) {
        return with_paraboloids(marks);
    }
    let setup = &marks.setup;
    let (count, worst) = match setup.pattern.is_lattice() {
        true => (1, None),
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

/// With paraboloids and a sound edge, whatever the error. It guides searches.
pub fn estimate(setup: &Setup) -> Areal {
    with_paraboloids(&Marks::new(&Setup {
        notches: Default::default(),
        ..setup.clone()
    }))
}

pub fn areal_of(setup: &Setup) -> Areal {
    areal(&Marks::new(setup))
}

pub fn finish(surface: &Surface) -> Finish {
    let (setup, areal) = (&surface.marks.setup, surface.areal);
    // Ridges lie across the edge's direction, so only one of the two lines meets them.
    let corners = surface.marks.notch_places(0.5 * setup.edge_pitch(), 0);
    let (along_corners, across_corners) = setup.turned((Vec::new(), corners));
    let seeds = evenly(-0.5 * setup.feed, 0.5 * setup.feed, 64)
        .chain(along_corners)
        .collect();
    let along = Profile::trace(surface, seeds, |x| (x, 0.0));
    let across = match period(setup.shift).filter(|_| setup.pattern.is_lattice()) {
        Some(passes) => {
            let (half, passes) = (0.5 * setup.step, passes as usize);
            let mut offsets: Vec<f64> = evenly(-half, half, 2 * (64 / passes).max(1)).collect();
            offsets.extend(across_corners);
            let in_pass = |pass: usize| offsets.iter().map(move |y| y + pass as f64 * setup.step);
            let seeds = (0..passes).flat_map(in_pass).collect();
            Profile::trace(surface, seeds, |y| (0.0, y))
        }
        // A line that never repeats meets every part of the cell equally often.
        None => Profile {
            ra_nm: areal.sa_nm,
            rt_nm: areal.sz_nm,
        },
    };
    Finish::new(areal, along, across)
}

/// After how many passes the marks line up again.
fn period(shift: f64) -> Option<u32> {
    (1..=LONGEST_PERIOD).find(|&passes| {
        let slip = f64::from(passes) * shift;
        (slip - slip.round()).abs() < 1e-9
    })
}
