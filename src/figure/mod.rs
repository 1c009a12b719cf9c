//! From solutions to what is shown of them: sketches, charts, tables and the words of the report.

pub(crate) mod cam;
pub(crate) mod classical;
mod content;
pub(crate) mod cutting;
pub(crate) mod guidance;
pub(crate) mod linkage;
pub(crate) mod part;

pub(crate) use content::{Attachment, Block, Construction, Panel, Presentation, Section};
