//! Parts and their stacking.
