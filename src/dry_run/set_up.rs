//! The machine as the dry run sets it up for a case: its tool, its workpiece and its limits.

use super::cutter::{Cutter, Kind, Tools};
use super::outline::Outline;
use super::workpiece::{Area, Workpiece};
use crate::case::{PreparedCase, PreparedCut};
use crate::edge::{RadiusIn, StatedNose};
use crate::error::{Problem, Result};
use crate::nc::Program;
use crate::part::Stock;
use crate::process::{Limits, Rotor};
use crate::turning::fields::HEIGHT;
use nalgebra::Vector2;
use std::ops::Range;

/// The face below a lathe tool's edge.
#[derive(Debug, Clone, Copy)]
pub struct Flank {
    /// The clearance angle, in radians.
    pub clearance: f64,
    /// How far the face runs down from the edge, in mm.
    pub height: f64,
    /// Whether it leans only along Z, where a cone leans square to the edge all round.
    pub is_cylinder: bool,
}

/// All that the dry run takes from a case.
pub struct SetUp {
    /// The tools in their machine.
    pub tools: Tools,
    /// Whether the job is cut with a slow tool servo.
    pub is_servo: bool,
    /// The flank of a lathe tool, if the case gives its angle.
    pub flank: Option<Flank>,
    /// The part and its blank, if there are any.
    pub workpiece: Option<Workpiece>,
    /// What the machine allows.
    pub limits: Limits,
    /// What the spindle carries.
    pub rotor: Rotor,
    /// The diameter of that, in mm, if it is known.
    pub diameter: Option<f64>,
    /// The rate of a raster's moves between passes, in mm/min, if it is faster than the feed.
    pub rapid_rate: Option<f64>,
    /// What each stop and start adds to the time, in seconds.
    pub seconds_per_stop: f64,
    /// How much the job itself leaves above the part, apart from its cusps, in mm.
    pub hollow: f64,
    /// Why the tool cannot cut the part, if the job says so.
    pub misfit: Option<Problem>,
    /// What the case holds that the dry run does not use.
    pub left_out: Option<&'static str>,
}

fn outline(
    nose: StatedNose,
    flat_um: Option<f64>,
    flanks_deg: [Option<f64>; 2],
) -> Result<Outline> {
    let half_height = nose.radius * nose.form()?.aspect;
    Ok(Outline::new(
        nose.radius,
        half_height,
        1e-3 * flat_um.unwrap_or(0.0),
        flanks_deg,
    ))
}

impl SetUp {
    /// The job's own tool.
    pub fn cutter(&self) -> &Cutter {
        &self.tools.finishing
    }

    /// Adds the plain round tool that roughs this stock, if it has one of its own.
    fn with_roughing_tool(mut self, stock: Option<&Stock>) -> Self {
        self.tools.roughing = stock.and_then(|stock| stock.nose).map(|nose| Cutter {
            edge: Outline::circle(nose),
            kind: match self.cutter().kind {
                Kind::Lathe { .. } => Kind::Lathe {
                    rake_slope: 0.0,
                    half_height: nose,
                },
                other => other,
            },
            ..*self.cutter()
        });
        self
    }

    /// Sets the tools up as a program with these passes uses them. A lathe tool leads towards the
    /// centre from either side. With a roughing tool, the last tool that cuts is the job's own. This
    /// gives the line of any change of tool that the dry run does not follow.
    pub fn suit(&mut self, program: &Program, passes: &[Range<usize>]) -> Option<u32> {
        let (last, tools) = (passes.last()?, &mut self.tools);
        let [start, end] = [last.start - 1, last.end - 1].map(|index| program.blocks[index].to);
        let side = if start.x + end.x < 0.0 { -1.0 } else { 1.0 };
        for cutter in tools.roughing.iter_mut().chain([&mut tools.finishing]) {
            if cutter.is_lathe() && side < 0.0 {
                cutter.edge = cutter.edge.mirrored();
            }
            cutter.heading = cutter.heading.map(|_| side * (end.c - start.c).signum());
        }
        let mut changes = program.tool_changes.clone();
        let is_followed =
            |change: &(usize, u32)| change.0 <= last.start && tools.roughing.is_some();
        if let Some(followed) = changes.iter().rposition(is_followed) {
            tools.change = changes.remove(followed).0;
        }
        changes.first().map(|change| change.1)
    }

