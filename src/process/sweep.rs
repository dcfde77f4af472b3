//! Roughness as one input varies: the curve, and its inverse.

use super::{FigureRequest, Goal, Parameter};
use crate::figure::{Axis, Chart, Figure, Ink, Series, Stroke, nice_above, nice_below};
use crate::geometry::solve::bisect;
use crate::geometry::{by_ratio, evenly, extent};
use crate::input::Field;
use crate::surface::Areal;
use crate::units::{Unit, UnitSystem};

pub struct Sweep<'a> {
    pub field: &'static Field,
    pub present: f64,
    /// The values that the rest of the case allows.
    pub allowed: (f64, f64),
    /// True of a feed or a step, false of a nose radius.
    pub roughens: bool,
    pub exact: Box<dyn Fn(f64) -> Areal + 'a>,
    pub exact_name: &'static str,
    pub formula: Box<dyn Fn(f64, Parameter) -> f64 + 'a>,
    pub formula_name: &'static str,
    /// How many the curve has.
    pub points: usize,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Largest {
    pub value: f64,
    /// False when the marks part, or the range ends, before the target is passed.
    pub by_target: bool,
    /// To three digits, in metric and in inch, and still meeting the target.
    rounded: [f64; 2],
}

impl Largest {
    pub fn rounded(&self, units: UnitSystem) -> f64 {
        self.rounded[usize::from(units == UnitSystem::Inch)]
    }
}

