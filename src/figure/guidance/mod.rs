//! What poles, guided bodies and paths show, and what every search shows of its choice.

pub(crate) mod ranking;
