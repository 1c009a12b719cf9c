//! Search in many unknowns.
