//! Curves and points on two axes.

use super::frame::{self, Frame, Margins};
use super::sheet::{Drawn, Sheet};
use crate::figure::{Axis, Band, Chart, Series, Stroke};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

const LEGEND_ROW: f64 = 16.0;
const SWATCH: f64 = 16.0;

type Point = (f64, f64);

/// Draws a chart with its legend, axes, bands and series, and returns where its axes lie.
pub fn draw<DB: DrawingBackend>(chart: &Chart, sheet: &Sheet<DB>) -> Drawn<Frame, DB> {
    let theme = &sheet.theme;
    let label_room = |axis: &Axis| frame::label_room(axis, theme);
    let margins = Margins {
        left: label_room(&chart.y).max(44.0),
        top: 8.0 + LEGEND_ROW * f64::from(legend(chart, sheet)?),
        right: chart.right.as_ref().map_or(18.0, label_room),
    };
    let mut area = margins.area(sheet.area.dim_in_pixel(), theme);
    if chart.same_scale {
        area = area.shaped(chart.y.span() / chart.x.span());
    }
    let frame = frame::axes(sheet, area, (&chart.x, &chart.y), true)?;
    if let Some(axis) = &chart.right {
        frame::right_axis(sheet, area, axis, 0.0)?;
    }
    for band in &chart.bands {
        for &(from, to) in &band.spans {
            let [from, to] = [from, to].map(|x| chart.x.fraction(x).clamp(0.0, 1.0));
            shade(
                sheet,
                band,
                [area.pixel((from, 1.0)), area.pixel((to, 0.0))],
            )?;
        }
        if let Some(middle) = name_place(chart, band, sheet) {
            let at = (area.pixel((middle, 1.0)).0, area.top + theme.px(8.0));
            sheet
                .area
                .draw_text(&band.name, &theme.text(HPos::Center), at)?;
        }
    }
    for series in &chart.series {
        let right = chart.right.as_ref().filter(|_| series.on_right_axis);
        let y_axis = right.unwrap_or(&chart.y);
        let place = |&(x, y): &Point| match x.is_finite() && y.is_finite() {
            true => (chart.x.fraction(x), y_axis.fraction(y)),
            false => (f64::NAN, f64::NAN),
        };
        let points: Vec<Point> = series.points.iter().map(place).collect();
        let runs = match series.stroke {
            Stroke::Dots | Stroke::Rings | Stroke::Specks => {
                vec![points.into_iter().filter(is_inside).collect()]
            }
            Stroke::Fill | Stroke::Wash => {
                let held = |&(x, y): &Point| (x.clamp(0.0, 1.0), y.clamp(0.0, 1.0));
                (points
                    .split(|p| p.0.is_nan())
                    .map(|shape| shape.iter().map(held).collect()))
                .collect()
            }
            _ => clipped(&points),
        };
        for run in runs {
            let mut pixels: Vec<_> = run.into_iter().map(|point| area.pixel(point)).collect();
            pixels.dedup();
            stroke(sheet, series, pixels, area.top + area.height)?;
        }
    }
    for label in &chart.labels {
        let (x, y) = area.pixel((chart.x.fraction(label.at.0), chart.y.fraction(label.at.1)));
        (sheet.area).draw_text(
            &label.text,
            &theme.text(HPos::Center),
            (x, y - theme.px(7.0)),
        )?;
    }
    Ok(frame)
}

/// The middle of a band's widest stretch, as a fraction of the axis, if its name fits there.
fn name_place<DB: DrawingBackend>(chart: &Chart, band: &Band, sheet: &Sheet<DB>) -> Option<f64> {
    let (from, to) = widest(chart, band)?;
    let room = (to - from) * f64::from(sheet.area.dim_in_pixel().0 as i32 - sheet.theme.px(80.0));
    (room > f64::from(sheet.theme.text_width(&band.name))).then_some(0.5 * (from + to))
}

/// Returns the ends of a band's widest stretch as fractions of the axis, or `None` if nothing of
/// the band is in view.
fn widest(chart: &Chart, band: &Band) -> Option<(f64, f64)> {
    let place = |x: f64| chart.x.fraction(x).clamp(0.0, 1.0);
    let spans = band
        .spans
        .iter()
        .map(|&(from, to)| (place(from), place(to)));
    (spans.filter(|(from, to)| to - from > 0.005))
        .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
}

fn shade<DB: DrawingBackend>(
    sheet: &Sheet<DB>,
    band: &Band,
    corners: [(i32, i32); 2],
) -> Drawn<(), DB> {
    sheet.area.draw(&Rectangle::new(
        corners,
        sheet.theme.ink(band.ink).mix(0.17).filled(),
    ))
}

