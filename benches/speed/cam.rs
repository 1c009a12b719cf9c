//! cam

pub fn run() {}
