//! Constructions and words for quick returns, driver dyads and function generators.
