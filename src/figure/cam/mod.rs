//! Constructions, views, charts and words for cams.
