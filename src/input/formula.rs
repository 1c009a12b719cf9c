//! A formula in x.