    /// Sets the machine up. It refuses a process that has no programs.
    pub fn of(case: &PreparedCase) -> Result<Self> {
        let plain = |edge, kind, rotor, diameter, workpiece| Self {
            tools: Tools {
                finishing: Cutter {
                    edge,
                    kind,
                    heading: None,
                },
                roughing: None,
                change: 0,
            },
            is_servo: false,
            flank: None,
            workpiece,
            limits: case.process().terms().limits,
            rotor,
            diameter,
            rapid_rate: None,
            seconds_per_stop: 0.0,
            hollow: 0.0,
            misfit: None,
            left_out: None,
        };
        Ok(match &case.cut {
            PreparedCut::Turning(cut) => {
                let (tool, form, part) = (&cut.given.tool, cut.flat.shape.form, cut.part.as_ref());
                // The tool is fed towards −X, so that side leads.
                let edge = outline(tool.nose(), tool.flat_um, [tool.lead_deg, tool.trail_deg])?;
                let kind = Kind::Lathe {
                    rake_slope: form.rake_slope,
                    half_height: tool.nose_radius_mm * form.aspect,
                };
                let diameter = part.map(|part| 2.0 * part.blank_edge);
                let mut set_up = Self {
                    is_servo: part.is_some_and(|part| part.is_servo),
                    flank: tool.clearance_deg.map(|degrees| Flank {
                        clearance: degrees.to_radians(),
                        height: HEIGHT.or_default(tool.height_mm),
                        is_cylinder: tool.radius_in == Some(RadiusIn::Cylinder),
                    }),
                    misfit: part.and_then(|part| part.fit().check().err()),
                    left_out: cut.flat.shake.map(|_| "vibration"),
                    ..plain(
                        edge,
                        kind,
                        Rotor::Part,
                        diameter,
                        part.map(Workpiece::turned),
                    )
                };
                let needs_a_servo = part.is_some_and(|part| part.needs_a_servo());
                set_up.tools.finishing.heading = needs_a_servo.then_some(1.0);
                set_up.with_roughing_tool(part.and_then(|part| part.stock.as_ref()))
            }
            PreparedCut::FlyCut(cut) => {
                let (tool, fresh, path) = (&cut.given.tool, &cut.flat.fresh, cut.given.path);
                let edge = outline(tool.nose(), tool.flat_um, [tool.trail_deg, tool.lead_deg])?;
                let (swing, depth) = (tool.swing_radius_mm, 1e-3 * fresh.depth);
                let milled = (cut.part.as_ref())
                    .map(|part| Workpiece::milled(part, part.roughest(fresh).at));
                let flat = path.map(|path| {
                    let (x, y) = fresh.swap_if_vertical((path.length_mm, path.width_mm));
                    Workpiece::flat(Area::rectangle(Vector2::zeros(), Vector2::new(x, y)), depth)
                });
                let kind = Kind::Fly {
                    swing,
                    circle: Outline::circle(swing),
                };
                let stock = cut.part.as_ref().and_then(|part| part.stock.as_ref());
                let fastest_feed = stock.map_or(0.0, Stock::mm_min).max(cut.feed.mm_min);
                Self {
                    rapid_rate: path
                        .map(|path| path.rapid_mm_min)
                        .filter(|&rate| rate > 1.01 * fastest_feed),
                    seconds_per_stop: path.map_or(0.0, |path| 0.5e-3 * path.ramp_ms),
                    misfit: (cut.part.as_ref()).and_then(|part| part.fit(fresh).check().err()),
                    left_out: cut.given.is_damaged().then_some("wear and ridges"),
                    ..plain(
                        edge,
                        kind,
                        Rotor::FlyCutter,
                        Some(2.0 * swing),
                        milled.or(flat),
                    )
                }
                .with_roughing_tool(stock)
            }
            PreparedCut::FaceCut(cut) => {
                let (tool, part, head) = (&cut.given.tool, &cut.given.part, &cut.head);
                let edge = outline(tool.nose(), tool.flat_um, [tool.trail_deg, tool.lead_deg])?;
                let (swing, half_width) = (tool.swing_radius_mm, 0.5 * part.width_mm);
                let area = Area::rectangle(
                    Vector2::new(0.0, -half_width),
                    Vector2::new(part.length_mm, half_width),
                );
                let workpiece = Workpiece::flat(area, 1e-3 * head.grooves.depth);
                let kind = Kind::Head {
                    swing,
                    tilt: head.tilt,
                };
                Self {
                    hollow: 1e-3 * head.hollow(),
                    ..plain(
                        edge,
                        kind,
                        Rotor::FlyHead,
                        Some(2.0 * swing),
                        Some(workpiece),
                    )
                }
            }
            PreparedCut::MicroMill(_) => {
                return Err(Problem::new(
                    "process",
                    "A dry run needs a turning, raster or face cut. Micro-milling has no programs.",
                ));
            }
        })
    }
}
