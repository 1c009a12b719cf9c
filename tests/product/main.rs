//! Tests of the whole product, through the public API and the binary.

mod analysis;
mod cams;
mod classical;
mod cli;
mod formats;
mod geneva;
mod guidance;
mod input;
mod loads;
mod machines;
mod making;
mod parts;
mod pipeline;
mod promises;
mod support;
