//! A measured optic within its clear aperture, with its design taken off.

use super::aperture::{Aperture, blank_out_the_surround, place, points};
use super::design::AgainstDesign;
use super::dust::Dust;
use super::fields::{CLEAR_APERTURE, INNER_APERTURE};
use super::form::{DEGREE, FormFigures, ZernikeFit};
use super::options::{DesignInMap, OpticOptions, RemovedTerms};
use crate::error::{Problem, Result, require};
use crate::geometry::zernike::ZernikeOrder;
use crate::part::{Part, Sag};
use crate::surface::HeightMap;
use crate::surface::moments::{Moments, powers_up_to};
use crate::surface::power::{Power, stride_within};
use crate::text::message;
use crate::units::Unit::{Um, UmAsMm};
use nalgebra::Vector2;
use std::cell::OnceCell;

const FEWEST_POINTS: usize = 100;
/// A map that is wider than this many times the job's part is of another part.
const MUCH_WIDER: f64 = 1.25;
/// A form error of more than this, in nm PV, is more likely the part's own shape.
const LIKE_A_SHAPE: f64 = 2e4;

/// A measured optic within its clear aperture, with its design taken off.
pub struct Optic {
    /// The options that say what was done to the map.
    pub options: OpticOptions,
    /// The area that the map covers, in µm from its first point.
    pub found: Aperture,
    /// The clear aperture, in µm from the first point of `error`.
    pub clear: Aperture,
    /// How much of the design was taken off. There is none to take off a flat, or without a part.
    pub design: Option<DesignInMap>,
    /// Whether the map is no wider than the job's part, and so may be of that part.
    pub suits_the_part: bool,
    /// The error of the surface, with only its height and its tilt taken off.
    pub error: HeightMap,
    /// The same without the terms that are removed.
    pub shown: HeightMap,
    /// The figures of the form.
    pub form: FormFigures,
    /// What the user should check before acting on the figures.
    pub cautions: Vec<Problem>,
    /// The height and the two tilts that were taken off, as Fringe terms in µm.
    plane: [f64; 3],
    moments: Moments,
    power: OnceCell<Power>,
}

/// The heights of the surface, at their true spacing, and without what a trace met beyond the part.
fn as_a_surface(
    map: &HeightMap,
    options: &OpticOptions,
    sag: Option<&Sag>,
    cautions: &mut Vec<Problem>,
) -> Result<HeightMap> {
    map.validate()?;
    let ranges = options.crop.ranges(map)?;
    let stride = stride_within(ranges.clone().map(|range| range.len()));
    let mut map = map.part(ranges, stride);
    cautions.extend((stride > 1).then(|| {
        let message = format!("The file is so large that only one in {stride} points of each line is used. Shorter waves then show as longer ones. Crop it under Surface file to use every point.");
        Problem::new("file", message)
    }));
    if blank_out_the_surround(&mut map) {
        let message = "The map has one value all round the optic. Points with that value are taken as not measured.";
        cautions.push(Problem::new("file", message).minor());
    }
    require!(
        map.heights().count() >= FEWEST_POINTS && (map.ny == 1 || map.is_areal()),
        "file",
        "The form needs at least {FEWEST_POINTS} measured points, along one line or in a map of four rows or more."
    );
    if options.is_wavefront == Some(true) {
        map.z_um.iter_mut().for_each(|z| *z *= 0.5);
    }
    if let Some(mm) = options.measured_diameter_mm {
        let scale = 1e3 * mm / width(&map, &Aperture::of(&map, [None; 2]));
        (map.dx_um, map.dy_um) = (scale * map.dx_um, scale * map.dy_um);
    }
    if let Some(sag) = sag.filter(|_| map.ny == 1) {
        let trace = Vec::from_iter(points(&map).map(|(at, z)| (1e-3 * at.x, 1e-3 * z)));
        let kept = sag.range_on_the_part(&trace);
        let on_the_part = trace[kept.start].0..=trace[kept.end - 1].0;
        map = map.with_heights(
            &|k| match on_the_part.contains(&(1e-3 * place(&map, k).x)) {
                true => map.z_um[k],
                false => f64::NAN,
            },
        );
        let message =
            "The trace runs over the part's edge. What lies beyond that edge is left out.";
        cautions.extend((kept.len() < trace.len()).then(|| Problem::new("file", message).minor()));
    }
    Ok(map)
}

/// The size across the measured area, in µm. That of a rectangle is its longer side.
fn width(map: &HeightMap, found: &Aperture) -> f64 {
    let [columns, rows] = map.measured_ranges().map(|range| range.len() as f64 - 1.0);
    match found.is_round {
        true => 2.0 * found.radius,
        false => (columns * map.dx_um).max(rows * map.dy_um),
    }
}

