//! Lift against an input angle: the motion laws, programs made of them, and measured tables.

mod piece;
mod polynomial;
mod program;
mod segment;
mod standard;
mod table;

pub(crate) use piece::{LiftState, Piece};
pub(crate) use polynomial::{Condition, MOST_CONDITIONS};
pub(crate) use program::{Jump, Peak, Program, Source};
pub(crate) use segment::{Segment, Unsettled};
pub(crate) use standard::Law;
pub(crate) use table::{CREST, Filling, Gap, LiftTable, Readings, Row, Rows, Smoothing, Step};
