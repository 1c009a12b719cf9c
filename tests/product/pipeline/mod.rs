//! The library's pipeline, drawings and the report.
