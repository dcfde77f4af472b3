//! A micro-milling cut that has been checked and built.

use super::case::{MicroMill, needed};
use super::deflection::Oscillator;
use super::fields::{
    AXIAL_RUNOUT, CORNER, DAMPING, DISH, DYNAMIC, EDGE, FEED_FORCE, FORCE_DEPTH, FORCE_FEED,
    FORCE_WIDTH, MASS, MINOR, NORMAL_FORCE, RUNOUT, STIFFNESS, TIP, WIDTH,
};
use super::floor::Floor;
use super::swept::{self, Swept};
use super::teeth::Mill;
use super::unstated::stated;
use crate::error::{Result, require};
use crate::geometry::memory::Memory;
use crate::input::{Edit, is_default};
use crate::material::{Materials, ToolMaterial};
use crate::process::Terms;
use crate::process::cutting::{Feed, Rates};
use crate::surface::Finish;
use crate::text::message;
use crate::units::{Unit, round_to, significant};
use std::cell::OnceCell;

/// A micro-milling cut that is known to be valid, with its geometry built.
pub struct PreparedMicroMill {
    /// The cut as the user stated it.
    pub(crate) given: MicroMill,
    /// The target, the limits and the instrument of the case.
    pub(crate) terms: Terms,
    /// The feed, both per revolution and per minute.
    pub(crate) feed: Feed,
    /// The speeds, with the cutting speed at the effective diameter.
    pub(crate) rates: Rates,
    /// The geometry of the end mill in its cut.
    pub(crate) mill: Mill,
    /// The coefficient of friction between the tool and the chip.
    pub(crate) friction: f64,
    /// Whether the case gives the forces, which Shi's stack and the deflection need.
    pub(crate) has_forces: bool,
    /// The tool as a vibrating mass, if the case has modal parameters and forces.
    pub(crate) oscillator: Option<Oscillator>,
    /// The floors that have been worked out, for this cut and for earlier ones.
    pub(crate) memory: Memory,
    swept: OnceCell<Option<Swept>>,
    finish: OnceCell<Finish>,
}

impl PreparedMicroMill {
    /// Checks a micro-milling cut and builds its geometry. It refuses inputs that are each in
    /// range, but do not fit together.
    pub(crate) fn new(given: &MicroMill, memory: &Memory) -> Result<Self> {
        let materials = Materials {
            part: given.material,
            tool: given.tool.material.unwrap_or(ToolMaterial::Carbide),
        };
        let terms = Terms::new(given.target, given.limits, given.instrument, materials)?;
        let (has_forces, mode, cut) = (has_forces(given)?, Mode::of(given)?, &given.cut);
        let ways = [cut.feed_mm_min, cut.feed_um_rev, cut.feed_um_tooth];
        let feed = Feed::with_teeth(cut.spindle_rpm, given.tool.flutes as f64, ways)?;
        let (mill, friction) = mill(given, feed)?;
        let oscillator = |mode: Mode| Oscillator {
            natural: mode.natural,
            damping_ratio: mode.damping_ratio,
            static_um: 1e6 * force_scale(given, &mill) * given.force.normal_n / mode.stiffness,
            force_ratio: DYNAMIC.or_default(given.force.dynamic_coefficient),
            flutes: given.tool.flutes,
        };
        Ok(Self {
            given: given.clone(),
            terms,
            feed,
            rates: feed.rates(Some(mill.rim() / mill.radius * given.tool.diameter_mm)),
            oscillator: mode.filter(|_| has_forces).map(oscillator),
            mill,
            friction,
            has_forces,
            memory: memory.clone(),
            swept: OnceCell::new(),
            finish: OnceCell::new(),
        })
    }

    /// The floor that the cut leaves.
    pub(crate) fn floor(&self) -> Floor {
        Floor::new(self.mill, &self.memory)
    }

    /// The finish of the floor.
    pub(crate) fn finish(&self) -> Finish {
        *self.finish.get_or_init(|| self.floor().finish())
    }

    /// The heights of Shi's swept model, if the case has forces.
    pub(crate) fn swept(&self) -> Option<Swept> {
        let deflection = || (self.oscillator.as_ref()).map_or(0.0, |tool| tool.peak(self.feed.rpm));
        *self.swept.get_or_init(|| {
            (self.has_forces)
                .then(|| Swept::of(&self.given, &self.mill, self.friction, deflection()))
        })
    }

    /// Edits that write down which cut the forces belong to, so that they follow a change to it.
    pub(crate) fn pin_forces(&self) -> Vec<Edit> {
        if !self.has_forces {
            return Vec::new();
        }
        let measured = measured_cut(&self.given, &self.mill);
        vec![
            Edit::new(&FORCE_FEED, round_to(measured.feed, 12)),
            Edit::new(&FORCE_DEPTH, measured.depth),
            Edit::new(&FORCE_WIDTH, measured.width),
        ]
    }
}

