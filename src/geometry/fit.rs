//! Fits tangent-continuous arcs to a smooth curve.
