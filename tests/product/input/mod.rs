//! Reading designs, and the designs that the project ships.

mod fixtures;
mod forgiving;
mod fuzz;
mod limits;
mod manual;
mod refusals;
mod schema;
mod sources;
mod vocabulary;
