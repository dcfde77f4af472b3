//! Finds which revolution cuts deepest at a point. Lengths are in µm. A level stands for a height,
//! as `torus.rs` explains.

use super::Strategy;
use super::lattice_search::LatticeSearch;
use super::setup::Setup;
use crate::edge::Outline;
use crate::edge::notch::{self, Chipped, Notch};
use crate::fly_cut::torus::{DeepestCut, Torus};
use crate::geometry::{larger, outwards_from};
use nalgebra::Vector2;

/// All the marks of a cut, laid out so that the deepest one at any point can be found.
#[derive(Debug, Clone)]
pub struct Marks {
    /// The geometry of the cut that leaves the marks.
    pub setup: Setup,
    /// The shape of one mark, without notches.
    pub torus: Torus,
    /// No cut point of the surface is above this level.
    pub ceiling: f64,
    /// The notches that lie low enough on the edge to touch the surface.
    pub notches: Vec<Notch>,
    /// The quick search for the deepest mark. It is there only if the edge is round, no notch
    /// touches the surface, and the shift is steady.
    pub search: Option<LatticeSearch>,
}

impl Marks {
    /// Lays out the marks of a cut, and finds a level that the cut surface cannot rise above.
    pub fn new(setup: &Setup) -> Self {
        let torus = setup.torus();
        if !torus.is_round {
            // Some revolution is within half a pitch along the swing, and under a cusp along the
            // edge.
            let (along_swing, along_edge) = setup.swap_if_vertical((setup.feed, setup.step));
            let cusp = torus.edge.cusp(along_edge).1.min(setup.depth);
            let ceiling = torus.swing_level(0.5 * along_swing) + torus.level(cusp);
            let ceiling = (ceiling * 1.000_001).min(torus.uncut_level());
            return Self {
                setup: setup.clone(),
                torus,
                ceiling,
                search: None,
                notches: Vec::new(),
            };
        }
        let search = LatticeSearch::new(setup);
        // Every point has a mark within this paraboloid height, and so within `far` in v.
        let (along, across) = setup.radii();
        let cusp = match setup.pattern.is_lattice() {
            true => search.lattice.cell().paraboloid_top(),
            false => (setup.feed.powi(2) / along + setup.step.powi(2) / across) / 8.0,
        };
        let far = (2.0 * setup.nose * cusp).sqrt();
        // The same holds about any other point of the edge, such as one clear of the notches.
        let ceiling_about = |v: f64| {
            let notches = setup.notches.iter().filter(|notch| notch.overlaps(v, far));
            let tallest = notches.fold(0.0, |tallest, notch| notch.height.max(tallest));
            torus.edge_level(v.abs() + far) + tallest
        };
        let beside = |notch: &Notch| {
            [-1.0, 1.0].map(|side| notch.centre + side * 1.000_001 * (notch.half_base + far))
        };
        let places = setup.notches.iter().flat_map(beside).chain([0.0]);
        let ceiling = places.map(ceiling_about).fold(f64::INFINITY, f64::min);
        let ceiling = (ceiling * 1.000_001).min(torus.uncut_level());
        let mut notches = setup.notches.to_vec();
        notches.retain(|notch| notch.overlaps(0.0, torus.reach(ceiling).1));
        Self {
            setup: setup.clone(),
            torus,
            ceiling,
            search: (notches.is_empty() && setup.pattern.is_lattice()).then_some(search),
            notches,
        }
    }

    /// Returns the area of the surface that each mark owns, in µm².
    pub fn area(&self) -> f64 {
        (self.search.as_ref()).map_or(self.setup.feed * self.setup.step, LatticeSearch::area)
    }

    /// Where marks lie so close that rounding blurs which is lower, keeps only every few.
    /// That raises the surface by under 10⁻⁵ of its height.
    pub fn thinned(&self) -> Self {
        let slack = 1e-5 * self.ceiling;
        let mut thinned = self.clone();
        thinned.ceiling = (self.ceiling * 1.000_1).min(self.torus.uncut_level());
        match &mut thinned.search {
            Some(search) => search.thin(slack),
            None if self.setup.strategy == Strategy::Horizontal => {
                thinned.setup.feed = self.setup.feed.max(self.torus.reach(slack).0);
            }
            None => {}
        }
        thinned
    }

    /// How far from its lowest point a mark can shape the surface, in x and in y.
    pub fn reach(&self) -> (f64, f64) {
        self.setup.swap_if_vertical(self.torus.reach(self.ceiling))
    }

    /// About how many revolutions a search has to try at each point.
    pub fn tries(&self) -> f64 {
        let (x, y) = self.reach();
        let passes = 1.0 + 2.0 * y / self.setup.step;
        match self.setup.strategy {
            _ if self.search.is_some() => 3.0,
            Strategy::Horizontal => passes,
            Strategy::Vertical if self.notches.is_empty() => passes,
            Strategy::Vertical => passes * (1.0 + 2.0 * x / self.setup.feed),
        }
    }

