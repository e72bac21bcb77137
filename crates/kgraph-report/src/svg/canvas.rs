use super::Scale;
use crate::markup::Escaped;

pub(crate) const WIDTH: f64 = 380.0;
pub(crate) const INK: &str = "#1a1a1a";
pub(crate) const MUTED: &str = "#5f6368";
pub(crate) const GRID: &str = "#e6e6e6";
/// A generous guess at the width of a character, since no font is measured.
const CHARACTER: f64 = 6.4;

/// The colours of Okabe and Ito (2008), each with its own dashes for print and for colour
/// blindness.
const PALETTE: [(&str, &str); 7] = [
    ("#0072b2", "none"),
    ("#d55e00", "6 3"),
    ("#009e73", "2 2.5"),
    ("#cc79a7", "8 2.5 2 2.5"),
    ("#e69f00", "11 3"),
    ("#56b4e9", "4 4"),
    ("#777777", "1 3"),
];

#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) color: &'static str,
    dashes: &'static str,
    width: f64,
    /// The number of corners of its marker, or 0 for a circle.
    corners: usize,
}

impl Style {
    pub(crate) const OBSERVED: Self = Self::solid(INK, 1.8);

    pub(crate) const fn solid(color: &'static str, width: f64) -> Self {
        Self { color, dashes: "none", width, corners: 0 }
    }

