//! Reading designs, and the designs that the project ships.

mod fixtures;
