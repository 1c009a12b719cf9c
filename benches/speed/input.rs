//! input

pub fn run() {}
