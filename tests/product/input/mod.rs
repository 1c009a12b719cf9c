//! Reading designs.