impl Sweep<'_> {
    /// The largest value that meets `goal`.
    ///
    /// Sz only rises with a feed or a step, but Sa can dip as the pattern of marks changes. So
    /// this scans down from twice the goal, in steps of 2 % once it is close.
    pub fn largest(&self, goal: Goal) -> Option<Largest> {
        let (least, most) = self.allowed;
        let near = Goal {
            nm: 2.0 * goal.nm,
            ..goal
        };
        let is_near = |log: f64| near.is_met_by(&(self.exact)(log.exp()));
        let floor = (self.exact)(least);
        // Ploughing can make the finest feeds rougher than moderate ones.
        let start = evenly(least.ln(), most.ln(), 12).find(|&log| is_near(log))?;
        let top = bisect(24, start, most.ln(), is_near).exp();
        let (mut value, mut above) = (top, top);
        loop {
            let areal = (self.exact)(value);
            if goal.is_met_by(&areal) {
                let largest = bisect(16, value, above, |v| goal.is_met_by(&(self.exact)(v)));
                return Some(Largest {
                    value: largest,
                    by_target: value < top,
                    rounded: [UnitSystem::Metric, UnitSystem::Inch]
                        .map(|units| self.rounded(largest, goal, units)),
                });
            }
            let roughness = goal.parameter.of(&areal);
            let is_flat = (roughness / goal.parameter.of(&floor) - 1.0).abs() < 1e-3;
            if value <= least || (is_flat && value < 0.01 * top && !goal.is_met_by(&floor)) {
                return None;
            }
            // Roughness falls with the square at best, so the cube root cannot overshoot.
            let stride = (goal.nm / roughness).cbrt().min(0.98);
            (value, above) = ((value * stride).max(least), value);
        }
    }

    /// A sampled Sa is not smooth, so a value just under one that meets `goal` may miss it.
    fn rounded(&self, largest: f64, goal: Goal, units: UnitSystem) -> f64 {
        let under = |value: f64| self.field.range().unit.at_most(value, units);
        std::iter::successors(Some(under(largest)), |value| Some(under(0.9999 * value)))
            .take(20)
            .find(|&value| goal.is_met_by(&(self.exact)(value)))
            .unwrap_or(largest)
    }

    /// Round ends, so that the range holds still through small changes.
    fn range(&self, crossing: Option<f64>) -> (f64, f64) {
        let (least, most) = self.allowed;
        if !self.roughens {
            let (low, high) = (
                nice_below(self.present / 4.0),
                nice_above(self.present * 4.0),
            );
            return (low.max(least), high.min(most));
        }
        let far = crossing.map_or(0.0, |value| (1.15 * value).min(6.0 * self.present));
        (0.0, nice_above(far.max(1.4 * self.present)).min(most))
    }

    pub fn figure(&self, goal: Option<Goal>, request: &FigureRequest) -> Figure {
        let (chart, caption) = self.chart(goal, request);
        Figure::chart(chart, caption)
    }

    /// The curve and its caption, for a process to add to.
    pub fn chart(&self, goal: Option<Goal>, request: &FigureRequest) -> (Chart, String) {
        let (units, unit) = (request.units, self.field.range().unit);
        let parameter = goal.map_or(Parameter::Sa, |goal| goal.parameter);
        let largest = goal
            .filter(|_| self.roughens)
            .and_then(|goal| self.largest(goal));
        let crossing = largest.map(|found| found.value);
        let (from, to) = request.range.unwrap_or_else(|| self.range(crossing));
        let values: Vec<f64> = match self.roughens {
            true => evenly(from, to, self.points / request.thinning()).collect(),
            false => by_ratio(from, to, self.points / request.thinning()).collect(),
        };
        let values = values
            .iter()
            .map(|v| v.clamp(self.allowed.0, self.allowed.1));
        let exact: Vec<(f64, Areal)> = values.map(|v| (v, (self.exact)(v))).collect();
        let point = |value: f64| (value, parameter.of(&(self.exact)(value)));
        let part = |cut: bool| {
            exact.iter().map(move |(value, areal)| {
                let belongs = (areal.uncut_fraction == 0.0) == cut;
                (
                    *value,
                    if belongs {
                        parameter.of(areal)
                    } else {
                        f64::NAN
                    },
                )
            })
        };
        let formula = exact
            .iter()
            .map(|&(v, _)| (v, (self.formula)(v, parameter)));
        let here = point(self.present);

        let mut series = vec![
            Series::new(self.exact_name, Ink::Exact, Stroke::Line, part(true)),
            Series::new(
                self.formula_name,
                Ink::Formula,
                Stroke::Dashed,
                formula.clone(),
            ),
        ];
        if part(false).any(|(_, roughness)| !roughness.is_nan()) {
            series.push(Series::new(
                "Not fully cut",
                Ink::Second,
                Stroke::Line,
                part(false),
            ));
        }
        if let Some(goal) = goal {
            let line = [(from, goal.nm), (to, goal.nm)];
            series.push(Series::new("Target", Ink::Target, Stroke::Dashed, line));
            series.push(Series::new(
                "",
                Ink::Target,
                Stroke::Rings,
                crossing.map(point),
            ));
        }
        series.push(Series::new("Now", Ink::Present, Stroke::Dots, [here]));

        let heights = exact.iter().map(|(_, areal)| parameter.of(areal));
        let (lowest, highest) = extent(heights.chain(goal.map(|goal| goal.nm)));
        let formula_top = extent(formula.map(|(_, roughness)| roughness)).1;
        // With a shift the formula can be ten times too high; only a log axis shows both then.
        let log = !self.roughens || formula_top > 3.0 * highest;
        let bottom = goal.map_or(here.1, |goal| goal.nm.min(here.1)) / 8.0;
        let range = match log {
            true => (
                bottom.max(0.8 * lowest),
                1.2 * highest.max(formula_top.min(50.0 * highest)),
            ),
            false => (0.0, 1.05 * highest.max(formula_top.min(1.5 * highest))),
        };
        let x = Axis::new(self.field.label, unit, units, (from, to)).log(!self.roughens);
        let y = Axis::new(parameter.name(), Unit::Nm, units, range).log(log);
        let caption = format!(
            "{} is {} at {}; {} gives {}.",
            parameter.name(),
            Unit::Nm.show(here.1, units),
            unit.show(self.present, units),
            self.formula_name.replace("Textbook", "textbook"),
            Unit::Nm.show((self.formula)(self.present, parameter), units),
        );
        (Chart::new(x, y, series), caption)
    }
}
