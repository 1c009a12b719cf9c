//! function

pub fn run() {}