    pub(crate) fn of_series(index: usize) -> Self {
        let (color, dashes) = PALETTE[index % PALETTE.len()];
        Self { color, dashes, width: 1.6, corners: [0, 4, 3, 5][index % 4] }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

/// The plotting area, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub(crate) left: f64,
    pub(crate) right: f64,
    pub(crate) top: f64,
    pub(crate) bottom: f64,
}

pub(crate) struct Canvas {
    title: String,
    body: String,
}

fn points_attribute(points: &[(f64, f64)]) -> String {
    points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

impl Canvas {
    /// A canvas with its title drawn in the top 24 pixels.
    pub(crate) fn new(title: &str) -> Self {
        let shown = shortened(title, WIDTH / 1.15);
        let body = format!(
            r#"<text x="4" y="16" font-size="13.5" font-weight="600" fill="{INK}">{}</text>"#,
            Escaped(&shown)
        );
        Self { title: title.to_owned(), body }
    }

    pub(crate) fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, color: &str, text: &str) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        self.body += &format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{color}">{}</text>"#,
            Escaped(text)
        );
    }

    pub(crate) fn small_text(&mut self, (x, y): (f64, f64), text: &str) {
        self.body += &format!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle" font-size="9" fill="{MUTED}">{}</text>"#,
            Escaped(text)
        );
    }

    /// Text that runs upward from this point.
    pub(crate) fn upright_text(&mut self, (x, y): (f64, f64), text: &str) {
        self.body += &format!(
            r#"<text transform="translate({x:.1} {y:.1}) rotate(-90)" fill="{INK}">{}</text>"#,
            Escaped(text)
        );
    }

    pub(crate) fn line(
        &mut self,
        points: &[(f64, f64)],
        Style { color, dashes, width, .. }: Style,
    ) {
        self.body += &format!(
            r#"<polyline points="{}" fill="none" stroke="{color}" stroke-width="{width}" stroke-dasharray="{dashes}" stroke-linejoin="round"/>"#,
            points_attribute(points)
        );
    }

    /// A line with a gap at each missing point. A point that stands alone always gets a marker.
    pub(crate) fn broken_line(
        &mut self,
        points: &[Option<(f64, f64)>],
        style: Style,
        markers: bool,
    ) {
        for run in points.split(Option::is_none).filter(|run| !run.is_empty()) {
            let run: Vec<(f64, f64)> = run.iter().flatten().copied().collect();
            self.line(&run, style);
            for &point in run.iter().filter(|_| markers || run.len() == 1) {
                self.marker(point, 2.8, style);
            }
        }
    }

    pub(crate) fn area(&mut self, points: &[(f64, f64)], color: &str, opacity: f64) {
        self.body += &format!(
            r#"<polygon points="{}" fill="{color}" fill-opacity="{opacity}"/>"#,
            points_attribute(points)
        );
    }

    /// Fills cells of a grid, each given by its column and row, as one short element.
    pub(crate) fn cells(
        &mut self,
        cells: &[(usize, usize)],
        corner: (f64, f64),
        size: (f64, f64),
        color: &str,
        opacity: f64,
    ) {
        let path: String = cells.iter().map(|(column, row)| format!("M{column} {row}h1")).collect();
        self.body += &format!(
            r#"<path transform="matrix({:.3} 0 0 {:.3} {} {:.3})" d="{path}" stroke="{color}" stroke-opacity="{opacity}" shape-rendering="crispEdges"/>"#,
            size.0,
            size.1,
            corner.0,
            corner.1 + size.1 / 2.0
        );
    }

    pub(crate) fn bar(
        &mut self,
        (left, right): (f64, f64),
        (top, bottom): (f64, f64),
        color: &str,
    ) {
        self.area(&[(left, bottom), (left, top), (right, top), (right, bottom)], color, 0.85);
    }

    pub(crate) fn marker(
        &mut self,
        (x, y): (f64, f64),
        radius: f64,
        Style { color, corners, .. }: Style,
    ) {
        if corners == 0 {
            self.body +=
                &format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{color}"/>"#);
            return;
        }
        let corner = |index| {
            let (sin, cos) = (std::f64::consts::TAU * index as f64 / corners as f64).sin_cos();
            (x + 1.35 * radius * sin, y - 1.35 * radius * cos)
        };
        self.area(&(0..corners).map(corner).collect::<Vec<_>>(), color, 1.0);
    }

    /// Draws a legend under the title, wrapping as needed, and returns where it ends.
    pub(crate) fn legend(&mut self, entries: &[(&str, Style)], markers: bool) -> f64 {
        self.legend_at(34.0, entries, markers)
    }

    /// The same, with its first line on this baseline.
    pub(crate) fn legend_at(
        &mut self,
        baseline: f64,
        entries: &[(&str, Style)],
        markers: bool,
    ) -> f64 {
        let mut x = 4.0;
        let mut y = baseline;
        for &(label, style) in entries {
            let label = shortened(label, WIDTH - 40.0);
            let width = 38.0 + CHARACTER * label.chars().count() as f64;
            if x > 4.0 && x + width > WIDTH + 10.0 {
                (x, y) = (4.0, y + 16.0);
            }
            self.line(&[(x, y - 4.0), (x + 22.0, y - 4.0)], style);
            if markers {
                self.marker((x + 11.0, y - 4.0), 3.0, style);
            }
            self.text((x + 26.0, y), Anchor::Start, INK, &label);
            x += width;
        }
        if entries.is_empty() { baseline - 6.0 } else { y + 10.0 }
    }

    /// The horizontal axis, in the 38 pixels under the frame.
    pub(crate) fn x_axis(&mut self, frame: Frame, scale: &Scale, label: &str) {
        for (value, text) in scale.ticks() {
            let x = scale.at(value);
            self.line(&[(x, frame.top), (x, frame.bottom + 3.0)], Style::solid(GRID, 1.0));
            self.text((x, frame.bottom + 16.0), Anchor::Middle, MUTED, &text);
        }
        self.line(
            &[(frame.left, frame.bottom), (frame.right, frame.bottom)],
            Style::solid(MUTED, 0.8),
        );
        let label = axis_label(label, scale, frame.right - frame.left);
        self.text(
            ((frame.left + frame.right) / 2.0, frame.bottom + 33.0),
            Anchor::Middle,
            INK,
            &label,
        );
    }

    pub(crate) fn y_axis(&mut self, frame: Frame, scale: &Scale, label: &str) {
        for (value, text) in scale.ticks() {
            let y = scale.at(value);
            self.line(&[(frame.left - 3.0, y), (frame.right, y)], Style::solid(GRID, 1.0));
            self.text((frame.left - 6.0, y + 4.0), Anchor::End, MUTED, &text);
        }
        self.body += &format!(
            r#"<text transform="translate(13 {:.1}) rotate(-90)" text-anchor="middle" fill="{INK}">{}</text>"#,
            (frame.top + frame.bottom) / 2.0,
            Escaped(&axis_label(label, scale, frame.bottom - frame.top + 70.0))
        );
    }

    pub(crate) fn finish(self, height: f64) -> String {
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height:.0}" width="{WIDTH}" height="{height:.0}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="11.5"><title>{}</title><rect width="100%" height="100%" fill="#fff"/>{}</svg>"##,
            Escaped(&self.title),
            self.body
        )
    }
}

fn axis_label(label: &str, scale: &Scale, room: f64) -> String {
    if scale.is_log() { shortened(label, room - 30.0) + " (log)" } else { shortened(label, room) }
}

/// The room that the longest of these texts needs.
pub(crate) fn room_for(texts: &[String]) -> f64 {
    let longest = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
    CHARACTER * longest as f64 + 1.0
}

pub(crate) fn shortened(text: &str, room: f64) -> String {
    let most = (room / CHARACTER) as usize;
    if text.chars().count() <= most {
        text.to_owned()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}
