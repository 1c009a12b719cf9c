//! Quick returns and function generators.
