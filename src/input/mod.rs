//! From bytes to checked values with places. It knows nothing of mechanisms.

mod check;
mod comma;
mod decode;
mod describe;
mod field;
pub(crate) mod formula;
pub(crate) mod limits;
mod number;
mod quantity;
pub(crate) mod rows;
pub(crate) mod schema;
mod shape;
mod synonyms;
mod syntax;
mod tree;
mod unit;
pub(crate) mod words;
mod yaml;

pub(crate) use check::{Checker, Loader};
pub(crate) use decode::{decode, doubt_encoding};
pub(crate) use describe::describe;
pub(crate) use field::{Field, Fields, TableFile};
pub(crate) use shape::{Dimension, Key, Range, Shape};
pub(crate) use synonyms::Remark;
pub(crate) use tree::{Form, Node, Pair};
pub(crate) use yaml::parse;