/// The tool in its cut, and the friction between them.
fn mill(given: &MicroMill, feed: Feed) -> Result<(Mill, f64)> {
    let (tool, edge) = (&given.tool, given.tool.edge_radius()?);
    let diameter = 1e3 * tool.diameter_mm;
    let (edge_field, edge_name) = match (tool.edge_radius_um, tool.tip_radius_um) {
        (Some(_), _) => (&EDGE, "The edge radius"),
        (None, Some(_)) => (&TIP, "The tip radius"),
        (None, None) => (&MINOR, "The tip radius"),
    };
    let (corner_field, corner) = match tool.corner_radius_um {
        Some(corner) => (&CORNER, corner),
        None => (&TIP, tool.tip_radius_um.unwrap_or(0.0)),
    };
    let limits = [
        (
            WIDTH.path,
            "The width of cut",
            given.cut.width_um,
            "the diameter",
            diameter,
        ),
        (
            edge_field.path,
            edge_name,
            edge,
            "a quarter of the diameter",
            diameter / 4.0,
        ),
        // A ball end must pass although its millimetres round on their way to µm.
        (
            corner_field.path,
            "The corner radius",
            corner,
            "half the diameter",
            round_to(diameter / 2.0, 12).max(diameter / 2.0),
        ),
        (
            RUNOUT.path,
            "The run-out",
            tool.runout_um,
            "a quarter of the diameter",
            diameter / 4.0,
        ),
        (
            AXIAL_RUNOUT.path,
            "The axial run-out",
            AXIAL_RUNOUT.or_default(tool.axial_runout_um),
            "the depth of cut",
            given.cut.depth_um,
        ),
        (
            feed.field.path,
            "The feed per rev",
            feed.um_rev,
            "a quarter of the diameter",
            diameter / 4.0,
        ),
    ];
    for (path, name, value, limit_name, limit) in limits {
        require!(
            value <= limit,
            path,
            message!(
                "{} ({}) cannot be more than {} ({}).",
                name,
                Unit::Um.given(value),
                limit_name,
                Unit::Um.given(limit)
            )
        );
    }
    let friction = given.friction()?;
    let mill = Mill {
        radius: 0.5 * diameter,
        flutes: tool.flutes,
        runout: tool.runout_um,
        axial_runout: AXIAL_RUNOUT.or_default(tool.axial_runout_um),
        corner: corner.max(edge).min(0.5 * diameter),
        edge,
        dish: DISH.or_default(tool.dish_deg).to_radians(),
        min_chip: swept::min_chip(edge, friction),
        feed: feed.um_rev,
        width: given.cut.width_um,
        depth: given.cut.depth_um,
    };
    Ok((mill, friction))
}

/// Whether the case has forces. One without the other is an error.
fn has_forces(given: &MicroMill) -> Result<bool> {
    let (feed, normal) = (stated(given.force.feed_n), stated(given.force.normal_n));
    if feed.or(normal).is_none() {
        return Ok(false);
    }
    let purpose = "Give both forces, or neither.";
    needed(&FEED_FORCE, feed, purpose)?;
    needed(&NORMAL_FORCE, normal, purpose).map(|_| true)
}

/// The cut in which the forces were measured.
fn measured_cut(given: &MicroMill, mill: &Mill) -> Mill {
    let given = &given.force.measured_at;
    Mill {
        feed: given.feed_um_rev.unwrap_or(mill.feed),
        depth: given.depth_um.unwrap_or(mill.depth),
        width: given.width_um.unwrap_or(mill.width),
        ..*mill
    }
}

/// The forces of this cut over the measured ones, which is the ratio of the largest chips' areas.
fn force_scale(given: &MicroMill, mill: &Mill) -> f64 {
    let (measured, area) = (measured_cut(given, mill), |mill: &Mill| {
        mill.depth * mill.thickest_chip()
    });
    if measured == *mill {
        1.0
    } else {
        area(mill) / area(&measured)
    }
}

/// The tool's first mode of vibration.
struct Mode {
    /// The natural frequency, in radians a second.
    natural: f64,
    damping_ratio: f64,
    stiffness: f64,
}

impl Mode {
    /// The mode that the case gives. There is none if the case has no modal parameters.
    fn of(given: &MicroMill) -> Result<Option<Self>> {
        if is_default(&given.modal) {
            return Ok(None);
        }
        let purpose = "The deflection needs mass, damping and stiffness.";
        let mass = needed(&MASS, given.modal.mass_kg, purpose)?;
        let damping = needed(&DAMPING, given.modal.damping_n_s_m, purpose)?;
        let stiffness = needed(&STIFFNESS, given.modal.stiffness_n_m, purpose)?;
        let damping_ratio = 0.5 * damping / (stiffness * mass).sqrt();
        require!(
            (1e-4..=3.0).contains(&damping_ratio),
            DAMPING.path,
            "With this mass and stiffness the damping ratio is {}. It must be from 0.0001 to 3; \
             tools have about 0.05.",
            significant(damping_ratio, 2)
        );
        Ok(Some(Self {
            natural: (stiffness / mass).sqrt(),
            damping_ratio,
            stiffness,
        }))
    }
}
