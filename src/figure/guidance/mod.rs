//! Constructions and words for poles, guided bodies and paths.
