//! Cams.
