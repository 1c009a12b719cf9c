//! What several kinds draw alike: sketches, charts, tables and the words of the report.

#[macro_use]
mod content;

pub(crate) mod chain;
pub(crate) mod cutting;
mod flywheel;
mod frames;
pub(crate) mod linkage;
pub(crate) mod marks;
pub(crate) mod part;
mod quick_return;
mod rocker;
mod strength;
mod train;

pub(crate) use content::{
    Attachment, Block, Construction, Panel, Presentation, Section, SheetContent, Stage, View, ViewRole,
};
pub(crate) use flywheel::{Flywheel, roughly};
pub(crate) use frames::Frames;
pub(crate) use quick_return::{Names, QuickReturnDiagram, imbalance_step, label_link, timing};
pub(crate) use rocker::{rocker_diagram, rocker_method, rocker_sketches, rocker_swing};

pub(crate) use strength::strength_section;
pub(crate) use train::{Drivetrain, TrainFigures};