/// The clear aperture, and the map cut down to it. `sag` is the part, if the map may be of it.
fn within_the_clear_aperture(
    map: &HeightMap,
    found: Aperture,
    options: &OpticOptions,
    sag: Option<&Sag>,
) -> Result<(Aperture, HeightMap)> {
    // A part with the measured size keeps the points that round off its edge.
    let rim = sag
        .map(|sag| 1e3 * sag.rim)
        .filter(|&rim| rim < found.radius - map.dx_um);
    let outer = options.clear_aperture_mm.map(|mm| 500.0 * mm).or(rim);
    let inner = options.inner_aperture_mm.map(|mm| 500.0 * mm);
    let mut clear = Aperture {
        radius: outer.unwrap_or(found.radius),
        hole: inner.unwrap_or(found.hole),
        ..found
    };
    let kept = inner.unwrap_or(0.0)..=outer.unwrap_or(f64::MAX);
    let map = map.with_heights(
        &|k| match kept.contains(&(place(map, k) - clear.centre).norm()) {
            true => map.z_um[k],
            false => f64::NAN,
        },
    );
    require!(
        map.heights().count() >= FEWEST_POINTS && clear.hole < clear.radius,
        inner.map_or(CLEAR_APERTURE.path, |_| INNER_APERTURE.path),
        message!(
            "The clear aperture holds fewer than {} measured points. The measured area is {} across.",
            FEWEST_POINTS.to_string(),
            UmAsMm.about(2.0 * found.radius)
        )
    );
    let ranges = map.measured_ranges();
    clear.centre -= place(&map, ranges[0].start + ranges[1].start * map.nx);
    Ok((clear, map.part(ranges, 1)))
}

/// Looks for narrow spikes, and turns them into gaps if the options ask for that.
fn spikes_in(map: &mut HeightMap, options: &OpticOptions) -> Option<Problem> {
    let Dust { points, tallest_um } = Dust::on(map);
    let count = Some(points.len()).filter(|&count| count > 0)?;
    let size = message!(
        "{} of up to {}",
        format!("{count} point{}", if count == 1 { "" } else { "s" }),
        Um.about(tallest_um)
    );
    let message = if options.remove_spikes {
        points.into_iter().for_each(|k| map.z_um[k] = f64::NAN);
        message!("Narrow spikes are left out of every figure: {}.", size)
    } else {
        message!(
            "The map has narrow spikes: {}. They count in PV and in the irregularity. If they are dust, tick “Remove spikes”. A correction never follows them.",
            size
        )
    };
    Some(Problem::new("remove_spikes", message))
}

impl Optic {
    /// Finds the aperture of a map or a trace, takes off the design of the job's `part`, and measures
    /// the form.
    pub fn of(map: &HeightMap, options: &OpticOptions, part: Option<&Part>) -> Result<Self> {
        let (sag, mut cautions) = (part.map(Part::as_drawn).transpose()?, Vec::new());
        let map = as_a_surface(map, options, sag.as_ref(), &mut cautions)?;
        let centre = [
            options.centre_x_mm,
            options.centre_y_mm.filter(|_| map.ny > 1),
        ];
        let found = Aperture::of(&map, centre.map(|mm| Some(1e3 * mm?)));
        let (across, is_curved) = (width(&map, &found), |sag: &&Sag| !sag.is_flat());
        let is_told = options.design.is_some()
            || options
                .clear_aperture_mm
                .is_some_and(|mm| sag.as_ref().is_some_and(|sag| mm <= 2.0 * sag.edge()));
        let own = (sag.as_ref()).filter(|sag| is_told || across <= MUCH_WIDER * 2e3 * sag.edge());
        if let Some(sag) = sag.as_ref().filter(|sag| own.is_none() && is_curved(sag)) {
            cautions.push(Problem::new("file", message!(
                "The measured area is {} across, and the job's part only {}. So that part's design is not taken off.",
                UmAsMm.about(across),
                UmAsMm.about(2e3 * sag.edge())
            )));
        }
        let (clear, mut map) = within_the_clear_aperture(&map, found, options, own)?;
        let mut design = None;
        if let Some(sag) = own.filter(is_curved) {
            let against = AgainstDesign::new(&map, &clear, options, sag);
            let (held, is_in_doubt) = options
                .design
                .map_or_else(|| against.found(), |held| Ok((held, false)))?;
            let message = "The design is so shallow that the map may hold it, or only an error that looks like it. It is taken off. Under “The file”, say which is right.";
            cautions.extend(is_in_doubt.then(|| Problem::new("design", message)));
            map = if held == DesignInMap::None {
                map
            } else {
                against.taken_off(held)
            };
            design = Some(held);
            require!(
                map.heights().count() >= FEWEST_POINTS && map.heights().all(|um| um.abs() < 1e7),
                "design",
                "The job's part does not reach as far as this map. Check the part, and the map's size."
            );
        }
        cautions.extend(spikes_in(&mut map, options));
        let mut optic = Self::of_the_error(&map, options, [found, clear])?;
        (optic.design, optic.suits_the_part) = (design, own.is_some());
        cautions.extend(optic.doubts(own));
        Ok(Self { cautions, ..optic })
    }

