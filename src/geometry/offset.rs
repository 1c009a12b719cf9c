//! Offsets and joins contours.
