//! linkage

pub fn run() {}
