use super::{Canvas, Frame, Scale, Spacing, Style, WIDTH};

const AREA_HEIGHT: f64 = 190.0;
/// Lines with at most this many points show them.
const FEW_POINTS: usize = 12;

/// One line of a [`Plot`]. It has a gap where a value is not finite.
#[derive(Clone, Debug)]
pub struct Line {
    label: String,
    points: Vec<(f64, f64)>,
    band: Vec<(f64, f64, f64)>,
}

impl Line {
    /// A line through `(x, y)` points.
    pub fn new(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { label: label.to_owned(), points: points.into_iter().collect(), band: Vec::new() }
    }

    /// Shades a band of `(x, low, high)` around it.
    #[must_use]
    pub fn with_band(self, band: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self { band: band.into_iter().collect(), ..self }
    }
}

/// Lines with bands, in the style of the report's figures.
///
/// ```
/// use kgraph_report::{Line, Plot, Spacing};
///
/// let mut plot = Plot::new("Growth", ("nodes", Spacing::Log), ("seconds", Spacing::Log));
/// plot.add(Line::new("a < b", [(10.0, 0.1), (1000.0, 9.0)]));
/// assert!(plot.svg().contains("a &lt; b"));
/// ```
#[derive(Clone, Debug)]
pub struct Plot {
    title: String,
    x: (String, Spacing),
    y: (String, Spacing),
    lines: Vec<Line>,
    observed: Option<Line>,
}

impl Plot {
    /// An empty plot, with a label and a spacing for each axis.
    pub fn new(title: &str, x: (&str, Spacing), y: (&str, Spacing)) -> Self {
        let (x, y) = ((x.0.to_owned(), x.1), (y.0.to_owned(), y.1));
        Self { title: title.to_owned(), x, y, lines: Vec::new(), observed: None }
    }

    /// Adds a line in the next colour.
    pub fn add(&mut self, line: Line) {
        self.lines.push(line);
    }

    /// Sets the one black line, which lies above the others.
    pub fn set_observed(&mut self, line: Line) {
        self.observed = Some(line);
    }

    /// The plot as an SVG document.
    pub fn svg(&self) -> String {
        let colored =
            self.lines.iter().enumerate().map(|(index, line)| (line, Style::of_series(index)));
        let lines: Vec<(&Line, Style)> =
            colored.chain(self.observed.iter().map(|line| (line, Style::OBSERVED))).collect();
        let markers = lines.iter().all(|(line, _)| line.points.len() <= FEW_POINTS);
        let mut canvas = Canvas::new(&self.title);
        let drawn = lines.iter().filter(|(line, _)| !line.points.is_empty());
        let legend = Vec::from_iter(drawn.map(|(line, style)| (line.label.as_str(), *style)));
        let top = canvas.legend(&legend, markers);
        let frame = Frame { left: 62.0, right: WIDTH - 14.0, top, bottom: top + AREA_HEIGHT };

        let edges = |line: &Line| {
            Vec::from_iter(line.band.iter().flat_map(|&(x, low, high)| [(x, low), (x, high)]))
        };
        let mut all: Vec<(f64, f64)> = lines
            .iter()
            .flat_map(|(line, _)| [line.points.clone(), edges(line)].concat())
            .collect();
        let shows =
            |value: f64, spacing| value.is_finite() && (value > 0.0 || spacing != Spacing::Log);
        all.retain(|&(x, y)| shows(x, self.x.1) && shows(y, self.y.1));
        let x =
            Scale::fitting(all.iter().map(|point| point.0), self.x.1, (frame.left, frame.right));
        let y =
            Scale::fitting(all.iter().map(|point| point.1), self.y.1, (frame.bottom, frame.top));
        canvas.y_axis(frame, &y, &self.y.0);
        canvas.x_axis(frame, &x, &self.x.0);

        for (line, style) in &lines {
            let band = line
                .band
                .iter()
                .filter_map(|&(at, low, high)| Some((x.place(at)?, y.at(low), y.place(high)?)));
            let upper = band.clone().map(|(x, _, high)| (x, high));
            canvas.area(
                &upper.chain(band.rev().map(|(x, low, _)| (x, low))).collect::<Vec<_>>(),
                style.color,
                0.2,
            );
        }
        for &(line, style) in &lines {
            let placed: Vec<_> =
                line.points.iter().map(|point| x.place(point.0).zip(y.place(point.1))).collect();
            canvas.broken_line(&placed, style, markers);
        }
        canvas.finish(frame.bottom + 40.0)
    }
}
