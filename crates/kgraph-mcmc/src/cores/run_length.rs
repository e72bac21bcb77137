use super::shell::Shape;

/// The sweeps that a shell gets by default, fitted with a margin to the measurements in
/// `calibration.rs`.
///
/// Under many upper nodes a shell is nearly saturated, so its start is nearly right. With few or
/// none it lacks on the order of `core²` edges, and takes longer the higher its core number.
pub(super) fn default_sweeps(shape: Shape) -> u32 {
    let core = f64::from(shape.core);
    let crowding = (1.5 * core / f64::from(shape.upper)).min(1.0).powi(2);
    5 + ((8.0 + core) * crowding).ceil() as u32
}
