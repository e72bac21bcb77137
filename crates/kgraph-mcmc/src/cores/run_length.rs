use super::shape::Shape;

/// A shell is *open* if it has this many upper nodes for each slot of a row.
const OPEN: u32 = 25;
/// Shells with fewer slots cost little, and are drawn so often that the least bias would show.
const FEW_SLOTS: usize = 256;

/// The sweeps that a shell gets by default, fitted with a margin to the measurements in
/// `calibration.rs`.
///
/// An open shell lacks a few edges of being saturated, and each sweep chooses those afresh. With few
/// upper nodes or none, a shell lacks on the order of `core²` edges, and takes longer the higher its
/// core number. That growth slows down in dense shells.
pub(super) fn default_sweeps(shape: Shape) -> u32 {
    if shape.upper / OPEN >= shape.core && shape.slot_count() >= FEW_SLOTS {
        return 2;
    }
    let core = f64::from(shape.core);
    let crowding = (1.5 * core / f64::from(shape.upper)).min(1.0).powi(2);
    5 + ((8.0 + core.min(20.0 + core / 3.0)) * crowding).ceil() as u32
}
