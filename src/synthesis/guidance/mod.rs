//! Linkages that guide a body through positions or a point along a path.
