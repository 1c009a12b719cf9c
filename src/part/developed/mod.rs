//! The parts of linear and barrel cams.