    /// Every `v` within `reach` at which a notch of this mark, or of a neighbour, turns a corner,
    /// and `between` more from each corner to the next.
    pub fn notch_places(&self, reach: f64, between: usize) -> Vec<f64> {
        let setup = &self.setup;
        let passes = match setup.strategy {
            Strategy::Horizontal => 0,
            Strategy::Vertical => (2.0 * self.reach().1 / setup.step) as i64,
        };
        let pitch = setup.edge_pitch();
        let mut corners = Vec::new();
        for corner in self.notches.iter().flat_map(|notch| notch.places(between)) {
            for pass in -passes..=passes {
                let place = corner - setup.past_nearest_mark(pass, 0.0);
                let repeats = ((-reach - place) / pitch).ceil() as i64
                    ..=((reach - place) / pitch).floor() as i64;
                corners.extend(repeats.map(|repeat| place + repeat as f64 * pitch));
            }
        }
        corners
    }

    /// Returns the level of the edge at `v` from its tip, with its notches counted.
    pub fn edge_level(&self, v: f64) -> f64 {
        let sound = self.torus.edge_level(v);
        if !self.torus.is_round {
            // Where two flats lie level with each other, a trace of curvature gives each its own
            // half.
            let flat = larger(self.torus.edge.corners()[2], self.setup.edge_pitch());
            return sound + 1e-8 * self.ceiling * (v / flat).powi(2);
        }
        if sound >= self.ceiling || notch::depth(&self.notches, v) == 0.0 {
            return sound;
        }
        let chipped = Chipped {
            edge: self.torus.edge,
            notches: &self.notches,
        };
        self.torus.level(chipped.height(v).min(self.setup.swing))
    }

    /// The level that one revolution leaves at `offset` from its lowest point.
    pub fn level(&self, offset: Vector2<f64>) -> f64 {
        self.torus.swing_level(offset.x) + self.edge_level(offset.y)
    }

    /// The least level that `pass` leaves along its centre line at `x`, and how far `x` lies past
    /// the mark that leaves it.
    pub fn along_pass(&self, pass: i64, x: f64) -> (f64, f64) {
        let nearest = self.setup.past_nearest_mark(pass, x);
        if self.setup.strategy == Strategy::Horizontal {
            return (self.torus.swing_level(nearest), nearest);
        }
        let mut lowest = (self.edge_level(nearest), nearest);
        if !self.torus.is_round {
            // The two sides of the edge differ, so the nearest mark may not be the deepest.
            let other = nearest - self.setup.feed.copysign(nearest);
            let level = self.edge_level(other);
            if level < lowest.0 {
                lowest = (level, other);
            }
        } else if !self.notches.is_empty() {
            // A ridge of the nearest mark may be cut down by the marks beside it.
            for stride in [-self.setup.feed, self.setup.feed] {
                let mut offset = nearest + stride;
                while offset * offset < 2.0 * self.setup.nose * lowest.0.min(self.ceiling) {
                    let level = self.edge_level(offset);
                    if level < lowest.0 {
                        lowest = (level, offset);
                    }
                    offset += stride;
                }
            }
        }
        lowest
    }

    /// Returns what must be added to the level from [`Self::along_pass`] at a distance `y` from the
    /// centre line of the pass.
    pub fn across_pass(&self, y: f64) -> f64 {
        match self.setup.strategy {
            Strategy::Horizontal => self.edge_level(y),
            Strategy::Vertical => self.torus.swing_level(y),
        }
    }

    /// The deepest cut at `(u, v)` among those that go below `level`.
    pub fn lowest_below(&self, point: Vector2<f64>, mut level: f64) -> Option<DeepestCut> {
        if let Some(search) = &self.search {
            return search.lowest_below(&self.torus, point, level);
        }
        let setup = &self.setup;
        let (x, y) = setup.swap_if_vertical((point.x, point.y));
        let mut lowest = None;
        // The square of how far across a pass can lie, and still cut under a level.
        let reach = |level: f64| match self.torus.is_round || setup.strategy == Strategy::Vertical {
            true => 2.0 * setup.swap_if_vertical((setup.swing, setup.nose)).1 * level,
            false => self.torus.reach(level.max(0.0)).1.powi(2) * (1.0 + 1e-12),
        };
        let mut within = reach(level);
        for pass in outwards_from(y / setup.step) {
            let line = pass * setup.step;
            if (y - line).powi(2) >= within {
                break;
            }
            let across = self.across_pass(y - line);
            if across >= level {
                continue;
            }
            let (along, offset) = self.along_pass(pass as i64, x);
            if across + along < level {
                level = across + along;
                within = reach(level);
                let (u, v) = setup.swap_if_vertical((x - offset, line));
                let mark = Vector2::new(u, v);
                lowest = Some(DeepestCut { level, mark });
            }
        }
        lowest
    }
}
