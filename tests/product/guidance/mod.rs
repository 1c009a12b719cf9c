//! Poles, guided bodies and paths.
