//! Lays a sketch out on paper.
