/// How values are spread along an axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// Evenly.
    #[default]
    Linear,
    /// Evenly, with ticks at whole numbers only.
    Integer,
    /// By their logarithms. Values that are not positive are left out.
    Log,
}

/// Maps values to pixels.
#[derive(Clone, Copy)]
pub(crate) struct Scale {
    spacing: Spacing,
    /// The ends of the axis, as logarithms if it is logarithmic.
    low: f64,
    high: f64,
    pixels: (f64, f64),
}

impl Scale {
    /// A scale that shows all `values`, with a little room at both ends.
    pub(crate) fn fitting(
        values: impl Iterator<Item = f64>,
        spacing: Spacing,
        pixels: (f64, f64),
    ) -> Self {
        let mut scale = Self { spacing, low: 0.0, high: 0.0, pixels };
        let placed = values.map(|value| scale.transform(value)).filter(|value| value.is_finite());
        let (low, high) = placed
            .fold(None, |range: Option<(f64, f64)>, value| {
                Some(range.map_or((value, value), |(low, high)| (low.min(value), high.max(value))))
            })
            .unwrap_or((0.0, 1.0));
        let is_flat = high - low <= 1e-12 * high.abs();
        let room = if is_flat { (0.1 * high.abs()).max(0.5) } else { 0.04 * (high - low) };
        (scale.low, scale.high) = (low - room, high + room);
        scale
    }

    /// Logarithmic if the values are not negative and span much more than a factor of ten.
    pub(crate) fn spacing_for(values: impl Iterator<Item = f64>) -> Spacing {
        let values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
        let least_positive =
            values.iter().copied().filter(|&value| value > 0.0).fold(f64::INFINITY, f64::min);
        match values.iter().copied().fold(0.0, f64::max) / least_positive {
            ratio if ratio > 40.0 && values.iter().all(|&value| value >= 0.0) => Spacing::Log,
            _ if values.iter().all(|value| value.fract() == 0.0) => Spacing::Integer,
            _ => Spacing::Linear,
        }
    }

    fn transform(&self, value: f64) -> f64 {
        if self.spacing == Spacing::Log { value.log10() } else { value }
    }

    /// Where a value lies, if the scale has a place for it.
    pub(crate) fn place(&self, value: f64) -> Option<f64> {
        let share = (self.transform(value) - self.low) / (self.high - self.low);
        share
            .is_finite()
            .then(|| self.pixels.0 + share.clamp(0.0, 1.0) * (self.pixels.1 - self.pixels.0))
    }

    /// Where a value lies, with the low end for one that has no place.
    pub(crate) fn at(&self, value: f64) -> f64 {
        self.place(value).unwrap_or(self.pixels.0)
    }

    pub(crate) fn is_log(&self) -> bool {
        self.spacing == Spacing::Log
    }

    /// Round values and their labels.
    pub(crate) fn ticks(&self) -> Vec<(f64, String)> {
        if !self.is_log() {
            return linear_ticks(self.low, self.high, self.spacing == Spacing::Integer);
        }
        let span = self.high - self.low;
        if span < 0.8 {
            return linear_ticks(10f64.powf(self.low), 10f64.powf(self.high), false);
        }
        let multiples: &[f64] = if span < 2.2 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let stride = (span / 6.0).ceil() as i32;
        let powers =
            (self.low.floor() as i32..=self.high.ceil() as i32).filter(|power| power % stride == 0);
        let ticks = powers.flat_map(|power| {
            multiples.iter().map(move |m| (m * 10f64.powi(power), 10f64.powi(power)))
        });
        let shown = ticks.filter(|(value, _)| (self.low..=self.high).contains(&value.log10()));
        shown.map(|(value, step)| (value, label(value, step))).collect()
    }
}

fn linear_ticks(low: f64, high: f64, whole: bool) -> Vec<(f64, String)> {
    let with_at_most = |most: f64| {
        let rough = ((high - low) / most).max(if whole { 1.0 } else { 0.0 });
        let power = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|m| m * power)
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(10.0 * power);
        let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
        multiples
            .map(|index| (index as f64 * step, label(index as f64 * step, step)))
            .collect::<Vec<_>>()
    };
    let ticks = with_at_most(6.5);
    if ticks.iter().any(|(_, label)| label.len() > 6) { with_at_most(4.5) } else { ticks }
}

/// A short label that tells `value` from its neighbours a `step` away.
fn label(value: f64, step: f64) -> String {
    let decimals = |step: f64| (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
    let unit = [(1e9_f64, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|&(unit, _)| value.abs() >= unit.max(1e4) && step >= unit / 100.0);
    let text = match unit {
        _ if value == 0.0 => "0".to_owned(),
        _ if !(1e-4..1e12).contains(&value.abs()) => {
            format!("{value:.*e}", decimals(step / 10f64.powf(value.abs().log10().floor())))
        }
        Some((unit, suffix)) => format!("{:.*}{suffix}", decimals(step / unit), value / unit),
        None => format!("{value:.*}", decimals(step)),
    };
    text.replace('-', "−")
}