    fn of_the_error(
        map: &HeightMap,
        options: &OpticOptions,
        [found, clear]: [Aperture; 2],
    ) -> Result<Self> {
        // A large height or tilt would cost the fit of the high terms its last digits.
        let (frame, terms) = (clear.frame(), powers_up_to(1));
        let plane = Moments::of(map, frame, 1, |_| 1.0).fit(&terms);
        let plane: [f64; 3] = std::array::from_fn(|k| plane[k].unwrap_or(0.0));
        let error = frame.subtract(map, &terms, &plane);
        let moments = Moments::of(&error, frame, DEGREE, |_| 1.0);
        let fit = ZernikeFit::new(&error, &clear, &moments);
        let shown = fit.without(options.remove);
        let narrowest = (shown.nx as f64 * shown.dx_um).min(if shown.ny > 1 {
            shown.ny as f64 * shown.dy_um
        } else {
            f64::MAX
        });
        let slope_length = (options.slope_length_mm).map_or(0.02 * narrowest, |mm| 1e3 * mm);
        Ok(Self {
            form: fit.figures(&shown, slope_length)?,
            options: options.of_the_map_alone(),
            design: None,
            suits_the_part: false,
            cautions: Vec::new(),
            power: OnceCell::new(),
            found,
            clear,
            error,
            shown,
            plane,
            moments,
        })
    }

    /// The same optic, if `added(place)` µm were put on its surface. The place is in mm from its
    /// centre, along the map's x and y.
    pub fn with_added(&self, added: impl Fn(Vector2<f64>) -> f64) -> Result<Self> {
        let (map, centre) = (&self.error, self.clear.centre);
        let map = map.with_heights(&|k| map.z_um[k] + added(1e-3 * (place(map, k) - centre)));
        Self::of_the_error(&map, &self.options, [self.found, self.clear])
    }

    fn doubts(&self, sag: Option<&Sag>) -> Vec<Problem> {
        let (found, is_typed) = (self.found, self.options.clear_aperture_mm.is_some());
        let mut doubts = Vec::new();
        if self.form.pv_nm > LIKE_A_SHAPE {
            doubts.push(Problem::new("design", message!(
                "An error of {} is more likely the part's own shape. Check the part under Part, so that its design can be taken off, and check the file's units.",
                Um.about(1e-3 * self.form.pv_nm)
            )));
        }
        if let Some(sag) = sag.filter(|sag| !is_typed && found.radius < 0.97e3 * sag.rim) {
            doubts.push(Problem::new(CLEAR_APERTURE.path, message!(
                "The measured area is {} across, and the part {}. The figures are for that area alone. Type the drawing's clear aperture to check that it is covered.",
                UmAsMm.about(2.0 * found.radius),
                UmAsMm.about(2e3 * sag.rim)
            )));
        }
        if self.is_a_trace() {
            doubts.push(Problem::new(
                "file",
                "This is one trace. It cannot show astigmatism, or any error beside its line.",
            ));
        } else if self.clear.hole > 0.5 * self.clear.radius
            || self.clear.covered_by(&self.error) < 0.6
        {
            let message = "The map fills only some of its circle, so the Zernike terms can stand in for each other. Do not rely on any one of them. PV and RMS are not affected.";
            doubts.push(Problem::new("file", message));
        }
        doubts
    }

    /// Whether it was measured along one line only.
    pub fn is_a_trace(&self) -> bool {
        self.error.ny == 1
    }

    /// Whether the measured points reach all of the clear aperture, apart from small gaps.
    pub fn covers_the_clear_aperture(&self) -> bool {
        let (found, clear, spacing) = (self.found, self.clear, self.error.dx_um);
        let reaches = clear.radius <= 1.01 * found.radius + spacing
            && clear.hole >= found.hole - spacing - 0.01 * found.radius;
        reaches
            && (self.options.clear_aperture_mm.is_none() || clear.covered_by(&self.error) > 0.75)
    }

    /// The size of each term of a list, in nm. A term that the measured area cannot show has none.
    pub fn zernike_nm(&self, order: ZernikeOrder) -> Vec<Option<f64>> {
        let mut terms = ZernikeFit::new(&self.error, &self.clear, &self.moments).terms_nm(order);
        for ((number, term), um) in (1..).zip(&mut terms).zip(self.plane) {
            *term = term.map(|nm| nm + 1e3 * um / order.term(number).scale);
        }
        terms
    }

    /// The error that a correction should follow. It has no dust, and none of these terms.
    pub fn to_correct(&self, left: RemovedTerms) -> HeightMap {
        let mut map = self.error.clone();
        (Dust::on(&map).points.into_iter()).for_each(|k| map.z_um[k] = f64::NAN);
        let moments = Moments::of(&map, self.clear.frame(), 4, |_| 1.0);
        ZernikeFit::new(&map, &self.clear, &moments).without(left)
    }

    /// The power spectrum of the map as it is shown.
    pub fn power(&self) -> &Power {
        self.power.get_or_init(|| Power::of(&self.shown))
    }
}
