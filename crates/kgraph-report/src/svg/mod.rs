//! Drawing. A figure carries its own styles and legend, so it can be saved alone.

mod canvas;
mod plot;
mod scale;

pub(crate) use canvas::{
    Anchor, Canvas, Frame, GRID, INK, MUTED, Style, WIDTH, room_for, shortened,
};
pub use plot::{Line, Plot};
pub(crate) use scale::Scale;
pub use scale::Spacing;
