//! Quick returns, driver dyads and function generators.
