//! search

pub fn run() {}
