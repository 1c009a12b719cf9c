//! Disc cams: laws, programs, followers, the envelope, sizing and loads.
