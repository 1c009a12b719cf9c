//! process

pub fn run() {}