/// Draws a series through `pixels`. `floor` is the row down to which an area is shaded.
fn stroke<DB: DrawingBackend>(
    sheet: &Sheet<DB>,
    series: &Series,
    pixels: Vec<(i32, i32)>,
    floor: i32,
) -> Drawn<(), DB> {
    let (area, theme) = (&sheet.area, &sheet.theme);
    let colour = theme.ink(series.ink);
    let (Some(&first), Some(&last)) = (pixels.first(), pixels.last()) else {
        return Ok(());
    };
    match series.stroke {
        Stroke::Line => area.draw(&PathElement::new(pixels, theme.line(colour, 2.0))),
        Stroke::Thin => area.draw(&PathElement::new(pixels, theme.line(colour, 1.0))),
        Stroke::Fill => area.draw(&Polygon::new(pixels, colour.mix(0.8))),
        Stroke::Wash => area.draw(&Polygon::new(pixels, colour.mix(0.14))),
        Stroke::Specks => (pixels.into_iter())
            .try_for_each(|at| area.draw(&Circle::new(at, theme.px(1.5), colour.filled()))),
        Stroke::Dashed => {
            let (dash, gap, style) = (theme.px(5.0), theme.px(4.0), theme.line(colour, 1.5));
            area.draw(&DashedPathElement::new(pixels, dash, gap, style))
        }
        Stroke::Area => {
            let outline = [pixels.as_slice(), &[(last.0, floor), (first.0, floor)]].concat();
            area.draw(&Polygon::new(outline, colour.mix(0.16)))?;
            area.draw(&PathElement::new(pixels, theme.line(colour, 1.5)))
        }
        Stroke::Dots | Stroke::Rings => pixels.into_iter().try_for_each(|at| {
            area.draw(&Circle::new(at, theme.px(5.0), colour.filled()))?;
            match series.stroke {
                Stroke::Rings => area.draw(&Circle::new(at, theme.px(3.0), theme.paper().filled())),
                _ => Ok(()),
            }
        }),
    }
}

/// Draws the names along the top, and returns how many rows they took.
fn legend<DB: DrawingBackend>(chart: &Chart, sheet: &Sheet<DB>) -> Drawn<u32, DB> {
    let (theme, width) = (&sheet.theme, sheet.area.dim_in_pixel().0 as i32);
    let (mut rows, mut x) = (0, width);
    // Writes a name, and returns where its swatch starts.
    let mut entry = |name: &str| -> Drawn<(i32, i32), DB> {
        let room = theme.px(SWATCH + 4.0) + theme.text_width(name);
        if x + room > width {
            (rows, x) = (rows + 1, theme.px(10.0));
        }
        let start = (x, theme.px(LEGEND_ROW * (f64::from(rows) - 0.4)));
        (sheet.area).draw_text(
            name,
            &theme.text(HPos::Left),
            (x + theme.px(SWATCH + 4.0), start.1),
        )?;
        x += room + theme.px(6.0);
        Ok(start)
    };
    for series in chart.series.iter().filter(|series| !series.name.is_empty()) {
        let (x, y) = entry(&series.name)?;
        let swatch = match series.stroke {
            Stroke::Dots | Stroke::Rings | Stroke::Specks => vec![(x + theme.px(0.6 * SWATCH), y)],
            Stroke::Fill | Stroke::Wash => {
                let (right, half) = (x + theme.px(SWATCH), theme.px(5.0));
                vec![
                    (x, y - half),
                    (right, y - half),
                    (right, y + half),
                    (x, y + half),
                ]
            }
            _ => vec![(x, y), (x + theme.px(SWATCH), y)],
        };
        stroke(sheet, series, swatch, y + theme.px(5.0))?;
    }
    let is_unnamed =
        |band: &&Band| widest(chart, band).is_some() && name_place(chart, band, sheet).is_none();
    for band in chart.bands.iter().filter(is_unnamed) {
        let (x, y) = entry(&band.name)?;
        shade(
            sheet,
            band,
            [
                (x, y - theme.px(5.0)),
                (x + theme.px(SWATCH), y + theme.px(5.0)),
            ],
        )?;
    }
    Ok(rows)
}

fn is_inside(&(x, y): &Point) -> bool {
    [x, y].iter().all(|t| (-1e-6..=1.000_001).contains(t))
}

/// The runs of a line that lie in the unit square. plotters would clamp them to its border.
fn clipped(points: &[Point]) -> Vec<Vec<Point>> {
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for pair in points.windows(2) {
        let Some((from, to)) = clip(pair[0], pair[1]) else {
            continue;
        };
        match runs.last_mut().filter(|run| run.last() == Some(&from)) {
            Some(run) => run.push(to),
            None => runs.push(vec![from, to]),
        }
    }
    runs
}

/// Clips a segment to the unit square, by Liang and Barsky's method.
fn clip(from: Point, to: Point) -> Option<(Point, Point)> {
    if is_inside(&from) && is_inside(&to) {
        return Some((from, to));
    }
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    let (mut enter, mut leave) = (0f64, 1f64);
    for (start, change) in [(from.0, dx), (from.1, dy)] {
        let (a, b) = (-start / change, (1.0 - start) / change);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    let at = |t: f64| (from.0 + t * dx, from.1 + t * dy);
    let end = if leave < 1.0 { at(leave) } else { to };
    ((dx + dy).is_finite() && enter < leave).then(|| (at(enter), end))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_break_at_the_border_and_at_gaps() {
        let line = [(0.0, 0.5), (0.5, 1.5), (1.0, 0.5)];
        let runs = [[(0.0, 0.5), (0.25, 1.0)], [(0.75, 1.0), (1.0, 0.5)]];
        assert_eq!(clipped(&line), runs);
        assert!(clipped(&[(0.0, 0.5), (f64::NAN, f64::NAN), (1.0, 0.5)]).is_empty());
        assert!(clipped(&[(0.0, 2.0), (1.0, 2.0)]).is_empty());
    }
}
