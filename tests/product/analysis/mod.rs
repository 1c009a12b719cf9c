//! Analysis of given linkages.
