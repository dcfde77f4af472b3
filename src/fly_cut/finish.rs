//! The roughness of the endless fly-cut surface.

use super::cell::Cell;
use super::marks::Marks;
use super::setup::Setup;
use super::surface::Surface;
use crate::geometry::evenly;
use crate::surface::{Areal, Finish, Method, Profile};

/// The closed form runs only where a torus stands less than this share above its paraboloid.
const PARABOLOID_ERROR: f64 = 4e-4;
/// A pattern that takes more passes to repeat is taken never to repeat.
const LONGEST_PERIOD: u32 = 1000;

/// Every mark owns the same cell, so one cell stands for the whole surface.
pub fn areal(marks: &Marks) -> Areal {
    let setup = &marks.setup;
    let depth = setup.depth;
    let excess = marks.ceiling * (0.5 / setup.nose + 1.0 / setup.swing);
    if let Some(search) = marks.search.as_ref().filter(|_| excess < PARABOLOID_ERROR) {
        let cell = search.lattice.cell();
        let area = marks.area() / (2.0 * (setup.swing * setup.nose).sqrt());
        let below = |height: f64| cell.paraboloid_below(height);
        let range = (0.0, cell.paraboloid_top());
        return Areal::integrate(below, area, range, depth, Method::ClosedForm);
    }
    let marks = marks.thinned();
    let cell = Cell::new(&marks);
    let below = |height: f64| cell.below(height);
    Areal::integrate(
        below,
        marks.area(),
        cell.height_range(),
        depth,
        Method::Envelope,
    )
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
    let across = match period(setup.shift) {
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
