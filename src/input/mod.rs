//! From bytes to checked values with places. It knows nothing of mechanisms.

mod field;
pub(crate) mod formula;
mod shape;

pub(crate) use field::{Field, Fields};
pub(crate) use shape::{Dimension, Key, Range, Shape};
