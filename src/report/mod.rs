//! The report: sections, tables and pagination.
